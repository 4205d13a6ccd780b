"""The part of the reduced graph that a picture has room for."""

from collections.abc import Sequence
from typing import NamedTuple

from sunflower_core.model.graph import Pair
from sunflower_core.solver.node_classes import NodeClass
from sunflower_core.work import checkpoint

MOST_CLASSES = 24


class Reduced(NamedTuple):
    """Arcs go by the places of their ends in `shown`, which lists classes in their order."""

    shown: list[int]
    arcs: list[Pair]
    indirect: frozenset[Pair]  # they stand for a way through classes that are left out
    thinned: bool  # whether arcs that follow from others are left out


def reduced_graph(classes: Sequence[NodeClass]) -> Reduced:
    """Keep the classes that matter most, and which of them reaches which."""
    shown = sorted(_most_telling(classes))
    places = {index: place for place, index in enumerate(shown)}
    nearest = [0] * len(classes)  # for each class, a bit for each shown one that it comes to first
    for index in reversed(range(len(classes))):
        checkpoint()
        for later in classes[index].successors:
            nearest[index] |= 1 << places[later] if later in places else nearest[later]
    heads = [[h for h in range(len(shown)) if nearest[index] >> h & 1] for index in shown]
    beyond = [set[int]() for _ in shown]  # what each reaches by two arcs or more
    for tail in reversed(range(len(shown))):
        beyond[tail] = {far for head in heads[tail] for far in (*heads[head], *beyond[head])}
    arcs = [(tail, head) for tail in range(len(shown)) for head in heads[tail]]
    needed = [(tail, head) for tail, head in arcs if head not in beyond[tail]]
    thinned = len(arcs) > max(10, 1.5 * len(shown)) and len(needed) < len(arcs)
    arcs = needed if thinned else arcs
    indirect = {arc for arc in arcs if shown[arc[1]] not in classes[shown[arc[0]]].successors}
    return Reduced(shown, arcs, frozenset(indirect), thinned)


def _most_telling(classes: Sequence[NodeClass]) -> list[int]:
    """Those with circuits first: the best mean, then the others that give eigenvalues, by size.
    Whatever outdoes a class comes before it."""
    scalars = [each.mean.scalar for each in classes]
    logs = [float("-inf") if scalar is None else scalar.log for scalar in scalars]
    best = max(logs)

    def merit(index: int) -> tuple[bool, bool, bool, int, float]:
        each, circuit = classes[index], scalars[index] is not None
        return circuit, logs[index] == best, each.spectral, len(each.members), logs[index]

    return sorted(range(len(classes)), key=merit, reverse=True)[:MOST_CLASSES]
