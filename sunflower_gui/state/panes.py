"""Which views are on the stage, and which of them the commands go to."""

from collections.abc import Iterable

from PySide6.QtCore import QObject, Signal

from sunflower_core.answers.catalogue import PROJECT
from sunflower_figures.catalogue import view_named, views_with
from sunflower_figures.layout.excerpt import too_large
from sunflower_figures.views.scenery import View
from sunflower_gui.state.document import OpenDocument
from sunflower_gui.state.stage import Stage

_CANVAS = frozenset(View)
_SECOND = "′"


def view_of(key: str) -> str:
    """Give the name of the view in a pane. A key is that name, marked if the view is repeated."""
    return key.removesuffix(_SECOND)


class Panes(QObject):
    """Holds the keys of one or two panes. A change is no edit, though the document is saved with
    them. A lone canvas shows whichever of its two views the stage has, so its name follows that."""

    changed = Signal()
    current_changed = Signal()
    options_wanted = Signal(str, object)  # the key of a pane on show, and the options for it

    def __init__(self, document: OpenDocument, stage: Stage) -> None:
        super().__init__(document)
        self._document, self._stage = document, stage
        self._question = document.shown.question
        self._chosen: dict[str | None, tuple[str, ...]] = {}  # by the user, for each question
        self.keys = self._usual()
        self.place = 0  # of the pane that has the focus, or had it last
        self.enlarged = False  # whether that pane has the whole stage
        self._replaced = False
        document.replaced.connect(self._expect_stranger)
        document.changed.connect(self._follow_document)
        stage.changed.connect(self._follow_stage)

    @property
    def views(self) -> tuple[str, ...]:
        return tuple(map(view_of, self.keys))

    @property
    def current(self) -> str:
        """The name of the view that the commands go to."""
        return self.views[self.place]

    @property
    def in_sight(self) -> tuple[str, ...]:
        return (self.current,) if self.enlarged else self.views

    def key_of(self, name: str) -> str:
        """Find the pane that shows a view, the current one if both do, or else would show it."""
        nearest = self.keys[self.place], *self.keys
        return next((key for key in nearest if view_of(key) == name), name)

    def choose(self, place: int, name: str) -> None:
        """Put a view into a pane, or into a second one. If the other pane has it, the two swap,
        unless the view can be repeated."""
        keys, key = list(self.keys), self.key_of(name)
        if self.views[place : place + 1] == (name,):
            key = keys[place]
        elif key in keys and view_named(name).repeatable:
            key = name + _SECOND if key == name else name
        elif key in keys:
            keys[keys.index(key)] = keys[place]
        keys[place : place + 1] = [key]
        self._keep(keys, key)

    def show(self, name: str) -> None:
        """Bring a view on show and give it the focus. The canvas yields its pane last."""
        canvases = [place for place, each in enumerate(self.keys) if each in _CANVAS]
        if name in self.views:
            self.focus(self.key_of(name))
        elif len(canvases) != 1:
            self.choose(1 - self.place, name)
        else:
            self.enlarged &= name in _CANVAS
            self.choose(canvases[0] if name in _CANVAS else 1 - canvases[0], name)

    def reveal(self, name: str, **options: str | tuple[str, ...]) -> None:
        """Show a view beside the one that has the focus, with these options."""
        keys, self.enlarged = list(self.keys), False
        if name not in self.views:
            keys[1 - self.place : 2 - self.place] = [name]
        self._keep(keys, self.keys[self.place])
        if options:
            self.options_wanted.emit(self.key_of(name), options)

    def arrange(self, keys: tuple[str, ...]) -> None:
        """Show just these panes, unless another question is now asked. The first gets the focus."""
        known = {view.name for view in views_with(self._question)}
        keys = keys if known.issuperset(map(view_of, keys)) else self._usual()
        self.enlarged = False
        self._keep(keys, keys[0])

    def keep_only(self, *names: str) -> None:
        """Show these views in place of any others, without counting that as the user's choice."""
        if self.views != names:
            self.enlarged = False
            self._set(names, names[0], exactly=True)

    def focus(self, key: str) -> None:
        """Make a pane that is on show the one that the commands go to."""
        if (place := self.keys.index(key)) != self.place:
            self.place = place
            (self.changed if self.enlarged else self.current_changed).emit()

    def split(self) -> None:
        """Open a second pane with the view that best goes with the first, or else close it."""
        if self.keys[1:]:
            self.close(1 - self.place)
        else:
            fresh = (name for name in self._usual() if name != self.current)
            self._keep([*self.keys, max(fresh, key=lambda x: x not in _CANVAS)], self.keys[0])

    def close(self, place: int) -> None:
        """Close one of two panes."""
        self._keep([self.keys[1 - place]], self.keys[1 - place])

    def swap(self) -> None:
        self._keep(self.keys[::-1], self.keys[self.place])

    def enlarge(self, on: bool) -> None:
        """Give the current pane the whole stage, or bring the other one back."""
        self.enlarged = on and len(self.keys) == 2
        self.changed.emit()

    def _keep(self, keys: Iterable[str], current: str) -> None:
        self._chosen[self._question] = tuple(keys)
        self._set(self._chosen[self._question], current, exactly=True)

    def _set(self, keys: tuple[str, ...], current: str, exactly: bool) -> None:
        """Show these panes. Unless `exactly`, a lone canvas keeps the view that the stage has."""
        canvases = [View(key) for key in keys if key in _CANVAS]
        self.keys, self.place = keys, keys.index(current)
        self.enlarged &= len(keys) == 2
        self._stage.pin(View.GRAPH if canvases[1:] else None)
        if len(canvases) == 1 and exactly:
            self._stage.show_view(canvases[0])
        self.keys = self._as_staged(keys)
        self._note_for_saving()
        self.changed.emit()

    def _as_staged(self, keys: tuple[str, ...]) -> tuple[str, ...]:
        if set(keys) == _CANVAS:
            return keys
        return tuple(self._stage.view.value if key in _CANVAS else key for key in keys)

    def _usual(self) -> tuple[str, ...]:
        """Choose the question's own views, or else the graph with its matrix or its arcs."""
        question, graph = self._document.question, self._document.graph
        if question is PROJECT and too_large(graph):  # there is no circuit to show a part around
            return (question.name,)
        sparse = 0 < 2 * graph.arc_count <= graph.node_count**2
        came_as_arcs = sparse and self._document.origin.report.read_as == "arcs"
        listed = came_as_arcs or graph.has_parallel_arcs or too_large(graph)
        return question.panes if question else (View.GRAPH.value, "arcs" if listed else "matrix")

    def _note_for_saving(self) -> None:
        self._document.panes = self.views if self._question in self._chosen else ()

    def _expect_stranger(self) -> None:
        """Wait for the results to follow the new document, or a view would meet the old ones."""
        self._replaced = True
        self._stage.pin(None)
        self._stage.start_afresh()

    def _start_afresh(self) -> None:
        """Take a new document's hint. With none, what the user chose stays, unless it is empty."""
        document, self.enlarged = self._document.shown, False
        self._question = document.question
        known = {view.name for view in views_with(document.question)}
        hint = tuple(name for name in document.panes if name in known)[:2]
        if len(set(hint)) < len(hint):
            hint = (hint[0], hint[0] + _SECOND)[: 1 + view_named(hint[0]).repeatable]
        if hint:
            self._chosen[self._question] = hint
        elif not document.graph.arc_count or too_large(document.graph):
            self._chosen.clear()
        views = self._chosen.get(self._question) or self._usual()
        self._set(views, views[0], exactly=bool(hint))

    def _follow_document(self) -> None:
        if self._replaced:
            self._replaced = False
            self._start_afresh()
        elif (question := self._document.committed.question) != self._question:
            self._question, self.enlarged = question, False
            views = self._chosen.get(question) or self._usual()
            self._set(views, question if question in views else views[0], exactly=False)

    def _follow_stage(self) -> None:
        if not self._replaced and (keys := self._as_staged(self.keys)) != self.keys:
            self.keys = keys
            self._note_for_saving()
            self.changed.emit()
