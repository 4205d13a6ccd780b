import io

import networkx as nx
import numpy as np
import pytest
from PIL import Image

from sunflower_core import schedule
from sunflower_figures.charts.gantt_rows import GanttRows
from sunflower_figures.charts.running import Token, tokens_on
from sunflower_gui.cli import main

ARCS = [("a", "b", 50, 0), ("b", "c", 20, 2), ("c", "a", 20, 1), ("c", "b", 5, 0)]


def rows(**asked):
    graph = nx.DiGraph([(i, j, {"weight": w, "tokens": t}) for i, j, w, t in ARCS])
    return GanttRows.of(schedule(graph, period=40, **asked), 8)


@pytest.mark.parametrize("delays", [None, {"a": 25}, {"b": 130, "c": 3}])
def test_a_circuit_keeps_its_tokens_at_every_moment(delays):
    chart = rows(delays=delays)
    graph = chart.plan.graph
    for circuit, held in (([(0, 1), (1, 2), (2, 0)], 3), ([(1, 2), (2, 1)], 2)):
        for time in np.linspace(0.01, 300, 200):
            on_arcs = (tokens_on(chart, graph.find_arc(*ends), time) for ends in circuit)
            assert sum(map(len, on_arcs)) == held


def test_a_token_travels_for_its_arcs_time_and_waits_for_a_late_event():
    chart = rows(delays={"b": 10})
    start, arc = chart.planned(0, 0), chart.plan.graph.find_arc(0, 1)
    assert tokens_on(chart, arc, start + 25)[0] == Token(0.5, False, False)
    assert tokens_on(chart, arc, start + 55)[0] == Token(1.0, True, True)
    assert tokens_on(chart, arc, start + 61)[0].way == pytest.approx(21 / 50)


def test_a_schedule_is_exported_as_a_film(tmp_path, qapp):
    (table := tmp_path / "t.csv").write_text("From,To,Time,Tokens\na,b,5,0\nb,a,3,1\n")
    words = ["--view", "schedule", "--rounds", "1", "--delay", "a=1", "--width", "400"]
    assert main(["export", str(table), "-o", str(tmp_path / "t.gif"), *words]) == 0
    film = Image.open(io.BytesIO((tmp_path / "t.gif").read_bytes()))
    assert film.width == 400 and film.n_frames > 30
