"""A table of numbers that asks only for the cells on screen, so it can be of any size."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from itertools import product

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import (
    QItemSelectionModel,
    QRect,
    Qt,
    Signal,
)
from PySide6.QtGui import (
    QColor,
    QContextMenuEvent,
    QFont,
    QFontInfo,
    QFontMetrics,
    QGuiApplication,
    QPainter,
    QPaintEvent,
    QPalette,
    QPen,
    QResizeEvent,
)
from PySide6.QtWidgets import (
    QHeaderView,
    QMenu,
    QTableView,
    QToolButton,
)

from sunflower_core.model.algebra import Algebra
from sunflower_core.notation import Notation, matrix_text, vector_text
from sunflower_figures.drawing.captions import extent_of, has_formula
from sunflower_gui.painting.fonts import text_width
from sunflower_gui.painting.formulas import paint_centred
from sunflower_gui.widgets.grid_model import (
    NAMES,
    Cell,
    GridHeader,
    GridModel,
    Sorting,
    fitted_text,
)
from sunflower_gui.widgets.properties import configured
from sunflower_gui.widgets.whole_rows import WholeRows

MOST_COPIED = 250_000  # cells
_INSET = 5  # pixels beside text that is not centred
_WIDEST = 9  # line heights; of a column that is fitted to its text
_CENTRED = Qt.AlignmentFlag.AlignCenter
_SIDEWAYS = Qt.AlignmentFlag.AlignHorizontal_Mask
_ALIGNS = {Qt.AlignmentFlag.AlignLeft: -1, Qt.AlignmentFlag.AlignRight: 1}

Spans = list[tuple[int, int, int]]


class NumberGrid(QTableView):
    told = Signal(str)
    sorting_changed = Signal()  # by a click on a heading; the owner then gives the new order

    def __init__(self, name: str, ground: QPalette.ColorRole = QPalette.ColorRole.Base) -> None:
        super().__init__()
        self.content = GridModel(self)
        self.algebra = Algebra.MAX_TIMES
        self._needs: list[int] = []  # each column's width, where they differ
        self._even_widths = 0, 0  # where they do not: for the numbers, and for the headings too
        self._sortable = False
        self._yielding: Sequence[int] = ()  # the columns that narrow where room is short
        self.named_rows = True
        self.side_room = 0  # pixels that each side of a cell leaves free
        self.formula_size = 1.0  # of typeset cells, in sizes of the font
        self.stacked = False  # whether rows need the height of a fraction
        self.corner: QToolButton | None = None
        self.setHorizontalHeader(GridHeader(Qt.Orientation.Horizontal, self.content))
        self.setVerticalHeader(GridHeader(Qt.Orientation.Vertical, self.content))
        self.setModel(self.content)
        for header in (self.horizontalHeader(), self.verticalHeader()):
            # To paint a heading, Qt would ask of each selected cell whether it can be selected.
            header.setSelectionModel(QItemSelectionModel(self.content, header))
        self.setAccessibleName(name)
        self.setTabKeyNavigation(False)
        self.setCornerButtonEnabled(False)
        self.setSelectionMode(QTableView.SelectionMode.ContiguousSelection)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        WholeRows(self, ground)

    @property
    def sorting(self) -> Sorting | None:
        return self.content.sorting

    def allow_sorting(self, corner: str = "") -> None:
        """`corner` heads the rows' names, if they are shown."""
        self._sortable = True
        self.horizontalHeader().sectionPressed.disconnect()  # which would select the column
        self.horizontalHeader().sectionClicked.connect(self.sort_by)
        if corner:
            self.content.corner_name = corner
            self.corner = configured(QToolButton(self), text=corner, objectName="corner")
            self.corner.setToolTip("Sort by name")
            self.corner.clicked.connect(partial(self.sort_by, NAMES))

    def sort_by(self, column: int) -> None:
        """Ascending, then descending, then as at first."""
        now = self.sorting
        if now is None or now.column != column:
            self.set_sorting(Sorting(column, False))
        else:
            self.set_sorting(None if now.descending else Sorting(column, True))
        self.sorting_changed.emit()
        self.verticalScrollBar().setValue(0)

    def set_sorting(self, sorting: Sorting | None) -> None:
        self.content.sorting = sorting
        self.horizontalHeader().viewport().update()
        if self.corner is not None:
            self.corner.setText(self.content.heading(NAMES))

    def row_of(self, item: int) -> int:
        """Where a row of the owner's stands in the sorted table."""
        order = self.content.order
        return item if order is None else int(np.argmax(order == item))

    def show_cells(
        self,
        row_names: Sequence[str],
        column_names: Sequence[str],
        look_up: Callable[[int, int], Cell],
        widest: str = "000",
        order: NDArray[np.intp] | None = None,
    ) -> None:
        """The selection survives if the shape does. Columns have room for the text `widest`.
        `order` lists the rows from the top."""
        model = self.content
        reshaped = (len(row_names), len(column_names)) != (model.rowCount(), model.columnCount())
        if reshaped:
            model.beginResetModel()
        model.row_names, model.column_names, model.look_up = row_names, column_names, look_up
        model.order = order
        model.cells.clear()
        if reshaped:
            model.endResetModel()
        if self.named_rows:
            self._size_sections(widest)
        else:
            self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 8)
        self.horizontalHeader().setVisible(len(row_names) > 0 or not self.named_rows)
        self.verticalHeader().setVisible(len(row_names) > 0 and self.named_rows)
        for header in (self.horizontalHeader(), self.verticalHeader()):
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
        self.set_sorting(None)
        self.horizontalScrollBar().setValue(0)
        self.verticalScrollBar().setValue(0)

    def reveal(self, row: int, column: int) -> None:
        """Scroll to a cell that is out of view, unless the user is working in the table."""
        index = self.content.index(row, column)
        if not self.hasFocus() and not self.viewport().rect().contains(self.visualRect(index)):
            self.scrollTo(index, QTableView.ScrollHint.PositionAtCenter)

    def natural_width(self) -> int:
        columns = sum(self._needs) or self._even_widths[1] * self.content.columnCount()
        return self.verticalHeader().maximumWidth() * self.named_rows + columns + 4

    def fit_columns(self, sample: Iterable[int], yielding: Sequence[int] = ()) -> None:
        """Size each column for these of the owner's rows. Spare room is shared out from now on.
        A lack of it falls on the `yielding` columns, whose names are cut and numbers rounded."""
        content, font = self.content, self.font()
        font.setWeight(QFont.Weight.DemiBold)
        metrics, rows = (self.fontMetrics(), QFontMetrics(font)), list(sample)
        self._needs, self._yielding = [], yielding
        for column, name in enumerate(content.column_names):
            cells = [
                Cell(None, name + " ▾" * self._sortable),
                *(content.look_up(row, column) for row in rows),
            ]
            widest = max(metrics[cell.bold].horizontalAdvance(cell.text) for cell in cells)
            self._needs.append(min(widest, _WIDEST * metrics[0].height()) + 2 * _INSET + 2)
        self._share_width()

    def _share_width(self) -> None:
        room, count = self.viewport().width(), self.content.columnCount()
        if not self._needs:
            least, full = self._even_widths
            if self.named_rows and count:  # headings are cut if that shows every column
                share = room // count
                self.horizontalHeader().setDefaultSectionSize(
                    share if least <= share < full else full
                )
            return
        spare = room - sum(self._needs)
        narrowest = 4 * self.fontMetrics().height()
        wide = {k: self._needs[k] for k in self._yielding if self._needs[k] > narrowest}
        can_give = {k: max(need // 4, need - narrowest) for k, need in wide.items()}
        taken = min(1.0, -spare / (sum(can_give.values()) or 1))
        for column, need in enumerate(self._needs):
            given = math.ceil(taken * can_give.get(column, 0))
            self.setColumnWidth(column, need + spare // count if spare >= 0 else need - given)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._share_width()

    def height_for(self, rows: int) -> int:
        across = self.horizontalScrollBar().sizeHint().height() * (
            self.horizontalHeader().length() > self.viewport().width()
        )
        heading = self.horizontalHeader().sizeHint().height()
        return heading + rows * self._row_height(rows) + across + 3

    def updateGeometries(self) -> None:
        super().updateGeometries()
        if self.corner is not None:
            side, top = self.verticalHeader(), self.horizontalHeader()
            self.corner.setGeometry(side.x(), top.y(), side.width(), top.height())
            self.corner.setVisible(self.content.rowCount() > 0)
            self.corner.raise_()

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
        order = self.content.order  # no names go along, so only the nodes' own order has a meaning
        items = rows if order is None else sorted(order[rows.start : rows.stop].tolist())
        cells = [[self.content.look_up(i, j).number for j in columns] for i in items]
        numbers = [[number for number in row if number is not None] for row in cells]
        if any(len(row) < len(columns) for row in numbers):
            self.told.emit("Nothing was copied, as some of these cells hold no number.")
            return False
        if len(columns) == 1 < len(rows):
            text = vector_text([row[0] for row in numbers], notation, self.algebra, as_shown=True)
        else:
            text = matrix_text(numbers, notation, self.algebra, as_shown=True)
        QGuiApplication.clipboard().setText(text)
        how = "" if order is None else ", in the order of the nodes and not as sorted"
        self.told.emit(f"Copied {len(rows):,}×{len(columns):,} entries{how}.")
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
        size = self.viewport().size()
        rows = _spans(self.verticalHeader(), size.height())
        columns = _spans(self.horizontalHeader(), size.width())
        palette, fonts = self.palette(), [self.font(), self.font()]
        fonts[True].setWeight(QFont.Weight.DemiBold)
        metrics = [QFontMetrics(font) for font in fonts]
        pixels = round(QFontInfo(self.font()).pixelSize() * self.formula_size)
        ink, accent = palette.text().color(), palette.highlight().color()
        wash, rule = QColor(accent), QColor(ink)
        wash.setAlphaF(0.2)
        rule.setAlphaF(0.09)
        chosen_rows, chosen_columns = self.selected_block() or (range(0), range(0))
        index, sides = self.currentIndex(), self.content.column_sides
        current = (index.row(), index.column()) if self.hasFocus() else None
        texts: dict[tuple[bool, str | None], list[tuple[QRect, int, str]]] = defaultdict(list)
        with QPainter(self.viewport()) as painter:
            self.paint_rules(painter, rows, columns, rule)
            for (row, top, height), (column, left, width) in product(rows, columns):
                cell, area = self.content.cell(row, column), QRect(left, top, width - 1, height - 1)
                area.adjust(self.side_room, 0, -self.side_room, 0)
                if cell.fill:
                    painter.fillRect(area, QColor(cell.fill))
                if row in chosen_rows and column in chosen_columns:
                    painter.fillRect(area, wash)
                if frame := accent if (row, column) == current else cell.frame:
                    painter.setPen(QPen(QColor(frame), 2, j=Qt.PenJoinStyle.MiterJoin))
                    painter.drawRect(area.adjusted(1, 1, -1, -1))
                if column in sides:
                    area.adjust(_INSET, 0, -_INSET, 0)
                if (
                    has_formula(cell.text)
                    and extent_of(cell.text, pixels, False, text_width).width <= area.width()
                ):
                    align = _ALIGNS.get(sides.get(column, _CENTRED) & _SIDEWAYS, 0)
                    paint_centred(painter, cell.text, area, cell.colour or ink, pixels, align)
                    continue
                text = fitted_text(cell, metrics[cell.bold], area.width())
                texts[cell.bold, cell.colour].append(
                    (area, sides.get(column, _CENTRED).value, text)
                )
            for (bold, colour), alike in texts.items():
                painter.setFont(fonts[bold])
                painter.setPen(QColor(colour) if colour else ink)
                for each in alike:
                    painter.drawText(*each)

    def paint_rules(self, painter: QPainter, rows: Spans, columns: Spans, colour: QColor) -> None:
        """Paint what parts the cells in view."""
        if rows and columns:
            right, bottom = (sum(spans[-1][1:]) for spans in (columns, rows))
            for _, top, height in rows:
                painter.fillRect(0, top + height - 1, right, 1, colour)
            for _, left, width in columns:
                painter.fillRect(left + width - 1, 0, 1, bottom, colour)

    def _size_sections(self, widest: str) -> None:
        metrics, model = self.fontMetrics(), self.content

        def room_for(names: Sequence[str], most: int) -> int:
            sample = [*names[:100], *names[-1:]]
            return max((metrics.horizontalAdvance(name[:most]) for name in sample), default=0) + 10

        roomy = metrics.height() * 5 // 2 if model.columnCount() <= 6 else 0
        number = metrics.horizontalAdvance(widest) * 23 // 20 + 5 + 2 * self.side_room
        headings = room_for(model.column_names, 11), room_for(model.column_names, 5)
        self._even_widths = max(number, headings[1]), max(number, headings[0], roomy)
        self.verticalHeader().setDefaultSectionSize(self._row_height(model.rowCount()))
        self.verticalHeader().setFixedWidth(
            max(room_for(model.row_names, 18), metrics.height() * (8 if self.corner else 3) // 2)
        )
        self._share_width()

    def _row_height(self, rows: int) -> int:
        if self.stacked:
            return round(self.fontMetrics().height() * (2.15 if rows <= 6 else 2.0))
        return self.fontMetrics().height() + (10 if rows <= 6 else 6)


def _spans(header: QHeaderView, extent: int) -> Spans:
    """The sections in view: each one's number, start and size."""
    first, last = header.logicalIndexAt(0), header.logicalIndexAt(extent)
    sections = range(first, header.count() if last < 0 else last + 1) if first >= 0 else ()
    return [(k, header.sectionViewportPosition(k), header.sectionSize(k)) for k in sections]
