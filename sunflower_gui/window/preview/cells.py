"""A table's own cells, on which the user chooses columns, a block and rows."""

from collections.abc import Mapping
from functools import partial

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt, Signal
from PySide6.QtGui import QColor, QContextMenuEvent, QFont, QKeyEvent, QMouseEvent
from PySide6.QtWidgets import QHeaderView, QMenu, QTableView

from sunflower_core.formats.options import Role, Survey
from sunflower_core.formats.tables.table import column_letters
from sunflower_figures.drawing.theme import Theme
from sunflower_gui.widgets.menu import PopupMenu
from sunflower_gui.widgets.text import menu_text, tooltip

ROLE_NAMES: dict[Role, str] = {"from": "From", "to": "To", "weight": "Weight", "tokens": "Tokens"}
_HUES: dict[Role, int] = {"from": 0, "to": 0, "weight": 2, "tokens": 4}
_MOST_VALUES = 20  # in a column's menu
_LONGEST_SHOWN = 80  # characters of a cell
_WIDEST = 11  # line heights
_Data = Qt.ItemDataRole
_Index = QModelIndex | QPersistentModelIndex


class CellModel(QAbstractTableModel):
    """Columns are tinted by their roles, and what is not read is grey."""

    def __init__(self, theme: Theme) -> None:
        super().__init__()
        self.survey, self.width, self._theme = Survey(), 0, theme
        self.roles: Mapping[int, Role] = {}
        self.block: tuple[range, range] | None = None

    def rowCount(self, parent: _Index | None = None) -> int:
        return len(self.survey.rows)

    def columnCount(self, parent: _Index | None = None) -> int:
        return self.width

    def text(self, row: int, column: int) -> str:
        return "".join(self.survey.rows[row][column : column + 1])

    def data(self, index: _Index, role: int = _Data.DisplayRole) -> object:
        row, column = index.row(), index.column()
        text, is_header = self.text(row, column), row == self.survey.header
        if role == _Data.DisplayRole:
            return " ".join(text[:_LONGEST_SHOWN].split())
        if role == _Data.ToolTipRole and len(text) > _WIDEST:
            return tooltip(text[: 3 * _LONGEST_SHOWN])
        if role == _Data.FontRole and is_header:
            font = QFont()
            font.setBold(True)
            return font
        in_block = self.block is None or (row in self.block[0] and column in self.block[1])
        in_rows = in_block and (is_header or row in self.survey.used or not self.survey.used)
        is_read = in_rows and (column in self.roles or not self._lists_arcs)
        if role == _Data.ForegroundRole and not is_read:
            return QColor(self._theme.grey(0.5))
        if role == _Data.BackgroundRole and in_rows and column in self.roles:
            return QColor(self._theme.tint(_HUES[self.roles[column]], 0.26 if is_header else 0.13))
        if role == _Data.BackgroundRole and is_read and (self.block or self.survey.used):
            return None if self.roles else QColor(self._theme.tint(0, 0.1))
        return None

    @property
    def _lists_arcs(self) -> bool:
        return "from" in self.roles.values()

    def headerData(
        self, section: int, orientation: Qt.Orientation, role: int = _Data.DisplayRole
    ) -> object:
        if orientation is Qt.Orientation.Vertical:
            return str(section + 1) if role == _Data.DisplayRole else None
        if role == _Data.DisplayRole:
            name = f" · {ROLE_NAMES[self.roles[section]]}" if section in self.roles else ""
            return f"{column_letters(section)}{name} ▾"
        return None


class CellGrid(QTableView):
    """It only asks. Its owner reads the table again, and shows the outcome here."""

    roles_chosen = Signal(object)  # the role of each column that has one, and the role that changed
    block_chosen = Signal(str)  # such as B2:E5
    rows_chosen = Signal(int, str)  # a column, and the value to keep

    def __init__(self, theme: Theme) -> None:
        super().__init__()
        self.content = CellModel(theme)
        self.setModel(self.content)
        self.setAccessibleName("The file’s cells")
        self.setTabKeyNavigation(False)
        self.setCornerButtonEnabled(False)
        self.setWordWrap(False)
        self.setSelectionMode(QTableView.SelectionMode.ContiguousSelection)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 8)
        self.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.verticalHeader().setSectionsClickable(False)
        header = self.horizontalHeader()
        header.setMinimumSectionSize(4 * self.fontMetrics().height())
        header.setResizeContentsPrecision(50)
        header.setMaximumSectionSize(_WIDEST * self.fontMetrics().height())
        header.setCursor(Qt.CursorShape.PointingHandCursor)
        header.sectionPressed.disconnect()  # which would select the column
        header.sectionEntered.disconnect()
        header.sectionClicked.connect(self.open_menu)

    def show_survey(
        self, survey: Survey, roles: Mapping[int, Role], block: tuple[range, range] | None
    ) -> None:
        model = self.content
        same_cells = survey.rows == model.survey.rows
        if not same_cells:
            model.beginResetModel()
        model.survey, model.roles, model.block = survey, roles, block
        model.width = max(map(len, survey.rows), default=0)
        if not same_cells:
            model.endResetModel()
        model.headerDataChanged.emit(Qt.Orientation.Horizontal, 0, max(model.width - 1, 0))
        self.resizeColumnsToContents()
        self.viewport().update()

    def open_menu(self, column: int) -> QMenu:
        """Offer a column's roles, and its values to filter the rows by."""
        menu, roles = PopupMenu(self), self.content.roles
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        block = self.content.block
        menu.setEnabled(block is None or column in block[1])
        for role, name in ROLE_NAMES.items():
            action = menu.addAction(name, partial(self._choose, column, role))
            action.setCheckable(True)
            action.setChecked(roles.get(column) == role)
            if role == "weight" and "weight" in roles.values() and column not in roles:
                menu.addAction("Add to the Weight", partial(self._choose, column, role, adds=True))
        unused = menu.addAction("Unused", partial(self._choose, column, None))
        unused.setEnabled(bool(roles) and roles.get(column) not in ("from", "to"))
        menu.addSeparator()
        values = menu.addMenu("Only Rows With")
        first = 0 if self.content.survey.header is None else self.content.survey.header + 1
        rows = range(first, self.content.rowCount())
        distinct = dict.fromkeys(self.content.text(row, column) for row in rows)
        for value in [*filter(None, distinct)][:_MOST_VALUES]:
            values.addAction(menu_text(value[:40]), partial(self.rows_chosen.emit, column, value))
        values.setEnabled(not values.isEmpty())
        header = self.horizontalHeader()
        corner = header.rect().bottomLeft()
        corner.setX(max(header.sectionViewportPosition(column), 0))
        menu.popup(header.mapToGlobal(corner))
        return menu

    def _choose(self, column: int, role: Role | None, *, adds: bool = False) -> None:
        before = self.content.roles
        roles = {each: held for each, held in before.items() if each != column}
        if role is not None and not adds:
            holders = [each for each, held in roles.items() if held == role]
            roles = {each: held for each, held in roles.items() if held != role}
            if {role, before.get(column)} == {"from", "to"}:  # the two ends change places
                roles |= dict.fromkeys(holders, before[column])
        if role is not None:
            roles[column] = role
        self.roles_chosen.emit((roles, role or before.get(column, "weight")))

    def _choose_selection(self) -> bool:
        chosen = self.selectionModel().selection()
        if chosen.isEmpty() or min(chosen.at(0).width(), chosen.at(0).height()) < 2:
            return False
        block = chosen.at(0)
        corner, last = f"{column_letters(block.left())}{block.top() + 1}", block.bottom() + 1
        # The grid holds only the first rows of a long table, and a drag to its end means all.
        to_the_end = self.content.survey.cut_short and last == self.content.rowCount()
        far = f"{column_letters(block.right())}{'' if to_the_end else last}"
        self.clearSelection()
        self.block_chosen.emit(f"{corner}:{far}")
        return True

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        if event.button() is Qt.MouseButton.LeftButton:
            self._choose_selection()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() != Qt.Key.Key_Space:
            super().keyPressEvent(event)
        elif not self._choose_selection() and self.currentIndex().isValid():
            self.open_menu(self.currentIndex().column())

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        if (index := self.currentIndex()).isValid():
            menu, value = (
                self.open_menu(index.column()),
                self.content.text(index.row(), index.column()),
            )
            keep = partial(self.rows_chosen.emit, index.column(), value)
            menu.addAction(menu_text(f"Only Rows With “{value[:40]}”"), keep)
            menu.popup(event.globalPos())
