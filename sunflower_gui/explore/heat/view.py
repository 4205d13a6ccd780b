"""Paints a heat map, and reads out the tile under the pointer or the keyboard's cursor."""

import numpy as np
from PySide6.QtCore import QEvent, QLineF, QPointF, QRectF, QSize, Qt, Signal
from PySide6.QtGui import (
    QColor,
    QFont,
    QFontMetrics,
    QImage,
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QPen,
    QResizeEvent,
)
from PySide6.QtWidgets import QSizePolicy, QWidget

from sunflower_figures.drawing.theme import LIGHT, Theme
from sunflower_gui.explore.heat.heat_map import HeatMap, Tiles
from sunflower_gui.explore.heat.scale import ink_on, shades

_SMALLEST_TILE = 3  # pixels; a lone entry of a large matrix must still be seen
_SMALLEST_TEXT = 8  # pixels
_MOVES = {
    Qt.Key.Key_Left: (0, -1),
    Qt.Key.Key_Right: (0, 1),
    Qt.Key.Key_Up: (-1, 0),
    Qt.Key.Key_Down: (1, 0),
}


class HeatView(QWidget):
    pointed = Signal(str)  # what the current tile holds, or nothing

    def __init__(self) -> None:
        super().__init__()
        self.map: HeatMap | None = None
        self.tiles: Tiles | None = None
        self._theme = LIGHT
        self._square = QRectF()
        self._image = QImage()
        self._name_font: QFont | None = None
        self._number_font: QFont | None = None
        self._current: tuple[int, int] | None = None
        self.setAccessibleName("Heat map")
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setMouseTracking(True)
        self.setMinimumSize(80, 80)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)

    def show_map(self, heat_map: HeatMap, theme: Theme) -> None:
        self.map, self._theme = heat_map, theme
        self._arrange()

    def tile_area(self, row: int, column: int) -> QRectF:
        side, corner = self._tile_side, self._square.topLeft()
        return QRectF(corner.x() + column * side, corner.y() + row * side, side, side)

    def sizeHint(self) -> QSize:
        return QSize(160, self.width())

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.updateGeometry()  # as tall as it is wide, if there is room
        self._arrange()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self.tiles is not None and self._square.contains(event.position()):
            offset = (event.position() - self._square.topLeft()) / self._tile_side
            self._point_at((int(offset.y()), int(offset.x())))
        else:
            self._point_at(None)

    def leaveEvent(self, event: QEvent) -> None:
        if not self.hasFocus():
            self._point_at(None)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        move = _MOVES.get(Qt.Key(event.key()))
        if move is None:
            super().keyPressEvent(event)
        elif self._current is None:
            self._point_at((0, 0))
        else:
            self._point_at((self._current[0] + move[0], self._current[1] + move[1]))

    def paintEvent(self, event: QPaintEvent) -> None:
        if self.map is None or self.tiles is None:
            return
        with QPainter(self) as painter:
            painter.drawImage(self._square, self._image)
            self._paint_lines(painter, self.map, self.tiles)
            self._paint_names(painter, self.map)
            if self._number_font is not None:
                painter.setFont(self._number_font)
                for (row, column), text in self.map.texts.items():
                    painter.setPen(ink_on(self._image.pixelColor(column, row)))
                    painter.drawText(
                        self.tile_area(row, column), Qt.AlignmentFlag.AlignCenter, text
                    )
            if self._current is not None:
                painter.setPen(QPen(QColor(self._theme.accent), 2, j=Qt.PenJoinStyle.MiterJoin))
                painter.drawRect(self.tile_area(*self._current))

    @property
    def _tile_side(self) -> float:
        return self._square.width() / max(1, self._image.width())

    def _point_at(self, tile: tuple[int, int] | None) -> None:
        text = ""
        if tile is not None and self.map is not None and self.tiles is not None:
            last = len(self.tiles.ranks) - 1
            tile = min(max(tile[0], 0), last), min(max(tile[1], 0), last)
            text = self.map.describe(self.tiles, *tile)
        self._current = tile if text else None
        self.setAccessibleDescription(text)
        self.pointed.emit(text)
        self.update()

    def _arrange(self) -> None:
        if (heat_map := self.map) is None:
            return
        room, line = min(self.width(), self.height()) - 2, self.fontMetrics().height()
        margin = line + 1
        self._name_font = self._fitting(["00"], (room - margin) / heat_map.size - 2)
        margin = margin if self._name_font else 0
        self.tiles = heat_map.tiles((room - margin) // _SMALLEST_TILE)
        count = len(self.tiles.ranks)
        side = (room - margin) / count
        side = min(side // 1 if side > 8 else side, 5 * line) * count  # whole pixels look even
        self._square = QRectF((self.width() - side + margin) // 2, margin + 1, side, side)
        pixels = shades(self.tiles.grades, self._theme).tobytes()
        self._image = QImage(pixels, count, count, QImage.Format.Format_RGB32).copy()
        texts = set(heat_map.texts.values())
        self._number_font = self._fitting(list(texts), side / count - 2) if texts else None
        self._point_at(self._current)

    def _fitting(self, texts: list[str], room: float) -> QFont | None:
        """The largest font, up to the usual one, in which each text fits a square this wide."""
        font, longest = self.font(), sorted(texts, key=len)[-12:]
        for size in range(min(self.fontInfo().pixelSize(), int(room)), _SMALLEST_TEXT - 1, -1):
            font.setPixelSize(size)
            if max(map(QFontMetrics(font).horizontalAdvance, longest)) <= room:
                return font
        return None

    def _paint_lines(self, painter: QPainter, heat_map: HeatMap, tiles: Tiles) -> None:
        square, side = self._square, self._tile_side

        def cross(at: float) -> list[QLineF]:
            x, y = square.left() + at, square.top() + at
            return [
                QLineF(x, square.top(), x, square.bottom()),
                QLineF(square.left(), y, square.right(), y),
            ]

        if side > 8:
            painter.setPen(QColor(self._theme.grey(0.07)))
            painter.drawLines([line for k in range(len(tiles.edges)) for line in cross(k * side)])
        painter.setPen(QColor(self._theme.accent if self.hasFocus() else self._theme.grey(0.25)))
        painter.drawRect(square)
        places = np.interp(heat_map.boundaries, tiles.edges, np.arange(len(tiles.edges)) * side)
        # Of thousands of classes, only those that are large enough to see get a frame.
        seen = np.flatnonzero(np.diff(places) >= 2 * _SMALLEST_TILE).tolist()
        blocks = [(float(places[k]), float(places[k + 1])) for k in seen]
        painter.setPen(QColor(self._theme.grey(0.35)))
        for edge in {edge for block in blocks for edge in block}:
            painter.drawLines(cross(edge))
        painter.setPen(QPen(QColor(self._theme.colour(1)), 2, j=Qt.PenJoinStyle.MiterJoin))
        for start, end in blocks:
            painter.drawRect(
                QRectF(square.left() + start, square.top() + start, *[end - start] * 2)
            )

    def _paint_names(self, painter: QPainter, heat_map: HeatMap) -> None:
        if self._name_font is None:
            return
        painter.setFont(self._name_font)
        painter.setPen(QColor(self._theme.grey(0.68)))
        metrics, margin = painter.fontMetrics(), self._square.top() - 1
        for place in range(heat_map.size):
            tile, name = self.tile_area(place, place), heat_map.name(place)
            room = int(tile.width()) + 2
            if metrics.horizontalAdvance(name) > room:
                name = metrics.elidedText(name, Qt.TextElideMode.ElideRight, room)
                name = name if len(name) > 2 else heat_map.name(place)[:1]
            box = QRectF(-room / 2, -margin / 2, room, margin)
            beside = QPointF(self._square.left() - margin / 2, tile.center().y())
            upright = metrics.horizontalAdvance(name) <= margin
            for centre, turned in (
                (QPointF(tile.center().x(), margin / 2), False),
                (beside, not upright),
            ):
                painter.save()
                painter.translate(centre)
                painter.rotate(-90 if turned else 0)
                painter.drawText(box, Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextDontClip, name)
                painter.restore()
