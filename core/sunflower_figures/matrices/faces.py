"""What is written in a cell: a typeset number, and in A itself its tokens and parallel arcs."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

from sunflower_core.formulas import Caption, Formula, Sign
from sunflower_core.formulas.templates import numeral
from sunflower_core.numbers.arithmetic import weight_number
from sunflower_core.numbers.number import Number, current_style
from sunflower_figures.drawing.formulas import AXIS, FORMULA_SCALE, set_formula
from sunflower_figures.matrices.entries import Entries
from sunflower_figures.sheets.blocks import Part, Patch, Tag, Text

FEWEST_DIGITS = 3
SHRINKING = 0.8  # a long number may be set this much smaller than the rest, to stay exact

_MOST_DOTS = 3
_MOST_SPELLED = 2  # parallel arcs in a cell
_TOKEN_ROOM, _DOT, _DOT_PITCH, _BETWEEN = 0.5, 0.13, 0.38, 0.22  # in font sizes
_BAR, _MORE = Sign("|"), Sign("…")


@dataclass(frozen=True, eq=False)
class Face:
    """Formulas side by side, each with its tokens under it."""

    formulas: tuple[Formula, ...]
    tokens: tuple[int, ...]
    number: Number | None = None  # if it is a single one, which may then be rounded

    @cached_property
    def text(self) -> str:
        """Such as `26••`, or for parallel arcs `4 | 9•×7`."""
        dots = ("•" * count if count <= _MOST_DOTS else f"•×{count}" for count in self.tokens)
        return " ".join(f"{each}{dot}" for each, dot in zip(self.formulas, dots, strict=True))

    @cached_property
    def size(self) -> complex:
        """The room that it needs, in font sizes."""
        settings = [set_formula(formula) for formula in self.formulas]
        width = sum(_width(*each) for each in zip(self.formulas, self.tokens, strict=True))
        reach = max(max(each.height - AXIS, each.depth + AXIS) for each in settings)
        height = max(1.0, 2 * FORMULA_SCALE * reach) + _room_under(self)
        return complex(width + _BETWEEN * (len(settings) - 1), height)

    def __eq__(self, other: object) -> bool:
        """Faces that read the same look the same, and text is quicker to compare than formulas."""
        return isinstance(other, Face) and self.text == other.text

    def __hash__(self) -> int:
        return hash(self.text)


def face_of(entries: Entries, entry: int) -> Face:
    """Return what a cell says, in the current style of numbers."""
    known: dict[object, Face] = entries.notebook
    if (key := (entry, current_style())) not in known:
        face = _face_of(entries, entry)
        known[key] = known.setdefault(face, face)  # so that equal ones are measured once
    return known[key]


def _face_of(entries: Entries, entry: int) -> Face:
    graph, number = entries.graph, entries.number(entry)
    if graph is None or not entries.raw:
        return Face((number.formula(),), (0,), number)
    arcs, written = entries.arcs_in(entry), list[tuple[Formula, int]]()
    for arc in arcs[:_MOST_SPELLED]:
        tokens = 0 if graph.tokens is None else graph.tokens_on(arc)
        written += (_BAR, 0), (weight_number(graph, arc).formula(), tokens)
    written += [(_BAR, 0), (_MORE, 0)] * (len(arcs) > _MOST_SPELLED)
    formulas, counts = zip(*written[1:], strict=True)
    return Face(formulas, counts, number if len(arcs) == 1 else None)


def with_fewer_digits(face: Face, digits: int) -> Face:
    """Round a face's number if that makes it narrower, and does not make it look like 1."""
    number = face.number
    if number is None or number.is_clock or len(face.text) <= 2 or "⊤" in face.text:
        return face
    rounded = number.decimal(digits)
    exact = number.fraction is not None and rounded == number.decimal(25)
    if rounded == "1" and not exact:
        return face
    shorter = replace(face, formulas=(numeral("≈" * (not exact) + rounded),))
    return shorter if shorter.size.real < face.size.real else face


def fitted(face: Face, size: int, room: complex) -> tuple[Face, int]:
    """Return the face and the size of font that fit a room: smaller first, and then rounded."""
    if size * face.size.real <= room.real and size * face.size.imag <= room.imag:
        return face, size

    def largest(tried: Face) -> int:
        need = tried.size
        return min(size, math.floor(min(room.real / need.real, room.imag / need.imag) + 1e-6))

    for digits in (0, 6, 5, 4, FEWEST_DIGITS):
        tried = with_fewer_digits(face, digits) if digits else face
        if largest(tried) >= max(SHRINKING * size, min(size, 10)):
            break
    return (tried, largest(tried)) if largest(tried) >= 6 else (Face((_MORE,), (0,)), size)


def face_parts(face: Face, size: int, colour: str, struck: bool = False) -> list[Part]:
    """Return the parts of a face, round the origin."""
    whole, lift = size * face.size, size * _room_under(face) / 2
    left, parts = -whole.real / 2, list[Part]()
    stacked = whole.imag - 2 * lift > 1.3 * size  # a fraction's bar is centred, and else a digit
    baseline = (AXIS if stacked else 0.33) * FORMULA_SCALE * size - lift
    for formula, count in zip(face.formulas, face.tokens, strict=True):
        middle = left + size * _width(formula, count) / 2
        at = complex(middle, baseline)
        parts.append(Text(at, Caption(formula), size, colour, centred=True, tag=Tag("entry")))
        parts += _tokens(count, complex(middle, whole.imag / 2 - 0.9 * lift), size, colour)
        left += size * (_width(formula, count) + _BETWEEN)
    if struck:
        parts.append(Patch(complex(-whole.real / 2 - 3, -lift), whole.real + 6 + 1.3j, colour))
    return parts


def _tokens(count: int, centre: complex, size: int, colour: str) -> list[Part]:
    if count > _MOST_DOTS:
        small = max(6, round(0.62 * size))
        at = centre + 0.36j * small
        return [Text(at, f"•×{count}", small, colour, centred=True, tag=Tag("tokens"))]
    radius = _DOT * size
    middles = (centre + _DOT_PITCH * size * (k - (count - 1) / 2) for k in range(count))
    corner, diameter = radius * (1 + 1j), 2 * radius * (1 + 1j)
    return [Patch(middle - corner, diameter, colour, radius, Tag("tokens")) for middle in middles]


def _width(formula: Formula, tokens: int) -> float:
    under = _DOT_PITCH * tokens if tokens <= _MOST_DOTS else 0.42 * (2 + len(str(tokens)))
    return max(FORMULA_SCALE * set_formula(formula).width, under)


def _room_under(face: Face) -> float:
    most = max(face.tokens)
    return 0.0 if not most else _TOKEN_ROOM * (1 if most <= _MOST_DOTS else 1.4)
