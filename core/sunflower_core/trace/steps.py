"""The data of a trace. A step holds all that is true at its moment, and nothing of how it looks."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from enum import StrEnum, auto
from typing import NamedTuple, TypeVar

from sunflower_core.model.graph import Circuit, Graph, Pair
from sunflower_core.numbers.arithmetic import Scalars, weight_number
from sunflower_core.numbers.number import Number
from sunflower_core.numbers.scalars import Scalar

# Nodes, arcs and cells that belong together share a group: a component, a class or a circuit,
# counted from 0. These two stand apart.
UNGROUPED = -1
FAILING = -2

_Key = TypeVar("_Key")
_Value = TypeVar("_Value")


class Kind(StrEnum):
    # Of the sunflower method, in their order. The other methods use some of them too.
    GRAPH = auto()
    EIGENVALUE = auto()
    NORMALISE = auto()
    CRITICAL = auto()
    CIRCUIT = auto()
    FILL = auto()
    REPAIR = auto()
    GROW = auto()
    SUNFLOWER = auto()
    VALUE = auto()
    VERIFY = auto()
    RESULT = auto()
    # Of the other methods.
    START = auto()
    ITERATE = auto()
    BOUNDS = auto()
    POLICY = auto()
    IMPROVE = auto()
    PIVOT = auto()
    STAR = auto()
    COLUMN = auto()
    # Outside any trace: the answer to one question.
    PATH = auto()
    COMBINATION = auto()
    CHECK = auto()
    MARGINS = auto()
    MARGIN = auto()
    TIMES = auto()
    CLASSES = auto()
    ANSWER = auto()
    RUNNING = auto()  # the tokens move, so their places at the start are not shown
    DEADLOCK = auto()


class Role(StrEnum):
    CRITICAL = "critical"  # on a critical circuit
    KEPT = "kept"  # the chosen arc of its row
    PASSING = "passing"  # looked at in this step, but not chosen
    REMOVED = "removed"  # given up in this step
    NEAREST = "nearest"  # to being critical
    NEAR = "near"


class Mark(NamedTuple):
    """What a step says of an arc."""

    role: Role
    meaning: str  # in a few words, as for a legend
    group: int = 0
    rank: int | None = None  # of the ranked circuit that brought it into its group's sunflower


@dataclass(frozen=True)
class Table:
    """Numbers that go with a step. A cell of None is not known yet."""

    title: str
    column_names: Sequence[str]
    row_names: Sequence[str]
    rows: Sequence[Sequence[Number | None]]
    marked: Mapping[Pair, int] = field(default_factory=dict)  # (row, column) to group
    focus: Pair | None = None  # the cell that the caption speaks of; by default the first marked
    footer: bool = False  # the last row sums up the others, and so belongs to any part of them

    @property
    def centre(self) -> Pair:
        """The cell to keep in view."""
        return self.focus or next(iter(self.marked), (0, 0))


@dataclass(frozen=True)
class Step:
    """One moment of a method, with its caption. Nodes and arcs go by their numbers in the graph."""

    kind: Kind
    title: str
    caption: str
    arcs: Mapping[int, Mark] = field(default_factory=dict)
    traced: tuple[int, ...] = ()  # the arcs that this step follows, in order
    nodes: Mapping[int, int] = field(default_factory=dict)  # node to group
    values: Mapping[int, Number] = field(default_factory=dict)
    focused: bool = True  # whether it concerns only the marked arcs
    normalised: bool = False  # whether it speaks of A/μ
    component: int | None = None  # the index of the basis vector being built
    circuit: Circuit = ()
    table: Table | None = None
    newcomer: Mark | None = None  # what the step brings in; by default the last traced arc's mark
    depth: int | None = None  # how many arcs from its circuit the work on a sunflower has come
    arc_texts: Mapping[int, str] | None = None  # in place of all weights; other arcs get no label
    group: int = UNGROUPED  # of the component


@dataclass(frozen=True)
class Trace:
    """The steps of one run of an algorithm. The last one shows its result."""

    title: str
    graph: Graph
    scalars: Scalars
    eigenvalue: Scalar | None
    steps: Sequence[Step]
    _normalised: dict[int, Number] = field(
        default_factory=dict, init=False, repr=False, compare=False
    )

    def weight(self, arc: int, normalised: bool) -> Number:
        """In A, or in A/μ."""
        if not normalised or self.eigenvalue is None:
            return weight_number(self.graph, arc)
        if arc not in self._normalised:
            scalar = self.scalars.normalised(self.graph, arc, self.eigenvalue)
            self._normalised[arc] = self.scalars.number(scalar)
        return self._normalised[arc]

    def find(self, kind: Kind, component: int | None = None) -> int | None:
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
