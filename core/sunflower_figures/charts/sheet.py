"""An answer's chart as a sheet to export."""

from typing import NamedTuple

from sunflower_core.answers.arbitrage import Arbitrage
from sunflower_core.answers.ranking import Ranking
from sunflower_core.answers.scheduling import Schedule
from sunflower_figures.charts.gantt import Gantt
from sunflower_figures.charts.gantt_rows import GanttRows
from sunflower_figures.charts.pen import SIZE, Pen
from sunflower_figures.charts.scores import score_chart
from sunflower_figures.charts.trades import trade_chart
from sunflower_figures.choices import ExportChoices
from sunflower_figures.sheets.blocks import Block, paragraph, stacked
from sunflower_figures.source import ExportSource

MOST_EVENTS = 100
_MARGIN, _INDENT, _TITLE_SIZE = 6, 8, 16
_LONGEST_TITLE, _LONGEST_REMARK = 240, 600  # characters


class ChartSheet(NamedTuple):
    block: Block
    notes: list[str]


def chart_sheet(source: ExportSource, choices: ExportChoices) -> ChartSheet:
    """With the caption, the answer stands above the chart in words, and its remarks below."""
    answer, notes = source.answer, []
    pen = Pen(choices.theme)
    if isinstance(answer, Schedule):
        rows = GanttRows.of(answer, answer.rounds).at_most(MOST_EVENTS)
        if len(rows.order) < (count := answer.graph.node_count):
            notes.append(f"Of {count:,} events, the chart shows {MOST_EVENTS}.")
        chart = Gantt(rows, 760 if count <= 30 else 960, pen).whole()
        title, *lines = *answer.headline(), *answer.remarks()
    elif isinstance(answer, Ranking):
        chart, title, lines = score_chart(answer, 620, pen), answer.headline(), answer.remarks()
    else:
        assert isinstance(answer, Arbitrage)
        chart, title = trade_chart(answer, answer.amount, 480, pen), answer.headline()
        lines = [*filter(None, [answer.rounding_remark])]

    def words(texts: list[str], size: int = SIZE, bold: bool = False) -> Block:
        room, most = chart.width - 2 * _INDENT, _LONGEST_TITLE if bold else _LONGEST_REMARK
        cut = (text[:most] + "…" * (len(text) > most) for text in texts)
        block = stacked((paragraph(text, room, size, pen.theme.ink, bold) for text in cut), 2)
        return Block(chart.width, block.height, block.moved(_INDENT))

    blocks = [chart, words(notes)]
    if choices.caption:
        blocks = [words([title], _TITLE_SIZE, True), *blocks, words(lines)]
    sheet = stacked(blocks, 8)
    size = (round(side + 2 * _MARGIN) for side in (sheet.width, sheet.height))
    return ChartSheet(sheet.within(*size), notes)
