"""What stands in place of a result: work in progress, or the reason why there is none."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QProgressBar, QToolButton, QVBoxLayout, QWidget

from sunflower_gui.state.jobs import Job
from sunflower_gui.widgets.properties import configured
from sunflower_gui.widgets.text import plain_label


class Notice(QWidget):
    def __init__(self, job: Job) -> None:
        super().__init__()
        self.label = plain_label(name="hint")
        self.label.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.progress = configured(QProgressBar(textVisible=False), accessibleName="Progress")
        self.progress.setFixedSize(140, 10)
        self.cancel = configured(QToolButton(), text="Cancel")
        self.again = configured(QToolButton(), text="Start again")
        layout = QVBoxLayout(self)
        layout.setContentsMargins(6, 0, 6, 0)
        layout.addStretch()
        layout.addWidget(self.label)
        for widget in (self.progress, self.cancel, self.again):
            layout.addWidget(widget, alignment=Qt.AlignmentFlag.AlignHCenter)
        layout.addStretch()
        self.cancel.clicked.connect(job.stop)
        job.progressed.connect(self._show_progress)
        self.say("")

    def say(self, text: str, working: bool = False, stopped: bool = False) -> None:
        self.label.setText(text)
        self.progress.setRange(0, 0)
        self.progress.reset()
        self.again.setVisible(stopped)
        if stopped and self.cancel.hasFocus():
            self.again.setFocus()
        self.progress.setVisible(working)
        self.cancel.setVisible(working)

    def _show_progress(self, done: float) -> None:
        self.progress.setRange(0, 100)
        self.progress.setValue(max(self.progress.value(), round(100 * done)))
