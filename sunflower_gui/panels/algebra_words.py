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
        "Each entry is the best path {way} the circuit in $A/{symbol}$, up to a common factor.",
    ),
    Algebra.MAX_PLUS: PlainWords(
        "times, which add up, and the longest path counts",
        "Bottleneck",
        "Each entry{unit} is the longest path {way} the circuit, less ${symbol}$ for each {step}, "
        "up to a common shift.",
    ),
    Algebra.MIN_PLUS: PlainWords(
        "costs, which add up, and the cheapest path counts",
        "Cheapest circuit",
        "Each entry{unit} is the cheapest path {way} the circuit, less ${symbol}$ for each {step}, "
        "up to a common shift.",
    ),
}
