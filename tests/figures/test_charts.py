import re
import shutil
import subprocess
import xml.etree.ElementTree as ET
from itertools import combinations, pairwise

import numpy as np
import pytest

from sunflower_core import Graph, InputError, arbitrage, rank, schedule, solve
from sunflower_core.answers.durations import TimeScale
from sunflower_core.model.algebra import Algebra
from sunflower_figures import draw
from sunflower_figures.charts.answers import MOST_EVENTS
from sunflower_figures.charts.gantt import Gantt
from sunflower_figures.charts.gantt_rows import GanttRows
from sunflower_figures.charts.pen import Pen
from sunflower_figures.charts.scores import score_chart
from sunflower_figures.charts.trades import MOST_TRADES, trade_chart
from sunflower_figures.drawing.lettering import safe_width
from sunflower_figures.sheets.blocks import Patch, Text

SHUTTLE = [[None, 50, None], [40, None, 5], [None, 5, None]]
ODD = "a_1 & 50% <b>", "$x$ \\relax", "A name that is far too long for any column of a chart"


def network(size, seed=0, algebra=Algebra.MAX_PLUS, names=ODD):
    random = np.random.default_rng(seed)
    pairs = [(i, (i + 1) % size) for i in range(size)] + random.integers(
        0, size, (size, 2)
    ).tolist()
    names = [*names, *map(str, range(size))][:size]
    weights = {tuple(pair): int(random.integers(1, 99)) for pair in pairs}
    return Graph.from_arcs(names, algebra, weights)


def tagged(block, classes):
    return [part for part in block.parts if part.tag.classes == classes]


def assert_legible(block):
    boxes = []
    for text in (part for part in block.parts if isinstance(part, Text)):
        width = safe_width(text.text, text.size, text.bold)
        left = text.at.real - (text.align + 1) * width / 2
        boxes.append((left, left + width, text.at.imag - 0.8 * text.size, text.at.imag, text.text))
        assert text.size >= 11 and left >= -0.01 and left + width <= block.width + 0.01, text
    for a, b in combinations(boxes, 2):
        assert a[1] <= b[0] or b[1] <= a[0] or a[3] <= b[2] or b[3] <= a[2], (a, b)
    for patch in (part for part in block.parts if isinstance(part, Patch)):
        assert min(patch.size.real, patch.size.imag) >= 0
        assert (patch.at + patch.size).real <= block.width + 0.01


@pytest.mark.parametrize("width", [380, 900])
@pytest.mark.parametrize("seed", range(4))
def test_no_text_overlaps_or_leaves_a_chart(width, seed):
    plan = schedule(network(3 + 9 * seed, seed), period=99 + seed, delays={ODD[0]: 12_345})
    assert_legible(Gantt(GanttRows.of(plan), width, Pen()).whole())
    ratios = network(3 + 2 * seed, seed, Algebra.MAX_TIMES)
    assert_legible(score_chart(rank(ratios), width, Pen()))
    assert_legible(trade_chart(arbitrage(ratios, fee=seed / 10), 1000, width, Pen()))


def test_bars_stand_at_their_times_and_a_delay_moves_them():
    plan = schedule(SHUTTLE, period=50, delays={"1": 12})
    gantt = Gantt(GanttRows.of(plan, 4), 700, Pen())
    chart = gantt.whole()

    def time(x):
        return round((x - gantt.left) / gantt.pixels_per_time, 6)

    first, second = (plan.times[name].value for name in "12")
    chain = sorted((time(bar.at.real), bar.tag.node) for bar in tagged(chart, "bar critical"))
    expected = [first + 12, second + 50 + 7, first + 100 + 2, second + 150]
    assert chain == list(zip(expected, "1212", strict=True))
    assert {x.tag.node: x.text for x in tagged(chart, "value")} == {
        "1": "+12",
        "2": "+7",
        "3": "+2",
    }


def test_the_chain_follows_the_tokens():
    arrays = map(np.array, ([0, 1, 2], [1, 2, 0], [3.0, 4.0, 5.0]))
    ring = Graph.from_arrays("abc", Algebra.MAX_PLUS, *arrays, None, np.array([0, 0, 2], np.int32))
    rows = GanttRows.of(schedule(ring), 3)
    assert rows.chain == [(0, 0), (1, 0), (2, 0), (0, 2), (1, 2), (2, 2)]
    assert [rows.planned(*b) - rows.planned(*a) for a, b in pairwise(rows.chain)] == [3, 4, 5, 3, 4]


@pytest.mark.parametrize(
    ("matrix", "period"),
    [([[0]], None), ([[-5]], None), ([[None, 3], [None, None]], 10), ([[None]], 1), ([[1e-12]], 1)],
)
def test_odd_schedules_are_drawn(matrix, period):
    assert_legible(Gantt(GanttRows.of(schedule(matrix, period=period)), 500, Pen()).whole())


def test_times_beyond_floats_are_refused():
    with pytest.raises(InputError, match="too large to draw"):
        GanttRows.of(schedule([[1]], period="1e300"))


def test_a_large_chart_is_bounded_and_keeps_the_delayed_event():
    plan = schedule(network(600))
    last = max(plan.times, key=plan.times.get)
    svg = draw(plan.with_delays({last: 1})).svg()
    names = [x.get("data-node") for x in ET.fromstring(svg).iter() if x.get("class") == "name"]
    assert len(names) == MOST_EVENTS and last in names and plan.circuit[0] in names
    assert "Of 600 events" in svg


def test_a_long_route_is_cut_in_the_middle():
    ring = np.roll(np.eye(200), 1, axis=1) * 1.001
    chart = trade_chart(arbitrage(ring), 1, 480, Pen())
    assert len(tagged(chart, "name")) == MOST_TRADES + 1
    assert f"{200 - MOST_TRADES + 1} more trades" in [getattr(x, "text", "") for x in chart.parts]


def test_the_bars_of_a_ranking_are_sorted_and_to_scale():
    bars = tagged(
        score_chart(rank([[1, "1/2", 2], [2, 1, 4], ["1/2", "1/4", 1]]), 500, Pen()), "bar"
    )
    assert [bar.tag.node for bar in bars] == ["2", "1", "3"]
    assert [bar.size.real / bars[-1].size.real for bar in bars] == pytest.approx([4, 2, 1])


def test_a_solution_can_be_drawn_as_a_schedule():
    assert "cycle time 45" in draw(solve(SHUTTLE, "max-plus"), view="schedule").svg()
    with pytest.raises(InputError, match="no view, component or step"):
        draw(schedule(SHUTTLE), step=1)


@pytest.mark.parametrize(
    ("scale", "time", "text", "step"),
    [
        (TimeScale(), 103 / 3, "34.333", 50),
        (TimeScale(), 1344.6, "1,344.6", 2000),
        (TimeScale(), 200_000, "200,000", 200_000),
        (TimeScale("min", True), 85, "1:25", 120),
        (TimeScale("min", True), 103 / 3, "0:34:20", 60),
    ],
)
def test_times_and_steps_on_an_axis(scale, time, text, step):
    assert (scale.rounded(time), scale.step_above(time)) == (text, step)


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
def test_every_chart_compiles_as_tikz(tmp_path):
    ratios = network(4, 1, Algebra.MAX_TIMES)
    answers = schedule(network(4), delays={ODD[1]: 5}), rank(ratios), arbitrage(ratios)
    for number, answer in enumerate(answers):
        assert draw(answer).save(tmp_path / f"{number}.tikz") == ()
    inputs = "".join(rf"\input{{{number}.tikz}}\par" for number in range(3))
    text = (
        rf"\documentclass{{article}}\usepackage{{tikz}}\begin{{document}}{inputs}\end{{document}}"
    )
    (tmp_path / "all.tex").write_text(text)
    command = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "all.tex"]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert run.returncode == 0 and not re.search("Overfull", run.stdout), run.stdout[-800:]
