"""The reproduction number from the renewal equation, after Cori et al. (2013)."""

from datetime import date
from typing import Any

import numpy as np
import pandas as pd
from scipy.special import gammainc, gammaincinv

from epicore.arrays import Array
from epicore.counts import as_counts
from epicore.counts.days import DAYS_A_WEEK, day_numbers, parse_window
from epicore.counts.words import UNITS
from epicore.errors import InputError, some, warn
from epicore.surveillance import dispersion
from epicore.surveillance.cleaning import report_rates, share_out
from epicore.surveillance.collapse import before_collapse
from epicore.surveillance.incidence import BACKLOG, DROP, SURGE, Incidence, carried_over, usual_step

_PRIOR_SHAPE, _PRIOR_RATE = 1, 0.2  # EpiEstim's default: mean 5, standard deviation 5
_LONGEST_INTERVAL = 365  # days
_UNDER_WAY = 10  # a first total above this has earlier cases behind it
_MOST_UNKNOWN = 0.02  # the share of the infectiousness that may come from those earlier cases
_OUTWEIGHS_PRIOR = 5  # cases, or infectiousness; the prior is worth one case
# A dispersion that was measured on large counts can be far too high for small ones, and would leave
# only the prior. So it may discount a window to no fewer than three cases, unless it is as low as
# clusters of cases can make it at any size.
_LEAST_WORTH, _CLUSTERED = 3, 8
_STILL_INFECTIOUS = pd.Timedelta(weeks=3)  # for so long, a faulty report still bears on R
_GAP = 1.5  # times the usual days between reports
_WEEKS_OF_DAYS, _WEEKS_OF_WEEKS = 4, 8  # from which the scatter of days, or of weeks, is measured
_DOUBTED = {
    (BACKLOG, SURGE): "R counts what may be a backlog, so it may be too high in the week of that "
    "report and too low after it",
    (DROP,): "R may be too low, since the last report drops suddenly and may be incomplete",
}


def rt(
    counts: Any,
    serial_interval: tuple[float, float],
    *,
    measure: str | None = None,
    start: str | date | None = None,
    window: int = DAYS_A_WEEK,
    **reading: Any,
) -> pd.DataFrame:
    """The reproduction number over the window that ends on each report, with a 95% interval.

    With new counts :math:`I_t` and serial-interval weights :math:`w_s`, the mean is
    :math:`(1 + \\sum I_t) / (0.2 + \\sum_t \\sum_s w_s I_{t-s})` over the window's days, as in
    EpiEstim. The interval allows for the scatter of the counts, and takes the serial interval as
    known. A report that covers several days is shared out among them.

    :param counts: A table from :func:`read_counts`, or anything that it reads.
    :param serial_interval: The mean and standard deviation of the days from a case to those that
        it infects. It depends on the disease, so there is no default.
    :param measure: The column to use; by default confirmed cases.
    :param start: The first date to return. Earlier counts still infect later ones, so give it
        here and not to :func:`read_counts`.
    :param window: The days over which R is taken as constant. A short outbreak needs fewer than 7.
    :param reading: Passed to :func:`read_counts`, such as ``region`` or ``counts_are``.
    :returns: ``mean``, ``low`` and ``high`` by ``date``. A :class:`DataWarning` names the dates
        that are left out, because too little is known of earlier cases or the prior would decide.
    :raises InputError: If the serial interval is impossible, or no window can be estimated.
    """
    counts = as_counts(counts, measure, **reading)
    first, _ = parse_window(start, reading.get("end"), reading.get("date_order"))
    measure = counts.measure_named(measure)
    counts = before_collapse(counts, measure)
    total = counts.total(measure)
    first = first or total.index[0]
    estimates, caveats = renewal(total, serial_interval, first, window)
    for sentence in caveats + _doubted_reports(Incidence.of(counts, measure), first):
        warn(sentence)
    return estimates


def _doubted_reports(incidence: Incidence, first_wanted: pd.Timestamp) -> list[str]:
    """A sentence on each kind of report that R takes as it stands, and that a summary doubts."""
    faults, sentences = incidence.reports["fault"].loc[first_wanted - _STILL_INFECTIOUS :], []
    for kinds, opening in _DOUBTED.items():
        newest_first = faults.index[faults.isin(kinds)][::-1]
        if len(newest_first):
            sentences.append(f"{opening}: {some(newest_first.strftime('%Y-%m-%d'), 3)}.")
    return sentences


def renewal(
    total: pd.Series, serial_interval: Any, first: pd.Timestamp, window: int
) -> tuple[pd.DataFrame, list[str]]:
    """What `rt` returns from a date on, and what it warns of."""
    mean, sd = checked_serial_interval(serial_interval)
    if not (isinstance(window, int | np.integer) and 1 <= window <= _LONGEST_INTERVAL):
        raise InputError(f"The window cannot be {window!r}. Give 1 to {_LONGEST_INTERVAL} days.")
    _require_new_counts(total, first, window)
    total = total.iloc[max(int((total > 0).to_numpy().argmax()) - 1, 0) :]
    new, is_daily, reports = _daily_counts(total)
    weights = serial_weights(mean, sd, len(new))
    infectiousness = np.convolve(new, weights)[: len(new)]
    cases, sources = _window_sums(new, window), _window_sums(infectiousness, window)

    age = np.arange(len(new)) - (new > 0).argmax()
    ready = begun = (age >= window) & (age + 1 > mean)
    under_way = total.iloc[0] > _UNDER_WAY
    if under_way:  # suppose that the days before the series were like its first
        later_share = 1 - np.pad(weights, (0, len(new) - len(weights))).cumsum()
        ready = begun & (
            _window_sums(new[0] * later_share, window) <= _MOST_UNKNOWN * sources + 1e-6
        )
    informed = (np.minimum(cases, sources) > 0.99) & (
        np.maximum(cases, sources) >= _OUTWEIGHS_PRIOR
    )
    usable = ready & informed

    wanted = total.index >= first
    shown = usable[reports] & wanted
    if not shown.any():
        raise _no_estimate(total, first, window, is_young=not (ready[reports] & wanted).any())
    unknown_past, few = wanted & ~ready[reports] & under_way, wanted & (ready & ~informed)[reports]
    step = usual_step(day_numbers(total.index))
    factor = _overdispersion(new, infectiousness, is_daily, begun & informed, weights, step)
    days = reports[shown]
    estimates = _posterior(cases[days], sources[days], factor[days]).set_axis(total.index[shown])
    return estimates, _caveats(total, first, unknown_past, few, window)


def _window_sums(daily: Array, window: int) -> Array:
    return dispersion.trailing(daily, window).sum(axis=1)


def _require_new_counts(total: pd.Series, first: pd.Timestamp, window: int) -> None:
    last = total.index[-1]
    if first > last:
        raise InputError(
            f"There are no counts in that window; they end on {last:%Y-%m-%d}. "
            "Give an earlier --start."
        )
    since = total.loc[total.index.asof(max(first - pd.Timedelta(days=window), total.index[0])) :]
    if len(since) > 1 and since.max() <= since.iloc[0]:
        raise InputError(
            f"There are no new {UNITS.get(str(total.name), 'counts')} from "
            f"{since.index[0]:%Y-%m-%d} to {last:%Y-%m-%d}, so there is no R to estimate. Choose "
            "dates in which the total grows."
        )


def _no_estimate(total: pd.Series, first: pd.Timestamp, window: int, is_young: bool) -> InputError:
    span = f"No {window} days from {first:%Y-%m-%d} to {total.index[-1]:%Y-%m-%d} have enough"
    if is_young:
        return InputError(
            f"{span} days before them to estimate R. It needs more days of counts than the window "
            "and the serial interval, and a few intervals more if they begin in mid-outbreak. Give "
            "a shorter --window, or a longer series."
        )
    return InputError(
        f"{span} {total.name} counts to estimate R, so the prior would decide it. "
        "Give a longer --window."
    )


def _overdispersion(
    new: Array, infectiousness: Array, is_daily: Array, usable: Array, weights: Array, step: int
) -> Array:
    """For each day, how many times a Poisson variance the counts have had lately."""
    settled = np.append(usable, np.full(DAYS_A_WEEK - 1, True))[DAYS_A_WEEK - 1 :]
    by_day, degrees = dispersion.among_days(
        new, infectiousness * is_daily * settled, _WEEKS_OF_DAYS
    )
    by_day = 1 + (by_day - 1) * _inherited_error(weights)
    cases, sources = (_window_sums(each, DAYS_A_WEEK) for each in (new, infectiousness))
    by_week, changes = dispersion.among_weeks(
        cases, sources * usable, max(DAYS_A_WEEK, step), _WEEKS_OF_WEEKS
    )
    enough_days = degrees >= dispersion.FEWEST_DEGREES
    factors = pd.Series(np.where(enough_days, by_day, by_week)).where(enough_days | (changes > 0))
    # The first weeks borrow the earliest measure of scatter. With none, R's cases and their sources
    # each get as much as a trend allows for.
    measured = factors.bfill().to_numpy()
    return np.where(np.isnan(measured), 1 + 2 * dispersion.MOST_SCATTER**2 * cases, measured)


def serial_weights(mean: float, sd: float, days: int) -> Array:
    """The chance of each serial interval from 0 days up, for at most `days` values.

    The interval is one day plus a gamma variable, from a uniform time of day. So a weight is a
    second difference of the integral of the gamma distribution function.
    """
    shape, scale = ((mean - 1) / sd) ** 2, sd**2 / (mean - 1)
    reach = min(days, int(gammaincinv(shape + 1, 1 - 1e-13) * scale) + 4)
    x = np.arange(-2, reach).clip(min=0)
    integral = x * gammainc(shape, x / scale) - (mean - 1) * gammainc(shape + 1, x / scale)
    return np.diff(integral, 2).clip(min=0)


def checked_serial_interval(serial_interval: Any) -> tuple[float, float]:
    try:
        mean, sd = np.asarray(serial_interval, dtype=float).tolist()
        possible = 1 < mean <= _LONGEST_INTERVAL and 0 < sd <= _LONGEST_INTERVAL
    except (TypeError, ValueError):
        possible = False
    if not possible:
        raise InputError(
            f"The serial interval {serial_interval!r} cannot be used. Give its mean (above 1) and "
            f"its standard deviation (above 0) in days, each at most {_LONGEST_INTERVAL}."
        )
    return mean, sd


def _daily_counts(total: pd.Series) -> tuple[Array, np.ndarray, np.ndarray]:
    """New counts a day, which days had a report of their own, and the day of each report."""
    days, rates = day_numbers(total.index), report_rates(total)
    steps = np.append(usual_step(days), np.diff(days))
    opening = rates[0] if carried_over(total) else max(total.iloc[0], 0) / steps[0]
    sound = np.append(not carried_over(total), np.diff(total) >= 0)
    new = share_out(np.append(opening, rates), steps)
    return new, np.repeat(sound & (steps == 1), steps), steps.cumsum() - 1


def _inherited_error(weights: Array) -> float:
    """The factor on the variance of R that comes from misreported counts, when R is near 1.

    A misreported count enters both the week's cases and the infectiousness that divides them.
    With a short serial interval the two errors partly cancel. Clusters of real cases do not, so
    the factor is at least 1.
    """
    week = np.ones(DAYS_A_WEEK)
    effects = np.pad(week, (0, len(weights) - 1)) - np.convolve(week, weights)
    return max(float(effects @ effects) / DAYS_A_WEEK, 1.0)


def _posterior(cases: Array, sources: Array, factor: Array) -> pd.DataFrame:
    """Counts that scatter `factor` times as much as Poisson's carry that much less information."""
    factor = np.minimum(factor, np.maximum(cases / _LEAST_WORTH, _CLUSTERED))
    mean = (_PRIOR_SHAPE + cases) / (_PRIOR_RATE + sources)
    shape, rate = _PRIOR_SHAPE + cases / factor, _PRIOR_RATE + sources / factor
    low, high = (gammaincinv(shape, level) / rate for level in (0.025, 0.975))
    return pd.DataFrame(
        {"mean": mean, "low": np.minimum(low, mean), "high": np.maximum(high, mean)}
    )


def _caveats(
    total: pd.Series,
    first_wanted: pd.Timestamp,
    unknown_past: np.ndarray,
    few: np.ndarray,
    window: int,
) -> list[str]:
    dates, steps = total.index, np.diff(day_numbers(total.index), prepend=0)
    recent = dates >= first_wanted - _STILL_INFECTIOUS
    kinds = {
        "A fall in the total is no count of cases, so R uses the counts around it instead": (
            recent & (total.diff() < 0).to_numpy()
        ),
        "R shares a report that follows a gap among the days that it covers": (
            recent & (steps > _GAP * usual_step(day_numbers(total.index)))
        ),
        "R is left out where the cases are so few that the prior would decide it": few,
    }
    days = dates.strftime("%Y-%m-%d")
    sentences = [f"{kind}: {some(days[found], 3)}." for kind, found in kinds.items() if found.any()]
    if unknown_past.any():
        sentences.append(
            f"The counts open on a total of {total.iloc[0]:,.0f}, and the cases before that are "
            f"not dated, so R is left out up to {dates[unknown_past][-1]:%Y-%m-%d}."
        )
    if np.median(steps[1:]) > max(DAYS_A_WEEK, window):
        sentences.append(
            "The reports are more than a week apart, so R follows the growth from one to the "
            "next, and cannot show a single week."
        )
    return sentences
