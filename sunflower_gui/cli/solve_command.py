"""`sunflower solve`."""

import argparse
import re
import sys
from collections.abc import Iterator, Sequence

from sunflower_core import BasisVector, Eigenspace, Number, Solution
from sunflower_core.model.report import report_of
from sunflower_core.notation.tables import aligned_lines
from sunflower_core.numbers.phrases import column_texts
from sunflower_core.plurals import counted
from sunflower_core.solver.headline import headline
from sunflower_core.solver.solution import Listing
from sunflower_core.trace.construction import in_need_of_repair
from sunflower_core.trace.wording import less_tokens, node_set, rows_text, vector_name, words_for
from sunflower_gui.cli import options

_MOST_ROWS = 200


def add_arguments(parser: argparse.ArgumentParser) -> None:
    options.add_file(parser)
    parser.add_argument("--json", action="store_true", help="print JSON for programs")
    parser.add_argument("--spectrum", action="store_true", help="list every eigenvalue")
    parser.add_argument(
        "--vectors",
        type=_vector_range,
        metavar="FIRST-LAST|all",
        help="which basis vectors to list, where there are too many for all",
    )
    options.add_reading_options(parser)
    options.add_solving_options(parser)


def run(arguments: argparse.Namespace) -> None:
    solution = options.solve_as_asked(options.read_graph(arguments), arguments, arguments.spectrum)
    if arguments.json:
        options.print_json(solution.as_dict(arguments.vectors))
    else:
        listing, notes = solution.listing(arguments.vectors)
        options.print_notes(notes)
        print("\n".join(_report(solution, listing)))


def _vector_range(text: str) -> range:
    if text == "all":
        return range(sys.maxsize)
    found = re.fullmatch(r"([1-9][0-9]*)(?:-([1-9][0-9]*))?", text)
    if found is None or int(found[1]) > int(found[2] or found[1]):
        raise argparse.ArgumentTypeError("give a number, a range such as 101-200, or all")
    return range(int(found[1]) - 1, int(found[2] or found[1]))


def _report(solution: Solution, listing: Listing) -> Iterator[str]:
    graph = solution.graph
    yield from headline(solution.principal, unit=report_of(graph).unit).lines()
    yield ""
    yield (
        f"{counted(graph.node_count, 'node')}, {counted(graph.arc_count, 'arc')}, "
        f"{'irreducible' if solution.irreducible else 'reducible'}; "
        f"{graph.algebra}, {solution.arithmetic} arithmetic"
    )
    for space, items in listing:
        yield ""
        no_circuit = " (there is no circuit)" if space.principal and space.value is None else ""
        yield f"Eigenvalue {space.symbol} = {_spelled(space.eigenvalue)}{no_circuit}"
        if items:
            size = counted(len(space.basis), "vector")
            yield f"Basis of {size}, verified: {_equation(space)}"
        for index, item in items.items():
            yield ""
            yield from _vector_report(space, index, item)


def _equation(space: Eigenspace) -> str:
    graph, words = space.graph, words_for(space.graph.algebra)
    if graph.tokens is None or space.value is None:
        return f"A⊗x = {space.symbol}⊗x"
    return f"x(i) = {words.best} of {less_tokens(graph, 'w', space.symbol, 't')} {words.times} x(j)"


def _spelled(number: Number) -> str:
    exact, decimal = number.exact, number.decimal(12).replace("−", "-")
    if number.root_form is not None:
        exact = number.root_form.plain()
    if exact is None or exact == decimal or str(number).startswith("≈") or "." in str(number):
        return decimal
    return f"{exact}  ({decimal})"


def _spelled_column(numbers: Sequence[Number]) -> list[str]:
    """Spell entries in one form: with their exact forms only if all have a short one."""
    if any("." in text or "≈" in text for text in column_texts(numbers)):
        return [number.decimal(12).replace("−", "-") for number in numbers]
    return list(map(_spelled, numbers))


def _vector_report(space: Eigenspace, index: int, item: BasisVector) -> Iterator[str]:
    graph, sunflower = item.graph, item.construction
    heading = f"{vector_name(index)}: component {node_set(graph, item.nodes, 20)}"
    if sunflower.circuit:
        heading += f", circuit {graph.circuit_text(sunflower.circuit, 40)}, by {item.method}"
    yield heading
    if sunflower.repairs:
        repaired = rows_text(graph, [repair.row for repair in sunflower.repairs])
        yield f"{in_need_of_repair(space)} needed a repair in {repaired}."
    rows = [("node", "next", "entry")]
    for node, entry in enumerate(_spelled_column(item.vector[:_MOST_ROWS])):
        successor = int(sunflower.successors[node])
        rows.append((graph.names[node], graph.names[successor] if successor >= 0 else "-", entry))
    yield from (f"  {line}" for line in aligned_lines(rows, "<<<"))
    if graph.node_count > _MOST_ROWS:
        yield f"  … and {graph.node_count - _MOST_ROWS:,} more; --json lists them all"
