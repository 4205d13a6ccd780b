"""The words and signs that differ between the algebras, and phrases for captions."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from sunflower_core.model.algebra import Algebra
from sunflower_core.model.graph import Graph
from sunflower_core.numbers.number import Number
from sunflower_core.numbers.phrases import equals as equals
from sunflower_core.numbers.phrases import is_rounded as is_rounded

_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


class Words(NamedTuple):
    product: str
    mean: str
    largest: str
    heaviest: str
    best: str  # the name of ⊕
    times: str  # the sign of ⊗
    over: str  # the sign that undoes it
    one: str

    def joined(self, numbers: Iterable[Number | str]) -> str:
        """Such as `2 · 1/2` or `3 + (−1)`."""
        texts = list(map(str, numbers))
        later = [f"({text})" if "−" in text[:2] else text for text in texts[1:]]
        return f" {self.times} ".join([*texts[:1], *later])


_WORDS = {
    Algebra.MAX_TIMES: Words(
        "product", "geometric mean", "largest", "heaviest", "max", "·", "/", "1"
    ),
    Algebra.MAX_PLUS: Words("sum", "mean", "largest", "heaviest", "max", "+", "−", "0"),
    Algebra.MIN_PLUS: Words("sum", "mean", "smallest", "lightest", "min", "+", "−", "0"),
}


def words_for(algebra: Algebra) -> Words:
    return _WORDS[algebra]


def mean_word(graph: Graph) -> str:
    """What μ is of a circuit."""
    return words_for(graph.algebra).mean + ("" if graph.tokens is None else " per token")


def less_tokens(graph: Graph, weight: Number | str, symbol: str, tokens: int | str) -> str:
    """A weight on its way into A/μ, such as `7 − 2·μ` or `(7/μ^2)`."""
    if tokens == 0:
        return str(weight)
    if graph.algebra.additive:
        return f"{weight} − {'' if tokens == 1 else f'{tokens}·'}{symbol}"
    top = f"({weight})" if "/" in str(weight) else weight
    return f"({top}/{symbol}{'' if tokens == 1 else f'^{tokens}'})"


def vector_name(index: int) -> str:
    return "x" + str(index + 1).translate(_SUBSCRIPTS)


def listed(graph: Graph, nodes: Sequence[int], longest: int = 8) -> str:
    """Such as `3`, `3 and 5` or `1, 2, 3 and 40 more`."""
    names = [graph.names[node] for node in nodes[:longest]]
    if len(nodes) > longest:
        names.append(f"{len(nodes) - longest:,} more")
    return names[0] if len(names) == 1 else f"{', '.join(names[:-1])} and {names[-1]}"


def rows_text(graph: Graph, rows: Sequence[int]) -> str:
    return f"{'row' if len(rows) == 1 else 'rows'} {listed(graph, rows)}"


def node_set(graph: Graph, nodes: Sequence[int], longest: int = 8) -> str:
    names = [graph.names[node] for node in nodes[:longest]]
    return "{" + ", ".join(names) + (", …}" if len(nodes) > longest else "}")
