"""The numbers behind a chart, for a spreadsheet."""

from sunflower_core.answers.ranking import Ranking
from sunflower_core.answers.schedule_text import time_rows
from sunflower_core.answers.scheduling import USUAL_ROUNDS, Schedule
from sunflower_core.notation.tables import delimited_text
from sunflower_figures.source import ShownAnswer


def table_text(shown: ShownAnswer, delimiter: str = ",") -> str:
    answer = shown.answer
    if isinstance(answer, Schedule):
        rounds = USUAL_ROUNDS if shown.rounds is None else shown.rounds
        rows = time_rows(answer, rounds, answer.scale.plain)
    else:
        rows = answer.table() if isinstance(answer, Ranking) else answer.table(shown.amount)
    return delimited_text(rows, delimiter)


def table_file(shown: ShownAnswer) -> bytes:
    """Without the mark in front, Excel would misread any letter beyond ASCII."""
    text = table_text(shown)
    return text.encode("ascii" if text.isascii() else "utf-8-sig")
