"""What a file's units and words say about its algebra. `choose_algebra` weighs that."""

import re

from sunflower_core.formats.options import Parsed
from sunflower_core.formats.units import MINUTES_IN
from sunflower_core.model.algebra import Algebra
from sunflower_core.model.algebra_rule import Evidence, evidence_in

_NAMED = re.compile(r"(max|min)(?:[-_ ]?plus|, ?\+\))", re.IGNORECASE)
_WORD = r"(?i)(?<![a-z-])(?:{})s?(?![a-z])"
TIMES = re.compile(
    _WORD.format(r"(?<!many )(?<!of )time|duration|delay|lag|latency|minute|hour|dauer|durée")
)
_COSTS = re.compile(_WORD.format("cost|fare|distance|length|km|mile|kosten|entfernung"))


def named_algebra(text: str) -> str:
    """Find the additive algebra that a text speaks of near its start, as in a comment."""
    start = text[:4000]
    found = None if re.search(r"(?i)max[-_ ]?times", start) else _NAMED.search(start)
    return f"{found[1].lower()}-plus" if found else ""


def evidence_of(parsed: Parsed) -> Evidence | None:
    if parsed.ratios:
        return Evidence(Algebra.MAX_TIMES, "These are exchange rates", True)
    if parsed.unit in MINUTES_IN:
        return Evidence(Algebra.MAX_PLUS, f"These are times, in {parsed.unit}", True)
    if found := evidence_in(parsed.entries, dense=parsed.dense):
        return found
    if parsed.unit:
        return Evidence(Algebra.MIN_PLUS, f"These are amounts, in {parsed.unit}", True)
    if named := named_algebra(parsed.caption):
        return Evidence(Algebra(named), f"The file speaks of {named}")
    for words, algebra in (TIMES, Algebra.MAX_PLUS), (_COSTS, Algebra.MIN_PLUS):
        if word := words.search(parsed.caption or parsed.selected or ""):
            return Evidence(algebra, f"The heading says “{word[0]}”")
    return None
