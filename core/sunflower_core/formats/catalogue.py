"""The formats that can be read, and how to tell them apart."""

import re
from importlib import import_module
from pathlib import PurePath
from typing import NamedTuple

from sunflower_core.errors import InputError
from sunflower_core.formats.foreign import refuse_foreign
from sunflower_core.formats.options import Parsed, ReadOptions


class FileFormat(NamedTuple):
    """A display name, and the module whose `read(content, options)` parses the format."""

    name: str
    module: str
    extensions: tuple[str, ...]

    def read(self, content: str | bytes, options: ReadOptions) -> Parsed:
        reader = import_module(f"sunflower_core.formats.{self.module}")
        parsed: Parsed = reader.read(content, options)
        return parsed


DOCUMENT = FileFormat("Sunflower document", "document", (".sunflower",))
TABLE = FileFormat(
    "Table", "tables.delimited", (".csv", ".tsv", ".txt", ".dat", ".edges", ".edgelist")
)
WORKBOOK = FileFormat("Spreadsheet", "tables.workbook", (".xlsx", ".xlsm", ".ods"))
LATEX = FileFormat("LaTeX", "typed.latex", (".tex",))
BRACKETS = FileFormat(
    "Typed matrix", "typed.brackets", (".m", ".sce", ".jl", ".py", ".wl", ".sage", ".mpl")
)
MATRIX_MARKET = FileFormat("Matrix Market", "numeric.matrix_market", (".mtx", ".mm"))
DIMACS = FileFormat("DIMACS", "numeric.dimacs", (".d", ".gr", ".dimacs", ".col"))
NUMPY = FileFormat("NumPy array", "numeric.numpy_files", (".npy", ".npz"))
MATLAB = FileFormat("MATLAB data", "numeric.matlab", (".mat",))
DOT = FileFormat("Graphviz DOT", "graphs.dot", (".dot", ".gv"))
GRAPHML = FileFormat("GraphML", "graphs.graphml", (".graphml",))
GEXF = FileFormat("GEXF", "graphs.gexf", (".gexf",))
GML = FileFormat("GML", "graphs.gml", (".gml",))
PAJEK = FileFormat("Pajek", "graphs.pajek", (".net", ".paj"))
JSON = FileFormat("JSON", "objects.json_data", (".json", ".jsonl", ".cyjs"))
EVENT_GRAPH = FileFormat("Timed event graph", "events.teg", (".teg",))
SDF3 = FileFormat("SDF3 dataflow graph", "events.sdf3", (".xml",))
# These are known by their content alone.
PETRI_NET = FileFormat("TimedPetriNetEditor net", "events.petri_net", ())
ARROWS = FileFormat("List of arrows", "tables.arrows", ())
ARC_ATTRIBUTES = FileFormat("NetworkX edge list", "tables.arc_attributes", ())
SPARSE_PRINT = FileFormat("Printed sparse matrix", "numeric.sparse_print", ())
OCTAVE = FileFormat("Octave text", "numeric.octave", ())

_FORMATS = (
    *(DOCUMENT, TABLE, WORKBOOK, LATEX, BRACKETS, MATRIX_MARKET, DIMACS),
    *(NUMPY, MATLAB, DOT, GRAPHML, GEXF, GML, PAJEK, JSON, EVENT_GRAPH, SDF3),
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


def binary_format(data: bytes, name: str) -> FileFormat | None:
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
# Groups are atomic, not possessive: before Python 3.11.5, `(?:…)*+` can match wrongly.
_COMMENTS = re.compile(r"/\*(?>(?:[^*]++|\*(?!/))*)(?:\*/)?|^[ \t]*+(?://|#|%(?!inf|eps)).*", re.M)
_OWN_FORMAT = re.compile(r'"format"\s*:\s*"sunflower"')
_AROUND_A_FRAME = re.compile(r"^(?:\[\d+ rows x \d+ columns\]$|(?:In |Out)\[\d+\]:)", re.M)
_DOT = re.compile(r'\s*+(?:strict\s++)?(?:di)?graph\b\s*+(?:"[^"]*+"|[\w.-]*+)\s*+\{', re.I)
_GML = re.compile(r'\s*+(?>(?:\w++\s++(?:"[^"]*+"|[\d.]++)\s++)*)graph\s*+\[', re.I)
_DIMACS = re.compile(
    r"\s*+(?>(?:c\b.*+\s++)*)p[ \t]++\S++[ \t]++\d++[ \t]++\d++\s++[acen][ \t]", re.I
)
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
_CONSTRUCTOR = re.compile(r"\b[Mm]atrix\(.{0,60}[\[{]|^⎡", re.M)
_R_PRINTOUT = re.compile(r"^ *\[1,\]", re.M)
_BARE_ROWS = re.compile(r"(?>(?:[^;\n]+;[ \t]*+\n\s*+)+)[^;\n]+;?|(?>(?:[^;\n]+;)+)[^;\n]+;?")
_JSON = re.compile(
    r"""(?:(?:const |let |var )?\w+ ?= ?)?(?:\[\s*)?\{\s*(?:"[^"\n]*"|'[^'\n]*'|\w+)\s*:"""
    r"""|(?:\w+ ?= ?)?\[\s*[(\[]\s*(?:"(?![-+.\d]|inf|eps|ε|")|'(?![-+.\d]|inf|eps|ε|'))"""
)
_NET_KEYS = [re.compile(rf'"{key}"\s*:\s*\[') for key in ("transitions", "places", "arcs")]
_OCTAVE = re.compile(r"^[#%] name: .*\n[#%] type: ", re.M)
_PAJEK = re.compile(r"\*(?:vertices[ \t]+\d|network\b.*\s+\*vertices)", re.I)
_ANGLES = re.compile(r"(?:\w+ ?:= ?)?(?:Matrix\()?<[<\s]*[-\d.][^=]*[|;][^=]*>\)?[;:]?")
_ARROW = r"[-=]+>|<-+(?!\s*[\w.]+\()|[→⟶⇒➔➜←⟵↔⟷⇄]| -- (?![-\d.]+ )"
# What most lines of a text look like, in each notation that has an arc to a line.
_LINES = (
    (r"[(\[] *\d+ *, *\d+ *[)\]]\s*(?:->|[:=,])?\s*[^\s(),\]][^\s,]*[,;]?$", SPARSE_PRINT),
    (r"[^{]+[\s,;|]\{(?:['\"].*)?\}$", ARC_ATTRIBUTES),
    (r"\([^(),]+,[^(),]+\)\s*(?:->|[:=])?\s*[^\s(),]+(?: \w+)?[,;]?$", ARROWS),
    # With a second arrow in a later cell, the arrows are parts of names.
    (rf'[^,;\t{{}}"]*?[^\s<=-][\s,;]*(?:{_ARROW})(?![^,;\t]*[,;\t].*(?:->|→))', ARROWS),
    (r'"[^"]+" *-> *"', ARROWS),
)
_NAMED_ENDS = re.compile(r'"?(?:source|from)"?[,;\t] ?"?(?:target|to)\b', re.I)
_TWO_NUMBERS = re.compile(r"[^;]*?\d[ ,]+[-.\d]")


def text_format(text: str, name: str) -> FileFormat:
    """The content decides where it can, since pasted text and standard input have no extension."""
    extension, start = extension_of(name), text[:_SAMPLE].lstrip()
    if extension == ".sunflower" or (start[:1] == "{" and _OWN_FORMAT.search(text)):
        return DOCUMENT
    if _JSON.match(start):
        return PETRI_NET if all(key.search(text) for key in _NET_KEYS) else JSON
    if extension == ".teg" or re.match(r"TimedEventGraph\s+\d", start, re.I):
        return EVENT_GRAPH
    if _OCTAVE.search(start):
        return OCTAVE
    if re.match(r"%+ ?matrixmarket", start, re.I):
        return MATRIX_MARKET
    if re.match(r"<(?:\?xml|!--|!doctype|graphml|gexf|sdf3|html|svg)", start, re.I):
        return _xml_format(start)
    code = _AROUND_A_FRAME.sub("", _COMMENTS.sub("", start)).strip()
    for pattern, known in (_DOT, DOT), (_GML, GML), (_DIMACS, DIMACS), (_PAJEK, PAJEK):
        if pattern.match(code):
            return known
    refuse_foreign(start, extension)
    for known in MATRIX_MARKET, DIMACS, DOT, GRAPHML, GEXF, GML:
        if extension in known.extensions:
            return known
    if by_lines := _line_notation(code):
        return by_lines
    if extension in (".csv", ".tsv") and not code.startswith(("[[", "\\begin")):
        return TABLE
    if _LATEX.search(code) or (extension == ".tex" and "\\" in start):
        return LATEX
    if re.search(r"\bmatrix\(\s*c\(", code):
        raise InputError("R code is not run; print the matrix, or save it with write.csv")
    if _R_PRINTOUT.search(code):
        return TABLE
    typed = extension in (*BRACKETS.extensions, ".json") and "[" in text
    if typed or _BRACKETS.search(code) or _ANGLES.fullmatch(code) or _CONSTRUCTOR.search(code):
        return BRACKETS
    return BRACKETS if _TWO_NUMBERS.match(code) and _BARE_ROWS.fullmatch(code) else TABLE


def _line_notation(code: str) -> FileFormat | None:
    lines = [line.strip()[:500] for line in code.split("\n", 60)[:60] if line.strip()]
    # Banners and titles are at the top, so the lower half shows the notation.
    body = lines[len(lines) // 2 :]
    if "Coords\tValues" in lines or any(
        line.startswith("Compressed Column Sparse") for line in lines
    ):
        return SPARSE_PRINT
    if lines and _NAMED_ENDS.match(lines[0]):
        return None
    for pattern, known in _LINES:
        if 2 * sum(bool(re.match(pattern, line)) for line in body) > len(body) and "[[" not in code:
            return known
    return None


def _xml_format(start: str) -> FileFormat:
    root = re.search(r"<(?:\w+:)?(graphml|gexf|sdf3)\b", start)
    if root is None:
        refuse_foreign(start, "")
        raise InputError("it is XML, but neither GraphML nor GEXF nor SDF3")
    return {"graphml": GRAPHML, "gexf": GEXF, "sdf3": SDF3}[root[1]]
