"""How a view fills the canvas: its text keeps a legible size, whatever the camera does."""

from typing import NamedTuple

from sunflower_figures.drawing.lettering import LEAST_TEXT_ZOOM
from sunflower_figures.drawing.shapes import Box
from sunflower_figures.views.graph_view import GraphView
from sunflower_figures.views.scenery import Frame
from sunflower_figures.views.sunflower_view import SunflowerView
from sunflower_gui.canvas.camera import Camera

KEY_HEIGHT = 26.0  # of the strip under a sunflower, in the picture's units

_MOST_SINGLE_ARCS = 900
_MOST_LABELLED_AT_ONCE = 60  # nodes; of more, only those in view get labels
_LARGEST_FLOWER = 1.9
_FLOWER_TEXT_ZOOMS = 12 / 14, 1.7


class Lens(NamedTuple):
    scenery: GraphView | SunflowerView
    text_factor: float  # the system's text against the usual

    @property
    def largest_zoom(self) -> float:
        return 6.0 if isinstance(self.scenery, GraphView) else 4000.0

    def text_zoom(self, camera: Camera) -> float:
        """Pixels to a unit of the picture, or in the graph view, the least."""
        if isinstance(self.scenery, GraphView):
            return LEAST_TEXT_ZOOM * self.text_factor
        least, most = _FLOWER_TEXT_ZOOMS
        filling = min(camera.size.real / 1000, camera.size.imag / 860, most)
        return max(least * self.text_factor, filling)

    def frame(self, camera: Camera) -> Frame:
        scenery = self.scenery
        scale = min(scenery.largest_scale, camera.zoom / self.text_zoom(camera))
        window = camera.view().scaled(scale)
        if not isinstance(scenery, GraphView):
            window = Box(window.low, window.high - KEY_HEIGHT * 1j)
        elif scale == 1 and scenery.node_count <= _MOST_LABELLED_AT_ONCE:
            return Frame()  # which a pan or a zoom does not change
        return Frame(scale, window, _MOST_SINGLE_ARCS)

    def fitted(self, camera: Camera, largest: float, widest_value: float) -> Camera:
        """`largest` limits the zoom of a small graph."""
        scenery, text_zoom = self.scenery, self.text_zoom(camera)
        room = camera.size / text_zoom
        if isinstance(scenery, SunflowerView):
            scale, window, *_ = scenery.fitted(room - KEY_HEIGHT * 1j, _LARGEST_FLOWER)
            assert window is not None
            centre = (window.centre + KEY_HEIGHT / 2 * 1j) / scale
            return camera._replace(centre=centre, zoom=scale * text_zoom)
        if not scenery.node_count:
            return camera._replace(centre=0j, zoom=min(1.15, largest))
        scale, window, *_ = scenery.fitted(room, widest_value)
        assert window is not None
        zoom, size = scale * text_zoom, scenery.natural_size(widest_value)
        if scale == 1:
            zoom = max(
                zoom, min(camera.size.real / size.real, camera.size.imag / size.imag, largest)
            )
        return camera._replace(centre=window.centre / scale, zoom=zoom)
