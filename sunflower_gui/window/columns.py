"""The three columns of the window, and how they share its width."""

from PySide6.QtWidgets import QSizePolicy, QSplitter, QWidget

from sunflower_gui.panels.data_panel import DataPanel
from sunflower_gui.state.session import Session


class Columns(QSplitter):
    def __init__(self, session: Session, data: DataPanel, stage: QWidget, side: QWidget) -> None:
        super().__init__(childrenCollapsible=False)
        self._session, self._data = session, data
        self._sized_by_user = False
        for place, part in enumerate((data, stage, side)):
            self.addWidget(part)
            self.setStretchFactor(place, part is stage)
        # On a short screen the panels give way, so that Play stays in sight.
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Ignored)
        self.splitterMoved.connect(self._keep_users_sizes)
        data.width_wanted.connect(lambda: self.fit_data(may_shrink=True))
        session.player.step_changed.connect(self._follow_step)

    def fit_data(self, may_shrink: bool) -> None:
        """Give the left panel the width that it needs, up to a third."""
        (left, middle, side), least = self.sizes(), 15 * self.fontMetrics().height()
        total = left + middle + side
        needed = self._data.natural_width()
        wanted = max(least if may_shrink else left, min(needed, total // 3))
        if self._data.isVisible() and not self._sized_by_user and wanted != left:
            self.setSizes([wanted, total - wanted - side, side])

    def _follow_step(self) -> None:
        # Not at the result, where edits land: the canvas must not shift under the pointer.
        if self._session.player.index < self._session.player.last:
            self.fit_data(may_shrink=False)

    def _keep_users_sizes(self) -> None:
        self._sized_by_user = True
