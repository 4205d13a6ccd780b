"""The one progress bar."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QProgressBar

from sunflower_gui.state.jobs import Job


class Progress(QProgressBar):
    """Runs to and fro until one of the jobs reports how far it is."""

    def __init__(self, *jobs: Job) -> None:
        super().__init__(textVisible=False)
        self.setAccessibleName("Progress")
        self.setFixedSize(130, 10)
        self._restart()
        # Qt paints the window at once when a bar changes, which must not be in mid-edit.
        for job in jobs:
            job.busy_changed.connect(self._restart, Qt.ConnectionType.QueuedConnection)
            job.progressed.connect(self._advance, Qt.ConnectionType.QueuedConnection)

    def _restart(self) -> None:
        self.setRange(0, 0)
        self.reset()

    def _advance(self, done: float) -> None:
        self.setRange(0, 100)
        self.setValue(max(self.value(), round(100 * done)))
