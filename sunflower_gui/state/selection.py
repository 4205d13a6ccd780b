"""What is selected and what is under the pointer, shared by the canvas and the matrix."""

from collections.abc import Iterable

from PySide6.QtCore import QObject, Signal

from sunflower_core.model.graph import Pair
from sunflower_gui.state.document import OpenDocument

Item = int | Pair  # a node or an arc


class Selection(QObject):
    changed = Signal()
    hover_changed = Signal()

    def __init__(self, document: OpenDocument) -> None:
        super().__init__(document)
        self._document = document
        self._node_count = 0
        self.items: frozenset[Item] = frozenset()
        self.hovered: Item | None = None
        document.replaced.connect(self.clear)
        document.changed.connect(self._forget_what_is_gone)

    @property
    def nodes(self) -> list[int]:
        return sorted(item for item in self.items if isinstance(item, int))

    @property
    def arcs(self) -> list[Pair]:
        return sorted(item for item in self.items if isinstance(item, tuple))

    @property
    def single(self) -> Item | None:
        return next(iter(self.items)) if len(self.items) == 1 else None

    def select(self, items: Iterable[Item]) -> None:
        if (chosen := frozenset(items)) != self.items:
            self.items = chosen
            self.changed.emit()

    def clear(self) -> None:
        self.hover(None)
        self.select(())

    def hover(self, item: Item | None) -> None:
        if item != self.hovered:
            self.hovered = item
            self.hover_changed.emit()

    def _forget_what_is_gone(self) -> None:
        graph = self._document.graph
        renumbered, self._node_count = graph.node_count < self._node_count, graph.node_count
        if renumbered:
            self.clear()
        if isinstance(self.hovered, tuple) and graph.find_arc(*self.hovered) is None:
            self.hover(None)
        self.select([*self.nodes, *(arc for arc in self.arcs if graph.find_arc(*arc) is not None)])
