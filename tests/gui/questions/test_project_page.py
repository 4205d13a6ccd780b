import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest

from driver import LEFT, PLAIN
from sunflower_core import project
from sunflower_core.formats.document import document_text

TASKS = 'ID,Task,Days,Predecessors\n1,Cut,4,\n2,Sew,7,1\n3,Dye,2,1SS+1\n4,Pack,4,"2,3"\n'


@pytest.fixture
def page(user, tmp_path):
    (tmp_path / "tasks.csv").write_text(TASKS)
    user.window.opening.open(tmp_path / "tasks.csv")
    user.settle()
    return user.window.answers.page


def test_a_list_of_tasks_opens_as_a_project_from_left_to_right(user, page):
    assert page.question.name == "project" and page.lead.title.text() == "15 days"
    assert sorted(user.marked) == [(0, 1), (1, 3)] and page.chart.isVisible()
    places = user.drawing.positions
    assert all(places[i][0] < places[j][0] for i, j in user.graph.weights())


def test_a_duration_is_typed_or_dragged_and_undone(user, page, retype):
    user.session.selection.select([user.id(2)])
    retype(page.duration, "12")
    assert page.answer().critical == ["Cut", "Dye", "Pack"] and page.lead.title.text() == "17 days"
    chart = page.chart
    top, height = next(iter(chart.rows_of(user.id(3))))
    start = QPoint(200, round((chart._origin + top + height / 2) * chart.zoom))
    end = start - QPoint(round(2 * chart.gantt.pixels_per_time * chart.zoom), 0)
    QTest.mousePress(chart, LEFT, PLAIN, start)
    for point in ((start + end) / 2, end):
        user.move(point, LEFT, chart)
        user.settle()
    QTest.mouseRelease(chart, LEFT, PLAIN, end)
    user.settle()
    assert page.answer().tasks["Pack"].duration == 2
    user.command("undo")
    assert page.answer().duration == 17


def test_links_and_names_are_edited_and_the_plan_is_saved_whole(user, page, tmp_path):
    user.session.selection.select([user.id((0, 1))])
    QTest.keyClick(page.kind, Qt.Key.Key_Down)
    user.settle()
    assert page.kind.currentText() == "Start to start" and page.answer().duration == 11
    user.session.editor.rename(user.id(1), "Stitch")
    user.session.editor.arc_between(user.id(2), user.id(1))
    user.settle()
    assert page.answer().tasks["Stitch"].earliest_start == 3
    (tmp_path / "plan.sunflower").write_text(document_text(user.session.document.stored))
    assert project(tmp_path / "plan.sunflower").tasks == page.answer().tasks
    user.session.editor.arc_between(user.id(3), user.id(0))
    user.settle()
    assert page.answer() is None and "cannot be kept" in page.notice.label.text()


def test_a_project_is_not_scheduled(user, page):
    user.command("question:schedule")
    assert "Ask: Project" in user.window.answers.page.notice.label.text()


@pytest.mark.parametrize(("count", "views"), [(40, ("graph", "project")), (1300, ("project",))])
def test_a_long_list_opens_on_its_network_while_that_can_be_drawn(user, tmp_path, count, views):
    rows = (f"T{k},1,{f'T{k // 2}' if k else ''}" for k in range(count))
    (tmp_path / "tasks.csv").write_text("\n".join(["Task,Days,Predecessors", *rows]))
    user.window.opening.open(tmp_path / "tasks.csv")
    user.settle()
    assert user.session.panes.views == views


def test_the_example_does_what_its_description_says(user):
    user.example("house")
    plan = user.window.answers.page.answer()
    assert plan.tasks["Order windows"].total_float == 13
    user.session.editor.set_amount("durations", user.id(2), 44)
    user.settle()
    assert "Order windows" in user.window.answers.page.answer().critical
