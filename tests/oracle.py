"""Brute force on Fractions, sharing nothing with the package.

A number is a pair (r, k). In max-times it stands for r^(1/k); in the additive algebras for r/k,
with min-plus negated so that larger is always better.
"""

import math
import re
from fractions import Fraction
from functools import cache, cmp_to_key
from itertools import pairwise, permutations, product

from hypothesis import strategies as st

ALGEBRAS = ["max-times", "max-plus", "min-plus"]


@st.composite
def problems(draw, largest=6):
    """(matrix, algebra), with few distinct weights so that ties abound, and often reducible."""
    algebra = draw(st.sampled_from(ALGEBRAS))
    size = draw(st.integers(1, largest))
    pool = [1, 2, 3, 4, 6, Fraction(1, 2), Fraction(2, 3)]
    pool += [] if algebra == "max-times" else [0, -1, -2]
    weights = draw(st.lists(st.sampled_from(pool), min_size=1, max_size=5))
    cell = st.sampled_from(weights + [None] * draw(st.integers(0, 8)))
    return [[draw(cell) for _ in range(size)] for _ in range(size)], algebra


class Oracle:
    def __init__(self, matrix, algebra):
        self.size, self.additive = len(matrix), algebra != "max-times"
        self.sign = -1 if algebra == "min-plus" else 1
        self.arcs = {
            (i, j): self.sign * Fraction(weight)
            for i, row in enumerate(matrix)
            for j, weight in enumerate(row)
            if weight is not None and (self.additive or weight != 0)
        }
        self.paths = [
            path
            for length in range(1, self.size + 1)
            for path in permutations(range(self.size), length)
            if all(step in self.arcs for step in pairwise(path))
        ]
        self.circuits = [p for p in self.paths if p[0] == min(p) and (p[-1], p[0]) in self.arcs]
        self.reaches = {(path[0], path[-1]) for path in self.paths}
        self.key = cmp_to_key(self.compare)
        self.weight = cache(self.weight)

    def raised(self, value, power):
        return value * power if self.additive else value**power

    def weight(self, path):
        weights = [self.arcs[step] for step in pairwise(path)]
        return Fraction(sum(weights) if self.additive else math.prod(weights))

    def compare(self, a, b):
        left, right = self.raised(a[0], b[1]), self.raised(b[0], a[1])
        return (left > right) - (left < right)

    def divide(self, a, b):
        left, right = self.raised(a[0], b[1]), self.raised(b[0], a[1])
        return (left - right if self.additive else left / right), a[1] * b[1]

    def mean(self, circuit):
        return self.weight((*circuit, circuit[0])), len(circuit)

    def normalised(self, path, mean):
        return self.divide((self.weight(path), 1), (self.raised(mean[0], len(path) - 1), mean[1]))

    def best_mean(self, circuits):
        return max(map(self.mean, circuits), key=self.key, default=None)

    def cycle_time(self, node):
        return self.best_mean(c for c in self.circuits if (node, c[0]) in self.reaches)

    def heaviest(self, source, target, mean):
        ways = (p for p in self.paths if (p[0], p[-1]) == (source, target))
        return max((self.normalised(path, mean) for path in ways), key=self.key, default=None)

    def spectrum(self):
        """[(eigenvalue, [(component, vector)])], best first, with None for the algebra's zero."""
        upstream = [
            self.best_mean(c for c in self.circuits if (c[0], node) in self.reaches)
            for node in range(self.size)
        ]
        spectral = [c for c in self.circuits if self.same(self.mean(c), upstream[c[0]])]
        spaces = []
        while spectral:
            mean = self.best_mean(spectral)
            critical = [c for c in spectral if self.same(self.mean(c), mean)]
            spectral = [c for c in spectral if not self.same(self.mean(c), mean)]
            spaces.append((mean, [(c, self.vector(c[0], mean)) for c in merged(critical)]))
        unit = (Fraction(0 if self.additive else 1), 1)
        sources = [j for j in range(self.size) if all(target != j for _, target in self.arcs)]
        if sources:
            basis = [([j], [unit if i == j else None for i in range(self.size)]) for j in sources]
            spaces.append((None, basis))
        return spaces

    def vector(self, node, mean):
        column = [self.heaviest(i, node, mean) for i in range(self.size)]
        top = max(filter(None, column), key=self.key)
        return [entry and self.divide(entry, top) for entry in column]

    def same(self, a, b):
        return a is b if a is None or b is None else self.compare(a, b) == 0

    def read(self, exact):
        """The number that an exact string spells."""
        if exact is None or (exact == "0" and not self.additive):
            return None
        if self.additive:
            return self.sign * Fraction(exact), 1
        factors = [re.fullmatch(r"([\d/]+)(?:\^\(([\d/]+)\))?", f) for f in exact.split("*")]
        powers = [(Fraction(f[1]), Fraction(f[2] or 1)) for f in factors]
        degree = math.lcm(*(power.denominator for _, power in powers))
        return math.prod(base ** int(power * degree) for base, power in powers), degree

    def as_float(self, number):
        if number is None:
            return None if self.additive else 0.0
        value, degree = number
        if self.additive:
            return self.sign * float(value / degree)
        return math.exp((math.log(value.numerator) - math.log(value.denominator)) / degree)


@st.composite
def event_graphs(draw, largest=5, algebras=ALGEBRAS, live=True):
    """(size, [(source, target, weight, tokens)], algebra), with parallel arcs and many ties."""
    algebra, size = draw(st.sampled_from(algebras)), draw(st.integers(1, largest))
    pool = [1, 2, 3, 4, 8, Fraction(1, 2), Fraction(2, 3)]
    pool += [] if algebra == "max-times" else [0, -1, -2]
    node, tokens = st.integers(0, size - 1), st.sampled_from([0, 0, 1, 1, 2, 3, 7])
    arc = st.tuples(node, node, st.sampled_from(pool), tokens)
    arcs = draw(st.lists(arc, min_size=size - 1, max_size=3 * size))
    if live:  # arcs with no token only go forwards in some order
        order = draw(st.permutations(range(size)))
        arcs = [(i, j, w, t or int(order[i] >= order[j])) for i, j, w, t in arcs]
    return size, sorted(arcs, key=lambda arc: arc[:2]), algebra


class TokenOracle(Oracle):
    """Tries every choice among parallel arcs. Where a circuit has several, the best mean counts."""

    def __init__(self, size, arcs, algebra):
        pairs = {arc[:2] for arc in arcs}
        pattern = [[1 if (i, j) in pairs else None for j in range(size)] for i in range(size)]
        super().__init__(pattern, algebra)
        self.parallel = {
            pair: [(self.sign * Fraction(w), t) for i, j, w, t in arcs if (i, j) == pair]
            for pair in pairs
        }
        self.ways = cache(self.ways)

    def ways(self, path):
        """(weight, tokens) of each way along these nodes."""
        combine = sum if self.additive else math.prod
        return [
            (Fraction(combine(w for w, _ in arcs)), sum(t for _, t in arcs))
            for arcs in product(*(self.parallel[step] for step in pairwise(path)))
        ]

    def mean(self, circuit):
        return max(self.ways((*circuit, circuit[0])), key=self.key)

    def less(self, weight, tokens, mean):
        return self.divide((weight, 1), (self.raised(mean[0], tokens), mean[1]))

    def normalised(self, path, mean):
        return max((self.less(*way, mean) for way in self.ways(path)), key=self.key)


def merged(circuits):
    groups = []
    for circuit in circuits:
        touching = [group for group in groups if group & set(circuit)]
        groups = [group for group in groups if group not in touching]
        groups.append(set(circuit).union(*touching))
    return sorted(map(sorted, groups))
