"""Matrix Market files. SciPy's reader would round long decimals and take any header's word."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from fractions import Fraction

import numpy as np
from numpy.typing import NDArray

from sunflower_core.errors import InputError
from sunflower_core.formats.decoding import line_batches
from sunflower_core.formats.limits import MAX_ENTRIES, MAX_NODES, node_count_of, require_count
from sunflower_core.formats.numeric.numbered_arcs import NumberedArcs, count_in
from sunflower_core.formats.options import Parsed, ReadOptions
from sunflower_core.formats.token_column import token_counts
from sunflower_core.formats.weight_column import WeightColumn, Weights, both_ways
from sunflower_core.model.algebra import Algebra
from sunflower_core.model.entries import Entries
from sunflower_core.model.graph import Indices, NumberedNames, Pair
from sunflower_core.model.weights import LONGEST_SAVED, parse_weight
from sunflower_core.plurals import counted

_BANNER = re.compile(
    r"\s*%+ ?matrixmarket[ \t]+matrix[ \t]+(coordinate|array)[ \t]+"
    r"(real|double|integer|unsigned-integer|pattern|complex)"
    r"(?:[ \t]+(general|symmetric|skew-symmetric|hermitian))?[ \t]*$",
    re.IGNORECASE | re.MULTILINE,
)
_OWN = re.compile(
    r"% sunflower (?:algebra (\S+)|name (\d{1,9}) (.+)|exact (\d{1,9}) (\d{1,9}) (\S+)"
    r"|tokens((?: \S+)*))"
)
_FORTRAN = re.compile(r"(?<=[\d.])[dD](?=[-+]?\d+$)")
_Batch = tuple[list[int], list[str]]


@dataclass
class _Header:
    """The size line, and what an exported file says in its comments."""

    line: int = 0
    words: list[str] = field(default_factory=list)
    algebra: Algebra | None = None
    names: dict[int, str] = field(default_factory=dict)
    exact: dict[Pair, list[str]] = field(default_factory=dict)  # parallel arcs have one each
    tokens: list[str] | None = None


def read(text: str, options: ReadOptions) -> Parsed:
    banner = _BANNER.match(text)
    if banner is None:
        example = "%%MatrixMarket matrix coordinate real general"
        raise InputError(f"line 1: a Matrix Market file starts with a line like “{example}”")
    storage, kind, symmetry = (each.lower() for each in banner.groups("general"))
    if kind == "complex":
        raise InputError("line 1: the matrix is complex, and weights must be real")
    header, dense = _header(text), storage == "array"
    size, count = _sizes(header, dense, symmetry)
    if dense:
        sources, targets, weights = _array(text, header, size, count, symmetry)
    else:
        sources, targets, weights = _coordinates(text, header, size, count, kind == "pattern")
    notes = ["The file has only a pattern, so every arc weighs 1."] if kind == "pattern" else []
    if header.tokens is not None:
        if len(header.tokens) != count:
            cause = f"its comments give tokens for {len(header.tokens):,} of {count:,} entries"
            raise InputError(f"{cause}; mend or remove the lines “% sunflower tokens”")
        weights = replace(weights, tokens=token_counts(header.tokens, weights.place, notes))
    if symmetry != "general":
        notes.append(f"The matrix is {symmetry}, so each entry off the diagonal is two arcs.")
    arcs = both_ways(sources, targets, np.full(count, symmetry != "general"))
    if symmetry == "skew-symmetric":
        weights, arcs = _skewed(weights, *arcs)
    entries = weights.entries(NumberedNames(size), *arcs, notes)
    if dense and symmetry == "skew-symmetric":
        entries = _with_zero_diagonal(entries)
    return Parsed(_with_own_comments(entries, header), dense=dense, algebra=header.algebra)


def oblong_entries(text: str) -> tuple[Pair, Indices, Indices, Weights] | None:
    """The shape, rows, columns and weights of a real matrix, or None unless it is oblong."""
    banner = _BANNER.match(text)
    if banner is None or banner[2].lower() == "complex":
        return None
    header, dense = _header(text), banner[1].lower() == "array"
    sizes = [count_in(word, header.line, "rows, columns or entries") for word in header.words]
    if len(sizes) != 3 - dense or sizes[0] == sizes[1]:
        return None
    shape, count = (sizes[0], sizes[1]), sizes[0] * sizes[1] if dense else sizes[2]
    require_count(max(shape), MAX_NODES, "rows or columns")
    require_count(count, MAX_ENTRIES, "entries")
    if dense:
        return shape, *_array(text, header, shape[0], count, "general")
    pattern = banner[2].lower() == "pattern"
    rows, columns, weights = _coordinates(text, header, max(shape), count, pattern)
    if (outside := (rows >= shape[0]) | (columns >= shape[1])).any():
        cause = f"the entry lies outside a {shape[0]}×{shape[1]} matrix"
        raise InputError(cause).at(weights.place(int(outside.argmax())))
    return shape, rows, columns, weights


def _header(text: str) -> _Header:
    header = _Header()
    for first, lines in line_batches(text):
        for number, line in enumerate(lines, first):
            if own := _OWN.fullmatch(line.strip()):
                if own[1] in list(Algebra):
                    header.algebra = Algebra(own[1])
                elif own[2]:
                    header.names[int(own[2])] = own[3]
                elif own[4]:
                    header.exact.setdefault((int(own[4]) - 1, int(own[5]) - 1), []).append(own[6])
                elif own[7] is not None:
                    header.tokens = header.tokens or []
                    header.tokens += own[7].split()
            elif line.strip() and not line.lstrip().startswith("%"):
                return replace(header, line=number, words=line.split())
    raise InputError("the file is cut short: it has no line with the matrix's size")


def _sizes(header: _Header, dense: bool, symmetry: str) -> tuple[int, int]:
    meanings = ("rows", "columns") if dense else ("rows", "columns", "entries")
    if len(header.words) != len(meanings):
        raise InputError(f"line {header.line}: expected the numbers of {', '.join(meanings)}")
    sizes = [count_in(w, header.line, what) for w, what in zip(header.words, meanings, strict=True)]
    try:
        size = node_count_of((sizes[0], sizes[1]))
        triangle = size * (size + (-1 if symmetry == "skew-symmetric" else 1)) // 2
        count = sizes[2] if not dense else size * size if symmetry == "general" else triangle
        require_count(count, MAX_ENTRIES, "entries")
    except InputError as error:
        raise InputError(f"line {header.line}: {error}") from None
    return size, count


def _batches(text: str, header: _Header, width: int, count: int) -> Iterator[_Batch]:
    """The data's line numbers and words, `width` words to each of `count` lines."""
    found = 0
    for first, lines in line_batches(text):
        numbers, words = [], []
        for number, line in enumerate(lines, first):
            parts = line.split()
            if number <= header.line or not parts or parts[0][0] == "%":
                continue
            if len(parts) != width:
                expected = counted(width, "number")
                raise InputError(f"line {number}: expected {expected}, but found {len(parts)}")
            numbers.append(number)
            words += parts
        if found + len(numbers) > count:
            cause = f"there are more entries than the {count:,} that the header gives"
            raise InputError(f"line {numbers[count - found]}: {cause}")
        found += len(numbers)
        if "d" in (joined := "".join(lines)) or "D" in joined:  # As Fortran writes an exponent.
            words = [_FORTRAN.sub("e", word) for word in words]
        if numbers:
            yield numbers, words
    if found < count:
        cause = f"the header gives {counted(count, 'entry', 'entries')}, but there are {found:,}"
        raise InputError(f"line {header.line}: the file is cut short: {cause}")


def _coordinates(
    text: str, header: _Header, size: int, count: int, pattern: bool
) -> tuple[Indices, Indices, Weights]:
    arcs, width = NumberedArcs(size), 2 if pattern else 3
    for lines, words in _batches(text, header, width, count):
        weights = ["1"] * len(lines) if pattern else words[2::3]
        arcs.add(lines, words[0::width], words[1::width], weights)
    return arcs.finish()


def _array(
    text: str, header: _Header, size: int, count: int, symmetry: str
) -> tuple[Indices, Indices, Weights]:
    lines: list[NDArray[np.int32]] = []
    column = WeightColumn(lambda index: f"line {np.concatenate(lines)[index]}")
    for numbers, words in _batches(text, header, 1, count):
        lines.append(np.array(numbers, np.int32))
        column.extend(words)
    # The entries go down each column in turn, from the diagonal if the matrix is symmetric.
    if symmetry == "general":
        columns, rows = np.divmod(np.arange(count), max(size, 1))
    else:
        columns, rows = np.triu_indices(size, int(symmetry == "skew-symmetric"))
    return rows.astype(np.int32), columns.astype(np.int32), column.finish()


def _skewed(
    weights: Weights, sources: Indices, targets: Indices, cells: NDArray[np.intp]
) -> tuple[Weights, tuple[Indices, Indices, NDArray[np.intp]]]:
    signs = np.where(np.arange(len(cells)) < len(weights.values), 1, -1)
    exact = None
    if weights.exact is not None:
        signed = zip(weights.exact[cells], signs.tolist(), strict=True)
        exact = np.array([each and each * sign for each, sign in signed], object)
    skewed = replace(
        weights,
        values=weights.values[cells] * signs,
        exact=exact,
        tokens=None if weights.tokens is None else weights.tokens[cells],
        place=lambda index: weights.place(int(cells[index])),
    )
    return skewed, (sources, targets, np.arange(len(cells)))


def _with_zero_diagonal(entries: Entries) -> Entries:
    """An array has every entry, though a skew-symmetric one does not store these."""
    nodes, count = np.arange(len(entries.names), dtype=np.int32), len(entries.names)
    exact = None if entries.exact is None else np.append(entries.exact, np.full(count, None))
    return replace(
        entries,
        sources=np.append(entries.sources, nodes),
        targets=np.append(entries.targets, nodes),
        values=np.append(entries.values, np.zeros(count)),
        exact=exact,
    )


def _with_own_comments(entries: Entries, header: _Header) -> Entries:
    names = tuple(header.names.get(node + 1, "") for node in range(len(header.names)))
    if all(names) and len(set(names)) == len(entries.names):
        entries = replace(entries, names=names)
    if not header.exact:
        return entries
    exact = np.full(len(entries.values), None, object) if entries.exact is None else entries.exact
    pairs = zip(entries.sources.tolist(), entries.targets.tolist(), strict=True)
    for index, pair in enumerate(pairs):
        for text in header.exact.get(pair, ()):
            weight = parse_weight(text, longest=LONGEST_SAVED)
            # An entry that was edited since the export wins over its comment.
            if isinstance(weight, Fraction) and float(weight) == entries.values[index]:
                exact[index] = weight
    return replace(entries, exact=exact)
