"""The sizes of a picture's text, and the room that it takes."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import Protocol

NODE_SIZE = 16
LABEL_SIZE = 14  # the smallest text in any picture
BASELINE = 0.36  # of the font size, below the middle of a digit
LEAST_TEXT_ZOOM = 11 / LABEL_SIZE  # smaller than 11 pixels, text is not read

LINE_PITCH = 1.15  # from one line of a name to the next, in font sizes

_LONGEST_NAME = 20  # on one line
_KEPT_END = 8
_MOST_LINES, _LONGEST_LINE = 5, 26
_WORD = re.compile(r"[^ _/-]*[_/-]+ ?|[^ _/-]+ ?")  # a line may end after any of these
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


def wrapped_name(name: str) -> str:
    """Break a long name into a few lines of even length. Only one that needs more is cut short."""
    name = " ".join(name.split())
    return name if len(name) <= _LONGEST_NAME else _wrapped(name)


@lru_cache(maxsize=4096)
def _wrapped(name: str) -> str:
    words, count = _WORD.findall(name), min(_MOST_LINES, -(-len(name) // _LONGEST_NAME))
    shortest = max(-(-len(name) // count), *(len(word.rstrip()) for word in words))
    if shortest > _LONGEST_LINE:  # a word must be broken, and then evenly
        shortest = min(_LONGEST_LINE, -(-len(name) // count))
    for width in range(shortest, _LONGEST_LINE + 1):
        if len(lines := _filled(words, width)) <= count:
            break
    if len(lines) > _MOST_LINES:
        lines[_MOST_LINES - 1 :] = [f"{lines[_MOST_LINES - 1]}…"]
    return "\n".join(lines)


def _filled(words: list[str], width: int) -> list[str]:
    lines = [""]
    for word in words:
        if lines[-1] and len((lines[-1] + word).rstrip()) > width:
            lines.append("")
        lines[-1] += word
        while len(lines[-1].rstrip()) > width:
            lines[-1:] = lines[-1][:width], lines[-1][width:]
    return [line.strip() for line in lines]


def lines_of(text: str, at: complex, size: int) -> Iterator[tuple[str, complex]]:
    """Yield each line of a name with its place, where a single line would stand `at`."""
    lines = text.split("\n") if "\n" in text else [text]
    for row, line in enumerate(lines):
        yield line, at + (row - (len(lines) - 1) / 2) * LINE_PITCH * size * 1j


def size_of(text: str, size: int, bold: bool, measure: Measure) -> complex:
    """Measure the width and the height of a name's lines."""
    if "\n" not in text:
        return complex(measure(text, size, bold), size)
    lines = text.split("\n")
    width = max(measure(line, size, bold) for line in lines)
    return complex(width, size * (1 + LINE_PITCH * (len(lines) - 1)))


def shown_name(name: str) -> str:
    """Shorten a name to one line, for a table. Its end stays, as names often differ there."""
    name = " ".join(name.split())
    if len(name) <= _LONGEST_NAME:
        return name
    return f"{name[: _LONGEST_NAME - _KEPT_END - 1].rstrip()}…{name[-_KEPT_END:].lstrip()}"


def shown_names(names: Sequence[str]) -> list[str]:
    """Shorten names, but leave whole those that would then look alike."""
    short = list(map(shown_name, names))
    counts = Counter(short)
    return [cut if counts[cut] == 1 else name for cut, name in zip(short, names, strict=True)]
