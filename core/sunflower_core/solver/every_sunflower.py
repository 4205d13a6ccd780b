"""Lists every sunflower of a basis vector, lazily.

A sunflower keeps one tight arc in each row that has a value, so that its only circuit lies in the
vector's critical component. The circuits are listed first, and for each the trees that lead into
it. Both searches backtrack.
Invariant: a choice is made only if a search has shown that it can be completed.
Complexity: O(n·m) between one sunflower and the next.
"""

from collections import deque
from collections.abc import Container, Iterator

import numpy as np

from sunflower_core.model.graph import Circuit, Graph, Indices, circuit_arcs, from_smallest
from sunflower_core.numbers.scalars import ROUNDING, Scalar
from sunflower_core.solver.sunflower import Method, Sunflower
from sunflower_core.work import checkpoint

_Links = dict[int, list[int]]


def every_sunflower(
    graph: Graph, mean: Scalar | None, component: Indices, first: Sunflower
) -> Iterator[Sunflower]:
    """Yield `first`, then the others with its circuit, then those of each other circuit."""
    yield first
    if mean is None:
        return
    ahead, behind = _tight_links(graph, mean, first)
    usual: list[int] = first.successors.tolist()

    def around(circuit: Circuit) -> Iterator[Sunflower]:
        for successors in _trees(circuit, ahead, behind, usual):
            yield Sunflower(circuit, np.array(successors, np.int32), first.vector, Method.PATHS)

    alike = around(first.circuit)
    next(alike)
    yield from alike
    for circuit in _circuits(component.tolist(), ahead, behind):
        if circuit != from_smallest(first.circuit):
            yield from around(circuit)


def _tight_links(graph: Graph, mean: Scalar, first: Sunflower) -> tuple[_Links, _Links]:
    """Return each valued node's successors and predecessors along tight arcs, ascending."""
    vector, scalars, valued = first.vector, first.vector.scalars, first.successors >= 0
    arcs = np.flatnonzero(valued[graph.sources] & valued[graph.targets])
    sources, targets, values = graph.sources[arcs], graph.targets[arcs], graph.values[arcs]
    # A subnormal float can be a good deal less than the weight that it stands for.
    weights = graph.algebra.sign * values if graph.algebra.additive else np.log(values + 1e-320)
    with np.errstate(over="ignore", invalid="ignore"):
        costs = mean.log * (1 if graph.tokens is None else graph.tokens[arcs])
        parts = weights, vector.logs[targets], -vector.logs[sources], -costs
        gaps, sizes = sum(parts), sum(map(np.abs, parts))
        # In exact arithmetic floats only clear away the arcs that are far from tight.
        doubt = 1e-6 * (sizes + 1) if scalars.exact else scalars.tolerance + 8 * ROUNDING * sizes
        close = ~(gaps < -doubt)
    pairs = {(row, int(first.successors[row])) for row in np.flatnonzero(valued).tolist()}
    for arc, i, j in np.c_[arcs, sources, targets][close].tolist():
        if (i, j) not in pairs and (
            not scalars.exact
            or scalars.normalised(graph, arc, mean) * vector.scalar(j) == vector.scalar(i)
        ):
            pairs.add((i, j))
    ahead: _Links = {row: [] for row in np.flatnonzero(valued).tolist()}
    behind: _Links = {row: [] for row in ahead}
    for i, j in sorted(pairs):
        ahead[i].append(j)
        behind[j].append(i)
    return ahead, behind


def _circuits(nodes: list[int], ahead: _Links, behind: _Links) -> Iterator[Circuit]:
    """Yield each circuit among ascending `nodes` once, from its smallest node."""
    free = set(nodes)

    def ways_on(node: int, start: int) -> list[int]:
        """List the successors from which free nodes lead back to the start, the last first."""
        checkpoint()
        if len(ahead[node]) == 1 and node != start:
            return ahead[node][:]
        returning = _reaching(start, behind, free)
        return [each for each in reversed(ahead[node]) if each in returning]

    def drop_stranded(gone: list[int]) -> None:
        """Take out the nodes that have lost their last way in or out, as all of a ring do."""
        for node in gone:
            for other in ahead[node] + behind[node]:
                if other in free and any(free.isdisjoint(x[other]) for x in (ahead, behind)):
                    free.remove(other)
                    gone.append(other)

    for start in nodes:
        if start not in free:
            continue
        free.remove(start)
        path, untried = [start], [ways_on(start, start)]
        while untried:
            if not untried[-1]:
                untried.pop()
                if (left := path.pop()) != start:
                    free.add(left)
            elif (node := untried[-1].pop()) == start:
                yield tuple(path)
            else:
                free.remove(node)
                path.append(node)
                untried.append(ways_on(node, start))
        drop_stranded([start])


def _reaching(goal: int, behind: _Links, free: Container[int]) -> set[int]:
    found, waiting = {goal}, [goal]
    while waiting:
        for node in behind[waiting.pop()]:
            if node in free and node not in found:
                found.add(node)
                waiting.append(node)
    return found


def _trees(
    circuit: Circuit, ahead: _Links, behind: _Links, usual: list[int]
) -> Iterator[list[int]]:
    """Yield each way to lead every node into the circuit. The list is changed in place."""
    successors = _nearest_trees(circuit, behind, usual)
    on_circuit = set(circuit)
    rows = [row for row, options in ahead.items() if len(options) > 1 and row not in on_circuit]
    # The rows turn like the wheels of a counter. A row's options are found when it first turns.
    untried: dict[int, tuple[list[int], dict[int, int]]] = {}
    while True:
        yield successors
        for row in reversed(rows):
            if row not in untried:
                checkpoint()
                ways = _ways_round(row, circuit, behind, successors)
                options = (each for each in reversed(ahead[row]) if each != successors[row])
                untried[row] = [each for each in options if each in ways], ways
            if untried[row][0]:
                break
            del untried[row]
        else:
            return
        options_left, ways = untried[row]
        successors[row] = node = options_left.pop()
        while node != row and node not in on_circuit:
            node = successors[node]
        if node == row:  # the new arc has closed a circuit, so later rows must make way
            node = successors[row]
            while node not in on_circuit:
                successors[node] = ways[node]
                node = ways[node]


def _nearest_trees(circuit: Circuit, behind: _Links, usual: list[int]) -> list[int]:
    """Lead every node into the circuit, by its usual arc wherever that gets there."""
    successors = [-1] * len(usual)
    waiting = deque(circuit_arcs(circuit))
    for node, successor in waiting:
        successors[node] = successor
    attached = set[int]()
    while waiting:
        node, successor = waiting.popleft()
        if node in attached:
            continue
        attached.add(node)
        successors[node] = successor
        for row in behind[node]:
            if successors[row] < 0:
                (waiting.appendleft if usual[row] == node else waiting.append)((row, node))
    return successors


def _ways_round(
    row: int, circuit: Circuit, behind: _Links, successors: list[int]
) -> dict[int, int]:
    """Give the next node of each that can reach the circuit without `row`.

    The rows before it must keep their arcs.
    """
    ways, reached = dict(circuit_arcs(circuit)), list(circuit)
    for node in reached:
        for other in behind[node]:
            if other not in ways and (other > row or (other < row and successors[other] == node)):
                ways[other] = node
                reached.append(other)
    return ways
