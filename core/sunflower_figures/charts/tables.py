"""The numbers behind a chart, for a spreadsheet."""

from sunflower_core.answers.answer import Answer
from sunflower_core.notation.tables import delimited_text


def table_text(answer: Answer, delimiter: str = ",") -> str:
    return delimited_text(answer.spreadsheet_rows(), delimiter)


def table_file(answer: Answer) -> bytes:
    """Encode the table, with the mark without which Excel misreads letters beyond ASCII."""
    text = table_text(answer)
    return text.encode("ascii" if text.isascii() else "utf-8-sig")
