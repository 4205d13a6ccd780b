"""The formats that can be read, each with the way to recognise it."""

import re
from collections.abc import Callable
from functools import cached_property
from importlib import import_module
from pathlib import PurePath
from typing import NamedTuple

from sunflower_core.errors import InputError
from sunflower_core.formats.foreign import refuse_foreign
from sunflower_core.formats.options import Parsed, ReadOptions
from sunflower_core.patterns import pattern

_FOREIGN = (
    (b"\xd0\xcf\x11\xe0", "an .xls workbook, or has a password; save it as plain .xlsx or CSV"),
    (b"\x89HDF", "an HDF5 file, as MATLAB 7.3 writes; save it with save(…, '-v7')"),
    (b"%PDF-", "a PDF; copy the matrix out of it and paste that"),
    (b"\x89PNG", "a picture (binary data), not a matrix or a graph"),
    (b"\xff\xd8\xff", "a picture (binary data), not a matrix or a graph"),
)
_SAMPLE = 1 << 16
# Groups are atomic, not possessive: before Python 3.11.5, `(?:…)*+` can match wrongly.
_COMMENTS = pattern(r"/\*(?>(?:[^*]++|\*(?!/))*)(?:\*/)?|^[ \t]*+(?://|#|%(?!inf|eps|0\b)).*", re.M)
_OWN_FORMAT = pattern(r'"format"\s*:\s*"sunflower"')
_AROUND_A_FRAME = pattern(r"^(?:\[\d+ rows x \d+ columns\]$|(?:In |Out)\[\d+\]:)", re.M)
_DOT = pattern(r'\s*+(?:strict\s++)?(?:di)?graph\b\s*+(?:"[^"]*+"|[\w.-]*+)\s*+\{', re.I)
_GML = pattern(r'\s*+(?>(?:\w++\s++(?:"[^"]*+"|[\d.]++)\s++)*)graph\s*+\[', re.I)
_DIMACS = pattern(r"\s*+(?>(?:c\b.*+\s++)*)p[ \t]++\S++[ \t]++\d++[ \t]++\d++\s++[acen][ \t]", re.I)
_LATEX = pattern(r"\\begin ?\{|\\[a-z]{0,7}matrix ?\{|^[^&\n]*+&.*?(?:\\\\|\\cr\b)", re.M)
_NUMBER_AHEAD = (
    r"""\s*+["']?[-+−]?(?:\.?\d|\]|[.-][ ,]|∞|ε|%|\\\["""
    r"""|(?:np|numpy|math)\.|(?:inf|eps|no|nu|fl|fr|ra|m[pi][01]|[a-z][ ,]+[-\da-z][ ,;\d]))"""
)
_BRACKETS = pattern(
    rf"(?:^|[=(>])[ \t]*+[\w./*+ -]{{0,40}}?(?<![a-z] )"
    rf"(?:\[|(?:[\[({{]\s*+){{2,9}}){_NUMBER_AHEAD}",
    re.I | re.M,
)
_CONSTRUCTOR = pattern(
    r"\b[Mm]atrix\(.{0,60}[\[{]|^⎡|[■⒨ⓢ]\d?\(|\\p?matrix\(|^\w+ ?= ?(?:[\w.#]+\()?\[", re.M
)
_R_PRINTOUT = pattern(r"^ *\[1,\]", re.M)
_BARE_ROWS = pattern(r"(?>(?:[^;\n]+;[ \t]*+\n\s*+)+)[^;\n]+;?|(?>(?:[^;\n]+;)+)[^;\n]+;?")
_JSON = pattern(
    r"""(?:(?:const |let |var )?\w+ ?= ?)?(?:\[\s*)?\{\s*(?:"[^"\n]*"|'[^'\n]*'|\w+)\s*:"""
    r"""|(?:\w+ ?= ?)?\[\s*[(\[]\s*(?:"(?![-+.\d]|inf|eps|ε|")|'(?![-+.\d]|inf|eps|ε|'))"""
)
_NET_KEYS = [pattern(rf'"{key}"\s*:\s*\[') for key in ("transitions", "places", "arcs")]
_OCTAVE = pattern(r"^[#%] name: .*\n[#%] type: ", re.M)
_PAJEK = pattern(r"\*(?:vertices[ \t]+\d|network\b.*\s+\*vertices)", re.I)
_ANGLES = pattern(r"(?:\w+ ?:= ?)?(?:Matrix\()?<[<\s]*[-\d.][^=]*[|;][^=]*>\)?[;:]?")
_ARROW = r"[-=]+>|<-+(?!\s*[\w.]+\()|[→⟶⇒➔➜←⟵↔⟷⇄]| -- (?![-\d.]+ )"
_PRINTED_ENTRY = r"[(\[] *\d+ *, *\d+ *[)\]]\s*(?:->|[:=,])?\s*[^\s(),\]][^\s,]*[,;]?$"
_ATTRIBUTES = r"[^{]+[\s,;|]\{(?:['\"].*)?\}$"
_ARROW_LINES = (
    r"\([^(),]+,[^(),]+\)\s*(?:->|[:=])?\s*[^\s(),]+(?: \w+)?[,;]?$",
    # With a second arrow in a later cell, the arrows are parts of names.
    rf'[^,;\t{{}}"]*?[^\s<=-][\s,;]*(?:{_ARROW})(?![^,;\t]*[,;\t].*(?:->|→))',
    r'"[^"]+" *-> *"',
)
_PAIR_KEYS = pattern(r"""(?:^|=)[ \t]*\{\s*\(\s*["'\w][^(),]*,[^(),]+\)\s*:""", re.M)
_NAMED_ENDS = pattern(r'"?(?:source|from)"?[,;\t] ?"?(?:target|to)\b', re.I)
_TWO_NUMBERS = pattern(r"[^;]*?\d[ ,]+[-.\d]")


class Sample:
    """What a format is recognised by: the extension, and the `data` or the `text`."""

    def __init__(self, name: str, *, data: bytes = b"", text: str = "") -> None:
        self.extension, self.data, self.text = extension_of(name), data, text
        self.start = text[:_SAMPLE].lstrip()

    @cached_property
    def code(self) -> str:
        """The start of the text, without its comments."""
        return _AROUND_A_FRAME.sub("", _COMMENTS.sub("", self.start)).strip()

    @cached_property
    def lines(self) -> list[str]:
        return [line.strip()[:500] for line in self.code.split("\n", 60)[:60] if line.strip()]

    @cached_property
    def xml_root(self) -> str | None:
        """The known element that an XML text starts with, "" for another, or None for no XML."""
        if not re.match(r"<(?:\?xml|!--|!doctype|graphml|gexf|sdf3|html|svg)", self.start, re.I):
            return None
        root = re.search(r"<(?:\w+:)?(graphml|gexf|sdf3)\b", self.start)
        return root[1] if root else ""

    def lines_are(self, form: str) -> bool:
        """Tell whether most lines match. Titles are at the top, so only the lower half counts."""
        if "[[" in self.code or (self.lines and _NAMED_ENDS.match(self.lines[0])):
            return False
        body = self.lines[len(self.lines) // 2 :]
        return 2 * sum(bool(re.match(form, line)) for line in body) > len(body)


_Test = Callable[[Sample], object]


class FileFormat(NamedTuple):
    """A display name, the module whose `read(content, options)` parses it, and how it is known.

    Content that shows its `sign` is surely of this format. Failing any sign, a format with
    `trusted` extensions takes a file that has one. Then comes the first whose `hint` holds.
    """

    name: str
    module: str
    extensions: tuple[str, ...]
    sign: _Test = lambda _: False
    hint: _Test = lambda _: False
    trusted: bool = False

    def read(self, content: str | bytes, options: ReadOptions) -> Parsed:
        reader = import_module(f"sunflower_core.formats.{self.module}")
        parsed: Parsed = reader.read(content, options)
        return parsed


def _is_zip(sample: Sample) -> bool:
    return sample.data.startswith((b"PK\x03\x04", b"PK\x05\x06"))


def _is_numpy(sample: Sample) -> bool:
    data = sample.data
    first_member = data[30 : 30 + int.from_bytes(data[26:28], "little")]
    packed = _is_zip(sample) and (sample.extension == ".npz" or first_member.endswith(b".npy"))
    return packed or data.startswith(b"\x93NUMPY")


def _is_matlab(sample: Sample) -> bool:
    unsigned = sample.data[126:128] in (b"IM", b"MI") or b"\0\0" in sample.data[:4]
    signed = re.match(rb"MATLAB (?:5\.0|7\.[03]) MAT", sample.data)
    return bool(signed) or (sample.extension == ".mat" and unsigned)


def _is_document(sample: Sample) -> bool:
    own = sample.start[:1] == "{" and _OWN_FORMAT.search(sample.text)
    return sample.extension == ".sunflower" or bool(own)


def _is_sparse_print(sample: Sample) -> bool:
    banners = "Coords\tValues", "Compressed Column Sparse"
    return any(line.startswith(banners) for line in sample.lines) or sample.lines_are(
        _PRINTED_ENTRY
    )


def _is_saved_table(sample: Sample) -> bool:
    return sample.extension in (".csv", ".tsv") and not sample.code.startswith(("[[", "\\begin"))


def _is_latex(sample: Sample) -> bool:
    marked = _LATEX.search(sample.code) or (sample.extension == ".tex" and "\\" in sample.start)
    return bool(marked) and not _is_saved_table(sample)


def _is_typed(sample: Sample) -> bool:
    code = sample.code
    if _is_saved_table(sample) or _R_PRINTOUT.search(code):
        return False
    if sample.extension in (*BRACKETS.extensions, ".json") and "[" in sample.text:
        return True
    bare = _TWO_NUMBERS.match(code) and _BARE_ROWS.fullmatch(code)
    return bool(
        _BRACKETS.search(code)
        or _ANGLES.fullmatch(code)
        or _CONSTRUCTOR.search(code)
        or bare
        or "#([" in sample.start
    )


DOCUMENT = FileFormat("Sunflower document", "document", (".sunflower",), _is_document)
TABLE = FileFormat(
    "Table", "tables.delimited", (".csv", ".tsv", ".txt", ".dat", ".edges", ".edgelist"), hint=bool
)
LATEX = FileFormat("LaTeX", "typed.latex", (".tex",), hint=_is_latex)
BRACKETS = FileFormat(
    "Typed matrix",
    "typed.brackets",
    (".m", ".sce", ".jl", ".py", ".wl", ".sage", ".mpl"),
    hint=_is_typed,
)
NUMPY = FileFormat("NumPy array", "numeric.numpy_files", (".npy", ".npz"), _is_numpy)
WORKBOOK = FileFormat("Spreadsheet", "tables.workbook", (".xlsx", ".xlsm", ".ods"), _is_zip)
MATLAB = FileFormat("MATLAB data", "numeric.matlab", (".mat",), _is_matlab)
MATRIX_MARKET = FileFormat(
    "Matrix Market",
    "numeric.matrix_market",
    (".mtx", ".mm"),
    lambda s: re.match(r"%+ ?matrixmarket", s.start, re.I),
    trusted=True,
)
_BINARY = (NUMPY, WORKBOOK, MATLAB)
# Of several signs, or of several hints, the first in this list counts.
_TEXT = (
    DOCUMENT,
    FileFormat(
        "TimedPetriNetEditor net",
        "events.petri_net",
        (),
        lambda s: _JSON.match(s.start) and all(key.search(s.text) for key in _NET_KEYS),
    ),
    FileFormat(
        "JSON", "objects.json_data", (".json", ".jsonl", ".cyjs"), lambda s: _JSON.match(s.start)
    ),
    FileFormat(
        "Timed event graph",
        "events.teg",
        (".teg",),
        lambda s: s.extension == ".teg" or re.match(r"TimedEventGraph\s+\d", s.start, re.I),
    ),
    FileFormat("Octave text", "numeric.octave", (), lambda s: _OCTAVE.search(s.start)),
    MATRIX_MARKET,
    FileFormat(
        "GraphML", "graphs.graphml", (".graphml",), lambda s: s.xml_root == "graphml", trusted=True
    ),
    FileFormat("GEXF", "graphs.gexf", (".gexf",), lambda s: s.xml_root == "gexf", trusted=True),
    FileFormat("SDF3 dataflow graph", "events.sdf3", (".xml",), lambda s: s.xml_root == "sdf3"),
    FileFormat(
        "Graphviz DOT", "graphs.dot", (".dot", ".gv"), lambda s: _DOT.match(s.code), trusted=True
    ),
    FileFormat("GML", "graphs.gml", (".gml",), lambda s: _GML.match(s.code), trusted=True),
    FileFormat(
        "DIMACS",
        "numeric.dimacs",
        (".d", ".gr", ".dimacs", ".col"),
        lambda s: _DIMACS.match(s.code),
        trusted=True,
    ),
    FileFormat("Pajek", "graphs.pajek", (".net", ".paj"), lambda s: _PAJEK.match(s.code)),
    FileFormat(
        "Dictionary of pairs", "objects.pair_keys", (), hint=lambda s: _PAIR_KEYS.search(s.code)
    ),
    FileFormat("Printed sparse matrix", "numeric.sparse_print", (), hint=_is_sparse_print),
    FileFormat(
        "NetworkX edge list", "tables.arc_attributes", (), hint=lambda s: s.lines_are(_ATTRIBUTES)
    ),
    FileFormat(
        "List of arrows", "tables.arrows", (), hint=lambda s: any(map(s.lines_are, _ARROW_LINES))
    ),
    LATEX,
    BRACKETS,
    TABLE,
)
FORMATS = (*_TEXT, *_BINARY)
FILE_TYPES = tuple(
    (each.name, each.extensions)
    for each in dict.fromkeys((DOCUMENT, TABLE, *sorted(FORMATS, key=lambda each: each.name)))
    if each.extensions
)


def extension_of(name: str) -> str:
    return PurePath(name.lower().removesuffix(".gz")).suffix


def binary_format(data: bytes, name: str) -> FileFormat | None:
    """Recognise `data`, or give None if it is to be read as text."""
    sample = Sample(name, data=data)
    for signature, what in _FOREIGN:
        if data.startswith(signature):
            raise InputError(f"it is {what}")
    found = next((each for each in _BINARY if each.sign(sample)), None)
    if found is None and data and sample.extension in (".npy", ".npz"):
        raise InputError("it is not a NumPy array file; pickles are never read")
    return found


def text_format(text: str, name: str, *, by_hand: bool = False) -> FileFormat:
    """Recognise a text by its content where possible, since pasted text has no extension.

    One that is mapped `by_hand` is a table, unless it surely is something else.
    """
    sample = Sample(name, text=text)
    if found := next((each for each in _TEXT if each.sign(sample)), None):
        return found
    if sample.xml_root is not None or not by_hand:
        refuse_foreign(sample.start, sample.extension)
    if sample.xml_root is not None:
        raise InputError("it is XML, but neither GraphML nor GEXF nor SDF3")
    if by_hand:
        return LATEX if _is_latex(sample) else TABLE
    trusted = (each for each in _TEXT if each.trusted and sample.extension in each.extensions)
    return next(trusted, None) or next(each for each in _TEXT if each.hint(sample))
