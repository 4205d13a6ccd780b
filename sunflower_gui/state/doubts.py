"""Which of a reading's doubts still stand in the window."""

from dataclasses import replace

from sunflower_core.answers.question import Question
from sunflower_core.errors import Advice, offers
from sunflower_core.model.algebra import Algebra
from sunflower_core.model.report import ImportReport


def doubts_for(
    report: ImportReport, question: Question | None, algebra: Algebra | None = None
) -> tuple[str, ...]:
    """Keep the doubts that matter to a question, of a graph that is now in `algebra`."""
    doubts = report.doubts
    if question is not None and question.compares_pairs:
        doubts = report.doubts_of_pairs
    # Choosing another algebra settles that doubt, unless the file's zeros were lost on the way.
    if algebra not in (None, report.algebra) and not report.zeros_dropped:
        return tuple(doubt for doubt in doubts if not offers(doubt, "algebra"))
    return doubts


def accepted(report: ImportReport) -> ImportReport:
    """Turn the doubts into notes, as the user has checked them."""
    return replace(report, remarks=tuple(map(Advice, report.remarks)), repeated=None)


def fits(question: Question, report: ImportReport) -> bool:
    """Tell whether a file may be meant for the window's question. Currency pairs are not ranked."""
    return not (report.ratios and question.compares_pairs)
