"""From entries as a file or a caller gave them to a valid graph in an algebra."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import NoReturn

import numpy as np
from numpy.typing import NDArray

from sunflower_core.errors import Advice, InputError, Remedy
from sunflower_core.model.algebra import Algebra
from sunflower_core.model.graph import Floats, Graph, Indices
from sunflower_core.model.report import ImportReport, LoadedGraph

_NEGATIVE = Advice(
    "the weight is negative, which max-times does not allow; take sizes with ",
    Remedy("absolute", True),
    ", or use ",
    Remedy("algebra", "max-plus"),
)


@dataclass(frozen=True)
class Entries:
    """Weights before an algebra has judged them: zeros, infinities and repeats may be there.

    `values`, `exact` and `tokens` are as in `Graph`. `place` words where an entry stood.
    `separate` says that parallel arcs all stay, as in a document that was saved with them.
    """

    names: Sequence[str]
    sources: Indices
    targets: Indices
    values: Floats
    exact: NDArray[np.object_] | None = None
    notes: tuple[str, ...] = ()
    place: Callable[[int], str] | None = None
    tokens: Indices | None = None
    separate: bool = False


def build_graph(entries: Entries, algebra: Algebra, *, absolute: bool = False) -> LoadedGraph:
    """Drop what stands for no arc, refuse what the algebra lacks, and merge parallel arcs.

    Those with different tokens all stay, as which is best depends on μ.
    """
    values, exact, notes = entries.values, entries.exact, list(entries.notes)
    _refuse(entries, np.isnan(values), "NaN is not a weight")
    present = values != -algebra.sign * np.inf
    other = Algebra.MAX_PLUS if algebra is Algebra.MIN_PLUS else Algebra.MIN_PLUS
    infinite = f"{'−∞' if algebra.sign < 0 else '∞'} is not a weight in {algebra}"
    cause = Advice(f"{infinite}; it means no arc with ", Remedy("algebra", other.value))
    _refuse(entries, present & np.isinf(values), cause)
    if absolute:
        values = np.abs(values)
        if exact is not None:
            exact = np.array([None if each is None else abs(each) for each in exact], object)
    zeros = 0 if algebra.additive else int(np.count_nonzero(values == 0))
    if not algebra.additive:
        _refuse(entries, present & (values < 0), _NEGATIVE)
        present &= values != 0
    kept, tokens = np.flatnonzero(present), entries.tokens
    if tokens is not None:
        if not entries.separate:  # so that parallel arcs with equal tokens become neighbours
            kept = kept[np.argsort(tokens[kept], kind="stable")]
        tokens = tokens[kept]
    arcs = entries.sources[kept], entries.targets[kept], values[kept]
    graph = Graph.from_arrays(
        entries.names, algebra, *arcs, None if exact is None else exact[kept], tokens
    )
    merged = graph if entries.separate else _best_of_parallel_arcs(graph)
    report = ImportReport(zeros_dropped=zeros)
    if dropped := graph.arc_count - merged.arc_count:
        unequal = (np.diff(graph.sources) == 0) & (np.diff(graph.targets) == 0)
        unequal &= np.diff(graph.values) != 0
        if unequal.any():
            source, target = graph.ends(int(unequal.argmax()))
            report = replace(report, repeated=(graph.names[source], graph.names[target]))
        best = "smallest" if algebra.sign < 0 else "largest"
        alike = "" if tokens is None else " with equal tokens"
        notes.append(f"Of parallel arcs{alike} the {best} weight stays: {dropped} dropped.")
    return LoadedGraph.of(merged, replace(report, remarks=tuple(notes)))


def _refuse(entries: Entries, faulty: NDArray[np.bool_], cause: str) -> None:
    if faulty.any():
        refuse_entry(entries, int(faulty.argmax()), cause)


def refuse_entry(entries: Entries, index: int, cause: str) -> NoReturn:
    if entries.place is not None:
        raise InputError(cause).at(entries.place(index))
    row, column = entries.names[entries.sources[index]], entries.names[entries.targets[index]]
    raise InputError(cause).at(f"row {row}, column {column}")


def _best_of_parallel_arcs(graph: Graph) -> Graph:
    starts_run = np.ones(graph.arc_count, bool)
    starts_run[1:] = (np.diff(graph.sources) != 0) | (np.diff(graph.targets) != 0)
    if graph.tokens is not None:
        starts_run[1:] |= np.diff(graph.tokens) != 0
    if starts_run.all():
        return graph
    sign, run = graph.algebra.sign, np.cumsum(starts_run) - 1
    merit = sign * graph.values
    tied = np.flatnonzero(merit == np.maximum.reduceat(merit, np.flatnonzero(starts_run))[run])
    best = tied[np.unique(run[tied], return_index=True)[1]]
    if graph.exact is not None:
        for arc in np.setdiff1d(tied, best).tolist():
            if sign * graph.weight(arc) > sign * graph.weight(best[run[arc]]):
                best[run[arc]] = arc
    keep = np.zeros(graph.arc_count, bool)
    keep[best] = True
    return graph.keeping_arcs(keep)


def square_size(shape: tuple[int, ...]) -> int:
    if len(shape) != 2 or shape[0] != shape[1]:
        raise InputError(f"the matrix must be square, but it is {shape_text(shape)}")
    return shape[0]


def shape_text(shape: tuple[int, ...]) -> str:
    if len(shape) < 2:
        return f"a list of {shape[0]}" if shape else "a single value"
    return "×".join(map(str, shape))
