"""Having the kernels compiled in an idle child process, once after each installation."""

import os
import sys
from pathlib import Path

from PySide6.QtCore import QCoreApplication, QObject, QProcess, QSettings, QTimer

import sunflower_core
from sunflower_gui.state.jobs import any_work

_KEY = "compiled/edition"
_QUIET_FOR = 4000  # milliseconds
_COMMAND = [sys.executable, "-P", "-m", "sunflower_core.compiling", "--idle"]
if getattr(sys, "frozen", False):  # the executable is then installer/launcher.py, and not Python
    _COMMAND = [sys.executable, "--compile-child", "--idle"]


class IdleCompiler(QObject):
    """Waits for a moment with no work. If the program ends first, the next start goes on from
    the kernels that were finished."""

    def __init__(self, application: QCoreApplication) -> None:
        super().__init__(application)
        self.child: QProcess | None = None
        self._timer = QTimer(self, interval=_QUIET_FOR)
        self._timer.timeout.connect(self._start_if_idle)
        self._timer.start()
        application.aboutToQuit.connect(self._end)

    def _start_if_idle(self) -> None:
        if any_work():
            return
        self._timer.stop()
        if QSettings().value(_KEY) != _edition():
            self.child = child = QProcess(self)
            child.setStandardOutputFile(QProcess.nullDevice())
            child.setStandardErrorFile(QProcess.nullDevice())
            child.finished.connect(self._note_success)
            child.start(_COMMAND[0], _COMMAND[1:])

    def _note_success(self, code: int, status: QProcess.ExitStatus) -> None:
        """Remember it. After a failure, a large graph compiles for itself and reports any fault."""
        if code == 0 and status is QProcess.ExitStatus.NormalExit:
            QSettings().setValue(_KEY, _edition())

    def _end(self) -> None:
        if self.child is not None:
            self.child.kill()
            self.child.waitForFinished(1000)


def _edition() -> str:
    """Tell one installation from another, without importing Numba."""
    import hashlib  # it loads OpenSSL, which a start can do without

    folder = Path(sunflower_core.__file__).parent / "solver" / "compiled"
    files = [Path(sys.executable), *sorted(folder.glob("*.py"))]
    facts = [(str(each), each.stat().st_mtime_ns) for each in files if each.exists()]
    return hashlib.sha256(repr((facts, os.environ.get("NUMBA_CACHE_DIR"))).encode()).hexdigest()
