"""Which labels a crowded picture keeps, and where."""

import pytest

from sunflower_core import load, solve
from sunflower_core.methods.catalogue import method_trace
from sunflower_core.model.document import Drawing
from sunflower_core.model.report import document_of
from sunflower_core.trace.overview import result_step
from sunflower_core.trace.steps import Kind
from sunflower_core.trace.sunflowers import sunflower_trace
from sunflower_figures.drawing.looks import PictureStyle
from sunflower_figures.drawing.picture import Says
from sunflower_figures.drawing.theme import LIGHT
from sunflower_figures.layout.arrange import positions_for
from sunflower_figures.sheets.table import bounded
from sunflower_figures.views.graph_view import GraphView


def pictured(solution, room, trace, step):
    places = positions_for(document_of(solution.graph), solution.basis[0].construction, None)
    view = GraphView(solution.graph, Drawing(places), PictureStyle(LIGHT))
    return view.picture(view.fitted(room), trace, step)


@pytest.mark.parametrize("room", [740 + 560j, 420 + 460j])
def test_the_bottleneck_keeps_its_names(shared, room):
    solution = solve(load(shared / "everyday/rail.csv", algebra="max-plus"))
    space = solution.principal
    picture = pictured(solution, room, sunflower_trace(space), result_step(space))
    assert {label.text for label in picture.labels} >= set(solution.basis[0].circuit)


@pytest.mark.parametrize("room", [740 + 560j, 420 + 460j])
def test_a_value_is_nearest_to_its_own_node(room):
    solution = solve(
        [[(7 * i + j) % 11 * ((i + j) % 4 == 1) for j in range(12)] for i in range(12)]
    )
    trace = method_trace("karp", solution.graph)
    picture = pictured(solution, room, trace, trace.steps[8])
    values = [label for label in picture.labels if label.says is Says.VALUE]
    assert len(values) > 5
    for label in values:
        assert (
            min(picture.discs, key=lambda d: abs(d.shape.centre - label.centre)).node == label.owner
        )


def test_a_part_of_karp_s_table_keeps_its_last_row_and_the_cell_spoken_of():
    rows = [[1 + (i == 23) if j == (i + 1) % 25 else 0 for j in range(25)] for i in range(25)]
    trace = method_trace("karp", solve(rows).graph)
    table = trace.steps[trace.find(Kind.BOUNDS)].table
    part = bounded(table, 8)
    assert (len(part.rows), part.row_names[-1]) == (8, "min")
    assert part.column_names[part.centre[1]] == table.column_names[table.centre[1]]
