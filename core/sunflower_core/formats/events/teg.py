"""TimedPetriNetEditor's `.teg`: the sizes, then `from to: duration tokens` for each arc."""

import re

from sunflower_core.errors import InputError
from sunflower_core.formats.events.timed_arcs import TimedArc, timed_entries
from sunflower_core.formats.limits import (
    MAX_NODES,
    MAX_TYPED_BYTES,
    require_count,
    require_size,
)
from sunflower_core.formats.names import numbered_names
from sunflower_core.formats.numeric.numbered_arcs import count_in
from sunflower_core.formats.options import Parsed, ReadOptions
from sunflower_core.model.algebra import Algebra
from sunflower_core.plurals import counted
from sunflower_core.work import checkpoint

_HEADER = re.compile(r"\s*TimedEventGraph\s+(\S+)\s+(\S+)\s*", re.IGNORECASE)
# Any white space separates, so an arc need not have a line to itself.
_ARC = re.compile(r"([^\s:]++)\s++([^\s:]++)\s*+:\s*+([^\s:]++)\s++([^\s:]++)\s*+(?![^\s:]*+\s*+:)")


def read(text: str, options: ReadOptions) -> Parsed:
    require_size(len(text), MAX_TYPED_BYTES, "the file")

    def line_at(offset: int) -> int:
        return text.count("\n", 0, offset) + 1

    if (header := _HEADER.match(text)) is None:
        raise InputError("line 1: expected the sizes, such as “TimedEventGraph 4 6”")
    top = line_at(header.start(1))
    size, count = count_in(header[1], top, "transitions"), count_in(header[2], top, "arcs")
    require_count(size, MAX_NODES, "transitions")
    arcs: list[TimedArc] = []
    starts, offset = [], header.end()
    while offset < len(text):
        checkpoint(offset / len(text))
        arc = _ARC.match(text, offset)
        if arc is None or (text[arc.start(4)] in "-–—" and len(arc[4]) == 1):
            expected = "expected an arc as “from to: duration tokens”, such as “0 1: 5 1”"
            raise InputError(f"line {line_at(offset)}: {expected}")
        for word in arc.group(1, 2):
            if not (word.isdecimal() and len(word) < 30 and int(word) < size):
                cause = f"“{word[:40]}” is not a transition; they count from 0 to {size - 1}"
                raise InputError(f"line {line_at(offset)}: {cause}")
        arcs.append((int(arc[1]), int(arc[2]), arc[3], arc[4]))
        starts.append(offset)
        offset = arc.end()
    if len(arcs) != count:
        cause = f"the header gives {counted(count, 'arc')}, but there are {len(arcs):,}"
        raise InputError(f"line {top}: {'the file is cut short: ' * (len(arcs) < count)}{cause}")
    names = numbered_names(range(size))
    entries = timed_entries(names, arcs, lambda arc: f"line {line_at(starts[arc])}", [])
    return Parsed(entries, algebra=Algebra.MAX_PLUS)
