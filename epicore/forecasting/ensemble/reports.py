"""Separate how an epidemic is going from how it is reported."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from epicore.forecasting.weeks import day_numbers

WEEKS = 13  # older reports are not used
_DAYS = 7 * WEEKS
# A report may top all its neighbours by this factor, times this growth for each day it covers.
_SPIKE, _DAILY_GROWTH = 1.25, 1.13


@dataclass(frozen=True)
class Reports:
    """One measure's recent history. Every array starts with the newest value."""

    daily: np.ndarray
    """New counts a day up to the last report, without gaps, backlogs or corrections."""
    reported: np.ndarray
    """New counts in each week up to the origin, as they were reported."""
    silence: np.ndarray
    """Days since the total last changed, at the end of each of those weeks."""
    interval: float
    """Days between the latest reports."""

    @property
    def weekly(self) -> np.ndarray:
        return self.daily.reshape(-1, 7).sum(axis=1)


def read_reports(totals: pd.Series, origin: pd.Timestamp) -> Reports:
    """The reports in `totals`, of which none is later than `origin`."""
    values, days = totals.to_numpy(dtype=float), day_numbers(totals.index)
    today = day_numbers(pd.DatetimeIndex([origin]))[0]
    days, values = days[~np.isnan(values)] - today, values[~np.isnan(values)]
    first = max(np.searchsorted(days, -_DAYS, side="right") - 1, 0)
    # A total that only repeats the one before is no report.
    changed = np.diff(values[first:], prepend=np.nan) != 0
    days, values = days[first:][changed], values[first:][changed]

    saturdays = np.arange(0, max(days[0], -_DAYS) - 1, -7)
    latest = np.searchsorted(days, saturdays, side="right") - 1
    spans = np.diff(days)
    daily = np.repeat(_rates(days[1:], np.diff(values), spans), spans)[::-1][:_DAYS]
    # The members need three whole weeks; a shorter history is extended by its first day.
    length = max(len(daily) // 7, 3) * 7
    return Reports(
        daily=daily.take(np.arange(length), mode="clip") if len(daily) else np.zeros(length),
        reported=-np.diff(values[latest]),
        silence=(saturdays - days[latest])[:-1],
        interval=spans[-4:].mean() if len(spans) else 1.0,
    )


def _rates(days: np.ndarray, new: np.ndarray, spans: np.ndarray) -> np.ndarray:
    """Each report as counts a day over the days it covers, with the implausible ones replaced."""
    if not (new > 0).any():
        return np.zeros(len(new))
    # A correction says nothing of that day's true count, so its neighbours stand in.
    rates = np.interp(days, days[new > 0], (new / spans)[new > 0])
    if len(rates) < 4:
        return rates
    order = np.arange(len(rates))
    apart = np.abs(order[:, None] - order)
    near = (apart > 0) & ((apart <= 2) | (np.abs(days[:, None] - days) <= 7))
    highest = (near * rates).max(axis=1)
    limit = highest * _SPIKE * _DAILY_GROWTH ** np.minimum(spans, 7) + 3 * np.sqrt(highest / spans)
    # The further a report is over the limit, the more surely it is a backlog.
    return np.where(rates > limit, np.maximum(highest, limit**2 / rates), rates)
