"""`sunflower export`."""

import argparse
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import TypeVar

from sunflower_core.answers.catalogue import question_named
from sunflower_core.answers.question import Question
from sunflower_core.errors import InputError, SunflowerError
from sunflower_core.methods.catalogue import METHOD_TITLES, method_trace
from sunflower_core.model.document import Document
from sunflower_core.plurals import counted
from sunflower_core.trace.sunflowers import sunflower_trace, traced_components
from sunflower_figures import choices as formats
from sunflower_figures.catalogue import VIEWS, Needs, ViewRecord, view_named
from sunflower_figures.choices import ExportChoices, Format, Subject
from sunflower_figures.files import Rendered, render_data, require_folder, save
from sunflower_figures.layout.arrange import Layout, positions_for
from sunflower_figures.layout.excerpt import too_large
from sunflower_figures.request import FigureRequest, Solved
from sunflower_figures.source import ExportSource
from sunflower_figures.views.scenery import View
from sunflower_figures.writing import WRITTEN_FORMATS, Drawable, written
from sunflower_gui.cli import options, question_command, view_flags
from sunflower_gui.cli.display import import_qt, require_libraries

_Amount = TypeVar("_Amount", int, float)

_SHOWN = (Subject.RESULT, Subject.GRAPH, Subject.CRITICAL, Subject.SUNFLOWERS)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    options.add_file(parser)
    suffixes = " ".join(each.suffix for each in formats.FORMATS)
    parser.add_argument(
        "-o", "--output", metavar="OUT", type=Path, required=True, help=f"ends in one of {suffixes}"
    )
    _add_subject(parser.add_argument_group("what to show"))
    view_flags.add_arguments(parser)
    _add_looks(parser.add_argument_group("how it looks"))
    options.add_reading_options(parser)
    options.add_solving_options(parser)


def _add_subject(group: argparse._ArgumentGroup) -> None:
    either = group.add_mutually_exclusive_group()
    either.add_argument(
        "--step",
        type=_step,
        metavar="N|all",
        help="one step, from 1; or all, as the pages of a PDF or as numbered files. "
        "A web player has all, and opens at N",
    )
    either.add_argument(
        "--show",
        choices=[each.value for each in _SHOWN],
        help="default: the result, or in a GIF every step",
    )
    group.add_argument(
        "--view",
        choices=[each.name for each in VIEWS],
        help="default: graph, or sunflower for more than 30 nodes with no positions of their own. "
        "A question's view is its chart, or its table in a .csv file",
    )
    group.add_argument("--component", type=int, metavar="K", help="only this sunflower, from 1")
    group.add_argument("--trace", choices=list(METHOD_TITLES), help="another method's steps")
    group.add_argument(
        "--slides",
        action="store_true",
        help="a 16:9 slide for each step: a .pdf, or Beamer as .tex",
    )
    group.add_argument(
        "--practice", action="store_true", help="a web player that asks for each decision"
    )
    group.add_argument("--start", metavar="1,0,2", help="x(0) for --trace karp or power")
    group.add_argument(
        "--layout",
        choices=[each.value for each in Layout],
        help="default: the file's own positions, else auto",
    )


def _add_looks(group: argparse._ArgumentGroup) -> None:
    group.add_argument(
        "--dpi",
        type=_between(int, *formats.DPI_RANGE),
        help=f"of a PNG; default: {formats.DPI}, or less for a wide figure",
    )
    group.add_argument(
        "--width",
        type=_between(int, *formats.WIDTH_RANGE),
        metavar="PIXELS",
        help="of a PNG or GIF",
    )
    group.add_argument(
        "--speed",
        type=_between(float, *formats.SPEED_RANGE),
        default=1.0,
        help="of a GIF or a web player",
    )
    group.add_argument("--transparent", action="store_true", help="no white ground; not for a GIF")
    group.add_argument("--legend", action="store_true", help="say what each kind of line means")
    group.add_argument(
        "--caption",
        action=argparse.BooleanOptionalAction,
        help="default: only in a GIF, a chart and with --step all",
    )
    group.add_argument("--black-and-white", action="store_true", help="dashes in place of colours")
    group.add_argument("--all-weights", action="store_true", help="label a dense graph in full")


def run(arguments: argparse.Namespace) -> None:
    output_format, view = formats.format_of(arguments.output), view_named(arguments.view or "graph")
    question, view_options = question_named(view.name), view_flags.given(arguments, view)
    if isinstance(view.figure, View):
        _refuse_misfits(arguments, output_format)
    else:
        view_flags.refuse_misfits(arguments, view, output_format)
    _refuse_clashes(arguments, output_format)
    require_folder(arguments.output)
    choices = _choices(arguments, output_format, view)
    if isinstance(view.figure, View) and output_format in formats.DATA_FORMATS:
        # Only a document holds a project's durations.
        imported = options.read_input(arguments, as_meant=output_format.suffix == ".sunflower")
        notes = list(imported.graph.notes)
        rendered = render_data(_arranged(imported.document, arguments), output_format)
    else:
        request, notes = (
            _answered(question, arguments) if question else _solved(view, arguments, choices)
        )
        rendered = _drawn(replace(request, options=view_options), arguments, choices)
    save(rendered, arguments.output)
    options.print_notes(dict.fromkeys([*notes, *rendered.notes]))


def _refuse_misfits(arguments: argparse.Namespace, output_format: Format) -> None:
    misfits = [] if output_format in formats.PICTURE_FORMATS else ["step", "show"]
    misfits = [] if arguments.slides else misfits
    if output_format == formats.WEB_PLAYER:
        misfits = ["show", *(name for name in ("legend", "transparent") if vars(arguments)[name])]
    if output_format in formats.DATA_FORMATS:
        misfits += ["trace", "component", "view"]
    for name in misfits:
        if getattr(arguments, name) is not None:
            raise InputError(f"--{name} does not apply to a {output_format.suffix} file.")


def _refuse_clashes(arguments: argparse.Namespace, output_format: Format) -> None:
    if arguments.transparent and output_format == formats.GIF:
        raise InputError("--transparent does not apply to a .gif file.")
    if arguments.slides:
        if output_format not in formats.SLIDE_FORMATS:
            raise InputError("--slides goes with a .pdf or a .tex file.")
        if arguments.view not in (None, *View) or arguments.show or arguments.legend:
            raise InputError("--slides shows the steps, in the view “graph” or “sunflower”.")
    if arguments.practice:
        if output_format != formats.WEB_PLAYER:
            raise InputError("--practice goes with an .html file.")
        if arguments.step is not None or arguments.view not in (None, View.GRAPH):
            raise InputError("--practice starts at the first step, in the view “graph”.")
    if arguments.trace and arguments.component is not None:
        raise InputError("--component picks a sunflower, so it does not go with --trace.")
    if arguments.start is not None and arguments.trace not in ("karp", "power"):
        raise InputError("--start goes with --trace karp or --trace power.")


def _choices(
    arguments: argparse.Namespace, output_format: Format, view: ViewRecord
) -> ExportChoices:
    if isinstance(arguments.step, int):
        subject = Subject.STEP
    elif arguments.show:
        subject = Subject(arguments.show)
    else:
        every = arguments.step == "all" or arguments.slides or output_format == formats.GIF
        subject = Subject.EVERY_STEP if every else Subject.RESULT
    return ExportChoices(
        output_format,
        subject,
        step=arguments.step - 1 if subject is Subject.STEP else 0,
        component=None if arguments.component is None else arguments.component - 1,
        view=view.figure if arguments.view and isinstance(view.figure, View) else None,
        dpi=arguments.dpi,
        width=arguments.width,
        transparent=arguments.transparent,
        legend=arguments.legend,
        caption=(subject is Subject.EVERY_STEP or view.needs is Needs.ANSWER)
        if arguments.caption is None
        else arguments.caption,
        black_and_white=arguments.black_and_white,
        all_weights=arguments.all_weights,
        speed=arguments.speed,
        slides=arguments.slides,
        practice=arguments.practice,
    )


def _arranged(document: Document, arguments: argparse.Namespace) -> Document:
    graph = document.graph
    if arguments.layout is None:
        return document
    if too_large(graph):
        raise InputError("The graph is too large to lay out whole. Export it without --layout.")
    sunflower = options.solve_as_asked(graph, arguments).basis[0].construction
    positions = positions_for(document, sunflower, Layout(arguments.layout))
    return document.redrawn(positions)


def _answered(question: Question, arguments: argparse.Namespace) -> tuple[FigureRequest, list[str]]:
    """Read the file and answer the question. The answer's notes come with the request."""
    answer = question_command.answer(question, arguments)
    name = question.title if arguments.file == "-" else Path(arguments.file).stem
    return FigureRequest.of_result(question.name, name, answer), list(answer.notes)


def _solved(
    view: ViewRecord, arguments: argparse.Namespace, choices: ExportChoices
) -> tuple[FigureRequest, list[str]]:
    """Read and solve the file. A view that needs only the graph does without a solution."""
    imported = options.read_input(arguments)
    name = "Matrix" if arguments.file == "-" else Path(arguments.file).stem
    request, graph = FigureRequest(view.name, name, imported.document), imported.graph
    try:
        solution = options.solve_as_asked(graph, arguments)
    except SunflowerError as error:
        if view.needs is not Needs.GRAPH or arguments.step or arguments.trace or arguments.circuit:
            raise
        return replace(request, problem=error.message), [*graph.notes, error.message]
    space, component, notes = solution.principal, choices.component, list(solution.notes)
    count = len(space.components)
    if component is not None and not 0 <= component < count:
        raise InputError(
            f"There is no component {component + 1}: the graph has {counted(count, 'component')}."
        )
    if arguments.trace:
        trace = method_trace(
            arguments.trace,
            graph,
            arguments.arithmetic,
            arguments.start,
            solution.principal.choices.scaling,
        )
    else:
        traced = traced_components(space) if component is None else [component]
        trace = sunflower_trace(space, traced)
        if component is None and len(traced) < count and choices.subject is Subject.EVERY_STEP:
            notes.append(f"Of {count:,} sunflowers, the steps cover the first {len(traced)}.")
    return replace(request, solved=Solved(solution, space, trace)), notes


def _drawn(
    request: FigureRequest, arguments: argparse.Namespace, choices: ExportChoices
) -> Rendered:
    view, document = view_named(request.view), request.document
    if view.table and choices.format in formats.DATA_FORMATS:
        return Rendered([view.table(request)], [])
    source: Drawable = request
    if isinstance(view.figure, View):
        layout = Layout(arguments.layout) if arguments.layout else None
        source = ExportSource(
            request.name, request.space, request.trace, document, document.drawing, layout=layout
        )
    if choices.format in WRITTEN_FORMATS:
        return written(source, choices)
    require_libraries()
    import_qt()
    from sunflower_gui.export.headless import start_without_display
    from sunflower_gui.export.rendering import render

    start_without_display()
    return render(source, choices)


def _step(text: str) -> int | str:
    if text != "all" and not (text.isascii() and text.isdigit()):
        raise argparse.ArgumentTypeError("give the number of a step, or all")
    return text if text == "all" else int(text)


def _between(
    kind: Callable[[str], _Amount], least: _Amount, most: _Amount
) -> Callable[[str], _Amount]:
    def number(text: str) -> _Amount:
        if not least <= kind(text) <= most:
            raise argparse.ArgumentTypeError(f"give a number from {least:g} to {most:g}")
        return kind(text)

    return number
