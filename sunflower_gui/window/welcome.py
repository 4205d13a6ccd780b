"""A strip over the panes that tells a newcomer what the program is for, and what to try."""

from collections.abc import Mapping

from PySide6.QtCore import QSettings, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QFrame, QGridLayout, QHBoxLayout, QSizePolicy, QToolButton

from sunflower_gui.state.session import Session
from sunflower_gui.widgets.properties import configured
from sunflower_gui.widgets.text import plain_label

_DISMISSED = "window/welcome_dismissed"
_MARGINS, _GAP = 22, 6
_PURPOSE = (
    "Sunflower finds the circuit that governs a network, such as the slowest round of a timetable, "
    "and draws it in colour. Its mean weight is the eigenvalue μ of max algebra. Drag a weight, "
    "and watch the answer follow."
)
# Each button's text, and the commands that it gives.
_TOURS = {
    "Play the steps": ("example:paper-3x3", "first", "play"),
    "Find a bottleneck": ("example:production-line",),
    "Rank from comparisons": ("example:comparison",),
    "Spot an arbitrage": ("example:exchange-rates",),
    "Compute with matrices": ("example:paper-3x3", "view:worksheet"),
    "Read the tutorial": ("help:tutorial",),
}


class Welcome(QFrame):
    """It stays while examples are tried, and makes way for the user's own graph."""

    def __init__(self, session: Session, actions: Mapping[str, QAction]) -> None:
        super().__init__()
        self.setObjectName("welcome")
        self._session, self._actions = session, actions
        self._then: list[str] = []  # commands that wait for an example to be solved
        self.dismiss = configured(
            QToolButton(),
            text="×",
            objectName="decline",
            accessibleName="Close the welcome",
            toolTip="Close this for good. Help > Welcome brings it back",
        )
        self.buttons = {
            text: configured(QToolButton(), text=text, objectName="outlined") for text in _TOURS
        }
        layout, row = QGridLayout(self), QHBoxLayout()
        for text, button in self.buttons.items():
            button.clicked.connect(lambda _=False, text=text: self._try(*_TOURS[text]))
            row.addWidget(button)
        row.addStretch()
        row.setSpacing(_GAP)
        layout.setContentsMargins(14, 7, 8, 8)
        layout.addWidget(plain_label(_PURPOSE), 0, 0)
        layout.addWidget(self.dismiss, 0, 1, Qt.AlignmentFlag.AlignTop)
        layout.addLayout(row, 1, 0, 1, 2)
        layout.setColumnStretch(0, 1)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Minimum)
        self.dismiss.clicked.connect(self._close_for_good)
        session.arrived.connect(self._follow_document)

    @staticmethod
    def is_wanted() -> bool:
        """Tell whether the user has yet to close it."""
        return not QSettings().value(_DISMISSED, False, bool)

    def resizeEvent(self, event: object) -> None:
        """Leave out the last buttons of a narrow window, rather than cut their words."""
        room = self.width() - _MARGINS
        for button in self.buttons.values():
            room -= button.sizeHint().width() + _GAP
            button.setVisible(room >= 0)

    def _try(self, command: str, *then: str) -> None:
        self._then = list(then)
        self._actions[command].trigger()

    def _follow_document(self) -> None:
        then, self._then = self._then, []
        if not self._session.document.origin.is_example:
            self.hide()
            return
        self._session.results.job.wait()
        for command in then:
            self._actions[command].trigger()

    def _close_for_good(self) -> None:
        QSettings().setValue(_DISMISSED, True)
        self.hide()
