"""What is selected and what is under the pointer, shared by the canvas and the tables."""

from collections.abc import Iterable

from PySide6.QtCore import QObject, Signal

from sunflower_core.model.identity import ArcId, Item, NodeId
from sunflower_gui.state.document import OpenDocument

Cell = tuple[NodeId, NodeId]


class Selection(QObject):
    """It holds identities, so no edit or undo can make it point at something else."""

    changed = Signal()
    hover_changed = Signal()

    def __init__(self, document: OpenDocument) -> None:
        super().__init__(document)
        self._document = document
        self.items: frozenset[Item] = frozenset()
        self.cells: frozenset[Cell] = frozenset()  # of the matrix, that hold no arc
        self.hovered: Item | None = None
        self.path: tuple[ArcId, ...] = ()  # behind the entry of a matrix that is pointed at
        document.replaced.connect(self.clear)
        document.changed.connect(self._forget_what_is_gone)

    @property
    def nodes(self) -> list[int]:
        """Their numbers in the graph on show."""
        return self._numbers(NodeId)

    @property
    def arcs(self) -> list[int]:
        return self._numbers(ArcId)

    @property
    def single(self) -> Item | None:
        return next(iter(self.items)) if len(self.items) == 1 else None

    def select(self, items: Iterable[Item], cells: Iterable[Cell] = ()) -> None:
        if (chosen := (frozenset(items), frozenset(cells))) != (self.items, self.cells):
            self.items, self.cells = chosen
            self.changed.emit()

    def clear(self) -> None:
        self.hover(None)
        self.select(())

    def hover(self, item: Item | None, path: Iterable[ArcId] = ()) -> None:
        if (pointed := (item, tuple(path))) != (self.hovered, self.path):
            self.hovered, self.path = pointed
            self.hover_changed.emit()

    def _numbers(self, kind: type) -> list[int]:
        graph = self._document.graph
        numbers = (graph.number_of(item) for item in self.items if isinstance(item, kind))
        return sorted(number for number in numbers if number is not None)

    def _forget_what_is_gone(self) -> None:
        graph = self._document.graph
        if self.path or (self.hovered is not None and graph.number_of(self.hovered) is None):
            self.hover(None)
        self.select(
            (item for item in self.items if graph.number_of(item) is not None),
            (cell for cell in self.cells if None not in map(graph.number_of, cell)),
        )
