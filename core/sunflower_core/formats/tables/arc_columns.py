"""Which column of a list of arcs holds what. A note names each one that is left out."""

import re
from dataclasses import dataclass

from sunflower_core.errors import Advice, remedies_in
from sunflower_core.formats.names import clean_name, loose_name, made_distinct
from sunflower_core.formats.options import ChoiceNeeded, ReadOptions, listing, pick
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
    HEAD_ROWS,
    CellTable,
    TableLayout,
    column_of,
    trimmed,
)
from sunflower_core.formats.tables.task_lists import task_columns
from sunflower_core.formats.token_column import AUTO, NONE, TokenChoice, choose_tokens, offer
from sunflower_core.formats.units import known_unit
from sunflower_core.model.weights import token_title_rank

_IDENTIFIER = re.compile(r"(?:.* )?(?:id|[fo]id|objectid|key|index|idx)|no|nr|row|unnamed 0|#")
# Numbers that go with a weight, and are it only if there is no other.
_COMPANION = re.compile(r"(?:initial )?(?:tokens?|markings?)|transits?|(?:.* )?rank|year")
_WORDS_ABOUT = re.compile(r"(?:.* )?(?:label|name|line|route|note|comment|remark|code|type)s?")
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


def find_columns(
    sample: list[list[str]], table: CellTable, layout: TableLayout, options: ReadOptions
) -> ArcColumns:
    margin, select = layout.margin, options.select
    if layout.header is None:
        return _untitled_columns(sample, table, margin, options.tokens)
    header = [""] * margin + layout.header[1]
    ends = layout.ends or end_columns(layout.header[1]) or (0, 1)
    (source, target), listed = task_columns(header, sample, (margin + ends[0], margin + ends[1]))
    titles = made_distinct(clean_name(cell) or f"column {i}" for i, cell in enumerate(header, 1))
    others = {
        title: column_of(sample, column)
        for column, title in enumerate(titles)
        if column not in (source, target)
    }
    before = {titles[column]: header[column] for column in range(min(source, target))}
    index = [title for title in before if _is_index(before[title], others[title])]
    unseen = len(sample) >= HEAD_ROWS - 10
    choices = tuple(
        title
        for title, cells in others.items()
        if _could_weigh(title, cells, unseen) and (title not in index or before[title])
    )
    countable = [
        title
        for title in others
        if (title in choices and title not in index)
        or title == options.tokens
        or token_title_rank(title)
    ]
    if layout.algebra is not None and options.tokens in (None, AUTO) and "tokens" in others:
        tokens = TokenChoice("tokens")
    else:
        tokens = choose_tokens(countable, options.tokens, "column", select)
    choices = tuple(title for title in choices if title != tokens.title)
    if select is None:
        try:
            selected = _weight_title(choices, others, index, table)
        except ChoiceNeeded as error:
            offers = [note for note in tokens.notes if remedies_in(note)]
            if not offers:
                raise
            raise ChoiceNeeded(Advice(error.message, ". ", *offers), error.choices) from None
    else:
        selected = pick(choices, select, "columns of numbers")
    weight = None if selected is None else titles.index(selected)
    direction = next((titles.index(t) for t in others if _gives_direction(t, others[t])), None)
    unit = None if weight is None else _unit_column(header, sample, weight, (source, target))
    counts = None if tokens.title is None else titles.index(tokens.title)
    used = {titles[column] for column in (weight, direction, unit, counts) if column is not None}
    unused = [title for title, cells in others.items() if cells and title not in used]
    if selected is None:
        table.notes.append("There is no column of weights, so every arc weighs 1.")
        table.guessed |= any(t not in index for t in unused) or any(map(names_weights, others))
    if unused:
        table.notes.append(f"Columns that are left out: {listing(unused, 8)}.")
    table.notes += tokens.notes
    return ArcColumns(
        *(source, target, weight, len(header), direction, unit, choices, selected),
        *(counts, tuple(title for title in countable if title != selected), tokens.title),
        listed,
    )


def _untitled_columns(
    sample: list[list[str]], table: CellTable, margin: int, asked: str | None
) -> ArcColumns:
    """The ends, the weight, and perhaps its unit. One more column of counts may be the tokens."""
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
    if len(spare) > (title is not None):
        table.notes.append(f"{'Other c' if title else 'C'}olumns after the third are left out.")
    if likely and asked is None:
        table.notes.append(offer(f"column {width}"))
    if width < margin + 3:
        table.notes.append("There is no weight column, so every arc weighs 1.")
    weight = margin + 2 if width > margin + 2 else None
    return ArcColumns(
        *(margin, margin + 1, weight, width),
        unit=unit,
        tokens=spare.get(title or ""),
        token_choices=tuple(spare),
        tokens_from=title,
    )


def _role(title: str) -> str:
    return "weight" if own_algebra(title) else loose_name(title).removesuffix("s")


def _spelt(title: str) -> str:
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
    if all(map(is_moment, cells)) or _WORDS_ABOUT.fullmatch(_spelt(title)):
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
        and not (_IDENTIFIER.fullmatch(_spelt(title)) or describes_an_end(title))
    ]
    numeric = [title for title in possible if not all(map(is_text, cells[title]))]
    likely = [t for t in numeric if t not in index and not _COMPANION.fullmatch(_spelt(t))]
    spoilt = [title for title in possible if title not in numeric]
    if not (labels or possible):
        return None
    title = pick(labels or likely or spoilt or numeric, None, "columns that could be the weights")
    which = title if title.startswith("column ") else f"the column “{title}”"
    table.notes.append(f"The weights are {which}.")
    table.guessed |= bool(labels or spoilt) or not likely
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
