import re
from dataclasses import replace
from xml.etree import ElementTree

import numpy as np
import pytest
from PIL import Image, ImageSequence

from sunflower_core.trace.steps import Table
from sunflower_core.work import Cancelled, supervised
from sunflower_figures.choices import GIF, ExportChoices, Subject
from sunflower_figures.drawing.theme import BLACK_AND_WHITE, COLOURS
from sunflower_figures.sheets.maker import FigureMaker
from sunflower_figures.sheets.sheet import sheets_for
from sunflower_figures.sheets.table import bounded
from sunflower_gui.export.clipboard import view_image
from sunflower_gui.export.pictures import raster
from sunflower_gui.export.pictures.gif import GIF_MARGIN
from sunflower_gui.export.rendering import render


def pixels(path):
    with Image.open(path) as image:
        return np.asarray(image).astype(int)


def svg_texts(path):
    return [each.text for each in ElementTree.parse(path).iterfind(".//{*}text")]


@pytest.mark.parametrize("name", ["paper-3x3", "paper-15x15"])
@pytest.mark.parametrize("options", [(), ("--step", "6", "--legend", "--caption")])
def test_a_picture_is_cropped_tightly_with_nothing_clipped(export, example, name, options):
    alpha = pixels(export(example(name), "a.png", "--transparent", "--dpi", "96", *options))[..., 3]
    for inked in (alpha.any(axis=0), alpha.any(axis=1)):
        assert 1 <= inked.argmax() <= 24
        assert 1 <= inked[::-1].argmax() <= 30  # words get 4% more room than this font needs


def test_a_png_has_the_chosen_size_on_white(export, example):
    file = example("paper-3x3")
    small, large = (export(file, f"{dpi}.png", "--dpi", dpi) for dpi in ("96", "192"))
    assert pixels(large).shape[:2] == tuple(2 * side for side in pixels(small).shape[:2])
    with Image.open(large) as image:
        assert image.info["dpi"] == pytest.approx((192, 192), abs=0.1)
        assert image.getpixel((0, 0)) == (255, 255, 255)
    assert pixels(export(file, "wide.png", "--width", "777")).shape[1] == 777


def test_the_bands_of_a_large_png_leave_no_seams(export, example, monkeypatch):
    whole = pixels(export(example("paper-3x3"), "whole.png", "--dpi", "96"))
    monkeypatch.setattr(raster, "_BAND_PIXELS", 50_000)
    banded = pixels(export(example("paper-3x3"), "banded.png", "--dpi", "96"))
    assert np.abs(whole - banded).mean() < 0.05


def test_an_enormous_png_is_made_smaller_with_a_note(export, example, monkeypatch, capsys):
    monkeypatch.setattr(raster, "MOST_PIXELS", 100_000)
    height, width, _ = pixels(export(example("paper-3x3"), "a.png")).shape
    assert height * width == pytest.approx(100_000, rel=0.01)
    assert f"{width} × {height} pixels" in capsys.readouterr().err


def test_black_and_white_has_no_colour_and_circuits_still_differ(export, example):
    image = pixels(export(example("paper-3x3"), "a.png", "--black-and-white", "--dpi", "96"))
    assert np.ptp(image, axis=2).max() == 0
    looks = {(BLACK_AND_WHITE.colour(k), BLACK_AND_WHITE.dashes(k)) for k in range(COLOURS)}
    assert len(looks) == COLOURS


def test_the_result_shows_each_sunflower_with_its_values(export, example):
    both = svg_texts(export(example("paper-3x3"), "both.svg"))
    second = svg_texts(export(example("paper-3x3"), "second.svg", "--component", "2"))
    assert (both.count("1/2"), second.count("1/2")) == (3, 2)
    assert {"x₁", "x₂"} <= set(both)


def test_the_legend_names_the_ranked_circuits(export, example):
    svg = export(example("paper-3x3"), "a.svg", "--step", "6", "--legend")
    assert {"critical circuit 1→2→1", "from 1→2→3→1"} <= set(svg_texts(svg))
    assert "weights of A/μ" in re.sub("<.*?>", "", svg.read_text("utf-8"))


def test_a_formula_can_be_found_in_a_pdf(export, example, poppler):
    pdf = export(example("paper-3x3"), "a.pdf", "--step", "2", "--caption")
    assert "μ=√(2·2)=2." in "".join(poppler("pdftotext", pdf, "-").split())


def test_svg_and_pdf_are_vectors_in_which_names_stay_text(export, ring, awkward_names, poppler):
    file = ring([*awkward_names, "bell\x07"])
    svg, pdf = (export(file, name, "--caption", "--legend") for name in ("a.svg", "a.pdf"))
    assert set(awkward_names) <= set(svg_texts(svg))
    assert "<image" not in svg.read_text("utf-8")
    text = " ".join(poppler("pdftotext", pdf, "-").split())
    assert all(name in text for name in awkward_names)
    assert b"/Subtype /Image" not in pdf.read_bytes()


def test_every_step_gets_a_page_or_a_numbered_file(export, example, source_of, poppler, tmp_path):
    steps = source_of("paper-3x3").trace.steps
    pdf = export(example("paper-3x3"), "steps.pdf", "--step", "all")
    titles = re.findall(rf"(\d+)/{len(steps)}\s+·", poppler("pdftotext", pdf, "-"))
    assert re.search(rf"Pages: +{len(steps)}\n", poppler("pdfinfo", pdf))
    assert titles == [str(number + 1) for number in range(len(steps))]
    export(example("paper-3x3"), "step.png", "--step", "all", "--dpi", "30")
    paths = sorted(tmp_path.glob("*.png"))
    assert [path.name for path in paths] == [f"step-{k + 1:02}.png" for k in range(len(steps))]
    assert len({pixels(path).shape for path in paths}) == 1


def test_a_gif_moves_and_pauses_on_each_step(export, example, source_of):
    path, source = export(example("paper-3x3"), "a.gif"), source_of("paper-3x3")
    choices = ExportChoices(GIF, Subject.EVERY_STEP, caption=True)
    sheets = sheets_for(FigureMaker(source, choices).figures(), GIF_MARGIN)
    with Image.open(path) as gif:
        assert gif.info["loop"] == 0
        assert gif.n_frames > 4 * len(sheets)
        frames = ImageSequence.Iterator(gif)
        pauses = [frame.convert("RGB") for frame in frames if frame.info["duration"] >= 1000]
    for pause, sheet in zip(pauses, sheets, strict=True):
        expected = np.asarray(raster.as_pillow(raster.sheet_image(sheet, 1, False))).astype(int)
        assert np.abs(np.asarray(pause) - expected).max() < 64
        assert pause.getpixel((0, 0)) == (255, 255, 255)
    assert path.stat().st_size < 600_000


def test_a_long_export_reports_progress_and_can_be_cancelled(source_of):
    shares, choices = [], ExportChoices(GIF, Subject.EVERY_STEP)
    with pytest.raises(Cancelled), supervised(lambda: len(shares) == 3, shares.append):
        render(source_of("paper-3x3"), choices)
    assert 0 == shares[0] < shares[1] < shares[2] < 1


def test_another_methods_table_is_drawn(export, example):
    path = export(example("paper-4x4"), "a.svg", "--trace", "karp", "--step", "3")
    assert {"x(0)", "x(1)"} <= set(svg_texts(path))


def test_a_large_table_is_cut_down_to_its_marked_part():
    names = [str(k) for k in range(50)]
    rows = [[(i, j) for j in range(50)] for i in range(50)]
    part = bounded(Table("Paths", names, names, rows, {(45, 3): 1}))
    ((row, column),) = part.marked
    assert (len(part.rows), part.rows[row][column], part.row_names[row]) == (20, (45, 3), "45")


def test_the_users_bends_reach_the_picture(source_of):
    def middle(source):
        (figure,) = FigureMaker(source, ExportChoices(subject=Subject.GRAPH)).figures()
        return figure.panels[0].picture.curves[source.trace.graph.arc_id(1)].at(0.5)

    source = source_of("paper-3x3")
    bent = replace(source.drawing, bends={source.trace.graph.arc_id(1): 0.5})
    assert abs(middle(source) - middle(replace(source, drawing=bent))) > 40


def test_the_copied_image_is_of_the_current_step(snapshot_of):
    images = []
    for step in (0, 3):
        image = view_image(snapshot_of("paper-3x3", step))
        images.append(np.asarray(raster.as_pillow(image)).astype(int))
    plain, critical = (np.ptp(image, axis=2).max() for image in images)
    assert plain < 40 < critical
