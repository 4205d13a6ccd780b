"""The stage and the side panel, and how they share the window's width."""

from PySide6.QtCore import QSettings
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QSizePolicy, QSplitter, QWidget

from sunflower_gui.questions.panel import AnswerPanel

_KEY = "window/side_width"
_USUAL, _WIDEST, _NARROWEST = 23, 27, 18  # line heights
_LARGEST_SHARE = 0.42


class Columns(QSplitter):
    """The side panel keeps its width as the window grows, whatever it holds."""

    def __init__(self, stage: QWidget, side: AnswerPanel) -> None:
        super().__init__(childrenCollapsible=False, handleWidth=1)
        self.setObjectName("columns")
        self._side, self._magnification = side, 1.0
        width = QSettings().value(_KEY, 0, int)
        self._users_width = width if isinstance(width, int) else 0
        side.setMinimumWidth(_NARROWEST * self.fontMetrics().height())
        for place, part in enumerate((stage, side)):
            self.addWidget(part)
            self.setStretchFactor(place, part is stage)
        # On a short screen the panels give way, so that Play stays in sight.
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Ignored)
        self.splitterMoved.connect(self._keep_users_width)

    def show_side(self, shown: bool, magnification: float = 1.0) -> None:
        """Fold the side panel away, or bring it back at this many times its width."""
        self._magnification = magnification
        self._side.setVisible(shown)
        self._share_width()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._share_width()

    def _share_width(self) -> None:
        line, whole = self.fontMetrics().height(), self.width() - self.handleWidth()
        usual = min(max(0.22 * whole, _USUAL * line), _WIDEST * line, _LARGEST_SHARE * whole)
        side = round(min((self._users_width or usual) * self._magnification, 0.6 * whole))
        self.setSizes([whole - side, side])

    def _keep_users_width(self) -> None:
        self._users_width = round(self._side.width() / self._magnification)
        QSettings().setValue(_KEY, self._users_width)
