"""The graph that a window holds, and its history."""

import re
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from sunflower_core.model.algebra import Algebra
from sunflower_core.model.graph import Graph
from sunflower_gui.state.edits import empty_graph

UNTITLED = "Untitled"


def file_stamp(path: Path | None) -> tuple[int, int] | None:
    """Differs once the file has been written."""
    try:
        return None if path is None else ((status := path.stat()).st_mtime_ns, status.st_size)
    except OSError:
        return None


class Document(QObject):
    """Changed only by undo commands. A gesture in progress lays a draft over it.

    For left eigenvectors the document is shown, and edited, through its transpose.
    """

    changed = Signal()  # `graph` is another object
    replaced = Signal()  # by another document; `changed` follows
    identity_changed = Signal()  # the name, the path or the modified mark

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.history = QUndoStack(self)
        self.history.cleanChanged.connect(self.identity_changed)
        self.name = UNTITLED
        self.path: Path | None = None  # of a .sunflower file only, so Save spares an imported one
        self._stamp = file_stamp(None)
        self.flipped = False
        self.stored = self.committed = empty_graph(Algebra.MAX_TIMES)
        self._draft: Graph | None = None

    @property
    def graph(self) -> Graph:
        return self._draft or self.committed

    @property
    def modified(self) -> bool:
        return not self.history.isClean()

    @property
    def file_stem(self) -> str:
        """The name, made fit to start a file's name."""
        return re.sub(r'[\\/:*?"<>|]', "", re.sub(r"\.\w+$", "", self.name))

    @property
    def changed_on_disk(self) -> bool:
        return file_stamp(self.path) not in (None, self._stamp)

    def reset(self, graph: Graph, name: str, path: Path | None = None) -> None:
        self.name, self.path, self.flipped = name, path, False
        self._stamp = file_stamp(path)
        self.history.clear()
        self.stored = self.committed = graph
        self._draft = None
        self.replaced.emit()
        self.changed.emit()
        self.identity_changed.emit()

    def mark_saved(self, path: Path) -> None:
        self.name, self.path = path.name, path
        self._stamp = file_stamp(path)
        self.history.setClean()
        self.identity_changed.emit()

    def apply(self, title: str, graph: Graph, name: str | None = None) -> None:
        """Make `graph` the new state, as one step to undo. An unsaved document takes `name`."""
        if graph.same_matrix(self.committed) and graph.drawing == self.committed.drawing:
            self.set_draft(None)
        else:
            self.history.push(_Change(self, title, graph, name))

    def set_draft(self, graph: Graph | None) -> None:
        if graph is not self._draft:
            self._draft = graph
            self.changed.emit()

    def set_flipped(self, flipped: bool) -> None:
        if flipped != self.flipped:
            self.flipped = flipped
            self._store(self.stored)

    def _store(self, stored: Graph, shown: Graph | None = None) -> None:
        self.stored, self._draft = stored, None
        self.committed = shown or (stored.transposed() if self.flipped else stored)
        self.changed.emit()


class _Change(QUndoCommand):
    """Graphs are immutable and share their parts, so keeping both copies nothing."""

    def __init__(self, document: Document, title: str, shown: Graph, name: str | None) -> None:
        super().__init__(title)
        self._document = document
        self._before = document.stored
        self._after = shown.transposed() if document.flipped else shown
        self._other_name = name
        self._first_shown: Graph | None = shown

    def redo(self) -> None:
        shown, self._first_shown = self._first_shown, None
        self._document._store(self._after, shown)
        self._swap_names()

    def undo(self) -> None:
        self._document._store(self._before)
        self._swap_names()

    def _swap_names(self) -> None:
        document = self._document
        if self._other_name is not None and document.path is None:
            document.name, self._other_name = self._other_name, document.name
            document.identity_changed.emit()
