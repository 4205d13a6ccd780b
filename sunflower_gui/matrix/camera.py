"""Which part of a matrix is in sight, and how large."""

from dataclasses import dataclass, replace
from functools import cached_property

from sunflower_core.model.graph import Pair
from sunflower_figures.drawing.shapes import Box
from sunflower_figures.matrices.parts import RULED
from sunflower_figures.matrices.sizes import TALLEST, Placement, Sizes

BORDER = 12 + 10j  # round the matrix and its headings; the scroll bars lie in it


@dataclass(frozen=True)
class MatrixCamera:
    """A view of a matrix on a surface. A matrix that is smaller than the surface is centred."""

    sizes: Sizes
    shape: Pair
    surface: complex
    wanted: float | None = None  # the height of a cell, or None to keep the whole in sight
    corner: complex = 0j  # the column and the row, as x and y, at the top left of the window

    @property
    def zoom(self) -> float:
        fitted = self.sizes.fitted
        return fitted if self.wanted is None else max(fitted, min(self.wanted, TALLEST))

    @cached_property
    def placement(self) -> Placement:
        cell, margins, (rows, columns) = self.sizes.cell(self.zoom), self.sizes.margins, self.shape
        whole, room = _times(complex(columns, rows), cell), self.surface - 2 * BORDER - margins
        seen = complex(min(whole.real, max(room.real, 1)), min(whole.imag, max(room.imag, 1)))
        spare = (room - seen) / 2
        low = BORDER + margins + complex(max(0, spare.real // 1), max(0, spare.imag // 1))
        offset, most = _times(self.corner, cell), whole - seen
        if cell.imag >= RULED:  # whole pixels keep the gaps even
            offset = complex(round(offset.real), round(offset.imag))
        offset = complex(min(max(offset.real, 0), most.real), min(max(offset.imag, 0), most.imag))
        return Placement(low - offset, cell, Box(low, low + seen), self.shape)

    @property
    def in_sight(self) -> Box:
        """The columns and rows in the window, as x and y, with parts of one."""
        return Box(*map(self.position_at, self.placement.window))

    def position_at(self, point: complex) -> complex:
        """Return the column and the row, as x and y, that are seen nearest to a point."""
        low, high = self.placement.window
        x, y = min(max(point.real, low.real), high.real), min(max(point.imag, low.imag), high.imag)
        row, column = self.placement.position(complex(x, y))
        return complex(column, row)

    def zoomed(self, zoom: float, position: complex, at: complex) -> "MatrixCamera":
        """Return the view at another zoom, with a position in the matrix at a point."""
        return replace(self, wanted=zoom if zoom > self.sizes.fitted else None)._with(position, at)

    def moved(self, by: complex) -> "MatrixCamera":
        """Return the view after the matrix is dragged by some pixels."""
        low = self.placement.window.low
        return self._with(self.in_sight.low, low + by)

    def showing(self, row: int, column: int, centred: bool = False) -> "MatrixCamera":
        """Return the nearest view that has a cell in sight, or if it must move, one round it."""
        window = self.placement.window
        area = self.placement.area(range(row, row + 1), range(column, column + 1))

        def lack(low: float, high: float, start: float, end: float) -> float:
            if centred and (low < start - 0.5 or high > end + 0.5):
                return (start + end - low - high) / 2
            return max(start - low, min(0.0, end - high))

        across = lack(area.low.real, area.high.real, window.low.real, window.high.real)
        down = lack(area.low.imag, area.high.imag, window.low.imag, window.high.imag)
        return self.moved(complex(across, down)) if across or down else self

    def _with(self, position: complex, at: complex) -> "MatrixCamera":
        """Put a position in the matrix at a point of the surface, as nearly as its edges allow."""
        cell, offset = self.placement.cell, at - self.placement.window.low
        corner = position - complex(offset.real / cell.real, offset.imag / cell.imag)
        most = complex(*self.shape[::-1]) - self.in_sight.size
        across, down = min(corner.real, most.real), min(corner.imag, most.imag)
        return replace(self, corner=complex(max(0.0, across), max(0.0, down)))


def _times(counts: complex, cell: complex) -> complex:
    return complex(counts.real * cell.real, counts.imag * cell.imag)
