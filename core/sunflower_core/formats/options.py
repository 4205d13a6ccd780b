"""What a caller may ask of a reader, and what comes back."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from sunflower_core.errors import InputError
from sunflower_core.model.algebra import Algebra
from sunflower_core.model.document import Document, Drawing, Point
from sunflower_core.model.entries import Entries
from sunflower_core.model.graph import Graph
from sunflower_core.model.identity import ArcId
from sunflower_core.model.report import ImportReport, LoadedGraph
from sunflower_core.model.report import TableKind as TableKind

# An arc as a file can name it: its source, its target, and its place among parallel arcs.
ArcKey = tuple[int, int, int]


@dataclass(frozen=True)
class ReadOptions:
    """How to read a file. With no algebra, the file's own applies, or else max-times."""

    algebra: Algebra | None = None
    transpose: bool = False
    absolute: bool = False
    select: str | None = None
    read_as: TableKind | None = None


@dataclass(frozen=True)
class Imported:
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
        def by_identity(by_key: Mapping[ArcKey, float]) -> dict[ArcId, float]:
            return {
                graph.arc_id(arc): value
                for (source, target, place), value in by_key.items()
                for arc in graph.arcs_between(source, target)[place : place + 1]
            }

        return Drawing(self.positions, by_identity(self.bends), by_identity(self.label_places))


@dataclass(frozen=True)
class Parsed:
    """What a reader found. It does not depend on the algebra asked for.

    `dense` marks a full matrix, in which a 0 is the usual way to write no arc in max-times.
    """

    entries: Entries
    dense: bool = False
    guessed: bool = False
    read_as: TableKind | None = None
    choices: tuple[str, ...] = ()
    selected: str | None = None
    algebra: Algebra | None = None
    description: str = ""
    unit: str = ""
    sketch: Sketch = field(default_factory=Sketch)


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
        count = f"there are {len(choices)} {plural}"
        raise ChoiceNeeded(f"{count}; choose one with --select: {listing(choices)}", choices)
    if select in choices:
        return select
    alike = [each for each in choices if each.strip().casefold() == select.strip().casefold()]
    if len(alike) == 1:
        return alike[0]
    known = f"choose from {listing(choices)}" if choices else "there are none"
    raise InputError(f"“{select}” is not one of its {plural}; {known}")


def listing(names: Sequence[str], most: int = 30) -> str:
    shown = ", ".join(name[:60] for name in names[:most])
    return shown if len(names) <= most else f"{shown} and {len(names) - most:,} more"
