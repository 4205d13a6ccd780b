"""Settings that outlive the window."""

from functools import cache

from PySide6.QtCore import QObject, QSettings, Qt, Signal
from PySide6.QtGui import QGuiApplication

from sunflower_core.numbers.number import Style, current_style, spell_from_now_on
from sunflower_core.solver.scaling import NAMED_RULES, Rule
from sunflower_figures.drawing.theme import DARK, LIGHT, Theme


class _AllWindows(QObject):
    changed = Signal()


@cache
def _all_windows() -> _AllWindows:
    return _AllWindows()


class Preferences(QObject):
    """Switches by name: reduced_motion, snap and all_weights."""

    changed = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._settings = QSettings()
        self._switches: dict[str, bool] = {}
        self.colours = str(self._settings.value("view/colours", "system"))
        QGuiApplication.styleHints().colorSchemeChanged.connect(self.changed)
        _all_windows().changed.connect(self.changed)
        saved = self._settings.value("view/numbers")
        spell_from_now_on(next((style for style in Style if style == saved), Style.AUTO))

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
    def numbers(self) -> Style:
        return current_style()

    def set_numbers(self, style: Style) -> None:
        """Every Number spells itself so from now on: in all windows, and in the jobs they start."""
        spell_from_now_on(style)
        self._settings.setValue("view/numbers", style.value)
        _all_windows().changed.emit()

    @property
    def scale(self) -> Rule:
        """The rule that a new window scales eigenvectors by. Earlier releases had a switch."""
        saved = self._settings.value("view/scale", Rule.WHOLE if self.on("whole_numbers") else "")
        return next((rule for rule in NAMED_RULES if rule == saved), Rule.BEST)

    def set_scale(self, rule: Rule) -> None:
        self._settings.setValue("view/scale", rule.value)

    @property
    def theme(self) -> Theme:
        system_is_dark = QGuiApplication.styleHints().colorScheme() is Qt.ColorScheme.Dark
        return (
            DARK
            if self.colours == "dark" or (self.colours == "system" and system_is_dark)
            else LIGHT
        )
