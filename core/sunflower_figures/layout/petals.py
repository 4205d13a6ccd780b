"""The sunflower layout: the critical circuit as a ring, and its trees radiating like petals."""

import cmath
import math
from collections.abc import Sequence
from itertools import pairwise

from sunflower_core.solver.sunflower import Sunflower

_GAP = 92.0  # between neighbours on one ring
_STEP = 125.0  # between rings


def petal_points(nodes: Sequence[int], sunflower: Sunflower) -> list[complex]:
    """Places for `nodes`. Those that do not lead into the circuit form an outer ring."""
    shown = set(nodes)
    ring = [node for node in sunflower.circuit if node in shown]
    children: dict[int, list[int]] = {}
    for node in sorted(shown.difference(ring)):
        children.setdefault(int(sunflower.successors[node]), []).append(node)
    levels = [ring]
    while below := [child for node in levels[-1] for child in children.get(node, ())]:
        levels.append(below)
    leaves: dict[int, int] = {}
    for level in reversed(levels):
        for node in level:
            leaves[node] = max(1, sum(leaves[child] for child in children.get(node, ())))
    # Evenly spaced, the circuit looks like a ring; its trees fan out in proportion further out.
    places = _on_ring(ring, 0.0 if len(ring) == 1 else _radius(len(ring), 1.4 * _GAP))
    total = sum(leaves[node] for node in ring)
    sectors = _sectors(ring, leaves, 0.0, math.tau / max(total, 1))
    pull = sum(leaves[n] * places[n] * cmath.rect(1, -sum(sectors[n]) / 2) for n in ring)
    turn = cmath.phase(pull)
    radius = max(map(abs, places.values()), default=0.0)
    for parents, level in pairwise(levels):
        for parent in parents:
            start, end = sectors[parent]
            sectors |= _sectors(
                children.get(parent, []), leaves, start, (end - start) / leaves[parent]
            )
        narrowest = min(sectors[node][1] - sectors[node][0] for node in level)
        # Long petals curl round the ring, or the drawing would be mostly empty.
        curled = len(levels) > 4 and parents is not ring
        radius = max(radius + _STEP * (0.4 if curled else 1), _GAP / narrowest)
        turn += 0.9 * _STEP / radius if curled else 0
        places |= {node: cmath.rect(radius, turn + sum(sectors[node]) / 2) for node in level}
    outside = [node for node in nodes if node not in places]
    places |= _on_ring(outside, max(radius + _STEP, _radius(len(outside), _GAP)))
    return [places[node] for node in nodes]


def _radius(count: int, gap: float) -> float:
    return gap / 2 / math.sin(math.pi / max(count, 2))


def _on_ring(nodes: Sequence[int], radius: float) -> dict[int, complex]:
    first = math.pi if len(nodes) == 2 else -math.pi / 2
    return {
        node: cmath.rect(radius, first + math.tau * k / len(nodes)) for k, node in enumerate(nodes)
    }


def _sectors(
    nodes: Sequence[int], leaves: dict[int, int], start: float, per_leaf: float
) -> dict[int, tuple[float, float]]:
    sectors = {}
    for node in nodes:
        sectors[node] = start, (start := start + per_leaf * leaves[node])
    return sectors
