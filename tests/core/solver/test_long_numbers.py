"""Exact numbers stay within bounds and are freed, and many tokens do not blur float ties."""

import gc
import math
import random
import sys
from fractions import Fraction

import gmpy2
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from graphs import event_graph
from sunflower_core import InputError, kleene_star, schedule, solve, sweep
from sunflower_core.numbers.limits import TooLong, raised
from sunflower_core.numbers.scalars import Radical
from sunflower_core.solver import engine
from sunflower_figures import draw


def chain(size, tokens, weight=2, mean="1.0834", backwards=False):
    arcs = [(k, k + 1) if backwards else (k + 1, k) for k in range(size)]
    return [(0, 0, mean, 1), *((*ends, weight, tokens) for ends in arcs)]


TOO_LONG = {
    "one power": (2, [(0, 0, 10**20, 1), (1, 0, 2, 2**31 - 1)]),
    "a power of a root": (2, [(0, 0, 10**20 + 1, 2), (1, 0, 2, 2**31 - 1)]),
    "a chain of tokens": (1001, chain(1000, 300)),
    "the chain of the spectrum": (1001, chain(1000, 300, backwards=True)),
    "long weights": (3001, chain(3000, 1, "1.2345e-300", "7.654321e300")),
    "a ring of equal loops": (
        1000,
        [a for k in range(1000) for a in [(k, k, "1.0834", 1), (k, (k + 1) % 1000, 2, 300)]],
    ),
}


@pytest.mark.parametrize("name", TOO_LONG)
def test_long_numbers_are_never_made(name):
    graph = event_graph(*TOO_LONG[name], "max-times")
    assert solve(graph, method="paths").arithmetic == "float"
    with pytest.raises(InputError, match=r'digits.*arithmetic="float"'):
        solve(graph, arithmetic="exact")


def test_a_range_is_chosen_without_writing_its_ends_out():
    graph = event_graph(*TOO_LONG["one power"], "max-times")
    curve = sweep(graph, [("1", "2")])
    assert [each.circuit for each in curve.pieces] == [["1"], ["1", "2"]]
    assert curve.at(5).value == pytest.approx(1e20)
    with pytest.raises(InputError, match="too large to draw"):
        draw(curve).svg()


def test_sums_of_many_long_fractions_are_bounded_too():
    arcs = [(k, (k + 1) % 900, Fraction(10**900, 10**900 + k), 1) for k in range(900)]
    with pytest.raises(TooLong):
        solve(event_graph(900, arcs), arithmetic="exact")


def test_short_paths_stay_exact_where_long_ones_would_not():
    star = [(0, 0, "1.0834", 1), *((k, 0, 2, 300) for k in range(1, 1001))]
    assert solve(event_graph(1001, star, "max-times"), method="paths").arithmetic == "exact"


def test_a_poor_first_policy_is_never_valued_exactly():
    arcs = [(0, 0, "1e-300", 1), (0, 1, "1e-301", 1), (1, 1, 1, 1), (1, 0, "1e-300", 1)]
    arcs.append((2, 0, 2, 10**6))
    assert solve(event_graph(3, arcs, "max-times"), arithmetic="exact").eigenvalue == 1


def test_the_whole_star_is_refused_where_one_column_fits():
    graph = event_graph(201, chain(200, 100), "max-times")
    assert solve(graph, method="paths").arithmetic == "exact"
    with pytest.raises(InputError, match="too many digits"):
        kleene_star(graph)


def test_a_power_is_refused_before_it_is_taken():
    with pytest.raises(TooLong, match=r"10\^"):
        Radical.of(gmpy2.mpq(3, 2)) ** 10**400
    for base in (1, -1, Fraction(2, 3)):
        assert [raised(gmpy2.mpq(base), k) for k in range(-3, 4)] == [
            Fraction(base) ** k for k in range(-3, 4)
        ]
    assert raised(gmpy2.mpq(-1), 10**30 + 1) == -1


def test_solving_keeps_no_memory():
    pick = random.Random(1).randint
    matrix = [[pick(1, 99) for _ in range(12)] for _ in range(12)]
    line = event_graph(3, [(0, 1, 5, 1), (1, 0, 2, 2), (1, 2, 1, 0)])

    def blocks_after(rounds):
        for _ in range(rounds):
            result = solve(matrix)
            result.as_dict()
            [(str(x), x.latex(), x.fraction) for x in result.basis[0].vector]
            schedule(line).as_dict()
        gc.collect()
        sys._clear_type_cache()  # which keeps the names of attributes
        return sys.getallocatedblocks()

    before = blocks_after(30)
    assert blocks_after(60) - before < 120


@pytest.fixture(params=[False, True], ids=["stepwise", "compiled"])
def either_engine(request, monkeypatch):
    monkeypatch.setattr(engine, "worth_compiling", lambda graph: request.param)


def test_many_tokens_part_means_that_are_close(either_engine):
    graph = event_graph(2, [(0, 0, 3, 93236), (1, 1, 10, 195413)], "max-times")
    result = solve(graph)
    assert result.arithmetic == "float"
    assert [[item.component for item in each.basis] for each in result.spectrum] == [
        [["2"]],
        [["1"]],
    ]


def test_many_tokens_keep_true_ties():
    arcs = [(0, 1, 10, 1), (1, 0, "0.1", 1), (2, 2, 1, 10**9)]
    assert len(solve(event_graph(3, arcs, "max-times")).basis) == 2


@pytest.mark.parametrize("algebra", ["max-times", "max-plus", "min-plus"])
def test_near_ties_with_many_tokens_verify(either_engine, algebra):
    @settings(max_examples=80)
    @given(st.randoms(use_true_random=False))
    def check(chance):
        size, mean = chance.randint(2, 5), chance.choice([1e-5, 3e-7])
        arcs = []
        for _ in range(chance.randint(2, 9)):
            tokens = chance.choice([1, 3, 1000, 93236, 195413, 10**7])
            log = tokens * (mean + chance.choice([0, 1, -1]) * 10 ** chance.uniform(-15, -9))
            weight = repr(math.exp(log) if algebra == "max-times" else log)
            arcs.append((chance.randrange(size), chance.randrange(size), weight, tokens))
        result = solve(event_graph(size, arcs, algebra), method="paths", arithmetic="float")
        for space in result.spectrum:
            assert list(space.basis)  # each is verified as it is made

    check()
