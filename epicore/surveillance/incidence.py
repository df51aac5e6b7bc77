"""The one cleaned series of new counts, which every part of a summary reads."""

from dataclasses import dataclass
from typing import Self

import numpy as np
import pandas as pd

from epicore.counts import Counts
from epicore.counts.days import DAYS_A_WEEK, day_numbers
from epicore.counts.record import FaultKind
from epicore.surveillance.cleaning import (
    bridged,
    ends_in_sudden_drop,
    find_backlogs,
    find_corrections,
    new_counts,
    report_rates,
    share_out,
    without_pauses,
)

BACKLOG, CORRECTION, PAUSE = "backlog", "correction", "pause"
INCOMPLETE = "incomplete"  # days that are still being reported, as when the dates are of onset
# A last report that may be a backlog, or may be late. It is kept until the next one tells.
SURGE, DROP = "surge", "drop"

_RECENT_REPORTS = 6  # that set the reporting period
_LONGEST_WEEK = 1.5 * DAYS_A_WEEK  # reports that are further apart set a period of their own
_USUAL_STEP = 0.2  # the steps that are averaged for that period are within this share of the median
_ONE_PERIOD = 0.15  # a report is one period if its days are within this share of one
_SHORTEST_BAR = 3  # days; a shorter first part of a period joins the next bar
# A first total is of earlier cases if it is over this many times the next week's highest report,
# plus so many cases.
_OPENING_FACTOR, _OPENING_CASES = 3, 10


@dataclass(frozen=True, eq=False)
class Incidence:
    """New counts with pauses and corrections evened out, and backlogs left out."""

    total: pd.Series
    """As reported, from one report before the first count."""
    period: float
    """The days over which to count: a week, or the time between reports if that is longer."""
    reports: pd.DataFrame
    """By date up to `end`: the `days` that a report covers, its count as `reported` and as
    `cleaned`, and its `fault`, which is empty for a sound one."""
    daily: pd.Series
    """The cleaned count of each day up to `end`."""
    end: pd.Timestamp
    """The last date that can be relied on."""
    left_out: str
    """Why any reports after `end` are not used: `INCOMPLETE`, `CORRECTION` or `PAUSE`."""

    @classmethod
    def of(cls, counts: Counts, measure: str | None = None) -> Self:
        total = from_zero(counts.total(measure))
        period, late = _reporting_period(total), counts.fault(FaultKind.INCOMPLETE)
        updated = without_pauses(_before_late_fall(total, late.days[0]) if late else total)
        usable = _before_last_correction(updated)
        reports = _cleaned(usable, total, period)
        rates, days = (reports["cleaned"] / reports["days"]).to_numpy(), reports["days"].to_numpy()
        new = share_out(rates, days) if len(reports) > 1 else np.repeat(rates, days)
        end = usable.index[-1]
        daily = pd.Series(new, pd.date_range(end=end, periods=len(new), unit=end.unit))
        left_out = CORRECTION if end < updated.index[-1] else INCOMPLETE if late else PAUSE
        return cls(total, period, reports, daily, end, left_out if end < total.index[-1] else "")

    @property
    def step(self) -> int:
        """The usual number of days between reports."""
        return usual_step(day_numbers(self.total.index))

    @property
    def paused_days(self) -> int:
        """The days since `end`, if their reports were empty and may yet be caught up."""
        return (self.total.index[-1] - self.end).days if self.left_out == PAUSE else 0

    @property
    def last_fault(self) -> str:
        """That of the report of `end`, or nothing if it is sound."""
        return self.reports["fault"].iloc[-1] if len(self.reports) else ""

    @property
    def cleaned_total(self) -> pd.Series:
        """The running total of the cleaned counts, on the dates of the reports up to `end`."""
        total = self.total.loc[: self.end]
        added = np.append(0, self.daily.cumsum())[day_numbers(total.index)]
        return pd.Series(total.iloc[0] + added.round(6), total.index, name=total.name)

    def sums(self, days: float) -> pd.Series:
        """The counts of each whole period of so many days, counted back from `end`, by last day.

        Months differ in length, so reports that are about one period apart are the periods.
        """
        is_period = (self.reports["days"] / days - 1).abs() < _ONE_PERIOD
        if days > DAYS_A_WEEK and is_period.iloc[-3:].all():
            return self.reports["cleaned"].where(
                is_period, self.reports["cleaned"] * days / self.reports["days"]
            )
        length = round(days)
        whole = self.daily.iloc[len(self.daily) % length :]
        sums = whole.to_numpy().reshape(-1, length).sum(axis=1)
        return pd.Series(sums, whole.index[length - 1 :: length])

    def bars(self, days: float) -> pd.DataFrame:
        """The `days`, `count` and `is_usable` of each bar of a chart, by its last day.

        They are the `sums`, with any part of a period before them, and with what was reported
        after `end`, which is not usable.
        """
        ends = self.sums(days).index.union([self.end])
        start, last = self.total.index[[0, -1]]
        if days == 1 or self.step > 1:
            ends = ends.union(self.total.loc[self.end :].index)
        first = ends[0] - pd.Timedelta(days=round(days))
        part_before = [first] if (first - start).days > _SHORTEST_BAR else []
        edges = ends.union([start, last, *part_before])
        known = pd.concat([self.daily.cumsum(), self.total.loc[self.end :].iloc[1:]])
        known.iloc[len(self.daily) :] += self.daily.sum() - self.total[self.end]
        counts = np.diff(known.reindex(edges, fill_value=0.0)).clip(min=0).round(6)
        columns = {"days": np.diff(day_numbers(edges)), "count": counts}
        return pd.DataFrame(columns, edges[1:]).assign(is_usable=edges[1:] <= self.end)


def usual_step(days: np.ndarray) -> int:
    """The usual number of days between reports."""
    return round(np.median(np.diff(days))) if len(days) > 1 else 1


def carried_over(total: pd.Series) -> float:
    """The cases that came before the series began.

    That is the first total if it is too large to be one report's count, and otherwise zero.
    """
    values, days = total.to_numpy(), day_numbers(total.index)
    soon = np.diff(values[: max(2, np.searchsorted(days, DAYS_A_WEEK, side="right"))])
    most = _OPENING_FACTOR * soon.max(initial=0) + _OPENING_CASES
    return values[0] if len(soon) and values[0] > most else 0.0


def from_zero(total: pd.Series) -> pd.Series:
    """The total from a zero one report before its first case, unless it opens on earlier cases."""
    if carried_over(total):
        return total
    if total.iloc[0] <= 0:
        return total.iloc[max(int((total > 0).to_numpy().argmax()) - 1, 0) :]
    before = total.index[0] - pd.Timedelta(days=usual_step(day_numbers(total.index)))
    return pd.concat([pd.Series(0.0, [before], name=total.name), total])


def _reporting_period(total: pd.Series) -> float:
    steps = np.diff(day_numbers(total.index))[-_RECENT_REPORTS:]
    if not len(steps) or np.median(steps) <= _LONGEST_WEEK:
        return DAYS_A_WEEK
    # The mean keeps months in step, and the median keeps one long gap out of it.
    median = np.quantile(steps, 0.5, method="lower")
    return float(steps[np.abs(steps / median - 1) < _USUAL_STEP].mean())


def _before_late_fall(total: pd.Series, incomplete_from: str) -> pd.Series:
    """The total up to the highest of its incomplete reports, or up to the last complete one.

    Late reports can only add cases, so a rise in those days is real and a fall may not be.
    """
    first = max(total.index.searchsorted(incomplete_from) - 1, 1)
    rates = report_rates(total)[first - 1 :]
    return total.iloc[: first + int(rates.argmax()) + 1] if len(rates) else total


def _before_last_correction(total: pd.Series) -> pd.Series:
    """The total without any correction that it ends on, since no later count can stand in."""
    sound = np.flatnonzero(~find_corrections(new_counts(total), np.diff(day_numbers(total.index))))
    return total.iloc[: sound[-1] + 2] if len(sound) else total


def _cleaned(usable: pd.Series, total: pd.Series, period: float) -> pd.DataFrame:
    """The table of `Incidence.reports`, from the part of the `total` that is usable."""
    days = day_numbers(usable.index)
    steps, reported, rates = np.diff(days), np.diff(usable), report_rates(usable)
    fault = np.full(len(steps), "", dtype=object)
    fault[np.diff(total.index.get_indexer(usable.index)) > 1] = PAUSE
    fault[~np.isclose(rates * steps, reported)] = CORRECTION
    # In monthly reports, or in an outbreak's first two weeks, one high report may be the peak.
    if period == DAYS_A_WEEK and days[-1] >= 2 * DAYS_A_WEEK:
        fault[find_backlogs(rates, days)] = BACKLOG
        if fault[-1] == BACKLOG and steps[-1] >= DAYS_A_WEEK:
            fault[-1] = SURGE
    rates = bridged(rates, fault == BACKLOG, days[1:])
    if ends_in_sudden_drop(rates, steps) and steps[-1] >= DAYS_A_WEEK and not fault[-1]:
        fault[-1] = DROP
    columns = {"days": steps, "reported": reported, "cleaned": rates * steps, "fault": fault}
    return pd.DataFrame(columns, usable.index[1:])
