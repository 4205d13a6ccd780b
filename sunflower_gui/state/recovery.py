"""A copy of unsaved work that survives a crash."""

import json
import os
from contextlib import suppress
from dataclasses import asdict
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QLockFile, QObject, QStandardPaths, QTimer, Signal

from sunflower_core.errors import Advice, Remedy, SunflowerError
from sunflower_core.formats import document_text, read_document, write_atomically
from sunflower_core.model.document import Document
from sunflower_core.model.report import ImportReport
from sunflower_gui.state.document import OpenDocument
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
    report: ImportReport

    def discard(self) -> None:
        self.file.unlink(missing_ok=True)
        self.lock.unlock()


def _note(saved: object) -> str:
    """One that points to an option is kept in parts, for the window to name its own control."""
    if not isinstance(saved, list):
        return str(saved)
    return Advice(*(Remedy(**part) if isinstance(part, dict) else str(part) for part in saved))


def newest_orphan() -> Orphan | None:
    with suppress(OSError):
        for file in sorted(
            recovery_folder().glob("*.json"), key=lambda each: -each.stat().st_mtime
        ):
            lock = _lock_of(file)
            if not lock.tryLock(0):
                continue
            try:
                saved = json.loads(file.read_bytes())
                document = read_document(saved["document"], saved["name"])
                path = saved["path"] and Path(saved["path"])
                notes, zeros = tuple(map(_note, saved.get("notes", ()))), int(saved.get("zeros", 0))
                report = ImportReport(notes, zeros_dropped=zeros)
                return Orphan(file, lock, document, saved["name"], path, report)
            except (ValueError, KeyError, TypeError):
                lock.unlock()  # left alone: a newer version may be able to read it
    return None


class Recovery(QObject):
    """Each window has its own file, locked for as long as the window lives."""

    failed = Signal(str)

    def __init__(self, document: OpenDocument) -> None:
        super().__init__(document)
        self._document = document
        self._file = recovery_folder() / f"{os.urandom(16).hex()}.json"
        self._lock = _lock_of(self._file)
        self._job = Job("Keeping a copy", self)
        self._timer = QTimer(self, singleShot=True, interval=_DELAY)
        self._timer.timeout.connect(self._write_in_background)
        document.history.indexChanged.connect(self._follow_document)
        document.identity_changed.connect(self._follow_document)

    def write_now(self) -> bool:
        """True if the work is safe."""
        try:
            if self._document.modified:
                self._store(self._contents(self._document.stored))
        except SunflowerError:
            return False
        return True

    def remove(self) -> None:
        self._timer.stop()
        self._job.cancel()
        with suppress(OSError):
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
        document = self._document.stored
        self._job.start(lambda: self._contents(document), self._store_or_warn, self._warn)

    def _contents(self, document: Document) -> bytes:
        name, path = self._document.name, self._document.path
        saved = {"name": name, "path": path and str(path), "document": document_text(document)}
        report = self._document.origin.report
        notes = [each.parts if isinstance(each, Advice) else each for each in report.notes]
        remarks = {"notes": notes, "zeros": report.zeros_dropped}
        return json.dumps(saved | remarks, default=asdict).encode()

    def _store(self, contents: bytes) -> None:
        with suppress(OSError):  # the write then fails, and says why
            self._file.parent.mkdir(parents=True, exist_ok=True)
        if not self._lock.isLocked():
            self._lock.tryLock(0)
        write_atomically(self._file, contents)

    def _store_or_warn(self, contents: bytes) -> None:
        try:
            self._store(contents)
        except SunflowerError as error:
            self._warn(error)

    def _warn(self, error: SunflowerError) -> None:
        self.failed.emit(f"No recovery copy could be kept. {error}")
