"""Regular expressions that are compiled when first used, since a start needs few of them."""

import re
from typing import Any, cast


class _Deferred:
    def __init__(self, source: str, flags: int) -> None:
        self.pattern, self._flags = source, flags

    def __getattr__(self, name: str) -> Any:
        found = getattr(re.compile(self.pattern, self._flags), name)
        setattr(self, name, found)  # later calls then cost what a compiled pattern's do
        return found


def pattern(source: str, flags: int = 0) -> re.Pattern[str]:
    """Stand in for `re.compile`. Call the result's methods: `re`'s functions do not take it."""
    return cast("re.Pattern[str]", _Deferred(source, flags))
