"""GraphML, with the labels and positions that yEd, Gephi and NetworkX save."""

from dataclasses import dataclass

from sunflower_core.errors import InputError
from sunflower_core.formats.graphs.graph_file import OWN_ALGEBRA, OWN_TOKENS, GraphFile
from sunflower_core.formats.graphs.positions import coordinates
from sunflower_core.formats.options import Parsed, ReadOptions
from sunflower_core.formats.xml_events import Element, elements, text_pieces


@dataclass(frozen=True)
class _Key:
    name: str
    domain: str
    default: str | None


def read(text: str, options: ReadOptions) -> Parsed:
    file, keys = GraphFile(y_up=True), dict[str, _Key]()
    groups: list[Element] = []
    graphs = 0
    for element in elements(text_pieces(text), {"key", "graph", "node", "edge", "hyperedge"}):
        if element.tag == "key":
            keys[element.required("id")] = _key(element)
        elif element.tag == "edge":
            _add_edge(file, element, _data(element, keys))
        elif element.tag == "hyperedge":
            raise InputError(f"line {element.line}: a hyperedge is not an arc, and cannot be read")
        elif element.tag == "node":
            if element.attributes.get("yfiles.foldertype"):
                groups.append(element)
            else:
                _add_node(file, element, _data(element, keys))
        elif element.ancestor("graph") is None:
            graphs += 1
            if graphs > 1:
                raise InputError(f"line {element.line}: a second graph starts; keep one to a file")
            file.algebra = _data(element, keys).get(OWN_ALGEBRA)
            file.own_tokens = _data(element, keys).get(OWN_TOKENS)
    touched = file.nodes_among_groups({group.required("id") for group in groups})
    for group in groups:
        if group.attributes["id"] in touched:
            _add_node(file, group, _data(group, keys))
    return file.parsed(options)


def _key(element: Element) -> _Key:
    attributes = element.attributes
    name = (
        "" if "yfiles.type" in attributes else attributes.get("attr.name", element.required("id"))
    )
    default = next((each.text for each in element.children("default")), None)
    return _Key(name, attributes.get("for", "all"), default)


def _data(element: Element, keys: dict[str, _Key]) -> dict[str, str]:
    values = {
        key.name: key.default
        for key in keys.values()
        if key.default is not None and key.domain in (element.tag, "all")
    }
    for data in element.children("data"):
        key = data.required("key")
        values[keys[key].name if key in keys else key] = data.text
    values.pop("", None)
    return values


def _drawn_label(element: Element, tag: str) -> str | None:
    texts = [label.text for label in element.descendants(tag)]
    texts += [label.attributes.get("Text") or label.text for label in element.descendants("Label")]
    return next((text for text in texts if text.strip()), None)


def _add_node(file: GraphFile, node: Element, data: dict[str, str]) -> None:
    data = {name.lower(): value for name, value in data.items()}
    label = data.get("label") or _drawn_label(node, "NodeLabel") or data.get("name")
    x: object = data.get("x")
    y: object = data.get("y")
    for tag in "Geometry", "RectD":
        if box := next(node.descendants(tag), None):
            sides = {name.lower(): value for name, value in box.attributes.items()}
            corner = coordinates(sides.get("x"), sides.get("y"))
            width, height = coordinates(sides.get("width"), sides.get("height")) or (0, 0)
            if corner:
                x, y = corner[0] + width / 2, corner[1] + height / 2
                file.y_up = False
    file.declare(node.required("id"), node.line, label, x, y)


def _add_edge(file: GraphFile, edge: Element, data: dict[str, str]) -> None:
    graph = edge.ancestor("graph")
    default = "directed" if graph is None else graph.attributes.get("edgedefault", "directed")
    stated = edge.attributes.get("directed", default).strip().lower()
    directed = stated not in ("undirected", "false", "0")
    if label := _drawn_label(edge, "EdgeLabel") or data.pop("Edge Label", None):
        data.setdefault("label", label)
    if "weight" in edge.attributes:
        data.setdefault("weight", edge.attributes["weight"])
    if directed and (arrows := next(edge.descendants("Arrows"), None)):
        heads = [arrows.attributes.get(end, "none") != "none" for end in ("source", "target")]
        file.oddly_drawn += heads != [False, True]
    file.add_edge(edge.required("source"), edge.required("target"), edge.line, directed, data)
