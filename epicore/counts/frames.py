"""A `Counts` record to and from the DataFrame that users hold. Only this file touches `attrs`.

pandas carries `attrs` through any arithmetic, so `counts.diff()` still looks like a result of
`read_counts`. The attrs therefore note how many binary digits each total had on each date. That
survives slicing and small corrections, and shows when a column no longer holds those totals.
"""

import json
from typing import Any, TypeAlias

import numpy as np
import pandas as pd

from epicore.advice import in_flags, in_python
from epicore.counts.record import Counts, Fault, FaultKind
from epicore.counts.words import MEASURES

Frame: TypeAlias = pd.DataFrame | pd.Series

_OWN_KEY = "epicore"  # holds JSON text, which pandas copies quickly and can store in Parquet
_UNCHANGED_SHARE = 0.9  # of a column's rows; the rest may have been corrected by hand
_MOST_LOST = (
    0.15  # the share of a total's movement that may be downward; new counts lose about half
)


def to_frame(counts: Counts) -> pd.DataFrame:
    own = {
        "digits": {measure: _digits_by_date(total) for measure, total in counts.totals.items()},
        "faults": {fault.sentence: [fault.kind, fault.days] for fault in counts.faults},
        "flags": counts.flags,
        "embedded": counts.is_embedded,
    }
    frame = counts.totals.copy()
    frame.attrs = {
        "region": counts.region,
        "population": counts.population,
        "source": counts.source,
        "warnings": list(map(in_python, counts.warnings())),
        "concerns": {in_python(f.sentence): f.measure for f in counts.faults if f.measure},
        "reading": list(counts.reading),
        "columns": dict(counts.columns),
        "absent": {name: in_python(why) for name, why in counts.absent.items()},
        "unit": dict(counts.units),
        "codes": list(counts.codes),
        "aggregate": counts.is_aggregate,
        **({"removal_days": counts.removal_days} if counts.removal_days else {}),
        **({"error": in_python(counts.error)} if counts.error else {}),
        _OWN_KEY: json.dumps(own),
    }
    return frame


def description(frame: Frame, measure: str | None = None) -> Counts | None:
    """What the frame's attrs say of it, if they name its region. The values are not checked.

    Columns that the user has added are left out, but for one that is asked for as the `measure`.
    """
    attrs = frame.attrs
    if "region" not in attrs:
        return None
    details, faults = _own(frame).get("faults", {}), []
    concerns = {in_flags(text): name for text, name in attrs.get("concerns", {}).items()}
    for sentence in map(in_flags, attrs.get("warnings", ())):
        kind, days = details.get(sentence, (FaultKind.READING, ()))
        concerned = concerns.get(sentence)
        faults.append(Fault(sentence, FaultKind(kind), concerned, tuple(days)))
    table = pd.DataFrame(frame).select_dtypes("number")
    totals = table.loc[:, table.columns.isin([*MEASURES, measure])].astype(float)
    totals.attrs = {}
    return Counts(
        totals,
        region=str(attrs["region"]),
        source=attrs.get("source", "DataFrame"),
        population=attrs.get("population"),
        faults=tuple(faults),
        reading=tuple(attrs.get("reading", ())),
        flags=tuple(_own(frame).get("flags", ())),
        columns=attrs.get("columns", {}),
        absent={name: in_flags(why) for name, why in attrs.get("absent", {}).items()},
        units=attrs.get("unit", {}),
        codes=tuple(attrs.get("codes", ())),
        is_aggregate=attrs.get("aggregate", False),
        is_embedded=_own(frame).get("embedded", False),
        removal_days=attrs.get("removal_days"),
        error=in_flags(attrs.get("error") or "") or None,
    )


def stated_population(frame: Frame) -> float | None:
    """The population in the attrs, which a user may set on any frame."""
    return frame.attrs.get("population")


def changed_measures(frame: Frame) -> list[str]:
    """The measures that were read as totals, and whose values have since been replaced."""
    digits = _own(frame).get("digits", {})
    columns = _measures(frame).items()
    return [name for name, values in columns if name in digits and _differs(values, digits[name])]


def holds_totals(frame: Frame) -> bool:
    """Whether each measure still has the totals that were read, or else plainly rises."""
    digits, columns = _own(frame).get("digits", {}), _measures(frame)
    return bool(columns) and all(
        not _differs(values, digits[name]) if name in digits else _rises(values)
        for name, values in columns.items()
    )


def _rises(values: pd.Series) -> bool:
    steps = values.dropna().sort_index().diff()
    return -steps[steps < 0].sum() <= _MOST_LOST * steps.abs().sum()


def _own(frame: Frame) -> dict[str, Any]:
    return json.loads(frame.attrs.get(_OWN_KEY, "{}"))


def _measures(frame: Frame) -> dict[str, pd.Series]:
    """The numeric columns that are named as measures, by date."""
    table = pd.DataFrame(frame)
    table.attrs = {}
    if "date" in table:  # as after `reset_index`
        table = table.set_index("date")
    if not (isinstance(table.index, pd.DatetimeIndex) and table.columns.is_unique):
        return {}
    named = {name: table[name] for name in MEASURES if name in table}
    return named if all(map(pd.api.types.is_numeric_dtype, named.values())) else {}


def _days_and_digits(total: pd.Series) -> tuple[np.ndarray, np.ndarray]:
    values = total.to_numpy(dtype=float, na_value=np.nan)
    known = ~np.isnan(values)
    return total.index.to_numpy("M8[D]")[known], np.frexp(values[known])[1]


def _digits_by_date(total: pd.Series) -> dict[str, int]:
    """The number of binary digits, on the first date and wherever it changes."""
    days, digits = _days_and_digits(total)
    changes = np.diff(digits, prepend=np.inf) != 0
    return dict(zip(days[changes].astype(str).tolist(), digits[changes].tolist(), strict=True))


def _differs(values: pd.Series, as_read: dict[str, int]) -> bool:
    days, digits = _days_and_digits(values)
    changes_so_far = np.searchsorted(np.array(list(as_read), "M8[D]"), days, side="right")
    expected = np.array([0, *as_read.values()])[changes_so_far]
    begun = (expected != 0) | (digits != 0)  # before the first case, totals and new counts agree
    return bool(begun.any() and np.mean(digits[begun] == expected[begun]) < _UNCHANGED_SHARE)
