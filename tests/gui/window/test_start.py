from driver import Driver
from sunflower_core.solver.sunflower import Method
from sunflower_gui.window.application import Request, first_window


def test_the_first_launch_shows_a_solved_example(qtbot):
    user = Driver(qtbot, first_window(Request()))
    assert user.outcome.solution.eigenvalue == 2
    assert user.window.commands["play"].isEnabled()


def test_the_command_lines_choices_reach_the_window(qtbot, tmp_path):
    (tmp_path / "ones.csv").write_text("1,1,1,1\n" * 4)
    request = Request(tmp_path / "ones.csv", method=Method.PATHS, circuit="2,4")
    user = Driver(qtbot, first_window(request))
    qtbot.waitUntil(lambda: bool(user.outcome) and user.outcome.vectors[0].circuit == ["2", "4"])
    assert user.window.toolbar.method.currentText() == "Sunflowers by paths"


def test_long_notes_never_push_the_controls_off_a_short_screen(user):
    user.window.resize(960, 500)
    user.example("three-eigenvalues")
    assert (user.window.width(), user.window.height()) == (960, 500)
