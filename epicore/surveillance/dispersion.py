"""Overdispersion: how many times a Poisson variance a week's count has, from earlier weeks."""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from scipy.special import ndtri, stdtrit

from epicore.arrays import Array
from epicore.counts.days import DAYS_A_WEEK

NORMAL_LIMIT = ndtri(0.975)
FEWEST_DEGREES = 6  # of freedom, for the days to be a better guide than the weeks
FEWEST_WEEKLY_DEGREES = 2.5  # those of five reports; fewer can lie on a smooth curve by chance
MOST_SCATTER = 0.25  # beyond Poisson noise; a larger change is the outbreak's, and not scatter
_FITTING_ROUNDS, _STEEPEST_STEP = 6, 0.3  # in `among_days`; a step is in log growth a day


def trailing(values: Array, length: int) -> Array:
    """For each position, the `length` values that end there, with zeros before the first."""
    return sliding_window_view(np.pad(values, (length - 1, 0)), length)


def _ratio(above: Array, below: Array) -> Array:
    return np.divide(above, below, out=np.zeros(np.shape(above)), where=below > 0)


def _dispersion(per_degree: Array, degrees: Array, sizes: Array, size_now: Array) -> Array:
    """The factor on a Poisson variance that gives a normal 95% interval its coverage.

    `per_degree` is Pearson's statistic over its degrees of freedom, and a row of `sizes` holds the
    expected counts behind it. Clusters of cases make the variance proportional to the mean, and
    erratic reporting to its square. The larger of the two at `size_now` is taken, and widened as
    Student's t is.
    """
    grown = _ratio(size_now * (sizes > 0).sum(axis=1), sizes.sum(axis=1))
    excess = (per_degree - 1).clip(min=0) * (grown - 1).clip(min=0)
    widening = (stdtrit(np.maximum(degrees, 1), 0.975) / NORMAL_LIMIT) ** 2
    return np.maximum((per_degree + excess) * widening, 1)


def among_days(new: Array, expected: Array, weeks: int) -> tuple[Array, Array]:
    """Each day's dispersion and its degrees of freedom, from the days of the last `weeks` weeks.

    The counts are compared with `expected` times a factor for each weekday, and a level and a slope
    for each week. Days with nothing expected are left out.
    """
    shape = len(new), weeks, DAYS_A_WEEK
    observed = trailing(new * (expected > 0), weeks * DAYS_A_WEEK).reshape(shape)
    fitted = trailing(expected, weeks * DAYS_A_WEEK).reshape(shape)

    def summed(values: Array, axis: int = 2) -> Array:
        return values.sum(axis, keepdims=True)

    # Iterative proportional fitting of the weekday factors and weekly levels, with a Newton step
    # for each week's slope.
    for _ in range(_FITTING_ROUNDS):
        fitted = fitted * _ratio(summed(observed, 1), summed(fitted, 1))
        fitted = fitted * _ratio(summed(observed), summed(fitted))
        day = np.arange(DAYS_A_WEEK) - _ratio(
            summed(fitted * np.arange(DAYS_A_WEEK)), summed(fitted)
        )
        slope = _ratio(summed((observed - fitted) * day), summed(fitted * day**2))
        fitted = fitted * np.exp(slope.clip(-_STEEPEST_STEP, _STEEPEST_STEP) * day)
    used = fitted > 0
    weekday_terms = (used.any(axis=1).sum(axis=1) - 2).clip(min=0)  # less a level and a slope
    weekly_terms = used.sum(axis=2).clip(max=2).sum(axis=1)
    degrees = (used.sum(axis=(1, 2)) - weekly_terms - weekday_terms).clip(min=0)
    pearson = _ratio((observed - fitted) ** 2, fitted).sum(axis=(1, 2))
    size_now = _ratio((fitted[:, -1] ** 2).sum(axis=1), fitted[:, -1].sum(axis=1))
    sizes = fitted.reshape(len(new), -1)
    return _dispersion(_ratio(pearson, degrees), degrees, sizes, size_now), degrees


def among_weeks(weekly: Array, expected: Array, lag: int, weeks: int) -> tuple[Array, Array]:
    """The same from the last `weeks` second differences of log(weekly / expected), `lag` apart.

    They vanish under a steady trend, so only a sudden change of trend is mistaken for scatter.
    """
    counts, bases = (trailing(each, 2 * lag + 1)[:, ::lag] for each in (weekly + 0.5, expected))
    known = (bases > 0).all(axis=1) & (counts.max(axis=1) >= 1)
    logarithms = np.log(_ratio(counts, bases), out=np.zeros(counts.shape), where=known[:, None])
    variances = 1 / counts.clip(min=0.5) @ [1, 4, 1]
    squares, sizes = (
        trailing(each * known, (weeks - 1) * lag + 1)[:, ::lag]
        for each in ((logarithms @ [1, -2, 1]) ** 2 / variances, 6 / variances)
    )
    seen = (sizes > 0).sum(axis=1)
    # Neighbouring differences share counts, and are worth about half as many independent ones.
    degrees = np.minimum(seen, seen / 2 + 1)
    return _dispersion(_ratio(squares.sum(axis=1), seen), degrees, sizes, weekly), degrees
