"""Tables printed in aligned columns, as by pandas and R: a cell may hold spaces or nothing."""

import re
from itertools import pairwise, zip_longest

from sunflower_core.formats.tables.cell_kinds import is_name, numbers_in
from sunflower_core.formats.tables.markup import is_rule
from sunflower_core.formats.tables.table import Row

_FRAME_SIZE = re.compile(r"\[\d+ rows x \d+ columns\]")


def unwrapped(text: str) -> str:
    """With the blocks of columns side by side, where pandas has wrapped a wide frame."""
    blocks = [block.split("\n") for block in re.split(r"\n *\n", text.strip("\n"))]
    if _FRAME_SIZE.fullmatch(blocks[-1][0]):
        blocks.pop()
    if len(blocks) < 2 or not all(block[0].rstrip().endswith(" \\") for block in blocks[:-1]):
        return text
    if len(set(map(len, blocks))) > 1:
        return text
    blocks = [[block[0].rstrip(" \\"), *map(str.rstrip, block[1:])] for block in blocks]
    for gap in "  ", " ":
        # Each block repeats the index, which ends at the first gap that runs through it.
        index = _ink(blocks[0]).find(f"x{gap}") + 1
        if all(
            len({line[:index].rstrip() for line in row}) == 1 for row in zip(*blocks, strict=True)
        ):
            lines = [line[:index].ljust(index) for line in blocks[0]]
            for block in blocks:
                width = max(map(len, block))
                lines = [
                    a + " " + b.ljust(width)[index:] for a, b in zip(lines, block, strict=True)
                ]
            return "\n".join(lines)
    return text


def aligned_rows(text: str) -> list[Row] | None:
    """Cut the rows, if splitting at every space would break the table and its alignment holds."""
    if "\t" in text or '"' in text or "  " not in text or not (lines := _one_block(text)):
        return None
    header = lines[0][1]
    # Under the header, pandas gives the name of the index a line of its own.
    named_index = re.fullmatch(r"\S+(?: \S+)*", lines[1][1]) and lines[1][1] not in header.split()
    named_index = named_index and is_name(lines[1][1]) and not numbers_in(lines[1][1].split())
    body = lines[2:] if named_index else lines[1:]
    counts, titles = {len(line.split()) for _, line in body}, header.split()
    regular = len(counts) == 1 and counts.pop() - len(titles) == header.startswith(" ")
    if (regular and not named_index) or (numbers_in(titles) == len(titles) and header[0] != " "):
        return None
    cuts = _cuts(header, [line for _, line in body])
    rows = [
        (number, [line[start:stop].strip() for start, stop in pairwise(cuts)])
        for number, line in (lines[0], *body)
    ]
    return rows if len(cuts) > 2 and _cut_cleanly([row for _, row in rows]) else None


def _one_block(text: str) -> list[tuple[int, str]]:
    """Number the lines of a printout, which has a few and no gap but a rule under its header."""
    every = text.split("\n")
    lines = [(n, x.rstrip()) for n, x in enumerate(every, 1) if x.strip() and not is_rule(x)]
    if lines and _FRAME_SIZE.fullmatch(lines[-1][1]):
        lines.pop()
    whole = len(lines) > 2 and lines[-1][0] - lines[0][0] < len(lines) + is_rule(every[lines[0][0]])
    return lines if whole else []


def _cut_cleanly(rows: list[list[str]]) -> bool:
    if any("  " in cell or numbers_in(cell.split(" ")) > 1 for row in rows for cell in row):
        return False
    # A name and a number in one cell, all the way down, are two columns that touch.
    columns = [list(column) for column in zip(*rows[1:], strict=True)]
    mixed = any(any(map(is_name, column)) and numbers_in(column) for column in columns)
    return all(map(any, columns)) and all(columns[0]) and not mixed


def _cuts(header: str, body: list[str]) -> list[int]:
    """Where the columns start: after each gap that runs through every line."""
    ink = _ink([header, *body])
    blocks = [block.span() for block in re.finditer("x+", ink)]

    def holds_names(start: int, stop: int) -> bool:
        return any(is_name(line[start:stop].strip()) for line in body)

    cuts = [blocks[0][0]]
    for (start, stop), (following, end) in pairwise(blocks):
        titled, filled = header[start:stop].strip(), any(line[start:stop].strip() for line in body)
        # Names whose spaces happen to line up, or a title that is wider than its cells.
        leads = not filled or (
            not titled and holds_names(start, stop) and holds_names(following, end)
        )
        trails = not header[following:end].strip() and not (
            titled and ink[end + 1 : end + 2] == "x" and holds_names(end + 1, end + 3)
        )
        if following - stop > 1 or not (leads or trails):
            cuts.append(following)
    return [*cuts, len(ink)]


def _ink(lines: list[str]) -> str:
    """An x for each place at which some line has a character, and else a space."""
    places = zip_longest(*lines, fillvalue=" ")
    return "".join(" " if set(each) == {" "} else "x" for each in places)
