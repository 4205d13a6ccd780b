"""Reading and writing the files that people keep matrices and graphs in.

Importing this package is cheap: each reader, and its library, is imported on first use.
"""

from sunflower_core.formats.catalogue import FILE_TYPES
from sunflower_core.formats.document import document_pieces, document_text, read_document
from sunflower_core.formats.options import ChoiceNeeded, Imported, ReadOptions
from sunflower_core.formats.reading import (
    load,
    read_block,
    read_bytes,
    read_file,
    read_object,
    read_text,
)
from sunflower_core.formats.saving import write_atomically
from sunflower_core.formats.writers import DATA_TYPES, graph_text

__all__ = [
    "DATA_TYPES",
    "FILE_TYPES",
    "ChoiceNeeded",
    "Imported",
    "ReadOptions",
    "document_pieces",
    "document_text",
    "graph_text",
    "load",
    "read_block",
    "read_bytes",
    "read_document",
    "read_file",
    "read_object",
    "read_text",
    "write_atomically",
]
