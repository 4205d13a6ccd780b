"""Qt guesses whether a string is markup. These make sure that users' text stays text."""

from collections.abc import Iterable
from html import escape

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel, QMessageBox, QWidget

from sunflower_core.numbers.number import Number


def plain_label(text: str = "", name: str = "", parent: QWidget | None = None) -> QLabel:
    """A wrapping label. `name` picks its look in the style sheet."""
    label = QLabel(parent, textFormat=Qt.TextFormat.PlainText, wordWrap=True)
    label.setObjectName(name)
    label.setText(text)
    return label


def tooltip(*lines: str) -> str:
    return f"<p style='white-space:pre'>{'<br>'.join(escape(line) for line in lines if line)}</p>"


def paragraphs(texts: Iterable[str]) -> str:
    """Rich text for a label: a paragraph for each text that is not empty."""
    return "".join(f"<p style='margin:3px 0'>{escape(text)}</p>" for text in texts if text)


def menu_text(text: str) -> str:
    return text.replace("&", "&&").replace("\t", " ")


def sentence(text: str, capital: bool = True) -> str:
    """Without `capital`, for text that may begin with a file's name."""
    start = text[:1].upper() if capital else text[:1]
    return start + text[1:] + ("" if text.endswith((".", "?")) else ".")


def with_decimal(number: Number, digits: int = 12) -> str:
    """Such as `5/16 = 0.3125`, for a hover."""
    shown, decimal = str(number), number.decimal(digits)
    if shown.startswith("≈") or number.exact is None:
        return decimal
    return (
        shown
        if shown == decimal
        else f"{shown} {'=' if decimal == number.decimal(16) else '≈'} {decimal}"
    )


def message_box(
    parent: QWidget, text: str, icon: QMessageBox.Icon = QMessageBox.Icon.Warning
) -> QMessageBox:
    """Not yet shown: add buttons, then call `open`."""
    box = QMessageBox(icon, "Sunflower", "", parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setText(text)
    box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    return box
