"""Cancelling long work and hearing of its progress, without threading arguments through it."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar


class Cancelled(BaseException):
    """Raised inside supervised work. Like KeyboardInterrupt, it passes `except Exception`."""


_Supervisor = tuple[
    Callable[[], bool], Callable[[float], None] | None, Callable[[str], None] | None
]
_supervisor: ContextVar[_Supervisor | None] = ContextVar("supervisor", default=None)


@contextmanager
def supervised(
    is_cancelled: Callable[[], bool],
    on_progress: Callable[[float], None] | None = None,
    on_remark: Callable[[str], None] | None = None,
) -> Iterator[None]:
    """Make every `checkpoint` and `remark` in this block, on this thread, use the callbacks."""
    token = _supervisor.set((is_cancelled, on_progress, on_remark))
    try:
        yield
    finally:
        _supervisor.reset(token)


def checkpoint(done: float | None = None) -> None:
    """Stop here if the work was cancelled. `done` is the finished share, from 0 to 1."""
    supervisor = _supervisor.get()
    if supervisor is None:
        return
    is_cancelled, on_progress, _ = supervisor
    if is_cancelled():
        raise Cancelled
    if done is not None and on_progress is not None:
        on_progress(done)


def remark(text: str) -> None:
    """Tell whoever waits why the work takes longer than usual. It may be told more than once."""
    _, _, on_remark = _supervisor.get() or (None, None, None)
    if on_remark is not None:
        on_remark(text)
