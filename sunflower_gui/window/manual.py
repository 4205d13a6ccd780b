"""The Help menu, which needs no network."""

from html import escape
from importlib.resources import files
from pathlib import Path

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import QImage, QKeySequence, QTextDocument
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QMessageBox,
    QTextBrowser,
    QVBoxLayout,
    QWidget,
)

from sunflower_gui.widgets.properties import configured
from sunflower_gui.widgets.text import message_box
from sunflower_gui.window.actions import MENUS, commands

_PICTURE_WIDTH = 760
_GESTURES = {
    "On the canvas": {
        "Double-click": "Add a node, or edit a name or a weight",
        "Drag from a rim": "Draw an arc",
        "Drag a weight": "Change it",
        "Drag an arc": "Bend it",
        "Right-drag, Ctrl+arrows": "Pan",
        "Up, Down": "Select the previous or next node or arc",
        "Shift+arrows": "Move the selected nodes, or bend the selected arc",
        "Esc": "Cancel the gesture, clear the selection, or stop presenting",
    },
    "In the matrix": {"Type, F2, Enter": "Edit the entry", "Tab, arrows": "Keep it and move on"},
}


class _Browser(QTextBrowser):
    def loadResource(self, kind: int, name: QUrl | str) -> object:
        if kind != QTextDocument.ResourceType.ImageResource.value:
            return super().loadResource(kind, name)
        image = QImage(str(manual_folder() / "pictures" / QUrl(name).fileName()))
        ratio = self.devicePixelRatioF()
        if not image.isNull():
            width = round(min(image.width(), _PICTURE_WIDTH) * ratio)
            image = image.scaledToWidth(width, Qt.TransformationMode.SmoothTransformation)
            image.setDevicePixelRatio(ratio)
        return image


def manual_folder() -> Path:
    """A wheel carries a copy of docs/. In a checkout they are where they were written."""
    package = Path(str(files("sunflower_resources")))
    return package / "manual" if (package / "manual").is_dir() else package.parents[1] / "docs"


def show_help(parent: QWidget, topic: str) -> None:
    """`topic` is shortcuts, about, or a page of the manual."""
    if topic == "shortcuts":
        _show_shortcuts(parent)
    elif topic == "about":
        _show_about(parent)
    else:
        page = QUrl.fromLocalFile(manual_folder() / f"{topic}.md")
        _open_browser(parent, "Sunflower Manual", _PICTURE_WIDTH + 90).setSource(page)


def _show_shortcuts(parent: QWidget) -> None:
    def native(keys: str) -> str:
        return ", ".join(
            QKeySequence(key).toString(QKeySequence.SequenceFormat.NativeText)
            for key in keys.split("; ")
        )

    groups = _GESTURES | {
        menu.text: {native(c.keys): c.text for c in commands(menu) if c.keys} for menu in MENUS
    }
    html = [
        "<p>Keys without Ctrl act on the canvas; F6 moves the focus there.</p><table cellpadding=2>"
    ]
    for title, rows in groups.items():
        html += (
            [f"<tr><td colspan=2><h3><br>{title.replace('&', '')}</h3></td></tr>"] if rows else []
        )
        html += [
            f"<tr><td><b>{escape(keys)}</b> &nbsp;</td><td>{text.replace('&', '')}</td></tr>"
            for keys, text in rows.items()
        ]
    _open_browser(parent, "Keyboard Shortcuts", 620).setHtml("".join([*html, "</table>"]))


def _show_about(parent: QWidget) -> None:
    from importlib.metadata import version

    text = (
        f"Sunflower {version('mutation-sunflower')}\n\n"
        "Eigenvalues and eigenvectors in max algebra, step by step.\n\n"
        "The method is from “Calculating eigenvectors in max-times algebra by mutation-sunflower "
        "method” by S. M. Manjegani, A. Peperko and H. Shokooh Saljooghi, with a step of check "
        "and repair added."
    )
    box = message_box(parent, text, QMessageBox.Icon.NoIcon)
    box.setIconPixmap(parent.windowIcon().pixmap(72, 72))
    box.open()


def _open_browser(parent: QWidget, title: str, width: int) -> QTextBrowser:
    dialog, browser = (
        configured(QDialog(parent), windowTitle=title),
        configured(_Browser(), accessibleName=title),
    )
    dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    browser.document().setDocumentMargin(16)
    buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
    buttons.rejected.connect(dialog.reject)
    back = buttons.addButton("&Back", QDialogButtonBox.ButtonRole.ResetRole)
    back.clicked.connect(browser.backward)
    browser.backwardAvailable.connect(back.setVisible)
    back.hide()
    layout = QVBoxLayout(dialog)
    layout.addWidget(browser)
    layout.addWidget(buttons)
    dialog.resize(width, min(760, parent.height()))
    dialog.show()
    return browser
