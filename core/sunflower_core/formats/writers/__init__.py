"""A graph as the text of a data file that opens again as the same graph."""

from importlib import import_module

from sunflower_core.errors import InputError
from sunflower_core.formats.document import document_text
from sunflower_core.formats.writers.portable import note_merging
from sunflower_core.model.document import Document

DATA_TYPES = (
    ("Sunflower document", (".sunflower",)),
    ("CSV table", (".csv",)),
    ("Matrix Market", (".mtx",)),
    ("Graphviz DOT", (".dot", ".gv")),
    ("GraphML", (".graphml",)),
)
_WRITERS = {
    ".csv": "csv_table",
    ".mtx": "matrix_market",
    ".dot": "dot",
    ".gv": "dot",
    ".graphml": "graphml",
}


def graph_text(document: Document, extension: str) -> tuple[str, tuple[str, ...]]:
    """The file's text, to be saved as UTF-8, and notes on what the format rounds or drops."""
    suffix = "." + extension.lower().removeprefix(".")
    if suffix == ".sunflower":
        return document_text(document), ()
    if suffix not in _WRITERS:
        known = ", ".join(each for _, extensions in DATA_TYPES for each in extensions)
        raise InputError(f"Unknown data format “{extension}”: choose {known}.")
    notes: list[str] = []
    note_merging(document.graph, notes)
    text: str = import_module(f"{__name__}.{_WRITERS[suffix]}").write(document, notes)
    return text, tuple(notes)
