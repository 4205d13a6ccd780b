"""A graph as the text of a data file that opens again as the same graph."""

from sunflower_core.errors import InputError
from sunflower_core.formats.document import document_text
from sunflower_core.model.graph import Graph

DATA_TYPES = (("Sunflower document", (".sunflower",)),)


def graph_text(graph: Graph, extension: str) -> tuple[str, tuple[str, ...]]:
    if extension.lower() != ".sunflower":
        raise InputError(f"Unknown data format “{extension}”: choose .sunflower.")
    return document_text(graph), ()
