"""Export, Copy Image and Print, which work on the pane that has the focus."""

from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtGui import QGuiApplication, QImage
from PySide6.QtWidgets import QDialog

from sunflower_core.errors import SunflowerError
from sunflower_figures.catalogue import Needs, view_named
from sunflower_gui.questions.panel import AnswerPanel
from sunflower_gui.state.jobs import Job
from sunflower_gui.state.session import Session
from sunflower_gui.window.pane_area import PaneArea

if TYPE_CHECKING:
    from sunflower_figures.sheets.blocks import Block
    from sunflower_gui.export.snapshot import Snapshot


class PictureCommands:
    def __init__(self, session: Session, panes: PaneArea, answers: AnswerPanel) -> None:
        self._session, self._panes, self._answers = session, panes, answers
        self._window = panes.window()
        self._job = Job("Drawing", self._window)

    @property
    def drawable(self) -> bool:
        """Whether the view that has the focus has what it needs."""
        session = self._session
        if view_named(session.panes.current).needs is Needs.SOLUTION:
            return session.results.outcome is not None
        written = session.panes.current == "worksheet" and any(session.document.shown.worksheet)
        return written or session.document.graph.node_count > 0

    def export(self) -> None:
        """Open the Export dialog, or where there is no picture, ask for a data file."""
        from sunflower_gui.export.dialog import ExportDialog

        if not self.drawable:
            self._export_data()
            return
        dialog = ExportDialog(self._snapshot(), self._window)
        dialog.exported.connect(self._session.told)
        dialog.finished.connect(dialog.deleteLater)
        dialog.open()

    def copy_image(self) -> None:
        from sunflower_gui.export.clipboard import view_image

        def copy(image: QImage) -> None:
            QGuiApplication.clipboard().setImage(image)
            self._session.told.emit("Copied the picture.")

        self._job.start(partial(view_image, self._snapshot()), copy, self._refuse)

    def print(self) -> None:
        """Lay the view out with its caption, and then ask for a printer."""
        from sunflower_gui.export.printing import PrintDialog

        def ask(sheet: "Block") -> None:
            dialog = PrintDialog(sheet, self._session.document.title, self._window)
            dialog.printed.connect(lambda: self._session.told.emit("Printed the picture."))
            dialog.failed.connect(self._session.refused)
            QDialog.open(dialog)

        self._job.start(partial(self._snapshot().sheet, caption=True), ask, self._refuse)

    def _snapshot(self) -> "Snapshot":
        from sunflower_gui.export.snapshot import Snapshot

        session = self._session
        session.player.interrupt()
        return Snapshot.of(
            session, session.panes.current, self._panes.options(), self._answers.answer()
        )

    def _export_data(self) -> None:
        from sunflower_figures.choices import DATA_FORMATS
        from sunflower_figures.files import render_data
        from sunflower_gui.widgets.file_export import export_file

        document, title = self._session.document, "Export the Graph's Data"
        render = partial(render_data, document.to_save)
        export_file(self._session, self._window, title, document.file_stem, DATA_FORMATS, render)

    def _refuse(self, error: SunflowerError) -> None:
        self._session.refused.emit(str(error))
