"""JSON that is a list of records, or has one record a line."""

import json
import re
from typing import Any

import pandas as pd

from epicore.counts.cells.unix_times import with_times
from epicore.counts.cells.workbook import MAX_CELLS
from epicore.counts.notes import Notes
from epicore.errors import InputError

_NOT_SPACE = re.compile(r"\S")
# No line of JSON begins like this, so such a line is a comment or a Markdown fence around it.
_AROUND = re.compile(rb"(?m)^[ \t]*(```|//).*$")


def is_json(data: bytes) -> bool:
    return bool(re.match(rb'\s*(\{\s*["}]|\[\s*[{\[\]])', _AROUND.sub(b"", data[:10_000])))


def read_records(data: bytes, notes: Notes) -> pd.DataFrame:
    """A row for each record. The list may stand alone, or be the only one in an object."""
    try:
        records = [_flat(record) for record in _list_in(_parsed(_AROUND.sub(b"", data).decode()))]
    except InputError:
        raise
    except (ValueError, RecursionError) as error:
        raise InputError(
            f"The JSON cannot be read ({error}). Correct it, or download it again."
        ) from None
    keys = list(dict.fromkeys(key for record in records for key in record))
    if len(keys) * len(records) > MAX_CELLS:
        raise InputError(
            f"{len(records):,} records with {len(keys):,} keys are over the limit of "
            f"{MAX_CELLS:,} cells. Keep only the regions and keys that you need."
        )
    return with_times(pd.DataFrame(records, columns=keys, dtype=object), notes)


def _parsed(text: str) -> Any:
    """The one value in the text, or a list of those that follow one another."""
    decoder, values, end = json.JSONDecoder(), [], 0
    while following := _NOT_SPACE.search(text, end):
        value, end = decoder.raw_decode(text, following.start())
        values.append(value)
    return values[0] if len(values) == 1 else values


def _list_in(content: Any) -> list[dict[str, Any]]:
    values = content.values() if isinstance(content, dict) else [content]
    lists = [value for value in values if isinstance(value, list) and value]
    lists = [found for found in lists if all(isinstance(item, dict) for item in found)]
    if len(lists) != 1:
        raise InputError(
            'This JSON is not one list of records, such as [{"date": "2020-03-01", "cases": 5}]. '
            "Save its table as CSV, or pass a DataFrame from Python."
        )
    return lists[0]


def _flat(record: dict[str, Any]) -> dict[str, Any]:
    """The single values of a record. One within another is named by both keys: cases.total."""
    flat: dict[str, Any] = {}
    for key, value in record.items():
        if isinstance(value, dict):
            flat |= {f"{key}.{inner}": cell for inner, cell in _flat(value).items()}
        elif not isinstance(value, list):
            flat[key] = value
    return flat
