"""Pairing a matrix's row names with its column names."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from sunflower_core.errors import Advice, Doubt, InputError, Remedy
from sunflower_core.formats.limits import node_count_of
from sunflower_core.formats.names import loose_name
from sunflower_core.formats.options import listing
from sunflower_core.formats.tables.headings import merely_count
from sunflower_core.formats.tables.table import CellTable
from sunflower_core.model.graph import NumberedNames


@dataclass(frozen=True)
class Matching:
    """The nodes' names, and the node of each row and of each column."""

    names: Sequence[str]
    rows: list[int]
    columns: list[int]


def match_names(beside: list[str], above: list[str], table: CellTable) -> Matching:
    """Match by name. The rows give the order, and a name on one side only is a node too."""
    nodes = {name: node for node, name in enumerate(beside)}
    rows = list(range(len(beside)))
    if beside[0] == "[1,]" and len(beside) == len(above) and merely_count(above):  # Printed by R.
        return Matching(NumberedNames(len(rows)), rows, rows)
    respelt = _respellings(beside, above)
    columns = _lengthened(beside, [respelt.get(name, name) for name in above], table)
    if not nodes.keys() & columns:
        return Matching(_unrelated_names(beside, above, table), rows, rows)
    if respelt:
        column, row = next(iter(respelt.items()))
        table.notes.append(
            f"Names match whatever their case or punctuation: column “{column}” is row “{row}”."
        )
    in_columns = set(columns)
    only_rows = [name for name in beside if name not in in_columns]
    only_columns = [name for name in columns if name not in nodes]
    if only_rows or only_columns:
        sides = ("row", only_rows), ("column", only_columns)
        odd = (f"Only a {side}: {listing(names, 6)}." for side, names in sides if names)
        table.doubt(
            f"Row and column names differ, and were matched by name. {' '.join(odd)} "
            "If two of them are one node, spell them alike."
        )
    elif columns != beside:
        table.notes.append("The columns are in another order than the rows, and match by name.")
    column_nodes = [nodes.setdefault(name, len(nodes)) for name in columns]
    return Matching(tuple(nodes), rows, column_nodes)


def _skeleton(name: str) -> str:
    # R turns the column “2nd-stop” into “X2nd.stop”.
    return re.sub(r"^x(?=\d)|[-/()&',]", "", loose_name(name))


def _respellings(beside: list[str], above: list[str]) -> dict[str, str]:
    """For each column with no row of its name, the one spare row that is spelt nearly so."""
    rows, columns = set(beside), set(above)
    spare_rows = [name for name in beside if name not in columns]
    spare_columns = [name for name in above if name not in rows]
    counts = Counter(map(_skeleton, spare_rows)), Counter(map(_skeleton, spare_columns))
    row_of = {_skeleton(name): name for name in spare_rows}
    return {
        name: row_of[key]
        for name in spare_columns
        if (key := _skeleton(name)) and counts[0][key] == counts[1][key] == 1
    }


def _lengthened(beside: list[str], above: list[str], table: CellTable) -> list[str]:
    """Name a square's columns as its rows, if each that differs is its row's name cut short."""
    odd = [(row, column) for row, column in zip(beside, above, strict=False) if row != column]
    if len(beside) != len(above) or not odd or {*beside} & {c for _, c in odd}:
        return above
    if merely_count(above) or not all(_is_short_for(*sorted(pair, key=len)) for pair in odd):
        return above
    note = f"The columns match the rows by position: “{odd[0][1]}” is “{odd[0][0]}”."
    # One such pair may well be two places, as Paris and Paris Nord are.
    table.notes.append(note if len(odd) > 1 else Doubt(note, " If it is, spell them alike."))
    return beside


def _is_short_for(short: str, name: str) -> bool:
    letters, whole = (re.sub(r"[\W_]", "", each.casefold()) for each in (short, name))
    rest = iter(whole)
    if letters in re.findall(r"\w+", name.casefold()):
        return True
    return letters.isalpha() and letters[0] == whole[:1] and all(each in rest for each in letters)


def _unrelated_names(beside: list[str], above: list[str], table: CellTable) -> tuple[str, ...]:
    if not (merely_count(beside) or merely_count(above)):
        cause = (
            f"no row name ({listing(beside, 3)}) is also a column name ({listing(above, 3)}), "
            "so it is not a square matrix over one set of nodes; for a list of arcs, "
            "name the columns Source and Target, or use "
        )
        raise InputError(Advice(cause, Remedy("read_as", "arcs")))
    node_count_of((len(beside), len(above)))
    table.notes.append("The rows or the columns are only numbered, so they match by position.")
    return tuple(beside if merely_count(above) else above)
