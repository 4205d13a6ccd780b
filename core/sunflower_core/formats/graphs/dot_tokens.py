"""The words of the DOT language."""

import html
import re
from collections.abc import Iterator
from typing import NamedTuple

from sunflower_core.errors import InputError
from sunflower_core.work import checkpoint

_TOKEN = re.compile(
    r"""(?>(?:\s++|//.*+|\#.*+|/\*(?s:.*?)\*/)*)(?:
      (?P<sign>->|--|[{}\[\];,=:+])
    | (?P<number>-?(?:\d++\.?\d*+|\.\d++)(?:[eE][-+]?\d++)?(?:/\d++)?(?![\w.]))
    | (?P<word>[\w\x80-\U0010ffff]++)
    | "(?P<quoted>(?>(?:[^"\\]++|\\(?s:.))*))"
    | (?P<markup><)
    | (?P<other>\S)
    )""",
    re.VERBOSE,
)
_KEYWORDS = {"strict", "graph", "digraph", "subgraph", "node", "edge"}
_ANGLE = re.compile("[<>]")


class DotToken(NamedTuple):
    """`kind` is "id", "end", or the sign or keyword itself."""

    kind: str
    text: str
    line: int


def dot_tokens(text: str) -> Iterator[DotToken]:
    position, line = 0, 1
    while match := _TOKEN.match(text, position):
        kind = match.lastgroup or ""
        word, start, end = match[kind], match.start(kind), match.end()
        line += text.count("\n", position, start)
        if position >> 16 != end >> 16:
            checkpoint(position / len(text))
        if kind == "other":
            cause = "a quotation mark is never closed" if word == '"' else f"“{word}” is unexpected"
            raise InputError(f"line {line}: {cause}")
        if kind == "markup":
            end = _markup_end(text, start, line)
            yield DotToken("id", _markup_text(text[start + 1 : end - 1]), line)
        elif kind == "quoted":
            yield DotToken("id", re.sub(r"\\(.)", _unquoted, word, flags=re.DOTALL), line)
        elif kind == "sign" or word.lower() in _KEYWORDS:
            yield DotToken(word.lower(), word, line)
        else:
            yield DotToken("id", word, line)
        position, line = end, line + text.count("\n", start, end)
    yield DotToken("end", "", line)


def _unquoted(escape: re.Match[str]) -> str:
    return {'"': '"', "\n": ""}.get(escape[1], escape[0])


def _markup_end(text: str, start: int, line: int) -> int:
    depth = 0
    for angle in _ANGLE.finditer(text, start):
        depth += 1 if angle[0] == "<" else -1
        if depth == 0:
            return angle.end()
    raise InputError(f"line {line}: a “<” is never closed")


def _markup_text(markup: str) -> str:
    # A caret keeps 10<sup>2</sup> from becoming the number 102.
    marked = re.sub(r"(?i)<sup>", "^", re.sub(r"(?i)<(?:br|/td)\b[^<>]*>", " ", markup))
    plain = html.unescape(re.sub(r"<[^<>]*>", "", marked))
    return plain.replace("\\", "\\\\").replace("&", "&amp;")
