"""Programs and documents made for a release keep working. Each release has a record here."""

import json
from pathlib import Path

import pytest

from released.observations import OBSERVERS, folder_of_inputs

RECORDS = sorted(Path(__file__).parent.glob("*.json"))


def breaches(promised, seen, place):
    """An object may gain keys. Nothing else may change."""
    if isinstance(promised, dict) and isinstance(seen, dict):
        for key, part in promised.items():
            yield from breaches(part, seen.get(key, "<missing>"), f"{place} / {key}")
    elif isinstance(promised, list) and isinstance(seen, list) and len(promised) == len(seen):
        for index, parts in enumerate(zip(promised, seen, strict=True)):
            yield from breaches(*parts, f"{place} / {index}")
    elif seen != (pytest.approx(promised, 1e-9, 0) if isinstance(promised, float) else promised):
        yield f"{place}: was {promised!r}, is {seen!r}"


@pytest.mark.parametrize("observe", OBSERVERS, ids=lambda observe: observe.__name__)
def test_what_was_released_still_holds(observe, qapp):
    with folder_of_inputs():
        seen = json.loads(json.dumps(observe()))
    records = {path.stem: json.loads(path.read_text("utf-8")) for path in RECORDS}
    # A record holds what could be observed when it was made.
    promises = {name: r[observe.__name__] for name, r in records.items() if observe.__name__ in r}
    assert promises
    for release, promised in promises.items():
        assert list(breaches(promised, seen, release)) == []


def test_a_lost_key_and_a_changed_value_are_breaches_but_a_new_key_is_none():
    promised = {"a": [1, {"b": 0.5}], "c": None}
    assert not list(breaches(promised, {"a": [1, {"b": 0.5, "new": 2}], "c": None}, ""))
    assert len(list(breaches(promised, {"a": [1, {"b": 0.6}]}, ""))) == 2
    assert len(list(breaches(promised, {"a": [1], "c": None}, ""))) == 1
