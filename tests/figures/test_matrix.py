from xml.etree import ElementTree

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sunflower_core import InputError, Matrix, solve
from sunflower_core.analysis import star
from sunflower_core.analysis.powers import Powers
from sunflower_core.model.algebra import Algebra
from sunflower_core.model.graph import Graph, NumberedNames
from sunflower_core.trace.overview import result_step
from sunflower_core.trace.steps import Kind
from sunflower_core.trace.sunflowers import sunflower_trace
from sunflower_figures import draw
from sunflower_figures.drawing.theme import DARK, LIGHT
from sunflower_figures.matrices import board as boards
from sunflower_figures.matrices.board import Board, Order
from sunflower_figures.matrices.boards import Boards
from sunflower_figures.matrices.faces import face_of
from sunflower_figures.matrices.inks import INKS, SHADES, Tone, code_of, fills
from sunflower_figures.matrices.subjects import plain_subject

PAPER = [[1, 2, 1], [2, 2, 1], [1, 1, 2]]
WRONG_VECTOR = [[4, 1, 0], [4, 0, 4], [1, 2, 0]]


def board_of(matrix, key="A", order=Order.GIVEN, algebra=None):
    solution = solve(matrix, algebra)
    return Boards(solution, solution.principal).board(key, order, result_step(solution.principal))


def spelled(board):
    def text(cell):
        entry = board.entries.find(*board.cell(*cell))
        return "·" if entry is None else face_of(board.entries, entry).text

    rows, columns = map(range, board.shape)
    return [" ".join(text((i, j)) for j in columns) for i in rows]


def cells(svg):
    found = ElementTree.fromstring(svg).iter()
    tagged = (each for each in found if "cell" in each.get("class", "").split())
    return {(each.get("data-row"), each.get("data-column")): each for each in tagged}


@pytest.mark.parametrize(
    ("key", "rows"),
    [
        ("A", ["1 2 1", "2 2 1", "1 1 2"]),
        ("normalised", ["1/2 1 1/2", "1 1 1/2", "1/2 1/2 1"]),
        ("critical", ["· 2 ·", "2 2 ·", "· · 2"]),
        ("delta", ["1 1 1/2", "1 1 1/2", "1/2 1/2 1"]),
        ("A^2", ["4 4 2", "4 4 2", "2 2 4"]),
        ("(A/mu(A))^3", ["1 1 1/2", "1 1 1/2", "1/2 1/2 1"]),
    ],
)
def test_each_matrix_of_the_three_by_three_example(key, rows):
    assert spelled(board_of(PAPER, key)) == rows


def test_a_sunflower_matrix_has_its_components_colour():
    board, successors = board_of(PAPER, "sunflower 2"), solve(PAPER).basis[1].sunflower
    assert [board.entries.cell(k) for k in range(3)] == [
        (i, int(name) - 1) for i, name in enumerate(successors)
    ]
    assert {INKS[code][:2] for code in board.codes} == {(Tone.CHOSEN, 1)}
    with pytest.raises(InputError, match="no sunflower 3"):
        board_of(PAPER, "sunflower 3")


@pytest.mark.parametrize("key", ["normalised", "sunflower"])
def test_rows_fill_as_the_circuits_are_chosen(key):
    solution = solve(WRONG_VECTOR)
    maker, seen = Boards(solution, solution.principal), []
    for step in sunflower_trace(solution.principal).steps:
        if step.kind in (Kind.CIRCUIT, Kind.FILL, Kind.REPAIR):
            board = maker.board(key, Order.GIVEN, step)
            chosen = np.flatnonzero(board.codes >= code_of(Tone.CHOSEN))
            seen.append(([*map(board.entries.cell, chosen)], [each.row for each in board.filled]))
    assert seen == [
        ([(0, 0)], [0]),
        ([(0, 0), (1, 0)], [1]),
        ([(0, 0), (1, 0), (2, 0)], [2]),
        ([(0, 0), (1, 0), (2, 1)], [2]),
    ]


def test_a_large_graph_gets_the_colours_that_its_steps_would_give(monkeypatch):
    solution = solve(np.random.default_rng(1).integers(0, 4, (12, 12)), method="paths")
    steps = sunflower_trace(solution.principal).steps

    def colours():
        maker = Boards(solution, solution.principal)
        return [maker.board("A", Order.GIVEN, step).codes.tolist() for step in steps]

    one_by_one = colours()
    monkeypatch.setattr(boards, "_MOST_LOOKED_UP", 0)
    assert colours() == one_by_one


def test_the_normal_form_is_block_triangular_in_the_classes_colours():
    board = board_of([[1, 0, 0], [5, 0, 2], [0, 8, 0]], order=Order.CLASSES)
    assert spelled(board) == ["· 2 5", "8 · ·", "· · 1"]
    assert list(board.blocks()) == [(range(2), range(2), 0), (range(2, 3), range(2, 3), -1)]


def test_parallel_arcs_and_tokens_show_in_a_but_only_the_best_in_a_over_mu():
    arcs = [0, 0, 1], [1, 1, 0], [4.0, 30.0, 3.0], None, np.array([0, 2, 5], np.int32)
    graph = Graph.from_arrays(NumberedNames(2), Algebra.MAX_PLUS, *arcs)
    assert spelled(board_of(graph)) == ["· 4 | 30••", "3•×5 ·"]
    assert spelled(board_of(graph, "normalised")) == ["· 144/7", "−144/7 ·"]


def test_beyond_its_limits_the_star_shows_its_critical_columns(monkeypatch):
    monkeypatch.setattr(star, "WHOLE_WORK", 25)
    board = board_of([[1, 1, 0], [1, 0, 1], [1, 0, 4]], "delta", Order.CRITICAL)
    assert (spelled(board), board.columns.name(0)) == (["1", "1/16", "1/4"], "3")


@settings(max_examples=40, derandomize=True, deadline=None)
@given(
    st.lists(
        st.lists(st.none() | st.integers(1, 4), min_size=3, max_size=3), min_size=3, max_size=3
    ),
    st.sampled_from(Algebra),
    st.integers(1, 25),
)
def test_the_walk_behind_a_power_weighs_what_the_entry_says(matrix, algebra, exponent):
    solution = solve(matrix, algebra)
    powers, graph = Powers(solution), solution.graph
    for i, row in enumerate(powers.rows(exponent)):
        for j, entry in enumerate(row):
            arcs = powers.walk(exponent, i, j)
            assert len(arcs) == (0 if entry.is_zero else exponent)
            if arcs:
                assert [i, *graph.targets[list(arcs)]] == [*graph.sources[list(arcs)], j]
                weights = np.array([graph.weight(arc) for arc in arcs])
                assert entry == (weights.sum() if algebra.additive else weights.prod())


@settings(max_examples=25, derandomize=True, deadline=None)
@given(st.integers(0, 1000), st.sampled_from(Order), st.sampled_from([1, 2, 8]))
def test_a_tile_shows_the_strongest_cell_under_it(seed, order, span):
    random = np.random.default_rng(seed)
    board = board_of(random.integers(1, 9, (21, 21)) * (random.random((21, 21)) < 0.08), "A", order)
    dense = np.zeros((32, 32), int)
    for entry, code in enumerate(board.codes):
        dense[board.places_of(entry)] = code
    count = -(-21 // span)
    expected = dense.reshape(32 // span, span, -1, span).max(axis=(1, 3))[1:count, 2:count]
    assert (board._tiles(range(1, count), range(2, count), span) == expected).all()
    assert (board.tiles(range(1, count), range(2, count), span) == expected).all()


@pytest.mark.parametrize(("theme", "direction"), [(LIGHT, -1), (DARK, 1)])
def test_the_best_entry_is_strongest_and_the_scale_survives_a_grey_print(theme, direction):
    graph = solve([[1, 9], [5, None]], "min-plus").graph
    board = Board(plain_subject(graph))
    assert [INKS[code].shade for code in board.codes] == [SHADES - 1, 0, 8]
    ramp = fills(theme, 1.0)[code_of(Tone.PLAIN) :][:SHADES]
    lumas = [np.dot(list(bytes.fromhex(each[1:])), [0.3, 0.59, 0.11]) for each in ramp]
    assert (direction * np.diff(lumas) > 0).all()


def test_an_svg_has_a_cell_for_each_entry_in_the_order_asked_for():
    names = ["<b>", "a & b", "c"]
    arcs = {(0, 0): 1, (1, 0): 0, (1, 2): 2, (2, 1): 8}
    solution = solve(Graph.from_arcs(names, Algebra.MAX_PLUS, arcs))
    found = cells(draw(solution, view="matrix", order="classes").svg())
    assert set(found) == {(names[i], names[j]) for i, j in arcs}
    assert float(found["c", "a & b"].get("y")) < float(found["<b>", "<b>"].get("y"))
    marked = {cell for cell, each in found.items() if "marked" in each.get("class")}
    assert marked == {("a & b", "c"), ("c", "a & b")}


def test_more_entries_than_tex_can_hold_are_merged_into_tiles(tmp_path):
    picture = draw(Matrix(np.ones((100, 100))))
    assert len(cells(picture.svg())) == 10_000
    (note,) = picture.save(tmp_path / "a.tikz")
    assert "a tile shows the best of 2×2" in note
    assert 2500 <= (tmp_path / "a.tikz").read_text().count(r"\fill") < 2600


def test_any_line_or_matrix_can_be_drawn():
    oblong = Matrix([[1, None, 3], [None, "⊤", None]], "max-plus")
    assert set(cells(draw(oblong).svg())) == {("1", "1"), ("1", "3"), ("2", "2")}
    assert list(cells(draw(Matrix([[1, 0], [5, 2]]), order="classes").svg())) == [
        ("2", "1"),
        ("2", "2"),
        ("1", "1"),
    ]
    solution = solve(PAPER)
    maker, step = Boards(solution, solution.principal), result_step(solution.principal)
    board = maker.board("B * [1; 0; 3]", Order.GIVEN, step, 0, ["B = A*A"])
    assert spelled(board) == ["6", "6", "12"]
    assert [solution.graph.ends(arc) for arc in board.subject.walk(2, 0)] == [(2, 2), (2, 2)]
    with pytest.raises(InputError, match="Z"):
        draw(solution, view="matrix", of="Z + A").svg()


def test_powers_go_on_beyond_the_matrices_whose_period_is_sought():
    board = board_of(np.eye(41, k=1) * 2, "A^40")
    assert (len(board.entries), board.entries.at(0, 40)) == (1, 2**40)
    assert board.subject.walk(0, 40) == tuple(range(40))
