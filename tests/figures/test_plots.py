"""The figures of the Curve and Cone views, and the geometry behind the cone."""

import math
from dataclasses import replace
from itertools import combinations, pairwise, product

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from graphs import event_graph
from oracle import event_graphs, problems
from sunflower_core import InputError, solve, sweep
from sunflower_core.analysis.plane import Hull, Window
from sunflower_figures import draw
from sunflower_figures.drawing.captions import extent_of
from sunflower_figures.drawing.shapes import Box, distances_to
from sunflower_figures.pages import figure_of
from sunflower_figures.sheets.blocks import Shape, Text

N = None
THREE_PIECES = [[N, 6, N, N], [2, N, 5, N], [N, N, 4, 4], [3, N, N, N]]
ROOMS = st.sampled_from([None, 350 + 330j, 900 + 420j, 420 + 800j])


def figure(result, view, room=None, **options):
    return figure_of(replace(draw(result, view=view, **options)._source, room=room))


def words(drawn):
    return [part.text for part in drawn.block.parts if isinstance(part, Text)]


def tagged(drawn, kind):
    return [part for part in drawn.block.parts if part.tag.classes == kind]


def check_layout(drawn):
    """All lies on the sheet, and no two texts overlap."""
    sheet, boxes = Box(-4 - 4j, complex(drawn.block.width, drawn.block.height) + 4 + 4j), []
    for part in drawn.block.parts:
        if isinstance(part, Shape):
            assert all(sheet.holds(part.at + point) for point in part.points)
        elif isinstance(part, Text) and not part.turned:
            width, height, depth = extent_of(part.text, part.size, part.bold)
            left = part.at - (part.align + 1) * width / 2
            boxes.append(
                (part.text, Box(left - (height - 5) * 1j, left + width + (depth - 4) * 1j))
            )
            assert all(map(sheet.holds, boxes[-1][1])), part.text
    for (first, one), (second, other) in combinations(boxes, 2):
        assert not one.meets(other), (first, second)


def test_each_piece_has_its_circuit_and_formula():
    drawn = figure(solve(THREE_PIECES, "max-plus"), "curve", vary=[(1, 2)], range=(0, 14))
    expected = ["3→3", "μ = 4", "1→2→3→4→1", "μ = (12 + t)/4", "1→2→1", "μ = (2 + t)/2"]
    assert words(drawn)[:6] == expected and "t = 6, μ = 4.5" in words(drawn)
    axes = drawn.spots[0].value.axes
    ends = [axes.place_at(piece.points[1]) for piece in tagged(drawn, "piece")]
    assert ends == pytest.approx([4 + 4j, 8 + 5j, 14 + 8j])


def test_max_times_has_logarithmic_axes_and_roots():
    curve = sweep([[2, 1, 0], [0, 0, 1], [3, 0, 0]], [(1, 2), (2, 3)], 0, 10)
    drawn = figure(curve, None)
    assert {"μ = ∛(3t²)", str(curve.corners[0])} <= set(words(drawn))
    corner = drawn.spots[0].value.axes.place_at(tagged(drawn, "piece")[0].points[1])
    assert corner == pytest.approx(complex(math.log(8 / 3) / 2, math.log(2)))


def test_many_pieces_are_numbered_and_listed():
    arcs = [(k, k + 1, 0, 1) for k in range(15)] + [(k, 0, -((16 - k) ** 2), 1) for k in range(16)]
    drawn = figure(sweep(event_graph(16, arcs), [(1, 2)]), None)
    assert len(tagged(drawn, "piece")) > 12 and "the first 12 are named" in drawn.notes[0]
    check_layout(drawn)


@settings(max_examples=60)
@given(event_graphs(), ROOMS)
def test_any_curve_is_tidy(problem, room):
    try:
        check_layout(figure(solve(event_graph(*problem)), "curve", room, vary=[(1, problem[0])]))
    except InputError as error:
        assert "no circuit" in str(error)


@pytest.mark.parametrize("size", [1e-300, 1e-9, 1e12, 1e300])
@pytest.mark.parametrize("algebra", ["max-times", "min-plus"])
@pytest.mark.parametrize("view", ["curve", "cone"])
def test_weights_of_any_size_are_drawn(size, algebra, view):
    result = solve(np.array([[3, 1, 2], [2, 3, 1], [1, 2, 1.5]]) * size, algebra)
    check_layout(figure(result, view))


@pytest.mark.parametrize(
    ("view", "options", "complaint"),
    [
        ("curve", {"vary": ["1,9"]}, "no node “9”"),
        ("curve", {"vary": ["1"]}, "FROM,TO"),
        ("curve", {"vary": ["1,2,2"]}, "no arc number 2"),
        ("curve", {"range": "3"}, "LOW:HIGH"),
        ("curve", {"range": "3:3"}, "too narrow"),
        ("cone", {"axes": "1,2"}, "three nodes"),
        ("cone", {"axes": "1,2,2"}, "different"),
        ("cone", {"axes": "1,2,7"}, "no node “7”"),
        ("cone", {"point": "0,1"}, "3 entries"),
        ("cone", {"point": "0,1,."}, "zero"),
    ],
)
def test_bad_options_are_named(view, options, complaint):
    with pytest.raises(InputError, match=complaint):
        figure(solve(THREE_PIECES, "max-plus"), view, **options)


ENTRY = st.sampled_from([-math.inf, *range(-3, 4)])
GRID = [complex(x, y) / 2 for x, y in product(range(-13, 14), repeat=2)]


def is_inside(point, corners):
    turns = [((b - a).conjugate() * (point - a)).imag for a, b in pairwise([*corners, corners[0]])]
    return min(turns) > -1e-4


@settings(max_examples=60)
@given(
    st.lists(st.tuples(ENTRY, ENTRY, ENTRY).filter(lambda x: max(x) > -9), min_size=2, max_size=4)
)
def test_the_drawn_hull_is_the_set_of_mixes(generators):
    hull = Hull([np.array(each, float) for each in generators], Window(-7 - 7j, 7 + 7j))
    lines = np.array(hull.stretches, complex).reshape(-1, 2)
    for point in GRID[::5]:
        x = 0, point.real, point.imag
        shifts = [min(a - b for a, b in zip(x, each, strict=True)) for each in generators]
        mixed = tuple(
            max(s + each[i] for s, each in zip(shifts, generators, strict=True)) for i in range(3)
        )
        drawn = any(is_inside(point, cell) for cell in hull.cells)
        drawn |= bool((distances_to(lines, point) < 1e-4).any())
        drawn |= any(point == complex(g[1] - g[0], g[2] - g[0]) for g in generators)
        assert drawn == (mixed == x) == hull.holds(point)


@settings(max_examples=60)
@given(problems(largest=3), ROOMS, st.tuples(*[st.integers(1, 4)] * 3))
def test_a_point_is_on_the_cone_or_in_the_polygon_as_the_matrix_says(problem, room, point):
    result, (matrix, algebra) = solve(*problem), problem
    if len(matrix) < 3 or result.eigenvalue.is_zero:
        with pytest.raises(InputError, match=r"three nodes|zero"):
            figure(result, "cone")
        return
    drawn, sign = figure(result, "cone", room, point=point), -1 if algebra == "min-plus" else 1
    check_layout(drawn)
    log = math.log if algebra == "max-times" else lambda weight: sign * float(weight)
    a = np.array([[-math.inf if w is None else log(w) for w in row] for row in matrix])
    x = np.array(list(map(log, point)))
    gaps = (a + x).max(axis=1) - x - log(result.eigenvalue.value)
    plot = drawn.spots[0].value
    assert (plot.mix is not None) == (abs(gaps).max() < 1e-9)
    assert (x[:, None] - x >= plot.scene.bounds - 1e-9).all() == (gaps.max() < 1e-9)


@pytest.mark.parametrize(
    ("matrix", "fate"),
    [
        ([[0, -4, -5], [-3, 0, -2], [-1, -2, -1]], "lands on an eigenvector after 4 steps"),
        ([[N, 3, N], [N, N, 2], [1, N, N]], "circles with period 3, from the start"),
        ([[0, N, N], [N, -1, N], [N, N, -2]], "has not settled"),
    ],
)
def test_an_orbit_lands_circles_or_drifts(matrix, fate):
    drawn = figure(solve(matrix, "max-plus"), "cone", point=(0, 1, 5.5))
    assert fate in " ".join(words(drawn)) and tagged(drawn, "orbit")


def test_a_vector_at_infinity_is_an_arrow_on_the_frame():
    drawn = figure(solve([[0, N, N], [-1, 0, -3], [-2, -1, 0]], "max-plus"), "cone")
    assert {"x₁", "x₂ at ∞", "x₃ at ∞"} <= set(words(drawn))
    frame = drawn.spots[0].value.axes.box
    for arrow in (part for part in tagged(drawn, "vector") if isinstance(part, Shape)):
        assert not frame.holds(arrow.points[0]) and frame.holds(arrow.points[2])
