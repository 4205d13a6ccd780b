"""Which of comma and point is a table's decimal mark, and which one groups thousands."""

import re
from dataclasses import dataclass, field

import numpy as np

from sunflower_core.errors import Doubt, InputError
from sunflower_core.model.graph import Floats

_EITHER = re.compile(r"[+−-]?[1-9]\d{0,2}[.,]\d{3}")
_GROUPED = re.compile(
    r"([+−-]?[1-9]\d{0,2}([.,'’ \xa0\u202f\u2009])\d{3}(?:\2\d{3})*)(?:(?!\2)([.,])(\d+))?"
)
_WORDS = {",": "comma", ".": "point"}


@dataclass
class DecimalMarks:
    """Watches the numbers of one table, where `1,250` depends on how the others are written.

    `separator` parts the cells. It is None in a spreadsheet, where the points of stored numbers
    say nothing about how the ones typed as text are meant.
    """

    separator: str | None
    certain: set[str] = field(default_factory=set)
    doubtful: dict[str, list[int]] = field(default_factory=lambda: {",": [], ".": []})
    examples: dict[str, str] = field(default_factory=dict)

    @property
    def watches_points(self) -> bool:
        return "." not in self.certain

    def ungrouped(self, cell: str, index: int) -> str:
        """The cell without its thousands marks. A doubtful mark stays, and is settled later."""
        mark = "," if "," in cell else "."
        if _EITHER.fullmatch(cell):
            self.doubtful[mark].append(index)
            self.examples.setdefault(mark, cell)
            return cell
        if grouped := _GROUPED.fullmatch(cell):
            whole, grouping, decimal, digits = grouped.groups()
            if decimal or grouping in _WORDS:
                self.certain.add(decimal or _other(grouping))
            return whole.replace(grouping, "") + (f".{digits}" if decimal else "")
        if mark in cell and cell != "." and (mark == "," or self.separator is not None):
            self.certain.add(mark)
        return cell

    def is_doubtful(self, latest: int) -> bool:
        return self.doubtful[","][-1:] == [latest] or self.doubtful["."][-1:] == [latest]

    def unsettled(self) -> int | None:
        """The first cell whose comma nothing explains."""
        explained = len(self.certain) == 1 or "," in self.certain or self.separator == ";"
        return self.doubtful[","][0] if self.doubtful[","] and not explained else None

    def refusal(self) -> InputError:
        cell = self.examples[","]
        return InputError(
            f"“{cell}” may have a decimal comma or a thousands comma; "
            f"write {cell.replace(',', '.')} or {cell.replace(',', '')}"
        )

    def settle(self, values: Floats) -> list[str]:
        """Rescale the values whose mark groups thousands. Returns the notes and the doubts."""
        notes: list[str] = []
        for mark, indices in self.doubtful.items():
            if not indices or self.certain == {mark}:
                continue
            cell, word = self.examples[mark], _WORDS[mark]
            if self.certain == {_other(mark)}:
                values[indices] = np.round(values[indices] * 1000)
                notes.append(f"The {word} in “{cell}” was read as a thousands mark.")
            elif self.certain or self.separator == ";":
                mend = f"If it marks thousands, write {cell.replace(mark, '')}."
                notes.append(Doubt(f"The {word} in “{cell}” was read as a decimal mark. {mend}"))
        return notes


def stored_number(text: str) -> str:
    """A spreadsheet's number, spelt so that its point cannot be taken for a thousands mark."""
    return f"{text}0" if _EITHER.fullmatch(text) else text


def _other(mark: str) -> str:
    return "." if mark == "," else ","
