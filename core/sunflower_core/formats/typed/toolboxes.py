"""The notations of max-plus toolboxes and textbooks, respelt as plain numbers and brackets."""

import re

from sunflower_core.model.algebra import Algebra

_SCICOSLAB = re.compile(r"#\(\s*\[|[\[;,\d] *%0(?![\w.])|^ *%0 +[-%\d]|%1(?=[-+\d\s.,;]*\])", re.M)
_MARKED = re.compile("[%#■⒨ⓢmMtT]")  # A long matrix of plain numbers is spared the search.
_PLUS = r"max_?plus(?:_?matrix)?|mp(?:_?matrix)?|tropical(?:maxplus)?"
_MINUS = r"min_?plus(?:_?matrix)?|mi|tropicalminplus"
# A constructor round a whole matrix, and one round a single entry.
CONSTRUCTOR = rf"{_PLUS}|{_MINUS}"
_ENTRY = re.compile(rf"(?<![\w.])(?:{CONSTRUCTOR})\(([^()\[\],]{{1,40}})\)", re.IGNORECASE)
_ZERO_OR_UNIT = re.compile(r"(?<![\w.])m([pi])([01])\b")
_LINEAR = re.compile(r"(?:[■⒨ⓢ]\d?|\\p?matrix)\(((?:[^()]|\([^()]*\))*+)\)")
_UNIT = re.compile(r"\be\b")
_TEXTBOOK = re.compile(r"(?:[-−\d\s.,;/|]|[εϵ]|\beps\b|\be\b|\binf\b|∞)*+", re.IGNORECASE)


def stated_algebra(code: str) -> Algebra | None:
    """Find the algebra whose constructors or constants some code uses."""
    if not _MARKED.search(code):
        return None
    if re.search(rf"(?i:\b(?:{_MINUS})\.?[({{])|\bmi[01]\b|\bTropicalMinPlus", code):
        return Algebra.MIN_PLUS
    used = re.search(rf"(?i:\b(?:{_PLUS})\.?[({{])|\bmp[01]\b", code) or _SCICOSLAB.search(code)
    return Algebra.MAX_PLUS if used else None


def plain_code(text: str) -> str:
    """Respell a script's zeros, units and constructors, and Word's linear form of a matrix."""
    if not _MARKED.search(text):
        return text
    if _SCICOSLAB.search(text):
        text = re.sub(r"%([01])(?![\w.])", r"mp\1", re.sub(r"#\((?=\s*[-\[\d])", "mp(", text))
    text = _ZERO_OR_UNIT.sub(lambda found: "0" if found[2] == "1" else "ε", text)
    text = re.sub(rf"(?i)\b({CONSTRUCTOR})\.\(", r"\1(", _ENTRY.sub(r"\1", text))
    if _LINEAR.search(text):
        text = re.sub(r"\[(\[[^\[\]]*\])\]", r"\1", _LINEAR.sub(_from_linear, text))
    return text


def _from_linear(found: re.Match[str]) -> str:
    cells = re.sub(r"[()〖〗]", "", found[1])
    return f"[{cells.replace('&', ', ').replace('@', '; ')}]"


def plain_printout(text: str) -> tuple[str, Algebra | None]:
    """Respell Julia's `2ₜ`, and a textbook's `e` among numbers and ε."""
    if re.search(r"[\df]ₜ", text[:4000]):
        multiplies = "MaxMul" in text[:4000]
        algebra = Algebra.MAX_TIMES if multiplies else stated_algebra(text[:4000])
        return re.sub(r"(?<=[\df])[ₜₛ]", "", text), algebra or Algebra.MAX_PLUS
    if len(text) < 1 << 16 and re.search("[εϵ]|eps", text) and _UNIT.search(text):
        # Beside names, e is a unit only in the middle of a matrix, where no node stands.
        rows = [re.sub(r"^\W*(?!e\b)\w+", "", x) for x in text.split("\n") if _UNIT.search(x)]
        named = re.search(r"(?m)^\W*e\b", text) or len(re.findall(r"[-\w.]+", rows[0])) < 3
        if _TEXTBOOK.fullmatch(text) or (all(map(_TEXTBOOK.fullmatch, rows)) and not named):
            return _UNIT.sub("0", text), Algebra.MAX_PLUS
    return text, None
