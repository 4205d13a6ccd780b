"""The paper's construction of a sunflower, followed by check and repair.

Source: Manjegani, Peperko and Shokooh Saljooghi, "Calculating eigenvectors in max-times algebra by
mutation-sunflower method", for the filling. The repair is Sunflower's own.
Invariant of the repair: every attached row leads into the circuit along tight arcs.
Complexity: at most n searches of `ranking.py`, then O(m log m) for the repair.
"""

import heapq
from collections.abc import Iterator, Sequence
from dataclasses import replace

from sunflower_core.model.graph import Circuit, circuit_arcs, from_smallest
from sunflower_core.numbers.scalars import Scalar, multiply
from sunflower_core.solver.stepwise.engine import Paths, StepwiseEngine
from sunflower_core.solver.stepwise.network import ScalarNetwork
from sunflower_core.solver.stepwise.ranking import Budget, CircuitSearch, OverBudget
from sunflower_core.solver.sunflower import Fill, Method, Repair, Sunflower


def by_circuits(
    engine: StepwiseEngine,
    paths: Paths,
    budget: Budget,
    preferred: Sequence[Circuit] = (),
    known: Sequence[Circuit] | None = None,
) -> Sunflower:
    """Fill the rows from ranked circuits, then repair those that hold no heaviest path.

    A `preferred` circuit wins its ties. Where `known` circuits are given, only they are ranked.
    Raises OverBudget if the search needs more work than the budget has.
    """
    network = engine.network
    arcs = {i: engine.arc(i, j) for i, j in circuit_arcs(paths.circuit)}
    empty = _rows_to_fill(paths)
    listed = _rank(engine, paths.circuit, [*preferred, *(known or ())])
    search = CircuitSearch(engine, paths, budget) if empty and known is None else None
    fills = []
    while empty:
        circuit = next((each for each in listed if empty.intersection(each)), None)
        if search is not None:
            found = search.heaviest(empty)
            if not (circuit and found and _product(engine, circuit) == _product(engine, found)):
                circuit = found
            elif empty.intersection(found).difference(circuit):
                search = CircuitSearch(engine, paths, budget)  # `found` may be wanted again
        if circuit is None:
            break
        filled = {i: engine.arc(i, j) for i, j in circuit_arcs(circuit) if i in empty}
        product = network.scalars.number(_product(engine, circuit))
        fills.append(Fill(circuit, product, tuple(filled)))
        arcs |= filled
        empty -= filled.keys()
    repairs = tuple(_repair(network, paths, arcs))
    sunflower = engine.read_off(paths, arcs)
    return replace(sunflower, method=Method.CIRCUITS, fills=tuple(fills), repairs=repairs)


def tied_circuits(
    engine: StepwiseEngine, sunflower: Sunflower, rank: int, budget: Budget, most: int
) -> list[Circuit]:
    """Other circuits that could have stood at this place of the ranking."""
    paths, taken = engine.paths_to(sunflower.circuit), sunflower.fills[rank].circuit
    empty = _rows_to_fill(paths).difference(*(fill.rows for fill in sunflower.fills[:rank]))
    product, ties = _product(engine, taken), list[Circuit]()
    try:
        search = CircuitSearch(engine, paths, budget)
        while len(ties) < most and (circuit := search.heaviest(empty)):
            if _product(engine, circuit) != product:
                break
            if from_smallest(circuit) != from_smallest(taken):
                ties.append(circuit)
    except OverBudget:
        pass
    return ties


def _rows_to_fill(paths: Paths) -> set[int]:
    return {row for row, value in enumerate(paths.values) if value}.difference(paths.circuit)


def _product(engine: StepwiseEngine, circuit: Circuit) -> Scalar:
    arcs = (engine.arc(*ends) for ends in circuit_arcs(circuit))
    return multiply([engine.normalised[arc] for arc in arcs])


def _rank(engine: StepwiseEngine, critical: Circuit, circuits: list[Circuit]) -> list[Circuit]:
    """Step 3 on a given list. Ties keep the list's order."""
    wanted = [
        circuit
        for circuit in circuits
        if len(circuit) > 1
        and set(critical).intersection(circuit)
        and _product(engine, circuit) < engine.network.scalars.one
    ]
    return sorted(wanted, key=lambda circuit: _product(engine, circuit), reverse=True)


def _repair(network: ScalarNetwork, paths: Paths, arcs: dict[int, int]) -> Iterator[Repair]:
    """Change `arcs` until every row leads into the circuit along tight arcs."""
    attached, fresh = set(paths.circuit), list(paths.circuit)
    offers: list[tuple[bool, int, int]] = []
    while fresh or offers:
        if fresh:
            for arc in network.arcs_in[fresh.pop()]:
                row = network.sources[arc]
                if row in attached or arc not in paths.tight[row]:
                    continue
                if arcs.get(row) == arc:
                    attached.add(row)
                    fresh.append(row)
                else:  # rows whose own arc is tight are changed last
                    heapq.heappush(offers, (arcs.get(row) in paths.tight[row], row, arc))
            continue
        _, row, arc = heapq.heappop(offers)
        if row not in attached:
            old = network.targets[arcs[row]] if row in arcs else None
            arcs[row] = arc
            attached.add(row)
            fresh.append(row)
            yield Repair(row, old, network.targets[arc])
