"""A sparse matrix as SciPy, MATLAB or Octave prints it: `(i, j)  value` on each line."""

import re
from array import array

import numpy as np

from sunflower_core.errors import InputError
from sunflower_core.formats.decoding import line_batches
from sunflower_core.formats.limits import node_count_of
from sunflower_core.formats.options import Parsed, ReadOptions
from sunflower_core.formats.typed.tokens import plain_value
from sunflower_core.formats.weight_column import WeightColumn
from sunflower_core.model.graph import NumberedNames
from sunflower_core.plurals import counted

_ENTRY = re.compile(r"[(\[] *(\d{1,9}) *,( *)(\d{1,9}) *[)\]](\s*)(?:->|[:=,])?\s*(\S.*?)[,;]?")
_SHAPE = re.compile(
    r"shape \((\d+), (\d+)\)|rows = (\d+), cols = (\d+)|(\d+) ?[×x] ?(\d+) (?:sparse|Sparse)"
)
_COUNT = re.compile(r"(\d+) (?:stored e|nonzero)|nnz = (\d+)")
_FACTOR = re.compile(r"[\d.]+e[-+]\d+ ?\*")
_BANNER = re.compile(
    r"(?:>>>?|In ?\[|Out\[|[#%<]).*|[\w.]+ ?=.*|Coords\s+Values|.*[Ss]parse.*|with .*"
)


def read(text: str, options: ReadOptions) -> Parsed:
    lines, ends, above = array("q"), array("i"), list[str]()
    column = WeightColumn(lambda index: f"line {lines[index]}")
    like_scipy = False
    for first, batch in line_batches(text):
        for number, line in enumerate(map(str.strip, batch), first):
            if entry := _ENTRY.fullmatch(line):
                lines.append(number)
                ends.extend((int(entry[1]), int(entry[3])))
                column.extend((plain_value(entry[5]),))
                like_scipy |= bool(entry[2]) and "\t" in entry[4]
            elif line and line not in (">>", ">>>"):
                _require_banner(line, number, started=bool(lines))
                above.append(line[:200])
    banner, nodes = " ".join(above[:20]), np.array(ends, np.int32)
    count = _COUNT.search(banner)
    if count and (promised := int((count[1] or count[2])[:18])) != len(lines):
        entries = counted(promised, "entry", "entries")
        raise InputError(f"the printout is cut short: it has {len(lines):,} of {entries}")
    base = 0 if like_scipy or "stored element" in banner or not nodes.all() else 1
    nodes -= base
    size, notes = int(nodes.max(initial=-1)) + 1, []
    if base == 0:
        notes.append("The rows and columns count from 0 in the printout, and from 1 here.")
    if shape := _SHAPE.search(banner):
        stated = node_count_of(tuple(int(each[:18]) for each in shape.groups() if each))
        if size > stated or nodes.min(initial=0) < 0:
            line = f"line {lines[int(nodes.argmax()) // 2]}"
            raise InputError(f"{line}: the entry is outside the {stated}×{stated} matrix")
        size = stated
    else:
        node_count_of((size, size))
        notes.append(f"The printout gives no size, so its entries make it {size}×{size}.")
    arcs = nodes[0::2], nodes[1::2], np.arange(len(lines))
    return Parsed(column.finish().entries(NumberedNames(size), *arcs, notes))


def _require_banner(line: str, number: int, *, started: bool) -> None:
    if _FACTOR.fullmatch(line):
        cause = "the printout has a common factor and rounded entries; save the matrix instead"
    elif not line.strip(":.…⋮ \t"):
        cause = "the printout leaves entries out; print them all, or save the matrix"
    elif started or not _BANNER.fullmatch(line[:200]):
        cause = "expected an entry, such as “(1, 2)  0.5”; keep one matrix to a text"
    else:
        return
    raise InputError(f"line {number}: {cause}")
