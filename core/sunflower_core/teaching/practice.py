"""A student's way through a lesson. `practice.js` in the web player follows the same rules."""

from enum import StrEnum, auto
from typing import NamedTuple

from sunflower_core.formulas import Name, joined, say
from sunflower_core.model.graph import circuit_arcs, from_smallest
from sunflower_core.teaching.prompts import PHRASES, Asks, Lesson, Prompt, Target
from sunflower_core.teaching.replies import names_in, numbers_in

_TRAP_TOLERANCE = 1e-9


class Tone(StrEnum):
    RIGHT = auto()
    WRONG = auto()
    SLIP = auto()  # the reply was no answer at all, and does not count
    HINT = auto()
    SHOWN = auto()


class Feedback(NamedTuple):
    tone: Tone
    text: str


class Grade(StrEnum):
    AT_ONCE = auto()
    HELPED = auto()
    SHOWN = auto()


class Practice:
    """A wrong reply gets its reason; a second one a hint too; a third the answer."""

    def __init__(self, lesson: Lesson) -> None:
        self.lesson = lesson
        self.grades: dict[int, Grade] = {}  # by step
        self._graph = lesson.trace.graph
        self._help = 0  # wrong replies to the open question; a hint counts as two

    @property
    def step(self) -> int:
        """The step of the open question, or the last step. Nothing beyond it may be shown."""
        unanswered = (step for step in self.lesson.prompts if step not in self.grades)
        return next(unanswered, len(self.lesson.trace.steps) - 1)

    @property
    def prompt(self) -> Prompt | None:
        """The open question's prompt, or None once all are answered."""
        return None if self.step in self.grades else self.lesson.prompts.get(self.step)

    def reply(self, text: str) -> Feedback:
        """Judge a reply to the open question."""
        prompt = self._open_prompt
        if prompt.target is not None:
            feedback = _judged_number(prompt.target, prompt.answer, text.strip())
        else:
            feedback = self._judged_path(prompt, text)
        if feedback.tone is Tone.RIGHT:
            self._close(Grade.HELPED if self._help else Grade.AT_ONCE)
            return Feedback(Tone.RIGHT, joined(" ", [PHRASES["right"], feedback.text]))
        if feedback.tone is Tone.SLIP:
            return feedback
        self._help += 1
        if self._help == 1:
            return feedback
        more = self.hint() if self._help == 2 else self.reveal()
        tone = Tone.WRONG if more.tone is Tone.HINT else Tone.SHOWN
        return Feedback(tone, joined(" ", [feedback.text, more.text]))

    def hint(self) -> Feedback:
        prompt = self._open_prompt
        self._help = 2
        return Feedback(Tone.HINT, joined(" ", [PHRASES["hint"], prompt.hint]))

    def reveal(self) -> Feedback:
        """Give the answer, and go on."""
        prompt = self._open_prompt
        self._close(Grade.SHOWN)
        return Feedback(Tone.SHOWN, prompt.answer)

    def summary(self) -> str:
        grades, steps = list(self.grades.values()), self.lesson.trace.steps
        missed = (steps[k].title for k, grade in self.grades.items() if grade is not Grade.AT_ONCE)
        if not (topics := list(dict.fromkeys(missed))):
            return say(PHRASES["flawless"], len(grades))
        counts = say(PHRASES["summary"], len(grades), *map(grades.count, Grade))
        return joined(" ", [counts, say(PHRASES["review"], joined("; ", topics))])

    def clicked(self, typed: str, nodes: tuple[int, ...]) -> tuple[str, bool]:
        """Add a click on a node, or on the arc between two, to the reply so far.

        Also tell whether the reply is now whole.
        """
        prompt = self._open_prompt
        names = [self._graph.names[node] for node in nodes]
        if prompt.row is not None:
            return " → ".join([self._graph.names[prompt.row], *names][-2:]), True
        path = names_in(typed, self._graph.names)
        if len(set(path)) < len(path):  # a circuit that was judged already
            path = []
        if len(names) == 2:
            path = path[:-1] if path[-1:] == names[:1] != names[1:] else []
        elif names[0] in path[1:]:  # a second click takes a node back, and what came after it
            return " → ".join(path[: path.index(names[0])]), False
        path += names
        return " → ".join(path), len(set(path)) < len(path)

    @property
    def _open_prompt(self) -> Prompt:
        return self.lesson.prompts[self.step]

    def _close(self, grade: Grade) -> None:
        self.grades[self.step], self._help = grade, 0

    def _judged_path(self, prompt: Prompt, text: str) -> Feedback:
        graph = self._graph
        if not (names := names_in(text, graph.names)):
            return Feedback(Tone.SLIP, PHRASES[prompt.asks] + ".")
        if strangers := [name for name in names if name not in graph.names]:
            return _slip("no_node", strangers[0])
        nodes = tuple(map(graph.names.index, names))
        if prompt.asks is Asks.ARC:
            assert prompt.row is not None
            if nodes[:-1] not in ((), (prompt.row,)):
                return _slip("other_row", graph.names[prompt.row])
            key: tuple[int, ...] = (prompt.row, nodes[-1])
            arcs = [(prompt.row, nodes[-1])]
        else:
            nodes = nodes[:-1] if nodes[1:] and nodes[0] == nodes[-1] else nodes
            if again := [node for place, node in enumerate(nodes) if node in nodes[:place]]:
                return _slip("twice", graph.names[again[0]])
            key, arcs = from_smallest(nodes), list(circuit_arcs(nodes))
        if missing := [ends for ends in arcs if graph.find_arc(*ends) is None]:
            return _slip("no_arc", "→".join(graph.names[node] for node in missing[0]))
        verdict = prompt.verdicts[key]
        return Feedback(Tone.RIGHT if verdict.right else Tone.WRONG, verdict.reason)


def _judged_number(target: Target, answer: str, text: str) -> Feedback:
    if not text:
        return Feedback(Tone.SLIP, PHRASES[Asks.NUMBER] + ".")
    if not (values := numbers_in(text)):
        return _slip("unreadable", text)
    value = min(values, key=lambda each: abs(each - target.value))
    if abs(value - target.value) <= target.tolerance:
        return Feedback(Tone.RIGHT, answer)
    for trap, reason in target.traps:
        if abs(value - trap) <= _TRAP_TOLERANCE * abs(trap):
            return Feedback(Tone.WRONG, reason)
    if abs(value - target.value) <= target.rounding and ("." in text or "," in text):
        return _slip("rounded", text)
    size = say(PHRASES["above" if value > target.value else "below"], Name(text))
    return Feedback(Tone.WRONG, joined(" ", [size, target.facts]))


def _slip(phrase: str, text: str) -> Feedback:
    return Feedback(Tone.SLIP, say(PHRASES[phrase], Name(text)))
