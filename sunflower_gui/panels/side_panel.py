"""The right panel: the result above, and how it came about below."""

from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QSplitter, QVBoxLayout, QWidget

from sunflower_gui.panels.basis_view import BasisView
from sunflower_gui.panels.step_list import StepList
from sunflower_gui.panels.summary import Summary
from sunflower_gui.state.jobs import right_of_way
from sunflower_gui.state.session import Session
from sunflower_gui.widgets.folding_tabs import FoldingTabs
from sunflower_gui.widgets.lazy_page import LazyPage

if TYPE_CHECKING:
    from sunflower_gui.panels.ranking_view import RankingView

_FEW_STEPS = 5  # rows, for which the notes make room
_VECTORS_SHARE = 0.66  # at most, of the height under the summary


class SidePanel(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self.summary = Summary(session)
        self.basis = BasisView(session)
        self.steps = StepList(session)
        self.ranking = LazyPage(partial(_ranking_view, session), top_margin=0)
        self.tabs = FoldingTabs("Details")
        self.tabs.addTab(self.steps, "Steps")
        self.tabs.addTab(self.ranking, "Circuits")
        self._sized_by_user = False
        self.splitter = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        self.splitter.addWidget(self.basis)
        self.splitter.addWidget(self.tabs)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(10, 8, 10, 6)
        layout.addWidget(self.summary)
        layout.addWidget(_rule())
        layout.addWidget(self.splitter, 1)
        self.setFocusProxy(self.basis.grid)
        self.splitter.splitterMoved.connect(self._keep_users_sizes)
        self._settling = QTimer(self, singleShot=True, interval=1)  # until the text has wrapped
        self._settling.timeout.connect(self._share_height)
        session.results.changed.connect(self._settling.start)
        self.summary.lead.link.clicked.connect(lambda: self.tabs.setCurrentWidget(self.steps))

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._settling.start()

    @right_of_way()
    def _share_height(self) -> None:
        """Give the vectors the height that they need, up to their share."""
        self._make_room()
        if self._sized_by_user:
            return
        total = sum(self.splitter.sizes())
        most = total - self.tabs.minimumSizeHint().height()
        height = self.basis.height_within(round(_VECTORS_SHARE * total), most)
        self.splitter.setSizes([height, total - height])

    def _make_room(self) -> None:
        """Long notes scroll before the tables get cramped, and the route before it overlaps."""
        column, notes, route = self.layout(), self.summary.notes, self.summary.lead.route
        assert column is not None
        for text in (notes, route):
            text.give_way(0)
        margins = column.contentsMargins()
        room = self.height() - margins.top() - margins.bottom() - 2 * column.spacing() - 1
        room -= self.summary.heightForWidth(self.summary.width())
        least = self.splitter.minimumSizeHint().height()
        steps = self.tabs.tabBar().height() + _FEW_STEPS * (self.fontMetrics().height() + 6)
        room += notes.give_way(max(least, self.basis.height_for(3) + steps) - room)
        route.give_way(least - room)
        column.activate()

    def _keep_users_sizes(self) -> None:
        self._sized_by_user = True


def _rule() -> QWidget:
    rule = QWidget()
    rule.setFixedHeight(1)
    rule.setStyleSheet("background: rgba(128, 128, 128, 25%)")
    return rule


def _ranking_view(session: Session) -> "RankingView":
    from sunflower_gui.panels.ranking_view import RankingView

    return RankingView(session)
