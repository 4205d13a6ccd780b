import re
import unicodedata
from importlib.resources import files

import pytest

from latex import compiled, joined, needs, pages_of
from sunflower_core.notation.latex_text import latex_text

EXAMPLES = sorted(
    path.name.removesuffix(".sunflower")
    for path in (files("sunflower_resources") / "examples").iterdir()
    if path.name.endswith(".sunflower")
)
MATRICES = {
    "reducible": "[2 1 0; 0 1 0; 1 0 1]",
    "circuit-free": "[. 1 2; . . 3; . . .]",
    "irrational": "[. 2 .; . . 3; 7/5 1/9 .]",
    "one node": "[5]",
}

pytestmark = needs()


def article(folder, body):
    path = folder / "article.tex"
    opening = "\\documentclass{article}\\usepackage{tikz}\\begin{document}"
    path.write_text(f"{opening}\n{body}\n\\end{{document}}\n", encoding="utf-8")
    return compiled(path)


def with_figures(folder):
    figures = sorted(folder.glob("*.tikz"))
    assert figures
    return article(folder, "\n\n".join(rf"\input{{{path.name}}}" for path in figures))


def checked_rows(text):
    """The values of both sides in each row of the first check."""
    body = text.split("Row $i$")[1].split("\\midrule\n")[1].split("\\bottomrule")[0]
    rows = [line.split(" \\\\")[0].split(" & ")[1:] for line in body.splitlines()]
    return [[side.strip("$").split("= ")[-1] for side in row] for row in rows]


def test_the_worked_solution_of_the_large_example(export, example, poppler):
    text = poppler("pdftotext", compiled(export(example("paper-15x15"), "worked.tex")), "-")
    assert "15 nodes and 91 arcs" in text
    assert "3 components" in text
    assert text.count("Ranked circuits") == text.count("holds exactly") == 3
    assert "gives up" in text or "Arc before" in text


def test_every_example_compiles(export, example, tmp_path, poppler):
    others = [name for name in EXAMPLES if name != "paper-15x15"]
    document = compiled(joined([export(example(name), f"{name}.tex") for name in others]))
    assert poppler("pdftotext", document, "-").count("The problem") == len(others)
    for name in EXAMPLES:
        export(example(name), f"{name}.tikz", "--legend", "--caption")
    assert with_figures(tmp_path).exists()


@pytest.mark.parametrize("algebra", ["max-times", "max-plus", "min-plus"])
def test_unusual_graphs_compile(export, tmp_path, poppler, algebra):
    documents = []
    for number, matrix in enumerate(MATRICES.values()):
        file = tmp_path / "matrix.txt"
        file.write_text(matrix)
        options = "--algebra", algebra, "--layout", "circle", "--legend"
        documents.append(export(file, f"{number}.tex", *options))
    text = poppler("pdftotext", compiled(joined(documents)), "-")
    assert text.count("The basis") == len(MATRICES)
    assert "The graph has no circuit" in text


def test_a_large_graph_is_worked_in_part(export, tmp_path, poppler):
    file = tmp_path / "long.csv"
    arcs = "".join(f"{node},{node - 1},{node % 7 + 1}\n" for node in range(2, 250))
    file.write_text(f"source,target,weight\n1,1,2\n{arcs}")
    text = poppler("pdftotext", compiled(export(file, "worked.tex", "--layout", "circle")), "-")
    assert "too large to draw whole" in text
    assert "The tables show the first 200 rows" in text


def test_both_sides_of_the_check_agree(export, example):
    text = export(example("wrong-vector"), "worked.tex").read_text("utf-8")
    rows = checked_rows(text)
    assert len(rows) > 2 and all(left == right for left, right in rows)


def test_every_kind_of_step_compiles(export, example, tmp_path):
    export(example("wrong-vector"), "built.tikz", "--step", "all", "--legend", "--black-and-white")
    for method in ("karp", "power", "kleene", "howard"):
        export(
            example("paper-4x4"), f"{method}.tikz", "--trace", method, "--step", "3", "--caption"
        )
    assert "\\begin{tabular}" in (tmp_path / "kleene.tikz").read_text("utf-8")
    assert with_figures(tmp_path).exists()


def test_awkward_names_stay_text(export, ring, awkward_names, tmp_path, poppler, capsys):
    file = ring([*awkward_names, r"\bye{", '[*$#^~|"', "東京"])
    text = poppler("pdftotext", compiled(export(file, "worked.tex")), "-")
    assert all(name in unicodedata.normalize("NFC", text) for name in [*awkward_names, r"\bye{"])
    assert "pdflatex lacks letters" in text
    assert "pdflatex lacks letters of the name “東京”" in capsys.readouterr().err
    export(file, "names.tikz", "--legend", "--caption")
    export(file, "table.tikz", "--trace", "kleene", "--step", "4")
    assert "a:b" in poppler("pdftotext", with_figures(tmp_path), "-")


def test_any_character_is_safe_in_a_plain_article(tmp_path):
    characters = map(chr, [*range(0x530), *range(0x1E00, 0x2300), 0x1F33B])
    assert article(
        tmp_path, "\n".join(rf"\mbox{{{latex_text(each)}}}\par" for each in characters)
    ).exists()


def test_a_figure_is_made_for_editing(export, example):
    text = export(example("paper-3x3"), "one.tikz", "--component", "1").read_text("utf-8")
    assert re.findall(r"\\node\[[\w ]+\] \((\w+)\) at", text) == ["v1", "v2", "v3"]
    assert len(re.findall(r"\\draw\[[\w ]+\] \(v\d.*\(v\d", text)) == 9
    assert text.index("critical 1/.style") < text.index("\\node")
    assert "{$1/2$}" in text


@pytest.mark.parametrize(
    ("algebra", "working"),
    [
        ("max-plus", r"\frac{40 + 3}{3}"),
        ("min-plus", r"\frac{1}{2}"),
        ("max-times", r"4 \cdot 3 = 12"),
    ],
)
def test_a_worked_solution_counts_tokens(export, tmp_path, poppler, algebra, working):
    file = tmp_path / "timed.teg"
    file.write_text("TimedEventGraph 3 6 0 1: 4 0 0 1: 40 2 1 0: 3 1 1 2: 5 0 2 0: 1 5 2 2: 1 2")
    document = export(file, "worked.tex", "--algebra", algebra)
    text = document.read_text("utf-8")
    assert working in text and "Tokens $t$" in text and r"\otimes" not in text
    rows = checked_rows(text)
    assert len(rows) == 3 and all(left == right for left, right in rows)
    assert "per token" in " ".join(pages_of(compiled(document)))
