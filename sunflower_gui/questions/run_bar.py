"""The controls under a timetable that run it."""

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import QHBoxLayout, QSlider, QToolButton, QWidget

from sunflower_gui.state.session import Session
from sunflower_gui.widgets.icons import glyph
from sunflower_gui.widgets.properties import configured

_NOTCHES = 1000


class RunBar(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, clock = session, session.clock
        self.play = configured(
            QToolButton(), objectName="play", toolTip="Watch the tokens run (Space)"
        )
        self.play.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.play.setFixedWidth(self.fontMetrics().horizontalAdvance("Pause") + 52)
        self.slider = configured(
            QSlider(Qt.Orientation.Horizontal),
            accessibleName="Time",
            maximum=_NOTCHES,
            singleStep=5,
        )
        self.stop = configured(QToolButton(), text="Stop")
        row = QHBoxLayout(self)
        row.setContentsMargins(4, 0, 0, 0)
        for widget in (self.play, self.slider, self.stop):
            row.addWidget(widget, widget is self.slider)
        self.play.clicked.connect(clock.toggle)
        self.stop.clicked.connect(clock.stop)
        self.slider.valueChanged.connect(lambda notch: clock.go_to(notch / _NOTCHES))
        clock.moved.connect(self._follow_time)
        clock.state_changed.connect(self._follow_state)
        session.preferences.changed.connect(self._follow_state)
        self._follow_state()

    def _follow_state(self) -> None:
        clock, theme = self._session.clock, self._session.preferences.theme
        self.setEnabled(clock.run is not None)
        self.stop.setEnabled(clock.time is not None)
        self.play.setText("Pause" if clock.playing else "Play")
        self.play.setIcon(glyph("pause" if clock.playing else "play", theme.background))

    def _follow_time(self) -> None:
        run, time = self._session.clock.run, self._session.clock.time
        share = 0.0 if run is None or time is None else (time - run.first) / (run.last - run.first)
        with QSignalBlocker(self.slider):
            self.slider.setValue(round(share * _NOTCHES))
