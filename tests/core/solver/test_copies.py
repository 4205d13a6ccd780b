"""Results that travel: through pickle, and to a graph with other names."""

import pickle
from dataclasses import replace

import numpy as np
import pytest
from scipy import sparse

from oracle import ALGEBRAS
from sunflower_core import check_vector, compare, kleene_star, solve, what_if
from sunflower_core.solver import eigenspace, spectrum
from sunflower_core.solver.headline import headline

REDUCIBLE = [[1, 1, None, None], [None, None, 2, None], [None, 3, None, None], [1, *[None] * 3]]


def copied(result):
    return pickle.loads(pickle.dumps(result))


@pytest.mark.parametrize("arithmetic", ["exact", "float"])
@pytest.mark.parametrize("algebra", ALGEBRAS)
def test_a_solution_pickles_before_and_after_use(algebra, arithmetic):
    solution = solve(REDUCIBLE, algebra, spectrum=True, arithmetic=arithmetic)
    fresh, expected = copied(solution), solution.as_dict()
    assert fresh.as_dict() == copied(solution).as_dict() == expected
    assert copied(solution.spectrum)[-1].basis[0].vector == solution.spectrum[-1].basis[0].vector
    assert copied(solution.basis)[0].vector == copied(solution.basis[0]).vector
    assert copied(solution.cycle_times) == solution.cycle_times


def test_a_solution_of_the_compiled_engine_pickles():
    solution = solve(sparse.diags_array(np.r_[2.0, 2.0, np.ones(5000)]))
    assert len(solution.spectrum) == 2
    twin = copied(solution)
    assert twin.basis[1].circuit == ["2"] and twin.spectrum[1].basis[0].circuit == ["3"]


def test_the_other_results_pickle():
    matrix = [[0, 2], [3, 0]]
    comparison, check = compare(matrix), check_vector(matrix, "2/√6, 1")
    assert copied(comparison).as_dict() == comparison.as_dict()
    assert check.text() == copied(check).text()
    for result in (kleene_star(matrix), what_if(matrix)):
        assert copied(result) == result


def test_a_notebook_gets_a_bounded_table_in_which_names_are_text():
    graph = solve(np.eye(200)).graph
    names = ("<script>", "x" * 10**5, *graph.names[2:])
    html = solve(replace(graph, names=names))._repr_html_()
    assert "<script>" not in html and "&lt;script&gt; → &lt;script&gt;" in html
    assert "170 more rows" in html and "200 vectors" in html and len(html) < 5000


def test_renaming_solves_nothing_again(monkeypatch):
    solution = solve(REDUCIBLE, spectrum=True)
    before, graph = solution.as_dict(), replace(solution.graph, names=tuple("abcd"))
    expected = solve(graph, spectrum=True).as_dict()
    for module in (eigenspace, spectrum):
        monkeypatch.setattr(module, "engine_for", None)
    monkeypatch.setattr(eigenspace.Eigenspace, "_grow", None)
    renamed = solution.renamed(graph)
    assert renamed.as_dict() == expected != before == solution.as_dict()
    assert headline(renamed.principal).lines() == ("b → c → b", "Product 6 over 2 arcs: μ = √6")
    assert headline(renamed.spectrum[-1]).lines() == ("No arc enters d", "λ = 0")
