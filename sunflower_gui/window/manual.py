"""The Help menu, which needs no network."""

from html import escape

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import QImage, QKeySequence, QShortcut, QTextCursor, QTextDocument
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QHBoxLayout,
    QLineEdit,
    QListWidget,
    QMessageBox,
    QPushButton,
    QTextBrowser,
    QVBoxLayout,
    QWidget,
)

from sunflower_gui.widgets.properties import configured
from sunflower_gui.widgets.text import message_box
from sunflower_gui.widgets.wrapped_rows import WrappedRows
from sunflower_gui.window.actions import MENUS, commands
from sunflower_gui.window.keys import key_sequences
from sunflower_gui.window.manual_search import Section, manual_folder, manual_sections, search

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
    "In the matrix and the table of arcs": {
        "Type, F2, Enter": "Edit the entry",
        "Tab, arrows": "Keep it and move on",
        "Enter after Tabs": "Go to the next row, where the Tabs began",
    },
}


class _Browser(QTextBrowser):
    def __init__(self, name: str) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.document().setDocumentMargin(16)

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


class Manual(QWidget):
    """A page, beside a list of the pages or of the sections that a search has found."""

    def __init__(self) -> None:
        super().__init__()
        self._sections = manual_sections()
        self._listed: list[Section] = []
        self.browser = _Browser("Manual")
        self.field = configured(
            QLineEdit(placeholderText="Search the manual", clearButtonEnabled=True),
            accessibleName="Search the manual",
        )
        self.found = configured(QListWidget(), accessibleName="Sections")
        WrappedRows(self.found)
        side, layout = QVBoxLayout(), QHBoxLayout(self)
        for widget in (self.field, self.found):
            widget.setFixedWidth(16 * self.fontMetrics().height())
            side.addWidget(widget)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addLayout(side)
        layout.addWidget(self.browser, 1)
        self.field.textChanged.connect(self._list)
        self.field.returnPressed.connect(self._next)
        self.found.currentRowChanged.connect(self._open)
        self._list("")

    def _list(self, query: str) -> None:
        self.found.clear()
        if words := query.split():
            self._listed = search(self._sections, query)
            rows = [f"{s.heading}\n{s.page_title}: {s.excerpt(words[0])}" for s in self._listed]
            self.found.addItems(rows or [f"Nothing holds “{query.strip()}”."])
            self.found.setCurrentRow(0 if rows else -1)
        else:
            self._listed = [each for each in self._sections if each.heading == each.page_title]
            self.found.addItems([each.heading for each in self._listed])

    def _next(self) -> None:
        if self._listed:
            self.found.setCurrentRow((self.found.currentRow() + 1) % len(self._listed))

    def _open(self, row: int) -> None:
        if not 0 <= row < len(self._listed):
            return
        section, browser = self._listed[row], self.browser
        browser.setSource(QUrl.fromLocalFile(section.page))
        block = browser.document().begin()
        while block.isValid() and not (
            block.blockFormat().headingLevel() and block.text() == section.heading
        ):
            block = block.next()
        if block.isValid():
            browser.moveCursor(QTextCursor.MoveOperation.End)  # so that the heading ends on top
            browser.setTextCursor(QTextCursor(block))
        for word in self.field.text().split()[:1]:
            browser.find(word)


def show_help(parent: QWidget, topic: str) -> None:
    """`topic` is shortcuts, about, search, or a page of the manual."""
    if topic == "shortcuts":
        _show_shortcuts(parent)
    elif topic == "about":
        _show_about(parent)
    else:
        manual = Manual()
        page = "tutorial" if topic == "search" else topic
        manual.browser.setSource(QUrl.fromLocalFile(manual_folder() / f"{page}.md"))
        _open(parent, "Sunflower Manual", manual, manual.browser, _PICTURE_WIDTH + 330)
        QShortcut(QKeySequence.StandardKey.Find, manual).activated.connect(manual.field.setFocus)
        (manual.field if topic == "search" else manual.browser).setFocus()


def _show_shortcuts(parent: QWidget) -> None:
    def native(keys: str) -> str:
        return ", ".join(
            key.toString(QKeySequence.SequenceFormat.NativeText) for key in key_sequences(keys)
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
    browser = _Browser("Keyboard Shortcuts")
    browser.setHtml("".join([*html, "</table>"]))
    _open(parent, "Keyboard Shortcuts", browser, browser, 620)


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
    box.setDefaultButton(box.addButton(QMessageBox.StandardButton.Close))
    others = box.addButton("&Licences", QMessageBox.ButtonRole.ActionRole)
    others.clicked.connect(lambda: _show_licences(parent))
    box.open()


def _show_licences(parent: QWidget) -> None:
    from sunflower_gui.window.licences import licences

    found, browser = licences(), _Browser("Licence")
    titles = configured(QListWidget(), accessibleName="What Sunflower is made with")
    titles.addItems([each.title for each in found])
    titles.setFixedWidth(14 * titles.fontMetrics().height())
    titles.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
    titles.currentRowChanged.connect(lambda row: browser.setPlainText(found[row].text))
    titles.setCurrentRow(0)
    layout = QHBoxLayout(content := QWidget())
    layout.setContentsMargins(0, 0, 0, 0)
    layout.addWidget(titles)
    layout.addWidget(browser, 1)
    _open(parent, "Licences", content, browser, 940)


def _open(parent: QWidget, title: str, content: QWidget, browser: QTextBrowser, width: int) -> None:
    dialog = configured(QDialog(parent), windowTitle=title)
    dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
    buttons.rejected.connect(dialog.reject)
    back = buttons.addButton("&Back", QDialogButtonBox.ButtonRole.ResetRole)
    back.clicked.connect(browser.backward)
    browser.backwardAvailable.connect(back.setVisible)
    back.hide()
    layout = QVBoxLayout(dialog)
    layout.addWidget(content)
    layout.addWidget(buttons)
    dialog.resize(min(width, parent.width()), min(760, parent.height() - 30))
    dialog.show()
    for button in dialog.findChildren(QPushButton):  # Enter belongs to the search
        button.setAutoDefault(False)
        button.setDefault(False)
