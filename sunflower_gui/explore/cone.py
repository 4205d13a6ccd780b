"""The Combine tab: sliders that mix the basis vectors, and a field that takes a vector apart."""

from collections.abc import Callable
from functools import partial

from PySide6.QtWidgets import QHBoxLayout, QLabel, QLineEdit, QVBoxLayout, QWidget

from sunflower_core import SunflowerError
from sunflower_core.analysis.eigencone import Combination
from sunflower_core.analysis.products import best_of
from sunflower_core.numbers.scalars import Scalar
from sunflower_gui.explore.coefficient_sliders import CoefficientSliders
from sunflower_gui.explore.cone_answers import Answer, Cone, combined, find_cone, tested
from sunflower_gui.explore.page import PATIENCE, Page, scrolling
from sunflower_gui.state.outcome import SolveOutcome
from sunflower_gui.state.session import Session
from sunflower_gui.widgets.caption_label import CaptionLabel
from sunflower_gui.widgets.properties import configured
from sunflower_gui.widgets.text import plain_label

_LONGEST_TYPED = 2_000_000  # characters
_PURPOSE = (
    "Every eigenvector is a mix of the basis vectors. Slide to mix them, or type a vector to "
    "learn whether it is one."
)


class ConePage(Page[Cone]):
    def __init__(self, session: Session) -> None:
        super().__init__(session, "Eigencone")
        self._cone: Cone | None = None  # the one that the coefficients belong to
        self._coefficients: dict[int, Scalar | None] = {}
        self._scale: Scalar | None = None  # what the top of a slider stands for, if not one
        self._typed = ""  # the vector under test, until a slider moves
        self.sliders = CoefficientSliders()
        self.field = configured(
            QLineEdit(placeholderText="Type a vector to test it", maxLength=_LONGEST_TYPED),
            accessibleName="Vector to test",
            toolTip="Type any vector and press Enter to learn whether it is an eigenvector",
        )
        self.verdict, self.scope = CaptionLabel(), plain_label(name="hint")
        rows = QVBoxLayout(content := QWidget())
        rows.setContentsMargins(0, 0, 0, 0)
        rows.setSpacing(4)
        for widget in (self.verdict, self.sliders, self.scope, plain_label(_PURPOSE, "hint")):
            rows.addWidget(widget)
        rows.addStretch()
        self._area = scrolling(content)
        layout, entry = QVBoxLayout(self.body), QHBoxLayout()
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(4)
        entry.addWidget(QLabel("x =", indent=2))
        entry.addWidget(self.field, 1)
        layout.addLayout(entry)
        layout.addWidget(self._area, 1)
        self.setFocusProxy(self.field)
        self.sliders.moved.connect(self._slide)
        self.field.returnPressed.connect(self._test_typed)
        session.mix.changed.connect(self._follow_mix)
        session.document.replaced.connect(self._start_afresh)

    def work(self, outcome: SolveOutcome) -> Callable[[], Cone]:
        return partial(find_cone, outcome)

    def display(self, found: Cone) -> None:
        self.sliders.offer(
            found.space, found.indices, len(found.ladder) - 1, self.session.preferences.theme
        )
        count = len(found.space.basis)
        self.scope.setVisible(len(found.indices) < count)
        self.scope.setText(
            f"Vectors {found.indices.start + 1:,} to {found.indices.stop:,} of {count:,}."
        )
        if found is not self._cone:
            self._adopt(found)
        if not self._typed and (mix := self.session.mix.of(found.space)):
            self._take(found, mix)

    def illustrate(self, found: Cone) -> None:
        self._answer(found, on_canvas=True)

    def _adopt(self, cone: Cone) -> None:
        """The coefficients outlive an edit that keeps the basis's size and the arithmetic."""
        old, self._cone = self._cone, cone
        if old is None or old.shape != cone.shape or self._typed:
            self._coefficients, self._scale = dict.fromkeys(cone.indices, cone.ladder[-1]), None
        self._coefficients = {k: self._coefficients.get(k) for k in cone.indices}
        self._show_coefficients(cone)
        self._say_verdict("")
        if not self._typed:
            self.field.clear()
        self._answer(cone, on_canvas=False)

    def _start_afresh(self) -> None:
        self._cone, self._typed = None, ""

    def _slide(self, index: int, position: int) -> None:
        if (cone := self.found) is not None:
            rung = cone.ladder[position]
            self._coefficients[index] = rung * self._scale if rung and self._scale else rung
            self._typed = ""
            self._show_coefficients(cone)
            self._answer(cone, on_canvas=True)

    def _test_typed(self) -> None:
        if self.found is not None:
            self._typed = self.field.text().strip()
            self._answer(self.found, on_canvas=True)

    def _answer(self, cone: Cone, on_canvas: bool) -> None:
        if self._typed:
            work = partial(tested, cone, self._typed)
        else:
            work = partial(combined, cone, dict(self._coefficients))
        accept = partial(self._show_answer, cone, on_canvas)
        self.detail_job.start(work, accept, self._complain, PATIENCE)

    def _show_answer(self, cone: Cone, on_canvas: bool, answer: Answer) -> None:
        self._say_verdict(answer.verdict)
        if not self._typed:
            self.field.setText(answer.entries)
            self.field.setCursorPosition(0)
        elif answer.combination is not None:
            self._take(cone, answer.combination)
        if on_canvas:
            self.draw(answer.step)
            self.session.mix.set(answer.combination, self)

    def _take(self, cone: Cone, combination: Combination) -> None:
        """Set the sliders to a mix that was made in another way."""
        found = combination.coefficients
        self._coefficients = {k: value for k in range(len(found)) if (value := found.scalar(k))}
        self._scale = best_of(self._coefficients.values())
        self._show_coefficients(cone)

    def _follow_mix(self, source: object) -> None:
        cone = self.found
        if source is not self and cone and (mix := self.session.mix.of(cone.space)):
            self._typed = ""
            self._take(cone, mix)
            self._answer(cone, on_canvas=False)

    def _complain(self, error: SunflowerError) -> None:
        self._say_verdict(str(error))
        self.withdraw()

    def _say_verdict(self, text: str) -> None:
        # While a slider is held, the line keeps its room, or the slider would jump from the hand.
        held = any(slider.isSliderDown() for slider in self.sliders.sliders)
        self.verdict.setMinimumHeight(self.verdict.height() if held else 0)
        self.verdict.setText(text)
        self.verdict.setVisible(bool(text) or (held and self.verdict.isVisible()))
        if text:
            self._area.verticalScrollBar().setValue(0)

    def _show_coefficients(self, cone: Cone) -> None:
        shift = self._scale.log if self._scale else 0.0
        rungs = [(place, rung.log + shift) for place, rung in enumerate(cone.ladder) if rung]
        for index in cone.indices:
            value, position = self._coefficients.get(index), 0
            if value is not None:
                position = min((abs(log - value.log), place) for place, log in rungs)[1]
            self.sliders.show_coefficient(index, position, cone.space.scalars.number(value))
