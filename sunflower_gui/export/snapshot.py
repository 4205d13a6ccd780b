"""What the window shows at one moment, for Export, Copy Image and Print to draw on a worker."""

from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

from sunflower_figures.catalogue import Needs, ViewRecord, view_named, views_with
from sunflower_figures.choices import ExportChoices, Subject
from sunflower_figures.request import FigureRequest, Options
from sunflower_figures.sheets.blocks import Block
from sunflower_figures.source import ExportSource
from sunflower_figures.views.scenery import View
from sunflower_figures.writing import Drawable
from sunflower_gui.export.rendering import laid_out
from sunflower_gui.state.figure_request import figure_request
from sunflower_gui.state.session import Session


class Snapshot(NamedTuple):
    """`request` names the view that has the focus. `options` are those of each view, by name."""

    request: FigureRequest
    canvas: ExportSource | None  # None while the graph has no solution
    options: Mapping[str, Options] = {}

    @classmethod
    def of(
        cls, session: Session, view: str, options: Mapping[str, Options], answer: object = None
    ) -> "Snapshot":
        """Take a snapshot. A picture that has borrowed the canvas counts as one more step."""
        request, player = replace(figure_request(session, view), result=answer), session.player
        if request.solved is None:
            return cls(request, None, options)
        trace, step = request.trace, player.index
        if player.aside is not None:
            trace, step = replace(trace, steps=[*trace.steps, player.aside]), len(trace.steps)
        canvas = ExportSource(
            request.name,
            request.space,
            trace,
            session.document.to_save,
            session.stage.drawing,
            step=step,
            all_weights=session.preferences.on("all_weights"),
        )
        return cls(replace(request, solved=request.solved._replace(trace=trace)), canvas, options)

    def views(self) -> list[ViewRecord]:
        """List the views that can be drawn from it."""
        has = {
            Needs.GRAPH: True,
            Needs.SOLUTION: self.canvas is not None,
            Needs.ANSWER: self.request.result is not None,
        }
        return [view for view in views_with(self.request.document.question) if has[view.needs]]

    def drawable(self, name: str, options: Options) -> Drawable:
        """Give what one of those views is drawn from."""
        view = view_named(name)
        if isinstance(view.figure, View) and self.canvas is not None:
            return self.canvas
        result = self.request.result if view.needs is Needs.ANSWER else None
        return replace(self.request, view=name, options=options, result=result)

    def sheet(self, caption: bool = False) -> Block:
        """Lay out the view that has the focus, at the step on show. A chart keeps its words."""
        view = view_named(self.request.view)
        choices = ExportChoices(
            subject=Subject.STEP,
            step=self.canvas.step if self.canvas else 0,
            component=None if isinstance(view.figure, View) else self.request.component,
            view=view.figure if isinstance(view.figure, View) else None,
            all_weights=bool(self.canvas and self.canvas.all_weights),
            caption=caption or view.needs is Needs.ANSWER,
        )
        _, (sheet,), _ = laid_out(
            self.drawable(view.name, self.options.get(view.name, {})), choices
        )
        return sheet
