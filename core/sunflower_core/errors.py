"""The errors that callers are meant to catch, and the options that would mend them."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Self


@dataclass(frozen=True)
class Remedy:
    """An option, by its name in Python, and the value to give it. None leaves the value open."""

    option: str
    value: str | bool | None = None


Phrasing = Callable[[Remedy], str]


def as_argument(remedy: Remedy) -> str:
    if remedy.option == "where" and isinstance(remedy.value, str):
        column, _, wanted = remedy.value.partition("=")
        return f'where={{"{column}": "{wanted}"}}'
    value = "…" if remedy.value is None else repr(remedy.value).replace("'", '"')
    return f"{remedy.option}={value}"


class Advice(str):
    """An error's message, or a note, that points to options.

    As a string it names them as Python's arguments. `worded` gives it for another interface.
    """

    parts: tuple[str | Remedy, ...]

    def __new__(cls, *parts: str | Remedy) -> Self:
        flat = tuple(each for part in parts for each in getattr(part, "parts", (part,)))
        advice = super().__new__(cls, _joined(flat, as_argument))
        advice.parts = flat
        return advice

    def __reduce__(self) -> tuple[type[Self], tuple[str | Remedy, ...]]:
        return type(self), self.parts


class Doubt(Advice):
    """Says that an answer may not be the one that was meant, why, and what settles it.

    Readers put it among their notes, and `ImportReport` tells the two apart.
    """


def _joined(parts: tuple[str | Remedy, ...], phrasing: Phrasing) -> str:
    return "".join(phrasing(part) if isinstance(part, Remedy) else part for part in parts)


def worded(text: str, phrasing: Phrasing) -> str:
    """A note or a message, with each option in it named by `phrasing`."""
    return _joined(text.parts, phrasing) if isinstance(text, Advice) else text


def remedies_in(text: str) -> tuple[Remedy, ...]:
    parts = text.parts if isinstance(text, Advice) else ()
    return tuple(part for part in parts if isinstance(part, Remedy))


def offers(text: str, option: str) -> bool:
    """Tell whether a note, a doubt or a message points to this option."""
    return any(remedy.option == option for remedy in remedies_in(text))


class SunflowerError(Exception):
    """A failure whose message is fit to show to a user as it is."""

    @property
    def message(self) -> str:
        return self.args[0] if self.args and isinstance(self.args[0], str) else str(self)

    @property
    def remedies(self) -> tuple[Remedy, ...]:
        """The options that the message suggests."""
        return remedies_in(self.message)

    def at(self, place: str) -> Self:
        """The same error, with the file or the line in front of its message."""
        error = type(self)(Advice(f"{place}: ", self.message))
        vars(error).update(vars(self))
        return error


class InputError(SunflowerError, ValueError):
    """A matrix, file or option that cannot be used. The message names the cause and the place."""


class VerificationError(SunflowerError):
    """A computed vector failed A⊗x = μ·x, so it is withheld."""
