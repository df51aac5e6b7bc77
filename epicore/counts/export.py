"""CSV text that is safe to open in a spreadsheet."""

import re

import pandas as pd

_FORMULA = re.compile(r"\s*[=+\-@]|[\t\r]")
# A lone sign, or a signed number, computes nothing.
_HARMLESS = re.compile(r"[+-]?((\d[\d,]*\.?\d*|\.\d+)([eE][+-]?\d+)? ?%?|inf)?")


def _as_text(cell: object) -> object:
    if isinstance(cell, str) and _FORMULA.match(cell) and not _HARMLESS.fullmatch(cell):
        return f"'{cell}"
    return cell


def safe_csv(frame: pd.DataFrame, index: bool = False) -> str:
    """The frame as CSV, with an apostrophe before any text that a spreadsheet would evaluate."""
    safe = frame.rename(index=_as_text if index else None, columns=_as_text)
    safe = safe.rename_axis(index=_as_text, columns=_as_text)
    for position, dtype in enumerate(frame.dtypes):
        if dtype.kind in "OU":
            cells = [_as_text(cell) for cell in safe.iloc[:, position]]
            safe.isetitem(position, pd.array(cells, dtype=object))
    return safe.to_csv(index=index, lineterminator="\n")
