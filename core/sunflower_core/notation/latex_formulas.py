"""Formulas and captions as LaTeX that needs no package."""

from sunflower_core.formulas.captions import parts_of
from sunflower_core.formulas.parts import (
    Digits,
    Fenced,
    Formula,
    Grid,
    Name,
    Over,
    Root,
    Row,
    Script,
    Sign,
    Variable,
    Word,
    flattened,
)
from sunflower_core.notation.latex_text import latex_text

_SIGNS = {
    **{sign: sign for sign in "+=<>/()[]|,.;:!*'"},
    "−": "-",
    "…": r"\dots",
    "⋯": r"\cdots",
    "⋮": r"\vdots",
    "⋱": r"\ddots",
    "\\": r"\backslash",
    "∖": r"\setminus",
    "⊤": r"\top",
    "↦": r"\mapsto",
    "⊂": r"\subset",
    "⊆": r"\subseteq",
    "≡": r"\equiv",
    "{": r"\{",
    "}": r"\}",
    "": r"\ ",
}


def latex_formula(formula: Formula) -> str:
    """Write a formula for math mode."""
    match formula:
        case Digits(text):
            return text.replace(",", "{,}").replace(":", "{:}")
        case Variable(text) | Sign(text):
            return _symbol(text.strip())
        case Name(text) if text.isascii() and text.isdigit():
            return text
        case Word(text) | Name(text):
            return rf"\textrm{{{_words(text)}}}"
        case Row():
            return _row(flattened(formula))
        case Over(top, bottom, large):
            fraction = rf"\frac{{{latex_formula(top)}}}{{{latex_formula(bottom)}}}"
            return rf"{{\displaystyle{fraction}}}" if large else fraction
        case Root(radicand, degree):
            return rf"\sqrt{'' if degree == 2 else f'[{degree}]'}{{{latex_formula(radicand)}}}"
        case Script(base, below, above):
            text = latex_formula(base)
            text = f"{{{text}}}" if isinstance(base, Script | Over) else text
            text += "" if below is None else f"_{{{latex_formula(below)}}}"
            return text + ("" if above is None else f"^{{{latex_formula(above)}}}")
        case Fenced(inner, brackets):
            (left, right), text = map(_symbol, brackets), latex_formula(inner)
            if any(tall in text for tall in (r"\frac", r"\begin")):
                return rf"\mathopen{{}}\left{left}{text}\right{right}"
            return f"{left}{text}{right}"
        case Grid(rows):
            lines = [" & ".join(f"{{{latex_formula(cell)}}}" for cell in row) for row in rows]
            leap = r" \\[0.5ex] " if any(r"\frac" in line for line in lines) else r" \\ "
            columns = "c" * max(map(len, rows), default=1)
            return rf"\begin{{array}}{{@{{}}{columns}@{{}}}}{leap.join(lines)}\end{{array}}"


def latex_caption(caption: str) -> str:
    """Write a caption, or any text, for text mode. No formula in it can break across lines."""
    pieces = []
    for part in parts_of(caption):
        if isinstance(part, str | Name):
            pieces.append(_words(str(part)))
        else:
            pieces.append(f"${{{latex_formula(part)}}}$")
    return "".join(pieces).strip()


def _words(text: str) -> str:
    """Like `latex_text`, but keeping a space at either end."""
    words = latex_text(text)
    return " " * text[:1].isspace() + words + " " * bool(words and text[-1].isspace())


def _symbol(text: str) -> str:
    if text in _SIGNS:
        return _SIGNS[text]
    spelled = latex_text(text)
    if spelled.count("$") == 2 and spelled[0] == spelled[-1] == "$":
        return spelled[1:-1]
    return spelled if spelled.isalpha() else rf"\textrm{{{spelled}}}"


def _row(parts: list[Formula]) -> str:
    text = ""
    for place, part in enumerate(parts):
        piece = latex_formula(part)
        if part == Sign("≈") and (place == 0 or isinstance(parts[place - 1], Sign)):
            piece = f"{{{piece}}}"  # it marks a rounded number, and relates nothing
        elif part == Sign("−") and text.endswith(r"{\approx}"):
            piece = "{-}"
        # A space ends the name of a command.
        text += f" {piece}" if text[-1:].isalpha() and piece[:1].isalpha() else piece
    return text
