"""What each algebra means, for someone who came with data and not with the theory."""

from typing import NamedTuple

from sunflower_core.model.algebra import Algebra


class PlainWords(NamedTuple):
    weights: str
    circuit: str  # what a critical circuit is
    entries: str  # of an eigenvector; it has gaps for a unit, a direction and the eigenvalue


PLAIN_WORDS = {
    Algebra.MAX_TIMES: PlainWords(
        "ratios or rates, which multiply along a path",
        "Critical circuit",
        "Scores, up to a factor: each node's best path {way} the circuit, with every weight "
        "divided by {symbol}.",
    ),
    Algebra.MAX_PLUS: PlainWords(
        "times, which add up, and the longest path counts",
        "Bottleneck",
        "Offsets{unit}, up to a shift: each node's longest path {way} the circuit, less {symbol} "
        "for each {step}.",
    ),
    Algebra.MIN_PLUS: PlainWords(
        "costs, which add up, and the cheapest path counts",
        "Cheapest circuit",
        "Costs{unit}, up to a shift: each node's cheapest path {way} the circuit, less {symbol} "
        "for each {step}.",
    ),
}
