"""The answer in a few words, for the command line, the window and notebooks alike."""

from typing import NamedTuple

from sunflower_core.bidi import isolated
from sunflower_core.formulas import Caption, say
from sunflower_core.formulas.templates import numeral
from sunflower_core.model.graph import Graph
from sunflower_core.numbers.number import Number
from sunflower_core.numbers.phrases import amount, equals, route_text
from sunflower_core.plurals import counted
from sunflower_core.solver.eigenspace import Eigenspace

_LONGEST_PRODUCT = 9  # characters


class Headline(NamedTuple):
    """Such as `μ = 120`, `Paris → Lyon → Paris` and `240 min over 2 arcs`."""

    eigenvalue: str
    circuit: str
    total: str  # empty where there is no circuit

    def lines(self) -> tuple[str, str]:
        """Put it on two lines, for a terminal."""
        return self.circuit, f"{self.total}: {self.eigenvalue}".removeprefix(": ")


def headline(space: Eigenspace, index: int = 0, unit: str | None = None) -> Headline:
    """Give the eigenvalue, and the critical circuit of one basis vector with its own total.

    >>> from sunflower_core import solve
    >>> headline(solve([[None, 1000], [249, None]], "max-plus").principal, unit="min")
    Headline(eigenvalue='μ = 624.5', circuit='1 → 2 → 1', total='1,249 min over 2 arcs')
    """
    item = space.basis[index]
    value = say("${} {}$", space.symbol, equals(space.eigenvalue, grouped=True))
    if item.total is None:
        lone = "No circuit" if space.principal else f"No arc enters {isolated(item.component[0])}"
        return Headline(value, lone, "")
    over = counted(len(item.circuit), "arc")
    if space.graph.tokens is not None:
        over += f" with {counted(item.tokens, 'token')}"
    if space.graph.algebra.additive:
        total = amount(item.total, unit)
    else:
        total = "Product " + product_text(item.total, space.graph)
    return Headline(value, route_text(item.circuit), say("{} over {}", total, over))


def product_text(product: Number, graph: Graph) -> Caption:
    """Write a circuit's product, rounded if it is long, with its gain if the weights are rates."""
    text, gain = amount(product), product.value - 1
    if len(text) > _LONGEST_PRODUCT and product.value % 1:
        text = Caption(numeral(f"≈{product.decimal()}"))
    like_rates = graph.written_in_decimals and 5e-5 < abs(gain) < 0.1
    return text + f" ({gain:+.2%})".replace("(-", "(−") if like_rates else text
