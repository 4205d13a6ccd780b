"""Any sequence of edits does what a plain dictionary says, saves whole, and undoes to the start."""

from contextlib import suppress
from fractions import Fraction

from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    invariant,
    precondition,
    rule,
    run_state_machine_as_test,
)

from fixtures import drawn
from sunflower_core import InputError
from sunflower_core.formats import document_text, read_file, write_atomically
from sunflower_core.model.algebra import Algebra
from sunflower_gui.state import edits
from sunflower_gui.state.session import Session
from sunflower_gui.window.examples import read_example

picks = st.integers(0, 50)
weights = st.sampled_from([Fraction(1, 3), Fraction(1, 10), Fraction(7), Fraction(10**30 + 1)])
has_nodes = precondition(lambda self: self.graph.node_count)
has_arcs = precondition(lambda self: self.graph.arc_count)


def by_name(graph):
    return {(graph.names[i], graph.names[j]): w for (i, j), w in graph.weights().items()}


class Editing(RuleBasedStateMachine):
    path = None

    def __init__(self):
        super().__init__()
        self.session = Session()
        self.document, self.editor = self.session.document, self.session.editor
        self.document.reset(*read_example("paper-3x3"))
        self.start, self.expected = document_text(self.document.shown), by_name(self.graph)

    @property
    def graph(self):
        return self.document.graph

    def node(self, pick):
        return pick % self.graph.node_count

    def arc(self, pick):
        return self.graph.ends(pick % self.graph.arc_count)

    def arc_id(self, pick):
        return self.graph.arc_id(pick % self.graph.arc_count)

    def named(self, arc):
        return tuple(self.graph.names[node] for node in arc)

    @rule()
    def add_node(self):
        self.editor.add_node()

    @has_nodes
    @rule(i=picks, j=picks, text=st.sampled_from(["1/3", "0.1", "0", "-2", ""]))
    def type_entry(self, i, j, text):
        cell = self.node(i), self.node(j)
        with suppress(InputError):
            self.editor.type_entry(cell, text)
            self.expected.pop(self.named(cell), None)
            if text and (text != "0" or self.graph.algebra.additive):
                self.expected[self.named(cell)] = Fraction(text)

    @has_arcs
    @rule(pick=picks, weight=weights, keep=st.booleans())
    def scrub(self, pick, weight, keep):
        arc = self.arc(pick)
        self.editor.set_weight(self.arc_id(pick), weight, draft=True)
        if keep:
            self.editor.set_weight(self.arc_id(pick), weight)
            self.expected[self.named(arc)] = weight
        self.editor.abandon_draft()

    @has_nodes
    @rule(pick=picks)
    def delete_node(self, pick):
        name = self.graph.names[self.node(pick)]
        self.editor.delete([self.graph.node_id(self.node(pick))])
        self.expected = {arc: weight for arc, weight in self.expected.items() if name not in arc}

    @has_nodes
    @rule(pick=picks, name=st.sampled_from(["a_1 & 50%", "Čas", '"', "1", "4"]))
    def rename(self, pick, name):
        new = {self.graph.names[self.node(pick)]: name}
        with suppress(InputError):
            self.editor.rename(self.graph.node_id(self.node(pick)), name)
            self.expected = {
                (new.get(i, i), new.get(j, j)): w for (i, j), w in self.expected.items()
            }

    @has_arcs
    @rule(pick=picks)
    def reverse(self, pick):
        ends = set(self.named(self.arc(pick)))
        self.session.selection.select([self.arc_id(pick)])
        self.editor.reverse_selection()
        self.expected = {a[::-1] if set(a) == ends else a: w for a, w in self.expected.items()}

    @has_arcs
    @rule(pick=picks, amount=st.floats(-1, 1))
    def bend_and_move(self, pick, amount):
        self.editor.bend(self.arc_id(pick), amount)
        self.editor.place_label(self.arc_id(pick), amount)
        self.editor.move({self.node(pick): (round(300 * amount), 7.5)})

    @precondition(lambda self: 0 < self.graph.node_count < 9)
    @rule(pick=picks)
    def duplicate(self, pick):
        part, start = (
            edits.only_nodes(self.document.shown, {0, self.node(pick)}),
            self.graph.node_count,
        )
        self.editor.paste_subgraph(part, None)
        self.expected |= {
            self.named((i + start, j + start)): w for (i, j), w in part.graph.weights().items()
        }

    @rule(for_good=st.booleans())
    def transpose(self, for_good):
        if for_good:
            self.editor.transpose()
        else:
            self.document.set_flipped(not self.document.flipped)
        self.expected = {arc[::-1]: weight for arc, weight in self.expected.items()}

    @rule(algebra=st.sampled_from(Algebra))
    def change_algebra(self, algebra):
        with suppress(InputError):
            self.editor.set_algebra(algebra)

    @rule()
    def undo_and_redo(self):
        self.document.history.undo()
        self.document.history.redo()

    @invariant()
    def holds_what_was_meant(self):
        assert by_name(self.graph) == self.expected
        assert set(self.document.shown.drawing.positions) == set(range(self.graph.node_count))
        assert None not in map(self.graph.number_of, self.document.shown.drawing.bends)

    def teardown(self):
        stored, history = self.document.stored, self.document.history
        write_atomically(self.path, document_text(stored).encode())
        opened = read_file(self.path).document
        assert by_name(opened.graph) == by_name(stored.graph)
        assert drawn(opened) == drawn(stored)
        assert opened.graph.algebra is stored.graph.algebra
        assert list(opened.graph.names) == list(stored.graph.names)
        history.setIndex(0)
        assert document_text(self.document.stored) == self.start
        history.setIndex(history.count())
        assert document_text(self.document.stored) == document_text(stored)
        self.session.results.job.cancel()
        self.session.deleteLater()


def test_any_sequence_of_edits(tmp_path):
    Editing.path = tmp_path / "edited.sunflower"
    run_state_machine_as_test(Editing, settings=settings(max_examples=25, stateful_step_count=25))
