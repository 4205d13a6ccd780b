"""What a caller may ask of a reader, and what comes back."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple

from sunflower_core.errors import Advice, InputError, Remedy
from sunflower_core.model.algebra import Algebra
from sunflower_core.model.document import Document, Drawing, Parameters, Point
from sunflower_core.model.entries import Entries
from sunflower_core.model.graph import Graph
from sunflower_core.model.links import ArcKey, LinkKind, by_identity
from sunflower_core.model.report import ImportReport, LoadedGraph
from sunflower_core.model.report import TableKind as TableKind
from sunflower_core.model.task_table import TaskTable

# An arc as a file can name it: its source, its target, and its place among parallel arcs.
Mirror = Literal["equal", "reciprocal"]


Role = Literal["from", "to", "weight", "tokens"]
ROLES: tuple[Role, ...] = ("from", "to", "weight", "tokens")


@dataclass(eq=False)
class Survey:
    """A table's first cells and what became of them. Reading fills it in, even if it then fails.

    Rows and columns count from 0, and from the corner of the whole table.
    """

    rows: list[list[str]] = field(default_factory=list)
    cut_short: bool = False
    header: int | None = None
    used: set[int] = field(default_factory=set)  # the rows of data
    roles: dict[int, Role] = field(default_factory=dict)  # of the columns of a list of arcs


@dataclass(frozen=True)
class ReadOptions:
    """How to read a file. `load` describes most, and `choose_algebra` the `standing` algebra."""

    algebra: Algebra | None = None
    transpose: bool = False
    absolute: bool = False
    select: str | None = None
    read_as: TableKind | None = None
    mirror: Mirror | None = None
    tokens: str | None = None
    columns: Mapping[str, str | int] = field(default_factory=dict)
    cells: str | None = None
    where: Mapping[str | int, object] = field(default_factory=dict)
    standing: Algebra | None = None
    survey: Survey | None = None

    @property
    def by_hand(self) -> bool:
        return bool(self.columns or self.cells is not None or self.where)


class Imported(NamedTuple):
    """What a file held, and how it was read."""

    graph: LoadedGraph
    document: Document

    @property
    def report(self) -> ImportReport:
        return self.graph.report


@dataclass(frozen=True)
class Sketch:
    """A `Drawing` whose arcs have no identities yet."""

    positions: Mapping[int, Point] = field(default_factory=dict)
    bends: Mapping[ArcKey, float] = field(default_factory=dict)
    label_places: Mapping[ArcKey, float] = field(default_factory=dict)

    def drawing_of(self, graph: Graph) -> Drawing:
        bends, places = (by_identity(graph, each) for each in (self.bends, self.label_places))
        return Drawing(self.positions, bends, places)


@dataclass(frozen=True)
class Parsed:
    """What a reader found. It does not depend on the algebra asked for.

    `dense` marks a full matrix, in which a 0 is the usual way to write no arc in max-times.
    `unit`, `clock`, `ratios`, `token_choices` and `tokens_from` are as in `ImportReport`.
    """

    entries: Entries
    dense: bool = False
    read_as: TableKind | None = None
    choices: tuple[str, ...] = ()
    selected: str | None = None
    algebra: Algebra | None = None
    description: str = ""
    unit: str = ""
    clock: bool = False
    question: str | None = None
    parameters: Parameters = field(default_factory=dict)
    worksheet: tuple[str, ...] = ()
    panes: tuple[str, ...] = ()
    ratios: bool = False
    sketch: Sketch = field(default_factory=Sketch)
    token_choices: tuple[str, ...] = ()
    tokens_from: str | None = None
    unweighted: bool = False  # a list of arcs with no column of weights
    caption: str = ""  # the words above the weights, which may say what they measure
    tasks: TaskTable | None = None
    link_kinds: Mapping[ArcKey, LinkKind] = field(default_factory=dict)

    def document_of(self, graph: Graph) -> Document:
        """Put the graph that was built from the entries together with all else in the file."""
        return Document(
            graph,
            self.sketch.drawing_of(graph),
            self.description,
            self.unit,
            self.clock,
            self.question,
            self.parameters,
            self.worksheet,
            self.panes,
            by_identity(graph, self.link_kinds),
        )


class ChoiceNeeded(InputError):
    """The file holds several matrices or sheets; `select` must name one of `choices`."""

    def __init__(self, message: str, choices: Sequence[str] = ()) -> None:
        super().__init__(message)
        self.choices = tuple(choices)


def pick(choices: Sequence[str], select: str | None, plural: str) -> str:
    """The choice that `select` names, in any letter case, or the only one there is."""
    if select is None:
        if len(choices) == 1:
            return choices[0]
        ask = f"there are {len(choices)} {plural}; choose one with "
        raise ChoiceNeeded(Advice(ask, Remedy("select"), f": {listing(choices)}"), choices)
    if select in choices:
        return select
    alike = [each for each in choices if each.strip().casefold() == select.strip().casefold()]
    if len(alike) == 1:
        return alike[0]
    known = f"choose from {listing(choices)}" if choices else "there are none"
    raise InputError(f"“{select}” is not one of its {plural}; {known}")


def choose_part(
    parts: Mapping[str, Callable[[ReadOptions], Parsed]],
    likely: Sequence[str],
    options: ReadOptions,
    noun: str,
) -> Parsed:
    """Read one sheet, or the like, of a file. Only the `likely` ones force a choice.

    `select` names a part, or a column of the only likely part, or both as in “Sheet1: Cost”.
    """
    select, inner = options.select, None
    whole = select is None or select.strip().casefold() in (n.strip().casefold() for n in parts)
    if select is None:
        name = pick(likely, None, f"{noun}s")
    elif not whole and (both := [each for each in parts if select.startswith(f"{each}: ")]):
        name, inner = both[-1], select[len(both[-1]) + 2 :]
    elif not whole and len(likely) == 1:
        name, inner = likely[0], select
    else:
        name = pick(tuple(parts), select, f"{noun}s")

    def offered(columns: Sequence[str]) -> tuple[str, ...]:
        own = [f"{name}: {each}" if len(likely) > 1 else each for each in columns]
        return (*own, *(each for each in parts if each != name))

    try:
        parsed = parts[name](replace(options, select=inner))
    except ChoiceNeeded as error:
        if len(likely) == 1:
            raise
        pick(offered(error.choices)[: len(error.choices)], None, "columns of weights")
        raise
    if inner is not None and parsed.selected is None:
        pick(tuple(parts), select, f"{noun}s")
    if len(parts) > 1:
        notes = (f"Read the {noun} “{name[:60]}”.", *parsed.entries.notes)
        parsed = replace(parsed, entries=replace(parsed.entries, notes=notes))
    if len(parsed.choices) > 1 or inner is not None or (len(parts) == 1 and parsed.choices):
        selected = offered([parsed.selected])[0] if parsed.selected else name
        return replace(parsed, choices=offered(parsed.choices), selected=selected)
    return replace(parsed, choices=tuple(filter(None, parts)), selected=name or None)


def listing(names: Sequence[str], most: int = 30) -> str:
    shown = ", ".join(name[:60] for name in names[:most])
    return shown if len(names) <= most else f"{shown} and {len(names) - most:,} more"
