"""A default figure, read back from its SVG as a viewer would see it at 900 pixels wide."""

import math
import random
import re
import subprocess
import sys
from itertools import combinations
from xml.etree import ElementTree

import networkx
import numpy as np
import pytest

from sunflower_core import InputError, load, solve
from sunflower_figures import draw
from sunflower_figures.drawing.lettering import safe_width
from sunflower_figures.drawing.shapes import Curve, distances_to, samples_of
from sunflower_gui.cli import main


def named(count, words, dice):
    def word():
        syllables = range(dice.randint(2, 5))
        return "".join(dice.choice("bdgkmnrstw") + dice.choice("aeiou") for _ in syllables).title()

    return [" ".join(word() for _ in range(words)) + str(node) for node in range(count)]


def graph_of(shape, count, words=0, seed=1):
    dice = random.Random(seed)
    ring = {"star": 1, "chain": 2, "ring": count, "crown": 20}.get(shape, 0)
    arcs = [(k, (k + 1) % ring, dice.randint(100_000, 200_000) / 100) for k in range(ring)]
    for node in range(ring, count):
        heads = {"star": [0], "chain": [node - 1], "crown": [dice.randrange(node or 1)]}.get(
            shape, [(node + 1) % count, dice.randrange(count), dice.randrange(count)]
        )
        arcs += [(node, head, dice.randint(1, 999)) for head in heads]
    names, graph = named(count, words, dice), networkx.DiGraph()
    graph.add_weighted_edges_from((names[i], names[j], weight) for i, j, weight in arcs)
    return graph


class Seen:
    def __init__(self, svg):
        self.root = ElementTree.fromstring(svg)
        self.zoom = 900 / float(self.root.get("width"))
        self.arcs = self.of_class("arc")
        numbers = (np.array(re.findall(r"-?[\d.]+", arc.get("d")), float) for arc in self.arcs)
        curves = [Curve(each.view(complex).tolist()) for each in numbers]
        pieces = [
            samples_of([Curve(c[k : k + 4]) for k in range(0, len(c) - 1, 3)]) for c in curves
        ]
        self.lines = [np.append(each[:, :-1], each[-1, -1]) for each in pieces]
        self.texts = [x for each in ("name", "weight", "value") for x in self.of_class(each)]

    def of_class(self, name):
        return [each for each in self.root.iter() if name in each.get("class", "").split()]

    def outline(self, text):
        size = int(text.get("font-size", 14))
        lines = list(text) or [text]
        width = max(safe_width(x.text, size, text.get("font-weight") == "bold") for x in lines)
        height = 0.72 * size + float(lines[-1].get("y")) - float(lines[0].get("y"))
        left = -width * {"start": 0, "middle": 0.5, "end": 1}[text.get("text-anchor")]
        at = complex(float(text.get("x")), float(lines[-1].get("y")))
        corners = at + left + np.array([0, width, width - 1j * height, -1j * height])
        degrees, x, y = map(float, re.findall(r"-?[\d.]+", text.get("transform", "0 0 0")))
        return (corners - complex(x, y)) * np.exp(1j * math.radians(degrees)) + complex(x, y)

    def overlapping_texts(self):
        def apart(first, second):
            axes = np.diff(first)[:2].conj()
            a, b = (first[:, None] * axes).real, (second[:, None] * axes).real
            return ((a.max(0) <= b.min(0)) | (b.max(0) <= a.min(0))).any()

        pairs = combinations(map(self.outline, self.texts), 2)
        near = ((a, b) for a, b in pairs if abs(a[0] - b[0]) < 420)
        return sum(not apart(a, b) and not apart(b, a) for a, b in near)

    def doubtful_weights(self):
        strong = [arc.get("class") != "arc" for arc in self.arcs]
        rows = {arc.get("data-arc"): row for row, arc in enumerate(self.arcs)}
        doubtful = 0
        for text in self.of_class("weight"):
            centre, own = self.outline(text).mean(), rows[text.get("data-arc")]
            rivals = [row for row in rows.values() if strong[row] or not strong[own]]
            doubtful += (
                min(rivals, key=lambda r: distances_to(self.lines[r][None], centre)[0]) != own
            )
        return doubtful

    def crossings(self):
        ends = [{arc.get("data-from"), arc.get("data-to")} for arc in self.arcs]
        boxes = np.array(
            [[x.real.min(), x.imag.min(), x.real.max(), x.imag.max()] for x in self.lines]
        )
        meeting = (boxes[:, None, :2] <= boxes[:, 2:]).all(axis=2)

        def sides(a, b):
            turns = (np.diff(a)[:, None].conj() * (b - a[:-1, None])).imag
            return turns[:, 1:] * turns[:, :-1] < 0

        return sum(
            (sides(self.lines[i], self.lines[j]) & sides(self.lines[j], self.lines[i]).T).any()
            for i, j in np.argwhere(np.triu(meeting & meeting.T, 1))
            if ends[i].isdisjoint(ends[j])
        )


def assert_legible(seen):
    assert seen.zoom * 14 >= 11 and seen.zoom * float(seen.root.get("height")) <= 1200
    assert (seen.overlapping_texts(), seen.doubtful_weights()) == (0, 0)
    nodes, names = seen.of_class("node"), {x.get("data-node") for x in seen.of_class("name")}
    assert len(nodes) > 80 or len(names) >= 0.9 * len(nodes)
    ring = [arc for arc in seen.arcs if "critical" in arc.get("class")]
    weights = {text.get("data-arc") for text in seen.of_class("weight")}
    if len(ring) <= 20:
        assert all(arc.get("data-arc") in weights and arc.get("data-from") in names for arc in ring)


@pytest.mark.parametrize("words", [0, 3])
@pytest.mark.parametrize(
    ("shape", "count"),
    [("random", count) for count in (10, 24, 40, 80, 300)]
    + [(shape, 80) for shape in ("star", "chain", "ring", "crown")],
)
def test_the_default_figure_is_legible(shape, count, words):
    seen = Seen(draw(solve(graph_of(shape, count, words), "max-plus", "paths"), component=0).svg())
    assert_legible(seen)
    assert len(seen.of_class("node")) == count
    if count > 30:
        assert (len(seen.arcs), seen.crossings()) == (count, 0)


def test_a_thousand_arcs_do_not_cross():
    assert Seen(draw(solve(graph_of("random", 1000), "max-plus", "paths")).svg()).crossings() == 0


def test_the_judges_can_fail():
    seen = Seen(draw(solve(graph_of("random", 24), "max-plus")).svg())
    assert seen.crossings() > 0
    first, second = seen.of_class("weight")[:2]
    second.attrib |= {key: first.get(key) for key in "xy"}
    assert seen.overlapping_texts() > 0 and seen.doubtful_weights() > 0


@pytest.mark.parametrize(("count", "words"), [(3, 0), (5, 0), (5, 3), (6, 1)])
def test_a_small_graph_shows_every_weight(count, words, tmp_path):
    dice = random.Random(count)
    names = named(count, words, dice)
    arcs = dice.sample([(a, b) for a in names for b in names], min(25, count * count))
    rows = "".join(f"{a},{b},{dice.uniform(0.01, 200):.4f}\n" for a, b in arcs)
    (tmp_path / "a.csv").write_text(f"from,to,weight\n{rows}")
    assert (
        main(["export", str(tmp_path / "a.csv"), "--show", "graph", "-o", str(tmp_path / "a.svg")])
        == 0
    )
    seen = Seen((tmp_path / "a.svg").read_text("utf-8"))
    assert_legible(seen)
    assert len(seen.of_class("weight")) == len(arcs)


@pytest.mark.parametrize(
    ("file", "options"),
    [
        ("everyday/rail.csv", {"algebra": "max-plus"}),
        ("everyday/fx.tsv", {}),
        ("samples/west0067.mtx", {"absolute": True}),
    ],
)
def test_real_files_are_legible(shared, file, options):
    assert_legible(Seen(draw(solve(load(shared / file, **options))).svg()))


def test_a_huge_sunflower_is_drawn_whole_in_few_elements():
    count, dice = 20_000, np.random.default_rng(0)
    graph = networkx.DiGraph(
        [(0, 1), (1, 0), *((k, int(dice.integers(k))) for k in range(2, count))]
    )
    seen = Seen(draw(solve(graph, "max-plus", "paths")).svg())
    bundles = seen.of_class("bundle")
    assert sum(each.get("d").count("M") for each in bundles) + len(seen.arcs) == count
    assert len(bundles) < 500


def test_an_arrowhead_keeps_its_size_whatever_the_pieces_of_its_curve():
    curve = Curve((0, 30, 60, 100, 100.01, 100.02, 100.03))
    assert abs(curve.shortened(12)[-1] - curve[-1]) == pytest.approx(12, abs=0.2)


def test_drawing_needs_no_qt(tmp_path):
    code = (
        "import sys; sys.modules['PySide6'] = None\n"
        "from sunflower_core import solve; from sunflower_figures import draw\n"
        "for name in ('x.svg', 'x.tikz', 'x.tex'): draw(solve([[0, 2], [3, 1]])).save(name)"
    )
    subprocess.run([sys.executable, "-c", code], cwd=tmp_path, check=True)
    assert len(Seen((tmp_path / "x.svg").read_text("utf-8")).of_class("critical")) == 4


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda s: draw(s, component=1), "no component 1: choose 0 to 0"),
        (lambda s: draw(s, step=99), "no step 99"),
        (lambda s: draw(s, view="tree"), "choose graph, sunflower"),
        (lambda s: draw(s).save("x.png"), "sunflower export"),
        (lambda s: draw([[1]]), "result of solve"),
    ],
)
def test_what_cannot_be_drawn_is_refused(call, words):
    with pytest.raises(InputError, match=words):
        call(solve([[1]]))
