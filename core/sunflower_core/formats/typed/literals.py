"""The matrices found in a text, and choosing among them."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from sunflower_core.errors import Doubt, InputError, Remedy
from sunflower_core.formats.limits import node_count_of
from sunflower_core.formats.names import made_distinct
from sunflower_core.formats.options import Parsed, ReadOptions, pick
from sunflower_core.formats.weight_column import WeightColumn, Weights
from sunflower_core.model.algebra import Algebra
from sunflower_core.model.graph import NumberedNames
from sunflower_core.plurals import counted


@dataclass(frozen=True)
class TypedMatrix:
    """A matrix as it is typed, with its cells in the spelling that `parse_weight` reads.

    `fault` says why it cannot be read, which matters only if it is the one chosen. A `labelled`
    one may have names in its first row and column.
    """

    name: str
    line: int
    rows: Sequence[Sequence[str]]
    transposed: bool = False
    labelled: bool = False
    fault: str | None = None
    notes: tuple[str, ...] = ()
    algebra: Algebra | None = None  # that its notation belongs to

    def with_symbols(self, constants: Mapping[str, str]) -> "TypedMatrix":
        """Put numbers for the names that the text defines, and 0 for a textbook's e beside ε."""
        cells = {cell for row in self.rows for cell in row}
        values = {name: value for name, value in constants.items() if name in cells}
        negated = {f"-{n}": f"-{v}".replace("--", "") for n, v in constants.items() if v}
        values |= {name: value for name, value in negated.items() if name in cells}
        zeros = {"ε", "ϵ", "eps", "-inf"} & {values.get(cell, cell) for cell in cells}
        if zeros and "e" in cells:
            values.setdefault("e", "0")
        edges = [*self.rows[:1], *(row[:1] for row in self.rows)] if self.labelled else []
        if not values or any(cell in values for row in edges for cell in row):
            return self
        rows = [tuple(values.get(cell, cell) for cell in row) for row in self.rows]
        read = ", ".join(f"{name} as {value or 'no arc'}" for name, value in values.items())
        algebra = self.algebra or (Algebra.MAX_PLUS if zeros else None)
        return replace(self, rows=rows, notes=(*self.notes, f"Read {read[:200]}."), algebra=algebra)

    def place(self, row: int, column: int | None) -> str:
        spot = f"row {row}" if column is None else f"row {row}, column {column + 1}"
        return f"the matrix on line {self.line}, {spot}"

    @property
    def is_square(self) -> bool:
        return self.labelled or (len(self.rows) > 1 and len(self.rows) == len(self.rows[-1]))

    def weights(self) -> Weights:
        """The cells row by row, as typed."""
        if self.fault is not None:
            raise InputError(self.fault)
        if not self.rows or not self.rows[0]:
            raise InputError(f"line {self.line}: the matrix is empty")
        width = len(self.rows[0])
        for number, row in enumerate(self.rows, 1):
            if len(row) != width:
                raise InputError(
                    f"{self.place(number, None)}: the matrix is ragged: this row has "
                    f"{counted(len(row), 'entry', 'entries')}, but the first has {width}"
                )
        column = WeightColumn(lambda index: self.place(index // width + 1, index % width))
        for row in self.rows:
            column.extend(row)
        return column.finish()


def choose_literal(literals: list[TypedMatrix], options: ReadOptions) -> Parsed:
    """Read the one square matrix of numbers, or the one selected among several."""
    if not literals:
        raise InputError("there is no matrix in it")
    candidates = [each for each in literals if each.is_square] or literals
    readable: list[tuple[TypedMatrix, Parsed]] = []
    unreadable: list[tuple[TypedMatrix, InputError]] = []
    for literal in candidates:
        try:
            readable.append((literal, _parsed(literal, options)))
        except InputError as error:
            unreadable.append((literal, error))
    wanted = [error for each, error in unreadable if each.name == options.select]
    if not readable or (wanted and all(each.name != options.select for each, _ in readable)):
        raise wanted[0] if wanted else max(unreadable, key=lambda pair: len(pair[0].rows))[1]
    choices = _titles([literal for literal, _ in readable])
    selected = pick(choices, options.select, "square matrices")
    literal, parsed = readable[choices.index(selected)]
    notes = [*literal.notes, *parsed.entries.notes]
    if len(literals) > 1:
        notes.append(f"Read “{selected}”, one of {len(literals)} matrices in the text.")
    # The matrix that was meant may be one with a slip in it.
    rivals = [
        each
        for each in literals
        if each is not literal and each.name != literal.name and min(_shape(each)) > 1
    ]
    if rivals and options.select is None:
        start = f"The matrix on line {rivals[0].line} cannot be read as a graph, and may be the "
        notes.append(
            Doubt(start, "one that was meant. Name the right one with ", Remedy("select"), ".")
        )
    parsed = replace(parsed, entries=replace(parsed.entries, notes=tuple(notes)))
    if len(literals) == 1 and not literal.name:
        return parsed
    return replace(parsed, choices=choices, selected=selected)


def _shape(literal: TypedMatrix) -> tuple[int, int]:
    return len(literal.rows), max(map(len, literal.rows), default=0)


def _titles(literals: list[TypedMatrix]) -> tuple[str, ...]:
    counts = Counter(literal.name for literal in literals)
    return tuple(
        made_distinct(
            each.name
            if each.name and counts[each.name] == 1
            else f"{each.name or 'matrix'} on line {each.line}"
            for each in literals
        )
    )


def _parsed(literal: TypedMatrix, options: ReadOptions) -> Parsed:
    parsed = _as_table(literal, options) if literal.labelled else _as_matrix(literal)
    parsed = replace(parsed, algebra=parsed.algebra or literal.algebra)
    if not literal.transposed:
        return parsed
    entries = parsed.entries
    notes = (*entries.notes, "The matrix is typed with a transpose, which was applied.")
    flipped = replace(entries, sources=entries.targets, targets=entries.sources, notes=notes)
    return replace(parsed, entries=flipped)


def _as_matrix(literal: TypedMatrix) -> Parsed:
    weights = literal.weights()
    try:
        size = node_count_of(_shape(literal))
    except InputError as error:
        raise InputError(f"line {literal.line}: {error}") from None
    return Parsed(weights.square(NumberedNames(size)), dense=True)


def _as_table(literal: TypedMatrix, options: ReadOptions) -> Parsed:
    from sunflower_core.formats.tables.interpret import interpret
    from sunflower_core.formats.tables.table import listed_table

    if literal.fault is not None:
        raise InputError(literal.fault)
    rows = [(number, list(cells)) for number, cells in enumerate(literal.rows, 1)]
    return interpret(listed_table(rows, literal.place, "&"), replace(options, select=None))
