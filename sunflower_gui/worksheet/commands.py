"""What can be done with a line's result: see it elsewhere, or copy it."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QObject, Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QMenu

from sunflower_core.errors import SunflowerError
from sunflower_core.matrices.matrix import Matrix
from sunflower_core.model.document import Document, Drawing
from sunflower_core.notation import Notation
from sunflower_core.worksheet import Result
from sunflower_core.worksheet.parsing import assigned_name
from sunflower_core.worksheet.typesetting import latex_of
from sunflower_figures.layout.arrange import completed_positions
from sunflower_figures.layout.excerpt import too_large
from sunflower_gui.state.jobs import Job
from sunflower_gui.state.session import Session
from sunflower_gui.widgets.menu import PopupMenu
from sunflower_gui.worksheet.lines import Lines
from sunflower_gui.worksheet.sheet import Sheet

_PATIENCE = 0.1  # seconds


class ResultCommands(QObject):
    """Lines go by their places in `Lines.shown`."""

    def __init__(self, session: Session, sheet: Sheet, lines: Lines) -> None:
        super().__init__(sheet)
        self._session, self._sheet, self._lines = session, sheet, lines
        self.job = Job("Copying", self)

    def menu(self, line: int) -> QMenu:
        menu, lines, matrix = PopupMenu(self._sheet), self._lines, self._matrix(line)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)

        def add(to: QMenu, title: str, command: Callable[[], object], enabled: bool = True) -> None:
            to.addAction(title, command).setEnabled(enabled)

        has_value = matrix is not None
        is_square = matrix is not None and matrix.shape[0] == matrix.shape[1]
        add(menu, "Show in the &Matrix View", partial(self.show_in_matrix_view, line), has_value)
        add(menu, "Open as a &Graph", partial(self.open_as_graph, line), is_square)
        menu.addSeparator()
        add(menu, "Copy as &LaTeX", partial(self.copy_latex, line), has_value)
        copies = menu.addMenu("&Copy the Result As")
        copies.setEnabled(has_value)
        for notation in Notation:
            add(copies, notation.value, partial(self.copy_result, line, notation))
        menu.addSeparator()
        add(menu, "&Insert a Line Below", partial(self._insert_below, line))
        add(menu, "&Delete the Line", partial(lines.remove, line))
        return menu

    def show_in_matrix_view(self, line: int) -> None:
        if (result := self._result(line)) is None or result.matrix is None:
            return
        self._lines.enter()
        names = [assigned_name(each) for each in self._lines.shown]
        by_name = result.name not in (None, "A") and names.count(result.name) == 1
        self._session.panes.reveal(
            "matrix", of=str(result.name) if by_name else result.text.strip()
        )

    def open_as_graph(self, line: int) -> None:
        """Open a square result in a new window, with its nodes where this graph has them."""
        if (matrix := self._matrix(line)) is not None:
            work = partial(_as_document, matrix, self._session.document.shown)
            self.job.start(work, self._session.window_wanted.emit, self._refuse, _PATIENCE)

    def copy_latex(self, line: int | None) -> None:
        """Copy one line with its result, or with None, all of them."""
        places = range(len(self._sheet.shown)) if line is None else [line]
        results = [result for place in places if (result := self._result(place)) is not None]
        self._copy(partial(latex_of, results), "the worksheet" if line is None else "the line")

    def copy_result(self, line: int, notation: Notation) -> None:
        if (matrix := self._matrix(line)) is not None:
            self._copy(partial(matrix.text, notation), "the result")

    def _copy(self, write: Callable[[], str], what: str) -> None:
        def copy(text: str) -> None:
            if text:
                QGuiApplication.clipboard().setText(text)
            self._session.told.emit(f"Copied {what}." if text else "There is no result to copy.")

        self.job.start(write, copy, self._refuse, _PATIENCE)

    def _insert_below(self, line: int) -> None:
        self._lines.go_to(line)
        self._lines.insert_below()
        self._sheet.editor.setFocus()

    def _result(self, line: int) -> Result | None:
        """Only one that is up to date with its line."""
        outcome = self._sheet.shown[line] if line < len(self._sheet.shown) else None
        fresh = outcome is not None and not self._sheet.is_outdated(line)
        return outcome.result if outcome and fresh else None

    def _matrix(self, line: int) -> Matrix | None:
        return result.matrix if (result := self._result(line)) else None

    def _refuse(self, error: SunflowerError) -> None:
        self._session.refused.emit(error.message)


def _as_document(matrix: Matrix, source: Document) -> Document:
    graph = matrix.to_graph()
    same_nodes = graph.node_count == source.graph.node_count
    positions = source.drawing.positions if same_nodes else {}
    document = Document(graph, Drawing(positions), unit=source.unit, clock=graph.clock)
    return document if too_large(graph) else document.redrawn(completed_positions(document))
