import math
from fractions import Fraction
from itertools import pairwise, permutations

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from replies import NUMBERS, right_replies, wrong_replies
from sunflower_core import InputError, load, solve
from sunflower_core.methods.catalogue import RUNS, method_trace
from sunflower_core.teaching.lessons import lesson_of
from sunflower_core.teaching.practice import Grade, Practice, Tone
from sunflower_core.teaching.replies import numbers_in
from sunflower_core.trace.sunflowers import sunflower_trace

REPAIRED = [[4, 1, 0], [4, 0, 4], [1, 2, 0]]
ALGEBRAS = st.sampled_from(["max-times", "max-plus", "min-plus"])
ROWS = st.integers(2, 5).flatmap(
    lambda n: st.lists(
        st.lists(st.sampled_from([None, None, 1, 2, 3, 4]), min_size=n, max_size=n),
        min_size=n,
        max_size=n,
    )
)


def practising(solution, method=None):
    trace = method_trace(method, solution.graph) if method else sunflower_trace(solution.principal)
    return Practice(lesson_of(solution.principal, trace))


def reach(practice, topic):
    while practice.lesson.trace.steps[practice.step].title != topic:
        practice.reveal()
    return practice


@pytest.mark.parametrize(("text", "value"), NUMBERS.items(), ids=lambda x: repr(x)[:14])
def test_forms_of_a_number(text, value):
    assert numbers_in(text)[:1] == ([] if value is None else [pytest.approx(value)])


def best_paths(rows, mean, ends):
    """In max-plus, each node's best simple paths into one of `ends`, which have their values."""
    size = len(rows)
    for start in set(range(size)) - set(ends):
        others = set(range(size)) - {start, *ends}
        middles = (each for count in range(size) for each in permutations(others, count))
        paths = [(start, *middle, end) for middle in middles for end in ends]
        paths = [p for p in paths if all(rows[i][j] for i, j in pairwise(p))]
        worth = {p: sum(rows[i][j] - mean for i, j in pairwise(p)) + ends[p[-1]] for p in paths}
        yield start, [p for p in paths if worth[p] == max(worth.values())]


@settings(max_examples=60)
@given(ROWS, st.sampled_from(["circuits", "paths"]))
def test_every_right_circuit_and_arc_is_accepted_and_no_other(rows, method):
    solution = solve(rows, "max-plus", method)
    assume(not solution.eigenvalue.is_zero)
    lesson, mean, size = practising(solution).lesson, solution.eigenvalue.fraction, len(rows)
    tours = (c for k in range(size) for c in permutations(range(size), k + 1) if c[0] == min(c))
    weights = {c: [rows[i][j] for i, j in pairwise([*c, c[0]])] for c in tours}
    excess = {c: sum(w) - mean * len(w) for c, w in weights.items() if all(w)}
    for index, prompt in lesson.prompts.items():
        step, after = lesson.trace.steps[index : index + 2]
        right = {key for key, verdict in prompt.verdicts.items() if verdict.right}
        item = solution.basis[after.component or 0]
        circuit = set(item.construction.circuit)
        if step.title == "A critical circuit":
            nodes = set(range(size) if after.component is None else item.nodes)
            assert right == {c for c in excess if excess[c] == 0 and nodes.issuperset(c)}
        elif step.title == "The next circuit":
            filled = {solution.graph.ends(arc)[0] for arc in step.arcs}
            rivals = [
                c for c in excess if c[1:] and excess[c] < 0 and circuit & {*c} and {*c} - filled
            ]
            assert right == {c for c in rivals if excess[c] == max(map(excess.get, rivals))}
        elif prompt.row is not None:
            ends = {node: item.vector[node].fraction for node in circuit}
            starts = {path[:2] for path in dict(best_paths(rows, mean, ends))[prompt.row]}
            old = {(r.row, r.old) for r in item.construction.repairs}
            assert right == starts - old


@settings(max_examples=80)
@given(ROWS, ALGEBRAS, st.sampled_from([None, *RUNS]))
def test_any_lesson_can_be_gone_through(rows, algebra, method):
    solution = solve(rows, algebra)
    assume(not solution.eigenvalue.is_zero)
    practice = practising(solution, method)
    lesson = practice.lesson
    while prompt := practice.prompt:
        for wrong in wrong_replies(lesson, prompt)[:2]:
            assert practice.reply(wrong).tone is Tone.WRONG
        if prompt.target and lesson.trace.steps[practice.step].title == "The eigenvalue":
            assert method == "power" or math.isclose(prompt.target.value, solution.eigenvalue.value)
        assert practice.reply(right_replies(lesson, prompt)[-1]).tone is Tone.RIGHT
    assert (
        practice.step == len(lesson.trace.steps) - 1 and Grade.SHOWN not in practice.grades.values()
    )


def test_a_wrong_reply_gets_its_reason_then_a_hint_then_the_answer():
    practice = practising(solve([[1, 2], [1, 2]], "max-plus"))
    assert practice.reply("1 2") == (
        Tone.WRONG,
        "That circuit's mean is (2 + 1)/2 = 1.5, and a heavier one exists.",
    )
    assert [practice.reply(text).tone for text in ("", "7", "1 2 2 1")] == [Tone.SLIP] * 3
    assert practice.reply("1").text.endswith(
        "Hint: A critical circuit of 1 arc passes through node 2."
    )
    third = practice.reply("2->1->2")
    assert third.tone is Tone.SHOWN and "The steps take 2→2." in third.text
    assert practice.reply("4/2").tone is Tone.RIGHT
    while practice.prompt:
        practice.hint()
        practice.reply(right_replies(practice.lesson, practice.prompt)[0])
    assert "you got 1 right at once and 4 at a later try" in practice.summary()
    assert "Look again at: A critical circuit; Normalising" in practice.summary()


def test_a_tie_is_right_and_is_told_which_way_the_steps_go():
    replies = [practising(solve([[2, 1], [1, 2]])).reply(text) for text in "12"]
    assert [each.tone for each in replies] == [Tone.RIGHT] * 2
    assert ["ties with 1→1" in each.text for each in replies] == [False, True]


def test_likely_mistakes_are_named():
    for text, words in [("6", "product"), ("2.5", "ordinary mean"), ("9", "9 is too large")]:
        assert (
            words in reach(practising(solve([[0, 2], [3, 0]])), "The eigenvalue").reply(text).text
        )
    practice = reach(practising(solve([[0, 2], [3, 0]])), "The eigenvalue")
    assert [practice.reply(text).tone for text in ("2.449", "6/√6")] == [Tone.SLIP, Tone.RIGHT]
    practice = reach(practising(solve(REPAIRED)), "A repair")
    assert "worth 1/4 · 1 = 1/4, and a heavier one exists" in practice.reply("3 → 1").text
    assert practice.reply("2 → 3").text == "Choose one arc out of 3."


def test_clicks_build_a_reply():
    practice, text, said = practising(solve(REPAIRED)), "", []
    for nodes in (0,), (1,), (2,), (2,), (1, 2), (0,), (1, 0), (0, 0):
        said.append(practice.clicked(text, nodes))
        text = said[-1][0]
    assert [text for text, _ in said[2:5]] == ["1 → 2 → 3", "1 → 2", "1 → 2 → 3"]
    assert [text for text, whole in said if whole] == ["1 → 2 → 3 → 1", "1 → 1"]


def test_tokens_count_and_parallel_arcs_take_their_best(tmp_path):
    (tmp_path / "a.teg").write_text("TimedEventGraph 2 4 0 1: 4 0 0 1: 40 2 1 0: 3 1 1 1: 9 1")
    practice = practising(solve(load(tmp_path / "a.teg")))
    assert (
        practice.reply("0 1" if "0" in practice.lesson.trace.graph.names else "1 2").tone
        is Tone.RIGHT
    )
    assert "divides by the 2 arcs" in practice.reply("43/2").text
    assert practice.reply(str(Fraction(43, 3))).tone is Tone.RIGHT


def test_too_many_circuits_leave_the_other_questions_and_none_leaves_nothing():
    lesson = practising(solve([[1 + (i * j) % 5 for j in range(7)] for i in range(7)])).lesson
    assert "no question asks for one" in lesson.notes[0]
    assert "circuit" not in {prompt.asks for prompt in lesson.prompts.values()}
    with pytest.raises(InputError, match="without a circuit"):
        practising(solve([[0, 1], [0, 0]]))


@pytest.mark.parametrize(("method", "right"), [(None, "1"), ("kleene", "2")])
def test_a_lesser_eigenvalue_is_asked_for_only_by_its_own_steps(method, right):
    lesser = solve([[1, None], [None, 3]], "max-plus").spectrum[1]
    trace = method_trace(method, lesser.graph) if method else sunflower_trace(lesser)
    lesson = lesson_of(lesser, trace)
    assert right_replies(lesson, lesson.prompts[1]) == [right]
