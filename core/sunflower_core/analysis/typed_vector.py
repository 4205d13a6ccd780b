"""Reading a vector that a user typed, such as `1, 1/2, 1` or `(√6/3 1)`."""

from collections.abc import Callable, Iterable
from fractions import Fraction
from typing import TypeVar

from sunflower_core.analysis.products import ScalarList
from sunflower_core.errors import InputError
from sunflower_core.model.algebra import Algebra
from sunflower_core.model.weights import checked_entry, parse_weight
from sunflower_core.numbers.arithmetic import Scalars
from sunflower_core.numbers.number import Number
from sunflower_core.numbers.scalars import Scalar
from sunflower_core.numbers.typed import has_root, parse_root
from sunflower_core.plurals import counted

TypedVector = str | Iterable[object]

_Entry = TypeVar("_Entry")
_CLOSING = {"(": ")", "[": "]", "{": "}"}


def read_rationals(typed: TypedVector, size: int, algebra: Algebra) -> list[Fraction | None]:
    """`size` rational entries, with None for the algebra's zero."""
    return _read(typed, size, lambda text: _rational(text, algebra))


def read_scalars(typed: TypedVector, size: int, scalars: Scalars) -> ScalarList:
    """Like `read_rationals`, but max-times also has roots, as Sunflower itself writes them."""
    return _read(typed, size, lambda text: _scalar(text, scalars))


def read_scalar(typed: object, scalars: Scalars) -> Scalar | None:
    """Read one such entry. A Number of the same algebra and arithmetic is taken as it is."""
    if isinstance(typed, Number) and (typed.algebra, typed.is_exact) == (
        scalars.algebra,
        scalars.exact,
    ):
        return typed.scalar
    return _scalar(_text(typed).strip(), scalars)


def _read(typed: TypedVector, size: int, read: Callable[[str], _Entry]) -> list[_Entry]:
    if not isinstance(typed, Iterable):
        raise InputError(f"A vector must be a list or text, not {type(typed).__name__}.")
    texts = _split(typed) if isinstance(typed, str) else list(map(_text, typed))
    if len(texts) != size:
        wanted = counted(size, "entry", "entries")
        raise InputError(f"Give {wanted}, not {len(texts):,}, with commas or spaces between.")
    entries = []
    for place, text in enumerate(texts, 1):
        try:
            entries.append(read(text.strip()))
        except InputError as error:
            raise InputError(f"Entry {place}: {error}.") from None
    return entries


def _split(text: str) -> list[str]:
    text = text.strip().removesuffix("ᵀ")
    if text and _CLOSING.get(text[0]) == text[-1]:
        text = text[1:-1]
    # Between semicolons, a comma is a decimal comma.
    return text.split(";" if ";" in text else "," if "," in text else None)


def _text(entry: object) -> str:
    if isinstance(entry, Number):
        return entry.exact or repr(entry.value)
    return "" if entry is None else str(entry)


def _rational(text: str, algebra: Algebra) -> Fraction | None:
    return checked_entry(parse_weight(text), algebra)


def _scalar(text: str, scalars: Scalars) -> Scalar | None:
    if scalars.algebra.additive or not has_root(text):
        weight = _rational(text, scalars.algebra)
        return None if weight is None else scalars.of(weight)
    root = parse_root(text)
    return root if scalars.exact else scalars.from_log(root.log)
