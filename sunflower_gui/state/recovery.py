"""A copy of unsaved work that survives a crash."""

import json
import os
import threading
from collections.abc import Callable
from contextlib import suppress
from dataclasses import asdict
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QLockFile, QObject, QStandardPaths, QTimer, Signal

from sunflower_core.errors import Advice, Doubt, Remedy, SunflowerError
from sunflower_core.formats import document_pieces, read_document, write_atomically
from sunflower_core.formats.saving import remove_leftovers
from sunflower_core.model.algebra import Algebra
from sunflower_core.model.document import Document
from sunflower_core.model.report import ImportReport
from sunflower_core.work import checkpoint
from sunflower_gui.state.document import OpenDocument, Stamp, file_stamp
from sunflower_gui.state.jobs import Job

_DELAY = 300  # milliseconds


def recovery_folder() -> Path:
    location = QStandardPaths.StandardLocation.AppLocalDataLocation
    return Path(QStandardPaths.writableLocation(location), "recovery")


def _lock_of(file: Path) -> QLockFile:
    lock = QLockFile(str(file.with_suffix(".lock")))
    lock.setStaleLockTime(0)  # stale only when its process is dead, however old
    return lock


class Orphan(NamedTuple):
    """Work left by a dead process. While this holds the lock, no other window offers it."""

    file: Path
    lock: QLockFile
    document: Document
    name: str
    path: Path | None
    stamp: Stamp | None  # of the file on which the work was based
    report: ImportReport

    @property
    def outdated(self) -> bool:
        """Whether the file is known to have been written since."""
        return self.stamp is not None and file_stamp(self.path) not in (None, self.stamp)

    def discard(self) -> None:
        with suppress(OSError):
            self.file.unlink()
        self.lock.unlock()


def _parts(remark: str) -> object:
    """Keep one that points to an option in parts, for the window to name its own control."""
    return remark.parts if isinstance(remark, Advice) else remark


def _remark(saved: object, kind: type[Advice]) -> str:
    if not isinstance(saved, list):
        return str(saved)
    return kind(*(Remedy(**part) if isinstance(part, dict) else str(part) for part in saved))


def _orphan(file: Path, lock: QLockFile) -> Orphan:
    saved = json.loads(file.read_bytes())
    document = read_document(saved["document"], saved["name"])
    path = Path(saved["path"]) if saved["path"] else None
    stamp = (saved["stamp"][0], saved["stamp"][1]) if saved.get("stamp") else None
    remarks = (
        *(_remark(each, Doubt) for each in saved.get("doubts", ())),
        *(_remark(each, Advice) for each in saved.get("notes", ())),
    )
    algebra = Algebra(saved.get("read_in") or document.graph.algebra)
    report = ImportReport(remarks, zeros_dropped=int(saved.get("zeros", 0)), algebra=algebra)
    return Orphan(file, lock, document, saved["name"], path, stamp, report)


def newest_orphan() -> Orphan | None:
    """Find the latest work of a dead process, and clear up after any save that it had begun."""
    folder = recovery_folder()
    remove_leftovers(folder)
    with suppress(OSError):
        for file in folder.glob("*.lock"):
            if (lock := _lock_of(file)).tryLock(0):
                lock.unlock()  # which removes it
        for file in sorted(folder.glob("*.json"), key=lambda x: file_stamp(x) or (), reverse=True):
            if not (lock := _lock_of(file)).tryLock(0):
                continue
            try:
                orphan = _orphan(file, lock)
            except (OSError, ValueError, LookupError, TypeError):
                lock.unlock()  # left alone: a newer version may be able to read it
                continue
            if orphan.path is not None:
                remove_leftovers(Path(os.path.realpath(orphan.path)).parent)
            return orphan
    return None


class Recovery(QObject):
    """Each window has its own file, locked for as long as the window lives."""

    failed = Signal(str)

    def __init__(self, document: OpenDocument) -> None:
        super().__init__(document)
        self._document = document
        self._file = recovery_folder() / f"{os.urandom(16).hex()}.json"
        self._lock = _lock_of(self._file)
        self._writing = threading.Lock()
        self._job = Job("Keeping a copy", self)
        self._timer = QTimer(self, singleShot=True, interval=_DELAY)
        self._timer.timeout.connect(self._write_in_background)
        document.history.indexChanged.connect(self._follow_document)
        document.identity_changed.connect(self._follow_document)

    def write_now(self) -> bool:
        """True if the work is safe."""
        try:
            if self._document.modified:
                self._job.cancel()
                self._writer()()
        except SunflowerError:
            return False
        return True

    def remove(self) -> None:
        self._timer.stop()
        self._job.cancel()
        with self._writing, suppress(OSError):
            self._file.unlink(missing_ok=True)
        self._lock.unlock()

    def close(self) -> None:
        self._document.history.blockSignals(True)  # its destructor reports a change
        self.remove()

    def _follow_document(self) -> None:
        if not self._document.modified:
            self.remove()
        elif not self._timer.isActive():
            self._timer.start()

    def _write_in_background(self) -> None:
        self._job.start(self._writer(), lambda done: None, self._warn)

    def _writer(self) -> Callable[[], None]:
        """What writes the work as it is now, on any thread."""
        document, path = self._document.to_save, self._document.path
        report = self._document.origin.report
        facts = {
            "name": self._document.name,
            "path": path and str(path),
            "stamp": self._document.stamp,
            "notes": [*map(_parts, report.notes)],
            "doubts": [*map(_parts, report.doubts)],
            "zeros": report.zeros_dropped,
            "read_in": report.algebra,
        }
        head = json.dumps(facts, default=asdict)[:-1]
        with suppress(OSError):  # the write then fails, and says why
            self._file.parent.mkdir(parents=True, exist_ok=True)
        if not self._lock.isLocked():
            self._lock.tryLock(0)

        def write() -> None:
            text = [json.dumps(piece)[1:-1].encode() for piece in document_pieces(document)]
            with self._writing:
                checkpoint()  # a later copy, or its removal, has the last word
                write_atomically(self._file, f'{head}, "document": "'.encode(), *text, b'"}')

        return write

    def _warn(self, error: SunflowerError) -> None:
        self.failed.emit(f"No recovery copy could be kept. {error}")
