"""Gathers from a window's state what a view's figure is drawn from."""

from sunflower_figures.catalogue import view_named
from sunflower_figures.request import FigureRequest, Solved
from sunflower_gui.state.session import Session


def figure_request(session: Session, view: str) -> FigureRequest:
    """Ask for a view of the graph and the step on show, with no options and in light colours."""
    record, outcome, step = view_named(view), session.results.outcome, session.player.step
    return FigureRequest(
        view,
        session.document.title,
        session.document.shown,
        solved=Solved(outcome.solution, outcome.space, outcome.trace) if outcome else None,
        problem=session.results.problem or "Solving…",
        step=step if record.follows_steps else None,
        component=step.component if record.per_component and not record.follows_steps else None,
    )
