"""The first lines of the side panel, which answer the question in words."""

import re
from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHBoxLayout, QSizePolicy, QToolButton, QVBoxLayout, QWidget

from sunflower_core.numbers.number import Style
from sunflower_figures.drawing.captions import has_formula
from sunflower_gui.state.session import Session
from sunflower_gui.widgets.caption_label import CaptionLabel
from sunflower_gui.widgets.fitted_text import FittedText
from sunflower_gui.widgets.properties import configured
from sunflower_gui.widgets.segments import Segments
from sunflower_gui.widgets.text import plain_label
from sunflower_gui.widgets.verdict import Verdict

_STYLES = Style.EXACT, Style.DECIMAL
_LONG_TITLE = 80  # characters, beyond which it is set smaller
_LONGEST_UNBROKEN = 24  # characters of a name
_FORMULA_TITLE = 1.25  # times the size of a title in words
_JOINTS = re.compile("( [→>=] )")


class Lead(QWidget):
    """It knows nothing of eigenvectors: its owner gives it the words."""

    def __init__(self, session: Session, offers_styles: bool = True) -> None:
        super().__init__()
        self._session, self._offers_styles = session, offers_styles
        self._titles: Sequence[str] = ("",)
        self.topic, self.verdict = plain_label(name="hint"), Verdict(session.document)
        self.title = FittedText("Answer", "title", 0.15)
        self.route = FittedText("Circuit", "longTitle", 0.12)
        self.route.label.factor = 1.1
        self.route.hide()
        self.figures = CaptionLabel(name="figures")
        self.link = configured(QToolButton(), objectName="link")
        self.link.setCursor(Qt.CursorShape.PointingHandCursor)
        self.link.setSizePolicy(QSizePolicy.Policy.Maximum, QSizePolicy.Policy.Fixed)
        self.numbers = Segments("Numbers", ["Exact", "Decimal"])
        for button, example in zip(self.numbers.buttons, ("5/16", "0.3125"), strict=True):
            button.setToolTip(f"Show every number like {example}, here and in figures")
        top, bottom, layout = QHBoxLayout(), QHBoxLayout(), QVBoxLayout(self)
        top.addWidget(self.topic, 1)
        top.addWidget(self.verdict)
        bottom.addWidget(self.numbers)
        bottom.addStretch()
        bottom.addWidget(self.link)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(3)
        layout.addLayout(top)
        layout.addWidget(self.title)
        layout.addWidget(self.route)
        layout.addWidget(self.figures)
        layout.addSpacing(2)
        layout.addLayout(bottom)
        self.numbers.chosen.connect(lambda place: session.preferences.set_numbers(_STYLES[place]))
        session.preferences.changed.connect(self._show_style)
        session.document.changed.connect(self._show_style)
        self._show_style()

    def say(
        self,
        topic: str,
        title: str,
        figures: str,
        check: str = "",
        link: str = "",
        *,
        fuller_title: str = "",
        route: str = "",
    ) -> None:
        """Show an answer. `check` says how it was verified, if it was. `fuller_title` takes the
        title's place whenever it fits on one line, and `route` stands under that."""
        self.topic.setText(topic or " ")
        self._titles = (fuller_title, title) if fuller_title else (title,)
        self._choose_title()
        self.route.set_text(_with_names_whole(route))
        self.figures.setText(figures)
        self.figures.setVisible(bool(figures))
        self.verdict.set_check(check)
        self.link.setText(link)
        self.link.setVisible(bool(link))

    def resizeEvent(self, event: object) -> None:
        self._choose_title()

    def _choose_title(self) -> None:
        *fuller, title = self._titles
        self.title.set_look("longTitle" if len(title) > _LONG_TITLE else "title")
        self.title.label.factor = _FORMULA_TITLE if has_formula(title) else 1.0
        title = next(filter(self.title.label.fits_on_a_line, fuller), title)
        self.title.set_text(title if has_formula(title) else _with_names_whole(title))

    def _show_style(self) -> None:
        style, graph = self._session.preferences.numbers, self._session.document.graph
        offered = self._offers_styles or style is not Style.AUTO  # a choice must have a way back
        if style is Style.AUTO:
            style = Style.DECIMAL if graph.prefers_decimals else Style.EXACT
        self.numbers.set_current(_STYLES.index(style))
        self.numbers.setVisible(offered and not (graph.clock and graph.algebra.additive))


def _with_names_whole(title: str) -> str:
    """So that a route or an order wraps between its names, and not within one."""
    parts = _JOINTS.split(title)
    if len(parts) > 1:
        parts[::2] = (
            name.replace(" ", "\N{NO-BREAK SPACE}") if len(name) <= _LONGEST_UNBROKEN else name
            for name in parts[::2]
        )
        parts[1::2] = (joint.replace(" ", "\N{NO-BREAK SPACE}", 1) for joint in parts[1::2])
    return "".join(parts)
