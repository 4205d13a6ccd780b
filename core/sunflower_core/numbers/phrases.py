"""Numbers as they stand in a sentence or a column."""

import re
from collections.abc import Iterable, Sequence
from itertools import pairwise

from sunflower_core.bidi import isolated
from sunflower_core.formulas import Caption, Row, Sign
from sunflower_core.formulas.templates import numeral
from sunflower_core.numbers.number import MOST_DIGITS, Number, Style, current_style, spelled_as

_EXACTLY, _NEARLY = Sign("= "), Sign("≈ ")
_DECIMAL_SIGNS = frozenset(".≈e")
_LONGEST_RESPELLED = 8  # characters of a decimal
_WHOLE_PART = re.compile(r"^(≈?−?)(\d{4,})(?=$|\.\d+$)")


def is_rounded(number: Number) -> bool:
    """Whether its text leaves digits out. A float does so without a ≈ of its own."""
    text = str(number)
    unmarked = not (number.is_exact or number.is_clock) and text != number.decimal(12)
    return text.startswith("≈") or unmarked


def equals(number: Number, grouped: bool = False) -> Caption:
    """Write `= 2`, or `≈ 1.25992` for a number that is shown rounded."""
    text = amount_text(number) if grouped else str(number)
    if text.startswith("≈") or (not number.is_exact and is_rounded(number)):
        return Caption(Row((_NEARLY, numeral(text.removeprefix("≈")))))
    return Caption(Row((_EXACTLY, numeral(text) if "," in text else number.formula())))


def amount(number: Number, unit: str | None = None) -> Caption:
    """Like `amount_text`, to be typeset."""
    text = amount_text(number)
    shown = Caption(numeral(text) if "," in text else number)
    return shown + f" {unit}" if unit and not number.is_clock else shown


def amount_text(number: Number, unit: str | None = None) -> str:
    """Such as `1,248 min`."""
    text = _WHOLE_PART.sub(lambda found: f"{found[1]}{int(found[2]):,}", str(number))
    return f"{text} {unit}" if unit and not number.is_clock else text


def route_text(names: Sequence[str]) -> str:
    """Once round a circuit, with no node left out: `a → b → a`."""
    return " → ".join(map(isolated, [*names, *names[:1]]))


def column_texts(numbers: Sequence[Number]) -> list[Caption]:
    """Spell the numbers of a column in one form: fractions and roots if all of them are short,
    and else decimals, with more digits for those that would look like an unequal neighbour."""
    texts = [str(number) for number in numbers]
    if any(number.is_clock for number in numbers):
        if any(text.count(":") > 1 for text in texts):
            texts = [text + ":00" * (text.count(":") == 1) for text in texts]
    elif not any(map(_is_decimal, texts)):
        return [Caption(number) for number in numbers]
    elif (fractions := _as_fractions(numbers, texts)) is not None:
        return fractions
    else:
        with spelled_as(Style.DECIMAL):
            texts = _distinct_decimals(numbers)
    return [Caption(numeral(text)) for text in texts]


def column_style(numbers: Iterable[Number]) -> Style:
    """Choose the style for a column that is spelled a cell at a time, from a sample of it."""
    return Style.DECIMAL if any(map(is_rounded, numbers)) else current_style()


def _is_decimal(text: str) -> bool:
    return not _DECIMAL_SIGNS.isdisjoint(text)


def _as_fractions(numbers: Sequence[Number], texts: Sequence[str]) -> list[Caption] | None:
    """Where short decimals stand among fractions, write those as fractions too."""
    if not any("/" in text for text in texts):
        return None
    column = []
    for number, text in zip(numbers, texts, strict=True):
        if not _is_decimal(text):
            column.append(Caption(number))
        elif is_rounded(number) or number.fraction is None or len(text) > _LONGEST_RESPELLED:
            return None
        else:
            column.append(Caption(numeral(str(number.fraction).replace("-", "−"))))
    return column


def _distinct_decimals(numbers: Sequence[Number]) -> list[str]:
    texts = [str(number) for number in numbers]
    order = sorted(range(len(numbers)), key=numbers.__getitem__)
    runs: list[list[int]] = []  # of equal numbers
    for index in order:
        if runs and numbers[runs[-1][0]].ties_with(numbers[index]):
            runs[-1].append(index)
        else:
            runs.append([index])
    needed = [0] * len(runs)
    for place, (below, above) in enumerate(pairwise(runs)):
        low, high = numbers[below[0]], numbers[above[0]]
        digits = max(low.telling_digits, high.telling_digits)
        while digits < MOST_DIGITS and low.decimal(digits) == high.decimal(digits):
            digits += 1
        needed[place], needed[place + 1] = max(needed[place], digits), digits
    for run, digits in zip(runs, needed, strict=True):
        for index in run:
            if digits > numbers[index].telling_digits and is_rounded(numbers[index]):
                texts[index] = "≈" * numbers[index].is_exact + numbers[index].decimal(digits)
    return texts
