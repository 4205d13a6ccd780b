"""A component has one colour, in every view and whichever eigenvalue is chosen."""

import re

import pytest

from sunflower_core.solver.sunflower import Method
from sunflower_core.trace.steps import Kind
from sunflower_figures.drawing.theme import LIGHT
from sunflower_figures.svg import svg_text
from sunflower_gui.export.snapshot import Snapshot

N = None
# The classes {1, 2}, {3} and {4, 5} have the means 2, 3 and 5, and each gives an eigenvalue.
MATRIX = [[N, 1, 0, N, N], [3, N, N, N, N], [N, N, 3, 0, N], [N, N, N, N, 4], [N, N, N, 6, N]]
HUES = {0: 0, 1: 2, 2: 1}  # by place in the spectrum


def hues_in(user, view, **options):
    """The colours of the palette, pure or as a tint, that a view's picture has."""
    text = svg_text(Snapshot.of(user.session, view, {view: options}).sheet())
    used = set(re.findall("#[0-9a-f]{6}", text))

    def shades(hue):
        return {LIGHT.text_colour(hue), *(LIGHT.tint(hue, k / 100) for k in range(10, 101))}

    return {hue for hue in range(6) if used & shades(hue)}


@pytest.mark.parametrize("place", HUES)
def test_every_view_of_an_eigenvalue_is_in_the_colour_of_its_class(user, place):
    user.load(MATRIX, "max-plus")
    before = Snapshot.of(user.session, "classes", {}).sheet()
    user.session.results.ask(eigenvalue=place, method=Method.PATHS)
    last, hue = len(user.outcome.trace.steps), HUES[place]
    for step in range(1, last):
        user.session.player.go_to(step)
        for view in ("graph", "sunflower", "matrix"):
            assert hues_in(user, view) == {hue}, (view, step)
    for view in ("gallery", "cone", "arcs"):
        assert hues_in(user, view) == {hue}, view
    for key in ("critical", "sunflower", "delta"):
        assert hues_in(user, "matrix", of=key, order="critical") == {hue}, key
    side = user.window.side
    assert side.basis.grid.content.column_colours == [LIGHT.text_colour(hue)]
    assert side.summary.lead.route.label.ink == LIGHT.text_colour(hue)

    def rims(sheet):
        return [x.colour for x in sheet.parts if getattr(x, "colour", "") in LIGHT.palette]

    assert rims(Snapshot.of(user.session, "classes", {}).sheet()) == rims(before) != []


def test_where_colour_is_a_ranked_circuit_the_words_say_so(user):
    user.example("paper-3x3")
    steps, footer = user.outcome.trace.steps, user.view("matrix").footer.words
    for index, step in enumerate(steps):
        user.session.player.go_to(index)
        ranked = any(mark.rank is not None for mark in step.arcs.values())
        assert ("ranked circuit" in footer.text()) == ranked
        if step.kind in (Kind.FILL, Kind.SUNFLOWER):
            assert ranked and "colour" in step.caption


def test_a_circuit_of_the_curve_never_passes_for_another_component(user):
    user.example("paper-15x15")
    curve = user.view("curve")
    user.qtbot.waitUntil(lambda: curve.is_current, timeout=60_000)
    parts = curve.figure.block.parts
    pieces = [LIGHT.palette.index(x.colour) for x in parts if "piece" in getattr(x, "tag", ())]
    assert len(user.outcome.space.basis) == 3 and pieces == [1, 0, 3]
