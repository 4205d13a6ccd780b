import numpy as np
from PySide6.QtCore import QPoint
from PySide6.QtTest import QTest

from driver import LEFT, PLAIN, texts


def drawn(user, view):
    user.settle()
    user.qtbot.waitUntil(lambda: view.is_current and not view._coming.isActive())
    user.settle()
    return view.figure


def place_of(view, spot):
    origin, zoom = view.placing
    point = origin + zoom * (spot.box.low + 8 + 8j)
    return QPoint(round(point.real), round(point.imag))


def click(user, view, number):
    spot = [each for each in drawn(user, view).spots if each.item is None][number]
    view.setFocus()
    QTest.mouseClick(view, LEFT, PLAIN, place_of(view, spot))
    drawn(user, view)


def test_a_click_puts_a_sunflower_on_show_and_the_gallery_holds_still(user):
    user.example("paper-3x3")
    gallery, every = user.view("gallery"), list(user.outcome.vectors[0].sunflowers())
    click(user, gallery, 3)
    assert user.outcome.vectors[0].sunflower == every[3]
    assert sorted(user.marked) == [(0, 1), (1, 1), (2, 1)]
    assert [card.sunflower.successors.tolist() for card in gallery.cards] == [
        [int(name) - 1 for name in each] for each in every
    ]
    user.press("Left")
    assert user.outcome.vectors[0].sunflower == every[2]
    user.session.editor.type_entry((0, 0), "0.5")
    assert user.outcome.vectors[0].sunflower == every[2]
    user.command("method:circuits")
    assert user.outcome.vectors[0].sunflower == every[0]
    gallery.vectors.activated.emit(1)
    assert drawn(user, gallery).title == "The 3 sunflowers of x₂"


def test_the_pages_of_a_vast_gallery_follow_on(user):
    user.load(np.ones((30, 30)))
    gallery = user.view("gallery")
    assert "more than" in drawn(user, gallery).title and not gallery.back.isEnabled()
    last = gallery.cards[-1].place
    QTest.mouseClick(gallery.onward, LEFT)
    drawn(user, gallery)
    assert gallery.cards[0].place == last + 1 and gallery.options() == {"first": str(last + 2)}
    gallery.setFocus()
    user.press("PgUp")
    drawn(user, gallery)
    assert gallery.cards[0].place == 0


def test_a_click_on_a_class_shows_its_eigenvectors_or_why_it_has_none(user):
    user.load([[1, None, None], [1, 3, 1], [None, None, 5]])
    classes = user.view("classes")
    click(user, classes, 0)
    assert user.outcome.space.eigenvalue == 3 and user.marked == [(1, 1)]
    click(user, classes, 1)
    assert user.session.selection.items == {user.id(0)}
    assert "Not an eigenvalue: N₁ reaches it" in user.window.status.currentMessage()
    user.move(place_of(classes, classes.figure.spots[2]), widget=classes)
    assert user.session.selection.path == (user.id((2, 2)),)


def test_beside_the_classes_the_matrix_is_in_normal_form(user):
    user.load([[1, None], [5, 2]])
    sheet = user.window.matrix.sheet
    user.choose("graph", "Classes")
    assert texts(sheet) == [["2", "5"], ["·", "1"]]
    user.choose("classes", "Graph")
    assert texts(sheet) == [["1", "·"], ["5", "2"]]
