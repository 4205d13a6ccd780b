"""The dialog that starts a comparison from a list of names."""

import re
from collections import Counter

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QPlainTextEdit, QVBoxLayout, QWidget

from sunflower_core.answers.catalogue import RANKING
from sunflower_core.errors import InputError
from sunflower_core.model.algebra import Algebra
from sunflower_core.model.document import Document
from sunflower_core.model.graph import Graph
from sunflower_figures.layout.arrange import Layout, arrange
from sunflower_gui.state.edits import checked_name
from sunflower_gui.widgets.text import plain_label, sentence

_MOST_ITEMS = 200


def comparison_of(text: str) -> Document:
    """From a name on each line, or from one line with commas between them."""
    lines = [line for line in re.split(r"[\n\r\t]", text) if line.strip()]
    parts = re.split("[,;]", lines[0]) if len(lines) == 1 else lines
    names = [checked_name(part) for part in parts if part.strip()]
    if not 2 <= len(names) <= _MOST_ITEMS:
        raise InputError(f"give from 2 to {_MOST_ITEMS} names")
    name, count = Counter(names).most_common(1)[0]
    if count > 1:
        raise InputError(f"“{name}” is there twice")
    graph = Graph.from_arcs(tuple(names), Algebra.MAX_TIMES, {})
    return Document(graph, question=RANKING.name).redrawn(arrange(graph, Layout.CIRCLE))


class NewComparison(QDialog):
    made = Signal(object)  # a Document

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("New Comparison")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.names, self.problem = QPlainTextEdit(), plain_label(name="complaint")
        self.names.setAccessibleName("Names")
        self.names.setTabChangesFocus(True)
        buttons = QDialogButtonBox(
            QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel
        )
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        buttons.button(QDialogButtonBox.StandardButton.Ok).setShortcut("Ctrl+Return")
        label = plain_label(
            "What do you want to rank? Write one name on each line, or paste a list."
        )
        layout = QVBoxLayout(self)
        for widget in (label, self.names, self.problem, buttons):
            layout.addWidget(widget)
        self.problem.hide()
        self.resize(22 * self.fontMetrics().height(), 18 * self.fontMetrics().height())

    def accept(self) -> None:
        try:
            document = comparison_of(self.names.toPlainText())
        except InputError as error:
            self.problem.setText(sentence(str(error)))
            self.problem.show()
        else:
            super().accept()
            self.made.emit(document)
