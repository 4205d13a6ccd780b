"""Choosing among the readings of a table, and accounting for the one that is chosen.

A reading that nothing supports is refused if it leaves structure inside names, or skips more than
it reads. Of those that remain, one with a circuit wins. Whichever wins, and whoever chose it,
`leftovers` then doubts what it left out.
"""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from sunflower_core.errors import Advice, Doubt, InputError, Remedy
from sunflower_core.formats.options import ChoiceNeeded, Parsed
from sunflower_core.formats.tables.cell_kinds import is_name, is_text, numbers_in
from sunflower_core.formats.tables.headings import merely_count
from sunflower_core.formats.tables.table import COLUMNS, Candidate, CellTable, trimmed
from sunflower_core.model.entries import Entries
from sunflower_core.plurals import counted

_SUSPECT = re.compile(r"[-=<>(){}\[\]:;|→←↔⟶⇒│…]|\.\.")
_STRUCTURE = re.compile(
    r"[-=]>|<[-=]|[→←↔⟶⇒│{}]|</?[A-Za-z][^<>]*>|^[-=|:.…<>]{2,}$|^[=|:…]$|\w[:;=]$|^=\S"
    r"|^(?!\(\w+\)$)[(\[].*[)\]]$"
)
_PAIRED = re.compile(r"\([^()\[\]]*\)|\[[^()\[\]]*\]")
_NAME_AND_NUMBER = re.compile(r"(.+?) ?[:=(] ?-?\d[\d./]*\)?")
_MOST_PEELED = 200
_LONGEST_TITLE = 5  # words
_UNRELATED, _CHAINED, _CIRCUIT = range(3)


def best_reading(
    candidates: Sequence[Candidate], read: Callable[[Candidate], Parsed], *, forced: bool
) -> tuple[Parsed, Candidate]:
    """Read the `candidates`, likeliest first. `forced` says that the caller chose their kind."""
    for candidate in candidates:
        if candidate.layout.supported:
            return read(candidate), candidate  # What is wrong now is wrong with the file.
    best: tuple[int, Parsed, Candidate] | None = None
    errors: list[InputError] = []
    for candidate in candidates:
        try:
            parsed = read(candidate)
            if not forced:
                _refuse_structure_in_names(parsed)
                _refuse_weights_as_names(parsed)
                _refuse_weights_in_names(parsed)
                _refuse_skipping_most(parsed, candidate.table)
        except InputError as error:
            errors.append(error)
            continue
        only = best is None and candidate is candidates[-1]
        if only and (forced or parsed.read_as == "matrix"):
            return parsed, candidate
        coherence = _coherence(parsed.entries)
        if best is None or coherence > best[0]:
            best = coherence, parsed, candidate
        if coherence == _CIRCUIT:
            break
    question = next((error for error in errors if isinstance(error, ChoiceNeeded)), None)
    if best is None or (question and best[0] == _UNRELATED and best[2] is not candidates[-1]):
        raise question or errors[0]
    coherence, parsed, candidate = best
    if coherence == _UNRELATED and parsed.read_as == "arcs" and not forced:
        parsed = _doubting_the_ends(parsed)
    return parsed, candidate


def _doubting_the_ends(parsed: Parsed) -> Parsed:
    entries = parsed.entries
    doubted = any(isinstance(note, Doubt) for note in entries.notes)
    proper = entries.sources != entries.targets
    if doubted or len(proper) < 2 or np.isin(entries.sources[proper], entries.targets).any():
        return parsed
    start = "No header names the ends, and no arc leads on from another. Choose the ends with "
    return replace(
        parsed, entries=replace(entries, notes=(*entries.notes, Doubt(start, COLUMNS, ".")))
    )


def _refuse_structure_in_names(parsed: Parsed) -> None:
    entries, names = parsed.entries, parsed.entries.names
    # Names that are not stored are numbers, and may be millions.
    if not isinstance(names, tuple) or not _SUSPECT.search(" ".join(names)):
        return
    odd = [node for node, name in enumerate(names) if _has_structure(name)]
    if not odd or merely_count(names):
        return
    if parsed.read_as == "arcs":
        # What one arc enters and another leaves is a node, however it is spelt.
        if (np.isin(odd, entries.sources) & np.isin(odd, entries.targets)).any():
            return
        mend = "name the columns Source and Target, or use ", Remedy("read_as", "arcs")
    else:
        mend = "name both the rows and the columns, or use ", Remedy("read_as", "matrix")
    at = np.flatnonzero((entries.sources == odd[0]) | (entries.targets == odd[0]))
    place = (
        f"{entries.place(int(at[0])).rpartition(', ')[0]}: " if entries.place and len(at) else ""
    )
    cause = f"“{names[odd[0]][:40]}” looks like a notation that cannot be read, not a node's name"
    raise InputError(Advice(f"{place.removeprefix(': ')}{cause}; if it is a name, ", *mend))


def _has_structure(name: str) -> bool:
    if _STRUCTURE.search(name := name[:200]):
        return True
    return bool(re.search(r"[()\[\]]", _PAIRED.sub("", _PAIRED.sub("", name))))


def _refuse_weights_as_names(parsed: Parsed) -> None:
    """In `A-B,4` the number is surely a weight, and the arc is hidden in the name."""
    entries, names = parsed.entries, parsed.entries.names
    if not parsed.unweighted or not len(entries.values):
        return
    sources, targets = entries.sources[:200].tolist(), entries.targets[:200].tolist()
    if all(is_name(names[i]) for i in sources) and not any(is_text(names[j]) for j in targets):
        raise InputError(
            Advice(
                f"each row has one name and a number, as in “{names[sources[0]][:40]}”, but an arc "
                "needs two names; if the numbers are nodes, use ",
                Remedy("read_as", "arcs"),
            )
        )


def _refuse_weights_in_names(parsed: Parsed) -> None:
    """In `A,B:4` above `B,C:7`, each target is a node with its weight stuck to it."""
    entries, names = parsed.entries, parsed.entries.names
    if not parsed.unweighted or not len(entries.values):
        return
    sources = {names[node] for node in entries.sources[:200].tolist()}
    targets = [names[node] for node in entries.targets[:200].tolist()]
    stuck = [found[1] for name in targets if (found := _NAME_AND_NUMBER.fullmatch(name))]
    if len(stuck) == len(targets) and sources & set(stuck) and not sources & set(targets):
        cause = f"“{targets[0][:40]}” looks like a node and a weight; give the weights a column"
        raise InputError(Advice(f"{cause}, or if it is a name, use ", Remedy("read_as", "arcs")))


def _skips_most(parsed: Parsed, table: CellTable) -> bool:
    entries, skipped = parsed.entries, table.skipped
    size, read, numbers = len(entries.names), len(entries.values), sum(map(numbers_in, skipped))
    if parsed.read_as == "matrix" and size > 1:  # A square of numbers speaks for itself.
        return numbers >= size * size
    # Any two words make an arc. Above arcs that are less likely to be chance, titles do not count.
    if parsed.read_as == "arcs" and not parsed.unweighted:
        skipped = [
            cells
            for cells in skipped
            if len(trimmed(cells)) > 2 or numbers_in(cells) or cells[0].endswith(":")
        ]
    elif not table.spaced and read > 1:
        skipped = [cells for cells in skipped if len(" ".join(cells).split()) > _LONGEST_TITLE]
    return len(skipped) > read and (numbers >= read or _coherence(entries) == _UNRELATED)


def _refuse_skipping_most(parsed: Parsed, table: CellTable) -> None:
    if _skips_most(parsed, table):
        first = " ".join(filter(None, table.skipped[0]))[:40]
        raise InputError(
            Advice(
                f"it is neither a matrix nor a list of arcs: to read the rest as one, "
                f"{counted(len(table.skipped), 'line')} from “{first}” on would be skipped; "
                "remove what is not data, or use ",
                Remedy("read_as", parsed.read_as),
            )
        )


def _coherence(entries: Entries) -> int:
    """Whether arcs follow one another, and close a circuit. Loops and zeros may be chance.

    An arc whose source no other enters is on no circuit. Arcs that outlast the peeling of those
    hold a circuit, or else a path too long to be chance. Each round is linear in the arcs.
    """
    proper = (entries.sources != entries.targets) & np.isfinite(entries.values)
    proper &= entries.values != 0
    sources, targets = entries.sources[proper], entries.targets[proper]
    for rounds in range(_MOST_PEELED):
        follows = np.isin(sources, targets)
        if not follows.any():
            return _CHAINED if rounds else _UNRELATED
        if follows.all():
            break
        sources, targets = sources[follows], targets[follows]
    return _CIRCUIT
