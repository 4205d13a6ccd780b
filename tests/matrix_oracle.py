"""Matrix algebra straight from its definitions, on Fractions. None is the zero."""

from fractions import Fraction
from functools import reduce
from itertools import permutations

from hypothesis import strategies as st

TOP = "⊤"
ALGEBRAS = ("max-times", "max-plus", "min-plus")


class Semiring:
    def __init__(self, algebra):
        self.algebra, self.multiplies = algebra, algebra == "max-times"
        self.one = Fraction(self.multiplies)

    def merit(self, a):
        if a is None or a is TOP:
            return (1 if a else -1, 0)
        return (0, -a if self.algebra == "min-plus" else a)

    def best(self, entries):
        return max(entries, key=self.merit, default=None)

    def worst(self, entries):
        return min(entries, key=self.merit, default=TOP)

    def times(self, a, b):
        if a is None or b is None:
            return None
        if a is TOP or b is TOP:
            return TOP
        return a * b if self.multiplies else a + b

    def total(self, factors):
        return reduce(self.times, factors, self.one)

    def under(self, a, b):
        """The greatest x with a⊗x ≤ b."""
        if a is None or b is TOP:
            return TOP
        if a is TOP or b is None:
            return None
        return b / a if self.multiplies else b - a

    def add(self, A, B):
        return [list(map(self.best, zip(a, b, strict=True))) for a, b in zip(A, B, strict=True)]

    def apply(self, A, x):
        return [self.best(map(self.times, row, x)) for row in A]

    def product(self, A, B):
        return [self.apply(transposed(B), row) for row in A]

    def residual(self, A, B):
        return [[self.worst(map(self.under, a, b)) for b in transposed(B)] for a in transposed(A)]

    def power(self, A, k):
        identity = [[self.one if i == j else None for j in range(len(A))] for i in range(len(A))]
        return reduce(self.product, [A] * k, identity)

    def plus(self, A):
        nodes = range(len(A))
        short = reduce(self.add, (self.power(A, k + 1) for k in nodes))
        gaining = [k for k in nodes if self.merit(short[k][k]) > self.merit(self.one)]

        def entry(i, j):
            passes = any(short[i][k] is not None and short[k][j] is not None for k in gaining)
            # A ⊤ may be met on a walk that is longer than any path.
            longer = any(self.times(short[i][k], short[k][j]) is TOP for k in nodes)
            return TOP if passes or longer else short[i][j]

        return [[entry(i, j) for j in nodes] for i in nodes]

    def assignments(self, A):
        return {
            order: self.total(row[column] for row, column in zip(A, order, strict=True))
            for order in permutations(range(len(A)))
        }

    def entries(self, tops=True):
        """Few values, so that many tie."""
        values = [Fraction(each) for each in ("1", "2", "3", "1/2", "1/3", "2/3", "6")]
        if not self.multiplies:
            values += [Fraction(each) for each in (0, -1, -2, -3, -5)]
        return st.sampled_from([*values, *values, *[None] * 8, *[TOP] * tops])

    def draw(self, data, rows, columns, tops=True, close=True):
        """A matrix, which with `close` may hold entries that floats cannot tell apart."""
        entry = self.entries(tops and data.draw(st.booleans()))
        matrix = [[data.draw(entry) for _ in range(columns)] for _ in range(rows)]
        if not (close and data.draw(st.booleans())):
            return matrix
        nudges = st.sampled_from([Fraction(each, 10**30) for each in (0, 0, 1, -1)])
        return [[a if a in (None, TOP) else a + data.draw(nudges) for a in row] for row in matrix]


def transposed(A):
    return [list(column) for column in zip(*A, strict=True)]


def plain(result):
    """A Number, a Vector or a Matrix, as the oracle would give it."""
    if not hasattr(result, "is_zero"):
        return [plain(each) for each in result]
    return None if result.is_zero else TOP if result.is_top else result.fraction
