"""The cells of a list of tasks. A reader keeps them, as a project needs more than its arcs."""

from typing import NamedTuple

NO_TASK = frozenset(("", "-", "--", "–", "—", "none", "n/a", "na", "nan", "nil", "null"))


class TaskTable(NamedTuple):
    """Each of the `rows` is its place in the file, in words, and its cells. Numbers are columns."""

    header: list[str]  # empty if there is none
    rows: list[tuple[str, list[str]]]
    durations: list[int]  # those that could hold them
    links: list[int]  # those that list predecessors; or with none of them, successors
    tokens: str | None  # the title that was asked for
