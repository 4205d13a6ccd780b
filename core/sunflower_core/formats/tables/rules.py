"""The rules for laying out a table, in the order in which they are tried and the manual has them.

A rule looks at the first rows below the titles. If the header bears its layout out, that is the
reading. Otherwise each layout that fits is read, and `accounting` chooses among them.
"""

from collections.abc import Callable
from typing import NamedTuple

from sunflower_core.formats.options import TableKind
from sunflower_core.formats.tables import currency_pairs, ends, layout, margins
from sunflower_core.formats.tables.table import CellTable, Row, TableLayout


class Rule(NamedTuple):
    """`find` gives a layout of this `kind`, or None. Its notes and doubts go in the table."""

    name: str
    kind: TableKind
    find: Callable[[list[Row], CellTable], TableLayout | None]


RULES = (
    Rule("Exported matrix", "matrix", layout.exported_matrix),
    Rule("Exported arcs", "arcs", layout.exported_arcs),
    Rule("Currency pairs", "arcs", currency_pairs.pairs_layout),
    Rule("Printed triangle", "matrix", margins.staircase),
    Rule("Row names last", "matrix", margins.names_last),
    Rule("Comparisons named in two ways", "matrix", margins.comparison_named_twice),
    Rule("Matrix with results", "matrix", margins.without_results),
    Rule("Comparisons named on one side", "matrix", margins.comparison_named_once),
    Rule("Questionnaire", "arcs", ends.with_winners),
    Rule("Ends in one cell", "arcs", ends.joined_ends),
    Rule("Ends named in the header", "arcs", layout.named_ends),
    Rule("Ends in the first two columns", "arcs", layout.arcs_from_the_left),
    Rule("Matrix", "matrix", layout.plain_matrix),
    Rule("Ends found by their names", "arcs", ends.layout_by_content),
)
