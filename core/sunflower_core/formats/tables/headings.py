"""What the names above and beside a table say about it."""

import re
from collections.abc import Sequence
from functools import lru_cache
from itertools import product

from sunflower_core.formats.names import loose_name
from sunflower_core.formats.units import unit_in_title
from sunflower_core.model.algebra import Algebra

_PAIRS_OF_ENDS = """
    source/target from/to src/dst src/dest src/tgt src/trg source/destination source/dest
    origin/destination origin/dest orig/dest source/sink origin/target input/target in/near
    pred/succ predecessor/successor parent/child sender/receiver sender/recipient caller/callee
    upstream/downstream supplier/customer exporter/importer base/quote base/target base/counter
    start/end start/finish start/stop start/destination start/ziel begin/end departure/arrival
    dep/arr before/after previous/next prev/next current/next input/output tail/head ego/alter
    row/col row/column von/nach quelle/ziel origen/destino origine/destination origem/destino
    départ/arrivée van/naar fbus/tbus payer/payee winner/loser better/worse u/v i/j
"""
_LEAVING = {"from", "source", "origin", "leaves", "departs", "departure", "winner", "preferred"}
_ARRIVING = {"to", "target", "destination", "arrives", "arrival", "loser", "less"}
_TASKS = "task", "activity", "job", "step", "operation", "course", "id", "name"
_BEFORE = (
    *("predecessor", "predecessors", "pred", "preds", "prerequisite", "prerequisites"),
    *("dependson", "dependency", "dependencies", "immediatepredecessor", "immediatepredecessors"),
)
_AFTER = "successor", "successors"
_END_WORDS = [
    *(pair.partition("/")[::2] for pair in _PAIRS_OF_ENDS.split()),
    *((before, task) for task in _TASKS for before in _BEFORE),
    *product(_TASKS, _AFTER),
]
_NOUN = (
    "node|vertex|station|stop|city|place|point|location|airport|zone|state|task|activity|event"
    "|currency|ccy|person|user|item|gene|protein|country|criterion|alternative|option"
)
# What may stand beside such a word in the title of an end, and in that of a fact about an end.
_IDENTITY = re.compile(rf"(?:{_NOUN})?(?:f?id|name|code|label|no|number)?")
_WHEREABOUTS = re.compile(rf"(?:{_NOUN})?(?:lat|latitude|lon|lng|long|longitude|[xyz]|zip)")
_NUMBERED_END = re.compile(rf"((?:{_NOUN})(?:id)?|id|name)([123abc])")
_WORD = re.compile(r"[A-Z]+(?![^\W\dA-Z_])|[^\W\d_][^\W\dA-Z_]*|\d+")
_MEASURE = re.compile(
    r"(?:weight|wt|value|val|cost|time|duration|distance|dist|length|len|lag|delay|latency|rate"
    r"|price|fare|amount|capacity|flow|count|score|prob|probability|strength|ratio|gewicht|dauer"
    r"|zeit|kosten|entfernung|trip|freq|frequency|volume|qty|quantity|tempo|tiempo|durée)s?"
)
_WHOLE = re.compile(r"(\d{1,18})(?:\.0*)?|\d\.\d{1,20}[eE]\+\d\d")
_COUNTER = re.compile(r"(?:v|x|var|col|column|row|\[,?)? ?(\d{1,9})(?:,?\])?", re.IGNORECASE)
_OWN_WEIGHT = re.compile(rf"weight \(({'|'.join(Algebra)})\)")


def title_words(title: str) -> list[str]:
    """The words of `IN_FID`, `TargetID` or `start station`, in lower case."""
    return [word.lower() for word in _WORD.findall(title[:60])]


def _beside(word: str, title: str) -> str | None:
    """The rest of a title that starts or ends with `word`."""
    words = title_words(title)
    if len(word) == 1:
        return "" if words == [word] else None
    if word in words[:1] + words[-1:]:
        return "".join(words[1:] if words[0] == word else words[:-1])
    joined = "".join(words)
    rest = joined.removeprefix(word)
    return rest if rest != joined and _IDENTITY.fullmatch(rest) else None


def end_columns(header: Sequence[str]) -> tuple[int, int] | None:
    """The columns of an arc's source and target, if the header names them."""
    return _end_columns(tuple(header))


@lru_cache(maxsize=256)
def _end_columns(header: tuple[str, ...]) -> tuple[int, int] | None:
    text = loose_name(" ".join(header))
    found = []
    for order, words in enumerate(_END_WORDS):
        if words[0] not in text or words[1] not in text:
            continue
        sources, targets = (
            [
                (i, rest)
                for i, title in enumerate(header)
                if (rest := _beside(word, title)) is not None
            ]
            for word in words
        )
        for (i, one), (j, other) in product(sources, targets):
            plain = bool(_IDENTITY.fullmatch(one) and _IDENTITY.fullmatch(other))
            if i != j and (plain or one == other):
                found.append((not plain, order, one != other, i, j))
    if found:
        return min(found)[-2:]
    loose = [loose_name(title) for title in header]
    for i, title in enumerate(loose):
        if title and f"next{title}" in loose:
            return i, loose.index(f"next{title}")
    # Node1 and Node2 are ends, unless Node3 shows that they are nodes.
    numbered = [
        (i, m) for i, t in enumerate(header) if (m := _NUMBERED_END.fullmatch(loose_name(t)))
    ]
    if len(numbered) == 2:
        (i, first), (j, second) = sorted(numbered, key=lambda each: each[1][2])
        if first[1] == second[1] and first[2] + second[2] in ("12", "ab"):
            return i, j
    return None


def listed_end(title: str) -> int | None:
    """0 for a column of predecessors, which are sources, and 1 for one of successors."""
    for end, words in enumerate((_BEFORE, _AFTER)):
        if any(_beside(word, title) is not None for word in words):
            return end
    return None


def describes_an_end(title: str) -> bool:
    """Whether a column holds an end's number or coordinates, as `start_lat` does."""
    rests = (_beside(word, title) for words in _END_WORDS for word in words)
    return any(
        rest and (_IDENTITY.fullmatch(rest) or _WHEREABOUTS.fullmatch(rest)) for rest in rests
    )


def names_weights(title: str) -> bool:
    return any(map(_MEASURE.fullmatch, title_words(title))) or bool(unit_in_title(title))


def numbers_columns(cells: Sequence[str]) -> bool:
    """Whether the cells are 0, 1, 2, … or 1, 2, 3, …"""
    first = int(cells[0] == "1") if cells else 0
    return len(cells) > 1 and all(cell == str(i) for i, cell in enumerate(cells, first))


def own_algebra(cell: str) -> Algebra | None:
    """The algebra in the corner of an exported matrix, or above an exported list's weights."""
    name = match[1] if (match := _OWN_WEIGHT.fullmatch(cell)) else cell
    return Algebra(name) if name in list(Algebra) else None


def whole_number(cell: str) -> int | None:
    """The number of a node, also as a float is saved: `3`, `3.0` or `3.000e+00`."""
    if not (match := _WHOLE.fullmatch(cell)):
        return None
    if match[1]:
        return int(match[1])
    return int(float(cell)) if float(cell).is_integer() and float(cell) < 2**53 else None


def merely_count(names: Sequence[str]) -> bool:
    """Whether these are the names that a program gives by default: 0, 1, 2 or V1, V2, V3."""
    numbers = [int(match[1]) if (match := _COUNTER.fullmatch(name)) else -1 for name in names]
    return any(numbers == list(range(first, first + len(names))) for first in (0, 1))


def runs_backwards(source: str, target: str) -> bool:
    """Tell whether the title of the sources speaks of targets, or the other way round."""
    says = [{*title_words(title)} for title in (source, target)]
    return bool((says[0] & _ARRIVING or says[1] & _LEAVING) and not says[0] & _LEAVING)
