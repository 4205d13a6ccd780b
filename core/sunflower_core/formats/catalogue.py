"""The formats that can be read, and how to tell them apart."""

import re
from dataclasses import dataclass
from importlib import import_module
from pathlib import PurePath

from sunflower_core.errors import InputError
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
    return PurePath(name.lower().removesuffix(".gz")).suffix


_SIGNATURES = (
    (b"\x93NUMPY", NUMPY),
    (b"MATLAB 5.0 MAT", MATLAB),
    (b"MATLAB 7.0 MAT", MATLAB),
    (b"MATLAB 7.3 MAT", MATLAB),
)
_FOREIGN = (
    (b"\xd0\xcf\x11\xe0", "an .xls workbook, or has a password; save it as plain .xlsx or CSV"),
    (b"\x89HDF", "an HDF5 file, as MATLAB 7.3 writes; save it with save(…, '-v7')"),
    (b"%PDF-", "a PDF; copy the matrix out of it and paste that"),
    (b"\x89PNG", "a picture (binary data), not a matrix or a graph"),
    (b"\xff\xd8\xff", "a picture (binary data), not a matrix or a graph"),
)


def binary_format(data: bytes, name: str) -> Format | None:
    """The format of `data`, or None if it is to be read as text."""
    for signature, known in _SIGNATURES:
        if data.startswith(signature):
            return known
    for signature, what in _FOREIGN:
        if data.startswith(signature):
            raise InputError(f"it is {what}")
    extension = extension_of(name)
    if data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        first_member = data[30 : 30 + int.from_bytes(data[26:28], "little")]
        return NUMPY if extension == ".npz" or first_member.endswith(b".npy") else WORKBOOK
    if extension == ".mat" and (data[126:128] in (b"IM", b"MI") or b"\0\0" in data[:4]):
        return MATLAB
    if extension in NUMPY.extensions and data:
        raise InputError("it is not a NumPy array file; pickles are never read")
    return None


_SAMPLE = 1 << 16
_COMMENTS = re.compile(r"/\*(?:[^*]|\*(?!/))*+(?:\*/)?|^[ \t]*+(?://|#|%(?!inf|eps)).*", re.M)
_DOT = re.compile(r'\s*+(?:strict\s++)?(?:di)?graph\b\s*+(?:"[^"]*+"|[\w.-]*+)\s*+\{', re.I)
_GML = re.compile(r'\s*+(?:\w++\s++(?:"[^"]*+"|[\d.]++)\s++)*+graph\s*+\[', re.I)
_DIMACS = re.compile(r"\s*+(?:c\b.*+\s++)*+p[ \t]++\S++[ \t]++\d++[ \t]++\d++\s++[acen][ \t]", re.I)
_LATEX = re.compile(r"\\begin ?\{|\\[a-z]{0,7}matrix ?\{|^[^&\n]*+&.*?(?:\\\\|\\cr\b)", re.M)
_NUMBER_AHEAD = (
    r"""\s*+["']?[-+−]?(?:\.?\d|\]|[.-][ ,]|∞|ε|%|\\\["""
    r"""|(?:np|numpy|math)\.|(?:inf|eps|no|nu|fl|fr|ra))"""
)
_BRACKETS = re.compile(
    rf"(?:^|[=(>])[ \t]*+[\w./*+ -]{{0,40}}?(?<![a-z] )"
    rf"(?:\[|(?:[\[({{]\s*+){{2,9}}){_NUMBER_AHEAD}",
    re.I | re.M,
)
_R_PRINTOUT = re.compile(r"^ *\[1,\]", re.M)
_BARE_ROWS = re.compile(r"(?:[^;\n]+;[ \t]*+\n\s*+)++[^;\n]+;?|(?:[^;\n]+;)++[^;\n]+;?")
_TWO_NUMBERS = re.compile(r"[^;]*?\d[ ,]+[-.\d]")


def text_format(text: str, name: str) -> Format:
    """The content decides where it can, since pasted text and standard input have no extension."""
    extension, start = extension_of(name), text[:_SAMPLE].lstrip()
    if extension == ".sunflower" or re.match(r'\{\s*"\w+"\s*:', start):
        return DOCUMENT
    if re.match(r"%+ ?matrixmarket", start, re.I):
        return MATRIX_MARKET
    if re.match(r"<(?:\?xml|!--|!doctype|graphml|gexf|html|svg)", start, re.I):
        return _xml_format(start)
    code = _COMMENTS.sub("", start).strip()
    for pattern, known in (_DOT, DOT), (_GML, GML), (_DIMACS, DIMACS):
        if pattern.match(code):
            return known
    for known in MATRIX_MARKET, DIMACS, DOT, GRAPHML, GEXF, GML:
        if extension in known.extensions:
            return known
    if extension in (".csv", ".tsv") and not code.startswith(("[[", "\\begin")):
        return TABLE
    if _LATEX.search(code) or (extension == ".tex" and "\\" in start):
        return LATEX
    if re.search(r"\bmatrix\(\s*c\(", code):
        raise InputError("R code is not run; print the matrix, or save it with write.csv")
    if _R_PRINTOUT.search(code):
        return TABLE
    if _BRACKETS.search(code) or (extension in BRACKETS.extensions and "[" in text):
        return BRACKETS
    return BRACKETS if _TWO_NUMBERS.match(code) and _BARE_ROWS.fullmatch(code) else TABLE


def _xml_format(start: str) -> Format:
    root = re.search(r"<(?:\w+:)?(graphml|gexf)\b", start)
    if root is None:
        raise InputError("it is XML, but neither GraphML nor GEXF")
    return GRAPHML if root[1] == "graphml" else GEXF
