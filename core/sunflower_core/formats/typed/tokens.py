"""The words of a matrix typed in a programming language, and their plain spellings."""

import re
from collections.abc import Iterator

from sunflower_core.work import checkpoint

# A kind ("open", "close", "mark" or "word"), the text, and its line.
Token = tuple[str, str, int]

_CALLS = r"Fraction|Rational|Decimal|F|S|float\d{0,2}|int\d{0,2}"
_SIGN = r"[-+−]?"
_TOKEN = re.compile(
    rf"""[^\S\n]*+(?:
      (?P<plain>-?[0-9]++(?:\.[0-9]*+)?(?=[,;\]}})\n]|\ ++[-0-9]))
    | (?P<skip>\(\*(?s:.*?)(?:\*\)|\Z) | ^%\{{(?s:.*?)(?:%\}}|\Z) | \#=(?s:.*?)(?:=\#|\Z)
        | (?:\#|//(?!\ *(?:Matrix|Table)Form)|%(?!(?:inf|eps|0)\b)).* | //
        | (?:\.\.\.?|\\)[ \t]*+(?:%.*)?\n
        | ^(?:In\ ?|Out)\[\d+\](?://\w+)?:?=? | ^\.\.\.\ (?=\ *\[))
    | (?P<open>[\[({{]) | (?P<close>[\])}}]) | (?P<mark>[,;\n]|:?=|<-)
    | (?P<word>
        {_SIGN}(?:\w{{1,9}}\.)?(?:{_CALLS})(?:\([^()\[\n]{{1,2100}}\)|\[\ *-?\d+,\ *\d+\ *\])
      | {_SIGN}\\\[\w+\]
      | (?<![\])}}\w.])(?:"[^"\n]*+"|'[^'\n]*+') | \.?['’]
      | (?:[-−]\ (?=(?i:inf)|∞))?{_SIGN}%?
        (?>(?:[^\s\[\](){{}},;=\#%'/]|\ *+//?\ *+(?=[-\d.]))+)(?:(?<=\d)%(?=[\s,;\]]))?
      | \S)
    )""",
    re.VERBOSE | re.MULTILINE,
)
_CALL = re.compile(rf"({_SIGN})(?:\w+\.)?(?:{_CALLS})[(\[](.*)[)\]]")
_NO_ARC = {"None", "null", "Null", "nothing", "%eps", "%0", "\\[Epsilon]", "\\[CurlyEpsilon]"}
_INFINITY = re.compile(rf"({_SIGN}) ?(?:(?:\w+\.)?inf(?:ty|inity)?|%inf|oo|\\\[Infinity\])", re.I)


def tokens(text: str) -> Iterator[Token]:
    line, position, count = 1, 0, 0
    while match := _TOKEN.match(text, position):
        position, count, kind = match.end(), count + 1, match.lastgroup or ""
        word = match[kind]
        if count % 4096 == 0:
            checkpoint(position / len(text))
        if kind != "skip":
            yield "word" if kind == "plain" else kind, "=" if word in (":=", "<-") else word, line
        line += word.count("\n")


def plain_value(word: str) -> str:
    """A word in the spelling of `parse_weight`: `Fraction(1, 3)` becomes `1/3`."""
    if word.replace(".", "", 1).isdigit():
        return word
    if call := _CALL.fullmatch(word):
        arguments = (each.strip().strip("\"'") for each in call[2].split(","))
        word = re.sub(r"^[-−]-|^\+", "", call[1] + "/".join(arguments))
    word = word.strip("\"'")
    if word in _NO_ARC:
        return ""
    if infinity := _INFINITY.fullmatch(word):
        return f"{infinity[1]}inf"
    if word.lower() in ("true", "false"):
        return str(int(word.lower() == "true"))
    word = re.sub(r"^(?:np|numpy|math)\.(?=nan)|(?<=[\d.])`[\d.]*|(?<=\d)_(?=\d)", "", word)
    return word.replace("*^", "e").replace("//", "/")
