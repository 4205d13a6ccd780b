"""One LaTeX cell in plain spelling: `-\\frac{1}{2}` becomes `-1/2`."""

import re

from sunflower_core.model.weights import MAX_CHARACTERS

_ARGUMENT = r"\s*(?:\{\s*([-+]?[\d.,]+)\s*\}|(\d))"
_FRACTION = re.compile(rf"\\(?:[dtcs]|nice)?frac{_ARGUMENT}{_ARGUMENT}")
_STYLES = "math(?:bf|rm|it|sf|tt)|text(?:bf|rm|it)?|boldsymbol|bm|mbox|f?box(?:ed)?|underline|num"
_REWRITES = tuple(
    (re.compile(pattern), replacement)
    for pattern, replacement in (
        (r"\\(?:[hv]?phantom|(?:cell|text|row)?color|[hv]space\*?)\s*(?:\[\w+\])?\{[^{}]*\}", ""),
        (r"\\multicolumn\{1\}\{[^{}]*\}", ""),
        (rf"\\(?:{_STYLES}|bf|rm|it|(?:display|text|script)style|q?quad)(?![a-zA-Z])", ""),
        (r"(?<=\d)\\,(?=\d{3}\b)|\\[,;:!()]|\\ |\\$|(?<!\\)\$|~", ""),
        (r"\{,\}", ","),
        (r"\\over(?![a-z])", "/"),
        (r"\\infty(?![a-z])", "inf"),
        (r"\\(?:var)?epsilon(?![a-z])|\\eps(?![a-z])", "ε"),
        (r"(?<=\d)\s*(?:\\times|\\cdot)\s*10\s*\^\s*(?:\{\s*([-+]?\d+)\s*\}|(\d)$)", r"e\1\2"),
        (r"^\s*(-?)10\s*\^\s*(?:\{\s*([-+]?\d+)\s*\}|(\d)$)", r"\g<1>1e\2\3"),
        (r"^\s*(?:\\cdot|\\bullet|---?)\s*$", "."),
        (r"\\([%&#_])", r"\1"),
    )
)


def plain_cell(cell: str) -> str:
    if cell.isdigit() or len(cell) > 2 * MAX_CHARACTERS:
        return cell
    for pattern, replacement in _REWRITES:
        cell = pattern.sub(replacement, cell)
    # The space keeps the mixed number 1\frac{1}{2} from becoming 11/2.
    cell = _FRACTION.sub(lambda part: f" {part[1] or part[2]}/{part[3] or part[4]} ", cell)
    if "\\" in cell:
        return " ".join(cell.split())
    cell = " ".join(
        re.sub(r"(?<=\d)\}\{(?=\d)", " ", cell).replace("{", "").replace("}", "").split()
    )
    return re.sub(r"^([-+−]) ", r"\1", cell).replace("--", "", cell.startswith("--"))
