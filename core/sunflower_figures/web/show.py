"""One graph's steps on a web page: what the script plays, and what shows without it."""

from collections.abc import Sequence
from dataclasses import replace
from html import escape

from sunflower_core.bidi import isolated
from sunflower_core.errors import InputError
from sunflower_core.numbers.arithmetic import weight_number
from sunflower_core.solver.headline import Headline, headline
from sunflower_core.teaching.lessons import lesson_of
from sunflower_core.teaching.prompts import Lesson, Prompt
from sunflower_core.trace.steps import Kind, Step
from sunflower_core.trace.wording import equals, vector_name
from sunflower_core.work import checkpoint
from sunflower_figures.choices import ExportChoices, Subject
from sunflower_figures.drawing import motion
from sunflower_figures.drawing.captions import extent_of
from sunflower_figures.drawing.lettering import LABEL_SIZE
from sunflower_figures.html_text import HtmlText
from sunflower_figures.source import ExportSource
from sunflower_figures.svg import PictureElements
from sunflower_figures.views.scenery import View, natural_view
from sunflower_figures.web.colours import Colours
from sunflower_figures.web.grids import Grids, grid_html, hue_class
from sunflower_figures.web.reels import Studio, view_box
from sunflower_figures.web.stock import Stock, packed

# Text keeps its size in a picture, so a phone gets pictures of its own, and so does a zoom.
_WIDE_ROOM, _NARROW_ROOM, _CLOSE_ROOM = 740 + 560j, 420 + 460j, 2000 + 1600j
_MOST_DESCRIBED, _MOST_ARCS_TOLD, _MOST_ENTRIES_TOLD = 400, 6, 3


class Show:
    """`data` is for the script. With `choices.practice` it holds a lesson, and no result shows."""

    def __init__(
        self, source: ExportSource, choices: ExportChoices, colours: Colours, html: HtmlText
    ) -> None:
        self.notes: list[str] = []
        self._lesson = lesson = lesson_of(source.space, source.trace) if choices.practice else None
        if lesson:
            source = replace(source, trace=lesson.trace)
            self.notes += lesson.notes
        self._source, self._html, trace = source, html, source.trace
        opening = self._opening(choices)
        self._studio = studio = Studio(source, choices, colours, self.notes)
        if choices.component is None and len(studio.components) < len(source.space.components):
            count = len(source.space.components)
            self.notes.append(f"Of {count:,} sunflowers, this shows {len(studio.components)}.")
        indices = studio.affordable_steps(opening)
        steps = [trace.steps[index] for index in indices]
        wide = studio.reels(steps, _WIDE_ROOM)
        checkpoint()
        self._grids = Grids(source, studio.components, self.notes, secret=bool(lesson))
        finale = View.SUNFLOWER in wide and trace.find(Kind.SUNFLOWER) is not None
        view = choices.view or (natural_view(source.document) if finale else View.GRAPH)
        at_rest = View.SUNFLOWER if finale and choices.view is not View.GRAPH else View.GRAPH
        self._still = wide[at_rest][0 if lesson else -1]
        headings = Stock()
        words = [
            [html(step.title), html(step.caption), headings.number([*map(html, self._lead(step))])]
            for step in steps
        ]
        self.data: dict[str, object] = {
            "topic": self._topic,
            "steps": [_step_data(index, trace.steps[index]) for index in indices],
            "opening": indices.index(opening),
            "view": view if view in wide else View.GRAPH,
            "finale": finale,
            "grids": packed(self._grids.data(steps, html)),
            "words": packed({"steps": words, "headings": headings.items, "nodes": self._nodes()}),
            "wide": packed(studio.data(wide)),
            "narrow": packed(studio.data(studio.reels(steps, _NARROW_ROOM))),
            "close": packed(studio.data(studio.close_up(steps, wide, _CLOSE_ROOM))),
            "lesson": lesson and packed(self._lesson_data(lesson, indices)),
        }

    def markup(self) -> dict[str, str]:
        """Give the pieces of page.html that show one step with no script."""
        html, step, picture = self._html, self._still.step, self._still.picture
        captions = self._lead(step)._asdict() | {"title": step.title, "caption": step.caption}
        grids = {name: grid_html(name, grid, html) for name, grid in self._grids.at(step).items()}
        return {
            **{name: html(caption) for name, caption in captions.items()},
            **grids,
            "topic": escape(self._topic),
            "verified": "" if self._lesson else '<span class="verified">✓&nbsp;verified</span>',
            "description": "" if self._lesson else escape(self._source.document.description),
            "remark": escape(picture.remark),
            "box": " ".join(map(str, view_box(self._still))),
            "picture": "".join(PictureElements(picture)),
            "notes": "".join(f"<li>{escape(note)}</li>" for note in self.notes),
        }

    @property
    def _topic(self) -> str:
        source, space = self._source, self._source.space
        parts = [source.trace.title, space.graph.algebra, *["floats"] * (not space.scalars.exact)]
        return " · ".join(parts if self._lesson else [source.name, *parts])

    def _opening(self, choices: ExportChoices) -> int:
        count = len(self._source.trace.steps)
        if self._lesson:
            return 0
        opening = choices.step if choices.subject is Subject.STEP else count - 1
        if not 0 <= opening < count:
            raise InputError(f"There is no step {opening + 1}: choose 1 to {count}.")
        return opening

    def _lead(self, step: Step) -> Headline:
        """Head a step with the eigenvalue and the circuit that it works on."""
        source = self._source
        if self._lesson:
            return Headline(source.name, "", "")
        known = step.component is not None and step.component < len(source.space.components)
        index = step.component if known else self._studio.components[0]
        return headline(source.space, index or 0, source.document.unit)

    def _nodes(self) -> dict[str, str]:
        """Say what a tap on each node shows: its arcs, and its entries unless they are asked."""
        space, graph = self._source.space, self._source.space.graph
        shown = [] if self._lesson else self._studio.components[:_MOST_ENTRIES_TOLD]
        vectors = {vector_name(index): space.basis[index].vector for index in shown}

        def told(node: int) -> str:
            arcs = graph.arcs_from(node)
            entries = ", ".join(f"{name} {equals(x[node])}" for name, x in vectors.items())
            heads = [
                f"{isolated(graph.names[graph.ends(arc)[1]])} ({weight_number(graph, arc)})"
                for arc in arcs[:_MOST_ARCS_TOLD]
            ]
            more = f" and {len(arcs) - len(heads):,} more" * (len(arcs) > len(heads))
            out = f"Arcs to {', '.join(heads)}{more}." if heads else "No arc leaves it."
            return f"{entries}. {out}" if entries else out

        nodes = range(graph.node_count) if graph.node_count <= _MOST_DESCRIBED else ()
        return {graph.names[node]: told(node) for node in nodes}

    def _lesson_data(self, lesson: Lesson, indices: Sequence[int]) -> dict[str, object]:
        """Give what practice.js calls a lesson. Each text is a number in `texts`."""
        graph, texts = lesson.trace.graph, Stock()

        def text(caption: str) -> int:
            return texts.number(self._html(caption))

        def written(prompt: Prompt) -> dict[str, object]:
            target = prompt.target and prompt.target._asdict() | {
                "facts": text(prompt.target.facts),
                "traps": [[value, text(reason)] for value, reason in prompt.target.traps],
            }
            verdicts = {
                ",".join(map(str, key)): [right, text(reason)]
                for key, (right, reason) in prompt.verdicts.items()
            }
            return {
                "asks": prompt.asks,
                "row": prompt.row,
                "target": target,
                "verdicts": verdicts,
                "hint": text(prompt.hint),
                "answer": text(prompt.answer),
            }

        prompts = [(place, lesson.prompts.get(index)) for place, index in enumerate(indices)]
        return {
            "prompts": [[place, written(prompt)] for place, prompt in prompts if prompt],
            "names": list(graph.names),
            "arcs": list(map(graph.ends, range(graph.arc_count))),
            "texts": texts.items,
        }


def _step_data(index: int, step: Step) -> dict[str, object]:
    seconds = motion.motion_seconds, motion.tracing_seconds, motion.reading_seconds
    return {
        "number": index + 1,
        "title": step.title,
        "room": round(_room_for(step)),
        "hue": hue_class(step.group),
        "seconds": [round(each(step), 2) for each in seconds],
    }


def _room_for(step: Step) -> float:
    """Estimate the area of a step's words, so that the page can keep room for the largest."""
    width, height, depth = extent_of(step.title + " " + step.caption, LABEL_SIZE)
    return width * (height + depth)
