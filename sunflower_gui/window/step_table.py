"""The table that goes with a method's step, for an audience."""

from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from sunflower_figures.sheets.table import bounded, table_block
from sunflower_gui.painting.painter import paint_block
from sunflower_gui.state.session import Session

_MARGIN, _LARGEST = 16, 2.0


class StepTable(QWidget):
    """Paints the table as it is exported, and as large as the widget allows."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.setAccessibleName("The method's table")
        session.player.step_changed.connect(self.update)
        session.preferences.changed.connect(self.update)

    def paintEvent(self, event: QPaintEvent) -> None:
        table, theme = self._session.player.step.table, self._session.preferences.theme
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(theme.background))
            if table is not None:
                block, width = table_block(bounded(table), theme), self.width() - 2 * _MARGIN
                height = self.height() - 2 * _MARGIN
                scale = min(width / block.width, height / block.height, _LARGEST)
                painter.scale(scale, scale)
                paint_block(painter, block.within(self.width() / scale, self.height() / scale))
