"""The web player as a file: what it holds, and what it leaves out."""

import json
import re
import subprocess
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st
from networkx import DiGraph

from sunflower_core import InputError, solve
from sunflower_figures import play
from sunflower_figures.web import reels
from sunflower_figures.web.stock import changes
from sunflower_gui.cli import main

SOLUTION = solve([[1, 2, 1], [2, 2, 1], [1, 1, 2]])
NUMBERS = st.lists(st.integers(0, 6), max_size=30)


def data_of(page):
    return json.loads(re.search(r'id="data">(.*?)</script>', page)[1])


@given(NUMBERS, NUMBERS)
def test_changes_lead_from_one_list_to_the_other(before, after):
    rebuilt = []
    for change in changes(before, after):
        rebuilt += before[change[0] :][: change[1]] if isinstance(change, list) else [change]
    assert rebuilt == after


def test_the_command_writes_one_page_that_opens_where_it_is_told(tmp_path):
    (tmp_path / "m.csv").write_text("1,2\n3,1\n")
    command = ["export", str(tmp_path / "m.csv"), "-o", str(tmp_path / "a.html")]
    assert main([*command, "--trace", "karp", "--step", "2", "--view", "sunflower"]) == 0
    page = (tmp_path / "a.html").read_text("utf-8")
    assert "Karp" in page and not re.search(r"https?:|\bsrc=|url\(|@import", page)
    assert (data_of(page)["opening"], data_of(page)["view"]) == (1, "sunflower")
    assert main([*command, "--step", "all", "--black-and-white"]) == 0
    assert "#0072b2" not in (tmp_path / "a.html").read_text("utf-8")
    assert sorted(path.name for path in tmp_path.iterdir()) == ["a.html", "m.csv"]
    for misfit in (["--step", "99"], ["--show", "graph"], ["--legend"], ["--view", "schedule"]):
        assert main([*command, *misfit]) == 2


def test_a_large_graph_keeps_some_steps_and_says_so(tmp_path, monkeypatch):
    monkeypatch.setattr(reels, "_MOST_WORK", 100)
    tree = DiGraph([(k, k // 2) for k in range(500)])
    notes = play(solve(tree), step=2).save(tmp_path / "a.html")
    page = (tmp_path / "a.html").read_text("utf-8")
    data = data_of(page)
    numbers = [step["number"] for step in data["steps"]]
    assert f"To stay small, the page has {len(numbers)} of the {numbers[-1]} steps." in notes
    assert (numbers[0], numbers[data["opening"]], data["steps"][-1]["title"]) == (1, 3, "Result")
    assert len(notes) == 4 and all(note in page for note in notes)


def test_mistakes_are_named(tmp_path):
    with pytest.raises(InputError, match=r"must end in \.html"):
        play(SOLUTION).save(tmp_path / "a.svg")
    with pytest.raises(InputError, match="result of solve"):
        play([[1]])
    with pytest.raises(InputError, match="Unknown method"):
        play(SOLUTION, trace="newton")
    with pytest.raises(InputError, match="does not go with"):
        play(SOLUTION, trace="karp", component=0)


def test_one_sunflower_alone():
    titles = [step["title"] for step in data_of(play(SOLUTION, component=1).html())["steps"]]
    assert "Sunflower of x₂" in titles and "Sunflower of x₁" not in titles


def test_the_page_is_the_same_each_time_and_needs_no_qt():
    script = (
        "import sys, sunflower_core as core, sunflower_figures as figures\n"
        "page = figures.play(core.solve([[1, 2, 1], [2, 2, 1], [1, 1, 2]])).html()\n"
        "assert 'PySide6' not in sys.modules\n"
        "sys.stdout.buffer.write(page.encode())"
    )
    assert subprocess.check_output([sys.executable, "-c", script]).decode() == play(SOLUTION).html()
