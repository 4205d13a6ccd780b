"""A table of numbers that asks only for the cells on screen, so it can be of any size."""

from collections.abc import Callable, Sequence
from functools import partial
from itertools import product
from typing import Any, NamedTuple

from PySide6.QtCore import (
    QAbstractTableModel,
    QModelIndex,
    QPersistentModelIndex,
    QRect,
    QSize,
    Qt,
    Signal,
)
from PySide6.QtGui import (
    QColor,
    QContextMenuEvent,
    QFont,
    QGuiApplication,
    QPainter,
    QPaintEvent,
    QPen,
)
from PySide6.QtWidgets import (
    QHeaderView,
    QMenu,
    QTableView,
)

from sunflower_core.model.algebra import Algebra
from sunflower_core.notation import Notation, matrix_text, vector_text
from sunflower_core.numbers.number import Number
from sunflower_gui.widgets.text import tooltip, with_decimal

Index = QModelIndex | QPersistentModelIndex

MOST_COPIED = 250_000  # cells
_Role = Qt.ItemDataRole
_NOWHERE = QModelIndex()


class Cell(NamedTuple):
    number: Number | None
    text: str
    colour: str | None = None
    fill: str | None = None
    bold: bool = False
    frame: str | None = None
    remark: str = ""  # for the tooltip


class GridModel(QAbstractTableModel):
    def __init__(self, parent: QTableView) -> None:
        super().__init__(parent)
        self.row_names: Sequence[str] = ()
        self.column_names: Sequence[str] = ()
        self.column_colours: Sequence[str] = ()
        self.look_up: Callable[[int, int], Cell] = lambda row, column: Cell(None, "")
        self.cells: dict[tuple[int, int], Cell] = {}
        self.item_flags = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable

    def cell(self, row: int, column: int) -> Cell:
        if (row, column) not in self.cells:
            self.cells[row, column] = self.look_up(row, column)
        return self.cells[row, column]

    def rowCount(self, parent: Index = _NOWHERE) -> int:
        return 0 if parent.isValid() else len(self.row_names)

    def columnCount(self, parent: Index = _NOWHERE) -> int:
        return 0 if parent.isValid() else len(self.column_names)

    def flags(self, index: Index) -> Qt.ItemFlag:
        return self.item_flags

    def data(self, index: Index, role: int = _Role.DisplayRole) -> Any:
        if role == _Role.DisplayRole:
            return self.cell(index.row(), index.column()).text
        if role == _Role.ToolTipRole:
            cell = self.cell(index.row(), index.column())
            return None if cell.number is None else tooltip(with_decimal(cell.number), cell.remark)
        return None

    def headerData(
        self, section: int, orientation: Qt.Orientation, role: int = _Role.DisplayRole
    ) -> Any:
        across = orientation is Qt.Orientation.Horizontal
        names = self.column_names if across else self.row_names
        if section >= len(names):
            return None
        if role == _Role.DisplayRole:
            return names[section]
        if role == _Role.ToolTipRole:
            return tooltip(names[section])
        return None


class _Header(QHeaderView):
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
        painter.save()
        super().paintSection(painter, area, section)
        painter.restore()
        colours = self._content.column_colours
        if self.orientation() is Qt.Orientation.Horizontal and section < len(colours):
            painter.fillRect(area.adjusted(1, area.height() - 3, -2, 0), QColor(colours[section]))


class NumberGrid(QTableView):
    told = Signal(str)

    def __init__(self, name: str) -> None:
        super().__init__()
        self.content = GridModel(self)
        self.algebra = Algebra.MAX_TIMES
        self.setHorizontalHeader(_Header(Qt.Orientation.Horizontal, self.content))
        self.setVerticalHeader(_Header(Qt.Orientation.Vertical, self.content))
        self.setModel(self.content)
        self.setAccessibleName(name)
        self.setTabKeyNavigation(False)
        self.setCornerButtonEnabled(False)
        self.setSelectionMode(QTableView.SelectionMode.ContiguousSelection)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)

    def show_cells(
        self,
        row_names: Sequence[str],
        column_names: Sequence[str],
        look_up: Callable[[int, int], Cell],
        widest: str = "000",
    ) -> None:
        """The selection survives if the shape does. Columns have room for the text `widest`."""
        model = self.content
        reshaped = (len(row_names), len(column_names)) != (model.rowCount(), model.columnCount())
        if reshaped:
            model.beginResetModel()
        model.row_names, model.column_names, model.look_up = row_names, column_names, look_up
        model.cells.clear()
        if reshaped:
            model.endResetModel()
        self._size_sections(widest)
        for header in (self.horizontalHeader(), self.verticalHeader()):
            header.setVisible(len(row_names) > 0)
            header.viewport().update()
        if reshaped:
            self.updateGeometries()  # the scroll bars, which Qt would leave until the next resize
        self.refresh()

    def refresh(self) -> None:
        self.content.cells.clear()
        self.viewport().update()

    def rewind(self) -> None:
        """For other content: no selection, and the first cell in the corner."""
        self.selectionModel().clear()
        self.horizontalScrollBar().setValue(0)
        self.verticalScrollBar().setValue(0)

    def reveal(self, row: int, column: int) -> None:
        """Scroll to a cell that is out of view, unless the user is working in the table."""
        index = self.content.index(row, column)
        if not self.hasFocus() and not self.viewport().rect().contains(self.visualRect(index)):
            self.scrollTo(index, QTableView.ScrollHint.PositionAtCenter)

    def natural_width(self) -> int:
        columns = self.content.columnCount() * self.horizontalHeader().defaultSectionSize()
        return self.verticalHeader().maximumWidth() + columns + 4

    def selected_block(self) -> tuple[range, range] | None:
        ranges = self.selectionModel().selection()
        if ranges.isEmpty():
            return None
        block = ranges.first()
        return range(block.top(), block.bottom() + 1), range(block.left(), block.right() + 1)

    def select_all(self) -> None:
        self.selectAll()

    def copy(self) -> bool:
        return self.copy_as(Notation.TAB_SEPARATED, self.selected_block())

    def copy_as(self, notation: Notation, block: tuple[range, range] | None = None) -> bool:
        """By default, the whole table. False if nothing was copied."""
        rows, columns = block or (range(self.content.rowCount()), range(self.content.columnCount()))
        if not 0 < len(rows) * len(columns) <= MOST_COPIED:
            self.told.emit(
                f"From 1 to {MOST_COPIED:,} entries can be copied. Export holds any number."
            )
            return False
        cells = [[self.content.look_up(i, j).number for j in columns] for i in rows]
        numbers = [[number for number in row if number is not None] for row in cells]
        if any(len(row) < len(columns) for row in numbers):
            self.told.emit("Nothing was copied, as some of these cells hold no number.")
            return False
        if len(columns) == 1 < len(rows):
            text = vector_text([row[0] for row in numbers], notation, self.algebra)
        else:
            text = matrix_text(numbers, notation, self.algebra)
        QGuiApplication.clipboard().setText(text)
        self.told.emit(f"Copied {len(rows):,}×{len(columns):,} entries.")
        return True

    def copy_menu(
        self, title: str, block: Callable[[], tuple[range, range] | None] = lambda: None
    ) -> QMenu:
        menu = QMenu(title, self)
        for notation in Notation:
            menu.addAction(
                notation.value, partial(lambda chosen: self.copy_as(chosen, block()), notation)
            )
        return menu

    def fill_menu(self, menu: QMenu) -> None:
        if self.selected_block():
            menu.addMenu(self.copy_menu("Copy &Selection As", self.selected_block))
        menu.addMenu(self.copy_menu("Copy &All As"))

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.fill_menu(menu)
        menu.popup(event.globalPos())

    def paintEvent(self, event: QPaintEvent) -> None:
        """All cells in one call: Qt's own painting would cross into Python ten times for each."""
        rows, columns = _spans(self.verticalHeader()), _spans(self.horizontalHeader())
        palette, metrics, fonts = self.palette(), self.fontMetrics(), [self.font(), self.font()]
        fonts[True].setWeight(QFont.Weight.DemiBold)
        ink, accent = palette.text().color(), palette.highlight().color()
        wash, rule = QColor(accent), QColor(ink)
        wash.setAlphaF(0.2)
        rule.setAlphaF(0.09)
        chosen_rows, chosen_columns = self.selected_block() or (range(0), range(0))
        index, centred = self.currentIndex(), Qt.AlignmentFlag.AlignCenter.value
        current = (index.row(), index.column()) if self.hasFocus() else None
        with QPainter(self.viewport()) as painter:
            for (row, top, height), (column, left, width) in product(rows, columns):
                cell, area = self.content.cell(row, column), QRect(left, top, width - 1, height - 1)
                painter.fillRect(left, top + height - 1, width, 1, rule)
                painter.fillRect(left + width - 1, top, 1, height - 1, rule)
                if cell.fill:
                    painter.fillRect(area, QColor(cell.fill))
                if row in chosen_rows and column in chosen_columns:
                    painter.fillRect(area, wash)
                if frame := accent if (row, column) == current else cell.frame:
                    painter.setPen(QPen(QColor(frame), 2, j=Qt.PenJoinStyle.MiterJoin))
                    painter.drawRect(area.adjusted(1, 1, -1, -1))
                text = cell.text
                if len(text) > 2:  # never cut a number without a sign of it
                    text = metrics.elidedText(text, Qt.TextElideMode.ElideRight, width - 1)
                painter.setFont(fonts[cell.bold])
                painter.setPen(QColor(cell.colour) if cell.colour else ink)
                painter.drawText(area, centred, text)

    def _size_sections(self, widest: str) -> None:
        metrics, model = self.fontMetrics(), self.content

        def room_for(names: Sequence[str], most: int) -> int:
            sample = [*names[:40], *names[-1:]]
            return max((metrics.horizontalAdvance(name[:most]) for name in sample), default=0) + 10

        roomy = metrics.height() * 5 // 2 if model.columnCount() <= 6 else 0
        number = metrics.horizontalAdvance(widest) * 23 // 20 + 5
        self.horizontalHeader().setDefaultSectionSize(
            max(number, room_for(model.column_names, 8), roomy)
        )
        self.verticalHeader().setDefaultSectionSize(
            metrics.height() + (12 if model.rowCount() <= 6 else 6)
        )
        self.verticalHeader().setFixedWidth(
            max(room_for(model.row_names, 12), metrics.height() * 3 // 2)
        )


def _spans(header: QHeaderView) -> list[tuple[int, int, int]]:
    """The sections in view: each one's number, start and size."""
    size = header.viewport().size()
    extent = size.width() if header.orientation() is Qt.Orientation.Horizontal else size.height()
    first, last = header.logicalIndexAt(0), header.logicalIndexAt(extent)
    sections = range(first, header.count() if last < 0 else last + 1) if first >= 0 else ()
    return [(k, header.sectionViewportPosition(k), header.sectionSize(k)) for k in sections]
