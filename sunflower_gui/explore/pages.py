"""Hangs the exploring tabs into the window. Each is imported and made when it is first opened."""

from functools import partial
from importlib import import_module

from PySide6.QtWidgets import QWidget

from sunflower_gui.canvas.view import Canvas
from sunflower_gui.explore.arc_remarks import ArcRemarks
from sunflower_gui.panels.data_panel import DataPanel
from sunflower_gui.panels.side_panel import SidePanel
from sunflower_gui.widgets.lazy_page import LazyPage

# The title, its tooltip, and the module and class of the page.
_DATA_PAGES = (
    ("Δ", "The Kleene star, and the path behind each entry", "star", "StarPage"),
    ("Map", "The matrix and its powers as a heat map", "heat.map_page", "MapPage"),
)
_SIDE_PAGES = (
    ("Combine", "Combine the basis vectors, or test a vector", "cone", "ConePage"),
    ("What if", "How near each arc is to being critical", "what_if", "WhatIfPage"),
    ("Cycle times", "Each node's long-run pace, and the cyclicity", "times", "TimesPage"),
)


def add_pages(canvas: Canvas, data: DataPanel, side: SidePanel) -> None:
    def make(module: str, name: str) -> QWidget:
        page: QWidget = getattr(import_module(f"{__package__}.{module}"), name)(canvas.session)
        return page

    for panel, pages in ((data, _DATA_PAGES), (side, _SIDE_PAGES)):
        for title, tip, module, name in pages:
            panel.tabs.setTabToolTip(
                panel.tabs.addTab(LazyPage(partial(make, module, name)), title), tip
            )
    canvas.arc_remark = ArcRemarks(canvas).text
