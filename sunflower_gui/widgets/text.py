"""Qt guesses whether a string is markup. These make sure that users' text stays text."""

import re
from collections.abc import Iterable
from html import escape

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel, QMessageBox, QWidget

from sunflower_core.errors import worded
from sunflower_core.numbers.number import Number, Style, spelled_as
from sunflower_gui.widgets.remedies import as_menu_path

_LONG_WORD = re.compile(r"[^\s/]{32}(?=[^\s/]{4})")
_LONGEST_EXACT = 80  # characters
_MOST_STOPS = 500  # of a route; a label takes seconds to wrap a hundred thousand


def plain_label(text: str = "", name: str = "", parent: QWidget | None = None) -> QLabel:
    """A wrapping label. `name` picks its look in the style sheet."""
    label = QLabel(parent, textFormat=Qt.TextFormat.PlainText, wordWrap=True)
    label.setIndent(0)  # Qt measures with twice the indent that it paints, and so adds blank lines
    label.setObjectName(name)
    label.setText(text)
    return label


def tooltip(*lines: str) -> str:
    return f"<p style='white-space:pre'>{'<br>'.join(escape(line) for line in lines if line)}</p>"


def paragraphs(texts: Iterable[str]) -> str:
    """Rich text for a label: a paragraph for each text that is not empty."""
    shown = (escape(worded(text, as_menu_path)) for text in texts if text)
    return "".join(f"<p style='margin:3px 0'>{text}</p>" for text in shown)


def breakable(text: str) -> str:
    """Let a label wrap inside a very long word, which would else widen its window."""
    return _LONG_WORD.sub("\\g<0>\N{ZERO WIDTH SPACE}", text)


def menu_text(text: str) -> str:
    return text.replace("&", "&&").replace("\t", " ")


def sentence(text: str, capital: bool = True) -> str:
    """Without `capital`, for text that may begin with a file's name."""
    start = text[:1].upper() if capital else text[:1]
    return start + text[1:] + ("" if text.endswith((".", "?")) else ".")


def route_within(route: str) -> str:
    """A route such as `a → b → a`, whole unless it runs to hundreds of nodes."""
    *stops, rest = route.split(" → ", _MOST_STOPS)
    more = rest.count(" → ")
    return " → ".join([*stops, f"{more:,} more" if more else rest])


def with_decimal(number: Number, digits: int = 12) -> str:
    """Such as `5/16 = 0.3125`, for a hover: both forms, whichever of them is on show."""
    if number.is_clock:
        return f"{number} ({with_decimal(number.without_clock(), digits)} min)"
    with spelled_as(Style.EXACT):
        exact, decimal = number.text(_LONGEST_EXACT), number.decimal(digits)
    if not number.is_exact or exact == decimal:
        return decimal
    if exact.startswith("≈"):
        return f"≈ {decimal}"
    return f"{exact} {'=' if decimal == number.decimal(16) else '≈'} {decimal}"


def message_box(
    parent: QWidget, text: str, icon: QMessageBox.Icon = QMessageBox.Icon.Warning
) -> QMessageBox:
    """Not yet shown: add buttons, then call `open`."""
    box = QMessageBox(icon, "Sunflower", "", parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setText(breakable(text))
    box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    return box
