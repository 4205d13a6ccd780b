"""Reads a list of tasks as a project: a node for each task, and an arc for each link, with its lag.

A link is a task's id or name, then perhaps its kind and a lag: `3`, `3FS+2 days` or `5SS-1`.
"""

import re
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache

import numpy as np

from sunflower_core.errors import Advice, Doubt, InputError, Remedy
from sunflower_core.formats.names import clean_name, loose_name
from sunflower_core.formats.options import listing
from sunflower_core.formats.tables.headings import listed_end
from sunflower_core.formats.tables.table import TOTALS
from sunflower_core.formats.units import (
    CLOCK,
    COMPOUND,
    MINUTES_IN,
    split_quantity,
    unit_in_title,
)
from sunflower_core.model.algebra import Algebra
from sunflower_core.model.graph import Graph
from sunflower_core.model.links import LinkKind
from sunflower_core.model.report import ImportReport, LoadedGraph
from sunflower_core.model.task_table import NO_TASK, TaskTable
from sunflower_core.model.weights import (
    parse_tokens,
    parse_weight,
    split_weights,
    token_title_rank,
    weight_text,
)
from sunflower_core.work import checkpoint

_TASK = "(?:task|activity|job|step|operation|work|workpackage|item)"
_TITLES = (  # of the columns for an id, a name, a lag, a kind of link and an outline level
    rf"{_TASK}?(?:u?id|no|nr|number|code|key|#)|wbs",
    rf"{_TASK}(?:name|title)?|name|title",
    r".*lag\b.*|lag.*|delay\b.*",
    "(?:link|dependency|predecessor)?type|relation(?:ship)?",
    "outlinelevel",
)
_LINK = re.compile(
    r"(?i)\s*\(?\s*(FS|SS|FF|SF)?\s*(?:((?(1)[-+−]?|[-+−]))\s*([\d.][^()]*?))?\s*\)?"
)
_KINDS = {spelt: kind for kind in LinkKind for spelt in (kind.value, kind.words.upper())}
_LIMIT = re.compile("(?i)constraint|release|earlier|not before|lead|wait|overlap")  # in a title
_RANGE = "“{}” is taken as task {} with a lag of −{}. For a range of tasks, list each of them."
_NO_LAG = Fraction(0)
_LONGEST_NAME, _MOST_NOTES = 300, 5
_CALENDAR_UNITS = "d", "wk"  # how many hours or days they hold is a calendar's business


def read_project(table: TaskTable) -> LoadedGraph:
    """Read the tasks with their durations and links. A fault is refused by its task's name."""
    return _Reader(table).read()


class _Reader:
    def __init__(self, table: TaskTable) -> None:
        self._table, self._rows, self._notes = table, table.rows, list[str]()
        header = table.header
        if len(table.durations) > 1:
            titles = listing([header[k] for k in table.durations])
            cause = f"several columns could hold the durations ({titles}); choose one with "
            raise InputError(Advice(cause, Remedy("select")))
        self._title = header[table.durations[0]] if header else ""
        self._unit, self._clock = unit_in_title(self._title), False
        self._successors = bool(header) and listed_end(header[table.links[0]]) == 1
        others = [
            k for k, x in enumerate(header) if x and k not in (*table.durations, *table.links)
        ]
        self._key, name, self._lags, self._kinds, self._levels = (
            next((k for k in others if re.fullmatch(pattern, loose_name(header[k]))), None)
            for pattern in _TITLES
        )
        self._name = next(k for k in (name, self._key, *others, 0) if k is not None)
        asked = table.tokens or "auto"
        tokens = (
            k
            for k in others
            if header[k] == asked or (asked == "auto" and token_title_rank(header[k]))
        )
        self._tokens = next(tokens, None)
        used = self._key, self._name, self._lags, self._kinds, self._tokens
        self._left_out = [k for k in others if k not in used]
        if self._rows and any(loose_name(x) in TOTALS for x in self._rows[-1][1][: self._name + 1]):
            self._drop_total()

    def read(self) -> LoadedGraph:
        names, numbers = self._names()
        durations = [self._duration(name, row) for name, row in zip(names, self._rows, strict=True)]
        ends, lags, tokens, seen = [], [], [], Counter[tuple[int, int]]()
        kinds = {}
        for task, (place, cells) in enumerate(self._rows):
            checkpoint(task / len(names))
            try:
                links = [*dict.fromkeys(self._links(cells, numbers, durations))]
                count = 0 if self._tokens is None else parse_tokens(cells[self._tokens] or "0")
            except InputError as error:
                raise error.at(f"{place}, task “{names[task]}”") from None
            for other, kind, lag in links:
                pair = (task, other) if self._successors else (other, task)
                if kind is not LinkKind.FS:
                    kinds[*pair, seen[pair]] = kind
                seen[pair] += 1
                ends.append(pair)
                lags.append(lag)
                tokens.append(count)
        sources, targets = np.array(ends, np.int32).reshape(-1, 2).T
        counts = None if self._tokens is None else np.array(tokens, np.int32)
        weights = split_weights(lags)
        graph = Graph.from_arrays(
            tuple(names), Algebra.MAX_PLUS, sources, targets, *weights, counts
        )
        report = ImportReport(
            self._remarks(),
            unit=self._unit,
            clock=self._clock,
            parameters={"durations": dict(zip(names, map(weight_text, durations), strict=True))},
            link_kinds=kinds,
        )
        return LoadedGraph.of(replace(graph, clock=self._clock), report)

    def _drop_total(self) -> None:
        place, cells = self._rows[-1]
        if not any(cells[k] for k in self._table.links):
            self._notes.append(f"The total at {place} is no task, and is left out.")
            self._rows = self._rows[:-1]

    def _names(self) -> tuple[list[str], dict[str, int]]:
        """Name each task, and map all that a link may call it by to its number."""
        by_key, names = dict[str, int](), []
        for task, (place, cells) in enumerate(self._rows):
            key = _key(cells[self._name if self._key is None else self._key])
            if not key:
                raise InputError(f"{place}: the task has no name or id")
            if by_key.setdefault(key, task) != task:
                first = self._rows[by_key[key]][0]
                raise InputError(f"the task “{key}” is there twice, at {first} and {place}")
            names.append(clean_name(cells[self._name]) or key)
        if not names:
            raise InputError("there is no task under the header")
        counts = Counter(names)
        by_name = {name: task for task, name in enumerate(names) if counts[name] == 1}
        names = [
            x if counts[x] == 1 else f"{x} ({key})" for x, key in zip(names, by_key, strict=True)
        ]
        if len(set(names)) < len(names):
            raise InputError(f"two tasks are called “{Counter(names).most_common(1)[0][0]}”")
        if self._key is None and not any(map(str.isdecimal, names)):
            by_name |= {str(task + 1): task for task in range(len(names))}
            if any(cells[self._table.links[0]][:1].isdecimal() for _, cells in self._rows):
                self._notes.append("A number in a link is taken as a task's row, counted from 1.")
        return names, by_name | by_key

    def _duration(self, name: str, row: tuple[str, list[str]]) -> Fraction:
        place, cells = row
        try:
            if (duration := self._time(cells[self._table.durations[0]], sets_unit=True)) < 0:
                raise InputError("it is negative")
        except InputError as error:
            raise error.at(f"{place}: the duration of “{name}”") from None
        return duration

    def _time(self, text: str, sets_unit: bool = False) -> Fraction:
        """Read a duration or a lag, in the unit of the durations."""
        amount, unit = _amount(text)
        if unit in (CLOCK, COMPOUND):
            self._clock |= unit == CLOCK and sets_unit and self._unit in ("", "min")
            unit = "min"
        if not unit or unit == (own := self._unit or unit):
            self._unit = self._unit or unit
            return amount
        if {unit, own} <= MINUTES_IN.keys() - {*_CALENDAR_UNITS}:
            return amount * MINUTES_IN[unit] / MINUTES_IN[own]
        raise InputError(
            f"“{text}” is not in {own}, as the other times are, and there is no calendar to "
            "convert it by; write them all in one unit"
        )

    def _links(
        self, cells: list[str], numbers: Mapping[str, int], durations: list[Fraction]
    ) -> Iterator[tuple[int, LinkKind, Fraction]]:
        listed = (clean_name(cells[k].replace("\n", ";")) for k in self._table.links)
        parts = [part for cell in listed for part in _parts(cell, numbers)]
        kind = "" if self._kinds is None else cells[self._kinds].upper().replace("-", " ")
        usual = _KINDS.get(kind, LinkKind.FS)
        lag = _NO_LAG if self._lags is None else self._time(cells[self._lags] or "0")
        for part in parts:
            if part in numbers:
                yield numbers[part], usual, lag
                continue
            for cut in range(min(len(part), _LONGEST_NAME), 0, -1):
                other = numbers.get(_key(part[:cut]))
                if other is not None and (link := _LINK.fullmatch(part, cut)):
                    break
            else:
                role = "successor" if self._successors else "predecessor"
                raise InputError(f"its {role} “{part}” is no task of the list")
            own = lag
            if not link[1] and link[2] == "-" and link[3] in numbers:
                self._notes.append(Doubt(_RANGE.format(part, part[:cut], link[3])))
            if link[3] and link[3].endswith("%") and not self._successors:
                own = durations[other] * _amount(link[3][:-1])[0] / 100
            elif link[3]:
                own = self._time(link[3])
            yield (
                other,
                LinkKind((link[1] or usual).upper()),
                -own if link[2] in ("-", "−") else own,
            )

    def _remarks(self) -> tuple[str, ...]:
        if not self._table.header:
            told = "With no header, each row is taken as a task, its duration and its predecessors."
            return (told, *self._notes)
        notes = [f"The durations are the column “{self._title}”.", *self._notes[:_MOST_NOTES]]
        if self._levels is not None and len({cells[self._levels] for _, cells in self._rows}) > 1:
            notes.append(
                Doubt(
                    "The tasks have outline levels, and a summary task is taken as a task like any "
                    "other. Delete those rows, and link the tasks under them."
                )
            )
        header = self._table.header
        if self._left_out:
            notes.append(
                f"Columns that are left out: {listing([header[k] for k in self._left_out])}."
            )
        for k in self._left_out:
            if _LIMIT.search(header[k]) and any(any(map(str.isdigit, x[k])) for _, x in self._rows):
                told = (
                    f"The column “{header[k]}” may hold tasks back, and is left out. Only links do"
                )
                notes.append(Doubt(f"{told}: write it as a lag, such as 3FS+2."))
        return tuple(notes)


@lru_cache(maxsize=1 << 16)
def _key(cell: str) -> str:
    """Spell an id as a link does, also where a spreadsheet has stored it as 3.0."""
    return cell[:-2] if cell.endswith(".0") and cell[:-2].isdecimal() else clean_name(cell)


def _parts(cell: str, tasks: Mapping[str, int]) -> list[str]:
    if cell in tasks:
        return [cell]
    if cell.lower() in NO_TASK:
        return []
    if all(word in tasks for word in cell.split()):
        return cell.split()
    return [part for each in cell.split(";" if ";" in cell else ",") if (part := each.strip())]


@lru_cache(maxsize=4096)
def _amount(text: str) -> tuple[Fraction, str]:
    # Planners' programs mark an estimate with “?”, and time that ignores the calendar with “e”.
    plain = re.sub(r"(?<=[\d ])e(?=[dhw])", "", text.removesuffix("?").strip())
    quantity = split_quantity(re.sub(r"(?<=\d) ?w$", " wk", plain))
    if (quantity and not quantity.known) or "%" in plain:
        raise InputError(f"“{text[:40]}” is no length of time")
    if re.fullmatch(r"[1-9]\d{0,2},\d{3}", number := quantity.number if quantity else plain):
        raise InputError(f"“{number}” may have a decimal comma or a thousands comma")
    if not isinstance(amount := parse_weight(number), Fraction):
        raise InputError("it is missing; write 0 for a milestone")
    return amount, quantity.unit if quantity else ""
