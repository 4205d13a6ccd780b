"""The data of a trace. Each step holds its whole picture, so any can be shown at once."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from typing import NamedTuple, TypeVar

from sunflower_core.model.graph import Circuit, Graph, Pair
from sunflower_core.numbers.arithmetic import Scalars, entry_number
from sunflower_core.numbers.number import Number
from sunflower_core.numbers.scalars import Scalar

COLOURS = 6  # colour numbers wrap round after this many
INK = -1  # the colour of text, for marks that belong to no circuit

_Key = TypeVar("_Key")
_Value = TypeVar("_Value")


class Role(StrEnum):
    CRITICAL = "critical"  # on a critical circuit
    KEPT = "kept"  # the chosen arc of its row
    PASSING = "passing"  # looked at in this step, but not chosen
    REMOVED = "removed"  # given up in this step


class Mark(NamedTuple):
    colour: int
    role: Role


@dataclass(frozen=True)
class Table:
    """Numbers that go with a step. A cell of None is not known yet."""

    title: str
    column_names: Sequence[str]
    row_names: Sequence[str]
    rows: Sequence[Sequence[Number | None]]
    marked: Mapping[Pair, int] = field(default_factory=dict)  # (row, column) to colour


@dataclass(frozen=True)
class Step:
    """One picture with its caption.

    A player animates the difference from the step before: the `traced` arcs grow one after
    another, other new marks appear together, and marks that are gone fade.
    """

    kind: str
    title: str
    caption: str
    arcs: Mapping[Pair, Mark] = field(default_factory=dict)
    traced: tuple[Pair, ...] = ()
    nodes: Mapping[int, int] = field(default_factory=dict)  # node to colour
    values: Mapping[int, Number] = field(default_factory=dict)
    faded: bool = True  # whether unmarked arcs recede
    normalised: bool = False  # whether arcs show the weights of A/μ
    component: int | None = None  # the index of the basis vector being built
    circuit: Circuit = ()
    table: Table | None = None
    colour: int | None = None  # of the tracing; by default that of the last traced arc


@dataclass(frozen=True)
class Trace:
    """The steps of one run of an algorithm. The last one shows its result."""

    title: str
    graph: Graph
    scalars: Scalars
    eigenvalue: Scalar | None
    steps: Sequence[Step]
    _normalised: dict[Pair, Number] = field(
        default_factory=dict, init=False, repr=False, compare=False
    )

    def weight(self, arc: Pair, normalised: bool) -> Number:
        """An entry of A, or of A/μ."""
        if not normalised or self.eigenvalue is None:
            return entry_number(self.graph, *arc)
        if arc not in self._normalised:
            weight = self.graph.entry(*arc)
            scalar = None if weight is None else self.scalars.of(weight) / self.eigenvalue
            self._normalised[arc] = self.scalars.number(scalar)
        return self._normalised[arc]

    def find(self, kind: str, component: int | None = None) -> int | None:
        """The index of the first step of this kind, in this component if one is named."""
        for index, step in enumerate(self.steps):
            if step.kind == kind and component in (None, step.component):
                return index
        return None


class Computed(Mapping[_Key, _Value]):
    """A mapping looked up on demand, so that a step of a huge graph costs no memory."""

    def __init__(
        self, candidates: Callable[[], Iterable[_Key]], look_up: Callable[[_Key], _Value | None]
    ) -> None:
        self._candidates = candidates
        self._look_up = look_up

    def __getitem__(self, key: _Key) -> _Value:
        value = self._look_up(key)
        if value is None:
            raise KeyError(key)
        return value

    def __iter__(self) -> Iterator[_Key]:
        return (key for key in self._candidates() if self._look_up(key) is not None)

    def __len__(self) -> int:
        return sum(1 for _ in self)
