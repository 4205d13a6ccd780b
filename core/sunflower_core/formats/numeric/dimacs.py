"""DIMACS graphs: a `p` line with the sizes, then an `a` line per arc or an `e` line per edge."""

from dataclasses import replace

import numpy as np

from sunflower_core.errors import Doubt, InputError
from sunflower_core.formats.decoding import line_batches
from sunflower_core.formats.limits import MAX_ENTRIES, MAX_NODES, require_count
from sunflower_core.formats.numeric.numbered_arcs import NumberedArcs, count_in
from sunflower_core.formats.options import Parsed, ReadOptions, pick
from sunflower_core.formats.token_column import AUTO, NONE, TokenColumn, offer
from sunflower_core.formats.weight_column import both_ways
from sunflower_core.model.graph import NumberedNames
from sunflower_core.plurals import counted

_COMMENT_MARKS = "cC#%"
_TRANSIT = "transit"
_IS_EDGE = bytes.maketrans(b"aAeE", bytes((0, 0, 1, 1)))


def read(text: str, options: ReadOptions) -> Parsed:
    start, problem, size, count = _problem(text)
    # A minimum-cost flow's arc has two capacities before its cost.
    weight_at = 5 if problem == "min" else 3
    arcs, undirected, width = NumberedArcs(size), bytearray(), 0
    tokens = TokenColumn(lambda arc: f"line {arcs.lines[arc]}")
    # The benchmarks of cycle ratios put a transit time after the weight.
    transits = [] if problem == "min" else [_TRANSIT]
    wanted = options.tokens not in (None, NONE) and bool(transits)
    for first, lines in line_batches(text):
        numbers, words = [], []
        for number, line in enumerate(lines, first):
            parts = line.split()
            if number <= start or not parts or parts[0][0] in _COMMENT_MARKS or parts[0] == "n":
                continue
            if parts[0] not in ("a", "e", "A", "E") or len(parts) < 3:
                raise InputError(f"line {number}: expected an arc, such as “a 1 2 5”")
            width = width or len(parts)
            if len(parts) != width:
                cause = f"this arc has {len(parts) - 1} numbers, but the first has {width - 1}"
                raise InputError(f"line {number}: {cause}")
            numbers.append(number)
            words += parts
        if numbers:
            weight_at = weight_at if weight_at < width else 3
            weights = words[weight_at::width] if width > 3 else ["1"] * len(numbers)
            arcs.add(numbers, words[1::width], words[2::width], weights)
            if wanted and width > 4:
                tokens.extend(words[4::width])
            undirected += "".join(words[::width]).encode().translate(_IS_EDGE)
    found, edges = len(arcs.lines), np.frombuffer(undirected, bool)
    # Some colouring benchmarks count each edge in both directions.
    if found != count and not (edges.any() and 2 * found == count):
        cause = f"the header gives {counted(count, 'arc')}, but there are {found:,}"
        raise InputError(f"line {start}: {'the file is cut short: ' * (found < count)}{cause}")
    sources, targets, column = arcs.finish()
    notes = _notes(width, weight_at, bool(edges.any()))
    transits, tokens_from = transits if width > 4 else [], None
    if options.tokens not in (None, NONE, AUTO, "tokens"):
        pick(transits, options.tokens, "columns that could hold tokens")
    if wanted and transits:
        notes[-1] = "The tokens are the transit times, in the column after the weight."
        column, tokens_from = replace(column, tokens=tokens.finish(notes)), _TRANSIT
    elif transits and options.tokens is None:
        notes.append(offer("the column of transit times"))
    if found != count:
        notes.append(f"The header promises {count:,} edges, and there are {found:,}.")
        notes.append(Doubt("The file may be cut short, unless its header counts each edge twice."))
    entries = column.entries(NumberedNames(size), *both_ways(sources, targets, edges), notes)
    return Parsed(entries, token_choices=tuple(transits), tokens_from=tokens_from)


def _problem(text: str) -> tuple[int, str, int, int]:
    for first, lines in line_batches(text):
        for number, line in enumerate(lines, first):
            parts = line.lower().split()
            if not parts or parts[0][0] in _COMMENT_MARKS:
                continue
            if parts[0] != "p" or len(parts) not in (3, 4):
                raise InputError(f"line {number}: expected the sizes, such as “p sp 4 6”")
            size, count = count_in(parts[-2], number, "nodes"), count_in(parts[-1], number, "arcs")
            try:
                require_count(size, MAX_NODES, "nodes")
                require_count(count, MAX_ENTRIES, "arcs")
            except InputError as error:
                raise InputError(f"line {number}: {error}") from None
            return number, parts[1], size, count
    raise InputError("there is no line with the sizes, such as “p sp 4 6”")


def _notes(width: int, weight_at: int, undirected: bool) -> list[str]:
    notes = ["Each undirected edge is two arcs."] if undirected else []
    if width == 3:
        notes.append("There are no weights, so every arc weighs 1.")
    elif weight_at == 5:
        notes.append("The weights are the arcs' costs; their capacities are ignored.")
    elif width > 4:
        notes.append("The column after the weight, such as a transit time, is ignored.")
    return notes
