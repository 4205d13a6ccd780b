"""Compiles each view's TikZ, and compares where its shapes land with the SVG's."""

import re
import shutil
import subprocess
from xml.etree import ElementTree

import numpy as np
import pytest
from scipy.spatial import KDTree

import latex
from sunflower_core import arbitrage, load, project, rank, schedule, solve
from sunflower_core.formulas import Name, say
from sunflower_figures import draw
from sunflower_figures.catalogue import VIEWS
from sunflower_figures.drawing.shapes import Curve
from sunflower_figures.drawing.theme import LIGHT
from sunflower_figures.latex.tikz_chart import tikz_chart
from sunflower_figures.latex.tikz_styles import POINTS_PER_UNIT
from sunflower_figures.sheets.blocks import line_of

pytestmark = pytest.mark.skipif(
    not (shutil.which("pdflatex") and shutil.which("pdftocairo")), reason="needs TeX and Poppler"
)

RING = [[0, 4, 0, 0, 1], [0, 0, 2, 0, 0], [1, 0, 0, 1, 0], [0, 0, 2, 1, 0], [0, 0, 0, 1, 0]]
ANSWERS = {
    "schedule": lambda: schedule([[None, 50], [40, None]]),
    "project": lambda: project([[None, 4, 1], [None, None, 2], [None, None, None]]),
    "ranking": lambda: rank([[1, 3, 5], ["1/3", 1, 2], ["1/5", "1/2", 1]]),
    "arbitrage": lambda: arbitrage([[1, 2], ["0.51", 1]]),
}
NEAR = 2.5  # units of the SVG
# Two red dots show where the picture's origin falls, and its scale.
GAUGE = rf"\fill[red, overlay] (0,0) circle (1pt) ({100 * POINTS_PER_UNIT}pt,0) circle (1pt);"
UNCOMPARED = re.compile("formula|head|cross|ground")  # TeX sets its own type and arrowheads


def illustration(view):
    if view.name in ANSWERS:
        return draw(ANSWERS[view.name]())
    options = {"cone": {"point": (1, 3, 1)}}.get(view.name, {})
    return draw(solve(RING), view=view.name, **options)


def along(course):
    """Give points along each part of a path that has only absolute moves, lines and curves."""
    parts = []
    for command, text in re.findall(r"([MLCZ])([^MLCZ]*)", course):
        numbers = list(map(float, text.replace(",", " ").split()))
        points = [complex(*pair) for pair in zip(numbers[::2], numbers[1::2], strict=True)]
        if command == "M":
            parts.append([points.pop(0)])
        points = points or parts[-1][:1] * (command == "Z")
        stride = 3 if command == "C" else 1
        for k in range(0, len(points), stride):
            last, piece = parts[-1][-1], points[k : k + stride]
            curve = Curve((last, *piece)) if command == "C" else Curve.line(last, piece[0])
            parts[-1] += map(curve.at, np.linspace(0, 1, 3 + int(3 * abs(piece[-1] - last))))
    return [np.array(part) for part in parts if len(part) > 1]


def outline(element):
    get = lambda name: float(element.get(name, 0))  # noqa: E731
    if element.tag.endswith("path"):
        return along(element.get("d"))
    if element.tag.endswith("circle"):
        return [complex(get("cx"), get("cy")) + get("r") * np.exp(1j * np.linspace(0, 6.28, 40))]
    half = complex(get("width"), get("height")) / 2
    sides = np.array([half.real, -half.real, 1j * half.imag, -1j * half.imag])
    return [complex(get("x"), get("y")) + half + sides]


def shapes_in(element, offset=0j):
    """Yield the class and the outline of every shape of our SVG."""
    if moved := re.fullmatch(r"translate\((\S+) (\S+)\)", element.get("transform", "")):
        offset += complex(*map(float, moved.groups()))
    kind = element.get("class", "")
    is_paper = element.tag.endswith("rect") and element.get("x") is None
    if re.search("(path|circle|rect)$", element.tag) and not (is_paper or UNCOMPARED.search(kind)):
        yield from ((kind, part + offset) for part in outline(element))
    for child in element:
        yield from shapes_in(child, offset)


def ink_of(pdf, page):
    """List whether each path of a page is an open stroke, with its points in the SVG's units."""
    command = ["pdftocairo", "-svg", "-f", str(page), "-l", str(page), pdf, "-"]
    root, paths, dots = ElementTree.fromstring(subprocess.check_output(command)), [], []
    for group in (each for each in root if not each.tag.endswith("defs")):
        for path in (each for each in group.iter() if each.tag.endswith("}path")):
            matrix = re.findall(r"[-\d.e]+", path.get("transform", "1 0 0 1 0 0").strip("matrix"))
            a, b, c, d, e, f = map(float, matrix)
            looks = (path.get("style", "") + str(path.get("fill"))).replace(" ", "")
            for part in along(path.get("d")):
                points = part.real * complex(a, b) + part.imag * complex(c, d) + complex(e, f)
                if "rgb(100%,0%,0%)" in looks:
                    dots.append(middle(points))
                else:
                    paths.append((abs(points[0] - points[-1]) > 0.01, points))
    return [(is_open, (x - dots[0]) * 100 / (dots[1] - dots[0]).real) for is_open, x in paths]


def middle(points):
    return complex(np.ptp(points.real), np.ptp(points.imag)) / 2 + corner(points)


def corner(points):
    return complex(points.real.min(), points.imag.min())


@pytest.fixture(scope="module")
def compiled(tmp_path_factory):
    folder, pages = tmp_path_factory.mktemp("views"), []
    for view in VIEWS:
        drawn, path = illustration(view), folder / f"{view.name}.tikz"
        drawn.save(path)
        drawn.save(path.with_suffix(".svg"))
        end = r"\end{tikzpicture}"
        pages.append(path.read_text("utf-8").replace(end, GAUGE + end) + r"\newpage")
    opening = r"\documentclass{article}\usepackage{tikz}\pagestyle{empty}\begin{document}"
    (folder / "all.tex").write_text("\n".join([opening, *pages, r"\end{document}"]), "utf-8")
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "all.tex"]
    result = subprocess.run(command, cwd=folder, capture_output=True)
    assert result.returncode == 0, result.stdout[-1500:]
    return folder


# The worksheet is all type, which TeX sets in its own way.
@pytest.mark.parametrize(
    "view", [x for x in VIEWS if x.name != "worksheet"], ids=lambda view: view.name
)
def test_shapes_land_in_the_same_places(compiled, view):
    shapes = list(shapes_in(ElementTree.parse(compiled / f"{view.name}.svg").getroot()))
    ink = ink_of(compiled / "all.pdf", VIEWS.index(view) + 1)
    nodes = [points for kind, points in shapes if kind.split()[:1] == ["node"]]
    assert shapes
    tree = KDTree(np.concatenate([points for _, points in ink]).view(float).reshape(-1, 2))

    def depths(points):
        """Give how far each point lies inside a node."""
        inside = [np.ptp(node.imag) / 2 - abs(points - middle(node)) for node in nodes]
        return np.max([np.full(len(points), -9.0), *inside], axis=0)

    def misses(points, shift):
        return tree.query((points + shift).view(float).reshape(-1, 2))[0].max(initial=0)

    shift = 0j
    if not callable(view.figure):  # a figure of the canvas has other margins in TikZ
        shifts = (middle(points) - middle(nodes[0]) for is_open, points in ink if not is_open)
        shift = min(shifts, key=lambda each: misses(np.concatenate(nodes), each))
    for kind, points in shapes:
        seen = points[depths(points) < 0] if "arc" in kind else points
        assert misses(seen, shift) < NEAR, f"a shape of class “{kind}” at {middle(points)}"
    for is_open, points in ink:
        assert not is_open or depths(points - shift).max() < NEAR, "a line runs into a node"


def document(folder, engine, opening, body):
    if shutil.which(engine) is None:
        pytest.skip(f"{engine} is absent")
    for needed in re.findall(r"%needs (\S+)", opening):
        if subprocess.run(["kpsewhich", needed], capture_output=True).returncode:
            pytest.skip(f"{needed} is absent")
    text = f"{opening}\n\\usepackage{{tikz}}\\begin{{document}}\n{body}\n\\end{{document}}\n"
    (folder / "paper.tex").write_text(text, "utf-8")
    command = [engine, "-interaction=nonstopmode", "-halt-on-error", "paper.tex"]
    result = subprocess.run(command, cwd=folder, capture_output=True)
    log = (folder / "paper.log").read_text(errors="replace")
    assert result.returncode == 0, log[-1500:]
    assert not re.findall(r"Overfull.*|Missing character.*", log)
    return subprocess.check_output(["pdftotext", folder / "paper.pdf", "-"]).decode()


def test_every_view_fits_a_wide_slide(compiled):
    frames = (rf"\begin{{frame}}{{Title}}\input{{{view.name}.tikz}}\end{{frame}}" for view in VIEWS)
    opening = r"\documentclass[aspectratio=169]{beamer} %needs beamer.cls"
    assert document(compiled, "pdflatex", opening, "\n".join(frames)).count("Title") == len(VIEWS)


UNICODE = r"\usepackage{fontspec}\setmainfont{DejaVu Sans}\setsansfont{DejaVu Sans}"


@pytest.mark.parametrize(
    ("engine", "fonts", "names"),
    [
        ("pdflatex", "", ["Kiev2", "Kiev", "DongJing", "Walesa", "hyfh"]),
        ("pdflatex", r"\usepackage[T1]{fontenc}\usepackage{lmodern}", ["Wałęsa", "Kiev2"]),
        ("lualatex", f"{UNICODE} %needs luaotfload.sty", ["Киев", "DongJing", "Wałęsa", "חיפה"]),
        ("xelatex", UNICODE, ["Киев", "DongJing", "Wałęsa", "חיפה"]),
    ],
    ids=["plain", "T1", "lualatex", "xelatex"],
)
def test_names_are_kept_where_the_font_has_them(tmp_path, engine, fonts, names):
    heads = ["Киев", "Kiev", "東京", "Wałęsa", "חיפה"]
    rows = [",".join(["", *heads]), *(",".join([name, *"11111"]) for name in heads)]
    (tmp_path / "names.csv").write_text("\n".join(rows), "utf-8")
    chart, graph = rank(tmp_path / "names.csv"), solve(load(tmp_path / "names.csv"))
    for name, drawn in ("chart", draw(chart)), ("graph", draw(graph)):
        assert "“Киев”" in drawn.save(tmp_path / f"{name}.tikz")[-1]
    body = r"\input{chart.tikz}\newpage\input{graph.tikz}"
    pages = document(tmp_path, engine, rf"\documentclass{{article}}{fonts}", body).split("\f")
    for page in pages[:2]:
        assert "?" not in page
        assert all(name in page.replace(" ", "") for name in names)


def test_a_currency_sign_needs_no_note(tmp_path):
    (tmp_path / "costs.csv").write_text("source,target,cost\nA,B,€3\nB,A,€5\n", "utf-8")
    assert not draw(schedule(tmp_path / "costs.csv")).save(tmp_path / "costs.tikz")
    assert r"\texteuro{}" in (tmp_path / "costs.tikz").read_text("utf-8")


@pytest.mark.parametrize("spacing", ["", r"\thickmuskip=14mu \medmuskip=9mu \spaceskip=1em"])
def test_a_line_with_a_formula_keeps_to_its_measured_width(tmp_path, spacing):
    """Even in a document that sets words and formulas wider than any of our fonts."""
    text = say("So ${} = 4 · 2 + 1 = 9$, and each of {} has $x = 1$ at most", "y", Name("its rows"))
    lines = [line_of(each, 13, "#000000") for each in (text, say("$μ = 4 · 2 · 1 = 8.25$"))]
    boxes = [
        tikz_chart(line, LIGHT).replace(r"\useasboundingbox", "%").replace(r"\noindent", "")
        for line in lines
    ]
    body = "".join(rf"\sbox0{{{spacing}{each}}}\typeout{{WIDTH \the\wd0}}" for each in boxes)
    (tmp_path / "a.tex").write_text(
        rf"\documentclass{{article}}\usepackage{{tikz}}\begin{{document}}x{body}\end{{document}}"
    )
    widths = re.findall(
        r"WIDTH ([\d.]+)", latex.compiled(tmp_path / "a.tex").with_suffix(".log").read_text()
    )
    for width, line in zip(widths, lines, strict=True):
        assert 0.7 < float(width) / (line.width * POINTS_PER_UNIT) < 1.015
