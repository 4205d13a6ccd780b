"""The controls that stand for the options of reading a file, so that messages can name them."""

from sunflower_core.errors import Remedy

# For each option, the label of its control and the text of each of its values.
CONTROLS: dict[str, tuple[str, dict[str | bool | None, str]]] = {
    "algebra": (
        "The weights are",
        {
            "max-times": "Ratios that multiply",
            "max-plus": "Times to maximise",
            "min-plus": "Costs to minimise",
        },
    ),
    "select": ("Weights from", {}),
    "tokens": ("Tokens from", {}),
    "read_as": (
        "Read the table as",
        {None: "Whichever fits", "matrix": "A matrix", "arcs": "A list of arcs"},
    ),
    "mirror": (
        "Mirror one-way arcs",
        {None: "No", "equal": "With equal weights", "reciprocal": "With reciprocals"},
    ),
    "cells": ("Cells", {}),
    "where": ("Only Rows With", {}),
    "transpose": ("Transpose", {}),
    "absolute": ("Absolute values", {}),
}


def as_control(remedy: Remedy) -> str:
    """Within the dialog that has the control."""
    if remedy.option == "columns":
        return "a click on their letters"
    if remedy == Remedy("tokens", "none"):
        return "“No Tokens”"
    label, values = CONTROLS.get(remedy.option, (remedy.option, {}))
    if remedy.value is None or remedy.value not in values:
        return f"“{label}”"
    if remedy.option == "algebra":
        return f"“{values[remedy.value]}”"
    return f"“{label}: {values[remedy.value]}”"


def as_menu_path(remedy: Remedy) -> str:
    return f"{as_control(remedy)} in File > Open with Options"
