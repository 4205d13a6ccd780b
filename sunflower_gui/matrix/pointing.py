"""What pointing means in a matrix: a cell lights its arc or its path elsewhere, and the reverse."""

from collections import defaultdict
from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QPainter

from sunflower_core.bidi import isolated
from sunflower_core.errors import SunflowerError
from sunflower_core.model.graph import Pair
from sunflower_core.model.identity import ArcId, Item, NodeId
from sunflower_core.numbers.arithmetic import weight_number
from sunflower_core.plurals import counted
from sunflower_core.trace.steps import Step
from sunflower_core.trace.wording import vector_name
from sunflower_core.work import checkpoint
from sunflower_figures.drawing.shapes import Box
from sunflower_figures.drawing.theme import Theme
from sunflower_figures.matrices.board import Board
from sunflower_figures.matrices.sizes import Placement
from sunflower_figures.matrices.subjects import Subject
from sunflower_gui.matrix.scene import outline, wash
from sunflower_gui.matrix.table import Spot
from sunflower_gui.painting.painter import as_rect
from sunflower_gui.state.jobs import Job
from sunflower_gui.state.session import Session
from sunflower_gui.widgets.text import with_decimal

_PATIENCE = 0.02  # seconds
_MOST_DESCRIBED = 8  # parallel arcs
_MOST_LIT = 400  # selected arcs or nodes
_MOST_SEARCHED = {False: 2_500, True: 150}  # entries, for the walks that take an arc; if slow


class Pointing(QObject):
    changed = Signal()  # `text`, or what is lit
    step_ready = Signal(Step)  # which draws the path behind the chosen cell

    def __init__(self, session: Session, board: Board, parent: QObject) -> None:
        super().__init__(parent)
        self._session, self._board = session, board
        self.text = ""  # on the cell under the pointer, or else the one that the keys went to
        self._spot: Spot | None = None
        self._users: dict[int, list[Pair]] | None = None  # the cells whose paths take each arc
        self._lighting, self._drawing, self._searching = (Job("Finding paths", self) for _ in "123")
        session.selection.hover_changed.connect(self._follow_hover)

    def show_board(self, board: Board) -> None:
        if board.subject is not self._board.subject:
            for job in (self._lighting, self._drawing, self._searching):
                job.cancel()
            self._users = None
        self._board, self._spot, self.text = board, None, ""
        self.changed.emit()

    def point_at(self, spot: Spot | None, span: int = 1) -> None:
        """Light what a cell or a heading stands for. The cell is the best of `span` by `span`."""
        if spot == self._spot:
            return
        board, selection, self._spot = self._board, self._session.selection, spot
        self._lighting.cancel()
        self.text, item = "", None
        if spot and spot.row is not None and spot.column is not None:
            cell = board.cell(spot.row, spot.column)
            self.text, item = describe(board, spot.row, spot.column, span), self._arc_in(cell)
            if board.subject.walk is not None:
                walk = partial(board.subject.walk, *cell)
                self._lighting.start(walk, self._light, self._refuse, _PATIENCE)
        elif spot:
            side, place = (
                (board.columns, spot.column or 0) if spot.row is None else (board.rows, spot.row)
            )
            node, graph = side.node(place), board.entries.graph
            self.text, item = (
                side.name(place),
                None if node is None or not graph else graph.node_id(node),
            )
        selection.hover(item)
        self.changed.emit()

    def read(self, cell: Pair) -> None:
        """Say what the cell at two places holds."""
        self.text = describe(self._board, *cell)
        self.changed.emit()

    def draw(self, cell: Pair) -> None:
        """Find the step that draws the path behind the cell at two places, if it has one."""
        if (make := self._board.subject.walk_step) is not None:
            work = partial(make, *self._board.cell(*cell))
            self._drawing.start(work, self.step_ready.emit, self._refuse, _PATIENCE)

    def lit_cells(self) -> list[Pair]:
        """Return the places of the cells that stand for what is pointed at or selected."""
        selection, board = self._session.selection, self._board
        if self._spot is not None and board.subject.walk is not None:
            return []
        chosen = selection.items if len(selection.items) <= _MOST_LIT else ()
        arcs = self._numbers([selection.hovered, *selection.path, *chosen], ArcId)
        if board.subject.walk is not None and self._users is not None:
            pointed = self._numbers([selection.hovered], ArcId)
            cells = (cell for arc in pointed for cell in self._users.get(arc, ()))
            return [(board.rows.place_of(i), board.columns.place_of(j)) for i, j in cells]
        return [cell for cell in map(board.places_of_arc, arcs) if cell is not None]

    def paint(self, painter: QPainter, place: Placement, margins: complex, theme: Theme) -> None:
        """Band the row and the column that are pointed at, and frame the cells that are lit."""
        board, selection, (low, high) = self._board, self._session.selection, place.window
        spots = [self._spot] if self._spot else []
        chosen = selection.items if len(selection.items) <= 12 else ()
        for node in self._numbers([selection.hovered, *chosen], NodeId):
            spots.append(Spot(board.rows.place_of_node(node), board.columns.place_of_node(node)))
        if not self._spot and board.subject.walk is None:
            pointed = map(board.places_of_arc, self._numbers([selection.hovered], ArcId))
            spots += [Spot(*cell) for cell in pointed if cell is not None]
        start, least = low - margins - 2 - 2j, max(0.0, 1 - place.cell.imag / 2)
        for row, column in spots:
            if row is not None and row in place.rows:
                top, bottom = (place.corner(row + k, 0).imag for k in (0, 1))
                band = Box(
                    complex(start.real, max(top, low.imag) - least),
                    complex(high.real, min(bottom, high.imag) + least),
                )
                wash(painter, place, band, theme, 0.07)
            if column is not None and column in place.columns:
                left, right = (place.corner(0, column + k).real for k in (0, 1))
                band = Box(
                    complex(max(left, low.real) - least, start.imag),
                    complex(min(right, high.real) + least, high.imag),
                )
                wash(painter, place, band, theme, 0.07)
        cells = self.lit_cells()
        if self._spot and self._spot.row is not None and self._spot.column is not None:
            cells.append((self._spot.row, self._spot.column))
        painter.setClipRect(as_rect(place.window.grown(3 + 3j)))
        corners = (place.corner(*cell) for cell in cells)
        outline(painter, place, (Box(at, at + place.cell) for at in corners), theme, 1.5)

    def _numbers(self, items: Sequence[Item | None], kind: type[NodeId] | type[ArcId]) -> list[int]:
        graph = self._board.entries.graph
        found = (graph.number_of(item) for item in items if graph and isinstance(item, kind))
        return [number for number in found if number is not None]

    def _arc_in(self, cell: Pair) -> Item | None:
        entries = self._board.entries
        entry = entries.find(*cell)
        if entry is None or entries.arcs is None or entries.graph is None:
            return None
        return entries.graph.arc_id(int(entries.arcs[entry]))

    def _light(self, arcs: Sequence[int]) -> None:
        if (graph := self._board.entries.graph) is not None and arcs:
            nodes = graph.ends(arcs[0])[0], *graph.targets[list(arcs)].tolist()
            self.text += f", by {graph.path_text(nodes)}"
            self._session.selection.hover(None, map(graph.arc_id, arcs))
            self.changed.emit()

    def _follow_hover(self) -> None:
        subject = self._board.subject
        wanted = isinstance(self._session.selection.hovered, ArcId) and subject.walk is not None
        known = self._users is not None or self._searching.busy
        if wanted and not known and len(subject.entries) <= _MOST_SEARCHED[subject.slow_walks]:
            self._searching.start(
                partial(_users_of_arcs, subject), self._keep, self._refuse, _PATIENCE
            )
        self.changed.emit()

    def _keep(self, users: dict[int, list[Pair]]) -> None:
        self._users = users
        self.changed.emit()

    def _refuse(self, error: SunflowerError) -> None:
        self._session.told.emit(str(error))


def _users_of_arcs(subject: Subject) -> dict[int, list[Pair]]:
    assert subject.walk is not None
    users: dict[int, list[Pair]] = defaultdict(list)
    for cell in map(subject.entries.cell, range(len(subject.entries))):
        checkpoint()
        for arc in set(subject.walk(*cell)):
            users[arc].append(cell)
    return users


def describe(board: Board, row: int, column: int, span: int = 1) -> str:
    """Say what the cell at two places holds. It is the best of a tile of `span` by `span`."""
    entries, cell = board.entries, board.cell(row, column)
    where, entry = (
        f"({isolated(board.rows.name(row))}, {isolated(board.columns.name(column))})",
        entries.find(*cell),
    )
    if entry is None:
        if span > 1:
            return f"No entry in the {span:,}×{span:,} block round {where}"
        zero = entries.at(*cell)
        return f"{where} is not known yet" if zero is None else f"{where}: {zero}, no entry"
    block = f", the best of a {span:,}×{span:,} block" if span > 1 else ""
    remark = remark_on(board, entry)
    return f"{where}: {with_decimal(entries.number(entry))}{block}{f', {remark}' if remark else ''}"


def remark_on(board: Board, entry: int) -> str:
    """Say what a cell's number does not: its tokens, its parallel arcs or its eigenvector."""
    entries, graph = board.entries, board.entries.graph
    if (index := board.subject.column_hues.get(entries.cell(entry)[1])) is not None:
        return f"in a column that scales to {vector_name(index)}"
    arcs = entries.arcs_in(entry)
    if graph is None or not entries.raw or (graph.tokens is None and len(arcs) == 1):
        return ""
    if len(arcs) == 1:
        return f"with {counted(graph.tokens_on(arcs[0]), 'token')}"
    each = [
        f"{weight_number(graph, arc)} with {counted(graph.tokens_on(arc), 'token')}"
        for arc in arcs[:_MOST_DESCRIBED]
    ]
    return (
        f"of {len(arcs):,} parallel arcs: {'; '.join(each + ['…'] * (len(arcs) > _MOST_DESCRIBED))}"
    )
