"""Tables as text: CSV, TSV, columns parted by spaces, and Markdown tables."""

import csv
import re
from collections.abc import Iterator
from itertools import chain, islice

from sunflower_core.errors import InputError
from sunflower_core.formats.decimal_marks import DecimalMarks
from sunflower_core.formats.decoding import line_batches
from sunflower_core.formats.options import Parsed, ReadOptions
from sunflower_core.formats.tables.interpret import interpret
from sunflower_core.formats.tables.separators import SPACES, find_separator
from sunflower_core.formats.tables.table import Row, Table, text_place
from sunflower_core.model.weights import is_numeric
from sunflower_core.plurals import counted

_SAMPLE_LINES = 40
_COMMENT_MARKS = ("#", "%", "//")
_DECLARED = re.compile(r'\s*"?sep=(.)"?[,;\t ]*\n', re.IGNORECASE)
_RULE = re.compile(r"(?=.*(?:---|===))[-=+|: ]+")
_TRAILING_COMMENT = re.compile(r"(?<=\d)[ \t]+(?:#|%|//) +[^\W\d_][^,;\t\"]*$")
_NETWORKX_WEIGHT = re.compile(r"\{'weight': ([^,{}]+)\}$|\{\}$")
_SHEET_ERROR = re.compile(r"#(?:N/A|[A-Z]{3,6}[/0]*[!?])")


def read(text: str, options: ReadOptions) -> Parsed:
    return interpret(text_table(text), options)


def text_table(text: str) -> Table:
    declared = _DECLARED.match(text)
    if declared:
        text = "\n" * declared[0].count("\n") + text[declared.end() :]
    separator = declared[1] if declared else find_separator(_sample(text))
    if separator in '"\n':
        raise InputError("line 1: a quotation mark cannot be the separator")
    table = Table((), text_place, DecimalMarks(separator))
    table.rows = _rows(_Lines(text, separator, table))
    return table


def _sample(text: str) -> list[str]:
    lines = (line for _, batch in line_batches(text) for line in batch if line.strip())
    first = list(islice(lines, _SAMPLE_LINES))
    data = (line for line in chain(first, lines) if not line.lstrip().startswith(_COMMENT_MARKS))
    # If every line looks like a comment, the names may all start with #.
    sample = list(islice(data, _SAMPLE_LINES)) or first
    return [_TRAILING_COMMENT.sub("", line) for line in sample]


class _Lines:
    """The text's lines for the csv module, with comments blanked so that line numbers hold."""

    def __init__(self, text: str, separator: str, table: Table) -> None:
        self.separator = separator
        self.in_record = False
        self.exhausted = False
        self._text, self._table = text, table
        self._comments: list[int] = []
        self._resembles_data = False
        # “#3” is a name, and starts no comment, if it also stands later in a row.
        later = re.compile(rf"{re.escape(separator)} ?((?:#|%|//)[^\s,;|]+)")
        self._names = set(later.findall(text, 0, 1 << 20))

    def __iter__(self) -> Iterator[str]:
        marks = (*_COMMENT_MARKS, "---", "===", "}")
        for first, lines in line_batches(self._text):
            joined = "\n".join(lines)
            marked = any(mark in joined for mark in marks)
            for number, line in enumerate(lines, first):
                if not self.in_record:
                    if marked:
                        line = self._uncommented(line, number)
                    if self.separator == SPACES:
                        line = " ".join(line.split())
                    elif self.separator == "|" and line.lstrip().startswith("|"):
                        line = line.strip()[1:].removesuffix("|")
                self.in_record = True
                yield line + "\n"
        self.exhausted = True
        if self._resembles_data:
            self._table.guess(
                f"Skipped {counted(len(self._comments), 'comment line')}, the first on line "
                f"{self._comments[0]}. Put a name in quotes if it starts with #, % or //."
            )

    def _uncommented(self, line: str, number: int) -> str:
        bare = line.strip()
        if _RULE.fullmatch(bare):
            return ""
        if line.lstrip(" ").startswith(_COMMENT_MARKS):
            cells = [cell.strip() for cell in bare.split(self.separator)]
            if cells[0] in self._names or _SHEET_ERROR.fullmatch(cells[0]):
                return line
            self._comments.append(number)
            if len(cells) > 1 and not bare[1:2].isspace() and cells[-1] and is_numeric(cells[-1]):
                self._resembles_data = True
            return ""
        line = _NETWORKX_WEIGHT.sub(lambda match: match[1] or "1", line)
        return _TRAILING_COMMENT.sub("", line)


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
