"""Saving an export. Everything is made first, so a cancelled one leaves nothing behind."""

import os
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from sunflower_core.errors import SunflowerError
from sunflower_core.formats import graph_text, write_atomically
from sunflower_core.model.document import Document
from sunflower_core.work import checkpoint
from sunflower_figures.choices import Format


class Rendered(NamedTuple):
    files: Sequence[bytes]  # several are saved under numbered names
    notes: Sequence[str]


def render_data(document: Document, data_format: Format) -> Rendered:
    text, notes = graph_text(document, data_format.suffix)
    if "durations" in document.parameters and data_format.suffix != ".sunflower":
        notes = (*notes, "The arcs weigh only the lags: the durations need a .sunflower file.")
    return Rendered([text.encode()], notes)


def numbered_paths(path: Path, count: int) -> list[Path]:
    """`steps.png` alone, or `steps-01.png`, `steps-02.png` and so on."""
    if count == 1:
        return [path]
    digits = max(2, len(str(count)))
    return [path.with_stem(f"{path.stem}-{number:0{digits}}") for number in range(1, count + 1)]


def require_folder(path: Path) -> None:
    """Fail before long work, and not after it."""
    if not os.path.isdir(path.parent):  # noqa: PTH112 (Path.is_dir can raise)
        raise SunflowerError(f"Could not save {path}: its folder does not exist.")
    if not os.access(path.parent, os.W_OK) and not os.access(path, os.W_OK):
        raise SunflowerError(f"Could not save {path}: the folder is read-only.")


def save(rendered: Rendered, path: Path) -> list[Path]:
    """Write each file whole. If one fails, those that this call has created are removed."""
    checkpoint(1.0)
    paths, created = numbered_paths(path, len(rendered.files)), []
    try:
        for each, data in zip(paths, rendered.files, strict=True):
            if not os.path.lexists(each):
                created.append(each)
            write_atomically(each, data)
    except BaseException:
        for each in created:
            with suppress(OSError, ValueError):
                each.unlink()
        raise
    return paths


def saved_message(paths: Sequence[Path]) -> str:
    if len(paths) == 1:
        return f"Exported {paths[0].name}"
    return f"Exported {len(paths)} files, {paths[0].name} to {paths[-1].name}"
