"""Printing a sheet on one page."""

from PySide6.QtCore import QMarginsF, Qt, Signal
from PySide6.QtGui import QPageLayout, QPainter
from PySide6.QtPrintSupport import QPrintDialog, QPrinter
from PySide6.QtWidgets import QWidget

from sunflower_figures.sheets.blocks import UNITS_PER_INCH, Block
from sunflower_gui.painting.painter import paint_block

_MARGINS = QMarginsF(15, 15, 15, 15)  # millimetres
_LARGEST = 1.4  # times its own size; more would make a poster of a small figure
_WIDEST_UPRIGHT = 7.5 * UNITS_PER_INCH


class PrintDialog(QPrintDialog):
    """Asks for a printer, and prints. It offers to turn the page for a wide sheet."""

    printed = Signal()
    failed = Signal(str)

    def __init__(self, sheet: Block, title: str, parent: QWidget) -> None:
        printer = QPrinter(QPrinter.PrinterMode.HighResolution)
        printer.setDocName(title)
        printer.setCreator("Sunflower")
        if sheet.width > max(sheet.height, _WIDEST_UPRIGHT):
            printer.setPageOrientation(QPageLayout.Orientation.Landscape)
        printer.setPageMargins(_MARGINS, QPageLayout.Unit.Millimeter)
        super().__init__(printer, parent)
        self._sheet, self._printer = sheet, printer  # the dialog does not own its printer
        self.setOption(QPrintDialog.PrintDialogOption.PrintPageRange, False)
        self.finished.connect(self._finish, Qt.ConnectionType.QueuedConnection)

    def _finish(self, accepted: int) -> None:
        if accepted and print_sheet(self._sheet, self._printer):
            self.printed.emit()
        elif accepted:
            place = self._printer.outputFileName() or self._printer.printerName()
            self.failed.emit(f"Could not print to {place}.")
        self.deleteLater()


def print_sheet(sheet: Block, printer: QPrinter) -> bool:
    """Print a sheet at the top of a page, shrunk to fit if need be. False if the printer failed."""
    painter = QPainter()
    if not painter.begin(printer):
        return False
    page, natural = painter.viewport(), printer.resolution() / UNITS_PER_INCH
    scale = min(page.width() / sheet.width, page.height() / sheet.height, _LARGEST * natural)
    painter.translate((page.width() - scale * sheet.width) / 2, 0)
    painter.scale(scale, scale)
    paint_block(painter, sheet)
    return painter.end()
