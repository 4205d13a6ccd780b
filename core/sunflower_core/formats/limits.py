"""How much a file may ask for. Every limit is checked before the memory is spent."""

from sunflower_core.errors import InputError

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


def require_square(shape: tuple[int, ...]) -> int:
    """The number of nodes of a matrix of this shape."""
    if len(shape) != 2 or shape[0] != shape[1]:
        raise InputError(f"the matrix must be square, but it is {shape_text(shape)}")
    require_count(shape[0], MAX_NODES, "nodes")
    return shape[0]


def shape_text(shape: tuple[int, ...]) -> str:
    if len(shape) < 2:
        return f"a list of {shape[0]}" if shape else "a single value"
    return "×".join(map(str, shape))
