"""The targets: new counts in weeks that end on Saturday, at the forecast hubs' quantile levels."""

import numpy as np
import pandas as pd

WEEK = pd.Timedelta(days=7)
SATURDAY = 5
HORIZONS = np.arange(1, 5)
LEVELS = np.array([0.01, 0.025, *(np.arange(1, 20) / 20), 0.975, 0.99])
MEDIAN = len(LEVELS) // 2
TARGETS = {"confirmed": "wk inc case", "deaths": "wk inc death", "recovered": "wk inc recovered"}


def saturday_on_or_before(day: pd.Timestamp) -> pd.Timestamp:
    return day - pd.Timedelta(days=(day.weekday() - SATURDAY) % 7)


def weeks_after(origin: pd.Timestamp) -> pd.DatetimeIndex:
    """The Saturdays that end the target weeks."""
    return pd.DatetimeIndex(origin.to_datetime64() + HORIZONS * np.timedelta64(7, "D"))


def day_numbers(dates: pd.Index) -> np.ndarray:
    """Days since a Saturday long ago, so that Saturdays are the multiples of 7."""
    return (dates.to_numpy().astype("datetime64[D]") - np.datetime64("1970-01-03")).astype(int)


def weekly_values(totals: pd.Series) -> np.ndarray:
    """New counts in each week from that of the first row to that of the last.

    A total belongs to the week in which it is dated. Nothing is interpolated, since that would
    leak a later report into an earlier week: a week with no total is NaN, and so is the next.
    """
    week = -(-day_numbers(totals.index) // 7)
    values = totals.to_numpy(dtype=float)
    known = ~np.isnan(values)
    closing = np.diff(week[known], append=week[-1] + 1) > 0
    at_week_end = np.full(week[-1] - week[0] + 1, np.nan)
    at_week_end[week[known][closing] - week[0]] = values[known][closing]
    return np.diff(at_week_end, prepend=np.nan)


def weekly_counts(totals: pd.Series) -> pd.Series:
    """`weekly_values` by Saturday, without a last week for which more reports are due."""
    values = weekly_values(totals)
    first = saturday_on_or_before(totals.index[0] + pd.Timedelta(days=6))
    weekly = pd.Series(values, pd.date_range(first, periods=len(values), freq="7D", name="date"))
    reported = totals.dropna().index
    if len(reported) < 2:
        return weekly
    next_due = reported[-1] + min(reported[-8:].diff().median(), WEEK)
    return weekly[weekly.index < next_due]
