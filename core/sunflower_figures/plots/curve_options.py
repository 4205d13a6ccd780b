"""Reads the Curve view's options, and finds the sweep that they ask for."""

import re
from collections.abc import Iterator

import numpy as np

from sunflower_core.analysis.sweep import Sweep, sweep_arcs
from sunflower_core.answers.durations import in_minutes
from sunflower_core.errors import InputError
from sunflower_core.model.graph import Graph, Pair
from sunflower_core.numbers.arithmetic import Arithmetic
from sunflower_core.numbers.number import Number
from sunflower_figures.request import FigureRequest

_RANGE = "LOW:HIGH, such as 0:14, or LOW..HIGH for clock times"


def requested_sweep(request: FigureRequest) -> Sweep:
    """Sweep the arcs of `vary` over `range`. By default, an arc of the first critical circuit.

    A Sweep that is given as the result is taken as it is, unless the graph has moved on from it.
    """
    graph, given = request.graph, request.result
    if isinstance(given, Sweep) and still_holds(given, graph):
        return given
    arcs, pairs = list[int](), list[Pair]()
    index = {name: node for node, name in enumerate(graph.names)}
    for text in request.repeated("vary"):
        pair, numbers = _named_arcs(graph, index, text)
        arcs += numbers
        pairs.append(pair)
    if not pairs:
        if not graph.arc_count:
            raise InputError("There is no arc whose weight could move. Draw one, or name a pair.")
        arcs = list(request.solution.basis[0].arcs[:1]) or [0]
    floats = request.solved is not None and not request.space.scalars.exact
    arithmetic = Arithmetic.FLOAT if floats else Arithmetic.AUTO
    low, high = _bounds(request.option("range"), graph)
    return sweep_arcs(graph, arcs, pairs, low, high, arithmetic)


def still_holds(sweep: Sweep, graph: Graph) -> bool:
    """Tell whether a graph differs from the one that was swept in the varied arcs alone."""
    swept = sweep.graph
    if (swept.algebra, swept.clock) != (graph.algebra, graph.clock):
        return False
    if swept.names is not graph.names and tuple(swept.names) != tuple(graph.names):
        return False
    fixed = np.ones(swept.arc_count, bool)
    fixed[list(sweep.varied)] = False
    shape = "offsets", "targets", "tokens"
    if not all(np.array_equal(getattr(swept, name), getattr(graph, name)) for name in shape):
        return False
    exact = [np.full(len(fixed), None) if x.exact is None else x.exact for x in (swept, graph)]
    return np.array_equal(swept.values[fixed], graph.values[fixed]) and np.array_equal(
        exact[0][fixed], exact[1][fixed]
    )


def present_weight(sweep: Sweep, graph: Graph) -> Number | None:
    """Give the weight that the varied arcs have in a graph, if they are all there and share one."""
    if graph.arc_count != sweep.graph.arc_count or (graph is sweep.graph and sweep.added):
        return None
    weights = {graph.weight(arc) for arc in sweep.varied}
    return sweep.scalars.number(sweep.scalars.of(weights.pop())) if len(weights) == 1 else None


def vary_text(graph: Graph, ends: Pair, arc: int | None = None) -> str:
    """Write an arc as `vary` takes it. One of several that are parallel gets its place too."""
    parallel = graph.arcs_between(*ends)
    place = f",{arc - parallel.start + 1}" if arc is not None and len(parallel) > 1 else ""
    return "→".join(graph.names[node] for node in ends) + place


def _named_arcs(graph: Graph, index: dict[str, int], text: str) -> tuple[Pair, range]:
    """Read FROM,TO, or FROM,TO,K for the K-th of parallel arcs."""
    for pair in _pairs(text, index):
        return pair, graph.arcs_between(*pair)
    ends, _, place = text.rpartition(",")
    for pair in _pairs(ends, index) if re.fullmatch(r" *[0-9]{1,9} *", place) else ():
        parallel = graph.arcs_between(*pair)
        if not 1 <= int(place) <= len(parallel):
            raise InputError(f"There is no arc number {int(place)} on {graph.path_text(pair)}.")
        return pair, parallel[int(place) - 1 : int(place)]
    names = [name.strip() for name in re.split(",|→|->", text)]
    if len(names) == 2:
        missing = next(name for name in names if name not in index)
        raise InputError(f"There is no node “{missing}”, in the arc “{text}”.")
    raise InputError(f"An arc to vary is two names, as in FROM,TO. “{text}” is not.")


def _pairs(text: str, index: dict[str, int]) -> Iterator[Pair]:
    """Try each arrow and then each comma, since a name may hold one."""
    for mark in (*re.finditer("→|->", text), *re.finditer(",", text)):
        tail, head = text[: mark.start()].strip(), text[mark.end() :].strip()
        if tail in index and head in index:
            yield index[tail], index[head]


def _bounds(text: str | None, graph: Graph) -> tuple[str | None, str | None]:
    """Either end may be left out."""
    ends = ["", ""] if text is None else text.split(".." if ".." in text else ":")
    if len(ends) != 2:
        raise InputError(f"A range is {_RANGE}. “{text}” is not.")
    low, high = (in_minutes(end, graph).strip() or None for end in ends)
    return low, high
