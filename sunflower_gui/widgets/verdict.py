"""“✓ verified”, or “Check the reading” while the reading of a file is in doubt."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHBoxLayout, QMessageBox, QToolButton, QWidget

from sunflower_core.errors import worded
from sunflower_gui.state.document import OpenDocument
from sunflower_gui.widgets.properties import configured
from sunflower_gui.widgets.remedies import as_control
from sunflower_gui.widgets.text import message_box, paragraphs, plain_label


class Verdict(QWidget):
    """A click on the doubt offers to settle it or to accept it."""

    def __init__(self, document: OpenDocument) -> None:
        super().__init__()
        self._document, self._check = document, ""
        self.verified = configured(plain_label("✓ verified", "verified"), wordWrap=False)
        self.doubt = configured(QToolButton(), objectName="doubt", text="Check the reading")
        self.doubt.setCursor(Qt.CursorShape.PointingHandCursor)
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        row.addWidget(self.verified)
        row.addWidget(self.doubt)
        self.doubt.clicked.connect(self._ask)
        document.changed.connect(self._follow_document)
        document.doubts_accepted.connect(self._follow_document)
        self._follow_document()

    def set_check(self, check: str) -> None:
        """Say how the answer was verified, or with "" that it was not."""
        self._check = check
        self._follow_document()

    def _follow_document(self) -> None:
        doubts = self._document.doubts
        self.doubt.setToolTip(paragraphs(doubts))
        self.doubt.setVisible(bool(doubts))
        self.verified.setToolTip(self._check)
        self.verified.setVisible(bool(self._check and not doubts))

    def _ask(self) -> None:
        document = self._document
        doubts = "\n\n".join(worded(doubt, as_control) for doubt in document.doubts)
        text = f"The answer is right for this graph, but “{document.name}” may mean another."
        box = message_box(self.window(), f"{text}\n\n{doubts}")
        box.addButton(QMessageBox.StandardButton.Close)
        accept = box.addButton("&Accept This Reading", QMessageBox.ButtonRole.AcceptRole)
        accept.clicked.connect(document.accept_doubts)
        if (read_again := document.origin.read_again) is not None:
            again = box.addButton("&Read It Another Way…", QMessageBox.ButtonRole.AcceptRole)
            again.clicked.connect(lambda: read_again())
            box.setDefaultButton(again)
        box.open()
