"""How far rounding may have moved the rates of a table.

Reading a number drops its trailing zeros, so 1.1690 arrives as 1.169. A rate is therefore taken to
have as many decimal places as any other of its order of magnitude.
"""

from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction

from sunflower_core.model.graph import Graph

_MOST_SAMPLED = 2000
_EXACT_BELOW = 100  # a whole rate below this is a peg or an exercise, not a rounded quote


def rounding_shares(graph: Graph, arcs: Sequence[int]) -> list[Fraction]:
    """For each of these rates, half a unit in the last place of its quote, as a share of that."""
    sample = {*range(0, graph.arc_count, 1 + graph.arc_count // _MOST_SAMPLED), *arcs}
    written = {arc: quote for arc in sample if (quote := _quote(graph.weight(arc))) is not None}
    digits: dict[int, list[int]] = {}
    for rate in set(written.values()):
        digits.setdefault(rate.adjusted(), []).append(len(rate.as_tuple().digits))
    every = sorted(count for counts in digits.values() for count in counts)

    def error(rate: Decimal) -> Fraction:
        peers = digits[rate.adjusted()]
        significant = max(peers) if len(peers) > 1 else max(*peers, every[len(every) // 4])
        places = max(0, significant - 1 - rate.adjusted())
        return Fraction(0) if not places and rate < _EXACT_BELOW else Fraction(1, 2 * 10**places)

    return [
        error(written[arc]) / Fraction(written[arc]) if arc in written else Fraction(0)
        for arc in arcs
    ]


def _quote(rate: Fraction) -> Decimal | None:
    """The decimal behind a rate: itself, or its reciprocal for the way back along a pair."""
    for each in (rate, 1 / rate):
        if 1e-300 < each < 1e300 and (decimal := Decimal(repr(float(each)))) == each:
            return decimal.normalize()
    return None
