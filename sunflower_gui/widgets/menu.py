"""A menu whose letters and arrows are its own while it is open."""

from PySide6.QtCore import QEvent
from PySide6.QtWidgets import QMenu


class PopupMenu(QMenu):
    """With a plain QMenu, one-key shortcuts such as N or Right would fire first."""

    def event(self, event: QEvent) -> bool:
        if event.type() is QEvent.Type.ShortcutOverride:
            event.accept()
            return True
        return super().event(event)
