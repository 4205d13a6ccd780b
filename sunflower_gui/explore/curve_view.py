"""The Curve view: it follows the selected arcs, and a drag or an arrow key sets their weight."""

from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from PySide6.QtCore import QEvent, QSize, Qt
from PySide6.QtGui import QKeyEvent, QMouseEvent

from sunflower_core.errors import InputError
from sunflower_core.model.graph import Graph
from sunflower_core.model.identity import ArcId, NodeId
from sunflower_core.numbers.number import Number
from sunflower_figures.plots.axes import place_of, round_value
from sunflower_figures.plots.curve import CurvePlot
from sunflower_figures.plots.curve_options import present_weight, still_holds, vary_text
from sunflower_figures.request import FigureRequest, Options, Spot, ViewFigure
from sunflower_gui.state.session import Session
from sunflower_gui.widgets.live_figure import LiveFigure

_SNAP, _GRAIN, _EDGE = 7.0, 3.0, 12.0  # in the figure's units
_SHIFT = Qt.KeyboardModifier.ShiftModifier
_PRESSES = 24  # of an arrow key, to cross the plot
_WAYS: dict[int, int] = {Qt.Key.Key_Left: -1, Qt.Key.Key_Right: 1}


class _Varied(NamedTuple):
    """An arc that takes the weight t, or an empty cell. A deleted arc leaves its cell."""

    tail: NodeId
    head: NodeId
    arc: ArcId | None = None


class CurveView(LiveFigure):
    hint = "Drag, or press ← and →, to set t. With Shift they go to the next corner."

    def __init__(self, session: Session) -> None:
        super().__init__(session, "curve")
        self._varied: list[_Varied] = []  # empty while the field's text, or the default, decides
        self._plot: CurvePlot | None = None
        self._plotted: Options = {}  # the options that `_plot` was made for
        self._held: CurvePlot | None = None  # as it was when the drag began
        self._abandoned = False
        self.fields.changed.connect(self._take_typed)
        session.selection.changed.connect(self._follow_selection)
        session.document.changed.connect(self._write_varied)
        session.document.replaced.connect(lambda: self.set_options({}))

    def natural_size(self) -> QSize:
        return QSize(620, 440)

    def options(self) -> Options:
        """Give the range on show too, so that an export is of the same stretch."""
        plot = self._plot if self.is_current else None
        return {**({"range": _range_of(plot)} if plot else {}), **self.fields.values()}

    def set_options(self, options: Options) -> None:
        self._take_typed()
        super().set_options(options)

    def request(self) -> FigureRequest:
        """Hand back the last sweep, which a change of t alone leaves true."""
        request, plot = replace(super().request(), options=self.fields.values()), self._plot
        if self._held is not None:
            request = replace(request, options={**request.options, "range": _range_of(self._held)})
        elif plot is None or self._plotted != request.options or self._needs_more_room(plot):
            return request
        return replace(request, result=plot and plot.sweep)

    def accepted(self, figure: ViewFigure) -> None:
        plot = figure.spots[0].value
        assert isinstance(plot, CurvePlot)
        self._plot, pieces = plot, plot.sweep.pieces
        mark = ".." if plot.sweep.graph.clock else ":"
        self.fields.suggest("range", f"{pieces[0].start}{mark}{pieces[-1].end}")
        if not self._varied:
            swept = plot.sweep.graph
            self._varied = [_identities(swept, arc) for arc in plot.sweep.varied]
            self._write_varied()
        self._plotted = self.fields.values()

    def clicked(self, spot: Spot | None) -> None:
        """Leave the selection alone, since it says which arcs are on show."""

    def dragged(self, point: complex) -> None:
        self._set_weight(point, draft=True)

    def released(self, point: complex) -> None:
        self._set_weight(point, draft=False)
        self._held = None
        self.refresh()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        super().mousePressEvent(event)
        if event.button() is not Qt.MouseButton.LeftButton:
            self._abandon()
        elif self._held is None:
            point, plot = self.point_of(event.position()), self._plot
            inside = plot is not None and plot.axes.box.grown(_EDGE * (1 + 1j)).holds(point)
            self._abandoned = not (inside and self.is_current)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape and self._held is not None:
            self._abandon()
        elif self._moves_weight(event):
            self._move_weight(_WAYS[event.key()], bool(event.modifiers() & _SHIFT))
        else:
            super().keyPressEvent(event)

    def event(self, event: QEvent) -> bool:
        if event.type() is QEvent.Type.ShortcutOverride and self._moves_weight(event):
            event.accept()  # here the arrows do not go through the steps
            return True
        return super().event(event)

    def showEvent(self, event: QEvent) -> None:
        self._follow_selection()
        super().showEvent(event)

    def hideEvent(self, event: QEvent) -> None:
        self._abandon()
        super().hideEvent(event)

    def _abandon(self) -> None:
        held, self._held, self._abandoned = self._held, None, True
        if held is not None:
            self.session.editor.abandon_draft()

    def _set_weight(self, point: complex, draft: bool) -> None:
        self._held = None if self._abandoned else self._held or self._plot
        if self._held is not None:
            self._share(_weight_at(self._held, point), draft)

    def _moves_weight(self, event: QEvent) -> bool:
        arrow = isinstance(event, QKeyEvent) and event.key() in _WAYS
        return arrow and self._plot is not None and self._held is None

    def _move_weight(self, way: int, to_corner: bool) -> None:
        plot, graph = self._plot, self.session.document.graph
        # The last plot serves while the next is drawn, so that no press of a held key is lost.
        if plot is None or self._plotted != self.fields.values():
            return
        if not (self.is_current or still_holds(plot.sweep, graph)):
            return
        weight = _next_weight(plot, present_weight(plot.sweep, graph), way, to_corner)
        if weight is not None:
            self._share(weight, draft=False)
        else:
            lacking = "corner that a weight can be" if to_corner else "room in this range"
            self.session.told.emit(
                f"To the {'right' if way > 0 else 'left'} there is no {lacking}."
            )

    def _share(self, weight: Fraction, draft: bool) -> None:
        graph = self.session.document.graph
        arcs = [each.arc for each in self._varied if each.arc and _holds(graph, each.arc)]
        cells = [each[:2] for each in self._varied if not (each.arc and _holds(graph, each.arc))]
        try:
            self.session.editor.share_weight(arcs, cells, weight, draft)
        except InputError as error:
            self._abandon()
            self.session.refused.emit(error.message)

    def _needs_more_room(self, plot: CurvePlot) -> bool:
        """Tell whether the weight has reached the end of a range that was left to the program."""
        weight = present_weight(plot.sweep, self.session.document.graph)
        if weight is None or "range" in self._plotted:
            return False
        margin = _EDGE * plot.axes.grain
        return not plot.axes.low.real + margin < place_of(weight) < plot.axes.high.real - margin

    def _take_typed(self) -> None:
        self.job.cancel()
        self._varied = []

    def _follow_selection(self) -> None:
        selection, graph = self.session.selection, self.session.document.graph
        chosen = [_identities(graph, arc) for arc in selection.arcs]
        chosen += [_Varied(*cell) for cell in sorted(selection.cells)]
        if chosen and chosen != self._varied and self._held is None and self.isVisible():
            self.job.cancel()  # a figure of other arcs must not be taken for theirs
            self._varied = chosen
            self.fields.set_values({})
            self._write_varied()
            self.refresh()

    def _write_varied(self) -> None:
        """Put the arcs into the field under the names that their nodes have now."""
        if not self._varied:
            return
        graph, texts, kept = self.session.document.graph, [], []
        for each in self._varied:
            arc = None if each.arc is None else graph.number_of(each.arc)
            tail, head = graph.ends(arc) if arc is not None else map(graph.number_of, each[:2])
            if tail is not None and head is not None:
                texts.append(vary_text(graph, (tail, head), arc))
                kept.append(each)
        self._varied = kept
        self.fields.set_values({**self.fields.values(), "vary": tuple(texts)})


def _identities(graph: Graph, arc: int) -> _Varied:
    tail, head = map(graph.node_id, graph.ends(arc))
    return _Varied(tail, head, graph.arc_id(arc))


def _holds(graph: Graph, arc: ArcId) -> bool:
    return graph.number_of(arc) is not None


def _weight_at(plot: CurvePlot, point: complex) -> Fraction:
    """Give a round weight under a point, or a corner near it that a weight can be."""
    axes, place = plot.axes, plot.axes.place_at(point).real
    corners = [each for each in plot.sweep.corners if each.fraction is not None]
    nearest = min(corners, key=lambda corner: abs(place_of(corner) - place), default=None)
    if nearest is not None and abs(place_of(nearest) - place) < _SNAP * axes.grain:
        return nearest.fraction or Fraction(0)
    return round_value(place, _GRAIN * axes.grain, plot.sweep.scalars)


def _next_weight(plot: CurvePlot, now: Number | None, way: int, to_corner: bool) -> Fraction | None:
    """Give the next round weight in a direction, or a corner on the way to it.

    Arcs that share no weight yet start from the middle of the plot.
    """
    low, high, scalars = plot.axes.low.real, plot.axes.high.real, plot.sweep.scalars
    stride, place = (high - low) / _PRESSES, (low + high) / 2 if now is None else place_of(now)

    def onwards(weight: Fraction) -> float:
        return way * (place_of(scalars.number(scalars.of(weight))) - place)

    found = [each.fraction for each in plot.sweep.corners if each.fraction is not None]
    for half_strides in () if to_corner else range(1, 2 * _PRESSES):
        target = place + way * stride * half_strides / 2
        if not low - stride / 2 <= target <= high + stride / 2:
            break
        if onwards(weight := round_value(target, stride, scalars)) > stride / 100:
            found.append(weight)
            break
    return min((x for x in found if onwards(x) > 1e-9 * stride), key=onwards, default=None)


def _range_of(plot: CurvePlot) -> str:
    ends = plot.sweep.pieces[0].start, plot.sweep.pieces[-1].end
    return "..".join(end.exact or repr(end.value) for end in ends)
