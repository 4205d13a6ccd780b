"""Sheets as SVG, with text that stays text."""

import re
from itertools import pairwise
from unicodedata import bidirectional
from xml.etree import ElementTree

from PySide6.QtCore import QBuffer, QRectF
from PySide6.QtGui import QFontInfo, QPainter
from PySide6.QtSvg import QSvgGenerator

from sunflower_figures.drawing.lettering import LABEL_SIZE, NODE_SIZE, picture_font, text_width
from sunflower_figures.sheets.blocks import Block
from sunflower_gui.export.pictures.painting import paint_sheet

_NAMESPACE = "http://www.w3.org/2000/svg"
_FORBIDDEN_IN_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def svg_bytes(sheet: Block, transparent: bool) -> bytes:
    buffer, generator = QBuffer(), QSvgGenerator()
    generator.setOutputDevice(buffer)
    generator.setViewBox(QRectF(0, 0, sheet.width, sheet.height))
    with QPainter(generator) as painter:
        paint_sheet(painter, sheet, transparent)
    root = ElementTree.fromstring(_FORBIDDEN_IN_XML.sub("", bytes(buffer.data().data()).decode()))
    for element in root.iter():
        element.tag = element.tag.removeprefix(f"{{{_NAMESPACE}}}")
    root.attrib |= {"xmlns": _NAMESPACE, "width": f"{sheet.width}", "height": f"{sheet.height}"}
    _tidy(root)
    family = QFontInfo(picture_font(NODE_SIZE)).family()
    root.set("font-family", f"'{family}', Verdana, Arial, sans-serif")
    return bytes(ElementTree.tostring(root, "utf-8", xml_declaration=True)) + b"\n"


def _tidy(parent: ElementTree.Element) -> None:
    """Drop Qt's own title and its many empty groups, and let one font family serve throughout."""
    parent[:] = [child for child in parent if len(child) or child.tag not in ("g", "title", "desc")]
    _join_runs(parent)
    for child in parent:
        child.attrib.pop("font-family", None)
        if child.tag == "text":
            _centre(child)
        _tidy(child)


def _join_runs(group: ElementTree.Element) -> None:
    """Qt starts a new element where the script changes, as at μ. Other fonts would leave gaps."""
    for first, second in reversed(list(pairwise(group))):
        if first.tag == second.tag == "text" and first.get("y") == second.get("y"):
            end, joined = _left(first) + _width(first), f"{first.text or ''}{second.text or ''}"
            # Runs of right-to-left text come in the order of the eye, not of the words.
            leftwards = any(bidirectional(letter) in ("R", "AL") for letter in joined)
            if abs(end - _left(second)) < 2 and not leftwards:
                first.text = joined
                group.remove(second)


def _left(text: ElementTree.Element) -> float:
    return float(text.attrib["x"])


def _size(text: ElementTree.Element) -> int:
    return round(float(text.attrib["font-size"]))


def _width(text: ElementTree.Element) -> float:
    return text_width(text.text or "", _size(text), text.get("font-weight") != "400")


def _centre(text: ElementTree.Element) -> None:
    """Anchor names and numbers by their middle, where they stay if a viewer lacks the font."""
    if _size(text) in (NODE_SIZE, LABEL_SIZE):
        text.attrib |= {"x": f"{_left(text) + _width(text) / 2:.2f}", "text-anchor": "middle"}
