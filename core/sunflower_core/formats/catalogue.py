"""The formats that can be read, and how to tell them apart."""

import re
from dataclasses import dataclass
from importlib import import_module
from pathlib import PurePath

from sunflower_core.formats.options import Parsed, ReadOptions


@dataclass(frozen=True)
class Format:
    """A display name, and the module whose `read(content, options)` parses the format."""

    name: str
    module: str
    extensions: tuple[str, ...]

    def read(self, content: str | bytes, options: ReadOptions) -> Parsed:
        reader = import_module(f"sunflower_core.formats.{self.module}")
        parsed: Parsed = reader.read(content, options)
        return parsed


DOCUMENT = Format("Sunflower document", "document", (".sunflower",))
TABLE = Format("Table", "tables.delimited", (".csv", ".tsv", ".txt", ".dat", ".edges", ".edgelist"))
WORKBOOK = Format("Spreadsheet", "tables.workbook", (".xlsx", ".xlsm", ".ods"))
LATEX = Format("LaTeX", "typed.latex", (".tex",))
BRACKETS = Format("Typed matrix", "typed.brackets", (".m", ".sce", ".jl", ".py", ".wl", ".json"))
MATRIX_MARKET = Format("Matrix Market", "numeric.matrix_market", (".mtx", ".mm"))
DIMACS = Format("DIMACS", "numeric.dimacs", (".d", ".gr", ".dimacs", ".col"))
NUMPY = Format("NumPy array", "numeric.numpy_files", (".npy", ".npz"))
MATLAB = Format("MATLAB data", "numeric.matlab", (".mat",))
DOT = Format("Graphviz DOT", "graphs.dot", (".dot", ".gv"))
GRAPHML = Format("GraphML", "graphs.graphml", (".graphml",))
GEXF = Format("GEXF", "graphs.gexf", (".gexf",))
GML = Format("GML", "graphs.gml", (".gml",))

_FORMATS = (
    *(DOCUMENT, TABLE, WORKBOOK, LATEX, BRACKETS, MATRIX_MARKET, DIMACS),
    *(NUMPY, MATLAB, DOT, GRAPHML, GEXF, GML),
)
FILE_TYPES = tuple((each.name, each.extensions) for each in _FORMATS)


def extension_of(name: str) -> str:
    return PurePath(name).suffix.lower()


def binary_format(data: bytes, name: str) -> Format | None:
    return None


def text_format(text: str, name: str) -> Format:
    if extension_of(name) == ".sunflower" or re.match(r'\s*\{\s*"', text):
        return DOCUMENT
    return TABLE
