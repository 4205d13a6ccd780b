"""Places the boxes of an acyclic graph in layers, so that every arc runs onwards.

After Sugiyama, Tagawa and Toda (1981): a long arc gets a waypoint in each layer that it passes, the
layers are sorted by their neighbours' places, and then each box moves towards its neighbours.
"""

from collections.abc import Sequence
from itertools import accumulate, combinations, pairwise
from statistics import fmean
from typing import NamedTuple

from sunflower_core.model.graph import Pair

_SWEEPS = 8
_WAYPOINT = 4.0  # its breadth


class Layered(NamedTuple):
    """Along a layer is x, and from layer to layer is y."""

    centres: list[complex]
    routes: list[
        list[complex]
    ]  # for each arc, where it enters and leaves the layers that it passes
    depths: list[float]  # half the depth of each box's layer


def in_layers(sizes: Sequence[complex], arcs: Sequence[Pair], gap: complex) -> Layered:
    """Lay out boxes of these sizes. Every arc must lead to a later box."""
    levels = _levels(len(sizes), arcs)
    breadths, chains = [size.real for size in sizes], []
    for tail, head in arcs:
        passed = range(levels[tail] + 1, levels[head])
        chains.append([tail, *range(len(levels), len(levels) + len(passed)), head])
        levels += passed
        breadths += [_WAYPOINT] * len(passed)
    links = [link for chain in chains for link in pairwise(chain)]
    layers = [[k for k, level in enumerate(levels) if level == y] for y in range(max(levels) + 1)]
    xs = _spread(_sorted(layers, links), links, breadths, gap.real)
    halves = [max(sizes[k].imag for k in layer if k < len(sizes)) / 2 for layer in layers]
    ys = list(accumulate((a + gap.imag + b for a, b in pairwise(halves)), initial=0.0))
    routes = [
        [
            complex(xs[k], ys[levels[k]] + side * halves[levels[k]])
            for k in chain[1:-1]
            for side in (-1, 1)
        ]
        for chain in chains
    ]
    boxes = range(len(sizes))
    return Layered(
        [complex(xs[k], ys[levels[k]]) for k in boxes], routes, [halves[levels[k]] for k in boxes]
    )


def _levels(count: int, arcs: Sequence[Pair]) -> list[int]:
    """Each box as early as it can be, but one that nothing leads to, just before where it leads."""
    levels = [0] * count
    for tail, head in sorted(arcs):
        levels[head] = max(levels[head], levels[tail] + 1)
    for box in {tail for tail, _ in arcs} - {head for _, head in arcs}:
        levels[box] = min(levels[head] for tail, head in arcs if tail == box) - 1
    return levels


def _neighbours(links: Sequence[Pair], count: int) -> tuple[list[list[int]], list[list[int]]]:
    before: list[list[int]] = [[] for _ in range(count)]
    after: list[list[int]] = [[] for _ in range(count)]
    for tail, head in links:
        before[head].append(tail)
        after[tail].append(head)
    return before, after


def _sorted(layers: list[list[int]], links: Sequence[Pair]) -> list[list[int]]:
    """Return the order with the fewest crossings that a few sweeps find."""
    sides = _neighbours(links, sum(map(len, layers)))
    places = {k: (place + 0.5) / len(layer) for layer in layers for place, k in enumerate(layer)}

    def crossings() -> int:
        between = ([(places[k], places[j]) for k in layer for j in sides[1][k]] for layer in layers)
        return sum((a - c) * (b - d) < 0 for x in between for (a, b), (c, d) in combinations(x, 2))

    best = crossings(), [list(layer) for layer in layers]
    for sweep in range(_SWEEPS if best[0] else 0):
        for layer in layers[:: -1 if sweep % 2 else 1]:
            wishes = {k: fmean(map(places.__getitem__, sides[sweep % 2][k] or [k])) for k in layer}
            layer.sort(key=wishes.__getitem__)
            places |= {k: (place + 0.5) / len(layer) for place, k in enumerate(layer)}
        if (count := crossings()) < best[0]:
            best = count, [list(layer) for layer in layers]
    return best[1]


def _spread(
    layers: list[list[int]], links: Sequence[Pair], breadths: Sequence[float], gap: float
) -> list[float]:
    before, after = _neighbours(links, len(breadths))
    xs = [0.0] * len(breadths)
    for sweep in range(3 * _SWEEPS):
        for layer in layers[:: -1 if sweep % 2 else 1]:
            wishes = [fmean(map(xs.__getitem__, [*before[k], *after[k]] or [k])) for k in layer]
            steps = ((breadths[a] + breadths[b]) / 2 + gap for a, b in pairwise(layer))
            for k, x in zip(layer, apart(wishes, [*accumulate(steps, initial=0.0)]), strict=True):
                xs[k] = x
    return xs


def apart(wishes: Sequence[float], packed: Sequence[float]) -> list[float]:
    """Return the places nearest to the wishes that are no closer than the packed ones.

    Neighbours that would be too close move as one run, to the mean of their wishes.
    """
    runs: list[list[float]] = []
    for wish, offset in zip(wishes, packed, strict=True):
        runs.append([wish - offset])
        while runs[1:] and fmean(runs[-2]) > fmean(runs[-1]):
            runs[-2:] = [runs[-2] + runs[-1]]
    shifts = (fmean(run) for run in runs for _ in run)
    return [shift + offset for shift, offset in zip(shifts, packed, strict=True)]
