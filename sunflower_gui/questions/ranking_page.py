"""Ask: Ranking."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QGridLayout, QLabel, QSizePolicy, QToolButton

from sunflower_core.answers.catalogue import RANKING
from sunflower_core.answers.judgements import contradiction
from sunflower_core.answers.pictures import ranking_step
from sunflower_core.answers.ranking import MOST_TRIED, Ranking, rank, still_applies
from sunflower_core.errors import InputError
from sunflower_core.model.graph import Graph
from sunflower_core.trace.steps import Step
from sunflower_figures.charts.scores import HEADING_HEIGHT, ROW_HEIGHT, score_chart
from sunflower_gui.questions.chart_pane import ChartPane
from sunflower_gui.questions.chart_view import WholeChart
from sunflower_gui.questions.page import QuestionPage
from sunflower_gui.state.outcome import SolveOutcome
from sunflower_gui.state.session import Session
from sunflower_gui.widgets.properties import configured
from sunflower_gui.widgets.text import paragraphs, plain_label

_CHECK = "Checked exactly: the scores miss no judgement by more than the inconsistency."
_HOW = "In the matrix, type how many times better a row is than a column: 3, or 1/3 if it is worse."
_OFFER = "One change settles that, and leaves this inconsistency:"
_FUTILE = "Making any one of these fit the others would raise the inconsistency."
_TIED = 1 + 1e-9


class Ranked(NamedTuple):
    typed: Graph
    ranking: Ranking
    step: Step
    after: list[float]  # the inconsistency that each offered change would leave


def _ranked(typed: Graph) -> Ranked:
    if typed.node_count > 1 and (typed.sources == typed.targets).all():
        raise InputError(f"{_HOW} Its mirror follows by itself.")
    ranking = rank(typed)
    return Ranked(typed, ranking, ranking_step(ranking, typed), ranking.inconsistencies_after)


class RankingPage(QuestionPage[Ranked]):
    def __init__(self, session: Session) -> None:
        super().__init__(session, RANKING)
        self.chart = WholeChart(session, "Scores", HEADING_HEIGHT, ROW_HEIGHT, 440)
        self.view = ChartPane(session, self.chart, self.chart.in_scroll_area())
        self.contradiction, self.remarks = plain_label(), plain_label(name="hint")
        for label in (self.contradiction, self.remarks):
            label.setTextFormat(Qt.TextFormat.RichText)
            label.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.heading = plain_label(name="hint")
        self.offers = [
            (plain_label(), configured(QToolButton(), objectName="outlined"), QLabel())
            for _ in range(MOST_TRIED)
        ]
        grid = QGridLayout()
        grid.setContentsMargins(0, 0, 6, 0)
        grid.setVerticalSpacing(3)
        grid.setColumnStretch(0, 1)
        grid.addWidget(self.heading, 0, 0, 1, 3)
        for row, (label, button, outcome) in enumerate(self.offers):
            grid.addWidget(label, row + 1, 0)
            grid.addWidget(button, row + 1, 1)
            grid.addWidget(outcome, row + 1, 2, Qt.AlignmentFlag.AlignRight)
            button.setSizePolicy(QSizePolicy.Policy.Minimum, QSizePolicy.Policy.Fixed)
            button.clicked.connect(partial(self._apply, row))
        self.add_body(self.contradiction, grid, self.remarks)
        self.setFocusProxy(self.copy_button)
        self.chart.copy_wanted.connect(self.copy_table)

    def answering(self, outcome: SolveOutcome) -> Callable[[], Ranked]:
        return partial(_ranked, outcome.solution.graph)

    def shown(self, found: Ranked) -> Ranking:
        return found.ranking

    def step(self, found: Ranked) -> Step:
        return found.step

    def display(self, found: Ranked) -> None:
        ranking, graph = found.ranking, found.typed
        judgements = ranking.worst_judgements
        figures = f"Inconsistency {ranking.factor_text()}" if judgements else "Consistent"
        if ranking.consistency_ratio is not None:
            figures += f" · Saaty's CR {ranking.consistency_ratio:.3f}"
        self.lead.say("Best first", ranking.headline(), figures, "" if ranking.doubts else _CHECK)
        nodes = {name: graph.node_id(node) for node, name in enumerate(graph.names)}
        self.chart.show_chart(partial(score_chart, ranking), [nodes[x] for x in ranking.order])
        self.chart.setAccessibleDescription(ranking.headline())
        self.contradiction.setVisible(bool(judgements))
        self.heading.setVisible(bool(judgements))
        if judgements:
            self.contradiction.setText(
                paragraphs([f"Least consistent: {contradiction(judgements)}."])
            )
        futile = all(after > ranking.inconsistency.value * _TIED for after in found.after)
        self.heading.setText(_FUTILE if futile else _OFFER)
        for row, (label, button, outcome) in enumerate(self.offers):
            if offered := row < len(judgements) and not futile:
                label.setText(str(judgements[row]))
                after, best = found.after[row], min(found.after)
                helps_most = after < min(best * _TIED, ranking.inconsistency.value / _TIED)
                outcome.setText(f"{after:.4g}")
                for each in (label, outcome):
                    each.setStyleSheet(
                        "font-weight: 600" * (helps_most and max(found.after) > best * _TIED)
                    )
                button.setText(f"Make it {judgements[row].fitting}×")
                button.setAccessibleDescription(label.text())
            for part in (label, button, outcome):
                part.setVisible(offered)
        self.remarks.setText(paragraphs(ranking.remarks(naming=False)))
        self.show_notes([*ranking.doubts, *ranking.notes], still_applies)

    def _apply(self, row: int) -> None:
        found = self.found
        self.session.command_coming.emit()
        if found is None or found is not self.found:  # what was half typed has changed the offers
            return
        judgement = found.ranking.worst_judgements[row]
        try:
            self.session.editor.set_entries({judgement.cell: judgement.fitting.fraction})
        except InputError as error:
            self._tell_failure(error)
            return
        told = f"{judgement.item} is now {judgement.fitting}× {judgement.other}"
        self.session.told.emit(f"{told}. Undo takes that back.")
