"""Hebrew and Arabic names keep their order wherever they are joined, and data stays clean."""

import json
import re
from itertools import pairwise

import pytest
from PySide6.QtGui import QTextLayout

from sunflower_core import arbitrage, load, rank, schedule, solve
from sunflower_core.bidi import isolated
from sunflower_core.methods.catalogue import RUNS, method_trace
from sunflower_core.notation.latex_text import latex_text
from sunflower_core.trace.sunflowers import sunflower_trace
from sunflower_gui.cli import main

NAMES = "חיפה", "עכו", "دمشق"
ANY_NAME = re.compile("|".join(NAMES))
ISOLATES = re.compile("[\u2066-\u2069]|\\\\u206[6-9]")


@pytest.fixture
def path(tmp_path):
    rows = [f"{a},{b},{w}" for a, b, w in zip(NAMES, NAMES[1:] + NAMES[:1], (3, 4, 5), strict=True)]
    (path := tmp_path / "ring.csv").write_text("\n".join(["source,target,weight", *rows]), "utf-8")
    return path


def in_order_on_screen(text):
    """Whether Qt puts the names and the numbers of one line from left to right."""
    layout = QTextLayout(str(text))
    layout.beginLayout()
    line = layout.createLine()
    layout.endLayout()
    found = re.finditer(rf"{ANY_NAME.pattern}|(?<![\d.,/:])\d\d", text)
    return all(a < b for a, b in pairwise(line.cursorToX(x.start() + 1)[0] for x in found))


def test_the_check_sees_a_backward_route(qapp):
    assert not in_order_on_screen(" → ".join(NAMES))
    assert in_order_on_screen(" → ".join(map(isolated, NAMES)))


def test_every_caption_and_answer_reads_from_left_to_right(qapp, path, capsys):
    graph = load(path, algebra="max-plus")
    traces = [sunflower_trace(solve(graph).principal), *(method_trace(k, graph) for k in RUNS)]
    texts = [text for t in traces for step in t.steps for text in (step.title, step.caption)]
    for answer in schedule(path, period=20, delays={NAMES[0]: 25}), rank(path), arbitrage(path):
        texts += [*answer.summary(), *answer.text().splitlines(), *answer.notes]
    assert main(["solve", str(path), "--algebra", "max-plus"]) == 0
    texts += capsys.readouterr().out.splitlines()
    assert sum(len(ANY_NAME.findall(text)) > 1 for text in texts) > 30
    assert [text for text in texts if not in_order_on_screen(text)] == []


def test_the_window_shows_the_circuit_forwards(user, path):
    user.window.opening.open(path)
    user.settle()
    route = user.window.side.summary.lead.route.text()
    assert ANY_NAME.findall(route) == [*NAMES, NAMES[0]] and in_order_on_screen(route)


@pytest.mark.parametrize(
    "command",
    ["solve --json", "compare --json", "schedule --json", "schedule --csv", "rank --json"],
)
def test_output_for_programs_has_no_isolates(path, capsys, command):
    name, flag = command.split()
    assert main([name, str(path), flag]) == 0
    assert not ISOLATES.search(capsys.readouterr().out)


def test_a_route_that_was_copied_names_its_circuit(path):
    graph = load(path)
    solution = solve(graph, circuit=graph.circuit_text((1, 2, 0)))
    assert solution.basis[0].circuit[0] == NAMES[1]
    assert not ISOLATES.search(json.dumps(solution.as_dict()))


def test_other_names_are_left_alone():
    assert [isolated(name) for name in ("Zürich", "東京", "12")] == ["Zürich", "東京", "12"]
    assert latex_text(isolated("עכו")) == latex_text("עכו")
