"""From the ensemble's centre to its quantiles."""

import numpy as np
from scipy.special import stdtrit

from epicore.forecasting.ensemble.members import OFFSET, Outlook, log, recent_mean
from epicore.forecasting.ensemble.reports import Reports
from epicore.forecasting.weeks import HORIZONS, LEVELS

# Relative error added for each week ahead: always, and for each unit of surprise and of noise.
_FLOOR, _PER_SURPRISE, _PER_NOISE = 0.1, 0.4, 0.8
_PER_CHANGE = 0.7  # the error of a predicted change, or of the reporting delay, as a share of it
_WIDEST = 2.0  # the relative error levels off at this
_CLUSTER = {"confirmed": 16, "recovered": 16, "deaths": 4}  # counts that tend to come together
_TAILS = 5  # degrees of freedom of Student's t
_POWER = 0.2  # errors are symmetric in this power of the count, so counts are skewed upward
_SKIPS_AGAIN = 0.65  # chance of an empty week for each unit of the recent share of them
_SKIPS_WEEKLY = 0.04  # added for a region that reports only once a week
_RESUMES = 0.5  # each whole week of silence multiplies the chance of a report by this


def relative_error(centre: np.ndarray, own: Outlook, reports: Reports, measure: str) -> np.ndarray:
    """The scale of the log error at each horizon, from sources taken as independent."""
    drift = np.linalg.norm([_FLOOR, _PER_SURPRISE * own.surprise, _PER_NOISE * own.noise])
    # No cluster is expected that outsizes every recent week.
    counting = min(_CLUSTER[measure], reports.weekly.max() + 0.5) / np.exp(centre)
    backlog = np.tanh(log(reports.reported[0]) - own.level)
    delay = np.abs(np.diff(reports.silence[:7].clip(max=14))).mean() / 7
    guessed = _PER_CHANGE**2 * ((centre - own.level) ** 2 + delay**2)
    return np.sqrt((drift * HORIZONS) ** 2 + counting + backlog**2 + guessed)


def chance_of_no_report(reports: Reports) -> float:
    """The chance that a week adds nothing to the total although the epidemic goes on."""
    reporting = _RESUMES ** (reports.silence[0] // 7)
    level = reports.weekly.take(range(len(reports.reported)), mode="clip")
    # Empty weeks at lower counts than these can be true.
    skipped = _SKIPS_AGAIN * recent_mean((reports.reported <= 0) & (level >= 5))
    sparse = _SKIPS_WEEKLY * min(reports.interval - 1, 6) / 6 * (level[0] > 20)
    return 1 - min(reporting, 1 - skipped - sparse)


def quantiles(centre: np.ndarray, error: np.ndarray, no_report: float) -> np.ndarray:
    """Whole counts at each horizon and level: zero with chance `no_report`, else about `centre`."""
    reported = no_report < LEVELS
    scores = stdtrit(_TAILS, (LEVELS[reported] - no_report) / (1 - no_report))
    deviations = np.outer(_WIDEST * np.tanh(error / _WIDEST), scores)
    factors = np.maximum(1 + _POWER * deviations, 0) ** (1 / _POWER)
    counts = np.zeros((len(HORIZONS), len(LEVELS)))
    counts[:, reported] = np.exp(centre)[:, None] * factors - OFFSET
    return np.maximum(counts, 0).round()
