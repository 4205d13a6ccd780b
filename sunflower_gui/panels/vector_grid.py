"""A table whose columns look like the column vectors of a book."""

from PySide6.QtCore import QRect
from PySide6.QtGui import QColor, QFontInfo, QPainter, QPalette

from sunflower_figures.drawing.formulas import AXIS, FORMULA_SCALE, set_bracket
from sunflower_gui.painting.formulas import paint_setting
from sunflower_gui.widgets.grid import NumberGrid, Spans

_SIDE = 13  # pixels on either side of a column's entries, for a bracket and a gap
_BEYOND = 200  # pixels of a bracket that are drawn outside the view
_BARE = (
    "QTableView { border: none; background: transparent; }"
    "QHeaderView, QHeaderView::section, QToolButton#corner { background: transparent; }"
)


class VectorGrid(NumberGrid):
    def __init__(self, name: str) -> None:
        super().__init__(name, QPalette.ColorRole.Window)
        self.setStyleSheet(_BARE)
        self.side_room, self.formula_size = _SIDE, 1.1

    def paint_rules(self, painter: QPainter, rows: Spans, columns: Spans, colour: QColor) -> None:
        """Paint a pair of brackets round each column, in the place of rules."""
        if not rows:
            return
        first, first_top, height = rows[0]
        start = first_top - first * height
        top = max(start, -_BEYOND) + 1
        bottom = min(start + self.content.rowCount() * height, self.height() + _BEYOND) - 1
        em = FORMULA_SCALE * QFontInfo(self.font()).pixelSize()
        opening, closing = (set_bracket(sign, (bottom - top) / em) for sign in "()")
        baseline = (top + bottom) / 2 + AXIS * em
        for column, left, width in columns:
            area, ink = QRect(left + 3, 0, width - 7, 1), self.content.column_colours[column]
            paint_setting(painter, opening, complex(area.left(), baseline), ink, em)
            at = complex(area.right() + 1 - closing.width * em, baseline)
            paint_setting(painter, closing, at, ink, em)
