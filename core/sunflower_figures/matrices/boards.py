"""From a choice of matrix and order to its board, and to its figure."""

from sunflower_core.errors import InputError
from sunflower_core.solver.eigenspace import Eigenspace
from sunflower_core.solver.solution import Solution
from sunflower_core.trace.overview import result_step
from sunflower_core.trace.steps import Step
from sunflower_figures.drawing.looks import PLAIN
from sunflower_figures.matrices.board import Board, Order, Ordering, ordering
from sunflower_figures.matrices.figure import matrix_block
from sunflower_figures.matrices.subjects import A, Subjects, key_for, plain_subject
from sunflower_figures.request import FigureRequest, ViewFigure


class Boards:
    """Makes the boards of one eigenvalue of a solved graph, and keeps what is costly."""

    def __init__(self, solution: Solution, space: Eigenspace) -> None:
        self.subjects = Subjects(solution, space)
        self._orderings: dict[Order, Ordering | None] = {}

    def board(self, key: str, order: Order, step: Step, component: int = 0) -> Board:
        """Return a board ready to paint. `component` picks the sunflower if the step does not."""
        subjects = self.subjects
        if order not in self._orderings:
            self._orderings[order] = ordering(order, subjects.solution, subjects.space)
        subject = subjects.named(key, step, component)
        if subject is None:
            raise InputError(f"Unknown matrix {key!r}.")
        return Board(subject, step, self._orderings[order], subjects.space).prepared()


def matrix_figure(request: FigureRequest) -> ViewFigure:
    """Draw the matrix that a request names, or else the one that its step speaks of."""
    board = requested_board(request)
    block, notes = matrix_block(board, request.theme, request.measure)
    return ViewFigure(block, board.subject.title, [board.subject.meaning], notes)


def requested_board(request: FigureRequest) -> Board:
    step, order = request.step, Order(request.option("order") or Order.GIVEN)
    key = request.option("of") or (A if step is None else key_for(step))
    if request.solved is None and key == A and order is Order.GIVEN:
        return Board(plain_subject(request.graph), step or PLAIN)
    step = step or result_step(request.space)
    return Boards(request.solution, request.space).board(key, order, step, request.component or 0)
