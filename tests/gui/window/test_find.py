import pytest

from driver import LEFT, texts
from sunflower_core.errors import InputError
from sunflower_gui.state import edits
from sunflower_gui.state.names import NameIndex

NAMES = "Bad Zurzach", "Côte d'Azur", "Zürich", "<b>Bern", "ZUG"


@pytest.fixture
def finder(user):
    user.load([[1] * len(NAMES)] * len(NAMES))
    document = user.session.document
    for node, name in enumerate(NAMES):
        document.apply("Rename", edits.renamed(document.shown, node, name))
    user.press("Ctrl+F")
    return user.window.finder


def listed(user, finder):
    user.settle()
    return [row[0] for row in texts(finder.matches)] if finder.matches.isVisible() else None


def test_matches_are_listed_while_typing_and_enter_centres_the_best(user, finder):
    user.canvas.navigation.zoom(2.0)
    user.type("zu", then=None)
    assert listed(user, finder) == ["ZUG", "Zürich", "Bad Zurzach", "Côte d'Azur"]
    user.type("r")
    assert listed(user, finder) is None and user.focus() is user.canvas
    assert user.session.selection.nodes == [2]
    assert (user.at(2) - user.canvas.rect().center()).manhattanLength() <= 4


def test_a_picture_that_is_whole_and_legible_holds_still(user, finder):
    camera = user.canvas.camera
    user.type("zug")
    assert user.session.selection.nodes == [4] and user.canvas.camera == camera


@pytest.mark.parametrize("view", ["G", "S"])
def test_the_zoom_keys_go_to_what_was_found(user, finder, view):
    user.type("zug")
    user.press(view)
    before, place = user.canvas.camera, user.canvas.scene.place_of(user.id(4))
    assert place != pytest.approx(before.centre)
    user.command("zoom_in")
    assert user.canvas.camera.centre == pytest.approx(place)
    assert user.canvas.camera.zoom > before.zoom


def test_the_arrows_or_a_click_choose_another_match(user, finder):
    user.type("zur", then="Down")
    user.press("Return")
    assert user.session.selection.nodes == [0]
    user.press("Ctrl+F")
    user.type("zur", then=None)
    place = finder.matches.visualItemRect(finder.matches.item(2)).center()
    user.qtbot.mouseClick(finder.matches.viewport(), LEFT, pos=place)
    assert user.session.selection.nodes == [1]


def test_what_was_said_of_a_node_goes_with_the_answer(user, finder):
    user.type("zug")
    assert "ZUG" in user.window.status.hint.text()
    user.command("transpose")
    assert "ZUG" not in user.window.status.hint.text()


def test_an_empty_or_fruitless_search_does_nothing(user, finder):
    user.press("Return")
    assert listed(user, finder) is None and user.dialog() is None
    user.type("x")
    assert listed(user, finder) == ["No node matches"]
    user.press("Esc")
    assert listed(user, finder) is None and user.focus() is user.canvas
    assert not user.session.selection.items


def test_a_typed_name_must_point_at_one_node():
    index = NameIndex(["Rhône", "Rhone", "Straße"])
    assert [index.node_called(name) for name in ("Rhone", " Rhône", "STRASSE")] == [1, 0, 2]
    for text, reason in (("rhone", "could be"), ("", "give the name"), ("Rh", "no node")):
        with pytest.raises(InputError, match=reason):
            index.node_called(text)
