"""The toolbar: the tool, the view, the layout, the algebra, the question and the method."""

from collections.abc import Mapping

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QComboBox, QLabel, QSizePolicy, QToolBar, QToolButton, QWidget

from sunflower_core.answers.catalogue import QUESTIONS
from sunflower_gui.panels.algebra_words import PLAIN_WORDS
from sunflower_gui.widgets.properties import configured
from sunflower_gui.widgets.segments import Segments
from sunflower_gui.widgets.text import tooltip
from sunflower_gui.window.actions import Actions

_QUESTIONS = (
    "Eigenvectors: the critical circuit, and the method step by step",
    *(f"{each.title}: {each.tooltip}" for each in QUESTIONS),
)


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


class ActionSegments(Segments):
    """The same, for a few choices that all stay in view."""

    def __init__(self, name: str, actions: Mapping[str, QAction]) -> None:
        listed = list(actions.values())
        super().__init__(name, [action.iconText() for action in listed])
        for button, action in zip(self.buttons, listed, strict=True):
            configured(button, toolTip=action.toolTip(), focusPolicy=Qt.FocusPolicy.TabFocus)
            action.toggled.connect(button.setChecked)
        self.chosen.connect(lambda place: listed[place].trigger())


class Toolbar(QToolBar):
    def __init__(self, actions: Actions, finder: QWidget) -> None:
        super().__init__("Toolbar", movable=False)
        self.setObjectName("toolbar")
        self.toggleViewAction().setVisible(False)
        self.algebra = ActionChooser("Algebra", actions.family("algebra"))
        meanings = [f"{algebra}: {words.weights}" for algebra, words in PLAIN_WORDS.items()]
        self.algebra.setToolTip(tooltip("What the weights are", *meanings))
        for place, meaning in enumerate(meanings):
            self.algebra.setItemData(place, meaning, Qt.ItemDataRole.ToolTipRole)
        self.view = ActionSegments("View", actions.family("view"))
        self.method = ActionChooser("Method", actions.family("method"))
        self.question = ActionChooser("Ask", actions.family("question"))
        self.question.setToolTip(tooltip("What to ask of the graph", *_QUESTIONS))
        for place, meaning in enumerate(_QUESTIONS):
            self.question.setItemData(place, meaning, Qt.ItemDataRole.ToolTipRole)
        self.choosers = self.algebra, self.question, self.method
        layout = configured(
            QToolButton(popupMode=QToolButton.ToolButtonPopupMode.InstantPopup), text="Layout"
        )
        layout.setMenu(actions.menus["layout"])
        gap = QWidget()
        gap.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
        self.addActions(list(actions.family("tool").values()))
        self.addSeparator()
        self.addWidget(self.view)
        self.addWidget(layout)
        self.addAction(actions["fit"])
        self.addSeparator()
        for widget in (self.algebra, QLabel("Ask", indent=8), self.question):
            self.addWidget(widget)
        actions["question:eigenvectors"].toggled.connect(self.addWidget(self.method).setVisible)
        self.addWidget(gap)
        self.addWidget(finder)
        self.addActions([actions["present"], actions["export"]])
