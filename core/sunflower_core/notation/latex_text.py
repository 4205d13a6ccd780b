"""Any text as LaTeX that pdflatex sets with no package, in any font encoding."""

import re
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from itertools import groupby

from sunflower_core.bidi import without_isolates

MISSING = "?"  # stands for a character that has no spelling at all

_keeping = ContextVar("keeping_names", default=False)


def _commands(signs: str, names: str, template: str) -> dict[str, str]:
    return {sign: template % name for sign, name in zip(signs, names.split(), strict=True)}


_SPELLINGS = {
    **{sign: f"\\{sign}" for sign in "&%#_"},
    # After the end of a table's row, [ and * would be taken for its arguments.
    **{sign: f"{{{sign}}}" for sign in "[]*"},
    **_commands(
        "\\~^<>|…¡¿{}",
        "textbackslash textasciitilde textasciicircum textless textgreater textbar dots "
        "textexclamdown textquestiondown textbraceleft textbraceright",
        "\\%s{}",
    ),
    **_commands(
        "€£¥¢©®™‰",
        "texteuro textsterling textyen textcent textcopyright textregistered texttrademark "
        "textperthousand",
        "\\%s{}",
    ),
    **_commands("ßæÆœŒøØłŁı", "ss ae AE oe OE o O l L i", "\\%s{}"),
    **_commands(
        "αβγδεϵζηθικλμµνξπρσςτυφχψωΓΔΘΛΞΠΣΥΦΨΩ",
        "alpha beta gamma delta varepsilon epsilon zeta eta theta iota kappa lambda mu mu nu xi pi "
        "rho sigma varsigma tau upsilon varphi chi psi omega "
        "Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega",
        "$\\%s$",
    ),
    **dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "ABEZHIKMNOPTXo", strict=True)),
    **_commands(
        "→←↔⊗⊕·⋅×±≈≤≥≠∞√∈•$§†",
        "to gets leftrightarrow otimes oplus cdot cdot times pm approx le ge ne infty surd in "
        "bullet $ S dagger",
        "$\\%s$",
    ),
    **dict(zip("“”‘’–—", ("{``}", "{''}", "{`}", "{'}", "{--}", "{---}"), strict=True)),
    "−": "$-$",
    "°": r"$^\circ$",
    "′": "$'$",
    "⁺": "$^+$",
    "⁻": "$^-$",
    "ᵀ": "$^T$",
    '"': r"\texttt{\char34}",
    "`": r"\`{}",
}
_ACCENTS = dict(
    zip(
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0323\u0326\u0327",
        "`'^~=u.\"rHvdcc",
        strict=True,
    )
)
_SMALL_DIGITS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹₀₁₂₃₄₅₆₇₈₉", "0123456789" * 2)
_ROOT_DEGREES = {"√": "", "∛": "3", "∜": "4"}
_PIECE = re.compile(
    r"(?P<degree>[⁰¹²³⁴⁵⁶⁷⁸⁹]*)(?P<root>[√∛∜])(?P<radicand>[0-9]+)"
    r"|(?P<above>[⁰¹²³⁴⁵⁶⁷⁸⁹]+)|(?P<below>[₀-₉]+)|(?P<ligature>([-',])(?=\7))"
    r"|.[\u0300-\u036f]*"
)


def one_line(text: str) -> str:
    """With single spaces in place of line breaks and control characters."""
    return " ".join(re.sub(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]", " ", text).split())


def latex_text(text: str) -> str:
    """Write text for text mode. Nothing in it can become a command.

    A word with letters that pdflatex lacks is spelled in Latin ones.

    >>> print(latex_text("a_1 & 50% Čas"))
    a\\_1 \\& 50\\% \\v{C}as
    """
    written = []
    for is_word, group in groupby(_pieces(text), _is_in_a_word):
        pieces = list(group)
        spellings = list(map(_spelled, pieces))
        if is_word and not all(spellings):
            written.append(_foreign_word("".join(piece[0] for piece in pieces)))
        else:
            written += (each or MISSING for each in spellings)
    return "".join(written)


@contextmanager
def keeping_names() -> Iterator[None]:
    """Have a word that pdflatex lacks letters for written as `\\sunflowername{word}{fallback}`.

    Whoever asks for that must define the macro, as `sunflower_figures.latex.names` does.
    """
    token = _keeping.set(True)
    try:
        yield
    finally:
        _keeping.reset(token)


def in_latin_letters(text: str) -> str:
    """Spell text in ASCII, as in Kiev for Киев."""
    from anyascii import anyascii

    return anyascii(text).strip() or MISSING


def _is_in_a_word(piece: re.Match[str]) -> bool:
    first, around = piece[0][0], piece.string[max(0, piece.start() - 1) : piece.end() + 1]
    if first == " ":  # words that run from right to left must turn together
        return _runs_leftwards(around[0]) and _runs_leftwards(around[-1])
    if first.isascii():
        return first.isalnum()
    is_visible = unicodedata.category(first)[0] in "LMNPS"
    return first.isalpha() or (is_visible and _spelled(piece) is None)


def _runs_leftwards(text: str) -> bool:
    return any(unicodedata.bidirectional(each) in ("R", "AL") for each in text)


def _foreign_word(word: str) -> str:
    fallback = latex_text(in_latin_letters(word))
    if not _keeping.get():
        return fallback
    macro = "sunflowerleft" if _runs_leftwards(word) else "sunflowername"
    return rf"\{macro}{{{unicodedata.normalize('NFC', word)}}}{{{fallback}}}"


def can_typeset(text: str) -> bool:
    return all(map(_spelled, _pieces(text)))


def latex_name(name: str, node: int) -> str:
    """Write a name. One that loses letters gains its node's number, so that it stays distinct."""
    kept = _keeping.get() or can_typeset(name)
    return latex_text(name) + ("" if kept else f"$_{{{node + 1}}}$")


def _pieces(text: str) -> Iterator[re.Match[str]]:
    return _PIECE.finditer(one_line(without_isolates(text)))


def _spelled(piece: re.Match[str]) -> str | None:
    if piece["root"]:
        degree = piece["degree"].translate(_SMALL_DIGITS) or _ROOT_DEGREES[piece["root"]]
        return rf"$\sqrt{f'[{degree}]' if degree else ''}{{{piece['radicand']}}}$"
    if piece["above"] or piece["below"]:
        return f"${'^' if piece['above'] else '_'}{{{piece[0].translate(_SMALL_DIGITS)}}}$"
    if piece["ligature"]:
        return piece[0] + "{}"
    if piece[0] in _SPELLINGS:
        return _SPELLINGS[piece[0]]
    decomposed = unicodedata.normalize("NFD", piece[0])
    letter, accents = decomposed[0], decomposed[1:]
    spelling = _SPELLINGS.get(letter, letter if letter.isascii() else None)
    if not accents:
        return spelling
    if spelling is None or not letter.isalpha() or not _ACCENTS.keys() >= set(accents):
        return None
    if letter == "i" and unicodedata.combining(accents[0]) == 230:  # above, in place of the dot
        spelling = r"\i"
    for accent in accents:
        spelling = f"\\{_ACCENTS[accent]}{{{spelling}}}"
    return spelling
