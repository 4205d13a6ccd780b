"""The SVG elements of many pictures, each kept once."""

import re
from collections.abc import Hashable, Iterable, Iterator
from xml.etree.ElementTree import Element, fromstring

from sunflower_core.model.graph import Graph
from sunflower_figures.drawing.picture import Bundle, Disc, Label, Picture, Stroke
from sunflower_figures.svg import PictureElements
from sunflower_figures.web.stock import Stock

_GEOMETRY = {"d", "x", "y", "cx", "cy", "r", "rx", "width", "height", "transform"}
_HUNDREDTHS = re.compile(r"(?<=\.\d)\d")


class Shapes:
    """A shape is a look (its tag and colours) and a form (its owner, place and text), because an
    arc takes many looks in the course of a trace, and many arcs take the same."""

    def __init__(self, graph: Graph) -> None:
        self._graph = graph
        self._shapes, self._looks, self._forms, self._owners = Stock(), Stock(), Stock(), Stock()
        self._known: dict[Stroke | Disc | Label, list[int]] = {}
        self._bundles: dict[Hashable, int] = {}

    def data(self) -> dict[str, object]:
        return {
            "shapes": self._shapes.items,
            "looks": self._looks.items,
            "forms": self._forms.items,
            "owners": self._owners.items,
        }

    def of_picture(self, picture: Picture) -> list[int]:
        """From the bottom up."""
        bundles = map(self._of_bundle, picture.bundles)
        glows = (self.of_parts([stroke])[0] for stroke in picture.strokes if stroke.glow)
        strokes = (each._replace(glow=None) if each.glow else each for each in picture.strokes)
        return [*bundles, *glows, *self.of_parts([*strokes, *picture.discs, *picture.labels])]

    def of_parts(self, parts: Iterable[Stroke | Disc | Label]) -> list[int]:
        numbers: list[int] = []
        for part in parts:
            key = part._replace(number=None) if isinstance(part, Label) else part
            if (known := self._known.get(key)) is None:
                known = self._known[key] = list(self._numbers(self._elements(part)))
            numbers += known
        return numbers

    def _of_bundle(self, bundle: Bundle) -> int:
        key = bundle.points.tobytes(), bundle.points.shape, bundle.colour, bundle.width
        if key not in self._bundles:
            (self._bundles[key],) = self._numbers(PictureElements(Picture(bundles=[bundle])))
        return self._bundles[key]

    def _elements(self, part: Stroke | Disc | Label) -> PictureElements:
        return PictureElements(
            Picture(
                [part] if isinstance(part, Stroke) else (),
                [part] if isinstance(part, Disc) else (),
                [part] if isinstance(part, Label) else (),
                graph=self._graph,
            )
        )

    def _numbers(self, elements: PictureElements) -> Iterator[int]:
        """Number each element. A shape has no children, so each line of a name is one."""
        for element in map(fromstring, elements):
            for line in element.findall("tspan"):
                alone = Element(element.tag, element.attrib | line.attrib)
                alone.text = line.text
                yield self._number(alone)
            if not len(element):
                yield self._number(element)

    def _number(self, element: Element) -> int:
        look, owner, place = {}, {}, {}
        for name, value in element.items():
            if name in _GEOMETRY:
                place[name] = _HUNDREDTHS.sub("", value)
            elif name.startswith("data-"):
                owner[name] = value
            else:
                look[name] = value
        text = [] if element.text is None else [element.text]
        form = [self._owners.number(owner), "|".join(place.values()), *text]
        return self._shapes.number(
            [self._looks.number([element.tag, look, list(place)]), self._forms.number(form)]
        )
