"""Slides, as a PDF and for Beamer."""

import re
from dataclasses import replace

import pytest

from latex import compiled, needs, pages_of
from sunflower_core.methods.catalogue import RUNS, method_trace
from sunflower_figures.choices import PDF, ExportChoices
from sunflower_figures.drawing.captions import extent_of
from sunflower_figures.drawing.theme import LIGHT
from sunflower_figures.sheets.blocks import Inset, Patch, Text
from sunflower_figures.slides import deck_of, slide_sheets
from sunflower_gui.cli import main


@pytest.mark.parametrize(
    ("name", "method"),
    [*(("paper-railway", each) for each in (None, *RUNS)), ("two-lines", None)],
)
def test_the_graph_holds_still_and_nothing_overflows(source_of, name, method):
    source = source_of(name)
    if method:
        source = replace(source, trace=method_trace(method, source.space.graph))
    sheets = slide_sheets(deck_of(source, ExportChoices(PDF, slides=True)), LIGHT)
    assert len(sheets) == len(source.trace.steps)
    places = set()
    for sheet, step in zip(sheets, source.trace.steps, strict=True):
        assert sheet.width / sheet.height == pytest.approx(16 / 9)
        (graph,) = (part for part in sheet.parts if isinstance(part, Inset))
        places.add(tuple(graph.at + disc.shape.centre for disc in graph.picture.discs))
        tiles = [part for part in sheet.parts if isinstance(part, Patch)]
        texts = [part for part in sheet.parts if isinstance(part, Text) and not part.turned]
        assert min(tile.at.real for tile in tiles) > (graph.at + graph.picture.bounds.high).real
        assert max((tile.at + tile.size).real for tile in tiles) < sheet.width
        for text in texts:
            width, _, depth = extent_of(text.text, text.size, text.bold)
            left = text.at.real - (text.align + 1) * width / 2
            assert 0 < left <= sheet.width - width and text.at.imag + depth < sheet.height
        words = "".join("".join(text.text for text in texts).split())
        assert "".join(step.caption.split()) in words
        assert step.table is None or step.table.row_names[step.table.centre[0]] in words


def test_the_pdf_has_a_page_for_each_step(export, example, poppler):
    text = poppler("pdfinfo", export(example("wrong-vector"), "a.pdf", "--slides"))
    width, height = map(float, re.search(r"size: +([\d.]+) x ([\d.]+)", text).groups())
    assert re.search(r"Pages: +14\n", text) and width / height == pytest.approx(16 / 9, abs=0.01)


@needs("beamer.cls")
def test_beamer_compiles_alone_and_within_a_talk(export, example, ring, awkward_names, tmp_path):
    karp = export(example("wrong-vector"), "karp.tex", "--slides", "--trace", "karp")
    pages = pages_of(compiled(karp))
    assert len(pages) == 9 and pages[-1].startswith("Result") and "min" in pages[-1]
    export(ring(awkward_names), "names.tex", "--slides", "--step", "5")
    export(example("paper-4x4"), "one.tex", "--slides", "--step", "1")
    own = r"\begin{frame}Mine\end{frame}"
    (tmp_path / "talk.tex").write_text(
        r"\documentclass[aspectratio=169]{beamer}\usetheme{Warsaw}\usepackage{tikz}"
        rf"\begin{{document}}{own}\input{{names.tex}}\input{{one.tex}}{own}\end{{document}}"
    )
    first, names, _, last = pages_of(compiled(tmp_path / "talk.tex"))
    assert "Mine" in first and "Mine" in last and "<b>x</b>" in names


@pytest.mark.parametrize(
    "options",
    [["a.png", "--slides"], ["a.pdf", "--slides", "--view", "matrix"], ["a.pdf", "--practice"]],
)
def test_misfits_are_refused(example, tmp_path, options):
    output, *flags = options
    assert main(["export", str(example("paper-3x3")), "-o", str(tmp_path / output), *flags]) == 2
