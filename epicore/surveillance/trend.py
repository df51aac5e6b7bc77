"""Whether new counts are rising or falling, and how fast, on the outbreak's own time scale."""

import math
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from epicore.arrays import Array
from epicore.counts.days import DAYS_A_WEEK
from epicore.surveillance import dispersion
from epicore.surveillance.incidence import DROP, SURGE, Incidence

_FEW_DAYS = 3  # the period of an outbreak that is too young, or turns too fast, for weeks
_LONGER_VIEWS = 3, 4, 5, 6, 8  # periods that are tried in turn, if the last two show no direction
_WEEKS, _PERIODS_OF_SCATTER = 3, 10  # from which the scatter of days, or of periods, is measured
_FEWEST_COUNTS = 15
_SLOWEST = 1.05  # a slower weekly change is no rise
_WIDEST_LEVEL = 1.5  # an interval that holds 1 and this factor shows nothing
_FASTEST_LEVEL = 1.15  # a larger change is not called level, even if it may be chance
_SETBACK = 0.9  # a climb still goes on while its last count is this share of its highest
_STALL = 3  # a climb has ended once it has gained nothing in this many periods
_MOST_UNLIKE = 2  # two changes are not alike if one's factor is this many times the other's
_SHARP_TURN = 0.5  # a fall within the week to this share of what the weekdays explain is the trend

Direction = Literal["rising", "falling", "level", "unclear"]
Doubt = Literal["few days", "few counts", "just turned", "backlog", "late", "scatter"]


@dataclass(frozen=True)
class Trend:
    """The growth of new counts over the last few periods of an `Incidence`."""

    direction: Direction
    period: float
    """In days."""
    counts: tuple[float, ...] = ()
    """Those of the periods that were compared, oldest first, as whole numbers."""
    growth: float = math.nan
    """The factor from one period to the next. It is NaN if the days or the counts are too few."""
    low: float = math.nan
    high: float = math.nan
    """The 95% interval of that factor."""
    doubt: Doubt | None = None
    """Why the direction is unclear."""

    @property
    def doubling_days(self) -> float | None:
        """Negative when halving, and None without a direction."""
        if self.direction not in ("rising", "falling"):
            return None
        return self.period * math.log(2) / math.log(self.growth)


def recent_trend(incidence: Incidence) -> Trend:
    """The trend at the end of the cleaned counts.

    Whole weeks are compared where they can be, so that weekday patterns cancel. Reports that are
    further apart set a longer period. A young outbreak gets a shorter one, and so does one that has
    fallen sharply within its last week.
    """
    period, new = incidence.period, incidence.daily.to_numpy()
    if len(new) < 2 * period and incidence.step < _FEW_DAYS:
        period = min(_FEW_DAYS, len(new) // 2)
    if period < 2 or len(incidence.sums(period)) < 2:
        return Trend("unclear", incidence.period, doubt="few days")

    trend, factor = _over_periods(incidence, period)
    if trend.doubt == "few counts" and period == DAYS_A_WEEK and len(new) >= 4 * period:
        trend, factor = _over_periods(incidence, 2 * period)
    if trend.direction != "falling" and incidence.step == 1:
        trend = _sharp_fall(incidence, factor) or trend
    if trend.direction == "rising" and _has_turned(incidence, factor):
        return replace(trend, direction="unclear", doubt="just turned")
    if incidence.last_fault == SURGE and not _was_rising(incidence):
        return replace(trend, direction="unclear", doubt="backlog")
    if incidence.last_fault == DROP:
        return replace(trend, direction="unclear", doubt="late")
    return trend


def _over_periods(incidence: Incidence, period: float) -> tuple[Trend, float]:
    """The trend of the last periods, and the dispersion of the counts."""
    sums = incidence.sums(period).to_numpy().round()
    factor = _dispersion(incidence, sums)
    return _shortest_view(sums, period, factor), factor


def _shortest_view(sums: Array, period: float, factor: float) -> Trend:
    """The trend of the last two periods, or of three if growth is steady.

    Where those show no direction, more periods may: in 112, 131, 160, 270, 274 the last two are
    alike, and the five are a climb. More periods may also show that the counts are level.
    """
    trend = _compare(sums[-3:] if _is_steady(sums[-3:], factor) else sums[-2:], period, factor)
    for length in _LONGER_VIEWS:
        if trend.doubling_days or length > len(sums):
            break
        longer = _compare(sums[-length:], period, factor)
        if _goes_on(longer) or (longer.direction == "level" and trend.doubt == "scatter"):
            trend = longer
    return trend


def _goes_on(trend: Trend) -> bool:
    """Whether a rise or a fall lasts up to the last period.

    A climb may have a flat period or a small setback. A fall may not, since one that flattens has
    often reached its trough.
    """
    counts, slowest = np.array(trend.counts) + 0.5, _slowest(trend.period)
    if trend.direction == "falling":
        return bool((counts[:-1] > slowest * counts[1:]).all())
    has_gained = counts[-1] > slowest * counts[-_STALL - 1 :][0]
    return trend.direction == "rising" and has_gained and counts[-1] >= _SETBACK * counts.max()


def _dispersion(incidence: Incidence, sums: Array) -> float:
    reports, recent = incidence.reports, slice(-_WEEKS * DAYS_A_WEEK, None)
    is_daily = ((reports["days"] == 1) & (reports["fault"] == "")).repeat(reports["days"])
    new = incidence.daily.to_numpy()
    factors, degrees = dispersion.among_days(new[recent], is_daily.to_numpy(float)[recent], _WEEKS)
    if degrees[-1] >= dispersion.FEWEST_DEGREES:
        return factors[-1]
    sums = sums[-_PERIODS_OF_SCATTER:]
    factors, degrees = dispersion.among_weeks(sums, np.ones(len(sums)), 1, _PERIODS_OF_SCATTER)
    # So few reports cannot show their scatter, so it is taken to be the most that is allowed for.
    return factors[-1] if degrees[-1] >= dispersion.FEWEST_WEEKLY_DEGREES else math.inf


def _compare(sums: Array, period: float, factor: float) -> Trend:
    """The trend of these periods alone."""
    counts = tuple(sums.tolist())
    if sums.sum() < _FEWEST_COUNTS:
        return Trend("unclear", period, counts, doubt="few counts")
    growth, low, high = _growth(sums, factor).tolist()
    if low > 1 and growth >= _slowest(period):
        return Trend("rising", period, counts, growth, low, high)
    if high < 1 and growth <= 1 / _slowest(period):
        return Trend("falling", period, counts, growth, low, high)
    if max(high, 1 / low) < _WIDEST_LEVEL and sums.max() < _FASTEST_LEVEL * sums.min():
        return Trend("level", period, counts, growth, low, high)
    return Trend("unclear", period, counts, growth, low, high, "scatter")


def _slowest(period: float) -> float:
    return _SLOWEST ** (period / DAYS_A_WEEK)


def _growth(sums: Array, factor: float) -> Array:
    """The factor from one count to the next, and the two ends of its 95% interval.

    It is the slope of the least-squares line through the logarithms. For two counts, that is the
    later over the earlier.
    """
    counts, steps = sums.clip(min=0.5), len(sums) - 1
    times = np.arange(len(sums)) - steps / 2
    weights = steps * times / (times @ times)  # they give the line's rise from first to last
    poisson = weights**2 @ (1 / counts)
    most = poisson + weights @ weights * dispersion.MOST_SCATTER**2
    error = math.sqrt(min(factor * poisson, most))
    # Wilson's interval, which holds where one of the counts is near zero.
    reach = 2 * math.asinh(dispersion.NORMAL_LIMIT * error / 2)
    return np.exp((weights @ np.log(counts) + np.array([0, -reach, reach])) / steps)


def _is_steady(three: Array, factor: float) -> bool:
    """Whether two successive changes go the same way, and are alike."""
    if len(three) < 3:
        return False
    before, after = np.diff(np.log(three + 0.5))
    noise = dispersion.NORMAL_LIMIT * math.sqrt(factor * (1 / (three + 0.5)) @ [1, 4, 1])
    return before * after > 0 and abs(after - before) < min(noise, math.log(_MOST_UNLIKE))


def _was_rising(incidence: Incidence) -> bool:
    """Whether the counts were rising before the last period."""
    earlier = incidence.sums(incidence.period).to_numpy()[:-1]
    return len(earlier) > 1 and _shortest_view(earlier, incidence.period, 1).direction == "rising"


def _sharp_fall(incidence: Incidence, factor: float) -> Trend | None:
    """The trend of the last few days, if they are far below the few before."""
    sums = incidence.sums(_FEW_DAYS).to_numpy()[-2:].round()
    if len(sums) < 2:
        return None
    lately = _compare(sums, _FEW_DAYS, factor)
    usual = _by_weekday(incidence.daily.to_numpy(), _FEW_DAYS, _FEW_DAYS)
    return lately if lately.high < usual and lately.growth < _SHARP_TURN * usual else None


def _has_turned(incidence: Incidence, factor: float) -> bool:
    """Whether the last days are clearly below the highest of the last week, or that week is empty.

    The days are taken in twos and in threes. An outbreak that is too young to have a weekday
    pattern is also judged day by day.
    """
    new = incidence.daily.to_numpy()
    if not new[-DAYS_A_WEEK:].any():
        return True
    if incidence.step > 1:
        return False
    for width in range(1 if len(new) <= _WEEKS * DAYS_A_WEEK else 2, _FEW_DAYS + 1):
        sums = np.convolve(new[-DAYS_A_WEEK:], np.ones(width), "valid")
        days_ago = len(sums) - 1 - int(sums.argmax())
        *_, at_most = _growth(np.array([sums.max(), sums[-1]]), factor)
        if at_most < _by_weekday(new, width, days_ago):
            return True
    return False


def _by_weekday(new: Array, width: int, gap: int) -> float:
    """How much of a fall a weekend could explain, as a ratio of at most 1.

    The ratio is of the last `width` days to those `gap` days before them, as it was one and two
    weeks ago.
    """
    ratios = [1.0]
    for end in len(new) - DAYS_A_WEEK * np.array([1, 2]):
        if end >= gap + width:
            before, after = new[end - gap - width : end - gap].sum(), new[end - width : end].sum()
            ratios.append((after + 0.5) / (before + 0.5) if before >= _FEWEST_COUNTS else 1)
    return min(ratios)
