"""A number with a unit, a currency sign or a clock's colon, and the units that are known."""

import re
from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from sunflower_core.patterns import pattern

MINUTES_IN = {
    "ms": Fraction(1, 60_000),
    "s": Fraction(1, 60),
    "min": Fraction(1),
    "h": Fraction(60),
    "d": Fraction(1440),
    "wk": Fraction(10_080),
}
# In place of a unit: `1:30` and `1 h 30 min`, whose numbers are given in minutes.
CLOCK, COMPOUND = "h:mm", "h and min"

_SPELLINGS = {
    "ms": "ms msec millisecond milliseconds",
    "s": "s sec secs second seconds sek sekunden",
    "min": "min mins minute minutes minuten minutos minuti mn",
    "h": "h hr hrs hour hours std stunde stunden heure heures hora horas",
    "d": "d day days tag tage jour jours",
    "wk": "wk wks week weeks",
    "km": "km kms kilometre kilometres kilometer kilometers",
    "m": "m metre metres meter meters",
    "mi": "mi mile miles",
    "ft": "ft foot feet",
    "€": "euro euros",
    "$": "dollar dollars",
}
UNIT_WORDS = {word: unit for unit, words in _SPELLINGS.items() for word in words.split()} | {
    unit.lower(): unit for unit in ("cm", "mm", "kg", "ns", "µs", "kWh", "MW", "MB", "GB", "km/h")
}
_CODES = """
    AED ARS AUD BDT BGN BHD BRL CAD CHF CLP CNH CNY COP CZK DKK DZD EGP EUR GBP GEL GHS HKD HUF
    IDR ILS INR IQD IRR ISK JOD JPY KES KRW KWD KZT LKR MAD MXN MYR NGN NOK NZD OMR PEN PHP PKR
    PLN QAR RON RSD RUB SAR SEK SGD THB TND TRY TWD TZS UAH UGX USD UYU VND XAF XAG XAU XOF ZAR
    ADA BCH BNB BTC BUSD DAI DOGE ETH LTC SOL USDC USDT XBT XRP
"""
CURRENCY_CODES = frozenset(_CODES.split())

_SIGN = r"[A-Z]{0,2}[$¢£¥€₠-₿฿]|kr\.?|zł|Kč|Rs\.?|S?Fr\.?"
_QUANTITY = pattern(
    rf"([-+−]?)(?:({_SIGN}|[A-Z]{{3,4}})\s?)?"
    r"([-+−]?[.,]?\d(?:[\d.,'’\s/]{0,40}\d)?(?:[eE][-+]?\d+)?[¼-¾]?)"
    rf"(\s?)({_SIGN}|°[CF]?|[^\W\d_¼-¾⅐-⅞²³]{{1,14}}(?:/[^\W\d_]{{1,5}})?[²³.]?)?"
)
_NO_UNIT = pattern(
    r"[eij]|im|st|nd|rd|th|[ap]m|(?:jan|feb|m[aä]r|apr|ma[yi]|ju[nl]|aug|sep|o[ck]t|nov|de[cz])"
    r"(?:r?uary?|ch|il|[eyi]|ust|t|[teo]*m?ber)?"
)
_CLOCK = pattern(
    r"([-−]?)(?:(\d{1,6}) days?,? )?(\d{1,6}):([0-5]\d)(?::([0-5]\d(?:\.\d{1,9})?))?(?: ?h)?"
)
_PAIR = pattern(r"([A-Z]{3,5}) ?[-/_:.] ?([A-Z]{3,5})|([A-Z]{6,9})(?:=X)?")
_SYMBOL = pattern(r"([A-Z0-9]{1,12}) ?[-/_:.] ?([A-Z]{2,6})|([A-Z0-9]{5,16})(?:=X)?")
_THOUSANDS = pattern(r"[1-9]\d{0,2}(?:,\d{3})+")
_PART = pattern(r"(\d{1,9}(?:\.\d{1,9})?)\s?([a-z]{1,9})\.?,?\s?")
_HOURS_THEN_MINUTES = pattern(r"\d+\s?h\s?[0-5]\d")
_ISO_DURATION = pattern(r"P(\d+D)?T?((?:[\d.]+[HMS]){1,3})?")


class StoredTime(str):
    """A spreadsheet's duration as h:mm, which no title can turn into m:ss."""


class Quantity(NamedTuple):
    number: str
    unit: str
    known: bool  # Otherwise it may as well be a name, such as “3B” or “10 Downing”.


def known_unit(word: str) -> str | None:
    """The usual spelling of a unit or a currency. “3M” and “2D” are no metres or days."""
    if word in CURRENCY_CODES or re.fullmatch(_SIGN, word):
        return word
    word = word.removesuffix(".")
    return UNIT_WORDS.get(word.lower() if len(word) > 1 else word)


@lru_cache(maxsize=1 << 16)
def split_quantity(cell: str) -> Quantity | None:
    """None for a bare number, and for anything else that is no quantity."""
    if len(cell) > 80:
        return None
    if clock := _CLOCK.fullmatch(cell.replace("\xa0", " ")):
        days, hours, minutes, seconds = (Fraction(part or 0) for part in clock.groups()[1:])
        if clock[1] and days:  # Python and pandas count the hours forwards from there.
            return None
        total = 1440 * days + 60 * hours + minutes + seconds / 60
        return Quantity(str(-total if clock[1] else total), CLOCK, True)
    if not (match := _QUANTITY.fullmatch(cell)):
        return _compound(cell)
    sign, before, number, gap, after = match.groups()
    if bool(before) == bool(after) or _NO_UNIT.fullmatch((after or "").lower().rstrip(".")):
        return None
    if before in ("$", "£", "¥") and _THOUSANDS.fullmatch(number):
        number = number.replace(",", "")
    if unit := known_unit(before or after):
        return Quantity(sign + number, unit, True)
    if before or (len(after) == 1 and not gap):
        return None
    return Quantity(sign + number, after, bool(gap) and after.islower())


def _compound(cell: str) -> Quantity | None:
    text = cell.lower().replace(" and ", " ")
    if iso := _ISO_DURATION.fullmatch(cell):
        text = "".join(iso.groups("")).lower() if "T" in cell else (iso[1] or "").lower()
    elif _HOURS_THEN_MINUTES.fullmatch(text):
        text += "min"
    parts = _PART.findall(text)
    units = ["min" if word == "m" else UNIT_WORDS.get(word, "") for _, word in parts]
    if not parts or _PART.sub("", text) or not all(unit in MINUTES_IN for unit in units):
        return None
    if len(set(units)) < len(units) or (len(parts) == 1 and not iso):
        return None
    total = sum(Fraction(n) * MINUTES_IN[unit] for (n, _), unit in zip(parts, units, strict=True))
    return Quantity(str(total), COMPOUND, True)


def are_currencies(names: Sequence[str]) -> bool:
    return 2 * len(CURRENCY_CODES.intersection(names[:200])) > len(names[:200])


def split_pair(cell: str) -> tuple[str, str] | None:
    """Find the base and the quote of what is plainly written like a currency pair."""
    return next(iter(pair_cuts(cell)), None) if _PAIR.fullmatch(cell.upper().rstrip(":")) else None


def pair_cuts(symbol: str) -> list[tuple[str, str]]:
    """List the likeliest ways to cut a market's symbol into its base and its quote."""
    if not (match := _SYMBOL.fullmatch(symbol.upper().rstrip(":"))):
        return []
    if not (joined := match[3]):
        return [(match[1], match[2])]
    cuts = [(joined[:-cut], joined[-cut:]) for cut in (4, 3) if len(joined) - cut > 1]
    known = [len(CURRENCY_CODES.intersection(cut)) for cut in cuts]
    return [cut for cut, count in zip(cuts, known, strict=True) if count == max(known) > 0]


def unit_in_title(title: str) -> str:
    """The unit that a column's title states, as `Minutes`, `Time (h)` and `cost_usd` do."""
    last = re.search(r"([^\s_(\[]+?)[)\]]?$", title[-40:])
    if last is None or len(title) == 1:
        return ""
    return known_unit(last[1]) or known_unit(last[1].upper()) or ""
