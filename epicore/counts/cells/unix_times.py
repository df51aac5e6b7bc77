"""Dates as JSON holds them: in milliseconds or seconds since 1970, by the clock of UTC."""

import re

import numpy as np
import pandas as pd

from epicore.counts.notes import Notes
from epicore.counts.words import DATE, MONTH, WEEK_WORDS, meaning, says

_HOUR = 60 * 60 * 1000
_DAY = 24 * _HOUR
_FURTHEST_AHEAD = 13 * _HOUR  # of UTC: New Zealand in summer
_LATE_IN_UTC = re.compile(r"\d{4}-\d\d-\d\dT(1[1-9]|2\d):(00|15|30):00(\.0+)?Z")


def with_times(table: pd.DataFrame, notes: Notes) -> pd.DataFrame:
    """The table with its columns of dates as times. All other numbers stay numbers."""
    for key in table:
        values = table[key].dropna()
        if (times := _milliseconds(key, values)) is not None:
            dates = pd.to_datetime(_at_local_midnight(key, times, notes), unit="ms")
            table[key] = pd.Series(dates, values.index, dtype=object)
        elif len(values) and all(_LATE_IN_UTC.fullmatch(str(value)) for value in values):
            notes.warn(
                f"Times such as {values.iloc[0]} are dated as written. If they are local "
                "midnights, each date is a day early: write them as YYYY-MM-DD."
            )
    return table


def _milliseconds(key: str, values: pd.Series) -> np.ndarray | None:
    """The times in a column, or None if it holds something else."""
    if values.empty or not all(type(v) in (int, float) and abs(v) < 9e12 for v in values):
        return None
    times = values.to_numpy(float)
    is_named = says(key, DATE | WEEK_WORDS | MONTH) and not meaning(key)
    if is_named and times.min() >= 1e9 and times.max() < 2e9 and not _are_round(times):
        times = times * 1000  # from seconds
    if not _are_round(times) or np.abs(times).max() <= 1e8:
        return None
    # Dates near 1970 are small numbers, as a population is, but they lie whole days apart.
    are_days = np.ptp(times) > 0 and not (np.diff(times) % _DAY).any()
    return times.astype("int64") if is_named or are_days or np.abs(times).max() > 1e11 else None


def _are_round(times: np.ndarray) -> bool:
    """Midnight falls on a whole quarter of an hour in every time zone."""
    return not (times % (_HOUR / 4)).any()


def _at_local_midnight(key: str, times: np.ndarray, notes: Notes) -> np.ndarray:
    """Times that all fall at one hour, give or take summer time, are midnights in some zone."""
    days = (times + _FURTHEST_AHEAD) // _DAY * _DAY
    ahead = days - times
    if np.ptp(ahead) > _HOUR or ahead.max() <= 0:
        return times
    if (ahead == 12 * _HOUR).all():
        notes.warn(
            f"The times under {key!r} are at noon UTC, and keep that day. If they are midnights "
            "in New Zealand or Fiji, each date is a day early: write them as YYYY-MM-DD."
        )
        return times
    notes.say(f"The times under {key!r} are taken as midnights at UTC+{ahead.max() / _HOUR:g}.")
    return days
