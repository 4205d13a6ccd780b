from fractions import Fraction

import pytest
from PySide6.QtCore import QPoint

from driver import LEFT
from sunflower_gui.canvas import following


@pytest.mark.parametrize("adding", ["key", "double-click"])
def test_typing_after_adding_a_node_names_it(user, adding):
    user.press("N") if adding == "key" else user.double_click(QPoint(200, 200))
    user.type("Nord Dam Verviers", then=None)
    field = user.canvas.field
    assert field.width() > field.fontMetrics().horizontalAdvance(field.text()) + 10
    user.press("Return")
    assert list(user.graph.names) == ["Nord Dam Verviers"] and not user.canvas.drawing_mode


@pytest.mark.parametrize("other", ["Esc", "Space", "Ctrl+Z", "click"])
def test_letters_are_shortcuts_again_after_anything_else(user, other):
    user.press("N")
    user.click(QPoint(4, 4)) if other == "click" else user.press(other)
    user.press("D")
    assert user.canvas.drawing_mode and not user.canvas.field.isVisible()


def in_sight(user, nodes):
    return all(user.canvas.rect().contains(user.at(node)) for node in nodes)


def look_away(user):
    user.canvas.look(user.canvas.camera._replace(centre=5000 + 5000j, zoom=3.0))


@pytest.mark.parametrize("view", ["graph", "sunflower"])
def test_the_camera_follows_a_step_unless_the_user_has_just_moved_it(user, monkeypatch, view):
    user.example("paper-railway")
    user.command(f"view:{view}")
    user.press("Home")
    look_away(user)
    user.press("Right")
    user.qtbot.wait(following._PAN + 100)
    assert user.canvas.camera.centre == 5000 + 5000j
    monkeypatch.setattr(following, "_LEFT_ALONE", 0)
    user.press("Left", "Right")
    user.qtbot.waitUntil(lambda: in_sight(user, user.session.player.step.circuit))


@pytest.mark.parametrize("view", ["graph", "sunflower"])
def test_the_next_bottleneck_is_offered_or_in_a_sunflower_shown(user, monkeypatch, view):
    monkeypatch.setattr(following, "_LEFT_ALONE", 0)
    user.load([[5, 1, None], [1, None, 2], [None, 2, None]], "max-plus")
    user.command(f"view:{view}")
    look_away(user)
    user.session.editor.set_entries({(0, 0): Fraction(1)})
    user.settle()
    if view == "graph":
        user.qtbot.wait(following._PAN + 50)
        assert user.canvas.camera.centre == 5000 + 5000j and "circuit" in user.canvas.offer.text()
        user.qtbot.mouseClick(user.canvas.offer, LEFT)
    user.qtbot.waitUntil(lambda: in_sight(user, [1, 2]) and not user.canvas.offer.isVisible())
