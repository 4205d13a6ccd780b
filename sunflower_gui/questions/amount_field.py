"""A short field for an amount, which says what is wrong with it."""

from collections.abc import Callable

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import QLabel, QLineEdit

from sunflower_core.errors import InputError
from sunflower_gui.state.session import Session
from sunflower_gui.widgets.text import sentence


class AmountField(QLineEdit):
    """Hands its text to `use`, which refuses one by raising InputError.

    If `live`, `use` also gets the text after each key, marked as a draft, so that the answer
    follows and the whole entry is still one step to undo.
    """

    def __init__(
        self,
        session: Session,
        name: str,
        use: Callable[[str, bool], object],
        complaint: QLabel,
        live: bool = False,
    ) -> None:
        super().__init__(alignment=Qt.AlignmentFlag.AlignRight)
        self._session, self._use, self._complaint = session, use, complaint
        self.setAccessibleName(name)
        self.setObjectName("amount")
        self.setFixedWidth(self.fontMetrics().horizontalAdvance("0,000,000") + 16)
        self.editingFinished.connect(self._finish)
        session.command_coming.connect(self._finish)
        if live:
            self.textEdited.connect(lambda: self._submit(draft=True))
        complaint.hide()

    def show_amount(self, text: str) -> None:
        """Show the document's value, unless another is being typed."""
        if not self.isModified():
            self.setText(text)
            self.setCursorPosition(0)

    def event(self, event: QEvent) -> bool:
        """Leave Undo and Redo to the window, unless something is being typed."""
        if event.type() is QEvent.Type.ShortcutOverride and isinstance(event, QKeyEvent):
            keys = QKeySequence.StandardKey
            if not self.isModified() and (event.matches(keys.Undo) or event.matches(keys.Redo)):
                event.ignore()
                return False
        return super().event(event)

    def _finish(self) -> None:
        if self.isModified():  # else what is on show may be rounded
            self.setModified(False)
            self._submit(draft=False)

    def _submit(self, draft: bool) -> None:
        self._complaint.hide()
        try:
            self._use(self.text().strip(), draft)
        except InputError as error:
            self._session.editor.abandon_draft()
            self._complaint.setText(sentence(str(error)))
            self._complaint.show()
