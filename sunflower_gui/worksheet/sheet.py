"""The scrolling sheet: it paints every line and result, and floats one editor over a line."""

from bisect import bisect_right
from collections.abc import Iterator
from typing import NamedTuple

from PySide6.QtCore import QEvent, QPoint, QPointF, QRect, QRectF, Qt, Signal
from PySide6.QtGui import (
    QColor,
    QContextMenuEvent,
    QFont,
    QFontDatabase,
    QFontMetrics,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QResizeEvent,
)
from PySide6.QtWidgets import QAbstractScrollArea, QFrame

from sunflower_core.model.graph import Pair
from sunflower_core.worksheet.typing_aids import first_lines
from sunflower_figures.charts.pen import ALARM
from sunflower_figures.drawing.shapes import Box
from sunflower_gui.state.session import Session
from sunflower_gui.worksheet.line_editor import LineEditor
from sunflower_gui.worksheet.lines import Lines
from sunflower_gui.worksheet.outcomes import MARGIN, Look, Outcome, Outcomes

_PROMPT = "Type a line…"
_EDGE, _GUTTER, _INSET, _GAP = 12, 28, 9, 8  # pixels
_LONGEST_PAINTED = 400  # characters
_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter


class Entry(NamedTuple):
    """An entry of one line's result."""

    line: int
    cell: Pair


class Sheet(QAbstractScrollArea):
    """Lines go by their places in `Lines.shown`."""

    picked = Signal(object)  # an Entry, or None
    pointed = Signal(object)
    opened = Signal(int)  # a line's result, by a double click
    menu_wanted = Signal(int, QPoint)
    resized = Signal()

    def __init__(self, session: Session, lines: Lines, outcomes: Outcomes) -> None:
        super().__init__()
        self._session, self._lines, self._outcomes = session, lines, outcomes
        self.editor = LineEditor(self.viewport(), lambda: outcomes.names)
        self.editor.setPlaceholderText(_PROMPT)
        self.chosen: Entry | None = None
        self.presented = False
        self.shown: list[Outcome | None] = []
        self._texts: tuple[str, ...] = ()
        self._tops = [0]  # of each line, and the end of the last
        self._scale, self._strip = 1.0, 28
        self._pointed: Entry | None = None
        self._pointed_line: int | None = None
        self._starter: str | None = None
        self._follows_editor = False
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setAccessibleName("Results")
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus)  # Tab comes here only from the editor
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        # Were the bar to come and go, the width would change, and with it the height.
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self.verticalScrollBar().setStyleSheet("QScrollBar::handle:disabled { background: none; }")
        self.verticalScrollBar().actionTriggered.connect(self._let_go)
        self.viewport().setMouseTracking(True)
        self.viewport().setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.magnify(1.0)

    @property
    def look(self) -> Look:
        width = max(120, self.viewport().width() - 2 * (_EDGE + _INSET)) / self._scale
        preferences = self._session.preferences
        ratio = self.devicePixelRatioF()
        return Look(width, self._scale, ratio, preferences.theme, preferences.numbers)

    def magnify(self, factor: float) -> None:
        self._scale = factor * max(1.0, self.fontMetrics().height() / 17)
        self._font = QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont)
        self._font.setStyleHint(QFont.StyleHint.Monospace)
        self._font.setPixelSize(round(13 * self._scale))
        self._strip = QFontMetrics(self._font).height() + round(12 * self._scale)
        self.editor.setFont(self._font)
        self.lay_out()

    def follow_editor(self) -> None:
        """Keep the line in hand in sight with its result, until the user scrolls."""
        self._follows_editor = True
        self.lay_out()

    def lay_out(self) -> None:
        self._texts = self._lines.shown
        self.shown, tops = self._outcomes.of(self._texts), [_GAP // 2]
        for place, outcome in enumerate(self.shown):
            image = outcome.image if outcome else None
            below = 0 if image is None else round(image.deviceIndependentSize().height())
            if not below and self._outcomes.is_outdated(place) and self._texts[place]:
                below = self._strip
            tops.append(tops[-1] + self._strip + _GAP + below + _GAP // 2 * bool(below))
        self._tops, bar, height = tops, self.verticalScrollBar(), self.viewport().height()
        bar.setRange(0, max(0, tops[-1] + _GAP - height))
        bar.setPageStep(height)
        bar.setSingleStep(self._strip)
        bar.setEnabled(bar.maximum() > 0)
        if self._follows_editor and self.editor.hasFocus():
            place = self._lines.place
            self._reveal(tops[place], tops[place + 1])
        self._place_editor()
        self.viewport().update()

    def box_of(self, entry: Entry) -> QRectF | None:
        """Where an entry is in the viewport, if it is shown."""
        outcome = self.shown[entry.line] if entry.line < len(self.shown) else None
        box = (
            next((b for cell, b in outcome.shown.cells if cell == entry.cell), None)
            if outcome
            else None
        )
        return (
            None if box is None or outcome is None else self._in_viewport(entry.line, outcome, box)
        )

    def entries_near(self, line: int) -> Iterator[tuple[Entry, QRectF]]:
        """The entries of a line, and of the next lines with any above and below it."""
        filled = [k for k, outcome in enumerate(self.shown) if outcome and outcome.shown.cells]
        place = bisect_right(filled, line)
        for near in filled[max(0, place - 2) : place + 1]:
            if (outcome := self.shown[near]) is not None:
                for cell, box in outcome.shown.cells:
                    yield Entry(near, cell), self._in_viewport(near, outcome, box)

    def is_outdated(self, line: int) -> bool:
        """Whether the result under a line is not yet its own."""
        outcome = self.shown[line]
        own = outcome is not None and outcome.result.text == self._texts[line]
        return not own or self._outcomes.is_outdated(line)

    def strip_of(self, line: int) -> QRect:
        """Where a line's text is in the viewport."""
        top, gutter = self._tops[line] - self.verticalScrollBar().value(), _GUTTER
        width = self.viewport().width() - _EDGE - (_EDGE if self.presented else gutter)
        return QRect(_EDGE, top, width, self._strip)

    def button_of(self, line: int) -> QRect:
        strip = self.strip_of(line)
        return QRect(strip.right() + 3, strip.top(), _GUTTER - 4, strip.height())

    def starters(self) -> dict[str, QRect]:
        """Lines to try, under an empty worksheet."""
        if any(self._texts) or self.presented or self._outcomes.graph is None:
            return {}
        lines = first_lines(self._outcomes.graph_names)[1]
        first = self.strip_of(0).translated(0, 2 * self._strip + _GAP)
        return {line: first.translated(0, k * self._strip) for k, line in enumerate(lines)}

    def show_entry(self, entry: Entry) -> None:
        self._follows_editor = False
        if (box := self.box_of(entry)) is not None:
            offset = self.verticalScrollBar().value()
            self._reveal(round(box.top()) + offset - _GAP, round(box.bottom()) + offset + _GAP)

    # Painting

    def paintEvent(self, event: QPaintEvent) -> None:
        theme, offset = self._session.preferences.theme, self.verticalScrollBar().value()
        first = max(0, bisect_right(self._tops, event.rect().top() + offset) - 1)
        last = min(len(self._texts), bisect_right(self._tops, event.rect().bottom() + offset))
        with QPainter(self.viewport()) as painter:
            painter.fillRect(event.rect(), QColor(theme.background))
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            for line in range(first, last):
                self._paint_line(painter, line)
                self._paint_result(painter, line)
            painter.setPen(Qt.PenStyle.NoPen)
            for entry, strength in (self._pointed, 0.1), (self.chosen, 0.22):
                if entry is not None and (box := self.box_of(entry)) is not None:
                    wash = QColor(theme.accent)
                    wash.setAlphaF(strength)
                    painter.setBrush(wash)
                    painter.drawRoundedRect(box.adjusted(1, 1, -1, -1), 5, 5)
            self._paint_starters(painter)

    def _paint_line(self, painter: QPainter, line: int) -> None:
        theme, text, strip = self._session.preferences.theme, self._texts[line], self.strip_of(line)
        outcome, in_hand = self.shown[line], line == self._lines.place
        is_comment = text.lstrip().startswith(("#", "//"))
        if not text and self.presented and not self.editor.hasFocus():
            return
        focused = in_hand and self.editor.hasFocus()
        painter.setPen(QColor(theme.accent) if focused else Qt.PenStyle.NoPen)
        painter.setBrush(QColor(theme.background if focused else theme.grey(0.055)))
        if focused or not is_comment:
            painter.drawRoundedRect(QRectF(strip).adjusted(0.5, 0.5, -0.5, -0.5), 6, 6)
        inner, metrics = strip.adjusted(_INSET, 0, -_INSET, 0), QFontMetrics(self._font)
        if not in_hand:
            painter.setFont(self.font() if is_comment and self._scale == 1 else self._font)
            painter.setPen(QColor(theme.ink if text and not is_comment else theme.grey(0.6)))
            words = _flat(text) if text or line < len(self._texts) - 1 else _PROMPT
            cut = painter.fontMetrics().elidedText(
                words, Qt.TextElideMode.ElideRight, inner.width()
            )
            painter.drawText(inner, _LEFT, cut)
        mistake = outcome.result.mistake if outcome and outcome.result.text == text else None
        fits = metrics.horizontalAdvance(_flat(text)) < inner.width()
        if mistake is not None and outcome and not outcome.muted and (fits or not in_hand):
            start, stop = (
                min(inner.width(), metrics.horizontalAdvance(_flat(text + " ")[:end]))
                for end in (mistake.start, mistake.stop)
            )
            mark = QRectF(inner.left() + start, strip.bottom() - 4, max(stop - start, 4), 2)
            painter.fillRect(mark, QColor(theme.colour(ALARM)))
        if text and not self.presented and (in_hand or line == self._pointed_line):
            middle = QRectF(self.button_of(line)).center()
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(QColor(theme.grey(0.6)))
            for shift in -5, 0, 5:
                painter.drawEllipse(middle + QPointF(0, shift), 1.5, 1.5)

    def _paint_result(self, painter: QPainter, line: int) -> None:
        outcome, corner = self.shown[line], self._corner(line)
        outdated = self._outcomes.is_outdated(line) and bool(self._texts[line])
        if outcome is not None and outcome.image is not None:
            painter.setOpacity(0.3 if outdated else 1.0)
            painter.drawImage(corner, outcome.image)
            painter.setOpacity(1.0)
        elif outdated:
            painter.setFont(self.font())
            painter.setPen(QColor(self._session.preferences.theme.grey(0.6)))
            painter.drawText(QRect(corner.x() + 4, corner.y(), 200, self._strip), _LEFT, "Working…")

    def _paint_starters(self, painter: QPainter) -> None:
        theme, starters = self._session.preferences.theme, self.starters()
        if not starters:
            return
        metrics = QFontMetrics(self._font)
        indent = max(map(metrics.horizontalAdvance, starters)) + 2 * _INSET
        heading = next(iter(starters.values())).translated(_INSET, -self._strip)
        painter.setFont(self.font())
        painter.setPen(QColor(theme.grey(0.68)))
        words, meanings = first_lines(self._outcomes.graph_names)
        painter.drawText(heading, _LEFT, words)
        for text, area in starters.items():
            painter.setFont(self._font)
            painter.setPen(QColor(theme.accent))
            if text == self._starter:
                painter.fillRect(area, QColor(theme.grey(0.055)))
            painter.drawText(area.adjusted(_INSET, 0, 0, 0), _LEFT, text)
            painter.setFont(self.font())
            painter.setPen(QColor(theme.grey(0.68)))
            rest = area.adjusted(_INSET + indent, 0, 0, 0)
            if painter.fontMetrics().horizontalAdvance(meanings[text]) <= rest.width():
                painter.drawText(rest, _LEFT, meanings[text])

    # Events

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.lay_out()
        self.resized.emit()

    def focusNextPrevChild(self, forward: bool) -> bool:
        """Go on from the editor's place in the order of Tab, which is the sheet's too."""
        if self.hasFocus():
            self.editor.setFocus()
            if not forward:
                return True
        return super().focusNextPrevChild(forward)

    def scrollContentsBy(self, dx: int, dy: int) -> None:
        self._place_editor()
        self.viewport().update()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self._point_at(event.position())

    def viewportEvent(self, event: QEvent) -> bool:
        if event.type() is QEvent.Type.Leave:
            self._point_at(QPointF(-1, -10_000))
        return super().viewportEvent(event)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() is not Qt.MouseButton.LeftButton:
            return
        self._point_at(event.position())
        point, line = event.position().toPoint(), self._pointed_line
        if self._starter is not None:
            self._lines.insert([self._starter])
            self.editor.setFocus()
        elif line is not None and self._texts[line] and self.button_of(line).contains(point):
            self.menu_wanted.emit(line, event.globalPosition().toPoint())
        elif line is None or self.strip_of(line).contains(point):
            self._lines.go_to(len(self._texts) - 1 if line is None else line)
            self.editor.setFocus()
            if line is not None:
                self.editor.setCursorPosition(
                    self.editor.cursorPositionAt(point - self.editor.pos())
                )
        else:
            self.picked.emit(self._pointed)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        line = self._pointed_line
        if line is not None and event.position().y() > self.strip_of(line).bottom():
            self.opened.emit(line)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        by_key = event.reason() is QContextMenuEvent.Reason.Keyboard
        line = self.chosen.line if by_key and self.chosen else self._line_at(event.pos().y())
        if line is not None and self._texts[line]:
            self.menu_wanted.emit(line, event.globalPos())

    def _point_at(self, point: QPointF) -> None:
        line, entry = self._line_at(point.y()), None
        if line is not None and (outcome := self.shown[line]) is not None:
            rooms = ((cell, self._in_viewport(line, outcome, b)) for cell, b in outcome.shown.cells)
            entry = next((Entry(line, cell) for cell, room in rooms if room.contains(point)), None)
        areas = self.starters().items()
        starter = next((text for text, area in areas if area.contains(point.toPoint())), None)
        on_text = line is not None and self.strip_of(line).contains(point.toPoint())
        shapes = Qt.CursorShape
        hand = shapes.PointingHandCursor if entry or starter else shapes.ArrowCursor
        self.viewport().setCursor(shapes.IBeamCursor if on_text else hand)
        if (entry, line, starter) != (self._pointed, self._pointed_line, self._starter):
            moved = entry != self._pointed
            self._pointed, self._pointed_line, self._starter = entry, line, starter
            self.viewport().update()
            if moved:
                self.pointed.emit(entry)

    # Geometry

    def _line_at(self, y: float) -> int | None:
        line = bisect_right(self._tops, y + self.verticalScrollBar().value()) - 1
        return line if 0 <= line < len(self._texts) else None

    def _corner(self, line: int) -> QPoint:
        strip = self.strip_of(line)
        return QPoint(strip.left() + _INSET - round(MARGIN), strip.bottom() + 1 + _GAP // 2)

    def _in_viewport(self, line: int, outcome: Outcome, box: Box) -> QRectF:
        low, high = ((each + MARGIN * (1 + 1j)) * outcome.look.scale for each in box)
        corners = QPointF(low.real, low.imag), QPointF(high.real, high.imag)
        return QRectF(*corners).translated(self._corner(line))

    def _place_editor(self) -> None:
        self.editor.setGeometry(self.strip_of(min(self._lines.place, len(self._texts) - 1)))
        self.editor.place_list()

    def _reveal(self, top: int, bottom: int) -> None:
        bar = self.verticalScrollBar()
        bar.setValue(min(max(bar.value(), bottom - self.viewport().height()), top - _GAP // 2))

    def _let_go(self) -> None:
        self._follows_editor = False


def _flat(text: str) -> str:
    """The start of a line, with a space for each control character, so that columns hold."""
    return "".join(each if each.isprintable() else " " for each in text[:_LONGEST_PAINTED])
