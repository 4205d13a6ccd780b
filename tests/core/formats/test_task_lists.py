import pytest

from fixtures import arcs, doubts, notes, read, refusal

LINE = {"Paint>Cut": "5", "Cut>Drill": "3", "Cut>Sand": "2", "Drill>Paint": "4", "Sand>Paint": "4"}


@pytest.mark.parametrize("several", ['"Drill, Sand"', "Drill;Sand", "Drill Sand", '"Drill\nSand"'])
@pytest.mark.parametrize(
    "title", ["Predecessor", "Predecessors", "Depends on", "Immediate predecessors", "Preds"]
)
def test_each_predecessor_in_a_cell_leads_to_the_task(title, several):
    text = f"Task,Duration,{title}\nCut,5,Paint\nDrill,3,Cut\nSand,2,Cut\nPaint,4,{several}"
    assert arcs(read(text).graph) == LINE and not doubts(read(text))


def test_the_tasks_column_may_have_any_title():
    text = "Work,Duration,Predecessors\nCut,5,Paint\nDrill,3,Cut\nSand,2,Cut\nPaint,4,Drill;Sand"
    assert arcs(read(text).graph) == LINE


def test_a_note_says_what_a_tasks_time_means():
    rows = "\nA,5,B\nB,3,A"
    assert "when it ends" in notes(read("Task,Duration,Predecessors" + rows))
    assert "when it starts" in notes(read("Task,Duration,Successors" + rows))
    assert "round before" in notes(read("Task,Lag,Predecessors" + rows, tokens="auto"))
    assert "when it" not in notes(read("Task,Lag,Predecessors" + rows))


def test_successors_lead_away_from_the_task():
    text = "Activity;Successors;Time\nA;B, C;4\nB;A;1\nC;-;2"
    assert arcs(read(text).graph) == {"A>B": "4", "A>C": "4", "B>A": "1"}


@pytest.mark.parametrize("none", ["", "-", "None"])
def test_a_task_with_no_predecessor_is_a_node(none):
    found = read(f"Task,Duration,Predecessors\nA,5,{none}\nB,3,A\nC,2,A\nD,4,B;C\nE,1,{none}")
    assert arcs(found.graph) == {"A>B": "3", "A>C": "2", "B>D": "4", "C>D": "4"}
    assert list(found.graph.names) == list("ABCDE") and "no arc: 2 rows" in notes(found)


def test_predecessors_may_be_given_by_number():
    found = read('ID,Task,Duration,Predecessors\n1,Cut,2,3\n2,Sand,3,1\n3,Paint,1,"1,2"')
    assert arcs(found.graph) == {"3>1": "2", "1>2": "3", "1>3": "1", "2>3": "1"}


def test_a_name_with_a_comma_stays_whole():
    found = read('Task,Predecessor,Lag\n"Cut, rough",Sand,1\nSand,"Cut, rough",2')
    assert arcs(found.graph) == {"Sand>Cut, rough": "1", "Cut, rough>Sand": "2"}


def test_a_predecessor_that_is_no_task_is_pointed_out():
    found = read("Task,Duration,Predecessors\nCut,5,Sand\nSand,3,Cut;Piant\nPaint,2,Sand")
    assert doubts(found) and "Piant" in notes(found)


def test_a_row_with_predecessors_and_no_task_is_refused():
    assert "line 3" in refusal("Task,Duration,Predecessors\nA,5,B\n,3,A\nB,1,A")
