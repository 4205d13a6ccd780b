"""Quotes of currency pairs, such as `EUR/USD,1.0834`. Each is an arc and its way back."""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace

import numpy as np

from sunflower_core.errors import InputError
from sunflower_core.formats.mirroring import mirrored, with_reversed
from sunflower_core.formats.options import Parsed, ReadOptions
from sunflower_core.formats.tables.arc_list import read_arc_list
from sunflower_core.formats.tables.cell_kinds import is_name, is_text, numbers_in
from sunflower_core.formats.tables.comparisons import compares
from sunflower_core.formats.tables.headings import end_columns, title_words
from sunflower_core.formats.tables.table import CellTable, Row, TableLayout, column_of, trimmed
from sunflower_core.formats.token_column import NONE
from sunflower_core.formats.units import CURRENCY_CODES, split_pair

_TWO_RATES = re.compile(r"\d+[.,]\d+ ?/ ?[\d.,]+")
_WIDEST = 40


def pairs_layout(rows: list[Row], table: CellTable) -> TableLayout | None:
    """`ends` holds the column of the pairs twice, or the columns of the base and the quote."""
    (line, first), body = rows[0], [cells for _, cells in rows[1:]]
    if len(first) > _WIDEST:
        return None
    headed = not numbers_in(first) and sum(map(_is_currency_pair, first)) != 1
    if headed and body and all(len(cells) == len(first) + 1 for cells in body):
        first = ["", *first]
    header = (line, first) if headed else None
    if ends := end_columns(first):
        both_ways = _titled(first, "bid") is not None and _titled(first, "ask", "offer") is not None
        if not both_ways and "base" not in title_words(first[ends[0]]):
            return None
        return TableLayout("pairs", line + 1, 0, header, supported=True, ends=ends)
    data = body if headed else [first, *body]
    columns = [column for column in range(len(first)) if _holds_pairs(column_of(data, column))]
    # Pairs at both ends of an arc, or along both edges of a matrix, are nodes.
    if len(columns) != 1 or (headed and any(map(_is_currency_pair, first))):
        return None
    width = max(len(trimmed(cells)) for cells in data)
    if not headed and (len(data) == width - 1 > 2 or not any(map(numbers_in, data))):
        return None
    others = (column_of(data, column) for column in range(len(first)) if column != columns[0])
    pairs = set(column_of(data, columns[0]))
    if any(pairs.intersection(cells) or any(map(_is_currency_pair, cells)) for cells in others):
        return None
    # With no header, the pairs may be compared with one another, or be the ends of arcs.
    if not headed and width == 3:
        if len(data) == 2 and compares([cells[1:] for cells in data]):
            return None
        if all(re.fullmatch(r"\w+/\w+", cell) and is_name(cell) for cell in first[:2]):
            return None
    return TableLayout("pairs", line + headed, 0, header, supported=True, ends=(columns[0],) * 2)


def _is_currency_pair(cell: str) -> bool:
    return CURRENCY_CODES.issuperset(split_pair(cell) or ("",))


def _holds_pairs(cells: list[str]) -> bool:
    """Routes such as LHR/JFK look the same, so most must have a currency that is known."""
    pairs = [pair for cell in cells if (pair := split_pair(cell))]
    known = sum(bool(CURRENCY_CODES.intersection(pair)) for pair in pairs)
    return 2 * known > len(cells) and any(map(_is_currency_pair, cells))


def _titled(header: list[str], *words: str) -> int | None:
    plain = {"price", "rate", "px", "best"}
    return next(
        (i for i, t in enumerate(header) if {*title_words(t)} - plain in [{w} for w in words]), None
    )


def read_pairs(
    data: Callable[[CellTable], Iterable[Row]],
    head: list[Row],
    table: CellTable,
    layout: TableLayout,
    select: str | None,
) -> Parsed:
    sample = [cells[layout.margin :] for line, cells in head if line >= layout.first_line]
    header = layout.header[1] if layout.header else _supposed_header(sample, table)
    bid, ask = _titled(header, "bid"), _titled(header, "ask", "offer")

    def quotes(table: CellTable, select: str | None, other: int | None) -> Parsed:
        # The two currencies go in columns of their own, so that the others keep their places.
        titles = ["" if i == other or i in (layout.ends or ()) else t for i, t in enumerate(header)]
        ends = len(titles), len(titles) + 1
        arcs = replace(layout, kind="arcs", header=(0, [*titles, "base", "quote"]), ends=ends)
        seen = list(_split_rows(head, table, layout, len(titles), other))
        rows = _split_rows(data(table), table, layout, len(titles), other)
        return read_arc_list(rows, seen, table, arcs, ReadOptions(select=select, tokens=NONE))

    if bid is None or ask is None or select is not None:
        parsed = quotes(table, select, None)
        if not parsed.selected:
            raise InputError("there are currency pairs, but no column of rates")
        entries = mirrored(parsed.entries, reciprocal=True)
        note = (
            "Each pair is an arc from base to quote, and its reciprocal back unless that is quoted."
        )
    else:
        asks = quotes(table.fork(), header[ask], bid).entries
        parsed = replace(quotes(table, header[bid], ask), choices=(), selected=None)
        entries = with_reversed(parsed.entries, asks, np.arange(len(asks.values)), reciprocal=True)
        note = "Each pair is two arcs: the bid from base to quote, and 1/ask back."
    pairs = {*zip(parsed.entries.sources.tolist(), parsed.entries.targets.tolist(), strict=True)}
    notes = [note, *entries.notes]
    if repeated := len(pairs) < len(parsed.entries.values):
        notes.append("A pair is quoted more than once; quotes of different times seem to gain.")
    entries = replace(entries, notes=tuple(notes))
    return replace(
        parsed, entries=entries, guessed=parsed.guessed or repeated, unit="", ratios=True
    )


def _supposed_header(sample: list[list[str]], table: CellTable) -> list[str]:
    header = [""] * max(len(trimmed(cells)) for cells in sample)
    rates = [i for i in range(len(header)) if not all(map(is_text, column_of(sample, i)))]
    if len(rates) == 2 and all(_is_spread(cells[rates[0] : rates[1] + 1]) for cells in sample):
        header[rates[0]], header[rates[1]] = "bid", "ask"
        table.guess("The two numbers of each pair are read as its bid and its ask.")
    return header


def _is_spread(cells: list[str]) -> bool:
    try:
        bid, ask = (float(cell.replace(",", ".")) for cell in cells)
    except ValueError:
        return False
    return bid <= ask < 1.2 * bid


def _split_rows(
    rows: Iterable[Row], table: CellTable, layout: TableLayout, width: int, dropped: int | None
) -> Iterator[Row]:
    margin = layout.margin
    base, quote = (margin + end for end in layout.ends or (0, 0))
    for line, cells in rows:
        if line < layout.first_line or not any(cells):
            continue
        if any(cells[margin + width :]):
            raise InputError(f"{table.place(line, None)}: the table is ragged: this row is longer")
        cells = [*cells, *[""] * (margin + width)][: margin + width]
        pair = split_pair(cells[base]) if base == quote else (cells[base], cells[quote])
        if pair is None:
            cause = f"“{cells[base][:40]}” is not a currency pair, such as EUR/USD"
            raise InputError(f"{table.place(line, base)}: {cause}")
        if quoted := next(filter(_TWO_RATES.fullmatch, cells), None):
            cause = f"“{quoted[:40]}” may be a bid and an ask; give each in full, in its own column"
            raise InputError(f"{table.place(line, cells.index(quoted))}: {cause}")
        for column in base, quote, base if dropped is None else margin + dropped:
            cells[column] = ""
        yield line, [*cells, *pair]
