"""The matrices of Sage, Maple, SymPy and Julia, respelt as plain lists of rows."""

import re
from collections.abc import Iterator

from sunflower_core.errors import InputError
from sunflower_core.formats.decoding import line_of
from sunflower_core.formats.limits import MAX_SHEET_CELLS, require_count

_TALL_BRACKETS = str.maketrans("⎡⎢⎣⎤⎥⎦", "[[[]]]")
_PRINTED_ROW = r"[ \t]*(?:\w+ :?= )?\[[^\[\]\n;]*\][ \t]*"
_PRINTED_ROWS = re.compile(rf"^{_PRINTED_ROW}(?:\n{_PRINTED_ROW})+$", re.M)
_TYPE_PARAMETERS = re.compile(r"(?<=[a-z])\{[A-Z][\w{}, ]{0,60}\}(?=[\[(])")
_ANGLES = re.compile(r"(?<![\w>)\]])<[<\s]*[-\d.][^=\[\](){}]*>")
_CALL = re.compile(r"(?<![\w.])(?:([Mm]atrix)|sparse)\(")
_MARK = re.compile(r"[\[\](){},]")
_RING = re.compile(r"(?:(?:base_)?ring ?= ?)?(?:QQ|ZZ|RR|RDF|SR|AA|(?:Real|Rational)Field\(\d*\))")
_HARMLESS = re.compile(
    r"(?:d(?:ata)?type|order|sparse|immutable|readonly|copy) ?=.*"
    r"|storage ?= ?(?:rectangular|sparse)|shape ?= ?\[\]"
)
_KEYED = re.compile(r"\( ?(\d{1,9}) ?, ?(\d{1,9}) ?\) ?([=:]) ?(.+)")


def plain_lists(text: str) -> str:
    """Nothing is evaluated, and the lines keep their numbers."""
    if "⎡" in text:
        text = text.translate(_TALL_BRACKETS)
    text = _TYPE_PARAMETERS.sub("", text)
    text = _PRINTED_ROWS.sub(_joined_rows, text)
    text = _ANGLES.sub(_from_angles, text)
    pieces, position = list[str](), 0
    while call := _CALL.search(text, position):
        arguments, end = _items(text, call.end())
        try:
            rows = _constructed(arguments) if call[1] else _from_triplets(arguments)
        except InputError as error:
            raise error.at(f"line {line_of(text, call.start())}") from None
        missing = text.count("\n", call.start(), end) - (rows or "").count("\n")
        plain = text[call.start() : end] if rows is None else rows + "\n" * missing
        pieces += text[position : call.start()], plain
        position = end
    return "".join([*pieces, text[position:]])


def _joined_rows(printed: re.Match[str]) -> str:
    """Sage and Maple print each row in brackets of its own."""
    labels = re.findall(r"\w+ :?= ", printed[0])
    if len(labels) > 1:
        return printed[0]
    rows = re.findall(r"\[(.*)\]", printed[0])
    return "".join(labels) + "[" + "\n".join(row.replace("|", " ") for row in rows) + "]"


def _from_angles(angles: re.Match[str]) -> str:
    """In Maple, a bar parts columns."""
    inside = angles[0][1:-1]
    parts = re.findall(r"<([^<>]*)>", inside) or re.split(r"[;|]", inside)
    by_columns = "|" in re.sub(r"<[^<>]*>", "", inside)
    if re.sub(r"<[^<>]*>|[\s,|]", "", inside) and "<" in inside:
        return angles[0]
    rows = [re.split(r"[,|]", part) for part in parts]
    if by_columns and len({len(row) for row in rows}) == 1:
        rows = [list(row) for row in zip(*rows, strict=True)]
    return _spelt(rows)


def _spelt(rows: list[list[str]]) -> str:
    return "[" + ", ".join(f"[{', '.join(row)}]" for row in rows) + "]"


def _items(text: str, start: int) -> tuple[list[str], int]:
    """What commas part, up to the bracket that closes, and where that is. Nothing if none does."""
    items, depth = [], 0
    for mark in _MARK.finditer(text, start):
        depth += (mark[0] in "[({") - (mark[0] in "])}")
        if depth < 0 or (depth == 0 and mark[0] == ","):
            items.append(text[start : mark.start()].strip())
            start = mark.end()
        if depth < 0:
            return items[:-1] if not items[-1] else items, start
    return [], len(text)


def _constructed(arguments: list[str]) -> str | None:
    """The rows of `Matrix(ring, rows, columns, entries, options)`."""
    at = next((index for index, each in enumerate(arguments) if each[:1] in ("[", "{")), None)
    if at is None or arguments[at][-1] not in "]}":
        return None
    sizes = [int(each) for each in arguments[:at] if re.fullmatch(r"[0-9]{1,9}", each)]
    for other in arguments[:at] + arguments[at + 1 :]:
        size = other.isdecimal() and other in arguments[:at]
        if not (size or _RING.fullmatch(other) or _HARMLESS.fullmatch(other)):
            raise InputError(
                f"“{other[:40]}” may change the entries, and code is not run; "
                "give the matrix alone, or print it and paste that"
            )
    data = arguments[at]
    items = _items(data, 1)[0]
    if data[0] == "{":
        keyed = [_KEYED.fullmatch(item) for item in items]
        if not keyed or None in keyed:
            return None
        # Maple's `=` counts from 1, and Sage's `:` from 0.
        cells = [(int(k[1]) - (k[3] == "="), int(k[2]) - (k[3] == "="), k[4]) for k in keyed if k]
        return _filled(cells, sizes, "0")
    if not sizes:
        return data
    if items and items[0][:1] in ("[", "("):
        found = [len(items), len(_items(items[0], 1)[0])]
        if found != [sizes[0], sizes[-1]] and found[: len(sizes)] != sizes:
            raise InputError(f"the size is {sizes[0]}×{sizes[-1]}, but the entries are not")
        return data
    width = sizes[1] if len(sizes) > 1 else len(items) // max(sizes[0], 1)
    if not items or len(items) != sizes[0] * width:
        raise InputError(f"the size is {sizes[0]}×{sizes[-1]}, but there are {len(items)} entries")
    return _spelt([items[start : start + width] for start in range(0, len(items), width)])


def _from_triplets(arguments: list[str]) -> str | None:
    """The rows of `sparse(rows, columns, values, m, n)`, as Julia also prints it."""
    if len(arguments) not in (3, 5) or not all(each.isdecimal() for each in arguments[3:]):
        return None
    lists = [re.fullmatch(r"\w*\[([^\[\]]*)\]", each) for each in arguments[:3]]
    columns = [re.split(r"[\s,;]+", each[1].strip()) for each in lists if each]
    if len(columns) < 3 or len(set(map(len, columns))) > 1:
        return None
    if not all(each.isdecimal() and len(each) < 10 for each in columns[0] + columns[1]):
        return None
    cells = [(int(i) - 1, int(j) - 1, value) for i, j, value in zip(*columns, strict=True)]
    return _filled(cells, [int(each[:10]) for each in arguments[3:]], "None")


def _filled(cells: list[tuple[int, int, str]], sizes: list[int], absent: str) -> str:
    sizes = sizes or [max(max(i, j) for i, j, _ in cells) + 1]
    height, width = sizes[0], sizes[-1]
    require_count(height * width, MAX_SHEET_CELLS // 10, "typed entries")
    given = {(i, j): value for i, j, value in cells}
    if len(given) < len(cells) or not all(0 <= i < height and 0 <= j < width for i, j in given):
        raise InputError(f"an entry is given twice, or lies outside the {height}×{width} matrix")

    def row(i: int) -> Iterator[str]:
        return (given.get((i, j), absent) for j in range(width))

    return _spelt([list(row(i)) for i in range(height)])
