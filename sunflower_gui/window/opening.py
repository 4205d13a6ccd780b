"""Bringing a graph into the window: from a file, from pasted text, or from the examples."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Qt
from PySide6.QtWidgets import QFileDialog, QMessageBox, QWidget

from sunflower_core.answers.tasks import read_as_meant
from sunflower_core.errors import InputError, SunflowerError, offers, worded
from sunflower_core.formats import (
    FILE_TYPES,
    ChoiceNeeded,
    Imported,
    ReadOptions,
    read_file,
    read_text,
)
from sunflower_core.model.algebra import Algebra
from sunflower_core.model.document import Document
from sunflower_core.model.graph import Graph, NumberedNames
from sunflower_core.plurals import counted
from sunflower_figures.layout.arrange import Layout, arrange, completed_positions
from sunflower_figures.layout.excerpt import too_large
from sunflower_gui.state import edits
from sunflower_gui.state.document import Origin, file_stamp
from sunflower_gui.state.doubts import accepted, doubts_for
from sunflower_gui.state.jobs import Job
from sunflower_gui.state.session import Session
from sunflower_gui.widgets.prompt import Prompt
from sunflower_gui.widgets.remedies import CONTROLS, as_control
from sunflower_gui.widgets.text import message_box, sentence
from sunflower_gui.window.examples import read_example
from sunflower_gui.window.saving import EXTENSION, Saving

_LARGEST_NEW_MATRIX = 200
_PASTED = "The pasted text"

_Use = Callable[[Document, Origin], None]


class Opening(QObject):
    """The open document is replaced only once the new one has been read and the user agrees."""

    def __init__(self, session: Session, saving: Saving, window: QWidget) -> None:
        super().__init__(window)
        self._session, self._saving, self._window = session, saving, window
        self.job = Job("Opening", self, may_use_qt=False)

    def new(self) -> None:
        self.start(edits.empty_document(self._session.document.graph.algebra))

    def new_matrix(self) -> None:
        def use(text: str) -> None:
            size = int(text) if text.strip().isdecimal() and len(text) < 9 else 0
            if not 1 <= size <= _LARGEST_NEW_MATRIX:
                raise InputError(f"give a whole number from 1 to {_LARGEST_NEW_MATRIX}")
            graph = Graph.from_arcs(NumberedNames(size), self._session.document.graph.algebra, {})
            self.start(Document(graph).redrawn(arrange(graph, Layout.CIRCLE)))

        explanation = "An empty n×n matrix. Fill it in the Matrix pane, or draw its arcs."
        Prompt(self._window, "New Matrix", explanation, {"&Size n": "4"}, use).open()

    def example(self, file: str) -> None:
        self._replace(*read_example(file))

    def browse(self, preview: bool = False) -> None:
        patterns = [
            (title, " ".join(f"*{each}" for each in endings)) for title, endings in FILE_TYPES
        ]
        everything = ("Matrices and graphs", " ".join(pattern for _, pattern in patterns))
        dialog = QFileDialog(self._window, "Open", self._saving.recent.folder())
        dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        dialog.setOption(QFileDialog.Option.HideNameFilterDetails)
        dialog.setNameFilters(
            [f"{title} ({p})" for title, p in (everything, *patterns, ("All files", "*"))]
        )
        dialog.setFileMode(QFileDialog.FileMode.ExistingFile)
        dialog.fileSelected.connect(lambda name: self.open(Path(name), preview=preview))
        dialog.open()

    def open(self, path: Path, options: ReadOptions | None = None, preview: bool = False) -> None:
        path, is_document = path.absolute(), path.suffix.lower() == EXTENSION

        stamp = file_stamp(path)

        def show(document: Document, origin: Origin) -> None:
            if is_document and file_stamp(path) != stamp:  # as when the prompt has saved to it
                self.open(path, options, preview)
                return
            self._saving.recent.add(path)
            unaltered = is_document and not preview and options in (None, ReadOptions())
            if not is_document:
                document = self._session.with_standing_question(document, origin.report)
            self._session.document.reset(document, origin, path if unaltered else None)
            if not is_document:
                self._tell_algebra("Read", document.graph.algebra)

        def use(document: Document, origin: Origin) -> None:
            self._saving.before_discarding(partial(show, document, origin))

        own_algebra = ReadOptions() if is_document else None
        self._read(
            path.name, str(path), partial(read_file, path), options or own_algebra, use, preview
        )

    def paste(self, text: str) -> None:
        """Put the pasted matrix in the graph's place, as one step to undo, and say so."""
        held = self._session.document

        def show(document: Document, origin: Origin) -> None:
            title = "Pasted arcs" if origin.report.read_as == "arcs" else "Pasted matrix"
            count = held.graph.node_count
            step = "Replace graph" if count else "Paste matrix"
            self._session.show_in_place(step, document, origin._replace(name=title))
            gone = f" It replaced the graph of {counted(count, 'node')}, which Undo brings back."
            self._tell_algebra("Pasted", document.graph.algebra, gone if count else "")

        def use(document: Document, origin: Origin) -> None:
            self._session.command_coming.emit()
            if held.path is None or not held.graph.node_count:
                show(document, origin)
                return
            # The name stays, so the next Save would write the stranger over the file.
            size = counted(document.graph.node_count, "node")
            question = f"Replace the whole graph of “{held.name}” by the pasted one of {size}?"
            box = message_box(self._window, question, QMessageBox.Icon.Question)
            box.setInformativeText("To add arcs instead, paste their rows into the table of arcs.")
            box.setDefaultButton(box.addButton(QMessageBox.StandardButton.Cancel))
            agree = box.addButton("&Replace", QMessageBox.ButtonRole.AcceptRole)
            agree.clicked.connect(lambda: show(document, origin))
            box.open()

        if text.strip():
            self._read(_PASTED, "-", partial(read_text, text, _PASTED), None, use)
        else:
            self._session.told.emit("The clipboard holds no text.")

    def _read(
        self,
        name: str,
        file: str,
        read: Callable[[ReadOptions], Imported],
        options: ReadOptions | None,
        use: _Use,
        preview: bool = False,
    ) -> None:
        read = partial(_as_meant, read)
        question = self._session.document.question
        chosen = options or ReadOptions(tokens="auto" if question and question.tokens else None)
        chosen = replace(chosen, standing=self._session.document.graph.algebra)

        def take(imported: Imported, given: ReadOptions, checked: bool = False) -> None:
            report = accepted(imported.report) if checked else imported.report
            origin = Origin(name, report, read_again=partial(show_preview, given))
            self._lay_out(imported.document, origin, use)

        def show_preview(given: ReadOptions) -> None:
            from sunflower_gui.window.preview.dialog import ImportPreview

            asked, theme = self._session.document.question, self._session.preferences.theme
            dialog = ImportPreview(self._window, name, file, read, given, asked, theme)
            dialog.chosen.connect(take)
            dialog.open()

        def on_reading(imported: Imported) -> None:
            # Any two words make a list of arcs, so a pasted one is worth a look too.
            pasted_arcs = name == _PASTED and imported.report.read_as == "arcs"
            if pasted_arcs or doubts_for(imported.report, question):
                show_preview(chosen)
            else:
                take(imported, chosen)

        def on_error(error: SunflowerError) -> None:
            if isinstance(error, ChoiceNeeded) or offers(error.message, "columns"):
                show_preview(chosen)
                return
            message = worded(error.message, as_control)
            box = message_box(self._window, sentence(message, capital=False))
            box.addButton(QMessageBox.StandardButton.Close)
            if error.remedies:
                other = box.addButton("&Read It Another Way…", QMessageBox.ButtonRole.AcceptRole)
                other.clicked.connect(lambda: show_preview(chosen))
            box.open()

        if preview:
            show_preview(chosen)
        else:
            self.job.start(partial(read, chosen), on_reading, on_error, 0.03)

    def _lay_out(self, document: Document, origin: Origin, use: _Use) -> None:
        def fall_back(error: SunflowerError) -> None:
            self._session.told.emit(str(error))
            use(edits.moved(document, arrange(document.graph, Layout.CIRCLE)), origin)

        work = partial(_with_positions, document)
        self.job.start(work, lambda placed: use(placed, origin), fall_back, 0.01)

    def start(self, document: Document) -> None:
        def show() -> None:
            self._session.document.reset(document, Origin())
            self._tell_algebra("A new graph", document.graph.algebra)

        self.job.cancel()
        self._saving.before_discarding(show)

    def _tell_algebra(self, what: str, algebra: Algebra, more: str = "") -> None:
        meaning = CONTROLS["algebra"][1][algebra].lower()
        self._session.told.emit(f"{what} in {algebra}: the weights are {meaning}.{more}")

    def _replace(self, document: Document, origin: Origin) -> None:
        self.job.cancel()
        self._saving.before_discarding(partial(self._session.document.reset, document, origin))


def _as_meant(read: Callable[[ReadOptions], Imported], options: ReadOptions) -> Imported:
    return read_as_meant(partial(read, options))


def _with_positions(document: Document) -> Document:
    if too_large(document.graph):
        document.graph.sources  # noqa: B018 - worked out here, so that the interface need not
        return document
    drawing = replace(document.drawing, automatic=not document.drawing.positions)
    return edits.moved(replace(document, drawing=drawing), completed_positions(document))
