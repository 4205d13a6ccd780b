"""The doubts about what a reading of a table left out, or may have taken for names."""

import re
from collections.abc import Iterator
from itertools import takewhile

import numpy as np

from sunflower_core.errors import Doubt, Remedy, offers
from sunflower_core.formats.evidence import TIMES
from sunflower_core.formats.options import Parsed, ReadOptions, listing
from sunflower_core.formats.tables.arc_columns import IDENTIFIER, WORDS_ABOUT, spelt_title
from sunflower_core.formats.tables.cell_kinds import is_moment, is_name, may_be_weight, numbers_in
from sunflower_core.formats.tables.headings import (
    describes_an_end,
    names_weights,
    runs_backwards,
    whole_number,
)
from sunflower_core.formats.tables.table import (
    CELLS,
    COLUMNS,
    TRANSPOSE,
    Candidate,
    CellTable,
    Row,
    TableLayout,
    column_of,
)
from sunflower_core.formats.units import are_currencies

_PROSE = re.compile(r"(?:.* )?(?:note|comment|remark|description|desc|info|detail|colou?r|key)s?")
_COORDINATE = re.compile(r"(?:.* )?(?:lat|latitude|lon|lng|long|longitude|[xy])(?: \d)?")
_LABEL = re.compile(r"(?:.* )?(?:no|nr|number|year|date|timestamp|rank|platform|track|step|seq)")
_FLAGS = frozenset("yes no y n true false x ja nein oui non on off".split())  # noqa: SIM905
_OTHER_WAY = re.compile(
    r"both(?: ways| directions)?|(?:two|2)[- ]?way|bi-?directional|undirected|<-+>?|[↔←]|reversed?"
    r"|backwards?|closed|cancell?ed|inactive|disabled|suspended|blocked|planned|not (?:in )?\w+",
    re.IGNORECASE,
)
_SIDES = {"a", "b"}, {"l", "r"}, {"left", "right"}, {"first", "second"}, {"<", ">", "="}
_QUALIFIES = re.compile(
    r"(?:.* )?(?:status|state|relation|result|outcome|sign)|(?:quot|valid|expir).*"
)
_BOTH_WAYS = re.compile(r"(?:two|both|one) ?ways?|bidirectional|(?:un)?directed|symmetric")
_STUCK_NUMBER = re.compile(r"\d[.,/]\d|\D[:=] ?-?\d|^-?\d+[^\x00-\x7f]$")


def doubts_of(
    parsed: Parsed, chosen: Candidate, head: list[Row], options: ReadOptions
) -> Iterator[Doubt]:
    """Doubt a finished reading of the table that starts with the rows `head`."""
    layout, table = chosen.layout, chosen.table
    sample = [cells for line, cells in head if line >= layout.first_line]
    ends_chosen = {"from", "to"} & {*options.columns}
    if not (ends_chosen or options.transpose):
        yield from _backwards(layout, table)
    yield from _skipped_numbers(parsed, table)
    yield from _hours_with_a_point(parsed, table, sample)
    if "weight" in options.columns:
        return
    if parsed.unweighted and not ends_chosen:
        yield from _digits_in_names(parsed)
    yield from _numbers_left_out(parsed, table, sample)
    yield from _marks_left_out(table, sample, are_currencies(parsed.entries.names))
    if table.repeats and not any(offers(note, "where") for note in parsed.entries.notes):
        yield from _repeats_told_apart(table, sample)


def _backwards(layout: TableLayout, table: CellTable) -> Iterator[Doubt]:
    """Doubt the direction of the arcs, where a header or a matrix's corner has them reversed."""
    header = [""] * layout.margin + (layout.header[1] if layout.header else [])
    ends = {role: "".join(header[column : column + 1]) for column, role in table.roles.items()}
    titles = [ends.get("from", ""), ends.get("to", "")]
    if layout.kind == "matrix" and layout.row_names and layout.header:
        titles = re.split(r"[\\/|]", layout.header[1][0])
    if len(titles) == 2 and runs_backwards(*titles):
        start = f"Arcs were read from “{titles[0].strip()}” to “{titles[1].strip()}”. "
        yield Doubt(start, "If they run the other way, use ", TRANSPOSE, ".")


def _skipped_numbers(parsed: Parsed, table: CellTable) -> Iterator[Doubt]:
    if table.bounded or any(isinstance(note, Doubt) for note in table.notes):
        return
    for cells in table.skipped:
        filled = [cell for cell in cells if cell]
        numbers = sum(
            may_be_weight(cell) and not re.fullmatch(r"(19|20)\d\d", cell) for cell in filled[:200]
        )
        like_an_arc = (
            numbers and len(filled) == 3 and numbers_in(filled[2:]) and parsed.read_as == "arcs"
        )
        if numbers * 2 > len(filled) > 1 or like_an_arc or (parsed.unweighted and numbers > 1):
            start = f"The line “{' '.join(filled)[:40]}” was skipped, though it holds numbers. "
            yield Doubt(start, "Choose the table with ", CELLS, ".")
            return


def _hours_with_a_point(
    parsed: Parsed, table: CellTable, sample: list[list[str]]
) -> Iterator[Doubt]:
    timed = parsed.unit == "h" or (not parsed.unit and TIMES.search(parsed.caption))
    for column in (each for each, role in table.roles.items() if timed and role == "weight"):
        cells = column_of(sample, column)
        round_minutes = all(re.fullmatch(r"\d\d?\.[0-5][05]", cell) for cell in cells)
        if round_minutes and (odd := [c for c in cells if c[-2:] not in ("00", "25", "50")]):
            clock = odd[0].replace(".", ":")
            yield Doubt(f"“{odd[0]}” was read as a decimal. For hours and minutes, write {clock}.")


def _digits_in_names(parsed: Parsed) -> Iterator[Doubt]:
    names, entries = parsed.entries.names[:200], parsed.entries
    stuck = [i for i, name in enumerate(names) if _STUCK_NUMBER.search(name)]
    if any(map(is_name, names)):  # Then a number beside them is no name like the others.
        stuck += [i for i, name in enumerate(names) if whole_number(name) is not None]
    # What one arc enters and another leaves is a node, however it is spelt.
    passed = (np.isin(stuck, entries.sources) & np.isin(stuck, entries.targets)).any()
    if stuck and (not passed or len(names) > len(stuck) > 2 * (len(names) - len(stuck))):
        start = f"Every arc weighs 1, while “{names[stuck[0]][:40]}” was read as a name. "
        yield Doubt(start, "Give the weights a column, or choose the ends with ", COLUMNS, ".")


def _is_harmless(title: str) -> bool:
    """Tell whether a column only identifies, locates or describes its rows."""
    kinds = IDENTIFIER, WORDS_ABOUT, _PROSE, _COORDINATE, _LABEL
    return describes_an_end(title) or any(kind.fullmatch(spelt_title(title)) for kind in kinds)


def _numbers_left_out(parsed: Parsed, table: CellTable, sample: list[list[str]]) -> Iterator[Doubt]:
    titles = []
    for column, (title, excused, offered) in table.spare.items():
        cells = column_of(sample, column)
        numbers = sum(may_be_weight(cell) and cell not in ".-" for cell in cells)
        meant = parsed.unweighted and (numbers or names_weights(title))
        if (meant or 2 * numbers > len(cells)) and not (excused or offered or _is_harmless(title)):
            titles.append(title)
    if titles:
        weights = f"The weights are “{parsed.selected}”" if parsed.selected else None
        weights = weights or (
            "Every arc weighs 1" if parsed.unweighted else "The weights are column 3"
        )
        start = f"{weights}, and the numbers under {listing([f'“{t}”' for t in titles], 6)} were "
        yield Doubt(start, "left out. Say which columns count with ", COLUMNS, ".")


def _marks_left_out(table: CellTable, sample: list[list[str]], rates: bool) -> Iterator[Doubt]:
    """Doubt a column that says yes or no, which way an arc runs, or which of its ends matters.

    Exchange `rates` must also be of one day.
    """
    ends = {column for column, role in table.roles.items() if role in ("from", "to")}
    for column, (title, *_) in table.spare.items():
        rows, words = [row for row in sample if column < len(row)], spelt_title(title)
        values = {row[column].lower() for row in rows}
        sides = [
            {e for e in ends if row[e : e + 1] == [row[column]]} for row in rows if row[column]
        ]
        picks = all(sides) and set[int]().union(*sides) == ends
        picks |= any(values <= each for each in _SIDES)
        varies = values <= _FLAGS | {""} or picks or _QUALIFIES.fullmatch(words)
        marks = [*filter(_OTHER_WAY.fullmatch, values)] or _BOTH_WAYS.fullmatch(words)
        days = rates and len({value[:10] for value in values if is_moment(value)}) > 1
        if marks or days or (len(values) > 1 and varies and not _is_harmless(title)):
            held = listing([f"“{value}”" for value in sorted(values) if value], 3)
            start = f"“{title}” was left out, though {held} may change what a row means. Keep some "
            yield Doubt(start, "rows with ", Remedy("where"), ", or confirm with ", COLUMNS, ".")


def _repeats_told_apart(table: CellTable, sample: list[list[str]]) -> Iterator[Doubt]:
    wanted = {line for pair in table.repeats for line in pair}
    last = max(wanted)
    read = takewhile(lambda row: row[0] <= last, table.fork().rows())
    rows = {line: cells for line, cells in read if line in wanted}
    for column, (title, _, offered) in table.spare.items():
        cells, words = column_of(sample, column), spelt_title(title)
        serial = len(set(cells)) == len(cells) and (
            IDENTIFIER.fullmatch(words) or title == "column 1"
        )
        if serial or offered or _PROSE.fullmatch(words) or _COORDINATE.fullmatch(words):
            continue
        for pair in table.repeats:
            one, other = ("".join(rows[line][column : column + 1]) for line in pair)
            if one != other:
                start = (
                    f"A pair is listed more than once, as for “{one[:40]}” and “{other[:40]}” "
                    f"under “{title}”, and only its best weight counts. Read one of them with "
                )
                yield Doubt(start, Remedy("where", f"{title}={one}"), ".")
                return
