"""Shows how a file or a paste was read, and lets the user read it another way."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import (
    QButtonGroup,
    QCheckBox,
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QGridLayout,
    QHBoxLayout,
    QPushButton,
    QRadioButton,
    QVBoxLayout,
    QWidget,
)

from sunflower_core.errors import SunflowerError, worded
from sunflower_core.formats import ChoiceNeeded, Imported, ReadOptions
from sunflower_core.model.algebra import Algebra
from sunflower_core.model.graph import Graph, NumberedNames
from sunflower_core.numbers.arithmetic import entry_number, weight_number
from sunflower_core.plurals import counted
from sunflower_gui.state.jobs import Job
from sunflower_gui.widgets.grid import NumberGrid
from sunflower_gui.widgets.grid_model import Cell
from sunflower_gui.widgets.properties import configured
from sunflower_gui.widgets.remedies import CONTROLS, as_control
from sunflower_gui.widgets.text import plain_label, sentence

_USES = {
    Algebra.MAX_TIMES: "exchange rates, comparisons, probabilities",
    Algebra.MAX_PLUS: "a timetable or a process: find the slowest circuit",
    Algebra.MIN_PLUS: "fares or distances: find the cheapest circuit",
}
_SHAPES = {"matrix": ", read as a matrix", "arcs": ", read as a list of arcs", None: ""}
_LARGEST_SPARSE_MATRIX = 8
_MOST_LISTED_ARCS = 1000


class ImportPreview(QDialog):
    chosen = Signal(object)  # what was Imported

    def __init__(
        self,
        parent: QWidget,
        name: str,
        read: Callable[[ReadOptions], Imported],
        options: ReadOptions,
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle("How Should This Be Read?")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._name, self._read, self._given = name, read, options
        self._select, self._algebra = options.select, options.algebra
        self._tokens, self._algebra_chosen = options.tokens, False
        self._tokens_declined = False
        self._imported: Imported | None = None
        self.job = Job("Reading", self)
        self.meanings = QButtonGroup(self)
        self.select = configured(QComboBox(), placeholderText="Nothing: every arc weighs 1")
        self.tokens = QComboBox()
        self.read_as = _choice_of("read_as", options.read_as)
        self.mirror = _choice_of("mirror", options.mirror)
        self.transpose = configured(
            QCheckBox("&Transpose: reverse every arc"), checked=options.transpose
        )
        self.absolute = configured(
            QCheckBox("A&bsolute values: drop the signs"), checked=options.absolute
        )
        self.summary, self.notes = plain_label(), plain_label(name="notes")
        self.problem = plain_label(name="complaint")
        self.grid = NumberGrid("Preview")
        self.buttons = QDialogButtonBox(
            QDialogButtonBox.StandardButton.Open | QDialogButtonBox.StandardButton.Cancel
        )
        self.fill = configured(QPushButton("&Fill the Blank Half"), autoDefault=False)
        self.count = configured(QPushButton("Use the To&kens"), autoDefault=False)
        for button in self.fill, self.count:
            self.buttons.addButton(button, QDialogButtonBox.ButtonRole.ActionRole)
        self._arrange()
        self.meanings.idClicked.connect(self._choose_algebra)
        self.select.activated.connect(self._choose_part)
        self.fill.clicked.connect(self._fill_blank_half)
        self.tokens.activated.connect(lambda: self._choose_tokens(self.tokens.currentData()))
        self.count.clicked.connect(lambda: self._choose_tokens(str(self._offered("tokens"))))
        for box in self.read_as, self.mirror:
            box.activated.connect(self._read_again)
        for switch in self.transpose, self.absolute:
            switch.clicked.connect(self._read_again)
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)
        self.finished.connect(self.job.cancel)
        self._read_again()

    def _arrange(self) -> None:
        meanings, switches = QGridLayout(), QHBoxLayout()
        label, texts = CONTROLS["algebra"]
        for row, algebra in enumerate(Algebra):
            button = QRadioButton(texts[algebra])
            self.meanings.addButton(button, row)
            meanings.addWidget(button, row, 0)
            use = configured(plain_label(f"{_USES[algebra]} ({algebra})", "hint"), wordWrap=False)
            meanings.addWidget(use, row, 1)
        meanings.setColumnStretch(1, 1)
        meanings.setHorizontalSpacing(18)
        switches.addWidget(self.transpose)
        switches.addSpacing(18)
        switches.addWidget(self.absolute, 1)
        self._form = QFormLayout()
        self._form.addRow(label, meanings)
        for option in "select", "tokens", "read_as", "mirror":
            label = CONTROLS[option][0]
            keyed = label.replace("o", "&o", 1) if option == "tokens" else f"&{label}"
            self._form.addRow(keyed, getattr(self, option))
        self._form.addRow("", switches)
        self._form.setRowVisible(self.select, False)
        self._form.setRowVisible(self.tokens, False)
        layout = QVBoxLayout(self)
        layout.addLayout(self._form)
        for widget in (self.summary, self.notes, self.problem, self.grid, self.buttons):
            layout.addWidget(widget, widget is self.grid)
        self.resize(740, 580)

    def accept(self) -> None:
        if self._imported is not None:
            super().accept()
            self.chosen.emit(self._imported)

    def _choose_algebra(self, place: int) -> None:
        self._algebra, self._algebra_chosen = list(Algebra)[place], True
        self._read_again()

    def _choose_part(self) -> None:
        self._select = self.select.currentText()
        self._read_again()

    def _choose_tokens(self, title: str | None) -> None:
        self._tokens, self._tokens_declined = title, title is None
        if title is not None and title == self._select:
            self._select = None
        if title is not None and self._algebra is Algebra.MAX_TIMES and not self._algebra_chosen:
            self._algebra = Algebra.MAX_PLUS  # tokens nearly always go with times
        self._read_again()
        self.tokens.setFocus()

    def _offered(self, option: str) -> str | bool | None:
        remedies = self._imported.report.remedies if self._imported else ()
        return next((each.value for each in remedies if each.option == option), None)

    def _fill_blank_half(self) -> None:
        self.mirror.setCurrentIndex(self.mirror.findData(self._offered("mirror")))
        self.mirror.setFocus()
        self._read_again()

    def _read_again(self) -> None:
        options = replace(
            self._given,
            algebra=self._algebra if self._algebra_chosen else self._given.algebra,
            transpose=self.transpose.isChecked(),
            absolute=self.absolute.isChecked(),
            select=self._select,
            read_as=self.read_as.currentData(),
            mirror=self.mirror.currentData(),
            tokens=self._tokens,
        )
        self._show(None, f"Reading {self._name}…")
        self.job.start(partial(self._read, options), self._show_reading, self._show_error, 0.03)

    def _show_reading(self, imported: Imported) -> None:
        graph, report = imported.graph, imported.report
        self._algebra = graph.algebra
        is_table = report.read_as is not None or self.read_as.currentIndex() > 0
        self._form.setRowVisible(self.read_as, is_table)
        self._offer(report.choices, report.selected)
        self._offer_tokens(report.token_choices, report.tokens_from)
        size = f"{counted(graph.node_count, 'node')} and {counted(graph.arc_count, 'arc')}"
        self._show(
            imported, f"{self._name}: {report.format}{_SHAPES[report.read_as]}, with {size}."
        )

    def _show_error(self, error: SunflowerError) -> None:
        if isinstance(error, ChoiceNeeded) and error.choices and self._select != error.choices[0]:
            self._offer(error.choices, error.choices[0])
            self._choose_part()
            return
        if self._tokens is not None and not self.tokens.count():  # leave a way back
            self._offer_tokens((self._tokens,), self._tokens)
        self._show(None, "", sentence(worded(error.message, as_control), capital=False))

    def _offer(self, choices: tuple[str, ...], selected: str | None) -> None:
        if len(choices) > 1 or (choices and selected is None) or self.select.count():
            self.select.clear()
            self.select.addItems(choices)
            self.select.setCurrentIndex(choices.index(selected) if selected in choices else -1)
            self._form.setRowVisible(self.select, True)

    def _offer_tokens(self, choices: tuple[str, ...], chosen: str | None) -> None:
        self.tokens.clear()
        if chosen is None or self._tokens is not None:
            self.tokens.addItem("Nothing: every arc has one", None)
        for title in choices:
            self.tokens.addItem(title, title)
        self.tokens.setCurrentIndex(max(0, self.tokens.findData(chosen)))
        self._form.setRowVisible(self.tokens, bool(choices))

    def _show(self, imported: Imported | None, summary: str, problem: str = "") -> None:
        self._imported, graph = imported, imported.graph if imported else None
        self.meanings.button(list(Algebra).index(self._algebra or Algebra.MAX_TIMES)).setChecked(
            True
        )
        opening = self.buttons.button(QDialogButtonBox.StandardButton.Open)
        opening.setEnabled(graph is not None)
        self.fill.setVisible(self._offered("mirror") is not None)
        # Enter takes the tokens first: without them, a timetable would be wrong.
        offered = self._offered("tokens") is not None
        self.count.setVisible(offered)
        (self.count if offered and not self._tokens_declined else opening).setDefault(True)
        notes = (
            "\n".join(worded(note, as_control) for note in imported.report.remarks)
            if imported
            else ""
        )
        for label, text in (self.summary, summary), (self.notes, notes), (self.problem, problem):
            label.setText(text)
            label.setVisible(bool(text))
        if imported is None:
            self.grid.show_cells((), (), lambda *_: Cell(None, ""), "0")
        else:
            document = imported.document
            _show_weights(self.grid, document.graph, "" if document.clock else document.unit)


def _choice_of(option: str, value: str | None) -> QComboBox:
    box = QComboBox()
    for each, text in CONTROLS[option][1].items():
        box.addItem(text, each)
    box.setCurrentIndex(max(0, box.findData(value)))
    return box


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
