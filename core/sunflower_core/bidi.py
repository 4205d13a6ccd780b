"""Keeping right-to-left names in their places among arrows, commas and numbers.

Hebrew names joined by arrows make one right-to-left run, which shows a circuit backwards. Unicode's
isolates round each name prevent that. They are invisible, and only such names get them.
"""

import unicodedata

_FIRST_STRONG_ISOLATE, _POP_ISOLATE = "\u2068", "\u2069"
_NO_ISOLATES = str.maketrans("", "", _FIRST_STRONG_ISOLATE + _POP_ISOLATE)
_REORDERING = {"R", "AL", "AN", "RLE", "RLO", "RLI"}


def isolated(name: str) -> str:
    """Return a name as it must stand in a line of other text."""
    if name.isascii() or _REORDERING.isdisjoint(map(unicodedata.bidirectional, name)):
        return name
    return f"{_FIRST_STRONG_ISOLATE}{name.translate(_NO_ISOLATES)}{_POP_ISOLATE}"


def without_isolates(text: str) -> str:
    """Return text as a program should get it. Text that has none is returned itself."""
    return text.translate(_NO_ISOLATES) if _POP_ISOLATE in text else text
