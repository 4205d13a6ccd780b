"""The work that a solution shows, and the sheet of exercises."""

import re

import pytest

from latex import compiled, joined, needs, pages_of
from sunflower_core import exercises, solve
from sunflower_core.methods.catalogue import RUNS
from sunflower_core.notation.entries import shown_latex
from sunflower_core.trace.sunflowers import sunflower_trace
from sunflower_gui.cli import main

LECTURE = "[. 4 . . . .; . . 2 . . 1; 1 . . 1 . .; . . 2 . 3 .; . 1/2 . . . 1; 1 . . . 3 .]"
FOUR_VECTORS = "[5 1 2 1; 1 5 1 3; 2 1 5 1; 1 4 1 5]"
REDUCIBLE = "[1 1 2 1; . 3 1 3; . . 2 1; . . . 4]"
SLOW = "[100 1 . .; 1 99 1 .; . 1 98 1; . . 1 97]"  # for the power method


@pytest.fixture
def worked(export, tmp_path):
    def write(matrix, *options):
        (tmp_path / "m.txt").write_text(matrix)
        return export(tmp_path / "m.txt", f"{len(list(tmp_path.iterdir()))}.tex", *options)

    return write


def boxed(path):
    return re.findall(r"\\won\{((?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*)\}", path.read_text("utf-8"))


def test_few_circuits_are_all_listed_and_the_best_is_boxed(worked):
    path = worked(LECTURE)
    assert "There are 7 circuits" in (text := path.read_text("utf-8")) and "Karp" not in text
    assert boxed(path) == [r"\sqrt[3]{4 \cdot 2 \cdot 1} = 2", "2", "1", r"\frac{1}{2}"]
    assert r"\sqrt{1 \cdot 3} = \sqrt{3}" in text and "A/\\mu = " in text


def test_many_circuits_give_way_to_karp_s_table(worked):
    text = worked("[1 2 1 1; 8 1 1 1; 1 1 1 3; 1 1 1 1]").read_text("utf-8")
    assert "$x(4)$ & $256$ & $256$ & $" in text and r"\mu = \sqrt[4]{256/1} = 4" in text


def test_a_reducible_matrix_gets_its_classes_and_every_eigenvalue(worked):
    text = worked(REDUCIBLE).read_text("utf-8")
    assert "$K_{3}$ & 3 & $2$ & no: $K_{2}$ reaches it" in text
    assert "the eigenvalues are $4$, $3$, $1$." in text
    assert r"$\lambda = 3$.} The circuit is 2$\to$2, which gives $(\frac{1}{3}, 1, 0, 0)$" in text
    assert "The paper assumes an irreducible matrix" in text


def test_the_steps_do_not_blame_the_paper_for_a_reducible_matrix():
    def captions(rows):
        return " ".join(step.caption for step in sunflower_trace(solve(rows).principal).steps)

    assert "published" not in (text := captions([[1, 1], [0, 2]])) and "irreducible" in text
    assert "The published steps needed 1 repair" in captions([[4, 1, 0], [4, 0, 4], [1, 2, 0]])


@needs()
@pytest.mark.parametrize("method", [None, *RUNS])
def test_a_small_matrix_takes_at_most_two_pages(worked, method):
    options = ["--trace", method] if method else []
    documents = [worked(each, *options) for each in (LECTURE, FOUR_VECTORS, REDUCIBLE, SLOW)]
    documents.append(worked("[. 1 2; . . 3; . . .]", *options))
    documents.append(worked("[3 -1 .; 2 . 0; 1 4 5]", "--algebra", "min-plus", *options))
    pages = pages_of(compiled(joined(documents)))
    starts = [k for k, page in enumerate(pages) if "A worked solution" in page]
    assert len(starts) == len(documents)
    assert max(b - a for a, b in zip(starts, [*starts[1:], len(pages)], strict=True)) <= 2
    assert "holds exactly" in " ".join(pages[: starts[1]])


@pytest.mark.parametrize(
    ("method", "work"),
    [
        ("karp", "$x(6)$ & $96$ & $64$ & $64$ & $64$ & $32$ & $64$"),
        ("power", r"$x(9) = 8 \cdot x(6)$, so $\mu = \sqrt[3]{8} = 2$"),
        ("kleene", "D_{6} = "),
        ("howard", r"Row 5 takes 5$\to$6, worth $\frac{1}{4}$ against $\frac{1}{8}$."),
    ],
)
def test_each_method_shows_its_own_work(worked, method, work):
    text = worked(LECTURE, "--trace", method).read_text("utf-8")
    assert work in text and r"x = (1, \frac{1}{2}, \frac{1}{2}, \frac{1}{2}, \frac{1}{4}" in text


EQUATIONS = {
    r"[0 2 1; 1 0 .] \ [1; 5]": ["no column attains $b$ in row 2", "(2.5, 0.5, 1.5)"],
    r"[0 2 1; 1 0 0] \ [3; 2]": ["$x = (1, 1, 2)$ is a solution", "$x_{1}$ can be lowered"],
    r"[0 .; 1 0] \ [1; 5]": ["It is the only one"],
    r"[0 .; 1 .] \ [.; 5]": [r"(-\infty, \top)", "No $x$ is nearest"],
    "star([-1 2 .; . -2 1; -4 . 0])": ["No diagonal entry is above $0$", "holds in every entry"],
    "star([. 2; -1 .]) * [0; 1]": [r"weighs $2 + (-1)$", "The least solution"],
    "star(eye(7))": ["Squaring again changes nothing"],
}


@needs()
def test_equations_and_stars_are_worked(tmp_path):
    documents = [tmp_path / f"{k}.tex" for k in range(len(EQUATIONS))]
    for path, (line, phrases) in zip(documents, EQUATIONS.items(), strict=True):
        assert main(["calc", line, "--algebra", "max-plus", "-o", str(path)]) == 0
        assert [each for each in phrases if each not in path.read_text("utf-8")] == []
    assert len(pages_of(compiled(joined(documents)))) == len(documents)
    assert main(["calc", "[1 2]'", "-o", str(tmp_path / "none.tex")]) == 2


def test_the_matrix_view_works_its_line(worked):
    options = "--algebra", "max-plus", "--view", "matrix", "--of", r"A \ [1; 5]"
    assert boxed(worked("[0 .; 1 0]", *options)) == ["1", "5"]


@needs()
def test_a_sheet_has_its_key_on_a_later_page(tmp_path):
    path = tmp_path / "sheet.tex"
    assert main(["exercises", "--count", "30", "--seed", "4", "--solutions", "-o", str(path)]) == 0
    sheet, key, *solutions = pages_of(compiled(path))
    assert "30." in sheet and "Answer key" not in sheet and "--seed 4" in key
    assert "Exercise 30" in solutions[-1]
    answers = re.findall(r"\d+\.\} \$\\mu = (\d)\$; \$x_\{1\} = \((.*?)\)", path.read_text("utf-8"))
    assert answers == [
        (str(solution.eigenvalue), ", ".join(map(shown_latex, solution.basis[0].vector)))
        for solution in map(solve, exercises(30, seed=4))
    ]


@needs()
def test_a_sheet_of_the_largest_matrices_fits(tmp_path):
    options = "--count", "2", "--nodes", "20", "--vectors", "3", "--seed", "1", "--solutions"
    assert main(["exercises", *options, "-o", str(tmp_path / "a.tex")]) == 0
    assert "Answer key" in " ".join(pages_of(compiled(tmp_path / "a.tex")))
