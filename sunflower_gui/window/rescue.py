"""What happens after something has gone wrong: a killed process, or a fault in this one."""

import traceback
from types import TracebackType

from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QApplication, QMessageBox

from sunflower_core.plurals import counted
from sunflower_gui.state.document import Origin
from sunflower_gui.state.recovery import Orphan, newest_orphan
from sunflower_gui.widgets.text import message_box
from sunflower_gui.window.main_window import MainWindow, open_windows

_Role = QMessageBox.ButtonRole


def offer_unsaved_work(window: MainWindow, postponed: tuple[Orphan, ...] = ()) -> None:
    """Offer each piece of work that a dead process left, one after another."""
    orphan = newest_orphan()
    if orphan is None:
        for each in postponed:
            each.lock.unlock()
        return
    graph = orphan.document.graph
    size = f"{counted(graph.node_count, 'node')} and {counted(graph.arc_count, 'arc')}"
    text = f"Sunflower stopped with unsaved changes to “{orphan.name}” ({size}). Restore them?"
    box = message_box(window, text, QMessageBox.Icon.Question)
    if orphan.outdated:
        box.setInformativeText(
            "The file has been saved since. These changes are to its older state."
        )
    restore = box.addButton("&Restore", _Role.AcceptRole)
    discard = box.addButton("&Discard", _Role.DestructiveRole)
    box.addButton("&Later", _Role.RejectRole)
    box.setDefaultButton(restore)

    def decide() -> None:
        clicked = box.clickedButton()
        if clicked is discard or (clicked is restore and _restore(window, orphan)):
            orphan.discard()
            offer_unsaved_work(window, postponed)
        else:
            offer_unsaved_work(window, (*postponed, orphan))

    box.finished.connect(decide, Qt.ConnectionType.DirectConnection)
    box.open()


def _restore(window: MainWindow, orphan: Orphan) -> bool:
    """True once the work is safe under this process's own name."""
    document = window.session.document
    if document.modified or document.path or window.opening.job.busy:
        window = window.open_another()
    origin = Origin(orphan.name, orphan.report)
    window.session.document.restore(orphan.document, origin, orphan.path, orphan.stamp)
    return window.recovery.write_now()


def report_fault(
    kind: type[BaseException], fault: BaseException, trace: TracebackType | None
) -> None:
    """For `sys.excepthook`."""
    if any(
        widget.objectName() == "fault" and widget.isVisible()
        for widget in QApplication.topLevelWidgets()
    ):
        return  # a fault in painting would come back with every frame
    windows, details = list(open_windows), "".join(traceback.format_exception(kind, fault, trace))
    if not windows:
        traceback.print_exception(fault)
        return
    safe = [window.recovery.write_now() for window in windows]
    text = f"Something went wrong inside Sunflower: {kind.__name__}: {str(fault)[:300]}\n\n"
    text += "Your document is still open" + (
        ", and unsaved changes have a recovery copy." if all(safe) else "."
    )
    box = message_box(
        next((each for each in windows if each.isActiveWindow()), windows[-1]),
        text,
        QMessageBox.Icon.Critical,
    )
    box.setObjectName("fault")
    box.setDetailedText(details)
    box.addButton(QMessageBox.StandardButton.Close)
    copy = box.addButton("&Copy Details", _Role.ActionRole)
    copy.clicked.connect(lambda: QGuiApplication.clipboard().setText(details))
    box.open()
