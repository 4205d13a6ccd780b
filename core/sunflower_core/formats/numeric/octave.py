"""Octave's text files, which its `save` writes by default."""

import re
from dataclasses import dataclass, field

import numpy as np

from sunflower_core.errors import InputError
from sunflower_core.formats.decoding import line_batches
from sunflower_core.formats.limits import MAX_MARKUP_BYTES, node_count_of, require_size
from sunflower_core.formats.names import made_distinct
from sunflower_core.formats.numeric.numbered_arcs import NumberedArcs, count_in
from sunflower_core.formats.numeric.variables import Shape, choose_variable
from sunflower_core.formats.options import Parsed, ReadOptions
from sunflower_core.formats.weight_column import WeightColumn
from sunflower_core.model.entries import Entries
from sunflower_core.model.graph import NumberedNames

_FIELD = re.compile(r"[#%] (\w+): (.*)")
_NUMERIC = re.compile(
    r"(?:global )?(?:(?:sparse|float|bool|complex|diagonal|u?int\d+) )*(?:matrix|scalar|bool)"
)


@dataclass
class _Variable:
    name: str
    line: int
    fields: dict[str, str] = field(default_factory=dict)
    rows: list[tuple[int, str]] = field(default_factory=list)

    @property
    def kind(self) -> str:
        return self.fields.get("type", "")

    def count(self, key: str) -> int:
        return count_in(self.fields.get(key, ""), self.line, key)

    @property
    def shape(self) -> Shape:
        if not self.kind.endswith("matrix"):
            return 1, 1
        if "ndims" in self.fields and self.rows:
            line, sizes = self.rows[0]
            return tuple(count_in(word, line, "rows") for word in sizes.split()[:9])
        return self.count("rows"), self.count("columns")


def read(text: str, options: ReadOptions) -> Parsed:
    require_size(len(text), MAX_MARKUP_BYTES, "the file")
    found = [each for each in _variables(text) if _NUMERIC.fullmatch(each.kind)]
    named = dict(zip(made_distinct(each.name for each in found), found, strict=True))
    name, choices = choose_variable(
        {key: each.shape for key, each in named.items()}, options.select
    )
    variable = named[name]
    if "complex" in variable.kind:
        raise InputError(f"line {variable.line}: the matrix is complex, and weights must be real")
    size, sparse = node_count_of(variable.shape), "sparse" in variable.kind
    notes = [f"Read the variable “{name}”."] if len(found) > 1 else []
    entries = (_sparse if sparse else _full)(variable, size, notes)
    return Parsed(entries, dense=not sparse, choices=choices, selected=name)


def _variables(text: str) -> list[_Variable]:
    variables: list[_Variable] = []
    for first, lines in line_batches(text):
        for number, line in enumerate(lines, first):
            if stated := _FIELD.fullmatch(line.strip()):
                if stated[1] == "name":
                    variables.append(_Variable(stated[2], number))
                elif variables:
                    variables[-1].fields[stated[1]] = stated[2].strip()
            elif variables and line.strip() and line[0] not in "#%":
                variables[-1].rows.append((number, line))
    return variables


def _require_all(variable: _Variable, found: int, wanted: int) -> None:
    if found != wanted:
        cause = f"“{variable.name[:40]}” should have {wanted:,} entries, but has {found:,}"
        raise InputError(f"line {variable.line}: the file is damaged or cut short: {cause}")


def _sparse(variable: _Variable, size: int, notes: list[str]) -> Entries:
    _require_all(variable, len(variable.rows), variable.count("nnz"))
    arcs = NumberedArcs(size)
    for number, line in variable.rows:
        if len(line.split()) != 3:
            raise InputError(f"line {number}: expected a row, a column and a value")
    if words := [word for _, line in variable.rows for word in line.split()]:
        arcs.add([number for number, _ in variable.rows], words[0::3], words[1::3], words[2::3])
    sources, targets, weights = arcs.finish()
    return weights.entries(NumberedNames(size), sources, targets, np.arange(len(sources)), notes)


def _full(variable: _Variable, size: int, notes: list[str]) -> Entries:
    by_columns = "ndims" in variable.fields  # Then the sizes come first, and one entry to a line.
    rows = variable.rows[by_columns:]
    ends = np.cumsum([len(line.split()) for _, line in rows], dtype=np.int64)
    diagonal = "diagonal" in variable.kind
    count = size if diagonal else size * size
    _require_all(variable, int(ends[-1]) if rows else 0, count)
    column = WeightColumn(lambda index: f"line {rows[int(ends.searchsorted(index, 'right'))][0]}")
    for _, line in rows:
        column.extend(line.split())
    cells = np.arange(count)
    major, minor = (cells, cells) if diagonal else np.divmod(cells, max(size, 1))
    sources, targets = (minor, major) if by_columns else (major, minor)
    arcs = sources.astype(np.int32), targets.astype(np.int32), cells
    return column.finish().entries(NumberedNames(size), *arcs, notes)
