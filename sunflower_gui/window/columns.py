"""The three columns of the window, and how they share its width."""

from PySide6.QtCore import QByteArray
from PySide6.QtWidgets import QSizePolicy, QSplitter, QWidget

from sunflower_gui.panels.data_panel import DataPanel
from sunflower_gui.questions.panel import AnswerPanel
from sunflower_gui.state.session import Session


class Columns(QSplitter):
    def __init__(
        self, session: Session, data: DataPanel, stage: QWidget, side: AnswerPanel
    ) -> None:
        super().__init__(childrenCollapsible=False)
        self._session, self._data, self._side = session, data, side
        self._plain_side: int | None = None  # the right panel's width before a question widened it
        self._sized_by_user = False
        self._before_widening: QByteArray | None = None
        for place, part in enumerate((data, stage, side)):
            self.addWidget(part)
            self.setStretchFactor(place, part is stage)
        # On a short screen the panels give way, so that Play stays in sight.
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Ignored)
        self.splitterMoved.connect(self._keep_users_sizes)
        data.width_wanted.connect(lambda: self.fit_data(may_shrink=True))
        session.question_changed.connect(lambda: self.fit_data(True, other_question=True))
        session.player.step_changed.connect(self._follow_step)

    def fit_data(self, may_shrink: bool, other_question: bool = False) -> None:
        """Give the left panel the width that it needs, up to a third. A chart spares little."""
        (left, middle, side), least = self.sizes(), 15 * self.fontMetrics().height()
        total, chart = left + middle + side, self._side.natural_width()
        if not self._data.isVisible():
            return
        if chart is None:
            right, self._plain_side, most = self._plain_side or side, None, total // 3
        else:
            right, self._plain_side = min(chart, total * 9 // 20), self._plain_side or side
            most = total - right - 7 * least // 4
            # The chart yields first, as a narrow canvas has to draw its nodes as dots.
            spared = max(0, min(self._data.natural_width() - most + least // 4, right // 12))
            right, most = right - spared, most + spared
        wanted = max(least if may_shrink else left, min(self._data.natural_width(), most))
        if self._sized_by_user:
            wanted, right = left, right if other_question else side
        if (wanted, right) != (left, side):
            self.setSizes([wanted, total - wanted - right, right])

    def widen_side(self, factor: float | None) -> None:
        """While the left panel is hidden. None brings back the widths from before."""
        if factor is not None and self._before_widening is None:
            self._before_widening, right = self.saveState(), round(factor * self._side.width())
            self.setSizes([0, self.width() - right, right])
        elif factor is None and self._before_widening is not None:
            self.restoreState(self._before_widening)
            self._before_widening = None

    def plain_state(self) -> QByteArray:
        """To be restored in a window that has no question yet."""
        if self._plain_side is not None:
            left, middle, side = self.sizes()
            self.setSizes([left, middle + side - self._plain_side, self._plain_side])
        return self.saveState()

    def _follow_step(self) -> None:
        # Not at the result, where edits land: the canvas must not shift under the pointer.
        if self._session.player.index < self._session.player.last:
            self.fit_data(may_shrink=False)

    def _keep_users_sizes(self) -> None:
        self._sized_by_user = True
