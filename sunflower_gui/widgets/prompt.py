"""A dialog that asks for some text, and stays open to say what is wrong with it."""

from collections.abc import Callable, Mapping

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QFormLayout, QLineEdit, QWidget

from sunflower_core.errors import InputError
from sunflower_gui.widgets.text import breakable, plain_label, sentence


class Prompt(QDialog):
    """`use` gets the text of each field, and refuses it by raising InputError."""

    def __init__(
        self,
        parent: QWidget,
        title: str,
        explanation: str,
        fields: Mapping[str, str],
        use: Callable[..., object],
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._use = use
        self.fields = [QLineEdit(text) for text in fields.values()]
        self.problem = plain_label(name="complaint")
        buttons = QDialogButtonBox(
            QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel
        )
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        form = QFormLayout(self)
        form.setSizeConstraint(QFormLayout.SizeConstraint.SetFixedSize)
        form.addRow(text := plain_label(explanation))
        text.setFixedWidth(56 * self.fontMetrics().averageCharWidth())
        for label, field in zip(fields, self.fields, strict=True):
            form.addRow(f"{label}: ", field)
        form.addRow(self.problem)
        form.addRow(buttons)
        self.problem.hide()
        first = next((field for field in self.fields if not field.text()), self.fields[0])
        first.setFocus()
        first.selectAll()

    def accept(self) -> None:
        try:
            self._use(*(field.text() for field in self.fields))
        except InputError as error:
            self.problem.setText(breakable(sentence(str(error))))
            self.problem.show()
        else:
            super().accept()
