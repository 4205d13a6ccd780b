"""Arrays that are already in order skip sorting and merging, and must come out the same."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import sparse

from oracle import ALGEBRAS
from sunflower_core import InputError, solve
from sunflower_core.model.algebra import Algebra
from sunflower_core.model.coerce import as_graph, entries_of
from sunflower_core.model.entries import build_graph


def outcome(build):
    try:
        graph = build()
    except InputError as error:
        return str(error)
    return list(graph.weights().items()), graph.offsets.tolist(), graph.notes


@settings(max_examples=200)
@given(
    st.lists(
        st.sampled_from([0, 0, 1, 0.1, 2, -1, np.inf, -np.inf, np.nan]), min_size=1, max_size=3
    ),
    st.sampled_from([np.array, np.asfortranarray, sparse.csr_array, sparse.csc_matrix]),
    st.sampled_from([np.float64, np.float32]),
    st.sampled_from(ALGEBRAS),
    st.integers(0, 1000),
)
def test_the_short_route_agrees_with_the_general_one(pool, kind, dtype, algebra, seed):
    matrix = kind(np.random.default_rng(seed).choice(pool, (4, 4)).astype(dtype))
    expected = outcome(lambda: build_graph(entries_of(matrix), Algebra(algebra)))
    assert outcome(lambda: as_graph(matrix, algebra)) == expected


def test_unsorted_and_repeated_columns_are_put_in_order():
    matrix = sparse.csr_array(([1.0, 2.0, 3.0], [1, 0, 1], [0, 3, 3]), shape=(2, 2))
    assert list(as_graph(matrix).weights().items()) == [((0, 0), 2), ((0, 1), 3)]
    assert matrix.indices.tolist() == [1, 0, 1]


def test_a_column_outside_the_matrix_is_refused():
    matrix = sparse.eye_array(3, format="csr")
    matrix.indices[2] = 3
    with pytest.raises(InputError, match="outside"):
        solve(matrix)


@pytest.mark.parametrize("kind", [np.array, sparse.csr_array])
def test_changing_the_array_afterwards_leaves_the_solution_alone(kind):
    matrix = kind([[2.0, 1.0], [1.0, 2.0]])
    solution = solve(matrix)
    for array in (matrix.data, matrix.indices) if sparse.issparse(matrix) else (matrix,):
        array[:] = 0
    assert solution.basis[1].vector == [0.5, 1]
