"""The stage's one or two panes, side by side or stacked."""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

from PySide6.QtCore import QSize, Qt, QTimer, Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QApplication, QSplitter, QWidget

from sunflower_core.model.identity import ArcId, Item, NodeId
from sunflower_figures.catalogue import Needs, view_named
from sunflower_figures.views.scenery import View
from sunflower_gui.questions.panel import AnswerPanel
from sunflower_gui.state.panes import view_of
from sunflower_gui.state.session import Session
from sunflower_gui.state.stage import Stage
from sunflower_gui.widgets.pane_view import PaneView
from sunflower_gui.window.actions import Actions
from sunflower_gui.window.canvas_view import CanvasView
from sunflower_gui.window.pane import Pane
from sunflower_gui.window.view_widgets import WIDGETS

if TYPE_CHECKING:
    from sunflower_figures.request import Options

ACROSS, STACKED = Qt.Orientation.Horizontal, Qt.Orientation.Vertical

_LEAST_SHARE = 0.36  # of the stage, for either pane
_HEADER = QSize(0, 32)
_SMALLEST = QSize(280, 190)  # of a view that is worth looking at
# Side by side is preferred by this factor, but stacking is where both views are flat.
_PREFERRED, _FLAT = 1.15, 1.4


def best_split(
    views: Sequence[PaneView], room: QSize, wanted: Qt.Orientation | None = None
) -> tuple[Qt.Orientation, float]:
    """Choose how two views share a room, so that the one which fares worse is drawn largest.

    Returns the orientation, and the first one's share.
    """
    sizes = [view.natural_size() + _HEADER for view in views]
    least = [view.least_size().expandedTo(_SMALLEST) + _HEADER for view in views]

    def split(orientation: Qt.Orientation) -> tuple[float, float]:
        """Give the merit of an orientation, and the share that goes with it."""
        along, other = (QSize.width, QSize.height)[:: 1 if orientation is ACROSS else -1]
        length, whole = max(along(room), 1), sum(map(along, sizes))
        share = max(along(sizes[0]) / whole, along(least[0]) / length)
        share = min(share, 1 - along(least[1]) / length)
        if (needed := sum(map(along, least))) > length:
            share = along(least[0]) / needed
        scale = min(length / whole, other(room) / max(map(other, sizes)))
        uncut = min(1.0, length / needed, other(room) / max(map(other, least)))
        return scale * uncut**2, min(max(share, _LEAST_SHARE), 1 - _LEAST_SHARE)

    if wanted is None:
        flat = all(size.width() > _FLAT * size.height() for size in sizes)
        handicap = 1 / _PREFERRED if flat else _PREFERRED
        wanted = STACKED if split(STACKED)[0] > split(ACROSS)[0] * handicap else ACROSS
    return wanted, split(wanted)[1]


class PaneArea(QSplitter):
    """Shows what `session.panes` names. Each view's pane is made when first needed, and then kept.

    The panes share the room anew for other views, another document or another size of window. They
    never do for an edit, so that nothing moves under the pointer.
    """

    hinted = Signal(str)

    def __init__(self, session: Session, actions: Actions, answers: AnswerPanel) -> None:
        super().__init__(childrenCollapsible=False, handleWidth=1)
        self._session, self._actions, self._answers = session, actions, answers
        self._panes = session.panes
        self.setObjectName("panes")
        self._made: dict[str, Pane] = {}
        self.on_show: list[Pane] = []
        self.wanted: Qt.Orientation | None = None  # by the user
        self._presented = self._sized_by_user = self._rearranging = False
        self.main = CanvasView(session, session.stage, actions)
        self._second: CanvasView | None = None  # for the sunflower beside the graph
        self._add(View.GRAPH, self.main)
        self._settling = QTimer(self, singleShot=True, interval=0)
        self._settling.timeout.connect(self._share_room)
        self.splitterMoved.connect(self._keep_users_sizes)
        self._panes.changed.connect(self._follow_panes)
        self._panes.current_changed.connect(self._follow_current)
        self._panes.options_wanted.connect(lambda key, x: self._pane(key).view.set_options(x))
        session.preferences.changed.connect(self._update_headers)
        session.replacing.connect(self._settling.start)
        application = QApplication.instance()
        assert isinstance(application, QApplication)
        application.focusChanged.connect(self._follow_focus)
        self._follow_panes()

    @property
    def current(self) -> PaneView:
        return self.view(self._panes.current)

    @property
    def canvas_view(self) -> CanvasView:
        """The canvas that has the focus, or else the main one, which may be out of sight."""
        return self.current if isinstance(self.current, CanvasView) else self.main

    def view(self, name: str) -> PaneView:
        """Give the widget that shows a view."""
        return self.pane(name).view

    def pane(self, name: str) -> Pane:
        """Give a view's pane, and make it if need be."""
        return self._pane(self._panes.key_of(name))

    def options(self) -> Mapping[str, "Options"]:
        """Give the options of every view that has been shown."""
        return {name: self.view(name).options() for name in list(map(view_of, self._made))}

    def focus_current(self) -> None:
        self.current.setFocus()

    def need_canvas(self) -> CanvasView:
        """Give the canvas for a command that must be seen there, and show it if it is hidden."""
        if not self.canvas_view.isVisible():
            shown = [name for name in self._panes.views if name in list(View)]
            self._panes.show(shown[0] if shown else View.GRAPH.value)
        return self.canvas_view

    def go_to(self, item: Item) -> None:
        """Bring a node or an arc into sight on each canvas. A node is selected too."""
        for view in (pane.view for pane in self.on_show):
            if isinstance(view, CanvasView) and isinstance(item, ArcId):
                view.commands.show_arc(item)
            elif isinstance(view, CanvasView) and isinstance(item, NodeId):
                view.commands.centre_on(item)
        if isinstance(item, NodeId):
            self._session.selection.select([item])
            if not self.isAncestorOf(self.window().focusWidget() or self.window()):
                self.focus_current()

    def arrange(self, wanted: Qt.Orientation | None) -> None:
        """Set the panes side by side or stacked, or with None, as suits their content."""
        self.wanted, self._sized_by_user = wanted, False
        self._share_room()

    def present(self, on: bool) -> None:
        """Show the views large and without their headers, or as usual again."""
        self._presented = on
        for pane in self._made.values():
            pane.header.setVisible(not on)
            pane.view.present(on)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._share_room()

    def _pane(self, key: str) -> Pane:
        if key == View.SUNFLOWER and not self._session.stage.pinned:
            key = View.GRAPH
        return self._made.get(key) or self._add(key, self._make(view_of(key)))

    def _make(self, name: str) -> PaneView:
        session = self._session
        if name == View.SUNFLOWER:
            stage = Stage(session.document, session.results, session.player)
            stage.failed.connect(session.refused)
            self._second = CanvasView(session, stage, self._actions)
            return self._second
        if view_named(name).needs is Needs.ANSWER:
            return self._answers.page_of(name).view
        return WIDGETS[name](session)

    def _add(self, key: str, view: PaneView) -> Pane:
        self._made[key] = pane = Pane(view, key, self._actions)
        pane.hide()
        self.addWidget(pane)
        view.hinted.connect(self.hinted)
        view.picked.connect(self.go_to)
        view.command_wanted.connect(lambda command: self._actions[command].trigger())
        playing = [self._actions[each] for each in ("play", "faster", "slower")]
        for target in view.key_targets():
            stepping = isinstance(target, PaneView)
            target.addActions(self._actions.menus["steps"].actions() if stepping else playing)
        if self._presented:
            self.present(True)
        return pane

    def _follow_panes(self) -> None:
        focus, state = self.window().focusWidget(), self._panes
        keys = [state.keys[state.place]] if state.enlarged else state.keys
        had_focus = focus is not None and self.isAncestorOf(focus)
        panes = [self._pane(key) for key in keys]
        for pane, key in zip(panes, keys, strict=True):
            pane.key = key  # that of a lone canvas changes with its view
        if self._second is not None:
            beside = self._session.stage.pinned
            self._second.canvas.stage.pin(View.SUNFLOWER if beside else View.GRAPH)
        if panes != self.on_show:
            self._rearranging, self.on_show, self._sized_by_user = True, panes, False
            for pane in self._made.values():
                if pane not in panes:
                    pane.hide()
            for place, pane in enumerate(panes):
                self.insertWidget(place, pane)
                pane.show()
            self._share_room()
            self._rearranging = False
            self.hinted.emit("")
        self._follow_current(had_focus)

    def _follow_current(self, take_focus: bool = True) -> None:
        self._update_headers()
        pane, focus = self.pane(self._panes.current), self.window().focusWidget()
        if take_focus and not (focus is not None and pane.isAncestorOf(focus)):
            pane.setFocus()

    def _follow_focus(self, _old: QWidget | None, new: QWidget | None) -> None:
        if new is not None and not self._rearranging:
            for pane in self.on_show:
                if pane.isAncestorOf(new) and pane.key in self._panes.keys:
                    self._panes.focus(pane.key)

    def _update_headers(self) -> None:
        for pane in self.on_show:
            pane.update_header()

    def _share_room(self) -> None:
        if len(self.on_show) == 2 and not self._sized_by_user:
            views = [pane.view for pane in self.on_show]
            orientation, share = best_split(views, self.size(), self.wanted)
            self.setOrientation(orientation)
            whole = (self.width() if orientation is ACROSS else self.height()) - self.handleWidth()
            first = round(whole * share)
            self.setSizes([first, whole - first, *[0] * (self.count() - 2)])

    def _keep_users_sizes(self) -> None:
        self._sized_by_user = True
