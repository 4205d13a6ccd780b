"""The record that describes a question. `catalogue.py` lists them."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING

from sunflower_core.answers.sources import Reader
from sunflower_core.errors import Advice, InputError, Remedy
from sunflower_core.model.algebra import Algebra
from sunflower_core.model.document import Document
from sunflower_core.model.graph import Graph, Pair
from sunflower_core.model.report import report_of

if TYPE_CHECKING:
    from sunflower_core.answers.answer import Answer

Values = Mapping[str, object]  # of parameters, by name; one that is not set is left out
Completion = Callable[[Graph, Graph, Collection[Pair]], Mapping[Pair, Fraction | None]]

NONE = "none"  # given for a parameter, it sets the document's value aside


@dataclass(frozen=True, kw_only=True)
class Parameter:
    """Something that a user chooses about a question, and that the document keeps."""

    name: str  # in a document, and in Python
    flag: str
    metavar: str
    help: str
    per_node: bool = False  # it maps names to amounts, and its flag may be repeated
    adds: bool = False  # amounts that are given join the document's, and do not replace them


@dataclass(frozen=True, kw_only=True, eq=False)
class Question:
    """Something to ask of a graph, besides its eigenvectors.

    `complete_edit` is given the graph before and after an edit, and the cells that the user filled
    in. It returns the entries that must change with them.
    """

    name: str  # in a document, and as a view
    command: str
    algebra: Algebra
    summary: str  # what the subcommand does
    tooltip: str
    needs: str  # of the weights
    arc_meaning: str
    entry_meaning: str
    how_to_start: str  # said while there is no graph
    suggestion: str  # what a graph that suits it looks like
    offer: str  # the button beside the suggestion
    table: str  # what its table is called
    panes: tuple[str, ...]  # the views that it opens with
    parameters: tuple[Parameter, ...]
    tokens: bool  # its arcs hold tokens, which are looked for in a file
    compares_pairs: bool  # a blank half is the mirror of the other, and the diagonal says nothing
    first_weight: Fraction  # of an arc that has just been drawn
    suits: Callable[[Document], bool]  # quick enough to ask after every edit
    read: Callable[[Reader], Graph]
    answer: Callable[[Graph, Values], "Answer"]
    complete_edit: Completion | None

    @property
    def title(self) -> str:
        return self.name.capitalize()

    def ask(self, reader: Reader, given: Values) -> "Answer":
        """Read a source and answer for it. What is not `given` is taken from its document."""
        graph = self.read(reader)
        kept, values, inherited = report_of(graph).parameters, dict[str, object](), []
        for each in self.parameters:
            value = given.get(each.name)
            if each.adds and isinstance(own := kept.get(each.name), Mapping):
                values[each.name] = {**own, **value} if isinstance(value, Mapping) else value or own
            elif value is None and each.name in kept:
                values[each.name] = kept[each.name]
                inherited.append(each)
            elif value is not None and not (isinstance(value, str) and value == NONE):
                values[each.name] = value
        try:
            return self.answer(graph, values)
        except InputError as error:
            if (culprit := self._culprit(graph, values, inherited)) is None:
                if graph.doubts:  # The reading may be to blame.
                    error.args = (
                        Advice(error.message, " The reading is in doubt: ", graph.doubts[0]),
                    )
                raise
            way_out = Remedy(culprit.name, NONE)
            told = f" The document sets the {culprit.name}; ", way_out, " does without."
            raise InputError(Advice(error.message, *told)) from None

    def _culprit(self, graph: Graph, values: Values, suspects: list[Parameter]) -> Parameter | None:
        """Find a parameter without which the question could be answered."""
        for suspect in suspects:
            try:
                self.answer(graph, {key: values[key] for key in values if key != suspect.name})
            except InputError:
                continue
            return suspect
        return None
