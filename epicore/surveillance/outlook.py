"""The counts to come after the last report: the ensemble's forecast, held to the trend.

book/methods.md says on which outbreaks the constants were chosen.
"""

import math
from dataclasses import dataclass
from typing import Self

import numpy as np
import pandas as pd

from epicore.arrays import Array
from epicore.counts import Counts
from epicore.counts.days import DAYS_A_WEEK, day_numbers
from epicore.surveillance.ensemble import predict_regions
from epicore.surveillance.ensemble.history import read_history
from epicore.surveillance.incidence import Incidence, usual_step
from epicore.surveillance.trend import Trend, recent_trend
from epicore.surveillance.weeks import A_SATURDAY, FEWEST_WEEKS, HORIZONS, MEDIAN

FOUR_WEEKS = 4 * DAYS_A_WEEK

_LIMITS = {"low": 1, "median": MEDIAN, "high": -2}  # the positions of 2.5%, 50% and 97.5%
_MOST_PERIODS = 156  # of history; older counts add little to one series, and slow the ensemble
_DAMPING = 0.6  # the share of one period's growth that a rise keeps in the next
_SHARE_EXPECTED = 0.25  # the share of a rise's growth that the middle estimate has at least
_FASTEST, _EARLY_GROWTH = 8, 3  # factors a period: the most, and the least in a young outbreak
_WIDENING = 0.25  # limits widen as this power of the period, since the ensemble is made for weeks
# A rise that shows within so few periods may be the last before a peak, so its lower limit is cut.
_SHORT_RISE, _LOW_OF_A_RISE = 3, 0.5
_TOO_OLD_TO_TURN = 8 * DAYS_A_WEEK  # by this age, a few low days are seldom the start of a fall
# A fall may turn into a doubling, or into a fresh cluster where the counts are small. After a
# period of c counts, the next has at most _REBOUND c + _CLUSTER √c + _FEW_CASES.
_REBOUND, _CLUSTER, _FEW_CASES = 2, 10, 5
_BY_CHANCE = 3  # Poisson standard deviations by which a young outbreak's last period may be low
_LONGEST_DAILY_STEP = 4  # days; reports this close together also show a turn within a week
_REST_OF_WAVE = 3  # times four weeks, for a wave at its height


@dataclass(frozen=True)
class Outlook:
    """The new counts of the next four periods, and the series and trend that they follow from."""

    incidence: Incidence
    trend: Trend
    limits: Array
    """The low, median and high count of each period, of shape (3, periods)."""
    is_early: bool
    """Whether the series is too young for the ensemble, so that only wide limits are known."""
    room: float
    """The population that has not yet been counted."""

    @classmethod
    def of(cls, counts: Counts, measure: str) -> Self:
        incidence = Incidence.of(counts, measure)
        trend = recent_trend(incidence)
        is_early = len(incidence.daily) < FEWEST_WEEKS * incidence.period - 1
        if is_early:
            limits = _early_limits(incidence, trend)
        else:
            limits = _held_to_trend(_by_ensemble(incidence, counts, measure), incidence, trend)
        room = (counts.population or math.inf) - incidence.total.iloc[-1]
        return cls(incidence, trend, limits, is_early, room)

    def within(self, days: Array) -> pd.DataFrame:
        """The `low`, `median` and `high` of the new counts within so many days.

        The periods' limits are added up, since a forecast that errs in one week errs the same way
        in the next. Past the fourth period, each keeps the pace that it had.
        """
        periods = np.asarray(days) / self.incidence.period
        beyond = np.maximum(periods - HORIZONS[-1], 0)
        limits = self.limits.copy()
        if limits[1].sum() > self.room:  # too few people are left for the pace to last
            limits[0, 1:] = 0
        found = {}
        for name, each in zip(_LIMITS, limits, strict=True):
            sums = np.interp(periods, [0, *HORIZONS], [0, *each.cumsum()]) + beyond * each[-1]
            found[name] = np.minimum(sums.round(), self.room)
        return pd.DataFrame(found)

    def by_period(self) -> pd.DataFrame:
        """The same for each period that begins within four weeks, by its last day."""
        period = self.incidence.period
        days = period * np.arange(math.ceil(FOUR_WEEKS / period) + 1)
        ends = self.incidence.total.index[-1] + pd.to_timedelta(days[1:].round(), "D")
        return self.within(days).diff().iloc[1:].set_axis(ends)

    def rest_of_wave(self) -> tuple[float, float]:
        """The lower limit of the next four weeks, and the upper limit of the next four to twelve.

        That is four once a wave is over, and twelve while it is at its height.
        """
        limits = self.within(np.array([1, _REST_OF_WAVE]) * FOUR_WEEKS)
        four, twelve = limits["high"]
        sums = self.incidence.sums(self.incidence.period)
        height = 1.0 if self.is_early else sums.iloc[-1] / max(sums.max(), 1)
        return limits["low"][0], float(round(four + math.sqrt(height) * (twelve - four)))


def _by_ensemble(incidence: Incidence, counts: Counts, measure: str) -> Array:
    period, used = incidence.period, {measure: incidence}
    # The ensemble lets cases lead a forecast of deaths, by delays that are in weeks.
    if measure == "deaths" and "confirmed" in counts.measures and period == DAYS_A_WEEK:
        used["confirmed"] = Incidence.of(counts, "confirmed")
    totals = pd.DataFrame(
        {name: _as_weeks(each.cleaned_total, incidence.end, period) for name, each in used.items()}
    )
    history = read_history([totals], measure, [True]).until(totals.index[-1])
    logs = np.log1p(predict_regions(history, np.array([0]))[0][:, list(_LIMITS.values())].T)
    widening = (period / DAYS_A_WEEK) ** _WIDENING
    return np.expm1(logs[1] + widening * (logs - logs[1])).clip(min=0)


def _held_to_trend(limits: Array, incidence: Incidence, trend: Trend) -> Array:
    """The limits, moved as far as is needed for them to agree with the trend."""
    low, median, high = limits
    unchanged, growth = _pace(incidence, trend)
    continued = unchanged * min(growth, 1) ** HORIZONS  # a fall that goes on
    after_a_fall = _REBOUND * unchanged + _CLUSTER * math.sqrt(unchanged) + _FEW_CASES
    if trend.direction == "falling":
        halfway = np.sqrt((median + 1) * (continued + 1)) - 1
        low, median = np.minimum(low, continued), np.minimum(halfway, unchanged)
        high = np.minimum(high, after_a_fall)
    elif trend.doubt == "late":  # the drop may be real, or the counts may return and catch up
        low, high = np.fmin(low, continued), np.maximum(high, _REBOUND * trend.counts[-2])
    elif not unchanged:
        low, high = np.zeros_like(low), np.minimum(high, after_a_fall)
    else:
        low, high = np.minimum(low, unchanged), np.maximum(high, unchanged)

    if trend.direction == "rising":
        low = low * (_LOW_OF_A_RISE if len(trend.counts) <= _SHORT_RISE else 1)
        median = np.maximum(median, _rise(unchanged, min(growth, _FASTEST) ** _SHARE_EXPECTED))
        high = np.maximum(high, _rise(unchanged, growth))
    elif trend.doubt == "just turned" and len(incidence.daily) >= _TOO_OLD_TO_TURN:
        median = np.maximum(median, unchanged)
    if incidence.paused_days >= incidence.period:  # it may be the end of the reports
        low = np.zeros_like(low)
    return np.sort([low, median, high], axis=0)


def _pace(incidence: Incidence, trend: Trend) -> tuple[float, float]:
    """The count of a period with no change from the trend's last, and the growth in a period."""
    if not trend.counts:
        return incidence.period * incidence.daily.iloc[-1:].sum(), math.nan
    periods = incidence.period / trend.period
    return trend.counts[-1] * periods, trend.growth**periods


def _rise(unchanged: float, growth: float) -> Array:
    """The counts of the next periods, if growth goes on and slows."""
    return unchanged * min(growth, _FASTEST) ** np.cumsum(_DAMPING ** (HORIZONS - 1))


def _early_limits(incidence: Incidence, trend: Trend) -> Array:
    """From no more cases at all, up to a fast rise."""
    unchanged, growth = _pace(incidence, trend)
    by_chance = unchanged + _BY_CHANCE * math.sqrt(unchanged) + _FEW_CASES
    high = _rise(by_chance, np.fmax(growth, _EARLY_GROWTH))
    return np.array([np.zeros_like(high), np.full_like(high, unchanged), high])


def _as_weeks(total: pd.Series, last: pd.Timestamp, period: float) -> pd.Series:
    """The total on the ensemble's calendar, where each period is a week and `last` a Saturday."""
    total = total.loc[:last]
    if total.empty:
        return total
    days = day_numbers(total.index, last.to_datetime64().astype("M8[D]"))  # 0 and below
    weeks_back = np.arange(-min(int((1 - days[0]) / period), _MOST_PERIODS), 1)
    wanted = weeks_back * DAYS_A_WEEK
    if usual_step(days) <= _LONGEST_DAILY_STEP and period == DAYS_A_WEEK:
        wanted = np.union1d(wanted, days[days > wanted[0]])
    wanted = wanted[wanted * period / DAYS_A_WEEK <= days[-1]]
    values = np.interp(wanted * period / DAYS_A_WEEK, days, total)
    return pd.Series(values, pd.DatetimeIndex(A_SATURDAY + wanted))
