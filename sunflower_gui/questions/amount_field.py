"""A short field for an amount, which says what is wrong with it."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel, QLineEdit

from sunflower_core.errors import InputError
from sunflower_gui.widgets.text import sentence


class AmountField(QLineEdit):
    """`use` refuses a text by raising InputError. If `live`, it gets the text after each key."""

    def __init__(
        self, name: str, use: Callable[[str], object], complaint: QLabel, live: bool = False
    ) -> None:
        super().__init__(alignment=Qt.AlignmentFlag.AlignRight)
        self._use, self._complaint = use, complaint
        self.setAccessibleName(name)
        self.setObjectName("amount")
        self.setFixedWidth(self.fontMetrics().horizontalAdvance("0,000,000") + 16)
        (self.textEdited if live else self.editingFinished).connect(self._submit)
        complaint.hide()

    def show_amount(self, text: str) -> None:
        self.setText(text)
        self.setCursorPosition(0)

    def _submit(self) -> None:
        if not self.isModified():  # what is on show may be rounded
            return
        self.setModified(False)
        self._complaint.hide()
        try:
            self._use(self.text().strip())
        except InputError as error:
            self._complaint.setText(sentence(str(error)))
            self._complaint.show()
