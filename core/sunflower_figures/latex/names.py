"""Keeps the names that pdflatex may lack letters for, and tells the user of them.

Which letters there are depends on the engine and the fonts of the document that a figure goes
into. So a figure tries each such name there, and falls back on its spelling in Latin letters.
"""

import re
from collections.abc import Iterable

from sunflower_core.bidi import without_isolates
from sunflower_core.model.graph import Graph
from sunflower_core.notation.latex_text import can_typeset, in_latin_letters
from sunflower_figures.drawing.lettering import shown_name
from sunflower_figures.sheets.blocks import Block, Inset, Text
from sunflower_figures.sheets.content import Figure

MOST_LISTED_NODES = 200  # in the tables of a worked solution

# They have no # and no @, so that they work within an argument and in a Beamer frame.
_MACROS = r"""% \sunflowername{A}{B} sets A if the present font has its letters, and otherwise B.
\def\sunflowername{\let\sunflowerset\relax\afterassignment\sunflowertry\def\sunflowerword}%
\def\sunflowerunicode{TU}%
\def\sunflowerlacks{\gdef\sunflowerlacking{1}\csname @gobble\endcsname}%
\def\sunflowertry{\gdef\sunflowerlacking{0}%
  \ifdefined\Umathchar
    \expandafter\ifx\csname f@encoding\endcsname\sunflowerunicode\else\sunflowerlacks{}\fi
    \expandafter\sunflowereach\sunflowerword\relax
  \else{\let\TextSymbolUnavailable\sunflowerlacks
    \expandafter\let\csname UTFviii@undefined@err\endcsname\sunflowerlacks
    \setbox0\hbox{\sunflowerword}}\fi
  \ifnum\sunflowerlacking=0 {\sunflowerset\sunflowerword}\fi
  \csname @\ifnum\sunflowerlacking=0 gobble\else firstofone\fi\endcsname}%
\def\sunflowereach{\futurelet\sunflowernext\sunflowerletter}%
\def\sunflowerletter{\ifx\sunflowernext\relax\else\expandafter\sunflowertest\fi}%
\def\sunflowertest{\afterassignment\sunflowerhas\chardef\sunflowercode=`}%
\def\sunflowerhas{\iffontchar\font\sunflowercode\else\sunflowerlacks{}\fi\sunflowereach}%"""
_LEFTWARDS = r"""% \sunflowerleft is the same, for a name that runs from right to left.
\def\sunflowerleft{\def\sunflowerset{\ifdefined\textdir\textdir TRT\fi}%
  \afterassignment\sunflowertry\def\sunflowerword}%"""
_KEPT = re.compile(r"(\\sunflower(?:name|left)\{([^{}]*)\})\{((?:[^{}]|\{[^{}]*\})*)\}")


def with_distinct_names(lines: list[str]) -> tuple[list[str], list[str]]:
    """Give the macros that these lines need, and the lines with every fallback made distinct."""
    text = "\n".join(lines)
    if not _KEPT.search(text):
        return [], lines
    taken, fallbacks = set(re.findall(r"\{([^{}\\]+)\}", _KEPT.sub("", text))), dict[str, str]()

    def distinct(found: re.Match[str]) -> str:
        call, name, latin = found.groups()
        if name not in fallbacks:
            numbered = (f"{latin}$_{{{k}}}$" for k in range(2, len(taken) + 3))
            fallbacks[name] = next(each for each in (latin, *numbered) if each not in taken)
            taken.add(fallbacks[name])
        return f"{call}{{{fallbacks[name]}}}"

    macros = [_MACROS, *[_LEFTWARDS] * (r"\sunflowerleft" in text)]
    return macros, _KEPT.sub(distinct, text).split("\n")


def missing_letter_notes(graph: Graph, figures: Iterable[Figure]) -> list[str]:
    """Say which of a graph's names pdflatex may write in Latin letters."""
    names, discs = graph.names, (d for f in figures for p in f.panels for d in p.picture.discs)
    nodes = {graph.number_of(disc.node) or 0 for disc in discs}
    nodes |= set(range(min(len(names), MOST_LISTED_NODES)))
    return _notes(names[node] for node in sorted(nodes))


def lost_letter_notes(sheet: Block) -> list[str]:
    """Say the same of the words on a sheet, naming a node if one is among them."""
    texts = [part for part in sheet.parts if isinstance(part, Text)]
    pictures = (part.picture for part in sheet.parts if isinstance(part, Inset))
    names = [disc.shape.text for picture in pictures for disc in picture.discs]
    names += [text.text for text in texts if text.tag.node]
    words = (word for text in texts for word in re.split(r"[\s→]", text.text))
    return _notes(names) or _notes(word for word in words if not can_typeset(_letters(word)))


def _letters(word: str) -> str:
    """Leave out a formula's signs, which are set in another way."""
    return "".join(each for each in word if each.isalpha() or "\u20a0" <= each <= "\u20cf")


def _notes(names: Iterable[str]) -> list[str]:
    lacking = [name for name in dict.fromkeys(names) if not can_typeset(name)]
    if not lacking:
        return []
    name = shown_name(without_isolates(lacking[0]))
    others = f" and {len(lacking) - 1:,} more" if lacking[1:] else ""
    return [
        f"By default pdflatex lacks letters of the name “{name}”{others}. A figure keeps a name if "
        f"the document's font has its letters; otherwise it is written as in "
        f"“{in_latin_letters(name)}”."
    ]
