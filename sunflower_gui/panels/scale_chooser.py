"""The choice of which multiple of each eigenvector is shown."""

from functools import partial

from PySide6.QtGui import QActionGroup
from PySide6.QtWidgets import QMenu, QToolButton

from sunflower_core.bidi import isolated
from sunflower_core.model.weights import weight_text
from sunflower_core.solver.scaling import NAMED_RULES, Rule, Scaling
from sunflower_core.trace.wording import words_for
from sunflower_gui.state.session import Session
from sunflower_gui.widgets.text import menu_text

_LONGEST_NAME = 12
_EXPLANATION = (
    "Any multiple of an eigenvector is one too. Give a node and the value that it should have, "
    "and the other entries follow, here and in every picture, caption and export."
)


class ScaleChooser(QToolButton):
    def __init__(self, session: Session) -> None:
        super().__init__(popupMode=QToolButton.ToolButtonPopupMode.InstantPopup)
        self._session = session
        self.setAccessibleName("Scale")
        self.setToolTip("Scale the eigenvectors, here and in every picture, caption and export")
        menu, group = QMenu(self), QActionGroup(self)
        self.choices = {rule: menu.addAction("") for rule in (*NAMED_RULES, Rule.ENTRY)}
        for rule, action in self.choices.items():
            action.setCheckable(True)
            action.triggered.connect(partial(self._choose, rule))
            group.addAction(action)
        self.choices[Rule.WHOLE].setText("&Whole Numbers")
        self.choices[Rule.ENTRY].setText("Set One &Entry…")
        self.setMenu(menu)
        session.results.changed.connect(self._follow_results)
        self._follow_results()

    def _follow_results(self) -> None:
        graph, scaling = self._session.document.graph, self._session.results.choices.scaling
        words = words_for(graph.algebra)
        rule = Rule(words.largest) if scaling.rule is Rule.BEST else scaling.rule
        self.choices[Rule.LARGEST].setText(f"&Largest Is {words.one}")
        self.choices[Rule.SMALLEST].setText(f"&Smallest Is {words.one}")
        self.choices[rule].setChecked(True)
        self.setEnabled(graph.node_count > 0)
        if rule is Rule.ENTRY:
            name, value = graph.names[scaling.node], weight_text(scaling.value)
            name, value = (_shortened(each) for each in (name, value))
            self.setText(menu_text(f"x({isolated(name)}) is {value}"))
        else:
            self.setText("whole numbers" if rule is Rule.WHOLE else f"{rule} is {words.one}")

    def _choose(self, rule: Rule) -> None:
        if rule is not Rule.ENTRY:
            # The algebra's usual rule is kept as that, since another algebra has another.
            usual = rule == words_for(self._session.document.graph.algebra).largest
            rule = Rule.BEST if usual else rule
            self._session.preferences.set_scale(rule)
            self._session.results.rescale(Scaling(rule))
            return
        from sunflower_gui.widgets.prompt import Prompt

        session, graph = self._session, self._session.document.graph
        node = min(session.selection.nodes, default=session.results.choices.scaling.node)
        fields = {"&Node": graph.names[node], "&Value": ""}

        def use(name: str, value: str) -> None:
            session.results.rescale(Scaling.read(f"{name}={value}", session.document.graph))

        self._follow_results()  # nothing has changed yet
        Prompt(self.window(), "Set One Entry", _EXPLANATION, fields, use).open()


def _shortened(text: str) -> str:
    return text if len(text) <= _LONGEST_NAME else f"{text[: _LONGEST_NAME - 1]}…"
