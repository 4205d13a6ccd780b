"""Names each piece of a curve by its circuit and its formula."""

from collections.abc import Iterator, Sequence

from sunflower_core.analysis.sweep import Piece, Sweep
from sunflower_core.bidi import isolated
from sunflower_core.formulas import Caption, Formula, Over, Root, maths, say
from sunflower_core.numbers.phrases import equals, is_rounded
from sunflower_figures.charts.pen import SIZE, Pen
from sunflower_figures.drawing.captions import broken
from sunflower_figures.drawing.lettering import shown_name
from sunflower_figures.plots.axes import stroke
from sunflower_figures.sheets.blocks import Block, Part, Patch, Text, abreast, line_of, stacked

MOST_LISTED = 12
_FORMULA_SIZE, _PAD, _FUNNEL, _NUMBERS = 16, 7.0, 16.0, 22.0
_MOST_LINES = 3
_HIGHEST_ROOT = 99  # a higher one is written as a power


class Key:
    """Stands over the plot, each label leading down to its piece.

    Where the labels do not fit side by side, the pieces are numbered, and listed `below`.
    """

    def __init__(
        self, pen: Pen, sweep: Sweep, hues: Sequence[int], left: float, right: float
    ) -> None:
        self._pen, self._sweep, self._hues, self._left, self._right = pen, sweep, hues, left, right
        self.below, self.notes = Block(), list[str]()
        self._labels = self._side_by_side() if len(hues) <= MOST_LISTED else []
        self.height = _NUMBERS
        if self._labels:
            self.height = max(label.height for label in self._labels) + _PAD + _FUNNEL
        else:
            self.below = self._listed()

    def parts(self, edges: Sequence[float]) -> Iterator[Part]:
        """Draw what stands over the plot, given where on the page the pieces meet."""
        theme, foot = self._pen.theme, self.height
        if not self._labels:
            yield from self._numbers(edges)
            return
        tops, knee = _shared_out(edges, [x.width + 2 * _PAD for x in self._labels]), foot - _FUNNEL
        for k, (label, hue) in enumerate(zip(self._labels, self._hues, strict=True)):
            down = [tops[k] + 0j, complex(tops[k], knee), complex(edges[k], foot + 0.5)]
            up = [complex(edges[k + 1], foot + 0.5), complex(tops[k + 1], knee), tops[k + 1] + 0j]
            yield stroke(down + up, theme.tint(hue, 0.07), 0)
            yield from label.moved(complex((tops[k] + tops[k + 1] - label.width) / 2, _PAD))

    def _side_by_side(self) -> list[Block]:
        """Wrap the circuits ever more tightly until all labels fit, or give none."""
        pieces, room = self._sweep.pieces, self._right - self._left - 2 * _PAD * len(self._hues)
        formulas = [self._formula(*each) for each in zip(pieces, self._hues, strict=True)]
        for longest, share in (
            (12, 2.0),
            (12, 1.4),
            (12, 1.0),
            (7, 1.0),
            (5, 1.0),
            (5, 0.7),
            (3, 1.0),
        ):
            routes = [
                self._route(piece, hue, max(formula.width, share * room / len(pieces)), longest)
                for piece, hue, formula in zip(pieces, self._hues, formulas, strict=True)
            ]
            pairs = list(zip(routes, formulas, strict=True))
            fits = sum(max(route.width, formula.width) for route, formula in pairs) <= room
            # A line that ends in no arrow has cut a name in two.
            lines = [[x.text for x in route.parts if isinstance(x, Text)] for route in routes]
            whole = all(line.endswith("→") for each in lines for line in each[:-1])
            if fits and whole and max(map(len, lines)) <= _MOST_LINES:
                top = max(route.height for route in routes)
                # The formulas share a baseline.
                rise = max(formula.parts[0].at.imag for formula in formulas)
                return [
                    stacked([r.within(r.width, top), _lowered(f, rise)], 6, True) for r, f in pairs
                ]
        return []

    def _route(self, piece: Piece, hue: int, width: float, longest: int) -> Block:
        pen, text = self._pen, _route_text(self._sweep, piece, longest)
        colour, lines = pen.theme.text_colour(hue), broken(text, width, SIZE, True, pen.measure)
        return stacked((line_of(*x, colour, True, True, pen.measure) for x in lines), -2, True)

    def _formula(self, piece: Piece, hue: int, large: bool = True) -> Block:
        colour, text = self._pen.theme.text_colour(hue), piece_caption(piece, large)
        return line_of(
            text, _FORMULA_SIZE - 2 * (not large), colour, False, large, self._pen.measure
        )

    def _numbers(self, edges: Sequence[float]) -> Iterator[Part]:
        pen, last = self._pen, -1e9
        for k, hue in enumerate(self._hues):
            size, middle = complex(edges[k + 1] - edges[k], _NUMBERS), sum(edges[k : k + 2]) / 2
            yield Patch(edges[k] + 0j, size + 0.5j, pen.theme.tint(hue, 0.07))
        for k, hue in enumerate(self._hues[:MOST_LISTED]):
            middle = last = max(sum(edges[k : k + 2]) / 2, last + (11 if k < 9 else 20))
            colour = pen.theme.text_colour(hue)
            yield pen.text(complex(middle, _NUMBERS / 2 + 1), str(k + 1), 0, colour, bold=True)

    def _listed(self) -> Block:
        pen, pieces = self._pen, self._sweep.pieces[:MOST_LISTED]
        if len(pieces) < len(self._hues):
            self.notes.append(f"Of {len(self._hues):,} pieces, the first {len(pieces)} are named.")
        formulas = [
            self._formula(x, hue, False) for x, hue in zip(pieces, self._hues, strict=False)
        ]
        width, rows = max(formula.width for formula in formulas), []
        for k, (piece, hue, formula) in enumerate(zip(pieces, self._hues, formulas, strict=False)):
            colour, room = pen.theme.text_colour(hue), self._right - self._left - width - 44
            number = line_of(str(k + 1), SIZE, colour, True, False, pen.measure)
            routes = [_route_text(self._sweep, piece, longest) for longest in range(16, 2, -1)]
            fitting = (each for each in routes if pen.measure(each, SIZE) <= room)
            route = next(fitting, None) or pen.shortened(routes[-1], room)
            cells = number._replace(width=20), formula._replace(width=width)
            rows.append(
                abreast([*cells, line_of(route, SIZE, colour, False, False, pen.measure)], 12)
            )
        table = stacked(rows, 1)
        return Block(self._right, table.height + 6, table.moved(complex(self._left, 6)))


def piece_caption(piece: Piece, large: bool = True) -> Caption:
    """Set a piece's formula for μ."""
    if not piece.count:
        return say("$μ {}$", equals(piece.at_start).formula())
    relation = "≈" if is_rounded(piece.constant) else "="
    constant = maths(str(piece.constant).removeprefix("≈")) if relation == "≈" else piece.constant
    total: Formula
    if piece.constant.algebra.additive:
        term = maths("t") if piece.count == 1 else maths("{}t", piece.count)
        total = maths("{} + {}", constant, term) if piece.constant else term
        if piece.constant < 0 and relation == "=":
            total = maths("{} − {}", term, str(piece.constant).removeprefix("−"))
        mean = Over(total, maths("{}", piece.tokens), large)
        return say("$μ {} {}$", relation, total if piece.tokens == 1 else mean)
    total = maths("t") if piece.count == 1 else maths("t^{}", piece.count)
    if piece.constant != 1:
        total = maths("{} · {}" if relation == "≈" else "{}{}", constant, total)
    if piece.tokens > _HIGHEST_ROOT:
        return say("$μ {} ({})^(1/{})$", relation, total, piece.tokens)
    return say("$μ {} {}$", relation, total if piece.tokens == 1 else Root(total, piece.tokens))


def piece_tip(sweep: Sweep, piece: Piece) -> str:
    return (
        f"From t = {piece.start} to {piece.end}, μ = {piece.formula}.\n"
        f"The critical circuit is {sweep.graph.circuit_text(piece.nodes)}.\n"
        "Drag to set t. Select other arcs, or an empty cell, to vary those."
    )


def _route_text(sweep: Sweep, piece: Piece, longest: int) -> str:
    """Write at most so many stops of a circuit, in a way that breaks only after its arrows."""
    shown = (sweep.graph.names[node] for node in piece.nodes[:longest])
    names = [isolated(shown_name(name).replace(" ", "\N{NO-BREAK SPACE}")) for name in shown]
    if len(piece.nodes) > longest:
        names[-1] = "…"
    return "→".join([*names, names[0]])


def _lowered(formula: Block, baseline: float) -> Block:
    drop = baseline - formula.parts[0].at.imag
    return Block(formula.width, formula.height + drop, formula.moved(drop * 1j))


def _shared_out(edges: Sequence[float], widths: Sequence[float]) -> list[float]:
    """Move the inner edges no further than gives each label its width."""
    tops = list(edges)
    for k, width in enumerate(widths[:-1]):
        tops[k + 1] = max(tops[k + 1], tops[k] + width)
    for k in reversed(range(1, len(widths))):
        tops[k] = min(tops[k], tops[k + 1] - widths[k])
    return tops
