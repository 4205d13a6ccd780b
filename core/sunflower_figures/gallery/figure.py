"""A page of the gallery: as many sunflowers as have room, and how many there are in all."""

import math
from collections.abc import Iterator, Sequence
from itertools import islice, product
from typing import NamedTuple

from sunflower_core.errors import InputError
from sunflower_core.formulas import Caption, say
from sunflower_core.solver.sunflower import Sunflower
from sunflower_core.trace.wording import vector_name
from sunflower_figures.drawing.shapes import Box
from sunflower_figures.gallery.cards import Cards, Exhibit, change_hue
from sunflower_figures.request import FigureRequest, Spot, ViewFigure
from sunflower_figures.sheets.blocks import Block, Part, Patch, Tag, abreast, line_of, stacked

MOST_COUNTED = 1000
LAST_REACHED = 10_000  # each page lists all the sunflowers before it
_COUNTING_WORK = 100_000  # sunflowers times the nodes and arcs of the graph
_MOST_ON_A_PAGE = 12
_MOST_LIT = 200  # arcs of a sunflower that is pointed at
_PAGE = 1240 + 1600j
_LEAST_ZOOM, _LARGEST_ZOOM = 0.68, 1.4  # at which a pane shows the cards
_PADDING, _BETWEEN, _GAP = 12 + 10j, 16.0, 8.0
_WORDS = 62.0  # the height of the heading and the key in a pane


class Card(NamedTuple):
    """What a click on a sunflower chooses. Sunflowers count from 0."""

    component: int
    place: int
    sunflower: Sunflower
    is_last: bool


class _Grid(NamedTuple):
    across: int
    down: int
    upright: bool  # whether each matrix stands under its picture
    legible: bool


def gallery_figure(request: FigureRequest) -> ViewFigure:
    """Draw the sunflowers of one basis vector, from the one that the option `first` names."""
    space, component, first = request.space, request.component or 0, _first(request)
    if space.value is None:
        raise InputError("A sunflower needs a circuit, and this eigenvalue has none.")
    graph, item, cards = space.graph, space.basis[component], Cards(request, component)
    budget = _COUNTING_WORK // (graph.node_count + graph.arc_count)
    most = max(first + _MOST_ON_A_PAGE, next((n for n in (MOST_COUNTED, 100) if n <= budget), 0))
    found = list(islice(item.usual().constructions(), most + 1))
    if first >= len(found) and request.room is None:
        raise InputError(f"There is no sunflower {first + 1:,}: choose 1 to {len(found):,}.")
    first = first if first < len(found) else 0

    def exhibits(count: int) -> list[Exhibit]:
        places = range(first, min(first + count, len(found)))
        return [cards.exhibit(found[k], found[k - 1] if k else None) for k in places]

    sample, left = exhibits(2), min(len(found) - first, _MOST_ON_A_PAGE)
    for compact in (False, True):
        cards = Cards(request, component, compact)
        blocks = cards.pictures(sample)[0], cards.matrices(sample)[0][0]
        grid = _grid_for([complex(each.width, each.height) for each in blocks], left, request.room)
        if grid.legible and grid.across * grid.down >= min(left, 2 if request.room else 6):
            break
    shown = exhibits(min(left, grid.across * grid.down))
    chosen = [
        Card(component, k, found[k], k + 1 == len(found)) for k in range(first, first + len(shown))
    ]
    block, spots = _laid_out(request, cards, shown, chosen, grid)
    title, theme = (
        _title(component, len(found), most, range(first, first + len(shown))),
        request.theme,
    )
    key = _key(request, component) if any(each.changed for each in shown) else Block()
    if request.room is not None:
        heading = line_of(title, 15, theme.ink, measure=request.measure)
        whole = stacked([heading, block, key], 8, centred=True)
        shift = complex((whole.width - block.width) / 2, heading.height + 8)
        return ViewFigure(whole, title, spots=[s._replace(box=s.box.moved(shift)) for s in spots])
    remark = "Each keeps one tight arc in every row that has a value, and gives the same vector."
    notes = [f"{title}. The others are left out."] if len(shown) < len(found) else []
    return ViewFigure(stacked([block, key], 8, centred=True), title, [remark], notes)


def _first(request: FigureRequest) -> int:
    text = (request.option("first") or "1").strip()
    if not (
        text.isascii() and text.isdigit() and len(text) <= 5 and 1 <= int(text) <= LAST_REACHED
    ):
        raise InputError(
            f"The first sunflower must be a number from 1 to {LAST_REACHED:,}, not “{text[:20]}”."
        )
    return int(text) - 1


def _title(component: int, found: int, most: int, shown: range) -> Caption:
    name = vector_name(component)
    if found == 1:
        return say("The only sunflower of {}", name)
    if len(shown) == found:
        return say("The {} sunflowers of {}", str(found), name)
    count = f"more than {most:,}" if found > most else f"{found:,}"
    which = (
        f"Sunflowers {shown.start + 1:,}–{shown.stop:,}"
        if shown[1:]
        else f"Sunflower {shown.stop:,}"
    )
    return say("{} of {} for {}", which, count, name)


def _key(request: FigureRequest, component: int) -> Block:
    theme, hue = request.theme, change_hue(request.space.group(component))
    sample = Block(24, 11, [Patch(0j, 24 + 11j, theme.tint(hue, 0.45), 5)])
    words = line_of("differs from the one before", 13, theme.grey(0.72), measure=request.measure)
    return abreast([sample, words], 7)


def _card_size(parts: Sequence[complex], upright: bool) -> complex:
    picture, matrix = parts
    if upright:
        inner = complex(max(picture.real, matrix.real), picture.imag + _BETWEEN + matrix.imag)
    else:
        inner = complex(picture.real + _BETWEEN + matrix.real, max(picture.imag, matrix.imag))
    return inner + 2 * _PADDING


def _grid_for(parts: Sequence[complex], count: int, room: complex | None) -> _Grid:
    """Choose the grid that shows most sunflowers legibly, and of those, the largest."""
    space, least = (_PAGE, 1.0) if room is None else (room - _WORDS * 1j, _LEAST_ZOOM)

    def grids() -> Iterator[tuple[tuple[float, ...], _Grid]]:
        for across, down, upright in product(range(1, 5), range(1, 7), (False, True)):
            if room is None and across > 3:
                continue
            size, held = _card_size(parts, upright) + _GAP * (1 + 1j), min(count, across * down)
            if across * down - held >= min(across, down) or (upright and room is None):
                continue
            zoom = min(space.real / (across * size.real), space.imag / (down * size.imag))
            shape = -abs(math.log(across * size.real / (down * size.imag) / 1.3))
            merit = shape - (across * down > held) if room is None else min(zoom, _LARGEST_ZOOM)
            yield (
                (held * (zoom >= least), zoom * (zoom < least), merit - 0.1 * upright),
                _Grid(across, down, upright, zoom >= least),
            )

    return max(grids())[1]


def _laid_out(
    request: FigureRequest, cards: Cards, shown: list[Exhibit], chosen: list[Card], grid: _Grid
) -> tuple[Block, list[Spot]]:
    theme, parts, spots = request.theme, list[Part](), list[Spot]()
    on_show = request.space.basis[chosen[0].component].construction.successors
    size = 0j
    for place, (card, picture, (matrix, entries)) in enumerate(
        zip(chosen, cards.pictures(shown), cards.matrices(shown), strict=True)
    ):
        sizes = [complex(each.width, each.height) for each in (picture, matrix)]
        size, (row, column) = _card_size(sizes, grid.upright), divmod(place, grid.across)
        low = complex(column * (size.real + _GAP), row * (size.imag + _GAP)) + 1 + 1j
        spare = [(size - 2 * _PADDING - each) / 2 for each in sizes]
        if grid.upright:
            starts = complex(spare[0].real), complex(spare[1].real, sizes[0].imag + _BETWEEN)
        else:
            starts = spare[0].imag * 1j, complex(sizes[0].real + _BETWEEN, spare[1].imag)
        picture_at, matrix_at = (low + _PADDING + start for start in starts)
        current = request.room is not None and bool((card.sunflower.successors == on_show).all())
        rim = (theme.accent, 2.0) if current else (theme.grey(0.16), 1.0)
        parts += [*picture.moved(picture_at), *matrix.moved(matrix_at)]
        parts.append(Patch(low, size, rim[0], 9, Tag("card"), rim[1]))
        number = line_of(f"{card.place + 1:,}", 12, theme.grey(0.6), centred=False)
        parts += number.moved(low + 8 + 4j)
        lit = tuple(map(request.space.graph.arc_id, shown[place].arcs[:_MOST_LIT]))
        route = request.space.graph.circuit_text(card.sunflower.circuit)
        tip = f"Sunflower {card.place + 1:,}, on the circuit {route}.\nClick to put it on show."
        spots.append(Spot(Box(low, low + size), None, tip, card, lit))
        spots += [spot._replace(box=spot.box.moved(matrix_at), value=card) for spot in entries]
    across, down = min(grid.across, len(chosen)), math.ceil(len(chosen) / grid.across)
    width, height = across * (size.real + _GAP) - _GAP + 2, down * (size.imag + _GAP) - _GAP + 2
    return Block(width, height, parts), spots
