"""The questions of a lesson, as data. Judging a reply takes a look-up and no mathematics, so the
window and the web player agree."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from enum import StrEnum, auto
from typing import NamedTuple

from sunflower_core.trace.steps import Trace


class Asks(StrEnum):
    CIRCUIT = auto()
    ARC = auto()
    NUMBER = auto()


class Verdict(NamedTuple):
    right: bool
    reason: str


class Target(NamedTuple):
    """The number that is wanted, and what to say of the others."""

    value: float
    tolerance: float
    rounding: float  # a reply this near is a rounded form, which is neither right nor wrong
    facts: str  # follow “too large” or “too small”
    traps: Sequence[tuple[float, str]] = ()  # what likely mistakes give, each with its reason


@dataclass(frozen=True)
class Prompt:
    """One decision. Its question is the caption of a step of its own."""

    asks: Asks
    hint: str
    answer: str  # says what is right, as a sentence
    # For every circuit from its smallest node, or for every arc out of `row`:
    verdicts: Mapping[tuple[int, ...], Verdict] = field(default_factory=dict)
    row: int | None = None
    target: Target | None = None


class Lesson(NamedTuple):
    """A method's steps with a question before each decision, and the prompts by step."""

    trace: Trace
    prompts: Mapping[int, Prompt]
    notes: Sequence[str] = ()


# What is said whatever the question. Each {} takes the student's own text, a name or a count.
PHRASES = {
    "circuit": "Click round it, or type its nodes in order",
    "arc": "Click the arc, or type its head",
    "number": "Type a number, such as 3/2 or sqrt(6)",
    "no_node": "There is no node “{}”.",
    "no_arc": "There is no arc {}.",
    "twice": "A circuit visits {} only once.",
    "other_row": "Choose one arc out of {}.",
    "unreadable": "“{}” is not a number. Forms such as 3/2, 1.5, sqrt(6) and 2^(1/3) will do.",
    "rounded": "{} is close. Give it exactly, as a fraction or a root.",
    "above": "{} is too large.",
    "below": "{} is too small.",
    "right": "Right.",
    "hint": "Hint:",
    "summary": "Of {} questions, you got {} right at once and {} at a later try or with a hint. "
    "You were shown {}.",
    "flawless": "You got all {} questions right at once.",
    "review": "Look again at: {}.",
}
