from itertools import combinations
from xml.etree.ElementTree import fromstring

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sunflower_core.formulas import (
    Caption,
    Digits,
    Fenced,
    Name,
    Over,
    Root,
    Script,
    Variable,
    maths,
    matrix,
    say,
    separated,
)
from sunflower_figures.drawing.captions import broken, extent_of
from sunflower_figures.drawing.formulas import set_formula
from sunflower_figures.drawing.glyphs import RULE, outline
from sunflower_figures.sheets.blocks import paragraph
from sunflower_figures.svg import svg_text

formulas = st.recursive(
    st.sampled_from([Digits("7"), Digits("1,024"), Variable("x"), Variable("μ"), Name("Ås")]),
    lambda inner: st.one_of(
        st.builds(Over, inner, inner, st.booleans()),
        st.builds(Root, inner, st.integers(2, 120)),
        st.builds(Script, inner, inner, inner),
        st.builds(Fenced, inner, st.sampled_from(["()", "[]", "{}", "||"])),
        st.lists(inner, min_size=2, max_size=3).map(lambda terms: separated(terms, " + ")),
        st.lists(st.tuples(inner, inner), min_size=1, max_size=4).map(matrix),
    ),
    max_leaves=8,
)


def ink(placed):
    """The ends of a glyph's segments, which lie on its outline."""
    ends = [points[-1] for _, points in outline(placed.key)]
    return [complex(placed.x + p.real * placed.wide, placed.y + p.imag * placed.tall) for p in ends]


@given(formulas)
@settings(max_examples=60, derandomize=True)
def test_the_ink_stays_in_the_measured_room(formula):
    setting = set_formula(formula)
    for point in (point for placed in setting.glyphs for point in ink(placed)):
        assert -0.06 <= point.real <= setting.width + 0.06
        assert -setting.height - 0.01 <= point.imag <= setting.depth + 0.01


@given(formulas, formulas)
@settings(max_examples=40, derandomize=True)
def test_a_bar_parts_a_fraction_and_covers_a_radicand(top, bottom):
    glyphs = set_formula(Over(top, bottom, large=True)).glyphs
    count = len(set_formula(top).glyphs)
    bar = glyphs[count]
    assert bar.key == RULE
    assert all(p.imag < bar.y - bar.tall for each in glyphs[:count] for p in ink(each))
    assert all(p.imag > bar.y for each in glyphs[count + 1 :] for p in ink(each))
    _, bar, *under = set_formula(Root(top)).glyphs
    assert all(p.imag > bar.y and p.real < bar.x + bar.wide for each in under for p in ink(each))


def test_each_entry_of_a_matrix_lies_in_its_own_cell():
    setting = set_formula(maths("A = {}", matrix([["1", "222"], [Over(*map(Digits, "34")), "5"]])))
    found = {each.key: setting.cell_at(ink(each)[0]) for each in setting.glyphs}
    assert [found[digit] for digit in "12345"] == [(0, 0), (0, 1), (1, 0), (1, 0), (1, 1)]
    assert found["A italic"] is None
    for (*_, one), (*_, other) in combinations(setting.cells, 2):
        assert not one.grown(-0.01 - 0.01j).meets(other)


@pytest.mark.parametrize("width", range(110, 400, 23))
def test_a_formula_is_never_broken_and_keeps_its_stop(width):
    formula = maths("μ = {} = 2", Root(separated([4, 2, 1], " · "), 3))
    caption = say("The circuit a→b→c→a attains it: {}, and no other does.", formula)
    lines = list(broken(caption, width, 14))
    (holder,) = [line.text for line in lines if formula in line.text.parts]
    assert holder.parts[holder.parts.index(formula) + 1].startswith(",")
    assert "".join(line.text for line in lines).replace(" ", "") == caption.replace(" ", "")
    assert all(extent_of(*line).width <= width for line in lines)


def test_an_svg_has_outlines_and_keeps_the_text():
    caption = Caption("Row ", Name("<b>"), " gives ", maths("x({}) = 1", Name("東京")))
    root = fromstring(svg_text(paragraph(caption, 500, 14, "#000000")))
    (path,) = (each for each in root.iter() if each.get("class") == "formula")
    assert path.get("d").count("M") == 5  # x ( ) = 1
    texts = [each.text for each in root.iter() if each.tag.endswith("text")]
    assert texts == ["Row <b> gives", "東京", "x(東京) = 1"]
