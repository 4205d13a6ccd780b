"""The answer in two lines, for the command line, the window and notebooks alike."""

from typing import NamedTuple

from sunflower_core.model.graph import Graph
from sunflower_core.numbers.number import Number
from sunflower_core.numbers.phrases import amount_text, equals, route_text
from sunflower_core.plurals import counted
from sunflower_core.solver.eigenspace import Eigenspace

_LONGEST_PRODUCT = 9  # characters


class Headline(NamedTuple):
    """Such as `Paris → Lyon → Paris` and `240 min over 2 arcs: μ = 120`."""

    circuit: str
    figures: str


def headline(space: Eigenspace, index: int = 0, unit: str | None = None) -> Headline:
    """The critical circuit of one basis vector in full, with its own total.

    >>> from sunflower_core import solve
    >>> headline(solve([[None, 1000], [249, None]], "max-plus").principal, unit="min")
    Headline(circuit='1 → 2 → 1', figures='1,249 min over 2 arcs: μ = 624.5')
    """
    item, value = space.basis[index], f"{space.symbol} {equals(space.eigenvalue, grouped=True)}"
    if item.total is None:
        lone = "No circuit" if space.principal else f"No arc enters {item.component[0]}"
        return Headline(lone, value)
    over = counted(len(item.circuit), "arc")
    if space.graph.tokens is not None:
        over += f" with {counted(item.tokens, 'token')}"
    if space.graph.algebra.additive:
        total = amount_text(item.total, unit)
    else:
        total = f"Product {product_text(item.total, space.graph)}"
    return Headline(route_text(item.circuit), f"{total} over {over}: {value}")


def product_text(product: Number, graph: Graph) -> str:
    """A circuit's product, rounded if it is long, and with its gain if the weights are rates."""
    text, gain = amount_text(product), product.value - 1
    if len(text) > _LONGEST_PRODUCT and product.value % 1:
        text = f"≈{product.decimal()}"
    like_rates = graph.written_in_decimals and 5e-5 < abs(gain) < 0.1
    return f"{text} ({gain:+.2%})".replace("(-", "(−") if like_rates else text
