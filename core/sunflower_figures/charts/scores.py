"""A ranking as sorted bars, each with its range and its Perron weight."""

from collections.abc import Iterator

from sunflower_core.answers.ranking import Ranking, share_text
from sunflower_figures.charts.pen import ALARM, CIRCUIT, SMALL, Pen, bar, dot, rule, sample
from sunflower_figures.sheets.blocks import Block, Part, Tag

HEADING_HEIGHT, ROW_HEIGHT = 24.0, 28.0
_PAD = 8.0


def score_chart(ranking: Ranking, width: float, pen: Pen) -> Block:
    theme, names, perron = pen.theme, ranking.order, ranking.perron or {}
    reversed_names = {name for pair in ranking.perron_reversals for name in pair}
    names_start = 2 * _PAD + pen.widest([str(len(names))], SMALL)
    name_room = min(pen.widest(names), 0.3 * width)
    perron_room = pen.widest(["Perron", *map(share_text, perron.values())], SMALL, True) + _PAD
    scores_end = width - _PAD - (perron_room if perron else 0)
    score_room = pen.widest(["Score", *map(share_text, ranking.scores.values())], bold=True)
    left = names_start + name_room + _PAD
    right = max(left + 20, scores_end - score_room - _PAD - 4)
    scale = (right - left) / max(
        *(high for _, high in ranking.score_ranges.values()), *perron.values()
    )
    parts: list[Part] = [pen.note(scores_end + 13j, "Score", 1)]
    parts += [pen.note(width - _PAD + 13j, "Perron", 1)] if perron else []
    for row, name in enumerate(names):
        y, score = HEADING_HEIGHT + (row + 0.5) * ROW_HEIGHT, ranking.scores[name]
        fill = theme.tint(CIRCUIT, 0.62 if ranking.places[name] == 1 else 0.36)
        parts += [
            pen.note(complex(names_start - _PAD, y), str(ranking.places[name]), 1),
            pen.name(complex(names_start, y), name, name_room),
            bar(left, left + max(1.5, score * scale), y, 18, fill, Tag("bar", name)),
            pen.text(
                complex(scores_end, y), share_text(score), 1, bold=True, tag=Tag("value", name)
            ),
        ]
        low, high = ranking.score_ranges[name]
        if not ranking.unique:
            parts += _whisker(left + low * scale, left + high * scale, y, theme.ink)
        if perron:
            differs = name in reversed_names
            colour, text = (
                theme.text_colour(ALARM) if differs else pen.muted,
                share_text(perron[name]),
            )
            parts += _ring(complex(left + perron[name] * scale, y), pen, differs)
            parts.append(pen.text(complex(width - _PAD, y), text, 1, colour, SMALL, differs))
    entries = []
    if not ranking.unique:
        entries.append((sample(*_whisker(1, 17, 0, theme.ink)), "equally good scores"))
    if perron:
        entries.append((sample(*_ring(4, pen, False), width=8), "Saaty's Perron weight"))
    if reversed_names:
        entries.append((sample(*_ring(4, pen, True), width=8), "in another order"))
    legend, bottom = pen.legend(entries, width - 2 * _PAD), HEADING_HEIGHT + len(names) * ROW_HEIGHT
    parts += legend.moved(complex(_PAD, bottom + 4))
    return Block(width, bottom + legend.height + 8, parts)


def _whisker(low: float, high: float, y: float, colour: str) -> Iterator[Part]:
    yield rule(complex(low, y), complex(high, y), colour, 1.2)
    for x in (low, high):
        yield rule(complex(x, y - 4.5), complex(x, y + 4.5), colour, 1.2)


def _ring(centre: complex, pen: Pen, differs: bool) -> list[Part]:
    theme = pen.theme
    fill = theme.colour(ALARM) if differs else theme.background
    return [dot(centre, 4, theme.ink), dot(centre, 2.8, fill)]
