"""The status bar: what can be done now, what has just happened, and work in progress."""

from collections.abc import Sequence

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QLabel, QSizePolicy, QStatusBar, QToolButton

from sunflower_gui.state.jobs import Job
from sunflower_gui.widgets.progress import Progress
from sunflower_gui.widgets.properties import configured

_DRAWING = "Double-click the canvas to add a node."
_STEPPING = "Space plays the steps; the arrows go through them."
_WELCOME = f"{_DRAWING} {_STEPPING}"
_WORTH_SHOWING = 250  # milliseconds of work


class Status(QStatusBar):
    def __init__(self, jobs: Sequence[Job]) -> None:
        super().__init__(sizeGripEnabled=False)
        self._jobs, self._usual_hint = jobs, _WELCOME
        self.hint = configured(
            QLabel(_WELCOME, textFormat=Qt.TextFormat.PlainText, indent=10), objectName="hint"
        )
        self.hint.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.activity = QLabel()
        self.progress = Progress(*jobs)
        self.cancel = configured(QToolButton(), text="Cancel")
        self.cancel.clicked.connect(self.stop)
        self.setMinimumHeight(self.cancel.sizeHint().height() + 4)
        self.addWidget(self.hint, 1)
        for widget in (self.activity, self.progress, self.cancel):
            self.addPermanentWidget(widget)
        self._delay = QTimer(self, singleShot=True, interval=_WORTH_SHOWING)
        self._delay.timeout.connect(self._show_work)
        for job in jobs:
            job.busy_changed.connect(self._follow_jobs)
            job.remarked.connect(self._show_work)
        self._show_work()

    def show_hint(self, hint: str) -> None:
        self.hint.setText(hint or self._usual_hint)

    def offer(self, drawing: bool, stepping: bool) -> None:
        """Say in the usual hint whether there is a graph to draw on, and steps to play."""
        usual = f"{_DRAWING * drawing} {_STEPPING * stepping}".strip()
        if usual != self._usual_hint:
            self._usual_hint = usual
            self.show_hint("")

    def tell(self, message: str) -> None:
        """An empty message takes the last one away."""
        self.showMessage(message and f"  {message}", 6000)

    def stop(self) -> None:
        for job in self._jobs:
            job.stop()

    def _follow_jobs(self) -> None:
        if not any(job.busy for job in self._jobs):
            self._delay.stop()
            self._show_work()
        elif not self._delay.isActive():
            self._delay.start()

    def _show_work(self) -> None:
        title = next((job.title for job in self._jobs if job.busy), "")
        remark = next((job.remark for job in self._jobs if job.remark), "")
        self.activity.setText(remark or f"{title}…")
        for widget in (self.activity, self.progress, self.cancel):
            widget.setVisible(bool(title))
