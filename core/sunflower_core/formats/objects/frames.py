"""Data frames, known by their attributes so that pandas need not be installed."""

from dataclasses import replace
from typing import Any

import numpy as np

from sunflower_core.errors import Doubt, InputError
from sunflower_core.formats.decimal_marks import stored_number
from sunflower_core.formats.options import Parsed, ReadOptions
from sunflower_core.formats.tables.cell_kinds import is_name
from sunflower_core.formats.tables.headings import end_columns, merely_count, names_weights
from sunflower_core.formats.tables.interpret import interpret
from sunflower_core.formats.tables.matching import match_names
from sunflower_core.formats.tables.matrix import missing_note
from sunflower_core.formats.tables.table import CORNER, TOTALS, listed_table
from sunflower_core.model.coerce import entries_of
from sunflower_core.model.entries import Entries


def read_frame(frame: Any, options: ReadOptions) -> Parsed:
    """A square of numbers is a matrix, whose labels name and align its nodes."""
    if getattr(getattr(frame, "index", None), "nlevels", 1) > 1:  # Its levels are columns.
        frame = frame.reset_index()
    above = _column_labels(frame)
    beside = [str(label) for label in getattr(frame, "index", range(len(frame)))]
    square = len(above) == len(beside)
    totalled = any(label.lower() in TOTALS for label in above[-1:])
    if (totalled or not square) and len(set(above) & set(beside)) > 1 and not merely_count(above):
        return _as_table([[CORNER, *above], *_cells(frame, beside)], beside, options)
    listed = end_columns(above[:200]) or (len(above) == 3 and names_weights(above[2]))
    if set(above) != set(beside) and (not square or listed or _has_names(frame)):
        labelled = not all(label.isdigit() for label in beside)
        rows = _cells(frame, beside if labelled else None)
        return _as_table([[""] * labelled + above, *rows], beside, options)
    return Parsed(_aligned(_square_entries(frame), beside, above), dense=True)


def _column_labels(frame: Any) -> list[str]:
    """A pivot's columns have a level for what it measures, which is the same in all of them."""
    if getattr(frame.columns, "nlevels", 1) == 1:
        return [str(label) for label in frame.columns]
    levels = [level for level in zip(*frame.columns, strict=True) if len(set(level)) > 1]
    if len(levels) > 1:
        raise InputError("the frame's columns have several levels; choose one, as in frame[“time”]")
    return [str(label) for label in (levels[0] if levels else [c[-1] for c in frame.columns])]


def _square_entries(frame: Any) -> Entries:
    """A missing value is no arc, as is the empty cell that the frame saves it as."""
    array = np.asarray(frame)
    gaps = np.asarray(frame.isna()) if hasattr(frame, "isna") else array != array
    if not gaps.any():
        return entries_of(array)
    entries = entries_of(np.ma.masked_array(array, gaps))
    return replace(entries, notes=(missing_note(int(gaps.sum())),))


def _has_names(frame: Any) -> bool:
    return any(isinstance(cell, str) and is_name(cell) for cell in np.asarray(frame)[0])


def _aligned(entries: Entries, beside: list[str], above: list[str]) -> Entries:
    default = [str(number) for number in range(len(above))]
    if beside == above == default:  # These are no labels, so nodes count from 1 as in an array.
        return entries
    for side, names in ("rows", beside), ("columns", above):
        if len(set(names)) < len(names):
            note = Doubt(
                f"Two {side} have one label, so the frame is read by position. Rename one."
            )
            return replace(entries, notes=(*entries.notes, note))
    table = listed_table((), lambda *_: "")
    try:
        matching = match_names(beside, above, table)
    except InputError:
        note = Doubt(
            "The rows and columns share no label, and match by position. Label them alike."
        )
        return replace(entries, names=tuple(beside), notes=(*entries.notes, note))
    sources = np.array(matching.rows, np.int32)[entries.sources]
    targets = np.array(matching.columns, np.int32)[entries.targets]
    notes = *entries.notes, *table.notes
    return replace(entries, names=matching.names, sources=sources, targets=targets, notes=notes)


def _cells(frame: Any, labels: list[str] | None) -> list[list[str]]:
    # Column by column, or whole numbers beside floats would become floats too.
    columns = [
        np.asarray(frame.iloc[:, place] if hasattr(frame, "iloc") else frame[label])
        for place, label in enumerate(frame.columns)
    ]
    texts = [list(map(_text, column)) for column in columns]
    return [list(row) for row in zip(*([labels] if labels else []), *texts, strict=True)]


def _text(value: Any) -> str:
    if value is None or isinstance(value, bool | np.bool_):
        return "1" if value else ""
    if isinstance(value, np.timedelta64) and not np.isnat(value):
        minutes, seconds = divmod(abs(value / np.timedelta64(1, "s")), 60)
        clock = f"{int(minutes) // 60}:{int(minutes) % 60:02}:{seconds:012.9f}"
        return "-" * bool(value < np.timedelta64(0)) + clock.rstrip("0").removesuffix(".")
    if isinstance(value, np.datetime64) and not np.isnat(value):
        return str(np.datetime_as_string(value, "auto")).replace("T", " ")
    if isinstance(value, str):
        return value.strip()
    return "" if str(value) in ("nan", "<NA>", "NaT") else stored_number(str(value))


def _as_table(rows: list[list[str]], labels: list[str], options: ReadOptions) -> Parsed:
    def place(line: int, column: int | None) -> str:
        spot = f"row {labels[line - 1]}" if 0 < line <= len(labels) else "the labels"
        return (
            spot
            if column is None or column >= len(rows[0])
            else f"{spot}, column {rows[0][column]}"
        )

    if len(rows) < 2 or not rows[0]:
        raise InputError("the frame is empty")
    default = rows[0] == [str(number) for number in range(len(rows[0]))]
    if default and not any(map(is_name, rows[1])):
        sources, targets = (
            {cell for row in rows[1:] for cell in row[end : end + 1]} for end in (0, 1)
        )
        if len(rows[0]) != 3 or not sources <= targets:
            shape = f"{len(rows) - 1}×{len(rows[0])}"
            raise InputError(
                f"the matrix must be square, but it is {shape}; for a list of arcs, "
                "name the columns source, target and weight"
            )
    if default and len(rows[0]) in (2, 3):
        rows[0] = ["Source", "Target", "Weight"][: len(rows[0])]
    return interpret(listed_table(enumerate(rows), place, None), options, shown=False)
