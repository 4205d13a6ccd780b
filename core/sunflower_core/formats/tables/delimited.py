"""Tables as text."""

import csv

from sunflower_core.formats.options import Parsed, ReadOptions
from sunflower_core.model.coerce import entries_of


def read(text: str, options: ReadOptions) -> Parsed:
    rows = [row for row in csv.reader(text.splitlines()) if row]
    return Parsed(entries_of(rows), dense=True, read_as="matrix")
