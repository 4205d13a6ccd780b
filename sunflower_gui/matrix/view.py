"""The Matrix view: the choice of a matrix and an order, and the board that follows from them."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import islice

from PySide6.QtCore import QSize, Qt, QTimer
from PySide6.QtGui import QHideEvent, QShowEvent
from PySide6.QtWidgets import QGridLayout, QWidget

from sunflower_core.errors import SunflowerError
from sunflower_core.model.graph import Graph
from sunflower_figures.drawing.looks import PLAIN
from sunflower_figures.matrices import subjects
from sunflower_figures.matrices.board import Board, Order, Ordering
from sunflower_figures.matrices.boards import Boards
from sunflower_figures.matrices.subjects import key_for, plain_subject, power_in, power_key
from sunflower_gui.explore.notice import Notice, Work
from sunflower_gui.matrix.controls import FOLLOW, Controls, Footer
from sunflower_gui.matrix.paths import PathDrawer
from sunflower_gui.matrix.sheet import MatrixSheet
from sunflower_gui.state.jobs import Job
from sunflower_gui.state.outcome import SolveOutcome
from sunflower_gui.state.session import Session
from sunflower_gui.widgets.pane_view import PaneView

_PATIENCE = 0.03  # seconds to wait for a board, so that quick ones do not flicker
_WORTH_SAYING = 250  # milliseconds of work
_AT_ONCE = 6_000  # nodes plus arcs, whose weights are shown with no worker
_MOST_LINES = 30  # of the worksheet, in the chooser
_EMPTY = "There is no matrix yet. Draw a graph, or paste a matrix."


class MatrixView(PaneView):
    """Unless a matrix is chosen, it shows the one that the step speaks of.

    While an edit is being solved, A stands in for any matrix of its entries, so typing can go on.
    """

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.chosen, self.order = FOLLOW, Order.GIVEN
        self.sheet, self.job = MatrixSheet(session), Job("Matrix", self)
        self.notice, self.footer = Notice(self.job), Footer()
        self.header = Controls(self.sheet, self._offered)
        self._paths = PathDrawer(self.sheet)
        self._boards: Boards | None = None
        self._outcome: SolveOutcome | None = None  # that `_boards` are of
        self._shown: object = None  # what the board on show, or on its way, was made from
        self._delay = QTimer(self, singleShot=True, interval=_WORTH_SAYING)
        self._own_order: Order | None = None  # to return to when the classes leave the stage
        self._arrange()
        self._connect()
        self._follow_panes()

    def controls(self) -> list[QWidget]:
        return self.header.widgets

    def key_targets(self) -> list[QWidget]:
        return [self.sheet]

    def options(self) -> dict[str, str | tuple[str, ...]]:
        given = {"of": self.chosen, "order": "" if self.order is Order.GIVEN else self.order.value}
        return {name: value for name, value in given.items() if value}

    def set_options(self, options: Mapping[str, str | tuple[str, ...]]) -> None:
        self.chosen = str(options.get("of", self.chosen))
        self.order = next((each for each in Order if each == options.get("order")), self.order)
        self._refresh()

    def choose(self, key: str) -> None:
        """Show the matrix of a key or of a worksheet's line, or with FOLLOW, that of the step."""
        self.set_options({"of": key})

    def natural_size(self) -> QSize:
        graph = self.session.document.graph
        longest = max(map(len, graph.names[:50]), default=0)
        side = min(max(30 * graph.node_count, 380), 480) + min(7 * longest, 100) * (longest > 3)
        return QSize(side + 40, side + 60)

    def present(self, on: bool) -> None:
        self.header.more.setVisible(not on)

    def zoom(self, factor: float) -> None:
        self.sheet.zoom(factor)

    def fit(self) -> None:
        self.sheet.navigation.fit()

    def start_typing(self) -> None:
        self.choose(FOLLOW)
        self.sheet.setFocus()
        self.sheet.go_to((0, int(self.sheet.judging)))
        self.sheet.make_legible()

    def showEvent(self, event: QShowEvent) -> None:
        if not event.spontaneous():
            self.sheet.scene.forget()
            self._refresh()
            self.sheet.follow_selection()

    def hideEvent(self, event: QHideEvent) -> None:
        if not event.spontaneous():
            self.job.cancel()
            self._shown = None
            self._paths.withdraw()

    def _arrange(self) -> None:
        self.notice.setAutoFillBackground(True)
        self.notice.setBackgroundRole(self.sheet.viewport().backgroundRole())
        self.notice.hide()
        self.setAutoFillBackground(True)
        self.setBackgroundRole(self.sheet.viewport().backgroundRole())
        layout = QGridLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        layout.addWidget(self.sheet, 0, 0)
        layout.addWidget(self.notice, 0, 0)
        layout.addWidget(self.footer, 1, 0)
        layout.setRowStretch(0, 1)
        self.setFocusProxy(self.sheet)

    def _connect(self) -> None:
        session, sheet = self.session, self.sheet
        self.header.subject_chosen.connect(self.choose)
        self.header.order_chosen.connect(lambda order: self.set_options({"order": order}))
        self.header.shading_changed.connect(self._describe)
        self.footer.slider.valueChanged.connect(self._raise_to)
        self.notice.again.clicked.connect(self._start_again)
        self._delay.timeout.connect(lambda: self._say("Working…", Work.RUNNING))
        self.job.busy_changed.connect(self._follow_job)
        self.job.stopped.connect(lambda: self._say("Stopped.", Work.STOPPED))
        sheet.editing_changed.connect(self._refresh)
        sheet.pointing.changed.connect(self._describe)
        # Later, as the sheet may be moving inside the layout that the footer would change.
        sheet.navigation.moved.connect(self._describe, Qt.ConnectionType.QueuedConnection)
        sheet.hinted.connect(self.hinted)
        session.panes.changed.connect(self._follow_panes)
        session.replacing.connect(self._start_afresh)
        session.document.changed.connect(self._refresh)
        session.player.step_changed.connect(self._refresh)
        session.question_changed.connect(self._describe)
        session.preferences.changed.connect(self._restyle)

    def _follow_panes(self) -> None:
        """Beside the classes, show the normal form."""
        beside = "classes" in self.session.panes.views
        if beside and self._own_order is None:
            self._own_order, self.order = self.order, Order.CLASSES
        elif not beside and self._own_order is not None:
            self.order = self._own_order if self.order is Order.CLASSES else self.order
            self._own_order = None
        self._refresh()

    def _offered(self) -> dict[str, str]:
        outcome = self.session.results.outcome
        if outcome is None:
            return {subjects.A: "A, the matrix"}
        own = self._boards_of(outcome).subjects.offered(list(outcome.vectors))
        lines = (line for line in self.session.document.shown.worksheet if _says_something(line))
        return own | {
            line: " ".join(line.split()) for line in islice(lines, _MOST_LINES) if line not in own
        }

    def _boards_of(self, outcome: SolveOutcome) -> Boards:
        if self._boards is None or self._outcome is not outcome:
            self._outcome, self._boards = outcome, Boards(outcome.solution, outcome.space)
        return self._boards

    def _refresh(self) -> None:
        """Bring the board up to date with the document, its answer, the step and the choices."""
        session = self.session
        if self.isVisible() and session.pacing.puts_off(self, self._refresh):
            return
        graph, outcome, step = session.document.graph, session.results.outcome, session.player.step
        key = subjects.A if self.sheet.editing else self.chosen or key_for(step)
        lines = () if subjects.is_of_arcs(key) else session.document.shown.worksheet
        basis = (
            graph,
            outcome,
            step,
            key,
            self.order,
            session.results.problem,
            lines,
            self.sheet.editing,
        )
        if not self.isVisible() or _same(basis, self._shown):
            return
        self._shown = basis
        self.job.cancel()
        self.header.show_choice(self.chosen, self.order)
        if outcome is None or not outcome.space.graph.same_matrix(graph):
            if not graph.node_count and lines:
                self.sheet.go_stale()
                self.job.start(
                    partial(_board_of, key, graph, lines), self._show, self._refuse, _PATIENCE
                )
            elif subjects.is_of_arcs(key) or not graph.node_count:
                step = step if session.results.deadlock else PLAIN
                self._show(Board(plain_subject(graph), step, self._last_ordering()))
            else:
                self.sheet.go_stale()
                self._say(session.results.problem or "Solving…")
            return
        boards, component = self._boards_of(outcome), min(outcome.vectors)
        make = partial(boards.board, key, self.order, step, component, lines)
        if subjects.is_of_arcs(key) and graph.node_count + graph.arc_count <= _AT_ONCE:
            try:
                self._show(make())
            except SunflowerError as error:
                self._refuse(error)
            return
        shown = self.sheet.board.entries.graph
        if key == subjects.A and (self.sheet.editing or not (shown and shown.same_matrix(graph))):
            self._show(Board(plain_subject(graph), PLAIN, self._last_ordering()))
        elif not (shown and shown.same_matrix(graph)):
            self.sheet.go_stale()
        self.job.start(make, self._show, self._refuse, _PATIENCE)

    def _last_ordering(self) -> Ordering | None:
        """Return the order on show, if the nodes are still the same."""
        board = self.sheet.board
        serials = board.entries.graph and board.entries.graph.node_serials
        return board.by if serials is self.session.document.graph.node_serials else None

    def _show(self, board: Board) -> None:
        self._delay.stop()
        self.notice.hide()
        if self.sheet.editing:  # no row may move under the typing
            board = replace(board, by=self._last_ordering())
        self.sheet.show_board(board)
        self.header.show_title(board.subject.title)
        self.footer.show_powers(board.subject, self.session.preferences.theme)
        self._describe()
        self._paths.follow_board()
        if board.filled:
            self.sheet.reveal(
                *board.places_of_arc(board.step.traced[board.filled[0].turn]) or (0, 0)
            )
        if not all(board.shape):
            self._say(_EMPTY)

    def _refuse(self, error: SunflowerError) -> None:
        self.sheet.go_stale()
        self._say(str(error))

    def _say(self, text: str, work: Work = Work.NONE) -> None:
        self._delay.stop()
        self.notice.say(text, work)
        self.notice.show()
        self.footer.say("")
        if self.chosen:
            self.header.show_title(self._offered().get(self.chosen, self.chosen).split(",")[0])

    def _follow_job(self, outlasting: bool) -> None:
        if outlasting and self.sheet.stale:
            self._say("Working…")
        if outlasting and not self.sheet.editing:
            self._delay.start()

    def _describe(self) -> None:
        if self.notice.isHidden():
            self.footer.describe(self.sheet)

    def _raise_to(self, exponent: int) -> None:
        if power := power_in(self.chosen):
            self.choose(power_key(exponent, power[1]))

    def _restyle(self) -> None:
        self.sheet.restyle()
        self._start_again()

    def _start_again(self) -> None:
        self._shown = None
        self._refresh()

    def _start_afresh(self) -> None:
        """Another graph may have no such sunflower, and its nodes should not glide in."""
        if self.chosen.startswith(subjects.SUNFLOWER):
            self.chosen = subjects.SUNFLOWER
        self.sheet.rewind()


def _board_of(line: str, graph: Graph, worksheet: Sequence[str]) -> Board:
    """Work out a line of a worksheet that has no graph to go with it."""
    from sunflower_figures.matrices.results import line_subject

    return Board(line_subject(line, graph, worksheet), PLAIN)


def _says_something(line: str) -> bool:
    return bool(line.partition("#")[0].strip())


def _same(now: tuple[object, ...], before: object) -> bool:
    """Compare by identity all but text, as a step's marks may be too many to compare."""
    return isinstance(before, tuple) and all(
        a is b or (isinstance(a, str) and a == b) for a, b in zip(now, before, strict=True)
    )
