from itertools import combinations
from xml.etree import ElementTree

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sunflower_core import InputError, solve
from sunflower_core.analysis.classes import eigenvectors_of, node_groups
from sunflower_core.model.algebra import Algebra
from sunflower_core.model.document import Document
from sunflower_core.solver.choices import Choices, Pick
from sunflower_core.solver.solve import solve_graph
from sunflower_core.trace.steps import UNGROUPED
from sunflower_core.trace.sunflowers import sunflower_trace
from sunflower_figures import draw
from sunflower_figures.classes import reduced
from sunflower_figures.pages import figure_of
from sunflower_figures.request import FigureRequest, Solved
from sunflower_figures.sheets.blocks import Inset, Text

PAPER = [[1, 2, 1], [2, 2, 1], [1, 1, 2]]


def figure(view, matrix, algebra=None, **more):
    solution = solve(matrix, algebra)
    solved = Solved(solution, solution.principal, sunflower_trace(solution.principal))
    return figure_of(FigureRequest(view, "A", Document(solution.graph), solved=solved, **more))


def pictures(found):
    return [part.picture for part in found.block.parts if isinstance(part, Inset)]


def words(found):
    return [str(part.text) for part in found.block.parts if isinstance(part, Text)]


def tagged(svg, name):
    found = ElementTree.fromstring(svg).iter()
    return [each for each in found if name in each.get("class", "").split()]


@st.composite
def matrices(draw, sizes=(2, 7)):
    size, entries = draw(st.integers(*sizes)), st.sampled_from([None, None, None, 1, 1, 2, 3])
    return draw(
        st.lists(st.lists(entries, min_size=size, max_size=size), min_size=size, max_size=size)
    )


@pytest.mark.parametrize(("component", "count"), [(0, 4), (1, 3)])
def test_the_gallery_of_the_three_by_three_example(component, count):
    solution = solve(PAPER)
    svg = draw(solution, view="gallery", component=component).svg()
    wanted = [
        list(zip("123", each, strict=True)) for each in solution.basis[component].sunflowers()
    ]
    cells = [(each.get("data-row"), each.get("data-column")) for each in tagged(svg, "cell")]
    arcs = [(each.get("data-from"), each.get("data-to")) for each in tagged(svg, "arc")]
    assert len(wanted) == len(tagged(svg, "card")) == count
    assert [cells[k : k + 3] for k in range(0, 3 * count, 3)] == wanted
    assert [sorted(arcs[k : k + 3]) for k in range(0, 3 * count, 3)] == wanted


@settings(max_examples=25, derandomize=True, deadline=None)
@given(matrices((2, 9)), st.sampled_from(Algebra))
def test_what_is_marked_is_what_differs_from_the_sunflower_before(matrix, algebra):
    if solve(matrix, algebra).eigenvalue.is_zero:
        with pytest.raises(InputError, match="needs a circuit"):
            figure("gallery", matrix, algebra)
        return
    drawn = pictures(figure("gallery", matrix, algebra))
    arcs = [{stroke.arc for stroke in picture.strokes} for picture in drawn]
    glowing = [{stroke.arc for stroke in picture.strokes if stroke.glow} for picture in drawn]
    assert glowing == [now - before for before, now in zip([arcs[0], *arcs], arcs, strict=False)]
    assert len({disc.shape.radius for each in drawn for disc in each.discs if disc.shape.text}) <= 1
    assert len({picture.scale for picture in drawn}) == 1


def test_pages_of_a_vast_gallery_say_more_than():
    found = figure("gallery", np.ones((30, 30)), options={"first": "201"}, room=1200 + 700j)
    indices = [spot.value.place for spot in found.spots if spot.item is None]
    assert indices == list(range(200, 200 + len(indices))) and len(indices) > 1
    assert found.title.startswith(f"Sunflowers 201–{indices[-1] + 1} of more than ")
    assert figure("gallery", np.ones((4, 4))).title == "Sunflowers 1–12 of 142 for x₁"
    for first, reason in (("5", "choose 1 to 4"), ("0", "from 1 to"), ("two", "from 1 to")):
        with pytest.raises(InputError, match=reason):
            figure("gallery", PAPER, options={"first": first})


def test_a_chosen_sunflower_stands_only_while_its_arcs_are_tight():
    choices = Choices(sunflowers=(Pick((1,), np.array([1, 1, 1], np.int32)),))
    item = solve_graph(solve(PAPER).graph, choices).basis[0]
    assert (item.sunflower, item.circuit) == (["2", "2", "2"], ["2"])
    assert item.usual().sunflower == solve(PAPER).basis[0].sunflower
    lighter = solve([[1, 2, 1], [2, 2, 1], [1, 0.5, 2]])
    assert solve_graph(lighter.graph, choices).basis[0].sunflower == lighter.basis[0].sunflower


def test_sunflowers_side_by_side_have_one_style_of_node():
    matrix = np.eye(40, k=-1)
    matrix[0, 0] = matrix[39, 39] = 2
    svg = draw(solve(matrix), view="sunflower").svg()
    assert len({each.get("r") for each in tagged(svg, "critical") if each.get("r")}) == 1


def test_each_class_says_whether_its_mean_is_an_eigenvalue_and_why_not():
    matrix = np.zeros((6, 6))
    for i, j, weight in (0, 0, 3), (0, 1, 1), (1, 1, 2), (1, 2, 1), (3, 3, 2), (4, 5, 1), (2, 2, 1):
        matrix[i, j] = weight
    assert [spot.tip.split("\n")[1] for spot in figure("classes", matrix).spots] == [
        "The eigenvalue μ. Click for its eigenvectors.",
        "An eigenvalue only by N₄: N₁ reaches it, and λ₁ is larger.",
        "Not an eigenvalue: N₁ reaches it, and λ₁ is larger.",
        "An eigenvalue. Click for its eigenvectors.",
        "No circuit, and no arc in: the eigenvalue 0. Click for its eigenvectors.",
        "No circuit.",
    ]
    assert "N₁ reaches it, and λ₁ is smaller" in words(
        figure("classes", [[1, 0], [None, 2]], "min-plus")
    )


@settings(max_examples=40, derandomize=True, deadline=None)
@given(matrices(), st.sampled_from(Algebra))
def test_a_class_leads_to_its_own_eigenvectors_in_their_colour(matrix, algebra):
    solution, reached = solve(matrix, algebra), set()
    for index, each in enumerate(solution.classes):
        if (found := eigenvectors_of(solution, index)) is not None:
            space = solution.spectrum[found[0]]
            groups = [node_groups(solution)[one.members[0]] for one in solution.classes]
            assert space.eigenvalue == each.mean
            assert set(space.basis[found[1]].nodes) <= set(each.members)
            assert space.group(found[1]) != UNGROUPED
            assert len(set(space.groups)) == len(space.basis)
            if not each.mean.is_zero:
                assert groups[index] == space.group(found[1]) and groups.count(groups[index]) == 1
            reached.add(found[0])
    assert reached == set(range(len(solution.spectrum)))


@settings(max_examples=30, derandomize=True, deadline=None)
@given(st.integers(0, 10_000), st.sampled_from([500 + 900j, 1400 + 400j]))
def test_no_box_overlaps_another_and_no_arc_runs_through_one(seed, room):
    random = np.random.default_rng(seed)
    size = random.integers(1, 13)
    matrix = np.triu(random.integers(1, 5, (size, size)) * (random.random((size, size)) < 0.35))
    found = figure("classes", matrix, room=room)
    boxes = [spot.box for spot in found.spots]
    assert len(boxes) == size and not any(a.meets(b) for a, b in combinations(boxes, 2))
    for part in found.block.parts:
        if isinstance(part, Inset):
            assert not any(box.holds_each(part.picture.samples + part.at).any() for box in boxes)


def test_of_too_many_classes_the_rest_become_dashed_arcs(monkeypatch):
    monkeypatch.setattr(reduced, "MOST_CLASSES", 2)
    found = figure("classes", np.eye(5, k=1) + np.diag([1, 0, 0, 0, 2]))
    (picture,) = pictures(found)
    assert [spot.value for spot in found.spots] == [0, 4]
    assert [bool(stroke.line.dashes) for stroke in picture.strokes] == [True]
    assert "Of 5 classes, this shows 2." in found.notes[0]
