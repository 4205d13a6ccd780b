"""A table of text, whose first row is its heading: for a terminal, a spreadsheet or a notebook."""

import csv
import io
import re
from collections.abc import Iterable, Sequence

from sunflower_core.bidi import isolated, without_isolates
from sunflower_core.notation.latex_text import one_line

Cells = Sequence[Sequence[str]]

MOST_HTML_ROWS = 30
_LONGEST_HTML_TEXT = 400
_MOST_HTML_NOTES = 8
_FORMULA_STARTS = ("=", "+", "-", "@", "'", "＝", "＋", "－", "＠")
_NEGATIVE = re.compile(r"-[0-9][0-9.:]*(e[-+]?[0-9]+)?%?")


def aligned_lines(rows: Cells, sides: str) -> list[str]:
    """`sides` has `<` or `>` for each column."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return [
        "  ".join(
            f"{cell:{side}{width}}".replace(cell, isolated(cell), 1)
            for cell, side, width in zip(row, sides, widths, strict=False)
        ).rstrip()
        for row in rows
    ]


def never_a_formula(text: str) -> str:
    """Text that a spreadsheet shows, and does not run."""
    text = one_line(without_isolates(text))
    return f"'{text}" if text.startswith(_FORMULA_STARTS) else text


def delimited_text(rows: Iterable[Sequence[str]], delimiter: str = ",") -> str:
    """CSV, or with a tab what a spreadsheet takes from the clipboard."""
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter, lineterminator="\n").writerows(
        [cell if _NEGATIVE.fullmatch(cell) else never_a_formula(cell) for cell in row]
        for row in rows
    )
    return text.getvalue()


def html_summary(
    lines: Sequence[str], rows: Cells, count: int, notes: Sequence[str], doubts: Sequence[str] = ()
) -> str:
    """Set a result for a notebook: its doubts, its lines with the first in bold, the first rows of
    a table that has `count`, and the first notes."""
    heading, *body = rows[: MOST_HTML_ROWS + 1]
    first, *others = map(_html_text, lines)
    parts = [f"<p><mark>Doubt:</mark> {_html_text(doubt)}</p>" for doubt in doubts]
    parts += [f"<p><b>{first}</b></p>", *(f"<p>{line}</p>" for line in others)]
    parts += ["<table>", _html_row("th", heading), *(_html_row("td", row) for row in body)]
    parts.append("</table>")
    if count > len(body):
        parts.append(f"<p>… and {count - len(body):,} more rows</p>")
    parts += [f"<p><small>{_html_text(note)}</small></p>" for note in notes[:_MOST_HTML_NOTES]]
    # Without these classes, a notebook takes names between two dollar signs for LaTeX.
    return f'<div class="tex2jax_ignore mathjax_ignore">{"".join(parts)}</div>'


def _html_row(tag: str, cells: Sequence[str]) -> str:
    return f"<tr>{''.join(f'<{tag}>{_html_text(cell)}</{tag}>' for cell in cells)}</tr>"


def _html_text(text: str) -> str:
    from html import escape  # its table of entities is slow to import

    return escape(text[:_LONGEST_HTML_TEXT] + "…" * (len(text) > _LONGEST_HTML_TEXT))
