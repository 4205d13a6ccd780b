"""From a choice of matrix and order to its board, and to its figure."""

from collections.abc import Sequence

from sunflower_core.solver.eigenspace import Eigenspace
from sunflower_core.solver.solution import Solution
from sunflower_core.trace.overview import result_step
from sunflower_core.trace.steps import Step
from sunflower_figures.drawing.looks import PLAIN
from sunflower_figures.matrices.board import Board, Order, Ordering, ordering
from sunflower_figures.matrices.figure import matrix_block
from sunflower_figures.matrices.subjects import (
    SUNFLOWER,
    A,
    Subject,
    Subjects,
    key_for,
    plain_subject,
)
from sunflower_figures.request import FigureRequest, ViewFigure


class Boards:
    """Makes the boards of one eigenvalue of a solved graph, and keeps what is costly."""

    def __init__(self, solution: Solution, space: Eigenspace) -> None:
        self.subjects = Subjects(solution, space)
        self._orderings: dict[Order, Ordering | None] = {}
        self._last: tuple[str, Sequence[str], Subject] | None = None

    def board(
        self, key: str, order: Order, step: Step, component: int = 0, worksheet: Sequence[str] = ()
    ) -> Board:
        """Return a board ready to paint. `component` picks the sunflower if the step does not."""
        subjects = self.subjects
        if order not in self._orderings:
            self._orderings[order] = ordering(order, subjects.solution, subjects.space)
        subject = subjects.named(key, step, component) or self._line(key, worksheet)
        return Board(subject, step, self._orderings[order], subjects.space).prepared()

    def _line(self, line: str, worksheet: Sequence[str]) -> Subject:
        if self._last is None or self._last[:2] != (line, worksheet):
            from sunflower_figures.matrices.results import line_subject  # it is slow to import

            self._last = line, worksheet, line_subject(line, self.subjects.space.graph, worksheet)
        return self._last[2]


def matrix_figure(request: FigureRequest) -> ViewFigure:
    """Draw the matrix that a request names, or else the one that its step speaks of."""
    board = _requested(request)
    block, notes = matrix_block(board, request.theme, request.measure, request.most_shapes)
    return ViewFigure(block, board.subject.title, [board.subject.meaning], notes)


def _requested(request: FigureRequest) -> Board:
    step, order = request.step, Order(request.option("order") or Order.GIVEN)
    if request.result is not None:
        return _of_result(request, order)
    usual = key_for(step) if step else A if request.component is None else SUNFLOWER
    key = (request.option("of") or usual).strip()
    if request.solved is None and key == A and order is Order.GIVEN:
        return Board(plain_subject(request.graph), step or PLAIN)
    boards, step = Boards(request.solution, request.space), step or result_step(request.space)
    return boards.board(key, order, step, request.component or 0, request.document.worksheet)


def _of_result(request: FigureRequest, order: Order) -> Board:
    """Make the board of a `Matrix` that was given to `draw`."""
    from sunflower_core import Matrix, solve
    from sunflower_figures.matrices.results import matrix_subject

    matrix = request.result_of(Matrix)
    if order is Order.GIVEN and request.option("of") is None:
        return Board(matrix_subject(matrix, "Matrix"))
    solution = solve(matrix)
    key, step = request.option("of") or A, result_step(solution.principal)
    return Boards(solution, solution.principal).board(key, order, step)
