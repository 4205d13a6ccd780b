"""Repainting only what changes must give the pixels that painting everything gives."""

from itertools import pairwise

import numpy as np
import pytest
from PySide6.QtGui import QImage, QPainter

from sunflower_figures.choices import GIF, ExportChoices, Subject
from sunflower_figures.drawing.motion import Layer, Placing, Transition
from sunflower_figures.sheets.blocks import Block
from sunflower_figures.sheets.maker import FigureMaker
from sunflower_figures.views.scenery import View
from sunflower_gui.export.pictures.film import Film
from sunflower_gui.painting.stills import Stills, Surface, pixels_of


def panels_of(source, view):
    choices = ExportChoices(GIF, Subject.EVERY_STEP, view=view)
    return [figure.panels[0] for figure in FigureMaker(source, choices).figures()]


def difference(one, other):
    return np.abs(one.view(np.uint8).astype(np.int16) - other.view(np.uint8)).max()


def array_of(image):
    return np.frombuffer(image.constBits(), np.uint32).copy()


def film_for(panel):
    film = Film(int(panel.frame.size.real), int(panel.frame.size.imag))
    film.set_scene(Block(), panel.frame.moved(-panel.frame.low), Placing(-panel.frame.low))
    return film


@pytest.mark.parametrize("view", View)
@pytest.mark.parametrize("name", ["wrong-vector", "two-lines"])
def test_each_frame_of_a_film_is_as_if_painted_anew(source_of, name, view):
    panels, theme = panels_of(source_of(name), view), ExportChoices(GIF).theme
    film, partial = film_for(panels[0]), 0
    screen = film.show([Layer(panels[0].picture)])[0].copy()
    for before, after in pairwise(panels):
        motion = Transition(before.picture, after.picture, after.step, theme)
        for progress in (0.05, 0.35, 0.45, 0.6, 0.93, 1.0):
            rows, top = film.show(motion.layers(progress))
            screen[top : top + len(rows)] = rows
            partial += len(rows) < len(screen)
            anew = film_for(panels[0])
            assert difference(screen, anew.show(motion.layers(progress))[0]) <= 48
    assert partial > len(panels)


@pytest.mark.parametrize("ratio", [1.0, 1.25, 2.0])
def test_a_retouched_picture_has_no_seam_at_any_pixel_ratio(source_of, ratio):
    panels, stills = panels_of(source_of("paper-4x4"), View.GRAPH), Stills()
    placing = Placing(-0.9 * panels[0].frame.low, 0.9)
    surface = Surface(panels[0].frame.size, ratio, "#ffffff")
    for panel in panels:
        whole = pixels_of(panel.picture, placing, surface).image
        shown = QImage(whole)
        shown.fill(0)
        with QPainter(shown) as painter:
            stills.show(painter, panel.picture, placing, surface, rough=False)
        assert difference(array_of(shown), array_of(whole)) <= 48
