"""The answer to each question as a figure, with the answer in words as its title."""

from sunflower_core.answers.arbitrage import Arbitrage
from sunflower_core.answers.projects import Project
from sunflower_core.answers.ranking import Ranking
from sunflower_core.answers.scheduling import Schedule
from sunflower_figures.charts.gantt import Gantt
from sunflower_figures.charts.gantt_rows import GanttRows
from sunflower_figures.charts.pen import Pen
from sunflower_figures.charts.scores import score_chart
from sunflower_figures.charts.tasks import TaskChart
from sunflower_figures.charts.trades import trade_chart
from sunflower_figures.request import FigureRequest, ViewFigure

MOST_EVENTS = 100


def schedule_figure(request: FigureRequest) -> ViewFigure:
    """Draw a schedule's Gantt chart."""
    plan = request.result_of(Schedule)
    rows, notes = GanttRows.of(plan, plan.rounds).at_most(MOST_EVENTS), []
    if len(rows.order) < (count := plan.graph.node_count):
        notes.append(f"Of {count:,} events, the chart shows {MOST_EVENTS}.")
    title, *lines = plan.summary()
    chart = Gantt(rows, 760 if count <= 30 else 960, Pen(request.theme, request.measure))
    return ViewFigure(chart.whole(), title, lines, notes)


def ranking_figure(request: FigureRequest) -> ViewFigure:
    """Draw a ranking's scores."""
    ranking, pen = request.result_of(Ranking), Pen(request.theme, request.measure)
    return ViewFigure(score_chart(ranking, 620, pen), ranking.headline(), ranking.remarks())


def arbitrage_figure(request: FigureRequest) -> ViewFigure:
    """Draw an arbitrage's trades."""
    found, pen = request.result_of(Arbitrage), Pen(request.theme, request.measure)
    remarks = [*filter(None, [found.rounding_remark])]
    return ViewFigure(trade_chart(found, found.amount, 480, pen), found.headline(), remarks)


def project_figure(request: FigureRequest) -> ViewFigure:
    """Draw a project's Gantt chart. Of a large one, it shows the tasks with the least float."""
    plan, pen = request.result_of(Project), Pen(request.theme, request.measure)
    tasks, notes, starts = plan.order, [], plan.starts
    if len(tasks) > MOST_EVENTS:
        kept = set(sorted(tasks, key=lambda k: starts.latest[k] - starts.earliest[k])[:MOST_EVENTS])
        notes.append(
            f"Of {len(tasks):,} tasks, the chart shows {MOST_EVENTS} with the least float."
        )
        tasks = [task for task in tasks if task in kept]
    title, *lines = plan.summary()
    chart = TaskChart(plan, tasks, 760 if len(tasks) <= 30 else 960, pen)
    return ViewFigure(chart.whole(), title, lines, notes)
