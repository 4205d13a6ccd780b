"""The window's half of the catalogue of views: which widget shows each.

The canvas's two views and the questions' charts are not listed, as the window has those anyway.
A widget's module is imported when its view is first shown.
"""

from collections.abc import Callable, Mapping

from sunflower_gui.state.session import Session
from sunflower_gui.widgets.pane_view import PaneView


def _matrix(session: Session) -> PaneView:
    from sunflower_gui.matrix.view import MatrixView

    return MatrixView(session)


def _gallery(session: Session) -> PaneView:
    from sunflower_gui.explore.gallery import GalleryView

    return GalleryView(session)


def _classes(session: Session) -> PaneView:
    from sunflower_gui.explore.classes import ClassesView

    return ClassesView(session)


def _worksheet(session: Session) -> PaneView:
    from sunflower_gui.worksheet.view import WorksheetView

    return WorksheetView(session)


def _arcs(session: Session) -> PaneView:
    from sunflower_gui.panels.arcs_panel import ArcsPanel

    return ArcsPanel(session)


def _cone(session: Session) -> PaneView:
    from sunflower_gui.explore.cone_view import ConeView

    return ConeView(session)


def _curve(session: Session) -> PaneView:
    from sunflower_gui.explore.curve_view import CurveView

    return CurveView(session)


WIDGETS: Mapping[str, Callable[[Session], PaneView]] = {
    "matrix": _matrix,
    "worksheet": _worksheet,
    "arcs": _arcs,
    "cone": _cone,
    "curve": _curve,
    "gallery": _gallery,
    "classes": _classes,
}
