"""Cutting an outbreak into waves, at the troughs of its smoothed new counts."""

from collections.abc import Callable
from itertools import pairwise
from typing import Any

import numpy as np
import pandas as pd

from epicore.arrays import Array
from epicore.counts import as_counts
from epicore.counts.days import DAYS_A_WEEK
from epicore.errors import InputError
from epicore.surveillance.cleaning import new_counts
from epicore.surveillance.collapse import before_collapse
from epicore.surveillance.incidence import SURGE, Incidence, carried_over

# Two peaks are two waves if the dip between them passes all of these.
_HIGHEST_TROUGH = 0.75  # as a share of the lower peak
_SMALLEST_DIP = 10  # the counts missing from the dip, in days at the lower peak
_STANDARD_DEVIATIONS = 3.5  # the depth of the dip, against the scatter from week to week
# Beside a far higher wave, a ripple is part of its tail or its run-up.
_OF_THE_WAVE_BEFORE, _OF_THE_WAVE_AFTER = 0.05, 0.01
_ALWAYS_A_WAVE = 25  # a day; a peak this high is no run-up, whatever follows
_SHARP = 0.6  # a peak is sharp if one week holds this share of the three weeks around it


def waves(counts: Any, measure: str | None = None, **reading: Any) -> pd.DataFrame:
    """The waves of an outbreak, from daily, weekly or irregular reports.

    The waves cover every report from the first count above zero, and meet at the troughs. A wave
    that is still rising is listed, with its peak on or near the last date. Counts that never
    grow have no waves.

    :param counts: A table from :func:`read_counts`, or anything that it reads.
    :param measure: The column to use; by default confirmed cases.
    :param reading: Passed to :func:`read_counts`, such as ``region`` or ``counts_are``.
    :returns: A row for each ``wave``, numbered from 1: the dates of its first report (``start``),
        of the ``peak`` of its smoothed new counts and of its last report (``end``), and the
        ``count`` reported in it. A large total on the first date belongs to no wave.
    :raises InputError: If the measure is missing.
    """
    counts = as_counts(counts, measure, **reading)
    measure = counts.measure_named(measure)
    counts = before_collapse(counts, measure)
    total = counts.total(measure)
    values, earlier = total.to_numpy(), carried_over(total)
    without_mistyped = values[0] + np.append(0, new_counts(total).cumsum())
    begun = np.flatnonzero((values > earlier) & (without_mistyped > earlier))
    if len(begun):
        first = 0 if earlier else begun[0]
        peaks, troughs = map(
            total.index.searchsorted, _turning_dates(Incidence.of(counts, measure))
        )
        starts, ends = np.append(first, troughs + 1), np.append(troughs, len(total) - 1)
        peaks = peaks.clip(starts, ends)
    else:
        starts = peaks = ends = begun
    dates = total.index
    count = np.diff(values[ends], prepend=earlier)
    return pd.DataFrame(
        {"start": dates[starts], "peak": dates[peaks], "end": dates[ends], "count": count},
        pd.RangeIndex(1, len(ends) + 1, name="wave"),
    )


def choose_wave(found: pd.DataFrame, wave: int | str) -> int:
    """The number of one of the `waves` that were found, given as a number or as "last"."""
    if found.empty:
        raise InputError(
            "The counts do not grow in this window, so it has no waves. Choose dates in which the "
            "total grows."
        )
    numbers = {str(number): number for number in found.index} | {"last": len(found)}
    number = numbers.get(str(wave).strip().lower())
    if number is None:
        listed = "; ".join(
            f"{row.Index} ({row.start:%Y-%m-%d} to {row.end:%Y-%m-%d})"
            for row in found.itertuples()
        )
        raise InputError(
            f"There is no wave {str(wave)!r}. Give --wave last, or one of these numbers: {listed}."
        )
    return number


def _turning_dates(incidence: Incidence) -> tuple[pd.Index, pd.Index]:
    """The days of the peaks, and of the troughs between them."""
    reports, dates = incidence.reports, incidence.daily.index
    reports = reports[reports["fault"] != SURGE]  # one report is too little for a wave
    if reports.empty:
        return incidence.total.index[:1], dates
    new, reported = (
        (reports[name] / reports["days"]).repeat(reports["days"]).to_numpy()
        for name in ("cleaned", "reported")
    )
    span = max(DAYS_A_WEEK, incidence.step)
    peaks, troughs = _turning_days(new, span) if len(new) > 3 * span else ([new.argmax()], [])
    return dates[[_summit(peak, new, reported, span) for peak in peaks]], dates[troughs]


def _summit(smoothed: int, new: Array, reported: Array, span: int) -> int:
    """The day of a peak. Smoothing would misdate one that is over within a week or so."""
    first = max(smoothed - 3 * span // 2, 0)
    nearby = new[first : smoothed + 3 * span // 2 + 1]
    weeks = np.convolve(nearby, np.ones(min(span, len(nearby))), "valid")
    if weeks.max() < _SHARP * nearby.sum():
        return smoothed
    start = first + int(weeks.argmax())
    return start + int(reported[start : start + span].argmax())


def _turning_days(new: Array, span: int) -> tuple[list[Any], list[int]]:
    weekly = np.convolve(new, np.full(span, 1 / span), "valid")
    weekly = np.pad(weekly, ((span - 1) // 2, span // 2), "edge")
    # No single week can move the median of itself and its two neighbours.
    padded = np.pad(weekly, span, "reflect")
    level = _smooth(np.median([padded[: -2 * span], weekly, padded[2 * span :]], axis=0), span)
    peaks = _Peaks(level, new, span).distinct() or [int(weekly.argmax())]
    troughs = [left + _middle_of_lowest(level[left:right]) for left, right in pairwise(peaks)]
    # The median flattens a summit, so the plain average dates it.
    plain, days = _smooth(weekly, span), np.arange(len(new))
    return [(plain * (abs(days - peak) <= 1.5 * span)).argmax() for peak in peaks], troughs


def _smooth(values: Array, span: int) -> Array:
    weights = np.hanning(2 * span + 3)
    return np.convolve(np.pad(values, span + 1, "edge"), weights / weights.sum(), "valid")


def _middle_of_lowest(level: Array) -> int:
    lowest = np.flatnonzero(level <= level.min() * (1 + 1e-9))
    return lowest[len(lowest) // 2]


class _Peaks:
    """The local maxima of a smooth daily level, and which of them are waves of their own."""

    def __init__(self, level: Array, new: Array, span: int) -> None:
        self.level, self.span = level, span
        roots = np.sqrt(new[len(new) % span :].reshape(-1, span).sum(axis=1))
        # Fourth differences remove a smooth curve and leave the noise, at 70 times its variance.
        self.noise = np.abs(np.diff(np.pad(roots, 2, "reflect"), 4)) / np.sqrt(70)

    def distinct(self) -> list[int]:
        level, padded = self.level, np.pad(self.level, 1)
        peaks = np.flatnonzero((level >= padded[:-2]) & (level > padded[2:])).tolist()
        # Noise is merged first. Otherwise the test of size would compare the next wave with a
        # small bump on this one's flank, and not with its summit.
        peaks = self._merged(peaks, self._apart)
        return self._merged(peaks, lambda *pair: self._apart(*pair) and self._comparable(*pair))

    def _merged(self, peaks: list[int], separate: Callable[[int, int], bool]) -> list[int]:
        """Drops the lower of two neighbours that are not separate, the shallowest dip first."""

        def weakness(left: int, right: int) -> float:
            return -1 if separate(left, right) else self._trough_share(left, right)

        weaknesses = [weakness(*pair) for pair in pairwise(peaks)]
        while weaknesses and max(weaknesses) >= 0:
            at = weaknesses.index(max(weaknesses))
            peaks.remove(min(peaks[at : at + 2], key=self.level.__getitem__))
            del weaknesses[at]
            for n in range(max(at - 1, 0), min(at + 1, len(weaknesses))):
                weaknesses[n] = weakness(peaks[n], peaks[n + 1])
        return peaks

    def _trough_share(self, left: int, right: int) -> float:
        return self.level[left:right].min() / min(self.level[left], self.level[right])

    def _apart(self, left: int, right: int) -> bool:
        if self._trough_share(left, right) > _HIGHEST_TROUGH:
            return False
        lower = min(left, right, key=self.level.__getitem__)
        height, between = self.level[lower], self.level[left:right]
        if (1 - between / height).clip(min=0).sum() < _SMALLEST_DIP:
            return False
        week = lower // self.span
        # A robust standard deviation, and at least the half that a Poisson count's root has.
        scatter = max(np.median(self.noise[max(week - 8, 0) : week + 8]) / 0.6745, 0.5)
        drop = np.sqrt(self.span * height) - np.sqrt(self.span * between.min())
        return drop > _STANDARD_DEVIATIONS * scatter

    def _comparable(self, left: int, right: int) -> bool:
        earlier, later = self.level[left], self.level[right]
        is_run_up = earlier < min(_OF_THE_WAVE_AFTER * later, _ALWAYS_A_WAVE)
        return later >= _OF_THE_WAVE_BEFORE * earlier and not is_run_up
