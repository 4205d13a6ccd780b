"""GEXF, the format of Gephi."""

from sunflower_core.errors import InputError
from sunflower_core.formats.graphs.graph_file import ALL_TIMES, GraphFile
from sunflower_core.formats.options import Parsed, ReadOptions
from sunflower_core.formats.xml_events import Element, elements, text_pieces

_TIMES = frozenset(("start", "end", "startopen", "endopen", "timestamp", "timestamps", "intervals"))
_SPELLS = ("spells", "slices")


def read(text: str, options: ReadOptions) -> Parsed:
    file = GraphFile(y_up=True)
    titles: dict[str, str] = {}
    defaults: dict[str, str] = {}
    dynamic = False
    for element in elements(text_pieces(text), {"attribute", "node", "edge"}):
        dynamic = dynamic or _is_dynamic(element)
        if element.tag == "node":
            spot = next((each.attributes for each in element.children("position")), {})
            label = element.attributes.get("label")
            file.declare(element.required("id"), element.line, label, spot.get("x"), spot.get("y"))
        elif element.tag == "edge":
            data = defaults | _edge_data(element, titles)
            ends = element.required("source"), element.required("target")
            file.add_edge(*ends, element.line, _is_directed(element), data)
        elif element.parent is not None and element.parent.attributes.get("class") == "edge":
            key = element.required("id")
            title = titles[key] = (
                "weight" if key == "weight" else element.attributes.get("title", key)
            )
            for default in element.children("default"):
                defaults[title] = default.text
    if dynamic:
        file.notes.append(ALL_TIMES)
    return file.parsed(options)


def _is_dynamic(element: Element) -> bool:
    graph = element.ancestor("graph")
    return (
        (graph is not None and graph.attributes.get("mode") == "dynamic")
        or not _TIMES.isdisjoint(element.attributes)
        or any(isinstance(each, Element) and each.tag in _SPELLS for each in element.content)
    )


def _edge_data(edge: Element, titles: dict[str, str]) -> dict[str, str]:
    data: dict[str, str] = {}
    for each in edge.descendants("attvalue"):
        key = each.attributes.get("for") or each.required("id")
        title, value = titles.get(key, key), each.required("value")
        if data.setdefault(title, value) != value and title.lower() == "weight":
            raise InputError(f"line {each.line}: the weight changes over time; export one moment")
    return {
        name: edge.attributes[name] for name in ("weight", "label") if name in edge.attributes
    } | data


def _is_directed(edge: Element) -> bool:
    graph = edge.ancestor("graph")
    default = (
        "undirected" if graph is None else graph.attributes.get("defaultedgetype", "undirected")
    )
    return edge.attributes.get("type", default).strip().lower() == "directed"
