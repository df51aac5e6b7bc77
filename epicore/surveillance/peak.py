"""Whether the latest wave's peak has passed."""

from typing import Literal, NamedTuple

import numpy as np
import pandas as pd

from epicore.surveillance.incidence import DROP, Incidence
from epicore.surveillance.trend import Trend

# As shares of the highest period's count. The peak has passed once the last two periods average
# under the first share and the last is under the second. It may have passed once both periods are
# under the third.
_LAST_TWO, _LAST, _WELL_BELOW = 0.6, 0.5, 0.75
_BEYOND_CHANCE = 2  # between the square roots of two counts; Poisson noise is 0.5 on that scale
_FEWEST = 10  # counts in a wave, for it to have a peak at all

State = Literal["passed", "may have passed", "rising again", "ahead", "unsettled", "too few"]


class Peak(NamedTuple):
    state: State
    day: pd.Timestamp
    """When the wave's new counts were highest."""


def peak_of(incidence: Incidence, wave: pd.Series, trend: Trend) -> Peak:
    """`wave` is the last row of `waves`."""
    if wave["count"] < _FEWEST:
        return Peak("too few", wave["peak"])
    # A few low days may be a weekend, so only a young outbreak is judged on less than a week.
    is_young = len(incidence.daily) < 2 * incidence.period
    period = trend.period if is_young else max(trend.period, incidence.period)
    sums = incidence.sums(period).loc[wave["start"] :]
    if incidence.last_fault == DROP:  # a report that may be late is no evidence
        sums = sums.iloc[:-1]
    return Peak(_state(sums, incidence, trend), wave["peak"])


def _state(sums: pd.Series, incidence: Incidence, trend: Trend) -> State:
    highest = sums.max() if len(sums) else 0
    last, last_two = sums.iloc[-1:].sum(), sums.iloc[-2:]

    def is_below(count: float, share: float) -> bool:
        return count < share * highest and np.sqrt(highest) - np.sqrt(count) > _BEYOND_CHANCE

    if trend.direction == "rising":
        return "rising again" if is_below(last, _WELL_BELOW) else "ahead"
    if is_below(last_two.mean(), _LAST_TWO) and is_below(last, _LAST):
        later_reports = len(incidence.reports.loc[sums.idxmax() : sums.index[-1]]) - 1
        if later_reports > 1:
            return "passed"
    if trend.direction == "falling" or is_below(last_two.max(), _WELL_BELOW):
        return "may have passed"
    return "unsettled"
