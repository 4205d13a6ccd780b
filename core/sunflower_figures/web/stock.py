"""Sending each thing once, and a list of things as its changes from another."""

import json
import re
import zlib
from base64 import b64encode
from collections.abc import Sequence

Changes = list[int | list[int]]  # a new item, or [start, count] of the earlier list

_UNPAIRED_SURROGATE = re.compile(r"[\ud800-\udfff]")


def compact_json(data: object) -> str:
    return json.dumps(data, ensure_ascii=False, separators=(",", ":"), allow_nan=False)


def packed(data: object) -> str:
    """Deflate JSON into text, which `unpacked` in stock.js reads."""
    return b64encode(zlib.compress(encodable(compact_json(data)).encode(), 9, wbits=-15)).decode()


def encodable(text: str) -> str:
    """Replace what UTF-8 cannot hold."""
    return _UNPAIRED_SURROGATE.sub("\ufffd", text)


class Stock:
    """Numbers JSON values from 0, in the order in which they first come."""

    def __init__(self) -> None:
        self.items: list[object] = []
        self._numbers: dict[str, int] = {}

    def number(self, item: object) -> int:
        number = self._numbers.setdefault(repr(item), len(self.items))
        if number == len(self.items):
            self.items.append(item)
        return number


def changes(before: Sequence[int], after: Sequence[int]) -> Changes:
    """Greedy, in linear time. `applied` in stock.js is the inverse.

    >>> changes([5, 6, 7, 8, 9], [5, 6, 7, 1, 9])
    [[0, 3], 1, 9]
    """
    places = {item: place for place, item in reversed(list(enumerate(before)))}
    result: Changes = []
    done = 0
    while done < len(after):
        start, count = places.get(after[done], len(before)), 1
        most = min(len(before) - start, len(after) - done)
        while count < most and before[start + count] == after[done + count]:
            count += 1
        result.append([start, count] if count > 1 else after[done])
        done += count
    return result
