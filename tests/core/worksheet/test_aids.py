import shutil
import subprocess

import pytest

from sunflower_core import Matrix
from sunflower_core.model.algebra import Algebra
from sunflower_core.worksheet import evaluate
from sunflower_core.worksheet.typesetting import latex_of, subject_of
from sunflower_core.worksheet.typing_aids import completions, first_lines, function_at, pasted_lines

SUBJECTS = {
    "star(A / mu(A)) * [0; .]": "(A/μ(A))* ⊗ (0; ε)",
    "x1 = (A + A') * A^2^3": "x₁ = (A ⊕ Aᵀ) ⊗ (A²)³",
    "A / (2 * 3) / -1": "A/(2 ⊗ 3)/(−1)",
    "my_name = [1 2]": "my_name",
    "[A inv(eye(2))](:, 1:2)": "[A, eye(2)⁻¹](:, 1:2)",
    r"√2 * A \ [top; -inf]": r"√2 ⊗ A\(⊤; −∞)",
}


def results(lines):
    return list(evaluate(lines, Algebra.MAX_PLUS, {"A": Matrix([[1, 6], [None, 3]], "max-plus")}))


def test_an_expression_is_set_with_the_brackets_that_it_needs():
    assert [str(subject_of(each)) for each in results(SUBJECTS)] == list(SUBJECTS.values())


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs TeX")
def test_the_latex_compiles_with_no_package(tmp_path):
    lines = [*SUBJECTS, r"# \input{x} $", "poly(A)", "A == A'", "star(A)", "eye(12)", "oops("]
    text = latex_of(results(lines))
    (tmp_path / "a.tex").write_text(
        rf"\documentclass{{article}}\begin{{document}}{text}\end{{document}}", "ascii"
    )
    command = ["pdflatex", "-halt-on-error", "a.tex"]
    assert subprocess.run(command, cwd=tmp_path, capture_output=True).returncode == 0


@pytest.mark.parametrize("names", [[], ["A"], ["A0", "A1"], ["A1", "A3"]])
def test_the_lines_to_try_work(names):
    given = dict.fromkeys(names, Matrix([["1/2"]]))
    assert not any(x.mistake for x in evaluate(first_lines(names)[1], Algebra.MAX_TIMES, given))


def test_completions_and_the_function_in_hand():
    assert [each.text for each in completions("1 + st", ["start", "B"])] == ["start", "star("]
    assert completions("b", ["b"]) == completions("# st", []) == completions("1e", []) == []
    assert function_at("star(A * (B + mu(A)").name == "star"
    assert function_at("star(A) * B(") is None


@pytest.mark.parametrize(
    ("text", "lines"),
    [
        ("1\n2\n", ["[1; 2]"]),
        ("1\t2\t1e+3", ["[1 2 1000]"]),
        (",a,b\na,1/3,-inf\nb,2.5,4\n", ["[1/3 -inf; 2.5 4]"]),
        ("[[1, 2],\n [3, 4]]", ["[[1, 2], [3, 4]]"]),
        ("A = [\n 1, 2;\n 3, ...\n 4;\n]\n\nA'", ["A = [1, 2; 3, 4]", "A'"]),
        ("A\nB", ["A", "B"]),
    ],
)
def test_pasted_text_becomes_lines(text, lines):
    assert pasted_lines(text) == lines
