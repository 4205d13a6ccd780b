"""Starting and ending the program."""

import gc
import os
import signal
import sys
from importlib.resources import files
from pathlib import Path

from PySide6.QtCore import QSettings, QTimer
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QApplication

from sunflower_core.formats import ReadOptions
from sunflower_gui.state.jobs import end_all_work
from sunflower_gui.window.collector import Collector
from sunflower_gui.window.main_window import MainWindow
from sunflower_gui.window.rescue import offer_unsaved_work, report_fault

_FIRST_EXAMPLE = "paper-3x3"


def configure(application: QApplication) -> None:
    application.setOrganizationName("Sunflower")
    application.setApplicationName("Sunflower")
    application.setDesktopFileName("sunflower")
    application.setStyle("Fusion")
    application.setWindowIcon(QIcon(str(files("sunflower_resources") / "icons" / "sunflower.svg")))
    # A busy worker hands the interpreter back this often; the default would make frames stutter.
    sys.setswitchinterval(0.0001)
    Collector(application)


def first_window(path: Path | None = None, options: ReadOptions | None = None) -> MainWindow:
    window = MainWindow()
    if path is None:
        window.opening.example(_FIRST_EXAMPLE)
    window.show()
    if path is not None:
        window.opening.open(path, options)
    QTimer.singleShot(0, window, lambda: offer_unsaved_work(window))
    return window


def run_window(path: Path | None, options: ReadOptions | None) -> int:
    application = QApplication(["sunflower"])
    configure(application)
    signal.signal(
        signal.SIGINT, signal.SIG_DFL
    )  # Python would notice Ctrl+C only at the next event
    first_window(path, options)
    gc.freeze()  # all that is alive now stays alive
    sys.excepthook = report_fault
    code = application.exec()
    if not end_all_work():
        QSettings().sync()
        os._exit(code)  # a worker is inside a library call; nothing of its is worth waiting for
    return code
