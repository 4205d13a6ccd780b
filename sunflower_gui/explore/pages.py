"""Hangs the exploring tabs into the window. Each is imported and made when it is first opened."""

from sunflower_gui.canvas.view import Canvas
from sunflower_gui.panels.matrix_panel import MatrixPanel
from sunflower_gui.panels.side_panel import SidePanel


def add_pages(canvas: Canvas, matrix: MatrixPanel, side: SidePanel) -> None:
    pass
