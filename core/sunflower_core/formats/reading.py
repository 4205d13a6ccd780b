"""From a path, bytes or pasted text to a graph."""

import os
import zlib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from fractions import Fraction
from functools import partial
from pathlib import Path

import numpy as np

from sunflower_core.errors import Advice, InputError, Remedy, offers
from sunflower_core.formats.catalogue import binary_format, text_format
from sunflower_core.formats.decoding import decode, tidy
from sunflower_core.formats.evidence import evidence_of, named_algebra
from sunflower_core.formats.limits import MAX_FILE_BYTES, MEGABYTE, require_size
from sunflower_core.formats.mirroring import BLANK_HALF, mirrored
from sunflower_core.formats.options import (
    ROLES,
    Imported,
    Mirror,
    Parsed,
    ReadOptions,
    Sketch,
    TableKind,
)
from sunflower_core.formats.token_column import AUTO, NONE
from sunflower_core.formats.units import are_currencies
from sunflower_core.model.algebra import Algebra, choose
from sunflower_core.model.algebra_rule import choose_algebra
from sunflower_core.model.coerce import as_graph
from sunflower_core.model.entries import Entries, build_graph
from sunflower_core.model.graph import Graph, NumberedNames
from sunflower_core.model.oddities import odd_names, odd_numbers, odd_rates
from sunflower_core.model.report import LoadedGraph
from sunflower_core.plurals import counted
from sunflower_core.work import checkpoint

_DEFAULTS = ReadOptions()


def load(
    path: str | os.PathLike[str],
    *,
    algebra: str | None = None,
    transpose: bool = False,
    absolute: bool = False,
    select: str | None = None,
    read_as: TableKind | None = None,
    mirror: Mirror | None = None,
    tokens: str | None = None,
    columns: Mapping[str, str | int] | None = None,
    cells: str | None = None,
    where: Mapping[str | int, object] | None = None,
) -> Graph:
    """Read a matrix or a graph from a file of any supported format.

    `algebra` defaults to the file's own, or else max-times. `transpose` reverses every arc, and
    `absolute` drops the weights' signs. `select` names a sheet, a variable or a weight attribute.
    `read_as` is "matrix" or "arcs", for a table that could be either. `mirror` gives each one-way
    arc a way back, whose weight is "equal" or the "reciprocal". `tokens` names the column or the
    attribute that holds the arcs' tokens, or is "auto"; an event graph's own are always read.

    A table can be mapped by hand. `cells` is a block such as "B2:E5". `where` keeps the rows with
    given values, as {"Criterion": "Price"} does. `columns` gives a title, or a number from 1, for
    any of "from", "to", "weight" and "tokens"; a weight such as "Run+Dwell" adds columns.

    The graph's `notes` say how the file was read, and its `doubts` why that may not be what was
    meant. An `InputError` names the file, the place and the cause.
    """
    chosen = None if algebra is None else choose(Algebra, algebra)
    options = ReadOptions(chosen, transpose, absolute, select, read_as, mirror, tokens)
    by_hand = replace(options, columns=columns or {}, cells=cells, where=where or {})
    return read_file(path, by_hand).graph


def read_object(matrix: object, algebra: str | None = None, tokens: str | None = None) -> Graph:
    """Whatever `solve` takes: a data frame, which is read as a table is, or any matrix."""
    if not (hasattr(matrix, "columns") and hasattr(matrix, "__array__")):
        return as_graph(matrix, algebra, tokens)
    from sunflower_core.formats.objects.frames import read_frame

    parsed = read_frame(matrix, ReadOptions(tokens=tokens))
    _require_tokens_as_asked(parsed, tokens)
    return _graph(parsed, ReadOptions(choose(Algebra, algebra) if algebra else None), "")


def read_file(path: str | os.PathLike[str], options: ReadOptions = _DEFAULTS) -> Imported:
    name = os.fspath(path)
    with _naming(name):
        data = file_contents(Path(path))
    return read_bytes(data, name, options)


def read_bytes(data: bytes, name: str, options: ReadOptions = _DEFAULTS) -> Imported:
    """Read a file's contents. They decide the format; `name` is a hint, and is for messages."""
    return _read(data, name, options)


def read_text(text: str, name: str, options: ReadOptions = _DEFAULTS) -> Imported:
    """Read typed or pasted text of any text format."""
    return _read(text, name, options)


def read_block(text: str) -> list[list[Fraction | float | None]] | None:
    """The rows of a pasted rectangle of cells. None is no arc; a float is an infinity.

    Text with names in it, or in a graph's format, is no block: it gives None, for `read_text`.
    """
    from sunflower_core.formats.block import block_weights

    return block_weights(tidy(text))


def file_contents(path: Path) -> bytes:
    try:
        if path.is_dir():
            raise InputError("it is a folder, not a file")
        with path.open("rb") as file:
            size = os.fstat(file.fileno()).st_size
            require_size(size, MAX_FILE_BYTES, "the file")
            pieces = [file.read(size)]
            # A pipe has no size, so the limit is checked as it flows too.
            while piece := file.read(MEGABYTE):
                checkpoint()
                require_size(size := size + len(piece), MAX_FILE_BYTES, "the file")
                pieces.append(piece)
            return b"".join(pieces)
    except InputError:
        raise
    except FileNotFoundError:
        raise InputError("there is no such file") from None
    except PermissionError:
        raise InputError("there is no permission to read it, or it is in use") from None
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise InputError(f"it cannot be read: {cause}") from None


@contextmanager
def _naming(name: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise error.at(name) from None
    except MemoryError:
        raise InputError(f"{name}: there is not enough memory to read it") from None


def _read(content: str | bytes, name: str, options: ReadOptions) -> Imported:
    _require_valid(options)
    with _naming(name):
        require_size(len(content), MAX_FILE_BYTES, "the file")
        format_name, parsed = _parse(content, name, options)
        if options.select is not None and parsed.selected is None:
            raise InputError(f"there is no sheet, variable or attribute “{options.select}” in it")
        if options.by_hand and parsed.read_as is None:
            cause = "it is no table, so it has no cells or columns; choose its weights with "
            raise InputError(Advice(cause, Remedy("select")))
        _require_tokens_as_asked(parsed, options.tokens)
        if options.mirror is not None:
            parsed = _mirrored(parsed, options.mirror)
        graph = _graph(parsed, options, format_name)
    document = parsed.document_of(graph.bare())
    if options.transpose:
        document = document.transposed()
        graph = LoadedGraph.of(document.graph, graph.report)
    if graph.arc_count == len(parsed.entries.values):
        # Every entry became an arc, so the graph's own arrays are all that must be kept.
        arcs = graph.sources, graph.targets, graph.values, graph.exact
        entries = Entries(graph.names, *arcs, parsed.entries.notes, None, graph.tokens, True)
        kept = replace(parsed, entries=entries, sketch=Sketch())
        reread = partial(_read_kept, kept, name, options, format_name)
    else:
        # Packed, its zeros take far less room, and the file may change meanwhile.
        is_text = isinstance(content, str)
        data = content.encode("utf-8", "surrogatepass") if isinstance(content, str) else content
        reread = partial(_read_packed, zlib.compress(data, 1), is_text, name, options)
    return Imported(replace(graph, reread=reread, drawing=document.drawing), document)


def _require_valid(options: ReadOptions) -> None:
    if options.read_as not in (None, "matrix", "arcs"):
        raise InputError(f"Unknown way to read a table {options.read_as!r}: choose matrix, arcs.")
    if options.mirror not in (None, "equal", "reciprocal"):
        raise InputError(f"Unknown way to mirror {options.mirror!r}: choose equal, reciprocal.")
    if not isinstance(options.tokens, str | None):
        raise InputError('`tokens` must be the name of a column or an attribute, or "auto".')
    if not (isinstance(options.columns, Mapping) and isinstance(options.where, Mapping)):
        raise InputError('`columns` and `where` must be dictionaries, such as {"from": 2}.')
    if unknown := [role for role in options.columns if role not in ROLES]:
        raise InputError(f"A column cannot be “{unknown[0]}”: choose {', '.join(ROLES)}.")
    if options.columns and options.read_as == "matrix":
        raise InputError("Only a list of arcs has columns for its ends and weights, not a matrix.")


def _parse(content: str | bytes, name: str, options: ReadOptions) -> tuple[str, Parsed]:
    guess = None
    if isinstance(content, bytes):
        if content.startswith(b"\x1f\x8b"):
            from sunflower_core.formats.archives import gunzip

            content = gunzip(content)
        if binary := binary_format(content, name):
            return binary.name, binary.read(content, options)
        content, guess = decode(content)
    text = tidy(content)
    if not text or text.isspace():
        raise InputError("it is empty")
    found = text_format(text, name, by_hand=options.by_hand)
    parsed = found.read(text, options)
    if guess is not None:
        entries = replace(parsed.entries, notes=(guess, *parsed.entries.notes))
        parsed = replace(parsed, entries=entries)
    if named := named_algebra(text):
        parsed = replace(parsed, caption=f"{parsed.caption} {named}")
    return found.name, parsed


def _require_tokens_as_asked(parsed: Parsed, asked: str | None) -> None:
    has_tokens = parsed.entries.tokens is not None
    if asked in (None, AUTO) or parsed.tokens_from is not None:
        return
    if asked != ("tokens" if has_tokens else NONE):
        cause = "its own tokens are always read" if has_tokens else "only a list of arcs has them"
        raise InputError(f"there is no column or attribute “{asked}” for the tokens: {cause}")


def _mirrored(parsed: Parsed, mirror: Mirror) -> Parsed:
    entries = mirrored(parsed.entries, reciprocal=mirror == "reciprocal")
    added = counted(len(entries.values) - len(parsed.entries.values), "arc")
    notes = [
        note for note in entries.notes if not offers(note, "mirror") and note not in BLANK_HALF
    ]
    notes.append(f"Each one-way arc got a way back of {mirror} weight: {added} added.")
    return replace(parsed, entries=replace(entries, notes=tuple(notes)))


def _graph(parsed: Parsed, options: ReadOptions, format_name: str) -> LoadedGraph:
    """Judge what any reader found in its algebra, and report on the whole reading."""
    checkpoint()
    asked = options.algebra and choose(Algebra, options.algebra)
    stated = asked or parsed.algebra
    evidence = None if stated else evidence_of(parsed)
    algebra, remarks = choose_algebra(parsed.entries, stated, evidence, options.standing)
    graph = build_graph(parsed.entries, algebra, absolute=options.absolute)
    notes = [*graph.report.remarks, *remarks]
    if parsed.algebra is None and parsed.read_as == "arcs":
        notes += odd_names(parsed.entries)
    elif parsed.algebra is None and parsed.dense:
        notes += odd_numbers(parsed.entries, algebra)
    if parsed.algebra is None and not algebra.additive and are_currencies(graph.names):
        notes += odd_rates(graph)
    zeros = int(np.count_nonzero(parsed.entries.values == 0))
    # A file that names this algebra means its zeros as the algebra does.
    if zeros and parsed.algebra is not algebra:
        if algebra.additive:
            notes.append(f"A weight of 0 is a real arc in {algebra}: {counted(zeros, 'arc')} kept.")
        elif not parsed.dense:
            notes.append(f"A weight of 0 is no arc in max-times: {counted(zeros, 'arc')} dropped.")
    if options.read_as is not None and parsed.read_as is None:
        only = "Only a table can be read either as a matrix or as arcs, so "
        notes.append(Advice(only, Remedy("read_as", options.read_as), " has no effect."))
    unnamed = isinstance(graph.names, NumberedNames)
    report = replace(
        graph.report,
        remarks=tuple(dict.fromkeys(notes)),
        format=format_name,
        algebra=algebra,
        read_as=parsed.read_as,
        choices=parsed.choices,
        selected=parsed.selected,
        unit=parsed.unit,
        clock=parsed.clock,
        ratios=parsed.ratios,
        token_choices=parsed.token_choices,
        tokens_from=parsed.tokens_from,
        bare_matrix=parsed.dense and unnamed and not options.transpose,
        parameters=parsed.parameters,
        tasks=parsed.tasks,
        link_kinds=parsed.link_kinds,
    )
    return replace(graph, report=report)


def _read_kept(
    kept: Parsed, name: str, options: ReadOptions, format_name: str, algebra: Algebra
) -> LoadedGraph:
    with _naming(name):
        graph = _graph(kept, replace(options, algebra=algebra), format_name)
    return replace(graph, reread=partial(_read_kept, kept, name, options, format_name))


def _read_packed(
    packed: bytes, is_text: bool, name: str, options: ReadOptions, algebra: Algebra
) -> LoadedGraph:
    data = zlib.decompress(packed)
    content = data.decode("utf-8", "surrogatepass") if is_text else data
    return _read(content, name, replace(options, algebra=algebra)).graph
