"""The dialog itself: it keeps the preview current, asks for a file, and runs the export."""

import os
from collections.abc import Sequence
from pathlib import Path

from PySide6.QtCore import QSettings, QSize, Qt, QTimer, Signal
from PySide6.QtGui import QCloseEvent, QImage, QResizeEvent
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QFileDialog,
    QGridLayout,
    QMessageBox,
    QWidget,
)

from sunflower_core.errors import SunflowerError
from sunflower_core.plurals import counted
from sunflower_figures.choices import DATA_FORMATS, PICTURE_FORMATS, WEB_PLAYER, Subject, format_of
from sunflower_figures.files import numbered_paths, require_folder, save, saved_message
from sunflower_figures.request import FigureRequest
from sunflower_gui.export.dialog.form import ExportForm
from sunflower_gui.export.dialog.preview import Preview, file_count, preview_of, rendered
from sunflower_gui.export.dialog.preview_pane import PreviewPane
from sunflower_gui.export.snapshot import Snapshot
from sunflower_gui.state.document import as_file_stem
from sunflower_gui.state.jobs import Job
from sunflower_gui.widgets.progress import Progress
from sunflower_gui.widgets.text import message_box, plain_label

_SETTLING_MILLISECONDS = 40
_FOLDER_KEY = "export/folder"


class ExportDialog(QDialog):
    exported = Signal(str)  # a line for the status bar

    def __init__(self, snapshot: Snapshot, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.setWindowTitle("Export")
        self.form, self.pane = ExportForm(snapshot), PreviewPane()
        self.summary, self.message = plain_label(), plain_label()
        self.summary.setAccessibleDescription("Size")
        self.message.setAccessibleDescription("Notes")
        self.summary.setAlignment(Qt.AlignmentFlag.AlignHCenter)
        self._previewing, self._exporting = Job("Preview", self), Job("Export", self)
        self.progress = Progress(self._exporting)
        self.progress.hide()
        buttons = QDialogButtonBox()
        self.export_button = buttons.addButton("&Export…", QDialogButtonBox.ButtonRole.AcceptRole)
        self.cancel_button = buttons.addButton(QDialogButtonBox.StandardButton.Cancel)
        self.export_button.setDefault(True)
        self._arrange(buttons)
        self._settling = QTimer(self, singleShot=True, interval=_SETTLING_MILLISECONDS)
        self._settling.timeout.connect(self._start_preview)
        self.form.changed.connect(self._settling.start)
        self._exporting.busy_changed.connect(self._show_busy)
        buttons.accepted.connect(self._ask_for_file)
        buttons.rejected.connect(self.reject)
        self.resize(QSize(940, 600).boundedTo(self.screen().availableSize() * 0.92))
        self.form.format_box.setFocus()

    def _arrange(self, buttons: QDialogButtonBox) -> None:
        grid = QGridLayout(self)
        grid.setHorizontalSpacing(16)
        grid.addWidget(self.form, 0, 0, Qt.AlignmentFlag.AlignTop)
        grid.addWidget(self.pane, 0, 1)
        grid.addWidget(self.summary, 1, 1)
        grid.addWidget(self.message, 2, 0, 1, 2)
        grid.addWidget(self.progress, 3, 0)
        grid.addWidget(buttons, 3, 1)
        grid.setRowStretch(0, 1)
        grid.setColumnStretch(1, 1)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._settling.start()

    def closeEvent(self, event: QCloseEvent) -> None:
        self._exporting.cancel()
        super().closeEvent(event)

    def reject(self) -> None:
        """Cancel and Escape stop a running export first, and close the dialog otherwise."""
        if self._exporting.busy:
            self._exporting.cancel()
            self._say(["The export was cancelled."])
        else:
            super().reject()

    def done(self, result: int) -> None:
        self._settling.stop()
        self._previewing.cancel()
        self._exporting.cancel()
        self.form.remember()
        super().done(result)

    def _start_preview(self) -> None:
        if self._exporting.busy:
            return
        source, choices, room = self.form.source(), self.form.choices(), self.pane.room()
        self.summary.setText("Preparing the preview…")
        self._previewing.start(
            lambda: preview_of(source, choices, room), self._show_preview, self._show_no_preview
        )

    def _show_preview(self, preview: Preview) -> None:
        self.pane.show_content(preview.content)
        self.summary.setText(preview.summary)
        self._say(preview.notes)

    def _show_no_preview(self, error: SunflowerError) -> None:
        self._show_preview(Preview(QImage(), "", [str(error)]))

    def _say(self, lines: Sequence[str]) -> None:
        self.message.setText("\n".join(lines))

    def _ask_for_file(self) -> None:
        output = self.form.choices().format
        folder = str(QSettings().value(_FOLDER_KEY, ""))
        patterns = " ".join(f"*{suffix}" for suffix in output.suffixes)
        chooser = QFileDialog(self, "Export", folder, f"{output.title} ({patterns})")
        chooser.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        chooser.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
        chooser.setDefaultSuffix(output.suffix)
        chooser.selectFile(self._suggested_stem() + output.suffix)
        chooser.fileSelected.connect(self._take_file)
        chooser.open()

    def _suggested_stem(self) -> str:
        source, choices = self.form.source(), self.form.choices()
        stem = as_file_stem(source.name)
        if isinstance(source, FigureRequest) and choices.format not in DATA_FORMATS:
            return f"{stem}-{source.view}"
        if choices.slides or choices.practice:
            return f"{stem}-{'slides' if choices.slides else 'practice'}"
        if choices.format not in PICTURE_FORMATS:
            return f"{stem}-steps" if choices.format == WEB_PLAYER else stem
        endings = {Subject.STEP: f"step-{choices.step + 1}", Subject.EVERY_STEP: "steps"}
        return f"{stem}-{endings.get(choices.subject, choices.subject.value)}"

    def _take_file(self, name: str) -> None:
        path = Path(name)
        QSettings().setValue(_FOLDER_KEY, str(path.parent))
        try:
            self.form.choose_format(format_of(path))  # a typed extension wins
        except SunflowerError as error:
            self._show_failure(error)
            return
        paths = numbered_paths(path, file_count(self.form.source(), self.form.choices()))
        # The file chooser has asked only about the name without a number.
        if taken := [each for each in paths if each != path and os.path.lexists(each)]:
            self._confirm_replacing(path, taken)
        else:
            self._export(path)

    def _confirm_replacing(self, path: Path, taken: Sequence[Path]) -> None:
        text = f"Replace {counted(len(taken), 'existing file')}, starting with {taken[0].name}?"
        answers = QMessageBox.StandardButton.Yes | QMessageBox.StandardButton.No
        question = self._message_box(QMessageBox.Icon.Question, text, answers)
        question.setDefaultButton(QMessageBox.StandardButton.No)
        question.button(QMessageBox.StandardButton.Yes).clicked.connect(lambda: self._export(path))
        question.open()

    def _export(self, path: Path) -> None:
        source, choices = self.form.source(), self.form.choices()

        def work() -> str:
            require_folder(path)
            result = rendered(source, choices)
            return " ".join([f"{saved_message(save(result, path))}.", *result.notes])

        self._say([f"Exporting {path.name}…"])
        self._exporting.start(work, self._finish, self._show_failure)

    def _finish(self, message: str) -> None:
        self.exported.emit(message)
        self.accept()

    def _show_failure(self, error: SunflowerError) -> None:
        self._say([str(error)])
        answers = QMessageBox.StandardButton.Ok
        self._message_box(QMessageBox.Icon.Warning, str(error), answers).open()

    def _message_box(
        self, icon: QMessageBox.Icon, text: str, answers: QMessageBox.StandardButton
    ) -> QMessageBox:
        box = message_box(self, text, icon)
        box.setStandardButtons(answers)
        return box

    def _show_busy(self, busy: bool) -> None:
        self.progress.setVisible(busy)
        self.form.setEnabled(not busy)
        self.export_button.setEnabled(not busy)
        (self.cancel_button if busy else self.export_button).setFocus()
