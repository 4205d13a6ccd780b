"""Node names as files spell them."""

import re
import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from typing import overload

from sunflower_core.model.graph import NumberedNames

_MOST_STORED_NUMBERS = 100_000
_BLANKS = re.compile(r"[\s\x00-\x1f\x7f-\x9f]+")
_UNWRITABLE = re.compile("[\ud800-\udfff\ufffe\uffff\ufeff\u200b\u200e\u200f\u2060\u202a-\u202c]")


def clean_name(name: str) -> str:
    """One line, single spaces, and accents composed, so that names which look alike are equal."""
    if name.isascii() and name.isalnum():
        return name
    return unicodedata.normalize("NFC", _BLANKS.sub(" ", _UNWRITABLE.sub("", name))).strip()


def loose_name(name: str) -> str:
    """What is left of a name without its letter case, spaces and full stops."""
    return re.sub(r"[ ._]", "", unicodedata.normalize("NFKC", name).casefold())


def numbered_names(numbers: range, labels: Mapping[int, str] | None = None) -> Sequence[str]:
    """Each node's label, or else its number. Nodes that only a header mentions cost nothing."""
    if not labels and numbers.start == 1:
        return NumberedNames(len(numbers))
    names = _LabelsOrNumbers(numbers, labels or {})
    return names if len(numbers) - len(labels or ()) > _MOST_STORED_NUMBERS else tuple(names)


class _LabelsOrNumbers(Sequence[str]):
    def __init__(self, numbers: range, labels: Mapping[int, str]) -> None:
        self._numbers, self._labels = numbers, labels

    def __len__(self) -> int:
        return len(self._numbers)

    @overload
    def __getitem__(self, index: int) -> str: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[str]: ...
    def __getitem__(self, index: int | slice) -> str | Sequence[str]:
        if isinstance(index, slice):
            return tuple(self[node] for node in range(len(self))[index])
        number = self._numbers[index]
        return self._labels.get(number - self._numbers.start) or str(number)


def made_distinct(names: Iterable[str]) -> list[str]:
    """The names, with " (2)", " (3)" and so on after each repeat."""
    wanted = list(names)
    taken, counts = set(wanted), dict.fromkeys(wanted, 0)
    distinct = []
    for name in wanted:
        counts[name] += 1
        if counts[name] > 1:
            while f"{name} ({counts[name]})" in taken:
                counts[name] += 1
            name = f"{name} ({counts[name]})"
            taken.add(name)
        distinct.append(name)
    return distinct
