"""The document that a window holds, and its history."""

import re
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from sunflower_core.answers.catalogue import question_named
from sunflower_core.answers.question import Question
from sunflower_core.model.algebra import Algebra
from sunflower_core.model.document import Document
from sunflower_core.model.graph import Graph
from sunflower_core.model.report import ImportReport
from sunflower_gui.state.doubts import accepted, doubts_for
from sunflower_gui.state.edits import empty_document

UNTITLED = "Untitled"

Stamp = tuple[int, int]


def as_file_stem(title: str) -> str:
    return re.sub(r'[\x00-\x1f\\/:*?"<>|]', "", title).strip(". ") or UNTITLED


def file_stamp(path: Path | None) -> Stamp | None:
    """Give a file's time and size, which differ once it has been written."""
    try:
        return None if path is None else ((status := path.stat()).st_mtime_ns, status.st_size)
    except OSError:
        return None


class Origin(NamedTuple):
    """Where a document came from. Edits leave it alone."""

    name: str = UNTITLED
    report: ImportReport = ImportReport()
    is_example: bool = False  # then its description holds only while its matrix is unchanged
    read_again: Callable[[], None] | None = None  # opens the preview of its file or its text


class OpenDocument(QObject):
    """Changed only by undo commands. A gesture in progress lays a draft over it.

    For left eigenvectors the document is shown, and edited, through its transpose.
    """

    changed = Signal()  # `shown` is another object
    replaced = Signal()  # by another document; `changed` follows
    edited = Signal(object, object)  # from one document to another, and not by an undo or a redo
    doubts_accepted = Signal()
    identity_changed = Signal()  # the name, the path or the modified mark

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.history = QUndoStack(self)
        self.history.cleanChanged.connect(self.identity_changed)
        self.origin = Origin()
        self.path: Path | None = None  # of a .sunflower file only, so Save spares an imported one
        self.stamp: Stamp | None = None  # of the file, when it was last read or written here
        self.flipped = False
        self.panes: tuple[str, ...] = ()  # the window's choice, which is no edit
        self.stored = self.committed = self._opened = empty_document(Algebra.MAX_TIMES)
        self._draft: Document | None = None

    @property
    def shown(self) -> Document:
        return self._draft or self.committed

    @property
    def to_save(self) -> Document:
        """The stored document, with the window's panes as its hint."""
        return replace(self.stored, panes=self.panes)

    @property
    def graph(self) -> Graph:
        return self.shown.graph

    @property
    def question(self) -> Question | None:
        return question_named(self.committed.question)

    @property
    def doubts(self) -> tuple[str, ...]:
        """The doubts about its reading that the user has neither settled nor accepted."""
        return doubts_for(self.origin.report, self.question, self.committed.graph.algebra)

    def accept_doubts(self) -> None:
        self.origin = self.origin._replace(report=accepted(self.origin.report))
        self.doubts_accepted.emit()

    @property
    def name(self) -> str:
        return self.origin.name

    @property
    def modified(self) -> bool:
        return not self.history.isClean()

    @property
    def worth_saving(self) -> bool:
        """Merely to ask a question of an imported file, or of an example, is no work to lose."""
        opened, now = self._opened, self.stored
        if self.path or self.history.cleanIndex() != 0 or opened.question == now.question:
            return self.modified
        graph = replace(now.graph, algebra=opened.graph.algebra)
        same_graph = graph.same_matrix(opened.graph) and graph.names is opened.graph.names
        # An example's description goes when its algebra changes.
        asked = replace(opened, graph=now.graph, question=now.question, description=now.description)
        return not (same_graph and asked == now)

    @property
    def title(self) -> str:
        return re.sub(r"\.\w+$", "", self.name)

    @property
    def file_stem(self) -> str:
        return as_file_stem(self.title)

    @property
    def changed_on_disk(self) -> bool:
        return file_stamp(self.path) not in (None, self.stamp)

    def reset(self, document: Document, origin: Origin, path: Path | None = None) -> None:
        self.origin, self.path, self.flipped = origin, path, False
        self.stamp = file_stamp(path)
        self.history.clear()
        self.history.setClean()  # clearing an empty history leaves a restored one modified
        self.stored = self.committed = self._opened = document
        self._draft = None
        self.replaced.emit()
        self.changed.emit()
        self.identity_changed.emit()

    def restore(
        self, document: Document, origin: Origin, path: Path | None, stamp: Stamp | None
    ) -> None:
        """Take up unsaved work on a file that had this stamp, so that Save spares a newer one."""
        self.reset(document, origin, path)
        self.stamp = stamp
        self.history.resetClean()

    def mark_saved(self, path: Path, unchanged: bool) -> None:
        """Unless `unchanged`, it was edited while it was being written."""
        self.origin, self.path = self.origin._replace(name=path.name), path
        self.stamp = file_stamp(path)
        if unchanged:
            self.history.setClean()
        else:
            self.history.resetClean()
        self.identity_changed.emit()

    def apply(self, title: str, document: Document, origin: Origin | None = None) -> None:
        """Make `document` the new state, as one step to undo. With `origin`, it is a stranger."""
        old, new = self.committed.graph, document.graph
        same_graph = new.same_matrix(old) and new.names is old.names
        if self.origin.is_example and origin is None and not same_graph:
            document = replace(document, description="")
        if same_graph and replace(document, graph=old) == self.committed:
            self.set_draft(None)
        else:
            before = self.committed
            self.history.push(_Change(self, title, document, origin))
            if origin is None:
                self.edited.emit(before, document)

    def set_draft(self, document: Document | None) -> None:
        if document is not self._draft:
            self._draft = document
            self.changed.emit()

    def set_flipped(self, flipped: bool) -> None:
        if flipped != self.flipped:
            self.flipped = flipped
            self._store(self.stored, self.stored.transposed() if flipped else self.stored)

    def _store(self, stored: Document, shown: Document | None = None) -> None:
        self.committed = shown or self._other_side(stored)
        self.stored, self._draft = stored, None
        self.changed.emit()

    def _other_side(self, document: Document) -> Document:
        """From stored to shown, or back. A matrix that is here already keeps its transpose, so
        that a move or a new name does not look like another problem to solve."""
        if not self.flipped:
            return document
        pair = self.stored.graph, self.committed.graph
        for known, twin in (pair, pair[::-1]):
            if document.graph.same_matrix(known):
                names, drawing = document.graph.names, document.drawing
                graph = twin if names is twin.names else replace(twin, names=names)
                turned = document.turned({*drawing.bends, *drawing.label_places})
                return replace(document, graph=graph, drawing=turned)
        return document.transposed()


class _Change(QUndoCommand):
    """Documents are immutable and share their parts, so keeping both copies nothing."""

    def __init__(
        self, document: OpenDocument, title: str, shown: Document, origin: Origin | None
    ) -> None:
        super().__init__(title)
        self._document = document
        self._before = document.stored
        self._after = document._other_side(shown)
        self._other_origin = origin
        self._first_shown: Document | None = shown

    def redo(self) -> None:
        shown, self._first_shown = self._first_shown, None
        self._swap_origins()
        self._document._store(self._after, shown)

    def undo(self) -> None:
        self._swap_origins()
        self._document._store(self._before)

    def _swap_origins(self) -> None:
        document, other = self._document, self._other_origin
        if other is not None:
            self._other_origin = document.origin
            document.origin = other._replace(name=document.name) if document.path else other
            document.identity_changed.emit()
