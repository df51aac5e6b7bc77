"""The default forecaster: a weighted mean, on the log scale, of a few simple paths.

Its constants were chosen on origins in 2020 only, from 195 countries' counts as reported, thinned
to weekly and to irregular reports, and speeded up by half. They are the same for every region.
"""

import numpy as np
import pandas as pd

from epicore.forecasting.ensemble import spread
from epicore.forecasting.ensemble.members import led_by_cases, log, outlook
from epicore.forecasting.ensemble.reports import Reports, read_reports
from epicore.forecasting.weeks import WEEK

_CASES_WEIGHT = 0.7  # of the path led by cases, in a forecast of deaths
_DEATHS_ERROR, _LED_ERROR = 0.8, 0.65  # deaths' error relative to that of cases: alone, and so led
_BASELINE_WEIGHT = 0.2  # of the last week as reported, since an apparent backlog may be real
_CATCH_UP = 0.3  # the share of overdue counts that is expected in the first week


class Ensemble:
    """Damped trend, fading level and the baseline's last week; for deaths, also earlier cases."""

    name = "ensemble"

    def predict(self, counts: pd.DataFrame, measure: str, weeks: pd.DatetimeIndex) -> np.ndarray:
        origin = weeks[0] - WEEK
        reports = read_reports(counts[measure], origin)
        own = outlook(reports)
        centre, narrowing = own.path, _DEATHS_ERROR if measure == "deaths" else 1.0
        # tanh keeps a member that strays far from carrying the mean with it.
        if measure == "deaths" and (cases := _current_cases(counts, origin, reports)):
            centre = centre + _CASES_WEIGHT * np.tanh(led_by_cases(reports, cases) - centre)
            narrowing = _LED_ERROR
        centre = centre + _BASELINE_WEIGHT * np.tanh(log(reports.reported[0]) - own.level)
        error = narrowing * spread.relative_error(centre, own, reports, measure)
        overdue = (reports.silence[0] - np.median(reports.silence[1:6])) / 7
        centre[0] += np.log1p(_CATCH_UP * np.clip(overdue, -1, 1))
        return spread.quantiles(centre, error, spread.chance_of_no_report(reports))


def _current_cases(counts: pd.DataFrame, origin: pd.Timestamp, deaths: Reports) -> Reports | None:
    """The cases, if there are some, reported about as recently as the deaths."""
    if "confirmed" not in counts or counts["confirmed"].isna().all():
        return None
    cases = read_reports(counts["confirmed"], origin)
    current = len(cases.silence) >= 3 and abs(cases.silence[0] - deaths.silence[0]) <= 7
    return cases if current and cases.daily.any() else None
