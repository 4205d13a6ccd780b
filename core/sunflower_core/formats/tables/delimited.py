"""Tables as text: CSV, TSV, columns parted by spaces, and Markdown tables."""

import csv
import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import chain, islice, repeat

from sunflower_core.errors import InputError
from sunflower_core.formats.decimal_marks import DecimalMarks
from sunflower_core.formats.decoding import line_batches
from sunflower_core.formats.options import Parsed, ReadOptions
from sunflower_core.formats.tables import markup
from sunflower_core.formats.tables.aligned import aligned_rows, unwrapped
from sunflower_core.formats.tables.headings import end_columns
from sunflower_core.formats.tables.interpret import interpret
from sunflower_core.formats.tables.separators import SPACES, find_separator
from sunflower_core.formats.tables.table import CellTable, Row, listed_table, text_place
from sunflower_core.formats.typed.toolboxes import plain_printout
from sunflower_core.model.weights import is_numeric
from sunflower_core.plurals import counted

_SAMPLE_LINES = 40
_LONGEST_ALIGNED = 1 << 18
_COMMENT_MARKS = ("#", "%", "//")
_COMMENT = re.compile(r"#|%|//")
_LAST_COMMENT = re.compile(r"(?:(?:[#%].*)?\n)*[#%] *(\S.*)\n(?![#%\n])")
_PADDING = re.compile(r"[^\S\n]")
_DECLARED = re.compile(r'\s*"?sep=(.)"?[,;\t ]*\n', re.IGNORECASE)
# Under the header of a Markdown table, a single dash is enough.
_SHORT_RULE = re.compile(r"(?=.*(?:--|:|\|-\|))\|?(?: *:?-+:? *\|)+(?: *:?-+:? *)?")
_TRAILING_COMMENT = re.compile(r"(?<=\d)[ \t]+(?:#|%|//) +[^\W\d_][^,;\t\"]*$")
_JULIA_FRACTION = re.compile(r"(?<=\d)//(?=\d)")
_SHEET_ERROR = re.compile(r"#(?:N/A|[A-Z]{3,6}[/0]*[!?])")


def read(text: str, options: ReadOptions) -> Parsed:
    text, algebra = plain_printout(text)
    parsed = interpret(text_table(text), options)
    return replace(parsed, algebra=algebra) if algebra else parsed


def text_table(text: str) -> CellTable:
    text = markup.without_console(markup.without_box(text))
    if len(text) <= _LONGEST_ALIGNED and " \\" in text:
        text = unwrapped(text)
    declared = _DECLARED.match(text)
    if declared:
        text = "\n" * declared[0].count("\n") + text[declared.end() :]
    sample = _sample(text)
    separator = declared[1] if declared else find_separator(sample)
    if separator in '"\n':
        raise InputError("line 1: a quotation mark cannot be the separator")
    with_units = separator == SPACES and markup.has_spaced_units(sample)
    printed = separator == SPACES and len(text) <= _LONGEST_ALIGNED and not _COMMENT.search(text)
    if printed and (rows := aligned_rows(markup.with_units_attached(text) if with_units else text)):
        return listed_table(rows, text_place, SPACES)
    text = _with_commented_header(text, separator, sample)
    # “#3” is a name, and starts no comment, if it also stands later in a row.
    later = re.compile(rf"{re.escape(separator)} ?((?:#|%|//)[^\s,;|]+)")
    names = set(later.findall(text, 0, 1 << 20))
    markdown = separator == "|" and bool(re.search(r"^\||---|-:?\|:?-", text[:10_000], re.M))
    plain = '"' not in text and separator != "|" and not with_units

    def source(table: CellTable) -> Iterator[Row]:
        lines = _Lines(text, separator, table, names, with_units)
        rows = lines.unquoted_rows() if plain else _rows(lines)
        if not markdown:
            return rows
        return ((line, list(map(markup.plain_markdown, cells))) for line, cells in rows)

    return CellTable(source, text_place, DecimalMarks(separator))


def _with_commented_header(text: str, separator: str, sample: list[str]) -> str:
    """NumPy, and many collections of graphs, put the header in the last comment above the data."""
    found = _LAST_COMMENT.match(text[:20_000])
    if found is None or not sample:
        return text
    split = None if separator == SPACES else separator
    titles, cells = found[1].split(split), sample[0].split(split)
    named = end_columns([title.strip() for title in titles[:200]]) == (0, 1)
    even = all(len(line.split(split)) == len(titles) for line in sample[:3])
    nodes = not any(re.fullmatch(r"[-.]|\d*\.\d*[1-9]", cell.strip()) for cell in cells[:2])
    if not (named and even and nodes) or end_columns([cell.strip() for cell in cells]):
        return text
    return text[: text.rfind("\n", 0, found.start(1)) + 1] + text[found.start(1) :]


def _sample(text: str) -> list[str]:
    lines = (line for _, batch in line_batches(text) for line in batch if line.strip())
    lines = (line for line in lines if not markup.is_rule(line))
    first = list(islice(lines, _SAMPLE_LINES))
    data = (line for line in chain(first, lines) if not line.lstrip().startswith(_COMMENT_MARKS))
    # If every line looks like a comment, the names may all start with #.
    sample = list(islice(data, _SAMPLE_LINES)) or first
    return [_TRAILING_COMMENT.sub("", line) for line in sample]


class _Lines:
    """The text's lines for the csv module, with comments blanked so that line numbers hold."""

    def __init__(
        self, text: str, separator: str, table: CellTable, names: set[str], with_units: bool
    ) -> None:
        self.separator = separator
        self.in_record = False
        self.exhausted = False
        self._text, self._table = text, table
        self._comments: list[int] = []
        self._resembles_data = False
        self._rule_line = text.count("\n", 0, max(text.find("|", 0, 1 << 16), 0)) + 2
        self._names, self._with_units = names, with_units

    def __iter__(self) -> Iterator[str]:
        for first, lines in line_batches(self._text):
            marked = _is_marked("\n".join(lines))
            for number, line in enumerate(lines, first):
                if not self.in_record:
                    line = self._tidied(self._uncommented(line, number) if marked else line)
                self.in_record = True
                yield line + "\n"
        self._finish()

    def unquoted_rows(self) -> Iterator[Row]:
        """With no quotation marks each line is a row, and splitting is quicker than parsing."""
        for first, lines in line_batches(self._text):
            joined = "\n".join(lines)
            if marked := _is_marked(joined):
                lines = [
                    self._uncommented(line, number) for number, line in enumerate(lines, first)
                ]
            rows: Iterable[list[str]]
            if self.separator == SPACES:
                rows = map(str.split, lines)
            elif marked or "" in lines or _PADDING.search(joined.replace(self.separator, "")):
                split = (line.split(self.separator) if line else () for line in lines)
                rows = (list(map(str.strip, cells)) for cells in split)
            else:
                rows = map(str.split, lines, repeat(self.separator))
            yield from enumerate(rows, first)
        self._finish()

    def _tidied(self, line: str) -> str:
        if self.separator == SPACES:
            line = " ".join(line.split())
            return markup.with_units_attached(line) if self._with_units else line
        if self.separator == "|" and line.lstrip().startswith("|"):
            return line.strip()[1:].removesuffix("|")
        return line

    def _finish(self) -> None:
        self.exhausted = True
        if self._resembles_data:
            self._table.doubt(
                f"Skipped {counted(len(self._comments), 'comment line')}, the first on line "
                f"{self._comments[0]}. Put a name in quotes if it starts with #, % or //."
            )

    def _uncommented(self, line: str, number: int) -> str:
        bare = line.strip()
        if markup.is_rule(bare) or (number == self._rule_line and _SHORT_RULE.fullmatch(bare)):
            return ""
        if line.lstrip(" ").startswith(_COMMENT_MARKS):
            cells = [cell.strip() for cell in bare.split(self.separator)]
            if cells[0] in self._names or _SHEET_ERROR.fullmatch(cells[0]):
                return line
            self._comments.append(number)
            if len(cells) > 1 and not bare[1:2].isspace() and cells[-1] and is_numeric(cells[-1]):
                self._resembles_data = True
                self._table.skipped.append(cells)
            return ""
        return _TRAILING_COMMENT.sub("", _JULIA_FRACTION.sub("/", line))


def _is_marked(text: str) -> bool:
    """Whether there may be a comment or a rule in it."""
    return any(mark in text for mark in (*_COMMENT_MARKS, "---", "===", "|-", "|:", "| -", "| :"))


def _rows(lines: _Lines) -> Iterator[Row]:
    reader = csv.reader(lines, delimiter=lines.separator, skipinitialspace=True)
    line = 1
    try:
        for cells in reader:
            if lines.exhausted:
                raise InputError(f"line {line}: a quotation mark is never closed")
            lines.in_record = False
            yield line, list(map(str.strip, cells))
            line = reader.line_num + 1
    except csv.Error:
        cause = "a cell is far too long, or a quotation mark is never closed"
        raise InputError(f"line {line}: {cause}") from None
