"""Sentences that hold words, names and formulas."""

from __future__ import annotations

from collections.abc import Iterable

from sunflower_core.formulas.parts import Formula, Row, Word
from sunflower_core.formulas.templates import Term, as_formula, filled, formula_from

Part = str | Formula  # words, a `Name` on its own, or mathematics


class Caption(str):
    """Plain text that remembers the words, names and formulas that it was made of.

    It goes wherever a string does, and whatever can typeset it reads `parts`. Adding keeps the
    parts; any other operation on strings gives plain text.
    """

    parts: tuple[Part, ...]

    def __new__(cls, *terms: Term) -> Caption:
        """A `str` stands for words, and a number or a vector for its formula."""
        parts: list[Part] = []
        for term in terms:
            for part in parts_of(term) if isinstance(term, str) else [as_formula(term)]:
                if isinstance(part, str) and parts and isinstance(parts[-1], str):
                    parts[-1] += part
                elif part != "":
                    parts.append(part)
        caption = super().__new__(cls, "".join(map(str, parts)))
        caption.parts = tuple(parts)
        return caption

    def formula(self) -> Formula:
        """Give the whole as one formula, as for a field between dollar signs."""
        items = tuple(Word(part) if isinstance(part, str) else part for part in self.parts)
        return items[0] if len(items) == 1 else Row(items)

    def __reduce__(self) -> tuple[type[Caption], tuple[Part, ...]]:
        return Caption, self.parts

    def __add__(self, other: str) -> Caption:
        return Caption(self, other) if isinstance(other, str) else NotImplemented

    def __radd__(self, other: str) -> Caption:
        return Caption(other, self) if isinstance(other, str) else NotImplemented


def parts_of(text: str) -> tuple[Part, ...]:
    """Return a caption's parts. An ordinary string is one run of words."""
    return text.parts if isinstance(text, Caption) else (text,)


def say(template: str, /, *values: Term, **named: Term) -> Caption:
    """Make a caption, with fields as for `str.format` and formulas between dollar signs.

    Within a formula the notation is that of `maths`. A dollar sign in a value is just that.

    >>> from sunflower_core.formulas import Name
    >>> caption = say("Row {} gives $x_1 = {}$.", Name("Oslo"), 2)
    >>> caption, len(caption.parts)
    ('Row Oslo gives x₁ = 2.', 5)
    """
    runs: list[list[Term]] = [[]]  # words and formulas in turn
    for place, piece in enumerate(filled(template, values, named)):
        if place % 2 == 0 and isinstance(piece, str):
            first, *rest = piece.split("$")
            runs[-1].append(first)
            runs += [[text] for text in rest]
        else:
            runs[-1].append(piece)
    terms: list[Term] = []
    for place, run in enumerate(runs):
        if place % 2:
            terms.append(formula_from(run))
        else:
            terms += [str(term) if isinstance(term, int) else term for term in run]
    return Caption(*terms)


def joined(separator: str, terms: Iterable[Term]) -> Caption:
    """Join like `str.join`, and keep the parts."""
    return Caption(*[each for term in terms for each in (separator, term)][1:])
