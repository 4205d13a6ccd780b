"""Saving, recent files, and asking before unsaved work is dropped."""

import os
import threading
from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QSettings, Qt
from PySide6.QtWidgets import QFileDialog, QMenu, QMessageBox, QWidget

from sunflower_core.errors import SunflowerError
from sunflower_core.formats import document_pieces, write_atomically
from sunflower_core.work import checkpoint
from sunflower_gui.state.jobs import Job, patience_for
from sunflower_gui.state.session import Session
from sunflower_gui.widgets.text import menu_text, message_box

EXTENSION = ".sunflower"
_PATIENCE = 0.05  # seconds; a small document is saved before anything else can happen

_ONE_AT_A_TIME = threading.Lock()
_Button = QMessageBox.StandardButton
_Then = Callable[[], object]


class RecentFiles:
    def paths(self) -> list[Path]:
        stored = QSettings().value("recent", [], list)
        return [Path(each) for each in stored] if isinstance(stored, list) else []

    def add(self, path: Path) -> None:
        QSettings().setValue(
            "recent", [str(each) for each in dict.fromkeys([path, *self.paths()])][:10]
        )

    def fill(self, menu: QMenu, open_file: Callable[[Path], object]) -> None:
        menu.clear()
        for path in self.paths():
            menu.addAction(menu_text(f"{path.name}  —  {path.parent}"), partial(open_file, path))
        if menu.isEmpty():
            menu.addAction("No recent files").setEnabled(False)

    def folder(self) -> str:
        return str(next((path.parent for path in self.paths()), Path.cwd()))


class Saving:
    def __init__(self, session: Session, window: QWidget) -> None:
        self._session, self._window = session, window
        self._document = session.document
        self.recent = RecentFiles()
        self.job = Job("Saving", window)
        self._after_saving: _Then = lambda: None

    def save(self, then: _Then | None = None) -> None:
        if self._document.path is None:
            self.save_as(then)
        elif self._document.changed_on_disk:
            fact = f"“{self._document.name}” was changed by another window or program"
            self._ask_to_replace(fact, self._document.path, then)
        else:
            self._write(self._document.path, then)

    def save_as(self, then: _Then | None = None) -> None:
        dialog = QFileDialog(
            self._window, "Save As", self.recent.folder(), f"Sunflower documents (*{EXTENSION})"
        )
        dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
        dialog.setOption(QFileDialog.Option.DontConfirmOverwrite)  # the name may yet change
        dialog.setDefaultSuffix(EXTENSION)
        dialog.selectFile(str(self._document.path or self._document.file_stem + EXTENSION))
        dialog.fileSelected.connect(lambda name: self._write_as(Path(name), then))
        dialog.open()

    def before_discarding(self, then: _Then) -> None:
        self._session.command_coming.emit()
        if self.job.busy:
            self._after_saving = partial(self.before_discarding, then)
            return
        if not self._document.worth_saving:
            then()
            return
        box = message_box(
            self._window, f"Save the changes to “{self._document.name}”?", QMessageBox.Icon.Question
        )
        box.setStandardButtons(_Button.Save | _Button.Discard | _Button.Cancel)
        box.setDefaultButton(_Button.Save)
        replies: dict[int, _Then] = {_Button.Save: lambda: self.save(then), _Button.Discard: then}
        box.finished.connect(lambda reply: replies.get(reply, lambda: None)())
        box.open()

    def _write_as(self, path: Path, then: _Then | None) -> None:
        # A document never goes under another format's name: that could destroy an imported file.
        if path.suffix.lower() != EXTENSION:
            path = path.with_name(path.name + EXTENSION)
        if os.path.lexists(path):
            self._ask_to_replace(f"“{path.name}” exists already", path, then)
        else:
            self._write(path, then)

    def _ask_to_replace(self, fact: str, path: Path, then: _Then | None) -> None:
        box = message_box(self._window, f"{fact}. Replace it?")
        box.setStandardButtons(_Button.Yes | _Button.No)
        box.setDefaultButton(_Button.No)
        box.finished.connect(
            lambda reply: self._write(path, then) if reply == _Button.Yes else None
        )
        box.open()

    def _write(self, path: Path, then: _Then | None) -> None:
        stored, document = self._document.stored, self._document.to_save
        self._after_saving = partial(self.before_discarding, then) if then else lambda: None

        def done(_: None) -> None:
            self.recent.add(path)
            self._session.told.emit(f"Saved {path}")
            self._document.mark_saved(path, unchanged=self._document.stored is stored)
            self._after_saving()

        def failed(error: SunflowerError) -> None:
            self._session.refused.emit(f"{error}\n\nYour work is still open: try Save As.")

        def write() -> None:
            with _ONE_AT_A_TIME:
                pieces = [each.encode() for each in document_pieces(document)]
                checkpoint()  # a later save has the last word
                write_atomically(path, *pieces)

        self.job.start(write, done, failed, patience_for(document.graph, _PATIENCE))
        self.job.wait()
