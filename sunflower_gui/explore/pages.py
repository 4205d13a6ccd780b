"""Hangs the exploring tabs into the window. Each is imported and made when it is first opened."""

from functools import partial
from importlib import import_module

from PySide6.QtWidgets import QWidget

from sunflower_gui.panels.side_panel import SidePanel
from sunflower_gui.state.session import Session
from sunflower_gui.widgets.lazy_page import LazyPage

# The title, its tooltip, and the module and class of the page.
_PAGES = (
    ("Combine", "Combine the basis vectors, or test a vector", "cone", "ConePage"),
    ("What if", "How near each arc is to being critical", "what_if", "WhatIfPage"),
    ("Cycle times", "Each node's long-run pace, and the cyclicity", "times", "TimesPage"),
)


def add_pages(session: Session, side: SidePanel) -> None:
    """Add a tab for each page to the side panel."""

    def make(module: str, name: str) -> QWidget:
        page: QWidget = getattr(import_module(f"{__package__}.{module}"), name)(session)
        return page

    for title, tip, module, name in _PAGES:
        side.tabs.setTabToolTip(side.tabs.addTab(LazyPage(partial(make, module, name)), title), tip)
