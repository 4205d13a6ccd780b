"""A graph written in any usual form comes back the same, or is refused. It is never another."""

import json
from fractions import Fraction

import networkx as nx
import pytest
import scipy.sparse
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from fixtures import read
from sunflower_core.errors import InputError

POOLS = [
    "A B C D E F",
    "s t u v h m",
    "1 2 3 4 5 6",
    "0 1 2 3 4 5",
    "101 205 330 404 512 600",
    "Old_Town San_José Rome Den_Haag Oslo St._Ives",
    "start input parent end child output",
    "Price Time Cost Weight Rank Score",
    "node1 node2 node3 node4 node5 node6",
    "06:00 06:30 07:15 08:00 09:45 12:00",
]
HEADERS = ["Origin Destination Time", "pred succ lag", "start_id end_id km", "IN_FID NEAR_FID d"]
AMOUNTS = {
    "plain": str,
    "minutes": "{} min".format,
    "dollars": "${}".format,
    "clock": lambda weight: f"{weight // 60}:{weight % 60:02}",
    "mixed": lambda weight: (
        f"{weight // 60} h {weight % 60} min" if weight % 2 else f"{weight} min"
    ),
}


class Sample:
    """A circuit through every node, and some more arcs, in any order."""

    def __init__(self, draw):
        self.draw = draw
        pool = draw(st.sampled_from(POOLS)).split()
        self.names = [name.replace("_", " ") for name in pool[: draw(st.integers(2, 6))]]
        node, weight = st.sampled_from(self.names), st.integers(1, 9) | st.sampled_from([60, 135])
        ends = [*zip(self.names, self.names[1:] + self.names[:1], strict=True)]
        ends += draw(st.lists(st.tuples(node, node), max_size=6))
        self.weights = {pair: draw(weight) for pair in draw(st.permutations(ends))}
        self.spell = AMOUNTS[draw(st.sampled_from(list(AMOUNTS)))]
        self.header = draw(st.sampled_from(HEADERS)).split()
        self.arcs = [[a, b, self.spell(w)] for (a, b), w in self.weights.items()]
        self.graph = nx.DiGraph([(a, b, {"weight": w}) for (a, b), w in self.weights.items()])

    def __repr__(self):
        return repr(self.arcs)

    def matrix(self, spell=str):
        return [[spell(self.weights.get((a, b), 0)) for b in self.names] for a in self.names]

    def named_rows(self):
        return zip(self.names, self.matrix(self.spell), strict=True)

    def delimited(self, rows):
        separator = self.draw(st.sampled_from([",", ";", "\t", " | "]))
        return "\n".join(separator.join(map(str, row)) for row in rows)

    def lines(self, *forms):
        form = self.draw(st.sampled_from(forms))
        return "\n".join(form.format(*arc) for arc in self.arcs)

    def numbered(self, form, first):
        place = {name: number for number, name in enumerate(self.names, first)}
        return "\n".join(form.format(place[a], place[b], w) for (a, b), w in self.weights.items())


def aligned(rows):
    widths = [max(len(str(cell)) for cell in column) for column in zip(*rows, strict=True)]
    return "\n".join("  ".join(map(str.rjust, map(str, row), widths)) for row in rows)


def indexed(sample):
    return [["", *sample.header], *([i, *arc] for i, arc in enumerate(sample.arcs))]


def labelled(sample):
    return [["", *sample.names], *([name, *row] for name, row in sample.named_rows())]


# Forms that keep the names.
NAMED = {
    "header": lambda s: s.delimited([s.header, *s.arcs]),
    "no header": lambda s: s.delimited(s.arcs),
    "index": lambda s: s.delimited(indexed(s)),
    "wide": lambda s: s.delimited([["kind", *s.header], *(["bus", *arc] for arc in s.arcs)]),
    "counts": lambda s: f"{len(s.names)} {len(s.arcs)}\n" + s.lines("{} {} {}"),
    "arrows": lambda s: s.lines("{} -> {}: {}", "{}->{} {}", "{} → {} ({})"),
    "printed arcs": lambda s: aligned(indexed(s)),
    "matrix": lambda s: s.delimited(labelled(s)),
    "printed matrix": lambda s: aligned(labelled(s)),
    "count and matrix": lambda s: f"{len(s.names)}\n" + s.delimited(labelled(s)[1:]),
    "names last": lambda s: s.delimited(
        [[*s.names, "Name"], *([*r, n] for n, r in s.named_rows())]
    ),
    "edge list": lambda s: "\n".join(nx.generate_edgelist(s.graph)),
    "pajek": lambda s: "\n".join(nx.generate_pajek(s.graph)),
    "node-link": lambda s: json.dumps(nx.node_link_data(s.graph, edges="links")),
    "dict of dicts": lambda s: json.dumps(nx.to_dict_of_dicts(s.graph)),
}
# Forms that keep only the nodes' order.
ORDERED = {
    "size first": lambda s: f"{len(s.names)}\n" + s.delimited(s.matrix(s.spell)),
    "numbered columns": lambda s: s.delimited([range(len(s.names)), *s.matrix()]),
    "sage": lambda s: "\n".join(f"[{line}]" for line in aligned(s.matrix()).split("\n")),
    "maple": lambda s: f"Matrix({len(s.names)}, {len(s.names)}, {s.matrix(int)})",
    "scipy": lambda s: str(scipy.sparse.csr_array(s.matrix(int))),
    "matlab": lambda s: "S =\n\n" + s.numbered("   ({},{})   {}", 1),
    "router": lambda s: json.dumps({"code": "Ok", "durations": s.matrix(int)}),
}


def is_undecidable(form, sample):
    """Bare numbers that are just as much a matrix as a list of arcs. Nothing could tell."""
    if form == "numbered columns":
        return len(sample.names) <= 3
    if form == "count and matrix":
        return sample.names[0].isdigit()
    bare = form in ("no header", "counts") and sample.names[0].isdigit()
    return bare and len(sample.arcs) == 3


@pytest.mark.parametrize("form", [*NAMED, *ORDERED])
def test_the_same_graph_or_a_refusal(form):
    outcomes = []

    @settings(max_examples=40)
    @given(st.data())
    def check(data):
        sample = Sample(data.draw)
        assume(not is_undecidable(form, sample))
        text = (NAMED | ORDERED)[form](sample)
        try:
            graph = read(text).graph
        except InputError:
            outcomes.append(False)
            return
        names = list(graph.names) if form in NAMED else sample.names
        assert graph.node_count == len(sample.names), text
        found = {(names[i], names[j]): weight for (i, j), weight in graph.weights().items()}
        assert found == {pair: Fraction(weight) for pair, weight in sample.weights.items()}, text
        outcomes.append(True)

    check()
    assert sum(outcomes) > 0.5 * len(outcomes), "refusing everything is no way to pass"
