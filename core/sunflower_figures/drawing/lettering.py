"""The sizes of a picture's text, and the room that it takes."""

import unicodedata
from functools import lru_cache
from typing import Protocol

NODE_SIZE = 16
LABEL_SIZE = 14  # the smallest text in any picture
BASELINE = 0.36  # of the font size, below the middle of a digit
LEAST_TEXT_ZOOM = 11 / LABEL_SIZE  # smaller than 11 pixels, text is not read

_LONGEST_NAME = 20
# Advances in hundredths of the font size: the wider of DejaVu Sans and Liberation Sans, rounded up.
# Verdana is about as wide as the first, and Arial and Helvetica as the second.
# fmt: off
_REGULAR = {
    28: "'ijlı", 32: " ,.IΙł·’", 36: "/:;\\f|ι", 40: "()-[]t", 44: "!r₀₁₂₃₄₅₆₇₈₉⁰¹²³⁴⁵⁶⁷⁸⁹",
    52: '"*J`“”', 56: "?L_cszΓεζνξгзсэ–", 60: "kvxyγκλςυχвтухчьŁ",
    64: "$0123456789FTabdeghnopqu{}ΣΤβδηθμορστГТУабеклоряßøđþð√∛∜€£", 68: "EKPSYΕΚΞΡΥαφЕЗРинп",
    72: "ABVXZΑΒΔΖΛΧπψАБВКХЧЬЭдцъ", 76: "CHNRUΗΝΠИЛНПСЯм", 80: "&DGOQΘΟΦΩДОЦыØĐ",
    84: "#+<=>^w~ΨωЪ−×≈∞≤≲", 92: "MΜМФфюЫжш", 100: "%щWmæÆ→…⊗—", 112: "@œЖШЮŒЩ",
}
_BOLD = {
    36: "' ijlı", 40: ",./:;I\\|Ιιł·’", 44: "-f₀₁₂₃₄₅₆₇₈₉⁰¹²³⁴⁵⁶⁷⁸⁹", 52: "!()[]t`r",
    60: '"*J_εг–cszζξςзстэ', 68: "?LΓλτГвьaekvxyΞυχаекухяŁ√∛∜“”",
    72: "$0123456789EFTbdghnopqu{}ΕΣΤαβγδηθκνορЕЗТбинопрчßøđþð€£", 76: "CPSYZΖΡΥμРСЭлцъ",
    80: "ABKRVXΑΒΔΚΛΧπσφψАБВУХЬЯ", 84: "#+<=>DGHNU^~ΗΝΠИКЛНПЧдмĐ−×≈∞≤≲", 88: "&OQΘΟΦΨΩωОØ",
    100: "ДыwЦЪ@MΜМФжфю→…⊗—", 112: "%ЫmшæWщÆœ", 136: "ЮŒЖШЩ",
}
# fmt: on
_ADVANCES = [
    {letter: width / 100 for width, letters in table.items() for letter in letters}
    for table in (_REGULAR, _BOLD)
]
for _table, _hebrew in zip(_ADVANCES, (0.68, 0.76), strict=True):
    _table |= dict.fromkeys(map(chr, range(ord("א"), ord("ת") + 1)), _hebrew)
    _table |= dict.fromkeys("\N{FIRST STRONG ISOLATE}\N{POP DIRECTIONAL ISOLATE}", 0.0)
_UNKNOWN_LETTER, _UNKNOWN_SIGN = 1.05, 1.3


class Measure(Protocol):
    """The width of a line of text, in the units of `size`."""

    def __call__(self, text: str, size: int, bold: bool = False, /) -> float: ...


@lru_cache(maxsize=8192)
def safe_width(text: str, size: int, bold: bool = False) -> float:
    """Room enough in any of the usual sans-serif fonts, for a viewer whose font is not known."""
    known = _ADVANCES[bold]
    return size * sum(
        known.get(letter, _UNKNOWN_LETTER if letter.isalnum() else _UNKNOWN_SIGN)
        for letter in unicodedata.normalize("NFD", text)
        if not unicodedata.combining(letter)
    )


def shown_name(name: str) -> str:
    name = " ".join(name.split())
    return name if len(name) <= _LONGEST_NAME else f"{name[: _LONGEST_NAME - 1]}…"
