"""GML. NetworkX's reader refuses nodes without labels and repeated edges, which are common."""

import html
import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from sunflower_core.errors import InputError
from sunflower_core.formats.graphs.graph_file import GraphFile
from sunflower_core.formats.limits import MAX_MARKUP_BYTES, require_depth, require_size
from sunflower_core.formats.options import Parsed, ReadOptions
from sunflower_core.work import checkpoint

_TOKEN = re.compile(r'\s*+(?>(?:#.*+\s*+)*)("[^"]*+"?|[\[\]]|[^\s\[\]"]++)')
_KEY = re.compile(r"[^\W\d][\w.-]*")
_ENTITY = re.compile(r"&(?:#\d{1,7}|#x[0-9a-fA-F]{1,6}|\w{2,8});")


@dataclass
class _Record:
    """A key with a list in brackets. Keys are kept as written, and looked up in any case."""

    key: str
    line: int
    values: dict[str, str] = field(default_factory=dict)
    parts: dict[str, "_Record"] = field(default_factory=dict)

    def get(self, key: str, part: str | None = None) -> str | None:
        if part is not None:
            return self.parts[part].get(key) if part in self.parts else None
        return next((value for name, value in self.values.items() if name.lower() == key), None)

    def required(self, key: str) -> str:
        value = self.get(key)
        if value is None:
            raise InputError(f"line {self.line}: the {self.key} has no {key}")
        return value


def read(text: str, options: ReadOptions) -> Parsed:
    require_size(len(text), MAX_MARKUP_BYTES, "the file")
    file = GraphFile(y_up=False)
    edges: list[tuple[str, str, int, dict[str, str]]] = []
    graph, groups = None, []
    for record in _records(text):
        if record.key == "node" and record.get("isgroup") not in (None, "0"):
            groups.append(record)
        elif record.key == "node":
            _declare(file, record)
        elif record.key == "edge":
            ends = record.required("source"), record.required("target")
            data = {k: v for k, v in record.values.items() if k.lower() not in ("source", "target")}
            if label := record.get("text", "labelgraphics"):
                data.setdefault("label", label)
            edges.append((*ends, record.line, data))
        elif graph is not None:
            raise InputError(f"line {record.line}: a second graph starts; keep one to a file")
        else:
            graph = record
    if graph is None:
        raise InputError("there is no “graph [ … ]” in it")
    # The graph may say that it is directed after its edges.
    directed = (graph.get("directed") or "0").lower() not in ("0", "false")
    for source, target, line, data in edges:
        own = data.pop("directed", None)  # Gephi marks the edges of a mixed graph.
        file.add_edge(source, target, line, directed if own is None else own != "0", data)
    touched = file.nodes_among_groups({group.required("id") for group in groups})
    for group in groups:
        if group.required("id") in touched:
            _declare(file, group)
    return file.parsed(options)


def _declare(file: GraphFile, node: _Record) -> None:
    label = node.get("label") or node.get("text", "labelgraphics") or node.get("name")
    x, y = (node.get(axis, "graphics") or node.get(axis) for axis in "xy")
    file.declare(node.required("id"), node.line, label, x, y)


def unescaped(text: str) -> str:
    """With entities such as `&amp;` replaced, and any other ampersand left alone."""
    return _ENTITY.sub(lambda entity: html.unescape(entity[0]), text) if "&" in text else text


def _tokens(text: str) -> Iterator[tuple[str, int]]:
    position, line = 0, 1
    while match := _TOKEN.match(text, position):
        word = match[1]
        line += text.count("\n", position, match.start(1))
        if word[0] == '"' and (len(word) == 1 or word[-1] != '"'):
            raise InputError(f"line {line}: a quotation mark is never closed")
        yield word, line
        position, line = match.end(), line + word.count("\n")


def _records(text: str) -> Iterator[_Record]:
    """Each graph, and each of its nodes and edges, as its bracket closes."""
    stack, tokens = [_Record("", 1)], _tokens(text)
    for key, line in tokens:
        if key == "]" and len(stack) > 1:
            checkpoint()
            record = stack.pop()
            if (stack[-1].key, record.key) in (("", "graph"), ("graph", "node"), ("graph", "edge")):
                yield record
            else:
                stack[-1].parts.setdefault(record.key, record)
            continue
        if not _KEY.fullmatch(key):
            raise InputError(f"line {line}: expected a key, but found “{key[:40]}”")
        value, _ = next(tokens, ("]", line))
        if value == "]":
            raise InputError(f"line {line}: “{key[:40]}” has no value; the file may be cut short")
        if value == "[":
            require_depth(len(stack))
            stack.append(_Record(key.lower(), line))
        else:
            stack[-1].values[key] = unescaped(value.strip('"'))
    if len(stack) > 1:
        cause = f"the file is cut short: the bracket of “{stack[-1].key[:40]}” is never closed"
        raise InputError(f"line {stack[-1].line}: {cause}")
