"""The rules that find pauses, corrections, backlogs and sudden drops in a series of reports."""

import numpy as np
import pandas as pd

from epicore.arrays import Array
from epicore.counts.days import DAYS_A_WEEK, day_numbers

_LONGEST_PAUSE = 21  # days; a longer run of zeros is taken as true
_MISSED_IN_A_PAUSE = 5  # a Poisson count with this mean is zero less than once in 100 times
_SUDDEN = 2  # a report is doubted if it is this many times what was expected, or as far below
_BACKLOG_OF_TWO_DAYS = 5  # the same factor, for two high days in a row
_BEYOND_CHANCE = 3  # between the square roots of two counts; Poisson noise is 0.5 on that scale
_CORRECTING = 0.25  # of the usual count; a lower report after a fall belongs to the correction
_SHARING_ROUNDS = 4  # in which a smooth curve is moved closer to the reports


def without_pauses(total: pd.Series) -> pd.Series:
    """The total without the dates on which it seems not to have been updated.

    Those are short runs of zeros, where the week before makes zero too unlikely to be chance.
    """
    values, days = total.to_numpy(dtype=float), day_numbers(total.index)
    changed = np.diff(values, prepend=np.nan) != 0
    # Each change of the total opens a run, which lasts until the day before the next change.
    firsts = np.flatnonzero(changed)
    lasts = np.append(firsts[1:], len(days)) - 1
    days_unchanged = days[lasts] - days[firsts]
    week_before = np.interp(days[firsts] - DAYS_A_WEEK, days, values)
    daily_rate = (values[firsts] - week_before) / DAYS_A_WEEK
    expected = daily_rate * days_unchanged
    is_pause = (days_unchanged <= _LONGEST_PAUSE) & (expected >= _MISSED_IN_A_PAUSE)
    is_pause[:-1] &= np.diff(values[firsts]) > 0  # a fall in the total is no catch-up
    # The last run has had no catch-up yet. It is the end of the outbreak if it is longer than a
    # week, or if the counts had already dwindled.
    last_report = values[firsts[-1]] - values[max(firsts[-1] - 1, 0)]
    is_pause[-1] &= days_unchanged[-1] <= DAYS_A_WEEK and last_report >= _MISSED_IN_A_PAUSE
    return total[changed | ~is_pause[changed.cumsum() - 1]]


def new_counts(total: pd.Series) -> Array:
    """The count of each report after the first, with any mistyped total undone.

    In 70, 70, 80, 70 the third total is mistyped: it makes a rise and a fall of much the same size.
    The two may come in either order. Their sum is shared among the reports from one to the other.
    """
    new, steps = np.diff(total.to_numpy(dtype=float)), np.diff(day_numbers(total.index))
    changes = np.flatnonzero(new)
    for at in np.flatnonzero(new[changes] < 0):
        fall = changes[at]
        for rise in (*changes[at + 1 : at + 2], *changes[max(at - 1, 0) : at]):
            first, last = sorted((int(fall), int(rise)))
            both = slice(first, last + 1)
            are_near = steps[first + 1 : last].sum() < DAYS_A_WEEK
            cancel = 0 <= new[both].sum() < -new[fall]
            usual = _rate_before(new, steps, first, new >= 0) * steps[rise]
            if are_near and cancel and new[rise] > _SUDDEN * usual:
                new[both] = new[both].sum() * steps[both] / steps[both].sum()
    return new


def last_new_count(total: pd.Series) -> pd.Timestamp | None:
    """The date of the last report after the first in which the total truly grew."""
    grew = total.index[1:][(new_counts(total) > 0) & (np.diff(total) > 0)]
    return grew[-1] if len(grew) else None


def find_corrections(new: Array, steps: np.ndarray) -> np.ndarray:
    """Whether each report is a fall in the total, or is part of the same correction as one.

    In the new counts 200, -150, 0, 30, 210 the middle three are one correction. It goes on for up
    to a week after a fall, while the reports stay far below those before it.
    """
    found = new < 0
    for fall in np.flatnonzero(found).tolist():
        expected = _rate_before(new, steps, fall, ~found) * steps[fall + 1 :]
        is_low = (new[fall + 1 :] < _CORRECTING * expected) & (expected >= _MISSED_IN_A_PAUSE)
        is_soon = steps[fall + 1 :].cumsum() <= DAYS_A_WEEK
        found[fall + 1 :] |= np.logical_and.accumulate(is_low & is_soon)
    return found


def _rate_before(new: Array, steps: np.ndarray, report: int, is_sound: np.ndarray) -> float:
    """New counts a day in the last week of sound reports before this one, or 0 if none is sound."""
    newest_first = np.flatnonzero(is_sound[:report])[::-1]
    week = newest_first[: np.searchsorted(steps[newest_first].cumsum(), DAYS_A_WEEK) + 1]
    return new[week].sum() / max(steps[week].sum(), 1)


def report_rates(total: pd.Series) -> Array:
    """New counts a day in each report after the first.

    A correction is no count of cases, so the rates on either side stand in for it.
    """
    days, new = day_numbers(total.index), new_counts(total)
    steps = np.diff(days)
    return bridged(new / steps, find_corrections(new, steps), days[1:])


def _is_far_above(counts: Array, usual: Array, factor: float) -> np.ndarray:
    return (counts > factor * usual) & (np.sqrt(counts) - np.sqrt(usual) > _BEYOND_CHANCE)


def ends_in_sudden_drop(rates: Array, steps: np.ndarray) -> bool:
    """Whether the last report is far below the one before, and below any fall that led up to it.

    In 205, 224, 236, 41 it is. In 1600, 600, 236, 80 it is not, since the fall only goes on.
    """
    if len(rates) < 2:
        return False
    counts = rates[-3:] * steps[-1]
    expected = counts[-2] * min((counts[-2] + 1) / (counts[0] + 1), 1)
    return bool(_is_far_above(expected, counts[-1], _SUDDEN))


def find_backlogs(rates: Array, days: np.ndarray) -> np.ndarray:
    """Whether each report is far above all within a week of it, and above the growth before it.

    In 40, 45, 900, 42 the third report is a backlog. In 1, 8, 55, 140 none is, since each keeps up
    the growth of the one before. `days` begins one report before the rates.
    """
    if len(rates) < 3:
        return np.zeros(len(rates), dtype=bool)
    steps, ends = np.diff(days), days[1:]
    before, after = _highest_before(rates, ends), _highest_before(rates[::-1], -ends[::-1])[::-1]
    week_earlier = before[np.searchsorted(ends, ends - np.maximum(steps, DAYS_A_WEEK))]
    expected = before * ((before * steps + 1) / (week_earlier * steps + 1)).clip(min=1)
    expected[0] = np.inf  # nothing is known of what came before

    def is_above(usual: Array, factor: float) -> np.ndarray:
        return _is_far_above(rates * steps, usual * steps, factor)

    stays_high = after > _SUDDEN**2 * expected + 1
    alone = is_above(np.maximum(expected, after), _SUDDEN) & ~stays_high

    # Two days in a row may form a backlog too, unless they are the last and still growing fast.
    around = np.maximum(expected[:-1], after[1:])  # of the pair that each report begins
    first = is_above(np.append(around, np.inf), _BACKLOG_OF_TWO_DAYS)[:-1]
    second = is_above(np.append(np.inf, around), _BACKLOG_OF_TWO_DAYS)[1:]
    pairs = first & second & (steps[1:] == 1) & (around > 0)
    pairs[-1] &= rates[-1] < _SUDDEN * rates[-2]
    return alone | np.append(pairs, False) | np.append(False, pairs)


def _highest_before(rates: Array, days: np.ndarray) -> Array:
    """The highest rate in the week before each report, which always includes the report before."""
    highest = np.append(0, rates[:-1])
    for back in range(2, DAYS_A_WEEK + 1):
        is_near = days[back:] - days[:-back] <= DAYS_A_WEEK
        highest[back:] = np.maximum(highest[back:], rates[:-back] * is_near)
    return highest


def bridged(rates: Array, faulty: np.ndarray, days: np.ndarray) -> Array:
    """The rates, with the faulty ones replaced by a straight line between their neighbours."""
    if faulty.all():
        return np.zeros(len(rates))
    return np.where(faulty, np.interp(days, days[~faulty], rates[~faulty]), rates)


def share_out(rates: Array, steps: np.ndarray) -> Array:
    """A count for each day, from reports that cover `steps` days each.

    The days follow a smooth curve through the logarithms of the rates, and add up to each report.
    """
    if (steps == 1).all():
        return rates
    report = np.repeat(np.arange(len(steps)), steps)
    middles = steps.cumsum() - (steps + 1) / 2
    # Beyond the outer reports, the curve keeps its slope.
    knots = np.pad(middles, 1, "reflect", reflect_type="odd")
    wanted = np.log(rates + 0.5 / steps)
    heights = wanted.copy()
    for _ in range(_SHARING_ROUNDS):
        outer = np.pad(heights, 1, "reflect", reflect_type="odd")
        shape = np.exp(np.interp(np.arange(len(report)), knots, outer))
        means = np.bincount(report, shape) / steps
        heights += (wanted - np.log(means)).clip(-1, 1)
    return shape * (rates / means)[report]
