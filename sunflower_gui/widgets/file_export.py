"""An export with no choices but the file: it asks for that, and writes it in the background."""

from collections.abc import Callable, Sequence
from pathlib import Path

from PySide6.QtCore import QSettings, Qt
from PySide6.QtWidgets import QFileDialog, QWidget

from sunflower_figures.choices import Format
from sunflower_figures.files import Rendered, save, saved_message
from sunflower_gui.state.jobs import Job
from sunflower_gui.state.session import Session


def export_file(
    session: Session,
    parent: QWidget,
    title: str,
    stem: str,
    formats: Sequence[Format],
    render: Callable[[Format], Rendered],
) -> None:
    """A typed extension wins over the chosen format, if it is one of `formats`."""
    by_filter = {f"{each.title} (*{each.suffix})": each for each in formats}
    chooser = QFileDialog(parent, title, str(QSettings().value("export/folder", "")))
    chooser.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    chooser.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    chooser.setNameFilters([*by_filter])
    chooser.setDefaultSuffix(formats[0].suffix)
    chooser.selectFile(stem + formats[0].suffix)

    def write(name: str) -> None:
        path, chosen = Path(name), by_filter.get(chooser.selectedNameFilter(), formats[0])
        output = next((each for each in formats if path.suffix.lower() in each.suffixes), chosen)

        def work() -> str:
            result = render(output)
            return " ".join([f"{saved_message(save(result, path))}.", *result.notes])

        QSettings().setValue("export/folder", str(path.parent))
        job = Job("Export", parent)
        job.start(work, session.told.emit, lambda error: session.refused.emit(str(error)))

    chooser.filterSelected.connect(lambda name: chooser.setDefaultSuffix(by_filter[name].suffix))
    chooser.fileSelected.connect(write)
    chooser.open()
