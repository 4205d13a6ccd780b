"""The manual's pages, cut into sections that can be searched."""

import re
from collections.abc import Iterator
from importlib.resources import files
from pathlib import Path
from typing import NamedTuple

from sunflower_gui.state.names import folded

_FIRST_PAGES = (
    *("tutorial", "window", "schedule", "ranking", "arbitrage", "method", "exploring", "teaching"),
    *("formats", "exports", "web", "reference", "installing", "performance"),
)
_LINK = re.compile(r"!?\[([^]]*)\]\([^)]*\)")
_AROUND = 45  # characters on each side of a match


class Section(NamedTuple):
    page: Path
    page_title: str
    heading: str
    text: str

    def excerpt(self, word: str) -> str:
        found = re.search(re.escape(word), self.text, re.IGNORECASE)
        start = max(0, found.start() - _AROUND) if found else 0
        words = self.text[start : start + 2 * _AROUND + len(word)].split()
        return ("…" if start else "") + " ".join(words[bool(start) : -1]) + "…"


def manual_folder() -> Path:
    """A wheel carries a copy of docs/. In a checkout they are where they were written."""
    package = Path(str(files("sunflower_resources")))
    return package / "manual" if (package / "manual").is_dir() else package.parents[1] / "docs"


def manual_sections() -> list[Section]:
    places = {name: place for place, name in enumerate(_FIRST_PAGES)}
    pages = sorted(manual_folder().glob("*.md"), key=lambda p: (places.get(p.stem, len(places)), p))
    return [section for page in pages for section in _sections(page)]


def search(sections: list[Section], query: str) -> list[Section]:
    """Those that hold every word: first by their headings, then by how often."""
    words, scored = folded(query).split(), []
    for section in sections:
        heading, text = folded(section.heading), folded(section.text)
        if all(word in heading or word in text for word in words):
            score = sum(word in heading for word in words), sum(map(text.count, words))
            scored.append((score, section))
    return [section for _, section in sorted(scored, key=lambda each: each[0], reverse=True)]


def _sections(page: Path) -> Iterator[Section]:
    parts: list[list[str]] = []
    in_code = False
    for line in page.read_text("utf-8").splitlines():
        in_code ^= line.startswith("```")
        if line.startswith("#") and not in_code:
            parts.append([_plain(line.lstrip("#"))])
        elif parts and not line.startswith(("```", "| ---")):
            parts[-1].append(line)
    for heading, *lines in parts:
        yield Section(page, parts[0][0], heading, _plain(" ".join(lines)))


def _plain(markdown: str) -> str:
    return " ".join(re.sub(r"\*\*|[`|\\]", "", _LINK.sub(r"\1", markdown)).split())
