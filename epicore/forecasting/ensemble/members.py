"""The ensemble's members. Each is a path of log weekly counts, 1 to 4 weeks ahead."""

from dataclasses import dataclass

import numpy as np

from epicore.forecasting.ensemble.reports import Reports
from epicore.forecasting.weeks import HORIZONS

OFFSET = 2  # added to a weekly count before its logarithm is taken
MEMORY = 0.75  # an earlier week's weight, relative to the week after it

_DAY_WEIGHTS = 0.8 ** np.arange(14)  # growth is measured mostly on the last few days
_FASTEST = 0.8  # weekly log growth levels off at this
_DAMPING = 0.5  # the share of a week's growth that lasts into the next
_TURN = 1.5  # how far a turn within the last week moves the level
_FADING = 0.17  # weekly log decline of raised counts with no trend to trust, such as one cluster
_RETURN = 0.045  # weekly pull toward the middle of the recent range: waves end, and so do lulls
# The trend gets half the weight when any one of these is reached.
_HALF_NOISE, _HALF_SURPRISE, _HALF_COUNT = 0.32, 0.67, 6
_DEATH_DELAY = np.array([0.15, 0.3, 0.4, 0.15])  # share reported 0 to 3 weeks after the case
_FATALITY_WEIGHTS = 0.25 ** np.arange(3)  # short, since variants and vaccines change the ratio


def log(counts: np.ndarray) -> np.ndarray:
    return np.log(np.maximum(counts, 0) + OFFSET)


def recent_mean(values: np.ndarray) -> float:
    """The mean of weekly values, newest first, with older ones fading."""
    weights = MEMORY ** np.arange(len(values))
    return float(values @ weights / weights.sum())


@dataclass(frozen=True)
class Outlook:
    """What a series says of its own future."""

    level: float
    """Log count of the last week."""
    path: np.ndarray
    noise: float
    """The relative error of a weekly count, judged from day-to-day scatter."""
    surprise: float
    """The recent one-week log errors of continuing the trend."""


def outlook(reports: Reports) -> Outlook:
    """The damped trend and a fading level, weighted by how steady the series has been."""
    weekly = reports.weekly
    logs = log(weekly)
    noise, surprise = _noise(reports.daily), recent_mean(np.abs(np.diff(logs, 2)).clip(max=1.5))
    doubt = (noise / _HALF_NOISE) ** 2 + (surprise / _HALF_SURPRISE) ** 2
    trust = 1 / (1 + doubt + _HALF_COUNT / (weekly[0] + OFFSET))
    raised, lowered = np.tanh([logs[0] - logs.min(), logs.max() - logs[0]])
    change = trust * _damped_trend(reports.daily, logs) - (1 - trust) * _FADING * raised * HORIZONS
    pull = _RETURN * (lowered - raised) * HORIZONS
    return Outlook(logs[0], logs[0] + change + pull, noise, surprise)


def _damped_trend(daily: np.ndarray, logs: np.ndarray) -> np.ndarray:
    """Log change under geometrically decaying growth, which is a Gompertz curve."""
    # Each day is set against the same day a week before, so the weekday pattern cancels.
    weights = 7 * _DAY_WEIGHTS / _DAY_WEIGHTS.sum()
    growth = log(daily[:14] @ weights) - log(daily[7:21] @ weights)
    turn = np.tanh(growth - (logs[0] - logs[1]))
    lasting = np.cumsum(_DAMPING ** (HORIZONS - 1))
    return _TURN * turn + _FASTEST * np.tanh(growth / _FASTEST) * lasting


def _noise(daily: np.ndarray) -> float:
    # Square roots even out counting noise. Differences over a week and then over a day remove the
    # weekday pattern and the trend, and leave a mean size of 1.6 standard deviations.
    roots = np.sqrt(daily[:21] + 3 / 8)
    scatter = np.abs(np.diff(roots[:14] - roots[7:])).mean() / 1.6
    return 2 * scatter / roots[:14].mean() / np.sqrt(7)


def led_by_cases(deaths: Reports, cases: Reports) -> np.ndarray:
    """Deaths as the latest share of delayed cases, with the cases' own outlook after the origin."""
    weeks, delays = len(_FATALITY_WEIGHTS), len(_DEATH_DELAY) - 1
    past = cases.weekly.take(range(weeks + delays), mode="clip") + OFFSET
    at_risk = np.convolve([*past[::-1], *np.exp(outlook(cases).path)], _DEATH_DELAY, "valid")
    died = (deaths.weekly[:weeks] + OFFSET) @ _FATALITY_WEIGHTS
    return np.log(at_risk[weeks:] * died / (at_risk[:weeks][::-1] @ _FATALITY_WEIGHTS))
