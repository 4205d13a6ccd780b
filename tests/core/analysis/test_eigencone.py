from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from oracle import Oracle, problems
from sunflower_core import InputError, check_vector, solve
from sunflower_core.analysis import eigencone
from sunflower_core.analysis.eigencone import check_typed_vector
from sunflower_core.analysis.typed_vector import read_scalars

PAPER = [[1, 2, 1], [2, 2, 1], [1, 1, 2]]


def combine(space, typed):
    return eigencone.combine(space, read_scalars(typed, len(space.basis), space.scalars))


def nonzero_vectors(size):
    entries = st.sampled_from([1, 2, Fraction(1, 2), None])
    return st.lists(entries, min_size=size, max_size=size).filter(any)


def times(oracle, a, b):
    return a and b and oracle.divide(a, oracle.divide((Fraction(not oracle.additive), 1), b))


def best(oracle, terms):
    return max(filter(None, terms), key=oracle.key, default=None)


def as_numbers(oracle, entries):
    return [entry and (oracle.sign * Fraction(entry), 1) for entry in entries]


@given(problems(5), st.data())
def test_combinations_match_brute_force_and_can_be_taken_apart(problem, data):
    oracle, solution = Oracle(*problem), solve(*problem)
    for space, (_, basis) in zip(solution.spectrum, oracle.spectrum(), strict=True):
        coefficients = data.draw(nonzero_vectors(len(basis)))
        combination, alphas = combine(space, coefficients), as_numbers(oracle, coefficients)
        for node, entry in enumerate(combination.vector):
            terms = [times(oracle, a, x[node]) for a, (_, x) in zip(alphas, basis, strict=True)]
            top = best(oracle, terms)
            assert oracle.same(oracle.read(entry.exact), top)
            winner = top and [oracle.same(term, top) for term in terms].index(True)
            assert combination.winners[node] == winner
        check = check_typed_vector(solution, combination.vector)
        assert check.eigenvalue == space.eigenvalue
        assert check.combination.vector == combination.vector


@settings(max_examples=200)
@given(problems(3), st.sampled_from(["exact", "float"]), st.data())
def test_any_vector_is_judged_as_brute_force_judges_it(problem, arithmetic, data):
    oracle = Oracle(*problem)
    typed = data.draw(nonzero_vectors(oracle.size))
    x, nodes = as_numbers(oracle, typed), range(oracle.size)
    image = [
        best(oracle, (times(oracle, (w, 1), x[j]) for (i, j), w in oracle.arcs.items() if i == row))
        for row in nodes
    ]
    failing = [
        [row for row in nodes if not oracle.same(image[row], times(oracle, mean, x[row]))]
        for mean, _ in oracle.spectrum()
    ]
    check = check_vector(problem[0], typed, problem[1], arithmetic=arithmetic)
    assert check.is_eigenvector == ([] in failing)
    assert [each.row for each in check.failing_rows] == ([] if [] in failing else failing[0])


@pytest.mark.parametrize("text", ["1, 1, 1", "(1 1 1)", "[1; 1,0; 2/2]", " (1,1,1)ᵀ "])
def test_all_ones_is_an_eigenvector_of_the_papers_matrix(text):
    assert check_vector(PAPER, text).text() == "An eigenvector for μ = 2: x = 1 · x₁ ⊕ 1 · x₂."


def test_failing_rows_show_both_sides():
    check = check_vector(PAPER, "1, 1/2, 1")
    assert (check.eigenvalue, check.coefficients) == (None, None)
    sides = [(row.node, row.left, row.right) for row in check.failing_rows]
    assert sides == [("1", 1, 2), ("2", 2, 1)]
    assert "In row 1, A⊗x has 1 and μ · x has 2" in check.text()


@pytest.mark.parametrize("size", [2, 3, 4, 5])
def test_a_vector_with_roots_can_be_typed_back_as_it_is_shown(size):
    matrix = [[(j == (i + 1) % size) * (1 + (i == 0)) for j in range(size)] for i in range(size)]
    vector = solve(matrix).basis[0].vector
    for text in vector.text(), ", ".join(entry.exact for entry in vector):
        assert check_vector(matrix, text).coefficients == [1]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "Give 3 entries, not 0"),
        ("1 1", "Give 3 entries, not 2"),
        ("1 x 1", "Entry 2: “x” is not a number"),
        ("1 1 -1", "Entry 3: a weight cannot be negative in max-times"),
        ("inf 1 1", "Entry 1"),
        ("√0 1 1", "positive"),
        ("2^(1/0) 1 1", "Entry 1"),
        ("2^(1/97)*3^(1/89) 1 1", "degree"),
        ("0 . 0", "Every entry"),
        (7, "list or text"),
    ],
)
def test_text_that_is_no_vector_is_explained(text, message):
    with pytest.raises(InputError, match=message):
        check_vector(PAPER, text)


def test_each_node_takes_its_winners_colour():
    space = solve(PAPER).principal
    step = combine(space, [1, 0.75]).step()
    assert step.nodes == {0: 0, 1: 0, 2: 1}
    assert list(step.values.values()) == [1, 1, Fraction(3, 4)]
    assert {space.graph.ends(arc): mark.group for arc, mark in step.arcs.items()} == {
        (0, 1): 0,
        (1, 0): 0,
        (2, 2): 1,
    }
    assert "no eigenvector" in combine(space, [0, None]).step().caption
