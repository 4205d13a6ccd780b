"""Decides what a list of tasks is: a project if it is done once, and a schedule if it repeats."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from fractions import Fraction
from typing import TypeVar

from sunflower_core.answers.sources import Reader
from sunflower_core.errors import InputError
from sunflower_core.formats import Imported
from sunflower_core.model.algebra import Algebra
from sunflower_core.model.classes import class_labels
from sunflower_core.model.document import Document, Parameters
from sunflower_core.model.graph import Graph
from sunflower_core.model.links import by_identity, gaps_of, kinds_of
from sunflower_core.model.report import LoadedGraph, report_of
from sunflower_core.model.task_table import TaskTable
from sunflower_core.model.weights import split_weights

_Read = TypeVar("_Read", Graph, Imported)

_ONE_OFF = (
    "These tasks are done once, so they are a project, which has no cycle time. For its duration "
    "and its critical path, use “sunflower project”, project() or Ask: Project."
)
_STARTS = "An arc weighs the time from one task's start to the next one's."


def looks_like_a_project(document: Document) -> bool:
    return "durations" in document.parameters


def require_no_project(parameters: Parameters) -> None:
    """Refuse to schedule a project's document, whose arcs weigh only the lags."""
    if "durations" in parameters:
        raise InputError(_ONE_OFF)


def read_tasks(read: Reader) -> Graph:
    """Read a project: a list of tasks by its durations and links, and else arcs as they are."""
    graph, table = _with_table(lambda: read(Algebra.MAX_PLUS))
    return _required(graph) if table is None else _project(table)


def read_times(read: Reader) -> Graph:
    """Read the arcs of a schedule. A list of tasks that are done only once is refused."""
    graph, table = _with_table(lambda: read(Algebra.MAX_PLUS))
    if table is None or (project := _project_unless_it_repeats(table, graph)) is None:
        require_no_project(report_of(graph := _required(graph)).parameters)
        return graph
    if project.tokens is None and _is_done_once(project):
        raise InputError(_ONE_OFF)
    # Read as arcs, each weighs the duration in its own row: a first task's is lost, as is a lag.
    waiting = len(set(project.targets.tolist())) == project.node_count
    if isinstance(graph, Graph) and _is_plain(project) and (waiting or project.tokens is None):
        return graph
    report, written = project.report, project.report.parameters["durations"]
    assert isinstance(written, Mapping)
    durations = [Fraction(written[name]) for name in project.names]
    values, exact = split_weights(gaps_of(project, kinds_of(project, report.link_kinds), durations))
    report = replace(report, remarks=(*report.remarks, _STARTS), parameters={}, link_kinds={})
    return replace(project, values=values, exact=exact, report=report)


def read_as_meant(read: Callable[[], Imported]) -> Imported:
    """Read a file, and if it lists tasks that are done once, give their project's document."""
    imported, table = _with_table(read)
    graph = imported.graph if isinstance(imported, Imported) else imported
    project = None if table is None else _project_unless_it_repeats(table, graph)
    if project is None or not _is_done_once(project):
        return _required(imported)
    project, report = replace(project, tokens=None), project.report
    document = Document(
        project.bare(),
        unit=report.unit,
        clock=report.clock,
        question="project",
        parameters=report.parameters,
        link_kinds=by_identity(project, report.link_kinds),
    )
    return Imported(project, document)


def _with_table(read: Callable[[], _Read]) -> tuple[_Read | InputError, TaskTable | None]:
    """Read a file as arcs, and keep its tasks, which it may have even where that fails."""
    try:
        found = read()
    except InputError as error:
        return error, vars(error).get("tasks")
    return found, (found.report if isinstance(found, Imported) else report_of(found)).tasks


def _required(found: _Read | InputError) -> _Read:
    if isinstance(found, InputError):
        raise found
    return found


def _project(table: TaskTable) -> LoadedGraph:
    from sunflower_core.answers.task_reader import read_project

    return read_project(table)


def _project_unless_it_repeats(table: TaskTable, arcs: Graph | InputError) -> LoadedGraph | None:
    """Read a project. Its faults do not count in a list whose arcs have tokens or a circuit."""
    try:
        return _project(table)
    except InputError:
        if isinstance(arcs, Graph) and (arcs.tokens is not None or _has_circuit(arcs)):
            return None
        raise


def _is_plain(project: LoadedGraph) -> bool:
    return not project.report.link_kinds and not project.values.any()


def _is_done_once(project: LoadedGraph) -> bool:
    if project.tokens is not None and project.tokens.any():
        return False
    # Only a lag or a kind of link lets a project keep a circuit.
    return not (_is_plain(project) and _has_circuit(project))


def _has_circuit(graph: Graph) -> bool:
    labels = class_labels(graph)
    return bool((labels[graph.sources] == labels[graph.targets]).any())
