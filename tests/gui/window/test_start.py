from PySide6.QtTest import QTest

from driver import LEFT, Driver
from sunflower_core.solver.sunflower import Method
from sunflower_gui.window.application import Request, first_window


def test_the_first_launch_shows_a_solved_example(qtbot):
    user = Driver(qtbot, first_window(Request()))
    assert user.outcome.solution.eigenvalue == 2
    assert user.window.commands["play"].isEnabled()


def test_a_newcomer_is_offered_things_to_try_until_the_offer_is_closed(qtbot):
    user = Driver(qtbot, first_window(Request()))
    welcome, session = user.window.welcome, user.session

    def click(text):
        QTest.mouseClick(welcome.buttons[text], LEFT)
        user.settle()
        assert welcome.isVisible() and user.dialog() is None

    for text, question in (("Find a bottleneck", "schedule"), ("Spot an arbitrage", "arbitrage")):
        click(text)
        assert session.document.question.name == question
    click("Play the steps")
    assert session.player.playing
    click("Compute with matrices")
    assert "worksheet" in session.panes.views
    user.command("new")
    assert not welcome.isVisible()
    user.command("welcome")
    QTest.mouseClick(welcome.dismiss, LEFT)
    assert not welcome.isVisible() and first_window(Request()).welcome is None


def test_asking_a_question_of_the_first_example_leaves_nothing_to_save(qtbot):
    user = Driver(qtbot, first_window(Request()))
    user.command("question:schedule")
    user.command("new")
    assert user.dialog() is None and user.graph.node_count == 0
    user.command("question:eigenvectors")
    assert user.window.side.basis.heading.text() == "Eigenvectors"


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


def test_the_welcome_does_not_widen_a_narrow_window(user):
    user.window.resize(680, 700)
    user.command("welcome")
    assert user.window.width() == 680 and user.window.welcome.buttons["Play the steps"].isVisible()
    assert all(
        x.width() >= x.sizeHint().width()
        for x in user.window.welcome.buttons.values()
        if x.isVisible()
    )
