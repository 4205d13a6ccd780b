"""Starting Qt where there may be no display."""

import os
import sys

from PySide6.QtCore import qInstallMessageHandler
from PySide6.QtGui import QFontDatabase
from PySide6.QtWidgets import QApplication

from sunflower_core.errors import SunflowerError

# Qt's offscreen platform finds no fonts on Windows, whose own platform needs no display.
_PLATFORM = "windows" if sys.platform == "win32" else "offscreen"
# These load plugins that would connect to the desktop.
_DESKTOP_SETTINGS = ("QT_QPA_PLATFORMTHEME", "QT_STYLE_OVERRIDE", "QT_IM_MODULE", "QT_IM_MODULES")


def start_without_display() -> None:
    if QApplication.instance() is None:
        for name in _DESKTOP_SETTINGS:
            os.environ.pop(name, None)
        os.environ["QT_QPA_PLATFORM"] = _PLATFORM
        qInstallMessageHandler(lambda *_: None)
        QApplication(["sunflower"])
    if not QFontDatabase.families():
        raise SunflowerError(
            "No fonts are installed, so a picture would have no text. Install some, such as DejaVu."
        )
