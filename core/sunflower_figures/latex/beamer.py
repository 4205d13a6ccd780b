"""Slides as a Beamer document, which can also be `\\input` into another."""

from sunflower_core.notation.latex_formulas import latex_caption
from sunflower_figures.drawing.theme import Theme
from sunflower_figures.latex.tikz import HEADER
from sunflower_figures.latex.tikz_chart import tikz_chart
from sunflower_figures.sheets.blocks import Block, Patch
from sunflower_figures.slides import Deck

_MOST_ROUNDED = 80

_OPENING = r"""% Compile this file, or \input it into a talk of your own that has \usepackage{tikz}.
% In a talk, the next lines skip the preamble, and let the inner document pass as a plain group.
\expandafter\ifx\csname @nodocument\endcsname\relax
  \let\sunflowerbegin\document \let\sunflowerend\enddocument \def\document{}
  \def\enddocument{\global\let\document\sunflowerbegin \global\let\enddocument\sunflowerend}
  \csname @gobble\expandafter\endcsname
\else\csname @firstofone\expandafter\endcsname\fi{
\documentclass[aspectratio=169]{beamer}
\usepackage[T1]{fontenc}
\usepackage{lmodern,tikz}
\usefonttheme[onlymath]{serif}
\setbeamersize{text margin left=6mm, text margin right=6mm}
\setbeamertemplate{navigation symbols}{}
\setbeamertemplate{footline}{\hfill\color{gray}\insertframenumber\hspace{3mm}\vspace{1.5mm}}
}
\begin{document}"""
# Each part shrinks to its room, and the title has one height, so the picture never moves.
_FRAME = r"""\begin{frame}[t]
\frametitle{\strut\smash{\resizebox{\ifdim\width>.95\textwidth.95\textwidth\else\width\fi}{!}{%s}}}
\centerline{\resizebox*{!}{\ifdim\totalheight>.67\textheight.67\textheight\else\totalheight\fi}{%%
%s}}
\nointerlineskip\smallskip
\resizebox*{!}{\ifdim\totalheight>.17\textheight.17\textheight\else\totalheight\fi}{%%
\parbox[b]{\linewidth}{\footnotesize\raggedright\strut
%s}}
\end{frame}"""


def beamer_document(deck: Deck, theme: Theme) -> str:
    """Write a frame for each step. Each stands alone, and so can be copied or left out."""
    frames = (
        _FRAME
        % (
            latex_caption(step.title),
            tikz_chart(_quick(body), theme).removeprefix(HEADER),
            _words(step.caption),
        )
        for step, body in zip(deck.steps, deck.bodies, strict=True)
    )
    return "\n\n".join([_OPENING, *frames, "\\end{document}\n"])


def _quick(body: Block) -> Block:
    """Square the corners of a large matrix's tiles, which would take TeX most of its time."""
    if sum(isinstance(part, Patch) for part in body.parts) <= _MOST_ROUNDED:
        return body
    parts = [each._replace(corner=0.0) if isinstance(each, Patch) else each for each in body.parts]
    return body._replace(parts=parts)


def _words(caption: str) -> str:
    """Write a caption whose lines may break after the arrows of a path."""
    return latex_caption(caption).replace(r"$\to$", r"$\to$\allowbreak{}")
