"""Shows how a file or a paste was read, and lets the user read it another way."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QHBoxLayout,
    QVBoxLayout,
    QWidget,
)

from sunflower_core.errors import SunflowerError
from sunflower_core.formats import ChoiceNeeded, Imported, ReadOptions
from sunflower_core.model.algebra import Algebra
from sunflower_core.numbers.arithmetic import entry_number
from sunflower_core.plurals import counted
from sunflower_gui.state.jobs import Job
from sunflower_gui.widgets.grid import NumberGrid
from sunflower_gui.widgets.grid_model import Cell
from sunflower_gui.widgets.properties import configured
from sunflower_gui.widgets.text import plain_label, sentence


class ImportPreview(QDialog):
    chosen = Signal(object)  # the Graph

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
        self._name, self._read, self._select = name, read, options.select
        self._imported: Imported | None = None
        self.job = Job("Reading", self)
        self.algebra, self.read_as, self.select = QComboBox(), QComboBox(), QComboBox()
        self.algebra.addItems(list(Algebra))
        self.algebra.setCurrentIndex(
            list(Algebra).index(options.algebra) if options.algebra else -1
        )
        for text, kind in (
            ("Whichever fits", None),
            ("A matrix", "matrix"),
            ("A list of arcs", "arcs"),
        ):
            self.read_as.addItem(text, kind)
        self.read_as.setCurrentIndex(max(0, self.read_as.findData(options.read_as)))
        self.transpose = configured(
            QCheckBox("&Transpose: row i, column j is the arc j→i"), checked=options.transpose
        )
        self.absolute = configured(
            QCheckBox("A&bsolute values: drop the signs"), checked=options.absolute
        )
        self.summary, self.problem = plain_label(), plain_label(name="complaint")
        self.grid = NumberGrid("Preview")
        self.buttons = QDialogButtonBox(
            QDialogButtonBox.StandardButton.Open | QDialogButtonBox.StandardButton.Cancel
        )
        self._form, switches = QFormLayout(), QHBoxLayout()
        self._form.addRow("&Algebra", self.algebra)
        self._form.addRow("&Read the table as", self.read_as)
        self._form.addRow("&Use", self.select)
        self._form.setRowVisible(self.select, False)
        switches.addWidget(self.transpose)
        switches.addWidget(self.absolute)
        layout = QVBoxLayout(self)
        layout.addLayout(self._form)
        layout.addLayout(switches)
        for widget in (self.summary, self.problem, self.grid, self.buttons):
            layout.addWidget(widget, widget is self.grid)
        self.resize(640, 480)
        self.select.activated.connect(self._choose_part)
        for signal in (
            self.algebra.activated,
            self.read_as.activated,
            self.transpose.clicked,
            self.absolute.clicked,
        ):
            signal.connect(self._read_again)
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)
        self.finished.connect(self.job.cancel)
        self._read_again()

    def accept(self) -> None:
        if self._imported is not None:
            super().accept()
            self.chosen.emit(self._imported)

    def _choose_part(self) -> None:
        self._select = self.select.currentText()
        self._read_again()

    def _read_again(self) -> None:
        options = ReadOptions(
            Algebra(self.algebra.currentText()) if self.algebra.currentIndex() >= 0 else None,
            self.transpose.isChecked(),
            self.absolute.isChecked(),
            self._select,
            self.read_as.currentData(),
        )
        self._show(None, f"Reading {self._name}…")
        self.job.start(partial(self._read, options), self._show_reading, self._show_error, 0.03)

    def _show_reading(self, reading: Imported) -> None:
        graph = reading.graph
        self.algebra.setCurrentText(graph.algebra)
        self._form.setRowVisible(
            self.read_as, reading.report.read_as is not None or self.read_as.currentIndex() > 0
        )
        self._offer(reading.report.choices, reading.report.selected)
        shape = {"matrix": ", read as a matrix", "arcs": ", read as a list of arcs"}.get(
            reading.report.read_as or "", ""
        )
        size = f"{counted(graph.node_count, 'node')} and {counted(graph.arc_count, 'arc')}"
        self._show(
            reading,
            "\n".join(
                [f"{self._name}: {reading.report.format}{shape}, with {size}.", *graph.notes]
            ),
        )

    def _show_error(self, error: SunflowerError) -> None:
        if isinstance(error, ChoiceNeeded) and error.choices and self._select is None:
            self._offer(error.choices, error.choices[0])
            self._choose_part()
            return
        if self.algebra.currentIndex() < 0:
            self.algebra.setCurrentIndex(0)
        self._show(None, "", sentence(str(error), capital=False))

    def _offer(self, choices: tuple[str, ...], selected: str | None) -> None:
        if choices:
            self.select.clear()
            self.select.addItems(choices)
            self.select.setCurrentIndex(choices.index(selected) if selected in choices else -1)
            self._form.setRowVisible(self.select, True)

    def _show(self, imported: Imported | None, summary: str, problem: str = "") -> None:
        self._imported, graph = imported, imported.graph if imported else None
        self.buttons.button(QDialogButtonBox.StandardButton.Open).setEnabled(graph is not None)
        for label, text in ((self.summary, summary), (self.problem, problem)):
            label.setText(text)
            label.setVisible(bool(text))

        def cell(row: int, column: int) -> Cell:
            assert graph is not None
            number = entry_number(graph, row, column)
            return Cell(number, "·" if number.is_zero else str(number))

        names = graph.names if graph else ()
        self.grid.algebra = graph.algebra if graph else self.grid.algebra
        self.grid.show_cells(names, names, cell, "00000000")
