"""The Gallery view: pages of a basis vector's sunflowers, any of which a click puts on show."""

from functools import partial

import numpy as np
from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QComboBox, QToolButton, QWidget

from sunflower_core.trace.steps import Kind
from sunflower_core.trace.wording import vector_name
from sunflower_figures.gallery.figure import LAST_REACHED, Card
from sunflower_figures.request import Options, Spot, ViewFigure
from sunflower_gui.state.outcome import Landing
from sunflower_gui.state.session import Session
from sunflower_gui.state.setup import SUNFLOWERS, KeptSunflower
from sunflower_gui.widgets.live_figure import LiveFigure
from sunflower_gui.widgets.properties import configured

_MOST_OFFERED = 200  # basis vectors
_MOST_KEPT = 24  # sunflowers that were chosen
_STEPS: dict[int, int] = {Qt.Key.Key_Left: -1, Qt.Key.Key_Right: 1}
_PAGES: dict[int, int] = {Qt.Key.Key_PageUp: -1, Qt.Key.Key_PageDown: 1}


class GalleryView(LiveFigure):
    """It shows the vector that the step is about, or else the first."""

    hint = "Click a sunflower, or press ← and →, to put it on show. The page keys turn the pages."

    def __init__(self, session: Session) -> None:
        super().__init__(session, "gallery")
        self._component = self._step_component
        self._firsts = [0]  # of each page that was turned to, as pages differ in size
        self.vectors = configured(QComboBox(), accessibleName="Basis vector")
        self.back, self.onward = (
            configured(
                QToolButton(), arrowType=arrow, accessibleName=name, toolTip=f"{name} ({key})"
            )
            for arrow, name, key in (
                (Qt.ArrowType.LeftArrow, "Earlier sunflowers", "Page Up"),
                (Qt.ArrowType.RightArrow, "More sunflowers", "Page Down"),
            )
        )
        self.vectors.activated.connect(session.show_vector)
        self.back.clicked.connect(partial(self.turn, -1))
        self.onward.clicked.connect(partial(self.turn, 1))
        session.player.step_changed.disconnect(self.refresh)  # most steps change nothing here
        session.player.step_changed.connect(self._follow_step)
        session.replacing.connect(self._rewind)

    @property
    def cards(self) -> list[Card]:
        """The sunflowers on the page."""
        spots = self.figure.spots if self.figure else ()
        return [spot.value for spot in spots if isinstance(spot.value, Card) and not spot.item]

    def controls(self) -> list[QWidget]:
        return [self.vectors, self.back, self.onward]

    def key_targets(self) -> list[QWidget]:
        return []

    def options(self) -> Options:
        return {"first": str(self._firsts[-1] + 1)} if self._firsts[-1] else {}

    def set_options(self, options: Options) -> None:
        first = str(options.get("first", ""))
        self._firsts = [0, int(first) - 1] if first.isdecimal() and int(first) > 1 else [0]
        self.refresh()

    def natural_size(self) -> QSize:
        return QSize(560, 420)

    def turn(self, way: int) -> None:
        """Turn to the next page, or with -1 to the one before."""
        if way < 0 and self._firsts[1:]:
            self._firsts.pop()
        elif way > 0 and self._has_more() and self.cards[0].place == self._firsts[-1]:
            self._firsts.append(self.cards[-1].place + 1)
        self.refresh()

    def clicked(self, spot: Spot | None) -> None:
        if spot is not None and isinstance(spot.value, Card):
            self._choose(spot.value)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, cards, outcome = event.key(), self.cards, self.session.results.outcome
        if key in _PAGES:
            self.turn(_PAGES[key])
        elif key in _STEPS and cards and outcome and self.is_current:
            on_show = outcome.space.basis[cards[0].component].construction.successors
            alike = [np.array_equal(card.sunflower.successors, on_show) for card in cards]
            way = _STEPS[key]
            place = alike.index(True) + way if any(alike) else 0 if way > 0 else len(cards) - 1
            self._choose(cards[place]) if 0 <= place < len(cards) else self.turn(way)
        else:
            super().keyPressEvent(event)

    @property
    def _step_component(self) -> int:
        return self.session.player.step.component or 0

    def _choose(self, card: Card) -> None:
        document, results = self.session.document, self.session.results
        assert results.outcome is not None
        kept = KeptSunflower.of(document.graph, card.sunflower, document.flipped)
        listed = card.component in results.outcome.vectors
        results.ask(
            Landing(Kind.VERIFY, card.component),
            algorithm=SUNFLOWERS,
            first_vector=results.setup.first_vector if listed else card.component,
            sunflowers=(kept, *results.setup.sunflowers[: _MOST_KEPT - 1]),
        )

    def _has_more(self) -> bool:
        cards = self.cards
        return bool(cards) and not cards[-1].is_last and cards[-1].place + 1 < LAST_REACHED

    def _follow_step(self) -> None:
        if self.session.results.outcome and self._step_component != self._component:
            self._component = self._step_component
            self._rewind()

    def _rewind(self) -> None:
        self._firsts = [0]
        self.refresh()

    def accepted(self, figure: ViewFigure) -> None:
        outcome, first = self.session.results.outcome, self.cards[0]
        if first.place != self._firsts[-1]:  # an edit has left too few
            self._firsts = [0]
        count = len(outcome.space.components) if outcome else 0
        count = max(min(count, _MOST_OFFERED), first.component + 1)
        if count != self.vectors.count():
            self.vectors.clear()
            self.vectors.addItems([str(vector_name(index)) for index in range(count)])
        self.vectors.setCurrentIndex(first.component)
        self.vectors.setEnabled(count > 1)
        self.back.setEnabled(first.place > 0)
        self.onward.setEnabled(self._has_more())
