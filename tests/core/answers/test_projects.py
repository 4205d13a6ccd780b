import contextlib
import json
import pickle
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import linprog

from sunflower_core import InputError, VerificationError, load, project, schedule
from sunflower_core.answers import critical_path
from sunflower_core.answers.tasks import read_as_meant
from sunflower_core.formats import read_text
from sunflower_core.formats.document import document_text
from sunflower_figures import draw
from sunflower_gui.cli import main

SEWING = 'Task,Duration,Predecessors\nCut,4,\nSew,7,Cut\nDye,2,Cut\nPack,4,"Sew,Dye"\n'


@pytest.fixture(scope="module", autouse=True)
def in_a_folder(tmp_path_factory):
    with contextlib.chdir(tmp_path_factory.mktemp("projects")):
        yield


def read(text):
    Path("tasks.csv").write_text(text, "utf-8")
    return "tasks.csv"


def task_list(durations, links):
    """Tasks by their ids, which the links use too."""
    ids = {name: k for k, name in enumerate(durations, 1)}
    cells = {name: [] for name in durations}
    for before, after, kind, lag in links:
        cells[after].append(f"{ids[before]}{kind}{lag:+}")
    rows = (f'{ids[x]},T{x},{time},"{",".join(cells[x])}"' for x, time in durations.items())
    return read("\n".join(["ID,Task,Duration,Predecessors", *rows]))


task = st.integers(0, 4)


@settings(derandomize=True, deadline=None, max_examples=150)
@given(
    st.lists(st.integers(0, 9), min_size=5, max_size=5),
    st.lists(st.tuples(task, task, st.sampled_from(["FS", "SS", "FF", "SF"]), st.integers(-14, 4))),
)
def test_the_starts_are_those_of_a_linear_program(lengths, links):
    links = [(i, j, kind, lag if i < j else lag - 8) for i, j, kind, lag in links[:7]]
    rows = [np.eye(5)[i] - np.eye(5)[j] for i, j, _, _ in links] or [np.zeros(5)]
    limits = [
        lengths[j] * (kind[1] == "F") - lengths[i] * (kind[0] == "F") - lag
        for i, j, kind, lag in links
    ] or [0]
    earliest, source = linprog(np.ones(5), rows, limits), task_list(dict(enumerate(lengths)), links)
    if not earliest.success:
        with pytest.raises(InputError, match="circuit that cannot be kept"):
            project(source)
        return
    plan, end = project(source), max(earliest.x + lengths)
    latest = linprog(-np.ones(5), rows, limits, bounds=[(0, end - each) for each in lengths]).x
    assert plan.duration.value == pytest.approx(end)
    found = [[time.value for time in each.values()] for each in plan.tasks.values()]
    assert np.allclose(found, np.c_[lengths, earliest.x, latest, latest - earliest.x])
    assert set(plan.critical) == {f"T{k}" for k in range(5) if latest[k] - earliest.x[k] < 1e-6}
    assert {f"T{k}" for k in plan.path} <= set(plan.critical)


def test_published_projects(shared):
    for case in json.loads((shared / "cases" / "projects.json").read_text("utf-8")):
        plan, expected = project(task_list(**case["inputs"])), case["answer"]
        assert plan.duration == expected["duration"], case["name"]
        for key in expected.keys() & {"earliest_start", "latest_start", "total_float"}:
            assert {x: plan.tasks[f"T{x}"][key] for x in expected[key]} == expected[key]


def test_the_everyday_project(shared):
    plan = project(shared / "everyday" / "project.csv")
    assert plan.summary()[0] == "The project takes 76 days." and plan.doubts == ()
    assert plan.critical[:3] == ["Kick-off", "Site survey", "Design"]


def test_a_project_prints_pickles_and_draws():
    plan = pickle.loads(pickle.dumps(project(load(read(SEWING)))))
    assert (plan.duration, plan.critical) == (15, ["Cut", "Sew", "Pack"])
    assert plan.tasks["Dye"].total_float == plan.tasks["Dye"]["total_float"] == 5
    assert "Critical path: Cut → Sew → Pack\nNearest to critical: Dye, with 5" in plan.text()
    svg = draw(plan).svg()
    assert svg.count('class="bar critical"') == 3 and 'class="float" data-node="Dye"' in svg
    assert project(read(SEWING), durations={"Dye": 9}).critical == ["Cut", "Dye", "Pack"]


@pytest.mark.parametrize(
    ("link", "start"),
    [
        *(("3", 5), ("3.0", 5), ("Dig", 5), ('"3,4"', 6), ("3;4", 6), ("3 4", 6), ("-", 0)),
        *(("3FS+2 days", 7), ("3fs + 2d", 7), ("3+1", 6), ("4SS-1", 0), ("3SS+1.5", 1.5)),
        *(("3FF", 3), ("Dig (SF4)", 2), ("3SS+50%", 2.5), ("3FS−2 edays", 3), ('"3SS+4,3FF"', 4)),
    ],
)
def test_how_links_are_written(link, start):
    text = f"ID,Name,Duration,Predecessors\n3,Dig,5 days,\n4,Order,6 days?,\n9,Lay,2d,{link}"
    assert project(read(text)).tasks["Lay"].earliest_start == start


@pytest.mark.parametrize(
    ("text", "duration"),
    [
        ("Activity;Successors;Weeks\nA;B, C;4\nB;;1\nC;-;2,5", Fraction(13, 2)),
        ("Site plan\n\nTask,Owner,Days,Cost,Depends on\nA,Ann,2,100,\nB,Bo,3,250,A", 5),
        ("Task,Duration,Predecessors\nA,1:30,\nB,45 min,A", 135),
        ("Task,Duration,Predecessors\nDig,2,\nLay,3,1", 5),
        ("Task,Duration,Predecessor,Type,Lag\nA,4,,,\nB,3,A,SS,2", 5),
        ("Task,Duration,Predecessors\nA,4,\nB,3,", 4),
        ("P\t5\tNA\nQ\t3\tP\nR\t8\tP\nS\t5\tQ,R", 18),
        ("ID,Task,Duration,Predecessors\n1,Check,1,\n2,Mend,2,1\n3,Check,1,2", 4),
        ("Task,Days,Predecessor 1,Predecessor 2\nA,4,,\nB,9,,\nC,1,A,B", 10),
        ("Task,Days,Predecessor,Predecessor type\nA,4,,\nB,3,A,Start-to-Start", 4),
        ("Task,Days,Predecessors\nA,4,\nB,9,\nTotal,13,", 9),
        ("From,To,Days\nstart,a,3\nstart,b,1\nb,a,4", 5),
    ],
)
def test_how_lists_are_written(text, duration):
    assert project(read(text)).duration == duration


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ("1,A,2,\n2,B,3,7", "line 3, task “B”: its predecessor “7” is no task"),
        ("1,A,2,\n2,B,3,12", "its predecessor “12” is no task"),
        ("1,A,2,\n1,B,3,1", "“1” is there twice, at line 2 and line 3"),
        ("1,A,2,3\n2,B,3,1\n3,C,1,2", "The links . → . → . → . form a circuit"),
        ("1,A,2,\n2,B,,1", "duration of “B”: it is missing"),
        ("1,A,2,\n2,B,-1,1", "duration of “B”: it is negative"),
        ("1,A,2 days,\n2,B,1 week,1", "no calendar"),
    ],
)
def test_a_fault_is_refused_by_name(rows, cause, tmp_path):
    (tmp_path / "tasks.csv").write_text(f"ID,Task,Duration,Predecessors\n{rows}")
    with pytest.raises(InputError, match=cause):
        project(tmp_path / "tasks.csv")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("ID,Days,Predecessors\n1,2,\n2,2,\n3,2,\n4,1,1-3", "range of tasks"),
        ("Task,Duration,Predecessors,Release day\nA,2,,5\nB,1,A,", "Release day"),
        ("Task,Days,Predecessors,Outline level\nAll,9,,1\nA,2,,2\nB,1,A,2", "summary task"),
    ],
)
def test_what_may_be_meant_otherwise_is_doubted(text, words):
    assert words in project(read(text)).doubts[0]


def test_the_lists_that_were_misread(shared):
    for case in json.loads((shared / "misread" / "expected.json").read_text("utf-8")):
        if case["command"] == "project":
            plan = project(shared / "misread" / case["file"])
            assert (plan.duration, plan.doubts) == (case["expect"]["duration.value"], ())


def test_wrong_starts_are_withheld(monkeypatch):
    monkeypatch.setattr(critical_path, "_heaviest_paths", lambda least, *_: (least, [-1] * 4))
    with pytest.raises(VerificationError):
        project(read(SEWING))


def test_a_project_is_saved_whole(tmp_path, capsys):
    text = 'Task,Duration (h),Predecessors\nA,4,\nB,1/3,"ASS+1,AFF+2"\nC,0,B'
    path = tmp_path / "plan.sunflower"
    path.write_text(document_text(read_as_meant(lambda: read_text(text, "a")).document))
    assert project(path).as_dict()["tasks"] == project(read(text)).as_dict()["tasks"]
    assert project(load(path, algebra="min-plus")).summary()[0] == "The project takes 6 h."
    assert main(["project", str(path), "--json", "--duration", "C=2"]) == 0
    assert json.loads(capsys.readouterr().out)["duration"]["exact"] == "8"
    (tmp_path / "tasks.csv").write_text(text)
    assert main(["export", str(tmp_path / "tasks.csv"), "-o", str(path)]) == 0
    assert project(path).duration == 6
    with pytest.raises(InputError, match="sunflower project"):
        schedule(path)


def test_a_schedule_refuses_tasks_that_are_done_once_and_a_project_those_that_repeat():
    with pytest.raises(InputError, match="sunflower project"):
        schedule(read(SEWING), period=20)
    with pytest.raises(InputError, match="sunflower schedule"):
        project(read("Task,Duration,Predecessors,Tokens\nA,2,B,1\nB,3,A,0"))


def test_a_schedule_of_tasks_with_tokens_counts_the_first_durations(tmp_path):
    path = tmp_path / "tasks.csv"
    path.write_text('Task,Duration,Predecessors,Tokens\nA,5,,0\nB,1,,0\nC,2,"A,BFS+1",0\n')
    assert schedule(path, period=9).times == {"A": 0, "B": 0, "C": 5}
    path.write_text("Task,Duration,Predecessors,Tokens\nA,5,,0\nB,1,A,0\nC,2,B,0\n")
    assert schedule(path, period=9).times == {"A": 0, "B": 5, "C": 6}
