"""The doubts about a reading, each with a button for what would settle it."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QFrame, QHBoxLayout, QPushButton, QVBoxLayout, QWidget

from sunflower_core.errors import Remedy, remedies_in, worded
from sunflower_core.formats.token_column import NONE
from sunflower_core.model.oddities import SPELL_ALIKE
from sunflower_gui.widgets.properties import configured
from sunflower_gui.widgets.remedies import CONTROLS, as_control
from sunflower_gui.widgets.text import plain_label

_OR_JOIN = f"{SPELL_ALIKE}, or open the file, select both and choose Edit > Join Nodes"
_MOST_SHOWN = 3  # the others come up as these are settled


class DoubtList(QFrame):
    remedy_chosen = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self.setObjectName("doubts")
        self.texts: list[str] = []
        self._rows: list[QWidget] = []
        self._column = QVBoxLayout(self)
        self._column.setContentsMargins(9, 6, 6, 6)
        self.hide()

    def show_doubts(self, doubts: Sequence[str]) -> QPushButton | None:
        """Show the first doubts, and give the button that takes the tokens if there is one."""
        for row in self._rows:
            row.setParent(None)
            row.deleteLater()
        self.texts = [worded(x, as_control).replace(SPELL_ALIKE, _OR_JOIN) for x in doubts]
        self._rows, takes_tokens = [], None
        for doubt, text in zip(doubts[:_MOST_SHOWN], self.texts, strict=False):
            self._rows.append(row := QWidget())
            line = QHBoxLayout(row)
            line.setContentsMargins(0, 0, 0, 0)
            line.addWidget(configured(plain_label("Doubt", "doubt"), wordWrap=False))
            line.addWidget(plain_label(text), 1)
            for remedy in (each for each in remedies_in(doubt) if each.value is not None):
                button = configured(QPushButton(_deed(remedy)), autoDefault=False)
                button.clicked.connect(partial(self.remedy_chosen.emit, remedy))
                line.addWidget(button, 0, Qt.AlignmentFlag.AlignVCenter)
                if remedy.option == "tokens" and remedy.value != NONE:
                    takes_tokens = button
            self._column.addWidget(row)
        self.setVisible(bool(doubts))
        return takes_tokens


def _deed(remedy: Remedy) -> str:
    if remedy.option == "tokens":
        return "No Tokens" if remedy.value == NONE else "Use the To&kens"
    if remedy.option == "mirror":
        return "&Fill the Blank Half"
    if remedy.option == "where":
        return f"Only “{str(remedy.value).partition('=')[2][:20]}”".replace("&", "&&")
    label, values = CONTROLS[remedy.option]
    return values.get(remedy.value, label)
