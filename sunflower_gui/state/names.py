"""Finding and sorting nodes by name, whatever the case and the accents."""

import re
import unicodedata
from collections.abc import Sequence
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from sunflower_core.errors import InputError
from sunflower_core.model.graph import NumberedNames

# Letters that Unicode does not take apart into a base and an accent.
_PLAIN_LETTERS = str.maketrans(
    {"ł": "l", "ø": "o", "đ": "d", "ð": "d", "ħ": "h", "ı": "i", "æ": "ae", "œ": "oe", "þ": "th"}
)
_DIGITS = re.compile("[0-9]+")


def folded(text: str) -> str:
    """`Zürich` and `ZURICH` both give `zurich`."""
    if text.isascii():
        return text.lower()
    parts = unicodedata.normalize("NFKD", text).casefold()
    return "".join(c for c in parts if not unicodedata.combining(c)).translate(_PLAIN_LETTERS)


class NameIndex:
    """Each query takes one pass over the names. Folding and ranking them is done once."""

    def __init__(self, names: Sequence[str]) -> None:
        self.names = names

    @cached_property
    def _folded(self) -> list[str]:
        return list(map(folded, self.names))

    @cached_property
    def ranks(self) -> NDArray[np.intp]:
        """Each node's place in alphabetical order, in which 9 comes before 10."""
        if isinstance(self.names, NumberedNames):
            return np.arange(len(self.names))
        keys = [_DIGITS.sub(lambda run: run[0].zfill(20), name) for name in self._folded]
        return np.argsort(sorted(range(len(keys)), key=keys.__getitem__))

    def containing(self, text: str) -> list[int]:
        wanted = folded(text.strip())
        return [node for node, name in enumerate(self._folded) if wanted in name]

    def matches(self, text: str) -> list[int]:
        """Best first: the name itself, then those that begin so, then those with such a word."""
        text, wanted = text.strip(), folded(text.strip())

        def merit(node: int) -> tuple[bool, bool, int, int]:
            name = self._folded[node]
            start = name.index(wanted)
            place = 0 if start == 0 else 2 if name[start - 1].isalnum() else 1
            return self.names[node] != text, name != wanted, place, len(name)

        return sorted(self.containing(text), key=merit) if wanted else []

    def node_called(self, text: str) -> int:
        """Raises InputError unless the text is one node's whole name."""
        text, wanted = text.strip(), folded(text.strip())
        if not text:
            raise InputError("give the name of a node")
        alike = [node for node, name in enumerate(self._folded) if name == wanted]
        found = [node for node in alike if self.names[node] == text] or alike
        if len(found) > 1:
            raise InputError(
                f"“{text}” could be “{self.names[found[0]]}” or “{self.names[found[1]]}”"
            )
        if not found:
            raise InputError(f"there is no node “{text}”")
        return found[0]


_latest = [NameIndex(())]


def name_index(names: Sequence[str]) -> NameIndex:
    """Edits of arcs keep the very same names, and so keep their index."""
    index = _latest[0]
    if index.names is not names:
        _latest[0] = index = NameIndex(names)
    return index
