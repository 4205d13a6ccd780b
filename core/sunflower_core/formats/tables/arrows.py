"""Arcs written one to a line with an arrow, such as `A -> B: 4`, or as a pair: `(A, B) 4`."""

import re
from collections.abc import Iterator
from itertools import pairwise

from sunflower_core.errors import InputError
from sunflower_core.formats.decoding import line_batches
from sunflower_core.formats.limits import MAX_TYPED_BYTES, require_size
from sunflower_core.formats.options import Parsed, ReadOptions
from sunflower_core.formats.tables.cell_kinds import is_text, may_be_weight
from sunflower_core.formats.tables.interpret import interpret
from sunflower_core.formats.tables.markup import plain_markdown
from sunflower_core.formats.tables.table import Row, line_place, listed_table
from sunflower_core.plurals import counted

_ARROW = re.compile(r"(<-{1,3}>|<=>|[↔⟷⇄]|-{1,3}>|={1,2}>|[→⟶⇒➔➜]|<-{1,3}|[←⟵]| -- )")
_ON_ARROW = re.compile(r"\s-{1,2} ?[(\[]?([^\s()\[\]<>-][^()\[\]<>]{0,30}?)[)\]]? ?-{1,2}>")
_PAIR = re.compile(r"\(([^(),]+),([^(),]+)\)\s*(?:->|[:=,])?\s*(.*)")
_LABEL = r"(?:(?:weight|label|cost|time|duration|delay|distance|dist|length|len|w)\s*[:=]?\s*)?"
_MARKED_WEIGHT = re.compile(rf"(.+?)\s*(?:[:=,;|\t]|\s{{2,}})\s*{_LABEL}(.+)")
_MARK_IN_NUMBER = re.compile(r"[^:=,;|\t]+ \d+(?:,\d+(?: ?\D+)?|(?::\d\d){1,2})")  # B 2,5 or B 1:30
_BRACKETED_WEIGHT = re.compile(rf"(.+?)\s*[(\[]\s*{_LABEL}\"?([^()\[\]\"]+)\"?\s*[)\]]")
_NOTATION = re.compile(r"[,;:=|{}\[\]<>\t]|^$")
_BULLET = re.compile(r"^(?:[-*•]|\d+[.)])\s+(?=\S+.*[<>→⟶←↔])")
_REMARK = re.compile(r"\s(?:#|//)\s.*")
_LONGEST_WEIGHT = 6  # words, as in “1 d 2 h 30 min”
_EXAMPLE = "expected one arc, such as “A -> B: 4”"


def read(text: str, options: ReadOptions) -> Parsed:
    require_size(len(text), MAX_TYPED_BYTES, "the text")
    lines = [
        (number, _REMARK.sub("", line).strip().rstrip(";,"))
        for first, batch in line_batches(text)
        for number, line in enumerate(batch, first)
        if line.strip() and not line.lstrip().startswith(("#", "%", "//"))
    ]
    split = [(number, _parts(line)) for number, line in lines]
    start = next((index for index, (_, parts) in enumerate(split) if len(parts) > 1), None)
    if start is None:
        raise InputError(_EXAMPLE)
    start += _is_header(split[start][1]) and start + 1 < len(split)
    sources = {_name(parts[0]) for _, parts in split[start:]}
    rows = [row for number, parts in split[start:] for row in _arcs(number, parts, sources)]
    weighed = [bool(cells[2]) for _, cells in rows]
    if any(weighed) and not all(weighed):
        line = rows[weighed.index(False)][0]
        raise InputError(f"line {line}: this arc has no weight, though others have one")
    header = ["Source", "Target", "Weight" if any(weighed) else "", "Type"]
    table = listed_table([(0, header), *rows], line_place, " ")
    if filler := _drop_filler([cells for _, cells in rows]):
        table.notes.append(f"“{filler[:40]}” stands in every line, and is no part of a name.")
    if all(cells[2] in sources for _, cells in rows) and ", " in lines[-1][1]:
        table.doubt(
            "The number after each comma is read as a weight, but may be a second target. "
            "Write each arc on its own line, with a colon before its weight."
        )
    if start:
        table.notes.append(
            f"Skipped {counted(start, 'line')} above the arcs: “{lines[0][1][:40]}”."
        )
        table.skipped += [re.split(r"[\s,;]+", line) for _, line in lines[:start]]
    return interpret(table, options, shown=False)


def _drop_filler(arcs: list[list[str]]) -> str:
    """Take off a word that starts each source or ends each target, if only then do arcs meet.

    Such are “Edge” in `Edge A -> B: 4`, and “takes” in `A -> B takes 4`.
    """
    sources, targets = ({cells[end] for cells in arcs} for end in (0, 1))
    if len(arcs) < 2 or sources & targets:
        return ""
    first, last = arcs[0][0].split(" ")[0], arcs[0][1].split(" ")[-1]
    starts = all(name.startswith(f"{first} ") for name in sources)
    ends = all(name.endswith(f" {last}") for name in targets)
    before, after = f"{first} " * starts, f" {last}" * ends
    bare = [
        (source.removeprefix(before), target.removesuffix(after)) for source, target, *_ in arcs
    ]
    # One sign is no word of a name, but “A -> A out” beside “B -> B out” needs its word.
    meet = {source for source, _ in bare} & {target for _, target in bare}
    if not (meet or (ends and not last.isalnum())) or all(
        source == target for source, target in bare
    ):
        return ""
    for cells, names in zip(arcs, bare, strict=True):
        cells[:2] = names
    return f"{before}…{after}".strip("… ")


def _is_header(parts: list[str]) -> bool:
    ends = [re.split(r"\W+", part.strip().lower())[0] for part in parts[::2]]
    named = ends in (["from", "to"], ["source", "target"], ["origin", "destination"])
    return named and not re.search(r"\d", parts[-1]) and not parts[-1].strip().isalpha()


def _parts(line: str) -> list[str]:
    """Names and arrows in turn. The last name may have a weight after it."""
    line = _BULLET.sub("", line)
    if pair := _PAIR.fullmatch(line):
        return [pair[1], "->", pair[2] + (pair[3] and f": {pair[3]}")]
    if (label := _ON_ARROW.search(line)) and may_be_weight(label[1].strip()):
        line = f"{line[: label.start()]} -> {line[label.end() :]}: {label[1]}"
    return _ARROW.split(line)


def _name(text: str) -> str:
    return plain_markdown(text.strip(" ,;\t")).strip("\"'")


def _arcs(line: int, parts: list[str], sources: set[str]) -> Iterator[Row]:
    if len(parts) == 1:
        raise InputError(f"line {line}: {_EXAMPLE}")
    last, weight = _target_and_weight(parts[-1].strip(" ,;\t"), sources)
    names = [*map(_name, parts[:-1:2]), _name(last)]
    if weight and len(names) > 2:
        raise InputError(f"line {line}: {_EXAMPLE}; a path cannot have one weight")
    for name in names:
        if _NOTATION.search(name) or name.count("(") != name.count(")"):
            raise InputError(f"line {line}: “{name[:40]}” is not one node's name; {_EXAMPLE}")
    for ends, arrow in zip(pairwise(names), parts[1::2], strict=True):
        both = arrow in ("↔", "⟷", "⇄", " -- ") or (arrow[0] == "<" and arrow[-1] == ">")
        source, target = reversed(ends) if arrow[0] in "<←⟵" and not both else ends
        yield line, [source, target, weight, "undirected" if both else "directed"]


def _target_and_weight(text: str, sources: set[str]) -> tuple[str, str]:
    if _name(text) in sources:  # Such as “Gate 2”.
        return text, ""
    if (found := _BRACKETED_WEIGHT.fullmatch(text)) and may_be_weight(found[2].strip()):
        return found[1], found[2].strip()
    found = _MARKED_WEIGHT.fullmatch(text)
    if found and (_name(found[1]) in sources or not _MARK_IN_NUMBER.fullmatch(text)):
        return found[1], found[2].strip('"')
    words = text.split(" ")
    for cut in range(max(len(words) - _LONGEST_WEIGHT, 1), len(words)):
        name, weight = " ".join(words[:cut]), " ".join(words[cut:])
        # In “Gate 2 273”, the 2 belongs to the name, and is no count of thousands.
        two_numbers = re.match(r"\d+ \d", weight) and name not in sources
        if not (is_text(weight) or two_numbers) and not _like_a_source(text, sources):
            return name, weight
    return text, ""


def _like_a_source(text: str, sources: set[str]) -> bool:
    """Whether “Gate 9” is a name, as “Gate 1” is, and not the node “Gate” with a weight."""
    stem, _, number = text.rpartition(" ")
    if stem in sources or not number.isdigit():
        return False
    return any(f"{stem} {other}" in sources for other in range(int(number[:6]) + 10))
