"""What the charts share that have a row for each node over an axis of time."""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence

from sunflower_core.answers.durations import TimeScale
from sunflower_figures.charts.pen import SMALL, Pen, rule
from sunflower_figures.sheets.blocks import Block, Part, Patch, stacked

ROW_HEIGHT = 22.0
ROOMY_ROW_HEIGHT = 34.0  # for a few rows
AXIS_HEIGHT = 23.0
PAD = 8.0


class BandedChart(ABC):
    """`axis`, `body` and `key` stack from the top. Any band of the rows can be drawn alone, so a
    window scrolls through a huge chart as quickly as through a small one."""

    heading_level = 11j

    def __init__(self, count: int, width: float, pen: Pen, room: float) -> None:
        """A few rows grow to fill a height of `room`."""
        self.count, self.width, self.pen = count, width, pen
        self.row_height = min(max(room // count, ROW_HEIGHT), ROOMY_ROW_HEIGHT)

    def lay_axis(
        self, left: float, right: float, first: float, last: float, dial: TimeScale
    ) -> None:
        """Let the times from `first` to `last` run between these two places."""
        self.left, self.right = left, max(left + 40, right)
        self.first, self.last, self.dial = first, last, dial
        self.pixels_per_time = (self.right - self.left) / (last - first)

    @abstractmethod
    def headings(self) -> list[Part]:
        """Write the titles of the columns on either side of the axis."""

    @abstractmethod
    def body(self, shown: range) -> Block:
        """Draw these rows, each at its place among all."""

    @abstractmethod
    def key(self) -> Block:
        """Say what the marks mean."""

    def x_of(self, time: float) -> float:
        return min(self.left + (time - self.first) * self.pixels_per_time, self.right)

    def whole(self) -> Block:
        every = range(self.count)
        parts = [*self.ground(every).parts, *self.body(every).parts]
        rows = Block(self.width, self.count * self.row_height, parts)
        return stacked([self.axis(), rows, self.key()])

    def axis(self) -> Block:
        pen, foot = self.pen, AXIS_HEIGHT - 0.5
        parts = [
            *self.headings(),
            rule(0.5 + foot * 1j, complex(self.width - 0.5, foot), self._edge),
        ]
        for time, text in self._ticks():
            x, half = self.x_of(time), pen.widest([text], SMALL) / 2
            if (
                self.left - pen.widest([self.dial.rounded(self.first)], SMALL) / 2 - 4 <= x - half
                and x + half <= self.right + PAD
            ):
                parts.append(pen.note(x + self.heading_level, text, 0))
            parts.append(rule(complex(x, foot - 3.5), complex(x, foot - 0.5), self._edge))
        return Block(self.width, AXIS_HEIGHT, parts)

    def ground(self, shown: range) -> Block:
        """Draw what lies under `body`."""
        top, height = shown.start * self.row_height, len(shown) * self.row_height
        lines = (complex(self.x_of(time) - 0.5, top) for time, _ in self._ticks())
        return Block(
            parts=[Patch(at, complex(1, height), self.pen.theme.grey(0.1)) for at in lines]
        )

    def under_a_rule(self, blocks: Sequence[Block]) -> Block:
        words = stacked(blocks, 4)
        edge = rule(0.5 + 0.5j, self.width - 0.5 + 0.5j, self._edge)
        return Block(self.width, words.height + 8, [edge, *words.moved(PAD + 5j)])

    @property
    def _edge(self) -> str:
        return self.pen.theme.grey(0.25)

    def _ticks(self) -> Iterator[tuple[float, str]]:
        room = self.pen.widest(map(self.dial.rounded, (self.first, self.last)), SMALL) + 22
        step = float(self.dial.step_above(room / self.pixels_per_time))
        for count in range(math.ceil(self.first / step), math.floor(self.last / step) + 1):
            yield count * step, self.dial.rounded(count * step)
