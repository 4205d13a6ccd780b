"""Settings that outlive the window."""

from PySide6.QtCore import QObject, QSettings, Qt, Signal
from PySide6.QtGui import QGuiApplication

from sunflower_figures.drawing.theme import DARK, LIGHT, Theme


class Preferences(QObject):
    """Switches by name: reduced_motion, snap, all_weights, decimals and whole_numbers."""

    changed = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._settings = QSettings()
        self._switches: dict[str, bool] = {}
        self.colours = str(self._settings.value("view/colours", "system"))
        QGuiApplication.styleHints().colorSchemeChanged.connect(self.changed)

    def on(self, switch: str) -> bool:
        if switch not in self._switches:
            self._switches[switch] = bool(self._settings.value(f"view/{switch}", False, bool))
        return self._switches[switch]

    def set(self, switch: str, on: bool) -> None:
        self._switches[switch] = on
        self._settings.setValue(f"view/{switch}", on)
        self.changed.emit()

    def set_colours(self, colours: str) -> None:
        """One of system, light and dark."""
        self.colours = colours
        self._settings.setValue("view/colours", colours)
        self.changed.emit()

    @property
    def theme(self) -> Theme:
        system_is_dark = QGuiApplication.styleHints().colorScheme() is Qt.ColorScheme.Dark
        return (
            DARK
            if self.colours == "dark" or (self.colours == "system" and system_is_dark)
            else LIGHT
        )
