from itertools import combinations

import pytest
from scipy import sparse

from sunflower_core import solve
from sunflower_core.model.document import Document
from sunflower_figures.layout.arrange import Layout, arrange, place_new, positions_for
from sunflower_gui.window.examples import read_example


def closest(positions):
    return min(abs(complex(*a) - complex(*b)) for a, b in combinations(positions.values(), 2))


@pytest.mark.parametrize("layout", Layout)
@pytest.mark.parametrize(
    "matrix", [read_example("paper-15x15")[0].graph, [[1, 0, 0], [1, 0, 0], [0, 0, 0]]]
)
def test_every_layout_places_all_nodes_apart_and_in_silence(layout, matrix, capfd):
    solution = solve(matrix)
    positions = arrange(solution.graph, layout, solution.basis[0].construction)
    assert set(positions) == set(range(solution.graph.node_count))
    assert closest(positions) > 70
    assert capfd.readouterr() == ("", "")


def test_the_sunflower_layout_has_the_circuit_as_a_ring_and_its_trees_outside():
    solution = solve(read_example("paper-15x15")[0].graph)
    sunflower = solution.basis[1].construction
    points = [
        complex(*point) for point in arrange(solution.graph, Layout.SUNFLOWER, sunflower).values()
    ]
    centre = sum(points[node] for node in sunflower.circuit) / len(sunflower.circuit)
    radii = [abs(point - centre) for point in points]
    for node, successor in enumerate(sunflower.successors):
        if node in sunflower.circuit:
            assert radii[node] == pytest.approx(radii[successor], abs=2)
        else:
            assert radii[node] > radii[successor] + 30


def test_new_nodes_find_room_and_move_no_others():
    known = {0: (0, 0), 1: (100, 0)}
    positions = place_new(read_example("paper-15x15")[0].graph, known, range(15))
    assert known.items() < positions.items()
    assert closest(positions) >= 100


def test_a_large_graph_with_no_circuit_is_shown_at_its_vectors_node():
    solution = solve(sparse.eye_array(1300, k=-1))
    assert solution.basis[0].component == ["1300"]
    assert set(positions_for(Document(solution.graph), solution.basis[0].construction)) == {1299}
