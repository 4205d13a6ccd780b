"""The toolbar: the tool, the layout, the algebra, the question and the method."""

from collections.abc import Mapping

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction, QResizeEvent
from PySide6.QtWidgets import QComboBox, QSizePolicy, QToolBar, QToolButton, QWidget

from sunflower_core.answers.catalogue import QUESTIONS
from sunflower_gui.panels.algebra_words import PLAIN_WORDS
from sunflower_gui.state.session import Session
from sunflower_gui.widgets.icons import outline
from sunflower_gui.widgets.properties import configured
from sunflower_gui.widgets.text import tooltip
from sunflower_gui.window.actions import Actions

_QUESTIONS = (
    "Eigenvectors: the critical circuit, and the method step by step",
    *(f"{each.title}: {each.tooltip}" for each in QUESTIONS),
)
_ICONS = {
    "tool:select": "pointer",
    "tool:draw": "pencil",
    "present": "screen",
    "export": "export",
    "side_panel": "side",
}
# The widths of window, in line heights, below which the labels go, and then the method.
_WITH_LABELS, _WITH_METHOD = 62, 50


class ActionChooser(QComboBox):
    """Mirrors a family of exclusive actions."""

    def __init__(self, name: str, actions: Mapping[str, QAction]) -> None:
        super().__init__()
        configured(self, accessibleName=name, toolTip=name, focusPolicy=Qt.FocusPolicy.TabFocus)
        self._actions = list(actions.values())
        for action in self._actions:
            self.addItem(action.iconText())
            action.toggled.connect(self._follow_actions)
        self.activated.connect(lambda index: self._actions[index].trigger())

    def _follow_actions(self) -> None:
        self.setCurrentIndex(
            next((k for k, each in enumerate(self._actions) if each.isChecked()), 0)
        )


class Toolbar(QToolBar):
    """In a narrow window it drops its labels, and then what the menus offer as readily."""

    def __init__(self, session: Session, actions: Actions, finder: QWidget) -> None:
        super().__init__("Toolbar", movable=False, iconSize=QSize(16, 16))
        self._session, self._actions = session, actions
        self._theme: object = None
        self.setObjectName("toolbar")
        self.toggleViewAction().setVisible(False)
        self.algebra = ActionChooser("Algebra", actions.family("algebra"))
        meanings = [f"{algebra}: {words.weights}" for algebra, words in PLAIN_WORDS.items()]
        self.algebra.setToolTip(tooltip("What the weights are", *meanings))
        for place, meaning in enumerate(meanings):
            self.algebra.setItemData(place, meaning, Qt.ItemDataRole.ToolTipRole)
        self.method = ActionChooser("Method", actions.family("method"))
        self.question = ActionChooser("Ask", actions.family("question"))
        self.question.setToolTip(tooltip("What to ask of the graph", *_QUESTIONS))
        for place, meaning in enumerate(_QUESTIONS):
            self.question.setItemData(place, meaning, Qt.ItemDataRole.ToolTipRole)
        self.choosers = self.algebra, self.question, self.method
        self.layout_button = configured(
            QToolButton(popupMode=QToolButton.ToolButtonPopupMode.InstantPopup),
            text="Layout",
            toolTip="Layout",
        )
        self.layout_button.setMenu(actions.menus["layout"])
        gap = QWidget()
        gap.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
        self.addActions(list(actions.family("tool").values()))
        self.addWidget(self.layout_button)
        self.addSeparator()
        for widget in (self.algebra, self.question):
            self.addWidget(widget)
        self._method = self.addWidget(self.method)
        self.addWidget(gap)
        self.addWidget(finder)
        self.addActions([actions["present"], actions["export"]])
        side = configured(QToolButton(), objectName="fold")
        side.setDefaultAction(actions["side_panel"])
        self.addWidget(side)
        actions["question:eigenvectors"].toggled.connect(self._fit_width)
        session.preferences.changed.connect(self._colour_icons)
        self._colour_icons()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit_width()
        super().resizeEvent(event)

    def _fit_width(self) -> None:
        lines, styles = self.width() / self.fontMetrics().height(), Qt.ToolButtonStyle
        labelled = lines >= _WITH_LABELS
        style = styles.ToolButtonTextBesideIcon if labelled else styles.ToolButtonIconOnly
        self.setToolButtonStyle(style)
        self.layout_button.setToolButtonStyle(style)
        self._method.setVisible(
            lines >= _WITH_METHOD and self._actions["question:eigenvectors"].isChecked()
        )

    def _colour_icons(self) -> None:
        if (theme := self._session.preferences.theme) is not self._theme:
            self._theme, ink = theme, theme.grey(0.8)
            self.layout_button.setIcon(outline("layout", ink))
            for name, icon in _ICONS.items():
                chosen = theme.accent if name.startswith("tool") else None
                self._actions[name].setIcon(outline(icon, ink, chosen))
                self._actions[name].setIconVisibleInMenu(False)
