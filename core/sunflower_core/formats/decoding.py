"""From bytes to tidy text: encodings, line ends and what copying leaves behind."""

import codecs
import re
import unicodedata
from collections.abc import Iterator
from contextlib import suppress

from sunflower_core.errors import InputError
from sunflower_core.work import checkpoint

# UTF-32 first: its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_DECLARED = re.compile(rb"""(?:^\s*<\?xml[^>]*encoding|\bcharset)\s*=\s*["']?([\w-]{3,20})""")
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x1a\x1c-\x1f]")
_FENCE = re.compile(r"^ {0,3}```[\w+-]* *$", re.MULTILINE)
_COLOUR = re.compile(r"\x1b\[[0-9;]*m")
_LINE_ENDS = "\r\n", "\r", "\x0b", "\x0c", "\x85", "\u2028", "\u2029"
_INVISIBLE = "\ufeff\u200b\u200e\u200f\u2060\u202a\u202b\u202c"
_CODE_PAGES = ("cp1252", "cp1250", "cp1251", "cp1253", "cp932", "euc_kr", "gbk")
_SAMPLE = 1 << 16
_PIECE = 1 << 18


def decode(data: bytes) -> tuple[str, str | None]:
    """The text, and a note if its encoding had to be guessed."""
    if encoding := _wide_encoding(data):
        try:
            return data.decode(encoding), None
        except UnicodeDecodeError as error:
            cause = f"the {encoding.upper()} text is damaged or cut short"
            raise InputError(f"byte {error.start + 1}: {cause}") from None
    _refuse_binary(data[:_SAMPLE].rstrip(b"\0\x1a").decode("latin-1"))
    with suppress(UnicodeDecodeError):
        return data.decode("utf-8-sig"), None
    if declared := _DECLARED.search(data[:2000]):
        with suppress(ValueError, LookupError):
            return data.decode(declared[1].decode()), None
    text = data.decode("utf-8-sig", "surrogateescape")
    if _mostly_utf8(text[:_SAMPLE]):
        mended = re.sub("[\udc80-\udcff]", lambda byte: _western(ord(byte[0]) - 0xDC00), text)
        return mended, "The text is UTF-8 but for some bytes, which were read as Windows-1252."
    page = max(_CODE_PAGES, key=lambda each: _plausibility(data[:_SAMPLE], each))
    try:
        text = data.decode(page)
    except UnicodeDecodeError:
        page, text = "latin-1", data.decode("latin-1")
    return text, (
        f"The text is not UTF-8, and its encoding was guessed to be {page}. "
        "If names look wrong, save it as UTF-8."
    )


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    even, odd = data[0:400:2], data[1:400:2]
    for high, low, encoding in (odd, even, "utf-16-le"), (even, odd, "utf-16-be"):
        if high.count(0) > 0.6 * len(high) and low.count(0) <= 0.05 * len(low):
            return encoding
    return None


def _mostly_utf8(text: str) -> bool:
    stray = len(re.findall("[\udc80-\udcff]", text))
    return len(re.findall("[^\x00-\x7f]", text)) >= 2 * stray


def _western(byte: int) -> str:
    return bytes([byte]).decode("cp1252", "replace")


def _plausibility(data: bytes, page: str) -> float:
    """The share of words that look like words of one script when read in this code page."""
    try:
        text = codecs.getincrementaldecoder(page)().decode(data)
    except UnicodeDecodeError:
        return -1
    words = [word for word in re.split(r"[\x00-\x40\[-`{-\x7f]+", text) if not word.isascii()]
    return sum(map(_is_word, words)) / max(len(words), 1)


def _is_word(word: str) -> bool:
    if word.strip("–—·×½¼¾’\xa0") == "":
        return True
    scripts = {unicodedata.name(letter, "?").split()[0] for letter in word}
    if scripts <= {"CJK", "HIRAGANA", "KATAKANA", "KATAKANA-HIRAGANA"} or scripts == {"HANGUL"}:
        return True
    cased = word.islower() or word.istitle() or word.isupper()
    # No language puts an accent on every letter of a word.
    accented = scripts == {"LATIN"} and len(word) > 2 and not re.search("[A-Za-z]", word)
    return word.isalpha() and len(scripts) == 1 and cased and not accented


def tidy(text: str) -> str:
    """One kind of line end, and no invisible marks or code fences. Binary data is refused."""
    for end in _LINE_ENDS:
        text = text.replace(end, "\n")
    text = text.rstrip("\x00\x1a")
    for mark in _INVISIBLE:
        text = text.replace(mark, "")
    if "\x1b" in text:
        text = _COLOUR.sub("", text)
    if "```" in text:
        text = _FENCE.sub("", text)
    _refuse_binary(text)
    return text


def _refuse_binary(text: str) -> None:
    for start in range(0, len(text), _PIECE):
        if control := _CONTROL.search(text, start, start + _PIECE):
            raise InputError(
                f"line {line_of(text, control.start())}: it holds binary data "
                f"(the byte {ord(control[0]):#04x}), and is of no format that can be read"
            )


def line_of(text: str, offset: int) -> int:
    return text.count("\n", 0, offset) + 1


def line_batches(text: str) -> Iterator[tuple[int, list[str]]]:
    """The lines, a batch at a time so that other threads run, each with its first line number."""
    start, number = 0, 1
    while start < len(text):
        checkpoint(start / len(text))
        stop = text.find("\n", start + _PIECE)
        if stop < 0:
            stop = len(text) - text.endswith("\n")
        lines = text[start:stop].split("\n")
        yield number, lines
        start, number = stop + 1, number + len(lines)
