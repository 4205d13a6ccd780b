"""Shows how a file or a paste was read, and lets the user read it another way."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QFontDatabase, QGuiApplication
from PySide6.QtWidgets import (
    QButtonGroup,
    QCheckBox,
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QGridLayout,
    QHBoxLayout,
    QLineEdit,
    QPushButton,
    QRadioButton,
    QSplitter,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from sunflower_core.answers.question import Question
from sunflower_core.errors import Doubt, InputError, Remedy, SunflowerError, worded
from sunflower_core.formats import ChoiceNeeded, Imported, ReadOptions
from sunflower_core.formats.evidence import TIMES
from sunflower_core.formats.options import Role, Survey, listing
from sunflower_core.formats.tables.by_hand import block_of
from sunflower_core.formats.token_column import NONE
from sunflower_core.formats.units import MINUTES_IN, unit_in_title
from sunflower_core.model.algebra import Algebra
from sunflower_core.plurals import counted
from sunflower_figures.drawing.theme import Theme
from sunflower_gui.state.doubts import doubts_for, fits
from sunflower_gui.state.jobs import Job
from sunflower_gui.widgets.fitted_text import FittedText
from sunflower_gui.widgets.properties import configured
from sunflower_gui.widgets.remedies import CONTROLS, as_control
from sunflower_gui.widgets.text import plain_label, sentence
from sunflower_gui.window.preview import choices
from sunflower_gui.window.preview.cells import CellGrid
from sunflower_gui.window.preview.doubt_list import DoubtList
from sunflower_gui.window.preview.result import ReadingResult

_USES = {
    Algebra.MAX_TIMES: "rates, comparisons, probabilities",
    Algebra.MAX_PLUS: "a timetable: the slowest circuit",
    Algebra.MIN_PLUS: "fares: the cheapest circuit",
}
_SHAPES = {"matrix": ", read as a matrix", "arcs": ", read as a list of arcs", None: ""}
_HOW = "Click a column’s letter to say what it holds, or drag over a block to read only that."


class ImportPreview(QDialog):
    """`options` are always those of the reading on show, or of the one under way."""

    chosen = Signal(object, object, bool)  # what was Imported, its options, and doubts accepted

    def __init__(
        self,
        parent: QWidget,
        name: str,
        file: str,
        read: Callable[[ReadOptions], Imported],
        options: ReadOptions,
        question: Question | None,
        theme: Theme,
    ) -> None:
        """`name` is for messages, and `file` for the command line."""
        super().__init__(parent)
        self.setWindowTitle("How Should This Be Read?")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._name, self._file, self._read, self._question = name, file, read, question
        self.options, self._survey = options, Survey()
        self._imported: Imported | None = None
        self._first_of: tuple[str, ...] = ()  # what `select` is, until the user has chosen
        self.job = Job("Reading", self)
        self.summary, self.problem = plain_label(), plain_label(name="complaint")
        self.doubts, self.notes = DoubtList(), FittedText("Notes", "hint", 0.11)
        self.cells, self.outcome = CellGrid(theme), ReadingResult()
        self.block = configured(QLineEdit(), placeholderText="All", clearButtonEnabled=True)
        self.filter = configured(QToolButton(), objectName="outlined", toolTip="Read all the rows")
        self.meanings = QButtonGroup(self)
        self.select = QComboBox()
        self.tokens, self.read_as, self.mirror = QComboBox(), _box("read_as"), _box("mirror")
        self.transpose = QCheckBox("&Transpose: reverse every arc")
        self.absolute = QCheckBox("A&bsolute values: drop the signs")
        self.command = configured(QLineEdit(), readOnly=True, accessibleName="The same command")
        self.command.setFont(QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont))
        self.copy = configured(QPushButton("Cop&y"), autoDefault=False)
        self.checked = QCheckBox("&I have checked: this reading is right")
        self.buttons = QDialogButtonBox(
            QDialogButtonBox.StandardButton.Open | QDialogButtonBox.StandardButton.Cancel
        )
        self._arrange()
        self._connect()
        self._change()

    def _arrange(self) -> None:
        self._table = QWidget()
        table, limits, cells_label = QVBoxLayout(self._table), QHBoxLayout(), plain_label("&Cells")
        cells_label.setBuddy(self.block)
        self.block.setFixedWidth(8 * self.fontMetrics().height())
        for widget in cells_label, self.block, self.filter:
            limits.addWidget(widget)
        limits.addStretch()
        table.setContentsMargins(0, 0, 6, 0)
        table.addWidget(plain_label(_HOW, "hint"))
        table.addWidget(self.cells, 1)
        table.addLayout(limits)
        for absent in self._table, self.problem, self.checked, self.notes:
            absent.hide()  # until the first reading
        halves = configured(QSplitter(), childrenCollapsible=False)
        halves.addWidget(self._table)
        halves.addWidget(self.outcome)
        halves.setSizes([580, 420])
        command, last = QHBoxLayout(), QHBoxLayout()
        command.addWidget(self.command, 1)
        command.addWidget(self.copy)
        last.addWidget(self.checked)
        last.addWidget(self.buttons, 1)
        layout = QVBoxLayout(self)
        # What comes and goes is below the cells, so that they stay under the pointer.
        for part in self.summary, halves, self.problem, self.doubts, self.notes:
            layout.addWidget(part, part is halves)
        for row in self._controls(), command, last:
            layout.addLayout(row)
        room = self.screen().availableSize()
        self.resize(min(1060, room.width() - 40), min(760, room.height() - 60))

    def _controls(self) -> QHBoxLayout:
        meanings, (label, texts) = QGridLayout(), CONTROLS["algebra"]
        meanings.addWidget(configured(plain_label(label), wordWrap=False), 0, 0)
        for row, algebra in enumerate(Algebra):
            self.meanings.addButton(button := QRadioButton(texts[algebra]), row)
            button.setToolTip(f"{algebra}, for {_USES[algebra]}")
            meanings.addWidget(button, row, 1)
            meanings.addWidget(configured(plain_label(algebra, "hint"), wordWrap=False), row, 2)
        meanings.setRowStretch(len(Algebra), 1)
        self._form, switches, row_of_all = QFormLayout(), QVBoxLayout(), QHBoxLayout()
        for option in "select", "tokens", "read_as", "mirror":
            label = CONTROLS[option][0]
            keyed = label.replace("o", "&o", 1) if option == "tokens" else f"&{label}"
            self._form.addRow(keyed, box := getattr(self, option))
            box.setSizeAdjustPolicy(
                QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
            )
            box.setMinimumContentsLength(12)
            self._form.setRowVisible(box, option == "mirror")
        switches.addWidget(self.transpose)
        switches.addWidget(self.absolute)
        switches.addStretch()
        row_of_all.setSpacing(22)
        for part in meanings, self._form, switches:
            part.setSpacing(6)
            row_of_all.addLayout(part, part is self._form)
        return row_of_all

    def _connect(self) -> None:
        self.meanings.idClicked.connect(lambda place: self._change(algebra=list(Algebra)[place]))
        self.select.activated.connect(lambda: self._choose_part(self.select.currentText()))
        self.tokens.activated.connect(lambda: self._choose_tokens(self.tokens.currentData()))
        self.read_as.activated.connect(
            lambda: self._change(read_as=self.read_as.currentData(), columns={})
        )
        self.mirror.activated.connect(lambda: self._change(mirror=self.mirror.currentData()))
        self.transpose.clicked.connect(lambda on: self._change(transpose=on))
        self.absolute.clicked.connect(lambda on: self._change(absolute=on))
        self.cells.roles_chosen.connect(lambda choice: self._choose_roles(*choice))
        self.cells.block_chosen.connect(self._choose_block)
        self.cells.rows_chosen.connect(self._choose_rows)
        self.block.textEdited.connect(self._choose_block)
        self.filter.clicked.connect(lambda: self._change(where={}))
        self.doubts.remedy_chosen.connect(self._settle)
        self.copy.clicked.connect(lambda: QGuiApplication.clipboard().setText(self.command.text()))
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)
        self.finished.connect(self.job.cancel)
        self.finished.connect(self.outcome.job.cancel)

    def accept(self) -> None:
        if self._imported is not None:
            super().accept()
            self.chosen.emit(self._imported, self.options, self.checked.isChecked())

    def _choose_part(self, select: str) -> None:
        """Choose a sheet, a variable or the weights. Another sheet has other cells."""
        self._first_of = ()
        sheets = (choices.sheet_of(each, self._survey) for each in (select, self.options.select))
        if len(set(sheets)) > 1 and choices.sheet_of(select, self._survey) is not None:
            self._change(select=select, columns={}, cells=None, where={})
        else:
            self._change(select=select, columns=_without(self.options.columns, "weight"))

    def _choose_tokens(self, title: str) -> None:
        assumed = self._first_of[:1] == (self.options.select,)
        select = None if assumed or title == self.options.select else self.options.select
        self._change(tokens=title, select=select, columns=_without(self.options.columns, "tokens"))

    def _choose_roles(self, roles: Mapping[int, Role], touched: Role) -> None:
        before = self.cells.content.roles
        self.options = choices.with_roles(self.options, self._survey, before, roles, touched)
        self.cells.content.roles = roles  # They stay on show if this reading fails.
        self._change()

    def _choose_block(self, text: str) -> None:
        """Columns are numbered within the block, so their roles are found anew."""
        with suppress(InputError):  # while it is half typed
            if text.strip():
                block_of(text)
            self.cells.content.roles = {}
            self._change(cells=text.strip() or None, columns={}, where={})

    def _choose_rows(self, column: int, value: str) -> None:
        name = choices.column_name(column, self._survey, self.options)
        self._change(where={**self.options.where, name: value})

    def _settle(self, remedy: Remedy) -> None:
        if remedy.option == "tokens":
            self._choose_tokens(str(remedy.value))
        else:
            self.options = choices.with_remedy(self.options, remedy)
            self._change()

    def _change(self, **changes: Any) -> None:
        """Read again, with these options changed."""
        self.options, survey = replace(self.options, **changes), Survey()
        self._imported = None
        self.buttons.button(QDialogButtonBox.StandardButton.Open).setEnabled(False)
        if not self.summary.text():
            self.summary.setText(f"Reading {self._name}…")
        work = partial(self._read, replace(self.options, survey=survey))
        show, fail = partial(self._show_reading, survey), partial(self._show_error, survey)
        self.job.start(work, show, fail, 0.03)

    def _show_reading(self, survey: Survey, imported: Imported) -> None:
        if self._first_of[:1] == (self.options.select,):
            imported = _doubting_the_first(imported, self._first_of)
        graph, report = imported.graph, imported.report
        self.select.setPlaceholderText("Nothing: every arc weighs 1")
        self._offer_parts(report.choices, report.selected)
        self._offer_tokens(report.token_choices, report.tokens_from)
        size = f"{counted(graph.node_count, 'node')} and {counted(graph.arc_count, 'arc')}"
        self.summary.setText(
            f"{self._name}: {report.format}{_SHAPES[report.read_as]}, with {size}."
        )
        self._show(imported, survey, survey.roles)

    def _show_error(self, survey: Survey, error: SunflowerError) -> None:
        parts = error.choices if isinstance(error, ChoiceNeeded) else ()
        if parts and self.options.select not in parts:
            # A time is likelier to be the weight than a distance or a count.
            self._first_of = tuple(sorted(parts, key=lambda part: not _is_time(part)))
            self._offer_parts(parts, self._first_of[0])
            self._change(select=self._first_of[0])
            return
        self.select.setPlaceholderText("Not yet known")
        if self.options.tokens is not None and not self.tokens.count():  # leave a way back
            self._offer_tokens((self.options.tokens,), self.options.tokens)
        self.summary.setText(f"{self._name} cannot be read in this way.")
        self.problem.setText(sentence(worded(error.message, as_control), capital=False))
        self._show(None, survey, self.cells.content.roles if self.options.columns else {})

    def _offer_parts(self, parts: tuple[str, ...], selected: str | None) -> None:
        if len(parts) > 1 or (parts and selected is None) or self.select.count():
            self.select.clear()
            self.select.addItems(parts)
            self.select.setCurrentIndex(parts.index(selected) if selected in parts else -1)
            self._form.setRowVisible(self.select, bool(parts))

    def _offer_tokens(self, titles: tuple[str, ...], chosen: str | None) -> None:
        self.tokens.clear()
        if chosen is None or self.options.tokens is not None or "tokens" in self.options.columns:
            self.tokens.addItem("Nothing: every arc has one", NONE)
        for title in titles:
            self.tokens.addItem(title, title)
        self.tokens.setCurrentIndex(max(0, self.tokens.findData(chosen)))
        self._form.setRowVisible(self.tokens, bool(titles))

    def _show(self, imported: Imported | None, survey: Survey, roles: Mapping[int, Role]) -> None:
        self._imported, self._survey, options = imported, survey, self.options
        algebra = imported.graph.algebra if imported else options.algebra or options.standing
        question = self._question if self._question and self._question.algebra is algebra else None
        if question and imported and not fits(question, imported.report):
            question = None
        self._show_options(algebra or Algebra.MAX_TIMES)
        self._show_cells(survey, roles)
        is_table = bool(survey.rows or options.read_as or (imported and imported.report.read_as))
        self._form.setRowVisible(self.read_as, is_table)
        self.problem.setVisible(imported is None)
        notes = imported.report.notes if imported else ()
        self.notes.set_text(" ".join(worded(note, as_control) for note in notes))
        doubts = doubts_for(imported.report, question) if imported else ()
        opening = self.buttons.button(QDialogButtonBox.StandardButton.Open)
        opening.setEnabled(imported is not None)
        # Enter takes the tokens first: without them, a timetable would be wrong.
        (self.doubts.show_doubts(doubts) or opening).setDefault(True)
        self.checked.setChecked(False)
        self.checked.setVisible(bool(doubts))
        self.command.setText(choices.command_line(self._file, options, algebra, question))
        self.command.setCursorPosition(0)
        self.outcome.show_reading(imported, question)

    def _show_options(self, algebra: Algebra) -> None:
        options = self.options
        self.meanings.button(list(Algebra).index(algebra)).setChecked(True)
        for box, value in (self.read_as, options.read_as), (self.mirror, options.mirror):
            box.setCurrentIndex(max(0, box.findData(value)))
        self.transpose.setChecked(options.transpose)
        self.absolute.setChecked(options.absolute)

    def _show_cells(self, survey: Survey, roles: Mapping[int, Role]) -> None:
        options, block = self.options, None
        with suppress(InputError):  # The reading has told of it.
            block = None if options.cells is None else block_of(options.cells)
        self._table.setVisible(bool(survey.rows))
        self.cells.show_survey(survey, roles, block)
        if not self.block.hasFocus():
            self.block.setText(options.cells or "")
        kept = ", ".join(
            f"{column} is {' or '.join(value) if isinstance(value, list) else value}"
            for column, value in options.where.items()
        )
        self.filter.setText(f"Only rows where {kept[:60]}  ×".replace("&", "&&"))
        self.filter.setVisible(bool(kept))


def _doubting_the_first(imported: Imported, parts: tuple[str, ...]) -> Imported:
    start = f"“{parts[0]}” was read, though {listing(parts[1:], 5)} could be meant. Choose under "
    report = imported.report
    report = replace(report, remarks=(Doubt(start, Remedy("select"), "."), *report.remarks))
    return imported._replace(graph=replace(imported.graph, report=report))


def _is_time(title: str) -> bool:
    return unit_in_title(title) in MINUTES_IN or TIMES.search(title) is not None


def _without(columns: Mapping[str, str | int], role: Role) -> dict[str, str | int]:
    return {each: name for each, name in columns.items() if each != role}


def _box(option: str) -> QComboBox:
    box = QComboBox()
    for each, text in CONTROLS[option][1].items():
        box.addItem(text, each)
    return box
