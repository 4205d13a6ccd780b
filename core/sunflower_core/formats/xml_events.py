"""XML read as a stream of elements, with no entities and nothing fetched."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from xml.etree.ElementTree import ParseError

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import DefusedXMLParser

from sunflower_core.errors import InputError
from sunflower_core.formats.limits import MAX_MARKUP_BYTES, require_depth, require_size
from sunflower_core.work import checkpoint

_PIECE = 1 << 16


@dataclass(slots=True)
class Element:
    """Tags and attributes go by their local names. `text` includes that of the children."""

    tag: str
    attributes: dict[str, str]
    line: int
    parent: "Element | None"
    content: list["str | Element"] = field(default_factory=list)

    @property
    def text(self) -> str:
        return "".join(part if isinstance(part, str) else part.text for part in self.content)

    def children(self, tag: str) -> Iterator["Element"]:
        return (part for part in self.content if isinstance(part, Element) and part.tag == tag)

    def descendants(self, tag: str) -> Iterator["Element"]:
        for part in self.content:
            if isinstance(part, Element):
                if part.tag == tag:
                    yield part
                yield from part.descendants(tag)

    def ancestor(self, tag: str) -> "Element | None":
        above = self.parent
        while above is not None and above.tag != tag:
            above = above.parent
        return above

    def required(self, attribute: str) -> str:
        if attribute not in self.attributes:
            raise InputError(f"line {self.line}: <{self.tag}> has no {attribute}")
        return self.attributes[attribute]


class _Collector:
    """Keeps only what lies inside a wanted element, so memory follows the largest of those."""

    def __init__(self, wanted: set[str]) -> None:
        self.finished: list[Element] = []
        self.parser = DefusedXMLParser(target=self)
        self._wanted = wanted
        self._open: list[Element] = []

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        require_depth(len(self._open))
        parent = self._open[-1] if self._open else None
        local: dict[str, str] = {}
        for name, value in attributes.items():
            local.setdefault(name.rpartition("}")[2], value)
        line = self.parser.parser.CurrentLineNumber
        self._open.append(Element(tag.rpartition("}")[2], local, line, parent))

    def data(self, text: str) -> None:
        if self._inside_wanted():
            self._open[-1].content.append(text)

    def end(self, tag: str) -> None:
        element = self._open.pop()
        if element.tag in self._wanted:
            self.finished.append(element)
        elif self._inside_wanted():
            self._open[-1].content.append(element)

    def close(self) -> None:
        self._open.clear()

    def _inside_wanted(self) -> bool:
        return any(each.tag in self._wanted for each in reversed(self._open))


def elements(pieces: Iterable[str | bytes], wanted: set[str]) -> Iterator[Element]:
    """Each element with a wanted tag, as it closes. One inside another is not in its content."""
    collector = _Collector(wanted)
    try:
        for piece in pieces:
            checkpoint()
            collector.parser.feed(piece)
            yield from collector.finished
            collector.finished.clear()
        collector.parser.close()
    except DefusedXmlException:
        raise InputError("the XML declares entities, which are not read") from None
    except ParseError as error:
        line, column = error.position
        cause = f"the XML is damaged or cut short ({str(error).partition(':')[0]})"
        raise InputError(f"line {line}, column {column + 1}: {cause}") from None
    except UnicodeEncodeError:
        raise InputError("the XML holds characters that are not Unicode") from None
    yield from collector.finished


def text_pieces(text: str) -> Iterator[str]:
    require_size(len(text), MAX_MARKUP_BYTES, "the file")
    # The declaration may not follow blank lines, but a paste often has them.
    for start in range(max(text.find("<"), 0), len(text), _PIECE):
        checkpoint(start / len(text))
        yield text[start : start + _PIECE]
