"""One pane: a view under a header, which has its chooser and its own controls."""

from functools import partial

from PySide6.QtCore import QEvent, QObject, QSize, Qt
from PySide6.QtWidgets import (
    QGridLayout,
    QHBoxLayout,
    QSizePolicy,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from sunflower_figures.catalogue import view_named, views_with
from sunflower_gui.state.panes import view_of
from sunflower_gui.widgets.icons import outline
from sunflower_gui.widgets.menu import PopupMenu
from sunflower_gui.widgets.pane_view import PaneView
from sunflower_gui.widgets.properties import configured
from sunflower_gui.window.actions import Actions

_SMALLEST = QSize(180, 150)  # whatever the view holds, so that no name can widen the window
_RESHAPING = QEvent.Type.Resize, QEvent.Type.LayoutRequest


class Pane(QWidget):
    """It keeps its view for good. Choosing another view puts that one's pane in its place."""

    def __init__(self, view: PaneView, key: str, actions: Actions) -> None:
        super().__init__()
        self.view, self.key, self._actions = view, key, actions
        self._session, self._panes = view.session, view.session.panes
        self._look: object = None
        self._wrapped = False
        self.setObjectName("pane")
        self.setAttribute(Qt.WidgetAttribute.WA_StyledBackground)
        self.chooser = self._button("chooser", "Choose the view")
        self.chooser.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        self.chooser.setMenu(menu := PopupMenu(self.chooser))
        self.enlarge, self.other = self._button("quiet"), self._button("quiet")
        self.header, self.controls = QWidget(), QWidget()
        self._arrange()
        menu.setToolTipsVisible(True)
        menu.aboutToShow.connect(self._fill_menu)
        self.enlarge.clicked.connect(actions["whole_stage"].trigger)
        self.other.clicked.connect(self._close_or_split)
        for part in (self.header, *self.header.findChildren(QWidget)):
            part.installEventFilter(self)
        self.setFocusProxy(view)
        self.setMinimumSize(_SMALLEST)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)

    def update_header(self) -> None:
        """Show the view's title, and whether it has the focus. The pane must be on show."""
        panes, theme = self._panes, self._session.preferences.theme
        two = len(panes.views) == 2
        look = self.key, two and panes.keys[panes.place] == self.key, two, panes.enlarged, theme
        if look == self._look:
            return
        self._look, title = look, view_named(view_of(self.key)).title
        self.chooser.setText(title)
        self.chooser.setStyleSheet(f"#chooser {{ color: {theme.accent}; }}" if look[1] else "")
        self.setAccessibleName(f"{title} pane")
        self.enlarge.setVisible(two)
        whole = ("shrink", "Both panes") if panes.enlarged else ("enlarge", "The whole stage")
        other = ("close", "Close this pane") if two else ("split", "Open a second pane")
        for button, (icon, text) in ((self.enlarge, whole), (self.other, other)):
            button.setIcon(outline(icon, theme.grey(0.68)))
            button.setAccessibleName(text)
            button.setToolTip(text)
        self.enlarge.setToolTip(
            f"{whole[1]} ({self._actions['whole_stage'].shortcut().toString()})"
        )

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """Give the pane the focus when its header is pressed, and keep the controls whole."""
        if watched is self.header and event.type() in _RESHAPING:
            self._place_controls()
        if event.type() is QEvent.Type.MouseButtonPress and self.key in self._panes.keys:
            self._panes.focus(self.key)
        return False

    def _arrange(self) -> None:
        self._grid = row = QGridLayout(self.header)
        own, column = QHBoxLayout(self.controls), QVBoxLayout(self)
        self.header.setObjectName("header")
        own.setContentsMargins(0, 0, 0, 0)
        own.setSpacing(4)
        for control in self.view.controls():
            own.addWidget(control)
        own.addStretch()
        self.controls.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        row.setContentsMargins(6, 4, 6, 2)
        row.setSpacing(2)
        for place, part in enumerate((self.chooser, self.controls, self.enlarge, self.other)):
            row.addWidget(part, 0, place)
        row.setColumnStretch(1, 1)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        column.addWidget(self.header)
        column.addWidget(self.view, 1)

    def _place_controls(self) -> None:
        """Put the view's controls on a line of their own, if they do not fit beside the chooser."""
        parts = self.chooser, self.controls, self.enlarge, self.other
        wrapped = sum(part.sizeHint().width() + 4 for part in parts) > self.width()
        if wrapped != self._wrapped:
            self._wrapped = wrapped
            self._grid.removeWidget(self.controls)
            self._grid.addWidget(self.controls, *((1, 0, 1, 4) if wrapped else (0, 1, 1, 1)))

    def _button(self, look: str, name: str = "") -> QToolButton:
        button = configured(QToolButton(), objectName=look, accessibleName=name, toolTip=name)
        button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        return button

    def _fill_menu(self) -> None:
        menu = self.chooser.menu()
        menu.clear()
        for view in views_with(self._session.document.shown.question):
            action = menu.addAction(view.title, partial(self._choose, view.name))
            configured(
                action, checkable=True, checked=view.name == view_of(self.key), toolTip=view.summary
            )

    def _choose(self, name: str) -> None:
        self._session.command_coming.emit()
        self._panes.choose(self._panes.keys.index(self.key), name)

    def _close_or_split(self) -> None:
        self._session.command_coming.emit()
        if self._panes.views[1:]:
            self._panes.close(self._panes.keys.index(self.key))
        else:
            self._panes.split()
