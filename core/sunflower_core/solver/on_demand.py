"""A sequence too costly to compute or to hold in full."""

from collections.abc import Callable, Sequence
from typing import TypeVar, overload

_Item = TypeVar("_Item")


class OnDemand(Sequence[_Item]):
    """Builds an item when it is asked for, and remembers the first `keep` of them in `built`."""

    def __init__(
        self,
        plural: str,
        count: int,
        build: Callable[[int], _Item],
        built: dict[int, _Item],
        keep: int,
    ) -> None:
        self._plural = plural
        self._indices = range(count)
        self._build = build
        self._built = built
        self._keep = keep

    def __len__(self) -> int:
        return len(self._indices)

    @overload
    def __getitem__(self, index: int) -> _Item: ...
    @overload
    def __getitem__(self, index: slice) -> list[_Item]: ...
    def __getitem__(self, index: int | slice) -> _Item | list[_Item]:
        if isinstance(index, slice):
            return [self[each] for each in self._indices[index]]
        index = self._indices[index]
        if index in self._built:
            return self._built[index]
        item = self._build(index)
        if len(self._built) < self._keep:
            self._built[index] = item
        return item

    def __repr__(self) -> str:
        return f"<{self._plural}: {len(self)}>"
