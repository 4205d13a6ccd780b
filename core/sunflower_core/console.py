"""Printing √6 or Zürich → Łódź on a console whose code page lacks those characters."""

import codecs
import io
import re
import sys
import unicodedata

from sunflower_core.bidi import without_isolates

_HANDLER = "sunflower-spelt-out"
_ROOT = re.compile("([⁰¹²³⁴-⁹]+)√")
_SPELLINGS = {"√": "sqrt ", "∛": "cbrt ", "∜": "root4 ", "−": "-", "→": "->", "≈": "~"}
_SPELLINGS |= {"μ": "mu", "λ": "lambda", "∞": "inf", "⊗": "*", "ε": "eps", "“": '"', "”": '"'}


def _spelt_out(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    text = without_isolates(error.object[error.start : error.end])
    text = _ROOT.sub(lambda root: f"root{unicodedata.normalize('NFKC', root[1])} ", text)
    text = "".join(_SPELLINGS.get(each, each) for each in text)
    return text.encode("ascii", "backslashreplace").decode(), error.end


def spell_out_what_cannot_be_printed() -> None:
    """Changes only what would have been a UnicodeEncodeError, and nothing where output is UTF-8."""
    stream = sys.stdout
    if not isinstance(stream, io.TextIOWrapper) or stream.closed:
        return
    if stream.errors == "strict" and not codecs.lookup(stream.encoding).name.startswith("utf"):
        codecs.register_error(_HANDLER, _spelt_out)
        stream.reconfigure(errors=_HANDLER)
