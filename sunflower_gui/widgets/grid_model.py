"""What a grid holds: its cells, its headings and the order of its rows."""

import re
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, QRect, QSize, Qt
from PySide6.QtGui import QColor, QFontInfo, QFontMetrics, QPainter
from PySide6.QtWidgets import QHeaderView, QTableView

from sunflower_core.numbers.number import Number
from sunflower_figures.drawing.captions import has_formula
from sunflower_gui.painting.formulas import paint_centred
from sunflower_gui.widgets.text import tooltip, with_decimal

Index = QModelIndex | QPersistentModelIndex

NAMES = -1  # the column of the rows' names
_Role = Qt.ItemDataRole
_NOWHERE = QModelIndex()
_PREFIX = re.compile("[≈×]*")


class Cell(NamedTuple):
    number: Number | None
    text: str  # a `Caption` is typeset, where it fits
    colour: str | None = None
    fill: str | None = None
    bold: bool = False
    frame: str | None = None
    remark: str = ""  # for the tooltip


class Sorting(NamedTuple):
    column: int
    descending: bool


def fitted_text(cell: Cell, metrics: QFontMetrics, width: int) -> str:
    """A number that is too wide is rounded, as long as that does not make it look like 1."""
    text, number = cell.text, cell.number
    if len(text) <= 2 or metrics.horizontalAdvance(text) <= width:
        return text
    if number is not None and not number.is_zero and not {*"•|:"} & {*text}:  # a plain number alone
        prefix = "≈" + "".join(_PREFIX.findall(text)[:1]).replace("≈", "")
        for digits in range(number.telling_digits, 1, -1):
            rounded = number.decimal(digits)
            rounded = rounded if "−" in text[:3] else rounded.removeprefix("−")
            if rounded != "1" and metrics.horizontalAdvance(prefix + rounded) <= width:
                return prefix + rounded
    cut = Qt.TextElideMode.ElideMiddle if number is None else Qt.TextElideMode.ElideRight
    return metrics.elidedText(text, cut, width)  # names often differ only in their ends


class GridModel(QAbstractTableModel):
    def __init__(self, parent: QTableView) -> None:
        super().__init__(parent)
        self.row_names: Sequence[str] = ()
        self.column_names: Sequence[str] = ()
        self.corner_name = ""
        self.column_colours: Sequence[str] = ()
        self.column_tips: Mapping[int, str] = {}
        self.column_sides: Mapping[int, Qt.AlignmentFlag] = {}  # where a column is not centred
        self.look_up: Callable[[int, int], Cell] = lambda row, column: Cell(None, "")
        self.sorting: Sorting | None = None
        self.order: NDArray[np.intp] | None = None  # the owner's row at each row of the table
        self.cells: dict[tuple[int, int], Cell] = {}
        self.item_flags = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable

    def item_at(self, row: int) -> int:
        return row if self.order is None else int(self.order[row])

    def cell(self, row: int, column: int) -> Cell:
        if (row, column) not in self.cells:
            self.cells[row, column] = self.look_up(self.item_at(row), column)
        return self.cells[row, column]

    def heading(self, column: int) -> str:
        name = self.corner_name if column == NAMES else self.column_names[column]
        if self.sorting is None or self.sorting.column != column:
            return name
        return name + (" ▾" if self.sorting.descending else " ▴")

    def rowCount(self, parent: Index = _NOWHERE) -> int:
        return 0 if parent.isValid() else len(self.row_names)

    def columnCount(self, parent: Index = _NOWHERE) -> int:
        return 0 if parent.isValid() else len(self.column_names)

    def flags(self, index: Index) -> Qt.ItemFlag:
        return self.item_flags

    def data(self, index: Index, role: int = _Role.DisplayRole) -> Any:
        if role == _Role.DisplayRole:
            return str(self.cell(index.row(), index.column()).text)
        if role == _Role.ToolTipRole:
            cell = self.cell(index.row(), index.column())
            lines = ("" if cell.number is None else with_decimal(cell.number)), cell.remark
            return tooltip(*lines) if any(lines) else None
        return None

    def headerData(
        self, section: int, orientation: Qt.Orientation, role: int = _Role.DisplayRole
    ) -> Any:
        across = orientation is Qt.Orientation.Horizontal
        if section >= len(self.column_names if across else self.row_names):
            return None
        if role == _Role.TextAlignmentRole and across:
            return self.column_sides.get(section)
        if role not in (_Role.DisplayRole, _Role.ToolTipRole):
            return None
        name = self.heading(section) if across else self.row_names[self.item_at(section)]
        if role == _Role.DisplayRole:
            return str(name)
        return tooltip(self.column_tips.get(section, name) if across else name)


class GridHeader(QHeaderView):
    def __init__(self, orientation: Qt.Orientation, content: GridModel) -> None:
        super().__init__(orientation)
        self._content = content
        self.setSectionsClickable(True)
        self.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.setMinimumSectionSize(10)
        self.setTextElideMode(Qt.TextElideMode.ElideRight)
        self.setDefaultAlignment(Qt.AlignmentFlag.AlignCenter)

    def sizeHint(self) -> QSize:
        """Qt would measure two thousand sections for it."""
        return QSize(self.minimumWidth(), self.fontMetrics().height() + 8)

    def paintSection(self, painter: QPainter, area: QRect, section: int) -> None:
        across, colours = (
            self.orientation() is Qt.Orientation.Horizontal,
            self._content.column_colours,
        )
        colour = colours[section] if across and section < len(colours) else None
        painter.save()
        if across and has_formula(heading := self._content.heading(section)):
            size = QFontInfo(self.font()).pixelSize() + 1
            ink = colour or self.palette().text().color()
            paint_centred(painter, heading, area.translated(0, -2), ink, size)
            colour = None
        else:
            super().paintSection(painter, area, section)
        painter.restore()
        if colour:
            painter.fillRect(area.adjusted(1, area.height() - 3, -2, 0), QColor(colour))
