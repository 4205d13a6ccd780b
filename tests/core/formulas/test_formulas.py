import pickle

import pytest

from sunflower_core import solve
from sunflower_core.formulas import (
    Caption,
    Digits,
    Name,
    Over,
    Root,
    Script,
    Variable,
    column,
    joined,
    maths,
    say,
    separated,
)
from sunflower_core.notation.latex_formulas import latex_caption, latex_formula

HALF = Over(Digits("1"), Digits("2"))


@pytest.mark.parametrize(
    ("formula", "plain", "latex"),
    [
        (maths("A⊗x_1 = μ · x₁"), "A⊗x₁ = μ · x₁", r"A\otimes x_{1}=\mu\cdot x_{1}"),
        (maths("A^* A^T μ^(k − 1)"), "A* Aᵀ μ^(k − 1)", r"A^{*}\ A^{T}\ \mu^{k-1}"),
        (maths("max(1,248, −∞)"), "max(1,248, −∞)", r"\textrm{max}(1{,}248,-\infty)"),
        (maths("2 · {}", HALF), "2 · 1/2", r"2\cdot\frac{1}{2}"),
        (Root(separated([4, 2, 1], " · "), 3), "∛(4 · 2 · 1)", r"\sqrt[3]{4\cdot2\cdot1}"),
        (Over(maths("16 − 2"), Digits("3")), "(16 − 2)/3", r"\frac{16-2}{3}"),
        (Over(HALF, HALF), "(1/2)/(1/2)", r"\frac{\frac{1}{2}}{\frac{1}{2}}"),
        (maths("x({})", Name("a_1%")), "x(a_1%)", r"x(\textrm{a\_1\%})"),
        (maths("≈−1.5"), "≈−1.5", r"{\approx}{-}1.5"),
        (maths("(a]"), "(a]", "(a]"),
    ],
)
def test_plain_text_and_latex(formula, plain, latex):
    assert (str(formula), latex_formula(formula)) == (plain, latex)


def test_a_column_is_an_array_that_needs_no_package():
    assert r"\left(\begin{array}{@{}c@{}}{1} \\ {-2}\end{array}\right)" in latex_formula(
        column([1, -2])
    )


def test_a_caption_is_a_string_that_keeps_its_parts():
    mean = solve([[0, 2], [3, 0]]).eigenvalue
    caption = "So " + say("{} costs {price}: $x_1$, {}", Name("{a}"), mean, price="$5") + "."
    assert caption == "So {a} costs $5: x₁, √6." and isinstance(caption, str)
    assert caption.parts == (
        *("So ", Name("{a}"), " costs $5: ", Script(Variable("x"), Digits("1"))),
        *(", ", Root(Digits("6")), "."),
    )
    assert pickle.loads(pickle.dumps(caption)).parts == caption.parts
    assert latex_caption(caption).endswith(r"5: ${x_{1}}$, ${\sqrt{6}}$.")
    assert joined(" or ", [HALF, Caption(HALF)]).parts == (HALF, " or ", HALF)
