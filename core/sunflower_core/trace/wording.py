"""The words and signs that differ between the algebras, and phrases for captions."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from sunflower_core.bidi import isolated
from sunflower_core.formulas import (
    Caption,
    Fenced,
    Formula,
    Name,
    Over,
    Root,
    Row,
    maths,
    say,
    separated,
)
from sunflower_core.formulas.templates import Term, as_formula
from sunflower_core.model.algebra import Algebra
from sunflower_core.model.graph import Graph
from sunflower_core.numbers.phrases import equals as equals
from sunflower_core.numbers.phrases import is_rounded as is_rounded
from sunflower_core.numbers.vector import Vector
from sunflower_core.solver.scaling import Rule, Scaling


class Words(NamedTuple):
    product: str
    mean: str
    largest: str
    heaviest: str
    best: str  # the name of ⊕
    times: str  # the sign of ⊗
    over: str  # the sign that undoes it
    one: str

    def say(self, template: str, /, *values: Term, **named: Term) -> Caption:
        """Make a caption in which each of these words is a field, such as `{heaviest}`."""
        return say(template, *values, **self._asdict(), **named)

    def joined(self, factors: Iterable[Term]) -> Caption:
        """Write a product, such as `2 · 1/2` or `3 + (−1)`."""
        first, *later = map(as_formula, factors)
        return Caption(separated([first, *map(unless_negative, later)], f" {self.times} "))

    def quotient(self, top: Term, bottom: Term) -> Formula:
        """Write what undoes a product, such as a fraction or `3 − (−1)`."""
        if self.over == "/":
            return Over(as_formula(top), as_formula(bottom))
        return maths("{} − {}", top, unless_negative(as_formula(bottom)))

    def mean_of(self, total: Term, count: int) -> Formula:
        """Write a mean, such as `∛(4 · 2 · 1)` or `(3 + 5)/2`."""
        if count == 1:
            return as_formula(total)
        if self.over == "/":
            return Root(as_formula(total), count)
        return Over(as_formula(total), as_formula(count))

    def normalised(self, symbol: str = "μ") -> Caption:
        """Name the matrix `A/μ` or `A−μ`."""
        return say("$A{}{}$", self.over, symbol)


_WORDS = {
    Algebra.MAX_TIMES: Words(
        "product", "geometric mean", "largest", "heaviest", "max", "·", "/", "1"
    ),
    Algebra.MAX_PLUS: Words("sum", "mean", "largest", "heaviest", "max", "+", "−", "0"),
    Algebra.MIN_PLUS: Words("sum", "mean", "smallest", "lightest", "min", "+", "−", "0"),
}


def words_for(algebra: Algebra) -> Words:
    return _WORDS[algebra]


def unless_negative(formula: Formula) -> Formula:
    """Bracket a negative number, which cannot follow an operator as it is."""
    return Fenced(formula) if isinstance(formula, Row) and "−" in str(formula)[:2] else formula


def mean_word(graph: Graph) -> str:
    """Say what μ is of a circuit."""
    return words_for(graph.algebra).mean + ("" if graph.tokens is None else " per token")


def less_tokens(graph: Graph, weight: Term, mean: Term, tokens: int | str) -> Caption:
    """Write a weight on its way into A/μ, such as `7 − 2·μ` or `(7/μ²)`."""
    top, base = as_formula(weight), as_formula(mean)
    if tokens == 0:
        return Caption(top)
    if graph.algebra.additive:
        factor = "" if tokens == 1 else f"{tokens}·"
        return say("${} − {}{}$", top, factor, unless_negative(base))
    if tokens != 1:
        base = maths("{}^{}", Fenced(base) if isinstance(base, Row | Over | Root) else base, tokens)
    return Caption(Row((fraction := Over(top, base),), f"({fraction})"))


@lru_cache(maxsize=256)
def vector_name(index: int) -> Caption:
    """Name a basis vector: `x₁` for the first."""
    return say("$x_{}$", index + 1)


@lru_cache(maxsize=1024)
def entry_name(node_name: str) -> Caption:
    """Name an entry of a vector, such as `x(3)`."""
    return say("$x({})$", Name(node_name))


def vector_equals(vector: Vector, longest: int = 16) -> Caption:
    """Write `= (1, 1/2)`, or `≈ (…)` if an entry is shown rounded without saying so itself."""
    unmarked = any(is_rounded(entry) and not entry.is_exact for entry in vector[:longest])
    return say("$≈ {}$" if unmarked else "$= {}$", vector.formula(longest))


def scaling_aim(graph: Graph, vector: Vector, scaling: Scaling) -> Caption:
    """Say what a scaling makes of a vector, such as `the largest entry 1`."""
    words = words_for(graph.algebra)
    if scaling.rule is Rule.WHOLE:
        return Caption("the entries whole numbers, as small as they can be")
    if scaling.rule is Rule.ENTRY:
        return say("$x({}) {}$", name_of(graph, scaling.node), equals(vector[scaling.node]))
    which = words.largest if scaling.rule is Rule.BEST else scaling.rule.value
    return say("the {} entry ${}$", which, words.one)


def name_of(graph: Graph, node: int) -> Name:
    return Name(graph.names[node])


def listed(graph: Graph, nodes: Sequence[int], longest: int = 8) -> str:
    """List nodes, such as `3`, `3 and 5` or `1, 2, 3 and 40 more`."""
    names = [isolated(graph.names[node]) for node in nodes[:longest]]
    if len(nodes) > longest:
        names.append(f"{len(nodes) - longest:,} more")
    return names[0] if len(names) == 1 else f"{', '.join(names[:-1])} and {names[-1]}"


def rows_text(graph: Graph, rows: Sequence[int]) -> str:
    return f"{'row' if len(rows) == 1 else 'rows'} {listed(graph, rows)}"


def node_set(graph: Graph, nodes: Sequence[int], longest: int = 8) -> str:
    names = [isolated(graph.names[node]) for node in nodes[:longest]]
    return "{" + ", ".join(names) + (", …}" if len(nodes) > longest else "}")
