"""Brings the JSON of an older document up to date, one version at a time.

Every version ignores the fields that it does not know. So where an older document has a field that
a later version gave a meaning, it is somebody else's, and the step drops it.
"""

from collections.abc import Callable, Iterator
from typing import Any

from sunflower_core.errors import InputError

Fields = dict[str, Any]


def _arcs(document: Fields) -> Iterator[tuple[int, Fields]]:
    """Give each arc with its number. Whatever is no arc is left for the reader to refuse."""
    arcs = document.get("arcs")
    numbered = enumerate(arcs if isinstance(arcs, list) else (), 1)
    return ((number, arc) for number, arc in numbered if isinstance(arc, dict))


def _from_1_to_2(document: Fields) -> Fields:
    """Version 2 added tokens and parallel arcs."""
    seen = set[tuple[str, str]]()
    for number, arc in _arcs(document):
        arc.pop("tokens", None)
        source, target = arc.get("from"), arc.get("to")
        if isinstance(source, str) and isinstance(target, str):
            if (source, target) in seen:
                raise InputError(f"arc {number}: {source[:40]}→{target[:40]} is listed twice")
            seen.add((source, target))
    return document


def _from_2_to_3(document: Fields) -> Fields:
    """Version 3 added the question's parameters, the worksheet, and the kinds of links."""
    for _, arc in _arcs(document):
        arc.pop("link", None)
    kept = {key: each for key, each in document.items() if key not in ("parameters", "worksheet")}
    # With no arc to show it, only its version said that a graph holds tokens.
    return kept | {"tokens": document["version"] == 2}


_STEPS: tuple[Callable[[Fields], Fields], ...] = (_from_1_to_2, _from_2_to_3)
VERSION = len(_STEPS) + 1


def migrated(document: Any) -> Fields:
    """Check that this is a document of a known version, and give its fields in today's."""
    if not isinstance(document, dict) or document.get("format") != "sunflower":
        raise InputError('it is not a Sunflower document, which starts with "format": "sunflower"')
    version = document.get("version")
    if type(version) is not int or version < 1:
        raise InputError('the document needs a whole "version" number, such as 1')
    if version > VERSION:
        raise InputError(
            f"this is a version {version} document, saved by a newer Sunflower; "
            f"this one reads up to version {VERSION}, so update it to open the file"
        )
    fields: Fields = document
    for step in _STEPS[version - 1 :]:
        fields = step(fields)
    return fields
