"""Doubts about what was read, in whichever format: odd names, and numbers that are no weights."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from functools import lru_cache

import numpy as np

from sunflower_core.errors import Doubt
from sunflower_core.model.algebra import Algebra
from sunflower_core.model.entries import Entries
from sunflower_core.model.graph import Graph, NumberedNames

_MOST_COMPARED = 3000  # names
_MOST_DEAD_ENDS = 20
_PER_HUNDRED = re.compile(r"10+ ?[A-Z]{3}|[A-Z]{3} ?\(?10+\)?")
_DITTO = re.compile(r'["”“〃\'’]+|ditto|do\.|same', re.IGNORECASE)
_LISTED = re.compile(r"\s*(?:[,;/&+|]| and )\s*")
_RESULT = re.compile(r"(?:row|col\w*)? ?(?:max|min)(?:imum)?|mean|average|avg|median", re.I)
_PLACEHOLDER = re.compile(r"9{2,}|10{3,}|32767|65535|2147483647")
_LONGEST_COMPARED = 60  # characters
_ALIKE = 0.82
_MOST_CURRENCIES = 100
_WILDEST_GAIN = 1.5
SPELL_ALIKE = "spell them alike"
_FAR_MORE = 8  # times any other weight


def odd_names(entries: Entries) -> Iterator[Doubt]:
    """Doubt the names of a list of arcs, where a slip of the pen makes a new node."""
    names = entries.names
    if not isinstance(names, tuple):  # Names that are not stored are numbers, and may be millions.
        return
    few = len(names) <= _MOST_COMPARED
    seen: dict[str, str] = {}
    for name in names:
        key = _bare(name) if few else name.lower()
        if (twin := seen.setdefault(key, name)) != name:
            yield _twins(twin, name)
            return
    if not few:
        return
    if amount := next(filter(_PER_HUNDRED.fullmatch, names), None):
        yield Doubt(f"“{amount}” was read as a name. Give each rate for one unit of its currency.")
    leave, enter = (
        np.bincount(e, minlength=len(names)) for e in (entries.sources, entries.targets)
    )
    dead_ends = [names[node] for node in np.flatnonzero((leave == 0) != (enter == 0)).tolist()]
    for name in dead_ends[:_MOST_DEAD_ENDS]:
        if doubt := _about_a_dead_end(name, names):
            yield doubt
            return


def _bare(name: str) -> str:
    """Take off letter case, accents, and the punctuation between words."""
    letters = re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFKD", name.casefold()))
    return re.sub(r"(?<=[^\W\d])(?:[ ._’'-]+(?=\w)|\.$)", "", letters)


def _twins(one: str, other: str) -> Doubt:
    return Doubt(f"“{one}” and “{other}” are two nodes. If they are one, {SPELL_ALIKE}.")


def _about_a_dead_end(name: str, names: Sequence[str]) -> Doubt | None:
    """No circuit passes a node that is only left, or only entered. It may be no node at all."""
    if _DITTO.fullmatch(name):
        return Doubt(f"The mark {name} was read as a node. Write the name in each row.")
    parts = _LISTED.split(name)
    if len(parts) > 1 and set(parts) <= set(names):
        return Doubt(f"“{name[:40]}” was read as one node. Give each of its nodes a row.")
    words = _bare_words(name)
    for other in names if len(name) < _LONGEST_COMPARED else ():
        odd = words ^ _bare_words(other) if abs(len(other) - len(name)) < 4 else ()
        # Short words and numbers, as in “Gate A” and “Gate B”, differ on purpose.
        slip = len(odd) == 2 and all(word.isalpha() and len(word) > 3 for word in odd)
        if slip and SequenceMatcher(None, min(odd), max(odd)).ratio() > _ALIKE:
            return _twins(other, name)
    return None


@lru_cache(maxsize=_MOST_COMPARED)
def _bare_words(name: str) -> frozenset[str]:
    return frozenset(map(_bare, re.findall(r"\w+", name[:_LONGEST_COMPARED])))


def odd_numbers(entries: Entries, algebra: Algebra) -> Iterator[Doubt]:
    """Doubt the entries of a full matrix that stand for no arc, or that sum up the others."""
    values = entries.values
    if algebra.sign > 0:
        top = values.max(initial=0)
        placed = top < 1e18 and top % 1 == 0 and _PLACEHOLDER.fullmatch(str(int(top)))
        if placed and np.count_nonzero(values == top) > 1:
            rest = values[(values != top) & np.isfinite(values)]
            # Rates and comparisons have reciprocals to match.
            if rest.any() and np.abs(rest).max() * _FAR_MORE < top and 1 / top not in rest:
                yield _placeholder(top)
    elif np.count_nonzero(values == -1) == np.count_nonzero(values < 0) > 1:
        yield _placeholder(-1)
    elif _only_staying_is_free(entries):
        yield Doubt(
            "Each 0 on the diagonal is a loop, and cheaper than any other circuit. "
            "If it only says that a place is no way from itself, write “.” there."
        )
    if _ends_with_results(entries):
        yield Doubt(
            "The last row and column seem to be worked out from the others, but were read as a "
            "node. Leave them out."
        )


def _only_staying_is_free(entries: Entries) -> bool:
    """Recognise a table of distances between named places."""
    loops = entries.sources == entries.targets
    named = not isinstance(entries.names, NumberedNames) and 1 < len(entries.names) == loops.sum()
    return bool(named and not entries.values[loops].any() and (entries.values[~loops] > 0).all())


def _placeholder(value: float) -> Doubt:
    return Doubt(f"{value:.0f} was read as a weight. If it stands for no arc, write “.” there.")


def _ends_with_results(entries: Entries) -> bool:
    size = len(entries.names)
    if size > 2 and _RESULT.fullmatch(entries.names[-1]):
        return not any(map(_RESULT.fullmatch, entries.names[:-1]))
    if not 4 <= size <= _MOST_COMPARED // 10:
        return False
    matrix, finite = np.zeros((size, size)), np.abs(entries.values) < 1e200
    matrix[entries.sources[finite], entries.targets[finite]] = entries.values[finite]
    inner, last = matrix[:-1, :-1], np.concatenate([matrix[:, -1], matrix[-1, :-1]])
    sums = np.concatenate([matrix[:, :-1].sum(axis=1), inner.sum(axis=0)])
    return bool(np.count_nonzero(inner) > size and np.allclose(sums, last, rtol=0.005, atol=0))


def odd_rates(graph: Graph) -> Iterator[Doubt]:
    """Doubt exchange rates with which two or three trades gain more than any market allows."""
    size = graph.node_count
    if size > _MOST_CURRENCIES:
        return
    logs = np.full((size, size), -np.inf)
    logs[graph.sources, graph.targets] = np.log(graph.values)
    np.fill_diagonal(logs, 0)
    trips = logs[:, :, None] + logs[None, :, :] + logs.T[:, None, :]
    if trips.max() > np.log(_WILDEST_GAIN):
        nodes = dict.fromkeys(map(int, np.unravel_index(trips.argmax(), trips.shape)))
        yield Doubt(
            f"The rates round {graph.circuit_text(tuple(nodes))} gain more than any market does. "
            "See whether one is for 100 units, or is quoted the other way round."
        )
