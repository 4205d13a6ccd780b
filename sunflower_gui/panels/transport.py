"""The caption and the playback controls."""

from collections.abc import Mapping

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import (
    QComboBox,
    QHBoxLayout,
    QLabel,
    QSizePolicy,
    QSlider,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from sunflower_gui.state.player import SPEEDS
from sunflower_gui.state.session import Session
from sunflower_gui.widgets.caption_label import CaptionLabel
from sunflower_gui.widgets.icons import glyph
from sunflower_gui.widgets.properties import configured
from sunflower_gui.widgets.text import tooltip

_BUTTONS = "first", "previous", "play", "next", "last"
_SIZES = 1.15, 1.0, 0.9, 0.8  # a long caption shrinks rather than move the canvas or be cut


class Transport(QWidget):
    def __init__(self, session: Session, actions: Mapping[str, QAction]) -> None:
        super().__init__()
        self._session, self._actions = session, actions
        self._magnification = 1.0
        self.setObjectName("transport")
        self.setAttribute(Qt.WidgetAttribute.WA_StyledBackground)
        self.caption = CaptionLabel()
        self.caption.setAccessibleName("Caption")
        self.caption.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.slider = configured(
            QSlider(Qt.Orientation.Horizontal), accessibleName="Step", pageStep=1
        )
        self.counter = QLabel(alignment=Qt.AlignmentFlag.AlignCenter)
        self.counter.setMinimumWidth(self.fontMetrics().horizontalAdvance("000 / 000"))
        self.speed = configured(
            QComboBox(),
            accessibleName="Speed",
            toolTip="Speed",
            focusPolicy=Qt.FocusPolicy.TabFocus,
        )
        self.speed.addItems([f"{speed:g}×" for speed in SPEEDS])
        self.buttons = {name: self._button(name) for name in _BUTTONS}
        self.controls = QWidget()
        controls, layout = QHBoxLayout(self.controls), QVBoxLayout(self)
        controls.setContentsMargins(0, 0, 0, 0)
        for button in self.buttons.values():
            controls.addWidget(button)
        controls.addSpacing(10)
        controls.addWidget(self.slider, 1)
        controls.addWidget(self.counter)
        controls.addWidget(self.speed)
        layout.setContentsMargins(14, 3, 12, 4)
        layout.setSpacing(0)
        layout.addWidget(self.caption)
        layout.addWidget(self.controls)
        player = session.player
        self.slider.valueChanged.connect(player.go_to)
        self.speed.activated.connect(lambda index: player.set_speed(SPEEDS[index]))
        player.step_changed.connect(self._follow_step)
        player.state_changed.connect(self._follow_state)
        session.preferences.changed.connect(self._follow_state)
        session.question_changed.connect(lambda: self.magnify(self._magnification))
        self.magnify(1.0)
        self._follow_state()

    def magnify(self, factor: float) -> None:
        self._magnification = factor
        stepping = self._session.document.question is None
        self.controls.setVisible(stepping)
        lines = 4.0 if factor != 1 else 3.2 if stepping else 2.0
        self.caption.setFixedHeight(round(lines * factor * self.fontMetrics().lineSpacing()))
        self._follow_step()

    def resizeEvent(self, event: object) -> None:
        self._follow_step()

    def _button(self, name: str) -> QToolButton:
        button = configured(
            QToolButton(autoRaise=True), iconSize=QSize(18, 18), focusPolicy=Qt.FocusPolicy.NoFocus
        )
        button.setDefaultAction(self._actions[name])
        if name == "play":
            button.setObjectName("play")
            button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
            button.setFixedWidth(self.fontMetrics().horizontalAdvance("Pause") + 52)
        return button

    def _follow_step(self) -> None:
        player = self._session.player
        self.caption.setText(player.step.caption)
        self.caption.setToolTip("")
        for size in _SIZES:
            self.caption.factor = size * self._magnification
            if self.caption.heightForWidth(self.width() - 26) <= self.caption.maximumHeight():
                break
        else:
            self.caption.setToolTip(tooltip(*player.step.caption.split(". ")))
        self.slider.blockSignals(True)
        self.slider.setMaximum(player.last)
        self.slider.setValue(player.index)
        self.slider.blockSignals(False)
        self.counter.setText(f"{player.index + 1} / {player.last + 1}" if player.trace else "")

    def _follow_state(self) -> None:
        player, theme = self._session.player, self._session.preferences.theme
        for name in _BUTTONS:
            shape = "pause" if name == "play" and player.playing else name
            self._actions[name].setIcon(
                glyph(shape, theme.background if name == "play" else theme.grey(0.8))
            )
            self._actions[name].setIconVisibleInMenu(False)
        self._actions["play"].setText("&Pause" if player.playing else "&Play")
        self.speed.setCurrentIndex(SPEEDS.index(player.speed))
