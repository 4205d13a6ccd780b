"""Sheets as SVG. Text stays text, and classes say what each element shows."""

import math
import re
from collections.abc import Iterator
from xml.sax.saxutils import escape, quoteattr

import numpy as np

from sunflower_core.formulas import Formula
from sunflower_core.model.identity import ArcId, Item
from sunflower_core.trace.steps import Role
from sunflower_figures.drawing.captions import has_formula, runs_of
from sunflower_figures.drawing.formula_paths import PATH_UNITS, path_data
from sunflower_figures.drawing.formulas import FORMULA_SCALE, set_formula
from sunflower_figures.drawing.lettering import (
    BASELINE,
    LABEL_SIZE,
    NODE_SIZE,
    lines_of,
    safe_width,
)
from sunflower_figures.drawing.picture import (
    GLOW_WIDTH,
    LABEL_GROUND,
    Bundle,
    Disc,
    Label,
    Picture,
    Stroke,
)
from sunflower_figures.drawing.shapes import Curve
from sunflower_figures.sheets.blocks import PAPER, Block, Inset, Patch, Shape, Tag, Text

FONTS = "'DejaVu Sans', Verdana, Arial, sans-serif"

_FORBIDDEN_IN_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_ARC_CLASSES = {Role.CRITICAL: "arc critical", Role.KEPT: "arc sunflower", "tree": "arc sunflower"}
_ANCHORS = {-1: "start", 0: "middle", 1: "end"}


def svg_text(sheet: Block, transparent: bool = False) -> str:
    width, height = _number(sheet.width), _number(sheet.height)
    lines = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        f'viewBox="0 0 {width} {height}" font-family="{FONTS}" font-size="{LABEL_SIZE}">'
    ]
    if not transparent:
        lines.append(_element("rect", width=width, height=height, fill=PAPER))
    panels = [part for part in sheet.parts if isinstance(part, Inset) and part.picture.graph]
    for part in sheet.parts:
        match part:
            case Inset(at, picture):
                prefix = f"{panels.index(part) + 1}-" if panels[1:] and picture.graph else ""
                lines.append(f'<g transform="translate({_point(at)})">')
                lines += [*PictureElements(picture, prefix), "</g>"]
            case Patch(at, size, colour, corner, tag, rim):
                outline = {"fill": "none", "stroke": colour, "stroke_width": rim}
                looks = (outline if rim else {"fill": colour}) | _tags(tag)
                lines.append(_rectangle(at + size / 2, size / 2, corner, **looks))
            case Shape():
                lines.append(_shape(part))
            case Text(at, text, size, colour, bold, tag=tag, turned=turned):
                tags = _tags(tag) | {"transform": f"rotate(-90 {_point(at)})" if turned else None}
                lines.append(_text(text, at, size, colour, bold, part.align, **tags))
    return "\n".join([*lines, "</svg>\n"])


class PictureElements:
    """One element to a string, from the bottom up. `prefix` keeps the arcs of panels apart."""

    def __init__(self, picture: Picture, prefix: str = "") -> None:
        self._picture, self._graph, self._prefix = picture, picture.graph, prefix

    def __iter__(self) -> Iterator[str]:
        picture = self._picture
        yield from map(_bundle, picture.bundles)
        for stroke in picture.strokes:
            if stroke.glow:
                yield _line(
                    stroke.curve, stroke.glow, GLOW_WIDTH, class_="glow", stroke_linecap="round"
                )
        for stroke in picture.strokes:
            yield from self._stroke(stroke)
        for disc in picture.discs:
            yield from self._disc(disc)
        for label in picture.labels:
            yield from self._label(label)

    def _stroke(self, stroke: Stroke) -> Iterator[str]:
        line, (shaft, head) = stroke.line, stroke.arrow()
        tags: dict[str, object] = {}
        if stroke.arc is not None:
            tail, tip = map(self._called, stroke.ends)
            tags = {"class_": _ARC_CLASSES.get(line.name, "arc"), **self._owner(stroke.arc)}
            tags |= {"data_from": tail, "data_to": tip}
        dashes = " ".join(_number(length * line.width) for length in line.dashes) or None
        yield _line(shaft, line.colour, line.width, stroke_dasharray=dashes, **tags)
        if head:
            yield _element(
                "path", class_="head", d=f"M{' '.join(map(_point, head))}Z", fill=line.colour
            )
        yield from (_line(arm, line.colour, 2.2, class_="cross") for arm in stroke.cross())

    def _disc(self, disc: Disc) -> Iterator[str]:
        shape, owner = disc.shape, self._owner(disc.node)
        looks = {"class_": "node critical" if disc.critical else "node", **owner, "fill": disc.fill}
        if disc.width:
            looks |= {"stroke": disc.outline, "stroke_width": disc.width}
        if shape.stretch:
            yield _rectangle(shape.centre, shape.half_size, shape.radius, **looks)
        else:
            centre = shape.centre
            yield _element("circle", cx=centre.real, cy=centre.imag, r=shape.radius, **looks)
        if shape.text:
            at = shape.centre + BASELINE * NODE_SIZE * 1j
            yield _text(
                shape.text, at, NODE_SIZE, disc.text_colour, False, 0, class_="name", **owner
            )

    def _label(self, label: Label) -> Iterator[str]:
        turn = None
        if label.angle:
            turn = f"rotate({_number(math.degrees(label.angle))} {_point(label.centre)})"
        ground = {"stroke": label.outline} if label.outline else {"fill_opacity": LABEL_GROUND}
        looks = {"class_": f"{label.says}-ground", "fill": label.fill, "transform": turn, **ground}
        yield _rectangle(label.centre, label.half_size, label.corner, **looks)
        if label.text:
            aside = label.align * (label.half_size.real - 1)
            at = label.centre + complex(aside, BASELINE * LABEL_SIZE)
            tags = {"class_": label.says.value, **self._owner(label.owner), "transform": turn}
            yield _text(label.text, at, LABEL_SIZE, label.colour, label.bold, label.align, **tags)

    def _owner(self, item: Item | None) -> dict[str, object]:
        if item is None:
            return {}
        return {"data_arc" if isinstance(item, ArcId) else "data_node": self._called(item)}

    def _called(self, item: Item) -> str:
        """A node's name, or an arc's number from 1."""
        assert self._graph is not None
        number = self._graph.number_of(item)
        assert number is not None
        return (
            f"{self._prefix}{number + 1}" if isinstance(item, ArcId) else self._graph.names[number]
        )


def _tags(tag: Tag) -> dict[str, object]:
    return {
        "class_": tag.classes,
        "data_node": tag.node,
        "data_row": tag.row,
        "data_column": tag.column,
    }


def _shape(shape: Shape) -> str:
    course = "M" + " ".join(_point(shape.at + point) for point in shape.points)
    if not shape.width:
        return _element("path", **_tags(shape.tag), d=f"{course}Z", fill=shape.colour)
    looks = {"fill": "none", "stroke": shape.colour, "stroke_width": shape.width}
    if shape.dashes:
        looks["stroke_dasharray"] = " ".join(_number(x * shape.width) for x in shape.dashes)
    else:
        looks |= {"stroke_linecap": "round", "stroke_linejoin": "round"}
    return _element("path", **_tags(shape.tag), d=course, **looks)


def _bundle(bundle: Bundle) -> str:
    tenths = np.rint(bundle.points.view(float) * 10).astype(int)
    tenths[:, 2:] -= tenths[:, :-2].copy()
    row = "M%d %dl" + " ".join(["%d"] * (tenths.shape[1] - 2))
    course = (row * len(tenths) % tuple(tenths.ravel().tolist())).replace(" -", "-")
    looks = {"fill": "none", "stroke": bundle.colour, "stroke_width": 10 * bundle.width}
    return _element("path", class_="bundle", transform="scale(0.1)", d=course, **looks)


def _line(curve: Curve, colour: str, width: float, **more: object) -> str:
    course = f"M{_point(curve[0])}C{' '.join(map(_point, curve[1:]))}"
    return _element("path", **more, d=course, fill="none", stroke=colour, stroke_width=width)


def _rectangle(centre: complex, half: complex, corner: float, /, **more: object) -> str:
    low, size = centre - half, 2 * half
    place = {"x": low.real, "y": low.imag, "width": size.real, "height": size.imag}
    return _element("rect", **more, **place, rx=corner or None)


def _text(
    text: str, at: complex, size: int, colour: str, bold: bool, align: int, /, **more: object
) -> str:
    if has_formula(text):
        return _typeset(text, at, size, colour, bold, align, **more)
    element = _element(
        "text",
        "" if "\n" in text else str(text),
        **more,
        x=at.real,
        y=at.imag,
        fill=colour,
        font_size=None if size == LABEL_SIZE else size,
        font_weight="bold" if bold else None,
        text_anchor=_ANCHORS[align],
    )
    if "\n" not in text:
        return element
    spans = (_element("tspan", x, x=p.real, y=p.imag) for x, p in lines_of(text, at, size))
    return f"{element.removesuffix('</text>')}{' '.join(spans)}</text>"


def _typeset(
    caption: str, at: complex, size: int, colour: str, bold: bool, align: int, /, **more: object
) -> str:
    """Write a line that holds formulas as a group. Its words are fitted to their measured room."""
    runs, elements = runs_of(caption, size, bold), []
    at -= (align + 1) * (runs[-1].left + runs[-1].width) / 2
    for part, left, _ in runs:
        if not isinstance(part, str):
            elements.append(svg_formula(part, at + left, FORMULA_SCALE * size, colour))
        elif words := part.strip():
            before, _, after = part.partition(words)
            start = at + left + safe_width(before, size, bold)
            length = safe_width(words, size, bold) if words[1:] else None
            elements += (
                before,
                _text(words, start, size, colour, bold, -1, textLength=length),
                after,
            )
        else:
            elements.append(part)
    opening = _element("g", **more).removesuffix("/>")
    return f"{opening}>{''.join(elements)}</g>"


def svg_formula(formula: Formula, at: complex, em: float, colour: str) -> str:
    """Write a formula as outlines. Its plain text lies unseen over them, to be found and copied."""
    setting = set_formula(formula)
    place = f"translate({_point(at)}) scale({em / PATH_UNITS:.5f})"
    ink = _element("path", class_="formula", transform=place, d=path_data(setting), fill=colour)
    for text, middle, scale in setting.foreign:
        ink += _text(text, at + middle * em, round(scale * em), colour, False, 0)
    unseen = {
        "fill_opacity": 0,
        "textLength": setting.width * em,
        "lengthAdjust": "spacingAndGlyphs",
    }
    return ink + _text(str(formula), at, round(em / FORMULA_SCALE), colour, False, -1, **unseen)


def _element(tag: str, content: str | None = None, /, **attributes: object) -> str:
    """An attribute's underscores become hyphens, and None leaves it out."""
    listed = "".join(
        f" {name.rstrip('_').replace('_', '-')}="
        + quoteattr(_number(value) if isinstance(value, float) else str(value))
        for name, value in attributes.items()
        if value is not None
    )
    text = f"<{tag}{listed}/>" if content is None else f"<{tag}{listed}>{escape(content)}</{tag}>"
    return _FORBIDDEN_IN_XML.sub("\ufffd", text)


def _point(point: complex) -> str:
    return f"{_number(point.real)} {_number(point.imag)}"


def _number(value: float) -> str:
    return f"{round(value, 2) + 0.0:.2f}".rstrip("0").removesuffix(".")
