"""`sunflower compare`."""

import argparse

from sunflower_core.methods.comparison import compare
from sunflower_gui.cli import options


def add_arguments(parser: argparse.ArgumentParser) -> None:
    options.add_file(parser)
    parser.add_argument("--json", action="store_true", help="print JSON for programs")
    parser.add_argument("--start", metavar="1,0,0", help="where Karp and the power method start")
    options.add_arithmetic(parser)
    options.add_reading_options(parser)


def run(arguments: argparse.Namespace) -> None:
    graph = options.read_graph(arguments)
    comparison = compare(graph, arithmetic=arguments.arithmetic, start=arguments.start)
    if arguments.json:
        options.print_json(comparison.as_dict())
    else:
        options.print_notes(graph.notes)
        print(comparison.text())
