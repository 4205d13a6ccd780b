"""Node names as files spell them."""

import re
import unicodedata
from collections.abc import Iterable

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
