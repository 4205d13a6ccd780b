"""The examples that come with the program."""

from importlib.resources import files
from typing import NamedTuple

from sunflower_core.formats import read_document
from sunflower_core.model.document import Document
from sunflower_gui.state.document import Origin


class Example(NamedTuple):
    file: str
    title: str


# None is a separator in the menu.
EXAMPLES = (
    Example("paper-3x3", "The paper's 3×3 matrix"),
    Example("paper-4x4", "The paper's 4×4 matrix"),
    Example("paper-railway", "The paper's railway"),
    Example("paper-15x15", "The paper's 15×15 matrix"),
    None,
    Example("wrong-vector", "Counterexample: a wrong vector"),
    Example("empty-row", "Counterexample: an empty row"),
    None,
    Example("timetable", "A train timetable"),
    Example("two-lines", "A railway with connections"),
    Example("production-line", "A production line"),
    Example("house", "Building a house"),
    Example("comparison", "Pairwise comparisons"),
    Example("exchange-rates", "Exchange rates"),
    Example("three-eigenvalues", "Three eigenvalues"),
)


def read_example(file: str) -> tuple[Document, Origin]:
    text = (files("sunflower_resources") / "examples" / f"{file}.sunflower").read_text("utf-8")
    title = next(example.title for example in EXAMPLES if example and example.file == file)
    return read_document(text, file), Origin(title, is_example=True)
