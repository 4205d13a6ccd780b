"""Graphviz's DOT language.

Graphviz's own parser prints its errors instead of returning them, cannot be cancelled, and
ignores whatever follows the first graph.
"""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import pairwise

from sunflower_core.errors import InputError
from sunflower_core.formats.graphs.dot_tokens import DotToken, dot_tokens
from sunflower_core.formats.graphs.gml import unescaped
from sunflower_core.formats.graphs.graph_file import OWN_ALGEBRA, OWN_TOKENS, GraphFile
from sunflower_core.formats.limits import (
    MAX_DRAWN_ARCS,
    MAX_MARKUP_BYTES,
    require_count,
    require_depth,
    require_size,
)
from sunflower_core.formats.options import Parsed, ReadOptions
from sunflower_core.work import checkpoint

_Attributes = dict[str, str]


@dataclass
class _Scope:
    """A graph or subgraph: the defaults that it sets itself, and the nodes in it.

    As in Graphviz, any other default is that of the enclosing graph at the moment of use.
    """

    node: _Attributes = field(default_factory=dict)
    edge: _Attributes = field(default_factory=dict)
    members: dict[str, None] = field(default_factory=dict)
    subgraphs: dict[str, "_Scope"] = field(default_factory=dict)


def read(text: str, options: ReadOptions) -> Parsed:
    require_size(len(text), MAX_MARKUP_BYTES, "the file")
    return _Parser(text).file().parsed(options)


def _label_text(label: str, node: str) -> str:
    escapes = {"N": node, "n": " ", "l": " ", "r": " "}
    return unescaped(re.sub(r"\\(.)", lambda each: escapes.get(each[1], each[1]), label))


def _merged(defaults: Iterable[_Attributes]) -> _Attributes:
    return {name: value for each in defaults for name, value in each.items()}


class _Parser:
    def __init__(self, text: str) -> None:
        self._tokens = dot_tokens(text)
        self._next = next(self._tokens)
        self._file = GraphFile(y_up=True)
        self._strict = self._directed = False
        self._scopes = [_Scope()]
        self._edges: dict[object, tuple[str, str, int, _Attributes]] = {}

    def file(self) -> GraphFile:
        self._strict = self._accept("strict")
        self._directed = self._accept("digraph")
        if not self._directed:
            self._expect("graph", "“digraph” or “graph”")
        if self._next.kind == "id":
            self._identifier()
        self._body()
        self._accept(";")
        if self._next.kind in ("strict", "graph", "digraph"):
            raise InputError(f"line {self._next.line}: a second graph starts; keep one to a file")
        self._expect("end", "the end of the file")
        for source, target, line, attributes in self._edges.values():
            checkpoint()
            if "\\" in attributes.get("label", ""):
                attributes = attributes | {"label": _label_text(attributes["label"], "")}
            usual = "forward" if self._directed else "none"
            self._file.oddly_drawn += attributes.get("dir", usual) != usual
            self._file.add_edge(source, target, line, self._directed, attributes)
        return self._file

    def _accept(self, kind: str) -> bool:
        if self._next.kind != kind:
            return False
        self._next = next(self._tokens, self._next)
        return True

    def _expect(self, kind: str, wanted: str) -> DotToken:
        token = self._next
        if not self._accept(kind):
            found = "the file is cut short" if token.kind == "end" else f"found “{token.text[:40]}”"
            raise InputError(f"line {token.line}: expected {wanted}, but {found}")
        return token

    def _identifier(self, wanted: str = "a name") -> str:
        parts = [self._expect("id", wanted).text]
        while self._accept("+"):
            parts.append(self._expect("id", "text after “+”").text)
        return "".join(parts)

    def _body(self) -> None:
        self._expect("{", "“{”")
        while not self._accept("}"):
            if not self._accept(";"):
                self._statement()

    def _statement(self) -> None:
        scope = self._scopes[-1]
        if self._accept("node"):
            scope.node |= self._attributes()
        elif self._accept("edge"):
            scope.edge |= self._attributes()
            scope.edge.pop("key", None)
        elif self._accept("graph"):
            self._set_graph(self._attributes())
        elif self._next.kind in ("subgraph", "{"):
            self._edges_from(self._subgraph())
            self._attributes()
        else:
            name = self._identifier("a node or “}”")
            if self._accept("="):
                self._set_graph({name: self._identifier("a value")})
                return
            nodes = self._node_list(name)
            if not self._edges_from(nodes):
                attributes = self._attributes()
                for node in nodes:
                    self._describe(node, attributes)

    def _set_graph(self, attributes: _Attributes) -> None:
        self._file.algebra = attributes.get(OWN_ALGEBRA, self._file.algebra)
        self._file.own_tokens = attributes.get(OWN_TOKENS, self._file.own_tokens)

    def _attributes(self) -> _Attributes:
        attributes = {}
        while self._accept("["):
            while not self._accept("]"):
                name = self._identifier("an attribute or “]”")
                self._expect("=", f"“=” after “{name[:40]}”")
                attributes[name] = self._identifier("a value")
                if not self._accept(","):
                    self._accept(";")
        return attributes

    def _node_list(self, first: str) -> list[str]:
        nodes = [first]
        while True:
            while self._accept(":"):
                self._identifier("a port")
            if not self._accept(","):
                break
            nodes.append(self._identifier("a node"))
        for node in nodes:
            if node not in self._file.nodes:
                self._describe(node, _merged(scope.node for scope in self._scopes))
            for scope in self._scopes[1:]:
                scope.members[node] = None
        return nodes

    def _describe(self, node: str, attributes: _Attributes) -> None:
        label = _label_text(attributes["label"], node) if "label" in attributes else None
        x, _, rest = attributes.get("pos", "").rstrip("!").partition(",")
        self._file.describe(node, label, x, rest.partition(",")[0])

    def _subgraph(self) -> list[str]:
        require_depth(len(self._scopes))
        named = self._accept("subgraph") and self._next.kind == "id"
        scope = _Scope()
        if named:
            scope = self._scopes[-1].subgraphs.setdefault(self._identifier(), scope)
        self._scopes.append(scope)
        self._body()
        return list(self._scopes.pop().members)

    def _edges_from(self, first: list[str]) -> bool:
        """Read the rest of an edge statement, if this is one."""
        stops, line = [first], self._next.line
        arrow, wrong = ("->", "--") if self._directed else ("--", "->")
        while self._accept(arrow):
            grouped = self._next.kind in ("subgraph", "{")
            stops.append(
                self._subgraph() if grouped else self._node_list(self._identifier("a node"))
            )
        if self._next.kind == wrong:
            kind = "digraph" if self._directed else "graph"
            raise InputError(f"line {self._next.line}: a {kind} joins its nodes with “{arrow}”")
        if len(stops) == 1:
            return False
        stated = self._attributes()
        attributes = _merged(scope.edge for scope in self._scopes) | stated
        for sources, targets in pairwise(stops):
            require_count(len(self._edges) + len(sources) * len(targets), MAX_DRAWN_ARCS, "edges")
            for source in sources:
                checkpoint()
                for target in targets:
                    self._add_edge(source, target, line, attributes, stated)
        return True

    def _add_edge(
        self, source: str, target: str, line: int, attributes: _Attributes, stated: _Attributes
    ) -> None:
        key: object = len(self._edges)
        if self._strict or "key" in stated:  # Naming an edge again changes it, and adds none.
            ends = (source, target) if self._directed or source < target else (target, source)
            key = ends if self._strict else (ends, stated["key"])
            if key in self._edges:
                if "key" in stated and stated["key"] != self._edges[key][3].get("key"):
                    return  # It would be a second edge, which a strict graph does not take.
                attributes = self._edges[key][3] | stated
        self._edges[key] = source, target, line, attributes
