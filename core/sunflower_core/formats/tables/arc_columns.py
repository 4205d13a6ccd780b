"""Which column of a list of arcs holds what. `leftovers` judges those that are left out."""

import re
from dataclasses import dataclass

from sunflower_core.errors import Advice, Doubt, InputError, remedies_in
from sunflower_core.formats.names import loose_name
from sunflower_core.formats.options import ChoiceNeeded, ReadOptions, Role, listing, pick
from sunflower_core.formats.tables.by_hand import columns_of, titles_of
from sunflower_core.formats.tables.cell_kinds import is_moment, is_text, may_be_weight
from sunflower_core.formats.tables.headings import (
    describes_an_end,
    end_columns,
    merely_count,
    names_weights,
    own_algebra,
    title_words,
    whole_number,
)
from sunflower_core.formats.tables.table import (
    COLUMNS,
    HEAD_ROWS,
    CellTable,
    SpareColumn,
    TableLayout,
    column_of,
    trimmed,
)
from sunflower_core.formats.tables.task_lists import task_columns
from sunflower_core.formats.token_column import AUTO, NONE, TokenChoice, choose_tokens, offer
from sunflower_core.formats.units import known_unit
from sunflower_core.model.weights import token_title_rank

IDENTIFIER = re.compile(
    r"(?:.* )?(?:(?:[fo]|[sgu]?u|object)?id|key|index|idx)|no|nr|row|unnamed 0|#"
)
# Numbers that go with a weight, and are it only if there is no other.
_COMPANION = re.compile(r"(?:initial )?(?:tokens?|markings?)|transits?|(?:.* )?rank|year")
WORDS_ABOUT = re.compile(r"(?:.* )?(?:label|name|line|route|note|comment|remark|code|type)s?")
_DIRECTIONS = ("directed", "undirected", "mutual")
_MOST_UNTITLED_TOKENS = 100_000  # A larger number is rather a date or a timestamp.


@dataclass(frozen=True)
class ArcColumns:
    """`width` is how many cells a row may fill. `choices` are the titles of possible weights."""

    source: int
    target: int
    weight: int | None
    width: int
    direction: int | None = None
    unit: int | None = None
    choices: tuple[str, ...] = ()
    selected: str | None = None
    tokens: int | None = None
    token_choices: tuple[str, ...] = ()
    tokens_from: str | None = None
    listed: int | None = None  # in a list of tasks, the end that may name several, or none
    addends: tuple[tuple[int, str], ...] = ()  # more columns of weights, with their titles


def find_columns(
    sample: list[list[str]], table: CellTable, layout: TableLayout, options: ReadOptions
) -> ArcColumns:
    """Find the columns in the first rows of data, and record in `table` what became of each."""
    if layout.header is None and not options.columns:
        columns, spare = _untitled_columns(sample, table, layout.margin, options.tokens)
    else:
        columns, spare = _TitledColumns(sample, table, layout, options).found()
    roles: list[tuple[int | None, Role]] = [(columns.source, "from"), (columns.target, "to")]
    roles += [(columns.weight, "weight"), (columns.tokens, "tokens")]
    roles += [(column, "weight") for column, _ in columns.addends]
    table.roles = {column: role for column, role in roles if column is not None}
    table.spare = spare
    if columns.weight is None:
        table.notes.append("There is no column of weights, so every arc weighs 1.")
    if spare:
        titles = [each.title for each in spare.values()]
        table.notes.append(f"Columns that are left out: {listing(titles, 8)}.")
    return columns


class _TitledColumns:
    """The columns under a header: those that the caller chose, and the rest by their titles."""

    def __init__(
        self, sample: list[list[str]], table: CellTable, layout: TableLayout, options: ReadOptions
    ) -> None:
        self._sample, self._table, self._options = sample, table, options
        self._own, margin = layout.algebra is not None, layout.margin
        cells = layout.header[1] if layout.header else [""] * (max(map(len, sample)) - margin)
        self._header = header = [""] * margin + cells
        self._titles = titles = titles_of(header)
        ends = layout.ends or end_columns(cells) or (0, 1)
        self._ends, self._listed = task_columns(
            header, sample, (margin + ends[0], margin + ends[1])
        )
        if "from" in options.columns or "to" in options.columns:
            self._ends = ends
        self._others = {
            title: column_of(sample, column)
            for column, title in enumerate(titles)
            if column not in self._ends
        }
        before = {titles[column]: header[column] for column in range(min(self._ends))}
        self._index = [title for title in before if _is_index(before[title], self._others[title])]
        unseen = len(sample) >= HEAD_ROWS - 10
        self._numeric = tuple(
            title
            for title, cells in self._others.items()
            if _could_weigh(title, cells, unseen) and (title not in self._index or before[title])
        )

    def found(self) -> tuple[ArcColumns, dict[int, SpareColumn]]:
        titles, others, select = self._titles, self._others, self._options.select
        summed = self._chosen("weight")
        if summed is not None and select is not None:
            raise InputError(f"the weights are chosen twice: as “{select}”, and as a column")
        countable, tokens = self._tokens(summed)
        choices = tuple(title for title in self._numeric if title != tokens.title)
        weights = self._weights(choices, tokens) if summed is None else summed
        places = [titles.index(title) for title in weights]
        direction = next((titles.index(t) for t in others if _gives_direction(t, others[t])), None)
        unit = _unit_column(self._header, self._sample, places[0], self._ends) if places else None
        counts = None if tokens.title is None else titles.index(tokens.title)
        chosen = summed is not None or select is not None
        spare = {
            column: SpareColumn(title, chosen or title in self._index, title == tokens.offered)
            for column, title in enumerate(titles)
            if others.get(title) and column not in (*places, direction, unit, counts)
        }
        self._table.notes += [n for n in tokens.notes if summed is None or not isinstance(n, Doubt)]
        weight, selected = (places[0], weights[0]) if weights else (None, None)
        return ArcColumns(
            *(*self._ends, weight, len(titles), direction, unit, choices, selected),
            *(counts, tuple(title for title in countable if title not in weights), tokens.title),
            self._listed,
            tuple(zip(places[1:], weights[1:], strict=True)),
        ), spare

    def _chosen(self, role: Role) -> list[str] | None:
        if role not in self._options.columns:
            return None
        found = columns_of(self._options.columns[role], self._titles, several=True)
        if ends := [self._titles[column] for column in found if column in self._ends]:
            raise InputError(f"the column “{ends[0]}” is an end of the arcs, not their {role}")
        if role == "tokens" and len(found) > 1:
            raise InputError("the tokens are one column")
        return [self._titles[column] for column in found]

    def _tokens(self, weights: list[str] | None) -> tuple[list[str], TokenChoice]:
        """Find the titles that could hold tokens, and the one that does."""
        chosen = self._chosen("tokens")
        asked = self._options.tokens if chosen is None else (*chosen, NONE)[0]
        countable = [
            title
            for title in self._others
            if (title in self._numeric and title not in self._index)
            or title == asked
            or token_title_rank(title)
        ]
        if self._own and asked in (None, AUTO) and "tokens" in self._others:
            return countable, TokenChoice("tokens")
        free = [title for title in countable if title not in (weights or ())[1:]]
        return countable, choose_tokens(
            free, asked, "column", (*(weights or ()), self._options.select)[0]
        )

    def _weights(self, choices: tuple[str, ...], tokens: TokenChoice) -> list[str]:
        if self._options.select is not None:
            return [pick(choices, self._options.select, "columns of numbers")]
        try:
            title = _weight_title(choices, self._others, self._index, self._table)
        except ChoiceNeeded as error:
            if tokens.offered is None or not tokens.notes:
                raise
            offered = (
                f". If “{tokens.offered}” counts tokens, use ",
                remedies_in(tokens.notes[0])[0],
            )
            raise ChoiceNeeded(Advice(error.message, *offered), error.choices) from None
        return [] if title is None else [title]


def _untitled_columns(
    sample: list[list[str]], table: CellTable, margin: int, asked: str | None
) -> tuple[ArcColumns, dict[int, SpareColumn]]:
    """Take the ends, the weight, and perhaps its unit. One more column may be the tokens."""
    width = max(len(trimmed(cells)) for cells in sample)
    unit = margin + 3 if _are_units(column_of(sample, margin + 3)) else None
    spare = {f"column {i + 1}": i for i in range(margin + 3 + (unit is not None), width)}
    counts = [whole_number(cell) for cell in column_of(sample, width - 1)]
    likely = len(spare) == 1 and all(n is not None and n <= _MOST_UNTITLED_TOKENS for n in counts)
    title = f"column {width}" if likely and asked == AUTO else None
    if asked not in (None, AUTO, NONE):
        named = f"column {asked}" if asked.isdecimal() else asked
        title = pick(tuple(spare), named, "columns that could hold tokens")
    if title is not None:
        table.notes.append(f"The tokens are {title}.")
    if likely and asked is None:
        table.notes.append(offer(f"column {width}"))
    # A later column of such large numbers holds timestamps.
    excused = all(n is not None and n > 10**8 for n in counts)
    columns = ArcColumns(
        *(margin, margin + 1, margin + 2 if width > margin + 2 else None, width),
        unit=unit,
        tokens=spare.get(title or ""),
        token_choices=tuple(spare),
        tokens_from=title,
    )
    left = {i: SpareColumn(name, excused and i == width - 1, likely) for name, i in spare.items()}
    return columns, {i: each for i, each in left.items() if each.title != title}


def _role(title: str) -> str:
    return "weight" if own_algebra(title) else loose_name(title).removesuffix("s")


def spelt_title(title: str) -> str:
    return " ".join(title_words(title)) or title


def _is_index(title: str, cells: list[str]) -> bool:
    if title:
        return len(cells) > 2 and merely_count(cells) and not names_weights(title)
    distinct = len(set(cells)) == len(cells)
    return distinct and all(is_text(cell) or whole_number(cell) is not None for cell in cells)


def _could_weigh(title: str, cells: list[str], more_unseen: bool) -> bool:
    """Whether the column could be meant as weights, even if they will then be refused."""
    if _role(title) in ("weight", "value") or not all(map(is_text, cells)):
        return True
    if not cells:
        return more_unseen and names_weights(title)
    if all(map(is_moment, cells)) or WORDS_ABOUT.fullmatch(spelt_title(title)):
        return False
    if names_weights(title) and any(re.search(r"\d", cell) for cell in cells):
        return True
    plainly = _role(title) in ("cost", "time", "duration", "distance")
    return plainly or 2 * sum(map(may_be_weight, cells)) > len(cells)


def _weight_title(
    choices: tuple[str, ...], cells: dict[str, list[str]], index: list[str], table: CellTable
) -> str | None:
    for role in "weight", "value":
        if title := next((each for each in choices if _role(each) == role), None):
            if role == "value":
                table.notes.append(f"The weights are the column “{title}”.")
            return title
    labels = [t for t in choices if _role(t) == "label" and not any(map(is_text, cells[t]))]
    possible = [
        title
        for title in choices
        if _role(title) != "label"
        and not (IDENTIFIER.fullmatch(spelt_title(title)) or describes_an_end(title))
    ]
    numeric = [title for title in possible if not all(map(is_text, cells[title]))]
    likely = [t for t in numeric if t not in index and not _COMPANION.fullmatch(spelt_title(t))]
    spoilt = [title for title in possible if title not in numeric]
    if not (labels or possible):
        return None
    title = pick(labels or likely or spoilt or numeric, None, "columns that could be the weights")
    which = title if title.startswith("column ") else f"the column “{title}”"
    table.notes.append(f"The weights are {which}.")
    if not (labels or likely):
        doubt = f"“{title}” was taken for the weights, for want of another column. "
        table.doubt(doubt, "Say which they are, or “none”, with ", COLUMNS, ".")
    return title


def _gives_direction(title: str, cells: list[str]) -> bool:
    return _role(title) == "type" and (not cells or any(c.lower() in _DIRECTIONS for c in cells))


def _are_units(cells: list[str]) -> bool:
    return bool(cells) and all(map(known_unit, cells))


def _unit_column(
    header: list[str], sample: list[list[str]], weight: int, ends: tuple[int, int]
) -> int | None:
    """A column that gives each weight's unit, without which 1 h would be less than 5 min."""
    for column in sorted(range(len(header)), key=lambda column: column != weight + 1):
        cells = column_of(sample, column)
        titled = {"unit", "units", "uom", "currency"}.intersection(title_words(header[column]))
        if column in ends or not cells or not all(map(is_text, cells)):
            continue
        if column == weight + 1 and (titled or (not header[column] and _are_units(cells))):
            return column
        if titled and len(title_words(header[column])) == 1 and _are_units(cells):
            return column
    return None
