"""The preview's graph and its answer, as they would be if the file were opened now."""

from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QTabWidget, QVBoxLayout, QWidget

from sunflower_core.answers.question import Question
from sunflower_core.errors import SunflowerError
from sunflower_core.formats import Imported
from sunflower_core.model.graph import Graph, NumberedNames
from sunflower_core.numbers.arithmetic import entry_number, weight_number
from sunflower_core.solver.headline import headline
from sunflower_core.solver.solve import solve
from sunflower_core.trace.sunflowers import sunflower_trace
from sunflower_figures.choices import SVG, ExportChoices, Subject
from sunflower_figures.layout.arrange import Layout
from sunflower_figures.sheets.blocks import Block
from sunflower_figures.source import ExportSource
from sunflower_gui.export.rendering import laid_out
from sunflower_gui.painting.painter import paint_block
from sunflower_gui.state.jobs import Job
from sunflower_gui.widgets.caption_label import CaptionLabel
from sunflower_gui.widgets.grid import NumberGrid
from sunflower_gui.widgets.grid_model import Cell
from sunflower_gui.widgets.text import plain_label, sentence

_LARGEST_SPARSE_MATRIX = 8
_MOST_LISTED_ARCS = 1000
_MOST_DRAWN = 400  # nodes and arcs
_MOST_ON_A_CIRCLE = 8
_LONGEST_ANSWER = 150  # characters of a line


class _Answer(NamedTuple):
    lines: tuple[str, ...]
    sheet: Block | None = None


class ReadingResult(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.job = Job("Solving", self)
        self.answer, self.detail = CaptionLabel("", "title"), plain_label(name="hint")
        self.picture, self.grid = _Picture(), NumberGrid("Weights as they were read")
        self.tabs = QTabWidget(documentMode=True)
        self.tabs.addTab(self.picture, "Graph")
        self.tabs.addTab(self.grid, "Weights")
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(3)
        for widget in self.tabs, self.answer, self.detail:
            layout.addWidget(widget, widget is self.tabs)

    def show_reading(self, imported: Imported | None, question: Question | None) -> None:
        """Show the weights at once, and the picture and the answer when they are ready."""
        self.job.cancel()
        self._show_answer(_Answer(("Solving…",) if imported else ()))
        if imported is None:
            self.grid.show_cells((), (), lambda *_: Cell(None, ""), "0")
            return
        document = imported.document
        _show_weights(self.grid, document.graph, "" if document.clock else document.unit)
        drawn = document.graph.node_count + document.graph.arc_count <= _MOST_DRAWN
        self.tabs.setTabEnabled(0, drawn)
        self.job.start(partial(_answer, imported, question, drawn), self._show_answer, self._fail)

    def _fail(self, error: SunflowerError) -> None:
        self._show_answer(_Answer(("No answer", sentence(str(error)))))

    def _show_answer(self, answer: _Answer) -> None:
        lines = [
            x if len(x) <= _LONGEST_ANSWER else f"{x[:_LONGEST_ANSWER]}…" for x in answer.lines
        ]
        self.answer.setText(lines[0] if lines else " ")
        self.detail.setText("\n".join(filter(None, lines[1:3])) or " ")
        self.picture.sheet = answer.sheet
        self.picture.update()


def _answer(imported: Imported, question: Question | None, drawn: bool) -> _Answer:
    document = imported.document
    space = solve(document.graph, method="paths").principal
    if question is None:
        value, circuit, total = headline(space, unit=document.unit)
        lines: tuple[str, ...] = value, circuit, total
    else:
        lines = tuple(question.ask(lambda _: imported.graph, {}).summary()[:2])
    if not drawn:
        return _Answer(lines)
    few = document.graph.node_count <= _MOST_ON_A_CIRCLE and not document.drawing.positions
    trace, layout = sunflower_trace(space, [0]), Layout.CIRCLE if few else None
    source = ExportSource("", space, trace, document, document.drawing, layout=layout)
    choices = ExportChoices(SVG, Subject.CRITICAL, all_weights=few)
    return _Answer(lines, laid_out(source, choices)[1][0])


class _Picture(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.sheet: Block | None = None
        self.setAccessibleName("The graph, with its critical circuits marked")
        self.setMinimumSize(260, 160)

    def paintEvent(self, event: object) -> None:
        if (sheet := self.sheet) is None:
            return
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), Qt.GlobalColor.white)  # the paper of an export
            scale = min(self.width() / sheet.width, self.height() / sheet.height, 1.2)
            painter.translate(QRectF(self.rect()).center())
            painter.scale(scale, scale)
            painter.translate(-sheet.width / 2, -sheet.height / 2)
            paint_block(painter, sheet)


def _show_weights(grid: NumberGrid, graph: Graph, unit: str) -> None:
    """As a matrix, unless that would be a screen of empty cells, or would hide the tokens."""

    def cell(row: int, column: int) -> Cell:
        number = entry_number(graph, row, column)
        return Cell(number, "·" if number.is_zero else str(number))

    grid.algebra, names = graph.algebra, graph.names
    full = graph.node_count <= _LARGEST_SPARSE_MATRIX or 4 * graph.arc_count > graph.node_count**2
    if full and graph.tokens is None:
        grid.show_cells(names, names, cell, "00000000")
        return
    ends = [graph.ends(arc) for arc in range(min(graph.arc_count, _MOST_LISTED_ARCS))]

    def listed(arc: int, column: int) -> Cell:
        if column == 2:
            return Cell(number := weight_number(graph, arc), str(number))
        return Cell(None, names[ends[arc][column]] if column < 2 else str(graph.tokens_on(arc)))

    titles = ["From", "To", f"Weight ({unit})" if unit else "Weight"]
    titles += ["Tokens"] * (graph.tokens is not None)
    grid.show_cells(NumberedNames(len(ends)), titles, listed, "0" * (60 // len(titles)))
