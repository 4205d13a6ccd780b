"""How large a matrix's cells, numbers and headings are at any zoom, and where each cell falls."""

import math
from typing import NamedTuple

import numpy as np

from sunflower_core.model.graph import Pair
from sunflower_core.notation.latex_text import one_line
from sunflower_figures.drawing.lettering import Measure
from sunflower_figures.drawing.shapes import Box
from sunflower_figures.matrices.board import Board, Side
from sunflower_figures.matrices.faces import (
    FEWEST_DIGITS,
    Face,
    face_of,
    with_fewer_digits,
)

LEAST_HEADING = 9  # pixels
HEADING_GAP = 7.0
TALLEST = 220.0  # a cell, at the closest zoom
FINEST_TILE = 3.0  # a lone entry of a large matrix must still be seen

_LEAST_FONT, _LEAST_STACKED_FONT, _FLAT_FONT = 9, 10, 12
PADDING = 5 + 3j  # between a number and its neighbours
_USUAL_HEADING = 13
_SAMPLED, _MEASURED = 32, 6  # entries that are spelled, and the longest of them that are set
_OBLONG = 4  # a matrix this much longer than wide is scrolled, not shrunk to a thread
_SHORT_NAME = 7  # characters


class Placement(NamedTuple):
    """Where the cells fall on a surface. Only those in the window are seen."""

    origin: complex  # the top left corner of the first cell
    cell: complex
    window: Box
    shape: Pair

    @property
    def rows(self) -> range:
        low, high = (corner.imag - self.origin.imag for corner in self.window)
        return _places(low / self.cell.imag, high / self.cell.imag, self.shape[0])

    @property
    def columns(self) -> range:
        low, high = (corner.real - self.origin.real for corner in self.window)
        return _places(low / self.cell.real, high / self.cell.real, self.shape[1])

    @property
    def span(self) -> int:
        """How many places one tile covers along each side: a power of two."""
        return 1 << max(0, math.ceil(math.log2(FINEST_TILE / self.cell.imag)))

    def corner(self, row: float, column: float) -> complex:
        return self.origin + complex(column * self.cell.real, row * self.cell.imag)

    def area(self, rows: range, columns: range) -> Box:
        return Box(self.corner(rows.start, columns.start), self.corner(rows.stop, columns.stop))

    def position(self, point: complex) -> tuple[float, float]:
        """Return the row and the column at a point, in places and parts of one."""
        offset = point - self.origin
        return offset.imag / self.cell.imag, offset.real / self.cell.real


def _places(low: float, high: float, count: int) -> range:
    return range(max(0, math.floor(low + 1e-9)), min(count, math.ceil(high - 1e-9)))


class Sizes:
    """The sizes that suit one board in one room. A zoom is the height of a cell.

    At `fitted` the whole matrix is in sight, with its numbers if they can be read. Where they
    cannot, the cells are square tiles, which widen for the numbers as they grow.
    """

    def __init__(
        self, board: Board, room: complex, measure: Measure, tallest: float, whole: bool = False
    ) -> None:
        """No cell is taller than `tallest` at first. With `whole`, nothing is left to scroll."""
        self.measure, self._shape, self._whole = measure, board.shape, whole
        faces = _longest_faces(board)
        self._full = _room_for(faces)
        self._short = _room_for([with_fewer_digits(face, FEWEST_DIGITS) for face in faces])
        self._least_font = _LEAST_STACKED_FONT if self._full.imag > 1.3 else _LEAST_FONT
        self._least = self._least_font * self._short + PADDING
        guess = min(room.real / max(1, self._shape[1]), room.imag / max(1, self._shape[0]), tallest)
        # Small names leave more room for the cells, but the window's must last through a zoom.
        crowded_size = max(LEAST_HEADING if whole else 11, min(_USUAL_HEADING, round(0.7 * guess)))
        usual = crowded_size if guess >= 1.1 * LEAST_HEADING else _USUAL_HEADING - 1
        self._heading = max(usual, round(5 + 0.16 * guess))
        names = [self._widest_name(side) for side in (board.rows, board.columns)]
        left = min(names[0], max(3.0 * self._heading, 0.3 * room.real)) + HEADING_GAP
        self.turned = False  # whether the columns' names read upwards
        self.margins = complex(math.ceil(left), math.ceil(1.25 * self._heading + HEADING_GAP))
        self._fit(room - self.margins, tallest, names[1])
        self.numbered, self._name_width = _has_short_names(board.columns), names[1]
        width = self.cell(self.fitted).real
        crowded = self.column_name_width(self.heading_size(self.fitted)) + 3 > width
        if crowded and (not self.numbered or width >= 1.1 * LEAST_HEADING):
            top = min(names[1], max(3.0 * self._heading, 0.24 * room.imag)) + HEADING_GAP
            self.turned, self.margins = True, complex(self.margins.real, math.ceil(top))
            self._fit(room - self.margins, tallest, 0.0)

    def cell(self, zoom: float) -> complex:
        start, end = self._widening
        grown = min(1.0, max(0.0, (zoom - start) / (end - start)))
        return complex(zoom * (1 + (self._aspect - 1) * grown), zoom)

    def font(self, zoom: float) -> int | None:
        """Return the size of the numbers, or None where they would be too small to read."""
        size = self._font(zoom)
        return math.floor(size + 1e-6) if size + 1e-6 >= self._least_font else None

    def depth(self, zoom: float, shaded: bool = False) -> float:
        """Return how strongly the tiles are shaded: fully while bare, lightly as the numbers
        appear, and then not at all, unless they are to stay `shaded`."""
        least, size = self._least_font, self._font(zoom)
        if size >= least + 1 and not shaded:
            return 0.0
        return round(16 * float(np.interp(size, (least - 1.5, least), (1.0, 0.36)))) / 16

    def heading_size(self, zoom: float) -> int:
        """Return the size of the names. Where not all can be shown, the few are of full size."""
        size = min(self._heading, math.floor(zoom / 1.1 + 1e-6), round(7 + 0.24 * zoom))
        return size if size >= LEAST_HEADING else self._heading

    def column_name_width(self, size: int) -> float:
        """Return the width of the widest name of a column, in a font of this size."""
        return self._name_width * size / self._heading

    @property
    def legible(self) -> float:
        """The least zoom at which the numbers are easy to read."""
        zoom = self.fitted
        while zoom < TALLEST and self._font(zoom) < _FLAT_FONT:
            zoom = max(1.05 * zoom, 10.0)
        return zoom

    def _font(self, zoom: float) -> float:
        room = room_in(self.cell(zoom))
        by_height = min(_font_for(zoom), room.imag / self._full.imag)
        whole, short = room.real / self._full.real, room.real / self._short.real
        return min(by_height, max(whole, min(short, _FLAT_FONT)))

    def _fit(self, room: complex, tallest: float, name_width: float) -> None:
        rows, columns = (max(1, count) for count in self._shape)
        across, down = max(room.real, 40) / columns, max(room.imag, 40) / rows
        least = self._least
        oblong = not self._whole and max(rows, columns) > _OBLONG * min(rows, columns)
        if oblong and min(across, down) < least.real:
            roomy = _FLAT_FONT * self._full + 2 * PADDING
            across, down = (across, roomy.imag) if rows > columns else (roomy.real, down)
        if across >= least.real and min(across, down) >= least.imag:
            height = math.floor(min(down, across, tallest))
            wanted = max(min(_font_for(height), 18) * self._full.real + 18, name_width + 8)
            width = math.floor(min(across, max(height, min(wanted, 2.6 * height), least.real + 1)))
            self.fitted, self._aspect = float(height), width / height
            self._widening = -1.0, 0.0
        else:
            side = min(across, down, tallest)
            self.fitted = float(math.floor(side)) if side >= 8 else side
            end = max(1.2 * least.imag, 1.4 * self.fitted)
            self._aspect = min(5.0, max(1.0, 1.15 * least.real / end))
            self._widening = max(self.fitted, end / 2), end

    def _widest_name(self, side: Side) -> float:
        names = sorted([*side.names[:200], *side.names[-2:]], key=len)[-8:]
        return max((self.measure(one_line(n[:60]), self._heading, True) for n in names), default=0)


def room_in(cell: complex) -> complex:
    """Return the room for a number in a cell."""
    return cell - PADDING - max(0.0, 0.22 * (cell.imag - 30))


def _font_for(height: float) -> float:
    return 6.5 + 0.2 * height


def _has_short_names(side: Side) -> bool:
    names = [*side.names[:200], *side.names[-2:]]
    return all(name.isdigit() and len(name) <= _SHORT_NAME for name in names)


def _longest_faces(board: Board) -> list[Face]:
    """Those that need most room, of a sample."""
    entries = board.entries
    graph, logs = entries.graph, entries.logs[:20_000]
    sample = np.unique(logs, return_index=True)[1]
    sample = np.append(sample[:: 1 + len(sample) // _SAMPLED], sample[-1:])
    if entries.raw and graph is not None and (graph.tokens is not None or graph.has_parallel_arcs):
        sample = np.append(sample, np.arange(min(len(entries), 4 * _SAMPLED)))
    faces = sorted(
        (face_of(entries, entry) for entry in sample.tolist()), key=lambda f: len(f.text)
    )
    stacked = [face for face in faces if "/" in face.text][-2:]
    return [*faces[-_MEASURED:], *stacked, *[face for face in faces if any(face.tokens)][-2:]]


def _room_for(faces: list[Face]) -> complex:
    """In font sizes."""
    sizes = [0.6 + 1j, *(face.size for face in faces)]
    return complex(max(size.real for size in sizes), max(size.imag for size in sizes))
