"""What stands in place of a result: work in progress, or the reason why there is none."""

from enum import Enum, auto

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QToolButton, QVBoxLayout, QWidget

from sunflower_gui.state.jobs import Job
from sunflower_gui.widgets.progress import Progress
from sunflower_gui.widgets.properties import configured
from sunflower_gui.widgets.text import plain_label


class Work(Enum):
    NONE = auto()
    RUNNING = auto()  # with a progress bar, and Cancel
    STOPPED = auto()  # with Start again


class Notice(QWidget):
    def __init__(self, job: Job) -> None:
        super().__init__()
        self.heading, self.label = plain_label(name="title"), plain_label(name="hint")
        self.progress = Progress(job)
        self.cancel = configured(QToolButton(), text="Cancel")
        self.again = configured(QToolButton(), text="Start again")
        self._column = layout = QVBoxLayout(self)
        layout.setContentsMargins(6, 0, 6, 0)
        layout.addStretch()
        for label in (self.heading, self.label):
            label.setAlignment(Qt.AlignmentFlag.AlignCenter)
            layout.addWidget(label)
        self.heading.hide()
        for widget in (self.progress, self.cancel, self.again):
            layout.addWidget(widget, alignment=Qt.AlignmentFlag.AlignHCenter)
        layout.addStretch()
        self.cancel.clicked.connect(job.stop)
        self.say("")

    def offer(self, button: QWidget) -> None:
        """Under the text."""
        self._column.insertWidget(3, button, alignment=Qt.AlignmentFlag.AlignHCenter)

    def say(self, text: str, work: Work = Work.NONE) -> None:
        self.label.setText(text)
        self.again.setVisible(work is Work.STOPPED)
        if work is Work.STOPPED and self.cancel.hasFocus():
            self.again.setFocus()
        self.progress.setVisible(work is Work.RUNNING)
        self.cancel.setVisible(work is Work.RUNNING)
