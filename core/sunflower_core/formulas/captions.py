"""Sentences that hold words, names and formulas."""

from __future__ import annotations

from collections.abc import Iterable
from functools import lru_cache

from sunflower_core.formulas.parts import Formula, Row, Word
from sunflower_core.formulas.templates import Field, Term, as_formula, formula_from, parsed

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
        plain: list[str] = []
        for term in terms:
            if not isinstance(term, str):
                parts.append(formula := as_formula(term))
                plain.append(str(formula))
            elif term:
                first, *rest = parts_of(term)
                if isinstance(first, str) and parts and isinstance(parts[-1], str):
                    first = f"{parts.pop()}{first}"
                parts += first, *rest
                plain.append(term)
        caption = super().__new__(cls, "".join(plain))
        caption.parts = tuple(parts)
        return caption

    def formula(self) -> Formula:
        """Give the whole as one formula, as for a field between dollar signs."""
        if len(self.parts) == 1 and not isinstance(self.parts[0], str):
            return self.parts[0]
        items = tuple(Word(part) if isinstance(part, str) else part for part in self.parts)
        return Row(items)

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
    terms: list[Term] = []
    for piece in _planned(template):
        if isinstance(piece, Field):
            value = piece.value(values, named)
            terms.append(str(value) if isinstance(value, int) else value)
        else:
            terms.append(piece if isinstance(piece, str) else formula_from(piece, values, named))
    return Caption(*terms)


@lru_cache(maxsize=1024)
def _planned(template: str) -> list[str | Field | list[str | Field]]:
    """List a template's words, fields and formulas. A formula with no field is made once."""
    runs: list[list[str | Field]] = [[]]  # words and formulas in turn
    for piece in parsed(template):
        first, *rest = piece.split("$") if isinstance(piece, str) else [piece]
        runs[-1].append(first)
        runs += [[text] for text in rest]
    plan: list[str | Field | list[str | Field]] = []
    for place, run in enumerate(runs):
        run = [piece for piece in run if piece != ""]
        if place % 2 == 0:
            plan += run
        elif any(isinstance(piece, Field) for piece in run):
            plan.append(run)
        else:
            plan.append(Caption(formula_from(run, (), {})))
    return plan


def joined(separator: str, terms: Iterable[Term]) -> Caption:
    """Join like `str.join`, and keep the parts."""
    return Caption(*[each for term in terms for each in (separator, term)][1:])
