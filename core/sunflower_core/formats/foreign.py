"""Text formats that are known and not read. Each is refused by name, with what to use instead."""

import re

from sunflower_core.errors import InputError
from sunflower_core.patterns import pattern

_ARCS_AS_CSV = "a CSV file with the columns Source, Target and Weight"
UCINET = "a UCINET DL file; export the matrix from UCINET to Excel, or as a Pajek .net file"
TSPLIB = "a TSPLIB file; copy its distances into a square table, or save them as CSV"
MERMAID = f"a Mermaid diagram; write its arcs as lines such as “A -> B: 4”, or as {_ARCS_AS_CSV}"
DRAWIO = f"a draw.io diagram; export the graph as GraphML, or list its arcs in {_ARCS_AS_CSV}"
SIF = f"a Cytoscape SIF file; export the network as GraphML, or its edge table as {_ARCS_AS_CSV}"
TGF = f"in yEd's Trivial Graph Format; save the graph as GraphML, or its arcs as {_ARCS_AS_CSV}"
TINA = f"a TINA Petri net; give each place a row in {_ARCS_AS_CSV}, and a column Tokens"

_EXTENSIONS = {".tgf": TGF, ".dl": UCINET, ".sif": SIF, ".mmd": MERMAID, ".mermaid": MERMAID}
_EXTENSIONS |= dict.fromkeys((".tsp", ".atsp", ".sop", ".hcp", ".vrp"), TSPLIB)
_EXTENSIONS |= dict.fromkeys((".drawio", ".dio"), DRAWIO)
_SIGNS = (
    (pattern(r"\A(?>(?:\d+ [^\d\s].*\n)+)#\n\d+ \d"), TGF),
    (pattern(r"^tr \S+ .*->.*\n(?:tr|pl) \S", re.M), TINA),
    (pattern(r"\Adl\b[\s,]*(?:n[rcm]?\b\s*=?\s*\d|format\b)", re.I), UCINET),
    (
        pattern(
            r"^[ \t]*(?:EDGE_WEIGHT_(?:TYPE|FORMAT)[ \t]*:"
            r"|(?:EDGE_WEIGHT|NODE_COORD|EDGE_DATA)_SECTION[ \t:]*$)",
            re.M,
        ),
        TSPLIB,
    ),
    (
        pattern(
            r"^[ \t]*(?:(?:graph|flowchart(?:-elk)?)[ \t]+(?:T[BD]|BT|LR|RL)[ \t]*(?:;|$)"
            r"|(?:flowchart|(?:state|sequence|class|er)Diagram(?:-v2)?|sankey-beta)[ \t]*$)"
            r"(?!\s*\{)"
            r"|--> ?\|[^|\n]{1,99}\| ?\w",
            re.M,
        ),
        MERMAID,
    ),
    (pattern(r"<(?:mxfile|mxGraphModel)\b|(?:&lt;|%3C)(?:mxfile|mxGraphModel)\b"), DRAWIO),
    (pattern(r"\A(?:\S+(?:[ \t]+(?:pp|pd)(?:[ \t]+[^\s\d]\S*)+)[ \t]*(?:\n|\Z)){2}"), SIF),
)


def foreign_format(what: str) -> InputError:
    return InputError(f"it is {what}")


def refuse_foreign(start: str, extension: str) -> None:
    """`start` is the beginning of the text."""
    what = next((what for sign, what in _SIGNS if sign.search(start)), _EXTENSIONS.get(extension))
    if re.search(r"\bmatrix\(\s*c\(", start):
        raise InputError("R code is not run; print the matrix, or save it with write.csv")
    if what is not None:
        raise foreign_format(what)
