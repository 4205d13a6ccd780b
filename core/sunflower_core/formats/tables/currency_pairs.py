"""Quotes of currency pairs, such as `EUR/USD,1.0834`. Each is an arc and its way back."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace

import numpy as np

from sunflower_core.errors import Doubt, InputError, Remedy
from sunflower_core.formats.mirroring import mirrored, with_reversed
from sunflower_core.formats.options import Parsed, ReadOptions
from sunflower_core.formats.tables.arc_list import read_arc_list
from sunflower_core.formats.tables.cell_kinds import is_moment, is_name, is_text, numbers_in
from sunflower_core.formats.tables.comparisons import compares
from sunflower_core.formats.tables.headings import end_columns, title_words
from sunflower_core.formats.tables.table import CellTable, Row, TableLayout, column_of, trimmed
from sunflower_core.formats.token_column import NONE
from sunflower_core.formats.units import CURRENCY_CODES, pair_cuts, split_pair
from sunflower_core.model.entries import Entries
from sunflower_core.model.weights import is_numeric
from sunflower_core.plurals import counted

_TWO_RATES = re.compile(r"\d+[.,]\d+ ?/ ?[\d.,]+")
_WIDEST = 40
_PER = frozenset(("nominal", "unit", "units", "per", "scale", "multiplier", "quant", "einheit"))
_AMOUNTS = "amount", "quantity", "qty", "factor"
_ONE_BASE = (
    "All the rates are against one base currency, so only cross rates could show an arbitrage"
)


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
        quoted = _quotes_currencies(first, body, ends[0])
        return (
            TableLayout("pairs", line + 1, 0, header, supported=True, ends=ends) if quoted else None
        )
    data = body if headed else [first, *body]
    column = _column_of_pairs(data, len(first))
    # Pairs along both edges of a matrix are nodes.
    if column is None or (any(map(_is_currency_pair, first)) if headed else _are_nodes(data)):
        return None
    return TableLayout("pairs", line + headed, 0, header, supported=True, ends=(column, column))


def _quotes_currencies(header: list[str], body: list[list[str]], source: int) -> bool:
    both_ways = None not in (_titled(header, "bid"), _titled(header, "ask", "offer"))
    per = _per_column(header, body) is not None and CURRENCY_CODES & {*column_of(body, source)}
    return bool(both_ways or per or "base" in title_words(header[source]))


def _column_of_pairs(data: list[list[str]], width: int) -> int | None:
    """Find the only column with pairs in it. Pairs at both ends of an arc are nodes."""
    columns = [column_of(data, column) for column in range(width)]
    found = next((column for column, cells in enumerate(columns) if _holds_pairs(cells)), None)
    if found is None:
        return None
    others = {cell for column, cells in enumerate(columns) if column != found for cell in cells}
    return None if others & {*columns[found]} or any(map(_is_currency_pair, others)) else found


def _are_nodes(data: list[list[str]]) -> bool:
    """With no header, pairs may be compared with one another, or be the ends of arcs."""
    width = max(len(trimmed(cells)) for cells in data)
    if len(data) == width - 1 > 2 or not any(map(numbers_in, data)):
        return True
    ends = all(re.fullmatch(r"\w+/\w+", cell) and is_name(cell) for cell in data[0][:2])
    return width == 3 and (ends or (len(data) == 2 and compares([cells[1:] for cells in data])))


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


def _per_column(header: list[str], sample: list[list[str]]) -> int | None:
    """Find a column that says for how many units each rate is: 1, 100 or the like."""
    for column, title in enumerate(header):
        cells = column_of(sample, column)
        titled = _PER & {*title_words(title)} or ("1" in cells and title.lower() in _AMOUNTS)
        if titled and cells and all(re.fullmatch(r"10*(?:\.0+)?", cell) for cell in cells):
            return column
    return None


def refuse_one_base(head: list[Row]) -> None:
    """Refuse a list of currencies with one rate each, or a row of rates for each day."""
    rows = [cells[:_WIDEST] for _, cells in head]
    codes = [[cell for cell in cells if cell in CURRENCY_CODES] for cells in rows]
    singles = [each[0] for each in codes if len(each) == 1]
    listed = len({*singles}) == len(singles) > len(rows) / 2 and max(map(len, codes)) == 1
    across = (
        len(rows) > 1
        and len(codes[0]) > 2
        and all(is_moment(r[0]) or (not any(map(is_name, r[1:])) and " " in r[0]) for r in rows[1:])
    )
    if (listed and len(singles) > 1 and max(map(numbers_in, rows)) < len(singles)) or across:
        raise InputError(f"{_ONE_BASE[0].lower()}{_ONE_BASE[1:]}")


def read_pairs(
    data: Callable[[CellTable], Iterable[Row]],
    head: list[Row],
    table: CellTable,
    layout: TableLayout,
    options: ReadOptions,
) -> Parsed:
    sample = [cells[layout.margin :] for line, cells in head if line >= layout.first_line]
    header = layout.header[1] if layout.header else _supposed_header(sample, table)
    bid, ask = _titled(header, "bid"), _titled(header, "ask", "offer")
    rows = _Quotes(data, table, layout, len(header), _per_column(header, sample))

    def quotes(table: CellTable, select: str | None, other: int | None) -> Parsed:
        # The two currencies go in columns of their own, so that the others keep their places.
        hidden = other, rows.per, *(layout.ends or ())
        titles = ["" if i in hidden else title for i, title in enumerate(header)]
        ends = len(titles), len(titles) + 1
        arcs = replace(layout, kind="arcs", header=(0, [*titles, "base", "quote"]), ends=ends)
        asked = ReadOptions(select=select, tokens=NONE, columns=options.columns)
        seen = list(rows.split(head, other))
        return _traded(read_arc_list(rows.split(data(table), other), seen, table, arcs, asked))

    if bid is None or ask is None or options.select is not None or "weight" in options.columns:
        parsed = quotes(table, options.select, None)
        if not parsed.selected:
            raise InputError("there are currency pairs, but no column of rates")
        entries = mirrored(parsed.entries, reciprocal=True)
        notes = [
            "Each pair is an arc from base to quote, and its reciprocal back unless that is quoted."
        ]
    else:
        asks = quotes(table.fork(), header[ask], bid).entries
        parsed = replace(quotes(table, header[bid], ask), choices=(), selected=None)
        entries = with_reversed(parsed.entries, asks, np.arange(len(asks.values)), reciprocal=True)
        notes = ["Each pair is two arcs: the bid from base to quote, and 1/ask back."]
    if rows.per is not None:
        notes.append(f"Each rate was divided by its “{header[rows.per]}”.")
    notes += [*entries.notes, *_about_the_market(parsed.entries)]
    return replace(parsed, entries=replace(entries, notes=tuple(notes)), unit="", ratios=True)


def _traded(parsed: Parsed) -> Parsed:
    """Leave out the quotes of 0, which exchanges give for idle markets."""
    entries, kept = parsed.entries, np.flatnonzero(parsed.entries.values != 0)
    if len(kept) == len(entries.values):
        return parsed
    idle = (
        f"A quote of 0 is no market: {counted(len(entries.values) - len(kept), 'pair')} left out."
    )
    exact, place = None if entries.exact is None else entries.exact[kept], entries.place
    arcs = entries.sources[kept], entries.targets[kept], entries.values[kept], exact
    notes = (*entries.notes, idle)
    traded = Entries(entries.names, *arcs, notes, place and (lambda i: place(int(kept[i]))))
    return replace(parsed, entries=traded)


def _about_the_market(quoted: Entries) -> Iterator[str]:
    pairs = {*zip(quoted.sources.tolist(), quoted.targets.tolist(), strict=True)}
    if len(pairs) < len(quoted.values):
        start = "A pair is quoted more than once, and quotes of different times seem to gain. "
        yield Doubt(start, "Keep those of one time or market with ", Remedy("where"), ".")
    elif len(pairs) > 1 and any(len({*ends}) == 1 for ends in zip(*pairs, strict=True)):
        yield f"{_ONE_BASE}."


def _supposed_header(sample: list[list[str]], table: CellTable) -> list[str]:
    header = [""] * max(len(trimmed(cells)) for cells in sample)
    rates = [i for i in range(len(header)) if not all(map(is_text, column_of(sample, i)))]
    if len(rates) == 2 and all(_is_spread(cells[rates[0] : rates[1] + 1]) for cells in sample):
        header[rates[0]], header[rates[1]] = "bid", "ask"
        table.notes.append("The two numbers of each pair are read as its bid and its ask.")
    return header


def _is_spread(cells: list[str]) -> bool:
    try:
        bid, ask = (float(cell.replace(",", ".")) for cell in cells)
    except ValueError:
        return False
    return bid <= ask < 1.2 * bid


class _Quotes:
    """Rewrites the rows of quotes as arcs. `per` is the column of the units that a rate is for."""

    def __init__(
        self,
        data: Callable[[CellTable], Iterable[Row]],
        table: CellTable,
        layout: TableLayout,
        width: int,
        per: int | None,
    ) -> None:
        self._place, self._layout, self._width, self.per = table.place, layout, width, per
        self._base, self._quote = (layout.margin + end for end in layout.ends or (0, 0))
        symbols = {*column_of((cells for _, cells in data(table.fork())), self._base)}
        # Where SHIBUSD could be SHI/BUSD, the other symbols show which currencies there are.
        self._seen = Counter(code for each in symbols for cut in pair_cuts(each) for code in cut)

    def split(self, rows: Iterable[Row], dropped: int | None) -> Iterator[Row]:
        margin, base, quote = self._layout.margin, self._base, self._quote
        width = margin + self._width
        hidden = {base, quote, *(margin + c for c in (dropped, self.per) if c is not None)}
        for line, cells in rows:
            if line < self._layout.first_line or not any(cells):
                continue
            if any(cells[width:]):
                raise InputError(
                    f"{self._place(line, None)}: the table is ragged: this row is longer"
                )
            cells = [*cells, *[""] * width][:width]
            pair = self._pair(cells[base], line) if base == quote else (cells[base], cells[quote])
            if not all(pair):
                raise InputError(
                    f"{self._place(line, None)}: the quote lacks one of its currencies"
                )
            if quoted := next(filter(_TWO_RATES.fullmatch, cells), None):
                cause = (
                    f"“{quoted[:40]}” may be a bid and an ask; give each in full, in its own column"
                )
                raise InputError(f"{self._place(line, cells.index(quoted))}: {cause}")
            if self.per is not None and (units := cells[margin + self.per]) not in ("", "1"):
                cells = [f"{c}/{units}" if c[-1:].isdigit() and is_numeric(c) else c for c in cells]
            yield line, [*("" if i in hidden else cell for i, cell in enumerate(cells)), *pair]

    def _pair(self, symbol: str, line: int) -> tuple[str, str]:
        if cuts := pair_cuts(symbol):
            return max(cuts, key=lambda cut: self._seen[cut[0]] + self._seen[cut[1]])
        cause = f"“{symbol[:40]}” is not a currency pair, such as EUR/USD"
        raise InputError(f"{self._place(line, self._base)}: {cause}")
