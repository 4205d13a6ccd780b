import pytest
from PySide6.QtCore import QPoint

from driver import LEFT
from sunflower_figures.drawing.theme import hue_of
from sunflower_gui.window.examples import EXAMPLES


def test_space_plays_to_the_end(user, qtbot, monkeypatch):
    monkeypatch.setattr("sunflower_gui.state.player.SPEEDS", (1.0, 200.0))
    monkeypatch.setattr("sunflower_gui.panels.transport.SPEEDS", (1.0, 200.0))
    user.example("paper-3x3")
    player, seen = user.session.player, []
    player.step_changed.connect(lambda: seen.append(player.index))
    user.press("]", "Space")
    qtbot.waitUntil(lambda: not player.playing, timeout=30_000)
    assert seen == list(range(player.last + 1))
    assert "x₁ = (1, 1, 1/2), x₂ = (1/2, 1/2, 1)" in user.window.transport.caption.text()


def test_the_keys_the_slider_and_the_list_move_between_steps(user, qtbot):
    user.example("paper-3x3")
    player = user.session.player
    user.press("Home", "Left", "Right", "Right", "Left")
    assert player.index == 1
    user.press("End", "Right")
    assert player.index == player.last
    user.click_cell(user.window.side.steps, 5)
    assert (player.index, user.window.transport.slider.value()) == (5, 5)
    user.press("Right")
    slider = user.window.transport.slider
    qtbot.mouseClick(slider, LEFT, pos=QPoint(2, slider.height() // 2))
    assert player.index < 6


@pytest.mark.parametrize("interruption", ["click", "Space", "edit"])
def test_any_input_interrupts_an_animation(user, interruption):
    user.example("paper-3x3")
    player = user.session.player
    user.press("Home", "Right", "Right", "Right", "Space")
    assert player.playing and player.progress < 1
    if interruption == "click":
        user.click(QPoint(4, 4))
    else:
        user.press("Ctrl+T" if interruption == "edit" else interruption)
    assert not player.playing and player.progress == 1


def test_a_circuit_is_traced_one_arc_after_another(user):
    user.example("wrong-vector")
    player = user.session.player
    player.go_to(5)
    user.canvas.grab()
    player.forward()
    colour = user.session.preferences.theme.colour(hue_of(player.step.newcomer))
    points = [user.along(user.graph.ends(arc), 0.4) for arc in player.step.traced]
    drawn, shifts = [], (QPoint(0, 0), QPoint(1, 0), QPoint(-1, 0))  # a line's edge is blended
    for player.progress in (0.1, 0.38, 0.6, 0.83):
        image = user.canvas.grab().toImage()
        near = ((image.pixelColor(point + shift).name() for shift in shifts) for point in points)
        drawn.append([colour in names for names in near].count(True))
    assert drawn == [0, 1, 2, 3]


def test_reduced_motion_shows_each_step_at_once(user):
    user.example("paper-3x3")
    user.command("switch:reduced_motion")
    user.press("Home", "Right")
    assert (user.session.player.index, user.session.player.progress) == (1, 1)


@pytest.mark.parametrize("example", [example.file for example in EXAMPLES if example])
def test_every_step_of_every_example_is_in_view_and_captioned_in_full(user, example):
    user.example(example)
    caption = user.window.transport.caption
    for index in range(user.session.player.last + 1):
        user.session.player.go_to(index)
        picture = user.canvas.scene.picture
        assert all(map(user.canvas.camera.view().scaled(picture.scale).holds, picture.bounds))
        assert caption.text() and not caption.toolTip()


def test_presenting(user):
    user.example("wrong-vector")
    user.press("F11")
    assert user.window.isFullScreen() and not user.window.side.isVisible()
    user.press("Home", "PgDown", "Esc")
    assert user.session.player.index == 1
    assert not user.window.isFullScreen() and user.window.matrix.isVisible()
