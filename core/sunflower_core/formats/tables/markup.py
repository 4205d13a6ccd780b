"""Taking the decoration off a table that was made to be looked at."""

import re

from sunflower_core.formats.units import UNIT_WORDS

_BOX = str.maketrans(
    dict.fromkeys("│┃║┆", "|")
    | dict.fromkeys("─━═╌", "-")
    | dict.fromkeys("┌┐└┘├┤┬┴┼╒╕╘╛╞╡╤╧╪╭╮╰╯┏┓┗┛┡┩┳╇┣┫┻╋╔╗╚╝╠╣╦╩╬", "+")
)
_EMPHASIS = re.compile(
    r"(\*{1,3}|_{1,3}|`{1,2}|~~|\$)(?=\S)(.+?)(?<=\S)\1|<(b|i|em|strong)>(.+)</\3>"
)
_CONSOLE = re.compile(
    r"^(?:(?:>>>|In \[\d+\]:) ?(?:[\w.]*|print\([\w.]+\))|Out\[\d+\]:|\(\d+ rows?\)) *$", re.M
)
_LONGEST_PRINTOUT = 1 << 20
_RULE = re.compile(r"(?=.*(?:---|===))[-=+|: ]+")
_LINK = re.compile(r"\[([^\]]+)\]\([^)]*\)")
_ESCAPE = re.compile(r"\\([\\*_`$#\[\]])")
_WORDS = "|".join(sorted(map(re.escape, UNIT_WORDS), key=len, reverse=True))
_AMOUNT = rf"\d ?(?:{_WORDS}|[€£$])(?!\S)"
_PLAIN_AMOUNT = re.compile(rf"\d (?=\S\S|[€£$])(?:{_WORDS}|[€£$])(?!\S)|\S+ +\S+ +[\d.,]+ [hms]$")
_ONE_AMOUNT = re.compile(rf"\d days? \d+:\d\d|{_AMOUNT}")
_HOURS_AND_MINUTES = re.compile(r"(\d\xa0?h) (\d+\xa0?m(?:in)?)(?!\S)")


def without_box(text: str) -> str:
    """With the lines of a table drawn in a terminal as Markdown has them."""
    return text.translate(_BOX) if re.search("[│┃║]", text[:2000]) else text


def without_console(text: str) -> str:
    """With the prompts around a printout, and a database's count of its rows, made blank."""
    if len(text) > _LONGEST_PRINTOUT:
        return text
    return _CONSOLE.sub("", text)


def is_rule(line: str) -> bool:
    return bool(_RULE.fullmatch(line.strip()))


def plain_markdown(cell: str) -> str:
    while wrapped := _EMPHASIS.fullmatch(cell) or _LINK.fullmatch(cell):
        cell = next(filter(None, reversed(wrapped.groups()))).strip()
    return _ESCAPE.sub(r"\1", cell)


def has_spaced_units(lines: list[str]) -> bool:
    """Whether, between spaces, “12 min” is one cell. A lone “s” or “h” may well be a node."""
    found = sum(bool(_PLAIN_AMOUNT.search(line.rstrip()[:2000])) for line in lines)
    return 2 * found >= len(lines) - 1 and found > 0


def with_units_attached(line: str) -> str:
    """The line with no-break spaces inside its quantities."""
    line = _ONE_AMOUNT.sub(lambda amount: amount[0].replace(" ", "\xa0"), line)
    return _HOURS_AND_MINUTES.sub("\\1\xa0\\2", line)
