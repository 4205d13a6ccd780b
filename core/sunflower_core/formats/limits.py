"""How much a file may ask for. Every limit is checked before the memory is spent."""

from sunflower_core.errors import InputError
from sunflower_core.model.entries import square_size

MEGABYTE = 1 << 20

MAX_FILE_BYTES = 1024 * MEGABYTE
MAX_UNPACKED_BYTES = 512 * MEGABYTE
# Formats that are parsed into objects take many times their size in memory.
MAX_MARKUP_BYTES = 256 * MEGABYTE
MAX_TYPED_BYTES = 64 * MEGABYTE
MAX_NODES = 10_000_000
MAX_ENTRIES = 100_000_000
MAX_SHEET_CELLS = 10_000_000
MAX_DRAWN_ARCS = 5_000_000
MAX_FIRINGS = 1_000_000  # in one iteration of a multirate dataflow graph
MAX_NESTING = 100


def require_size(size: int, most: int, what: str) -> None:
    if size > most:
        raise InputError(f"{what} is too large: the limit is {most // MEGABYTE:,} MB")


def require_count(count: int, most: int, plural: str) -> None:
    if count > most:
        raise InputError(f"{count:,} {plural} are too many: the limit is {most:,}")


def require_depth(depth: int) -> None:
    if depth > MAX_NESTING:
        raise InputError(f"it is nested too deeply: the limit is {MAX_NESTING} levels")


def node_count_of(shape: tuple[int, ...]) -> int:
    """The number of nodes of a matrix of this shape, which must be square and within the limit."""
    size = square_size(shape)
    require_count(size, MAX_NODES, "nodes")
    return size
