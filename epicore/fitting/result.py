"""The result of a fit."""

from dataclasses import dataclass, field, fields
from functools import cached_property
from html import escape
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from epicore.advice import in_flags, in_python
from epicore.arrays import Array
from epicore.counts import Counts
from epicore.counts.days import parse_days
from epicore.errors import InputError, unknown
from epicore.fitting import quoting
from epicore.fitting.cautions import Caution, Concern
from epicore.fitting.objective import SQUARES, Objective
from epicore.fitting.preparation import Setup
from epicore.fitting.uncertainty.profile import path, walk
from epicore.periods import plain
from epicore.surveillance.outlook import FOUR_WEEKS, Outlook

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_TAILS = [0.025, 0.975]
_OTHER_COUNTS = ["still_to_come", "final_size", "final_deaths", "earlier"]


@dataclass(frozen=True, eq=False, repr=False)
class Fit:
    """A fitted model, as returned by :func:`epicore.fit`."""

    model: str
    """The model's name."""
    likelihood: str
    """What was optimised."""
    cautions: tuple[Caution, ...]  # `warnings`, each with its kind
    data_warnings: tuple[str, ...]
    """The faults of the counts, which were shown as warnings when the counts were read."""
    undetermined: tuple[str, ...]
    """The parameters that the data leave open."""
    on_bound: tuple[str, ...]
    """The parameters that sit on a bound, which sets their value in place of the data."""
    _history: Counts = field(repr=False)  # all that was reported up to the last fitted day
    _setup: Setup = field(repr=False)
    _size: float = field(repr=False)  # as in `Objective`
    _best: Array = field(repr=False)
    # Parameter sets, a row each.
    _reached: Array = field(repr=False)  # by each start or run of the search
    _refits: Array | None = field(repr=False)  # by the bootstrap
    _rivals: Array = field(repr=False)  # the optimum, and those that a warning says fit as well
    optimiser: str = "levenberg-marquardt"
    """What searched for the parameters."""

    def __getstate__(self) -> dict[str, Any]:
        # The cached objective holds local functions, which cannot be pickled.
        return {each.name: getattr(self, each.name) for each in fields(self)}

    @cached_property
    def _objective(self) -> Objective:
        return Objective(self._setup.problem(), self._size)

    @property
    def _dates(self) -> pd.DatetimeIndex:
        return self._setup.sample.dates

    @property
    def warnings(self) -> tuple[str, ...]:
        """What limits trust in the fit, a sentence each."""
        return tuple(in_python(caution.sentence) for caution in self.cautions)

    @property
    def bounds(self) -> dict[str, tuple[float, float]]:
        problem = self._objective.problem
        return dict(zip(problem.names, map(tuple, problem.limits.T), strict=True))

    @property
    def is_early(self) -> bool:
        return self._outlook.is_early

    def warns_of(self, concern: Concern) -> bool:
        return any(caution.concern is concern for caution in self.cautions)

    def _table(self, sets: Array) -> pd.DataFrame:
        problem = self._objective.problem
        values = problem.values(sets)
        ordered = {name: values[name] for name in problem.parameters}
        derived = {k: np.broadcast_to(v, len(sets)) for k, v in problem.derive(values).items()}
        if "still_to_come" in derived:
            derived["final_size"] = problem.observed[0, -1] + derived["still_to_come"]
        return pd.DataFrame({**ordered, **derived}, dtype=float)

    @cached_property
    def parameters(self) -> pd.Series:
        """The estimates by name."""
        return pd.Series(self._objective.problem.estimates(self._best))

    @cached_property
    def derived(self) -> pd.Series:
        """What follows from the estimates.

        ``turning_day`` counts from the first fitted date. ``still_to_come`` is what the curve adds
        after the last report, and ``final_size`` is that plus the total reported.
        """
        return self._table(self._best[None]).iloc[0].drop(self.parameters.index).rename(None)

    @cached_property
    def estimates(self) -> pd.Series:
        """:attr:`parameters` and :attr:`derived`, with NaN for any that should not be quoted.

        Those are a parameter that is on a bound or has run away, whatever rests on one, and what
        the curve adds if that is outside the forecast from the latest reports.
        """
        values = pd.concat([self.parameters, self.derived])
        hidden = quoting.withheld(
            self._objective.problem,
            values,
            self.on_bound,
            self.undetermined,
            self.warns_of(Concern.OUTLOOK),
            self._outlook.rest_of_wave(),
        )
        return values.mask(values.index.isin(hidden))

    @cached_property
    def _refitted_limits(self) -> pd.DataFrame:
        assert self._refits is not None
        # An estimate on a bound, or at the end of a ridge, is still a value that the data allow.
        allowed = self._table(np.array([self._best, *self._rivals]))
        ends = pd.concat([self._table(self._refits).quantile(_TAILS), allowed])
        return pd.DataFrame({"low": ends.min(), "high": ends.max()})

    @cached_property
    def intervals(self) -> pd.DataFrame | None:
        """The limits, ``low`` and ``high``, of both; None unless asked for.

        They are 95% intervals from the bootstrap, and hold every value that a warning says fits as
        well. Those of ``still_to_come`` and ``final_size`` are not: they are the forecast of the
        next 4 to 12 weeks from the reports alone, and later reports often pass them.
        """
        if self._refits is None:
            return None
        limits = self._refitted_limits.copy()
        if "still_to_come" in limits.index:
            limits.loc["still_to_come"] = self._outlook.rest_of_wave()
            limits.loc["final_size"] = self._total(None).iloc[-1] + limits.loc["still_to_come"]
        return limits

    @cached_property
    def _quoted_limits(self) -> pd.DataFrame:
        assert self.intervals is not None
        most = self._refitted_limits["high"].get("still_to_come", 0)
        problem = self._objective.problem
        return quoting.quoted_limits(problem, self.intervals, self.undetermined, most)

    @cached_property
    def observed(self) -> pd.DataFrame:
        """The cumulative counts that were fitted, by date."""
        problem = self._objective.problem
        return pd.DataFrame(problem.observed.T, self._dates, list(problem.series))

    @property
    def rmse(self) -> float:
        """Root mean squared error of the totals (for SEIR, of active and removed cases)."""
        return float(self._objective.rmse(self._best[None])[0])

    @cached_property
    def runs(self) -> pd.Series:
        """The RMSE that each run of the swarm, or each start of Levenberg-Marquardt, reached."""
        errors = self._objective.rmse(self._reached)
        return pd.Series(errors, pd.RangeIndex(1, len(errors) + 1, name="run"), name="rmse")

    @property
    def aicc(self) -> float | None:
        """Akaike's corrected criterion; None for least squares on totals, where it is invalid."""
        if self._objective.size == SQUARES:
            return None
        reports = np.isfinite(self._objective.observed).sum()
        free = len(self._best) + (self.likelihood == "negative-binomial")
        penalty = 2 * free * reports / max(reports - free - 1, 1)
        return float(penalty - 2 * self._objective.log_likelihood(self._best))

    def _index(self, dates: Any) -> pd.DatetimeIndex:
        index = self._dates if dates is None else parse_days(dates)
        if not len(index) or index.min() < self._dates[0]:
            raise InputError(f"Give dates from {self._dates[0]:%Y-%m-%d} on, where the fit starts.")
        return index

    def _curves(self, sets: Array, index: pd.DatetimeIndex, series: str | None) -> Array:
        problem = self._objective.problem
        days, order = np.unique((index - self._dates[0]).days, return_inverse=True)
        row = problem.series.index(str(self._total(series).name))
        return problem.curves(sets, days)[row, order]

    def predict(self, dates: Any = None, series: str | None = None) -> pd.Series:
        """The cumulative curve on one date or several (by default the fitted ones).

        ``series`` names a column of :attr:`observed`, by default the first.
        """
        index = self._index(dates)
        return pd.Series(
            self._curves(self._best[None], index, series)[:, 0], index, name="predicted"
        )

    def _total(self, series: str | None) -> pd.Series:
        if series is not None and series not in self.observed:
            raise unknown("series", series, self.observed.columns)
        return self.observed[series] if series else self.observed.iloc[:, 0]

    @cached_property
    def _outlook(self) -> Outlook:
        return Outlook.of(self._history, self._setup.sample.series[0])

    def _added(self, index: pd.DatetimeIndex, series: str | None) -> Array:
        """What the curve adds from the last report to each date."""
        curve = self.predict(index.insert(0, self._dates[-1]), series).to_numpy()
        return np.maximum(curve[1:] - curve[0], 0)

    def _limits(self, index: pd.DatetimeIndex, series: str | None) -> pd.DataFrame:
        """95% limits of the new counts from the last report to each date."""
        outlook = self._outlook
        if series not in (None, self._setup.sample.series[0]):
            outlook = Outlook.of(self._history.with_totals(self.observed), series)
        limits = outlook.within((index - self._dates[-1]).days.to_numpy())
        return limits[["low", "high"]].set_axis(index)

    def outlook(self, weeks: int = 4, hold_curve: bool = False) -> pd.DataFrame:
        """New counts from the last report to the end of each coming week.

        ``expected`` is what the curve adds. ``low`` and ``high`` are 95% limits of what will be
        reported. They are those of :func:`summary`, so they are the same for every model and need
        no ``intervals=True``. ``hold_curve`` widens them to hold ``expected``.
        """
        if weeks not in range(1, 521):
            raise InputError(f"An outlook of {weeks!r} weeks cannot be had. Give 1 to 520.")
        ends = pd.date_range(self._dates[-1], periods=int(weeks) + 1, freq="7D", name="date")[1:]
        expected, (low, high) = self._added(ends, None), self._limits(ends, None).T.to_numpy()
        if hold_curve:
            low, high = np.fmin(low, expected), np.fmax(high, np.fmin(expected, self._outlook.room))
        return pd.DataFrame({"expected": expected, "low": low, "high": high}, ends)

    def project(self, dates: Any, series: str | None = None) -> pd.Series:
        """Totals after the last report: the last one reported, plus what the curve adds."""
        dates = parse_days(dates)
        if not len(dates) or dates.min() < self._dates[-1]:
            raise InputError(f"Give dates from {self._dates[-1]:%Y-%m-%d} on, where the fit ends.")
        totals = self._total(series).iloc[-1] + self._added(dates, series)
        return pd.Series(totals, dates, name="projected")

    def band(self, dates: Any = None, series: str | None = None) -> pd.DataFrame:
        """95% limits of the total, ``low`` and ``high``, date by date.

        Up to the last report they are bootstrap limits of the curve. After it they are limits of
        the totals that will be reported: the last total plus those of :meth:`outlook`. A band that
        opens on the date of the last report opens on its total.
        """
        index, last = self._index(dates), self._dates[-1]
        ahead = index >= last if index.min() == last else index > last
        limits = np.empty((len(index), 2))
        if ahead.any():
            limits[ahead] = self._total(series).iloc[-1] + self._limits(index[ahead], series)
        if not ahead.all():
            if self._refits is None:
                raise InputError("This fit has no intervals. Fit again with intervals=True.")
            curves = self._curves(self._refits, index[~ahead], series)
            limits[~ahead] = np.quantile(curves, _TAILS, axis=1).T
        return pd.DataFrame(limits, index, ["low", "high"])

    def profile(self, name: str, values: Any = None) -> pd.DataFrame:
        """Refit with one parameter held at each value (by default, out to four times off).

        A row holds all parameters, what follows from them, ``rmse`` and the likelihood-ratio
        ``statistic``. The data allow, at 95%, the rows where that is below 3.84.
        """
        problem = self._objective.problem
        if name not in problem.names:
            raise unknown("free parameter", name, problem.names)
        column = problem.names.index(name)
        estimate, limits = self._best[column], problem.limits[:, column]
        if values is None:
            values = [
                estimate,
                *path(estimate, estimate / 4, 20),
                *path(estimate, estimate * 4, 20),
            ]
        values = np.unique(np.clip(values, *limits))
        sides = values[values < estimate][::-1], values[values >= estimate]
        walks = [walk(self._objective, self._best, [column], s[None]) for s in sides if len(s)]
        sets, statistics = (np.concatenate([w[part][0] for w in walks]) for part in (0, 1))
        table = self._table(sets).assign(rmse=self._objective.rmse(sets), statistic=statistics)
        return table.sort_values(name, ignore_index=True)

    def plot(self) -> "Figure":
        """Totals and new counts, reported and fitted; with intervals, the next four weeks too."""
        from epicore.plots.fit import fit_figure  # Matplotlib is slow to load

        title = f"{self._history.region}: {self.model} fit"
        total, fitted = self._total(None), self.predict()
        if self._refits is None:
            return fit_figure(title, self._history.unit(str(total.name)), total, fitted)
        days = pd.date_range(self._dates[-1], periods=FOUR_WEEKS + 1)
        ahead = self.band(days)
        if not self.warns_of(Concern.OUTLOOK):
            ahead["projected"] = self.project(days)
        return fit_figure(
            title, self._history.unit(str(total.name)), total, fitted, self.band(), ahead
        )

    def to_dict(self) -> dict[str, Any]:
        """What ``epicore fit --json`` prints."""
        record = {
            "model": self.model,
            "likelihood": self.likelihood,
            "optimiser": self.optimiser,
            "series": list(self.observed.columns),
            "start": f"{self._dates[0]:%Y-%m-%d}",
            "end": f"{self._dates[-1]:%Y-%m-%d}",
            "points": len(self._dates),
            "parameters": self.parameters.to_dict(),
            "derived": self.derived.to_dict(),
            "not_estimates": list(self.estimates.index[self.estimates.isna()]),
            "rmse": self.rmse,
            "warnings": [in_flags(each) for each in (*self.warnings, *self.data_warnings)],
        }
        if self.aicc is not None:
            record["aicc"] = self.aicc
        if self.intervals is not None:
            limits = self._quoted_limits
            record["intervals"] = self.intervals.T.to_dict("list")
            record["not_limits"] = {
                name: list(row.index[np.isinf(row)])
                for name, row in limits[np.isinf(limits).any(axis=1)].iterrows()
            }
            record["interval_kinds"] = {name: quoting.kind(name) for name in limits.index}
            record["outlook"] = (
                self.outlook().rename(lambda day: f"{day:%Y-%m-%d}").to_dict("index")
            )
        return record

    @property
    def _heading(self) -> str:
        return (
            f"{self._history.region}: {self.model} by {self.likelihood} on "
            f"{' and '.join(self.observed.columns)}, "
            f"{self._dates[0]:%Y-%m-%d} (day 0) to {self._dates[-1]:%Y-%m-%d}, "
            f"{len(self._dates)} reports"
        )

    def _rows(self) -> list[tuple[str, str, str]]:
        """Each value's name, estimate and limits, in words."""
        scores = {"rmse": self.rmse} | ({} if self.aicc is None else {"aicc": self.aicc})
        limits = {"still_to_come": self._outlook.rest_of_wave()}  # which needs no refits
        if self.intervals is not None:
            limits = {name: (low, high) for name, low, high in self._quoted_limits.itertuples()}
        sizes = [name for name, each in self._objective.problem.parameters.items() if each.is_size]
        rows = []
        for name, value in {**self.estimates, **scores}.items():
            low, high = limits.get(name, (np.nan, np.nan))
            if name in sizes + _OTHER_COUNTS:  # people come in whole numbers
                value, low, high = np.round([value, low, high]) + 0.0  # never "-0"
            estimate = "no estimate" if np.isnan(value) else plain(value, 7)
            in_words = quoting.limits_in_words(name, low, high) if name in limits else ""
            rows.append((name, estimate, in_words))
        return rows

    def __str__(self) -> str:
        """What ``epicore fit`` prints. Its warnings go to standard error."""
        rows = (
            f"{name:<14}{value:>14}   {limits}".rstrip() for name, value, limits in self._rows()
        )
        return "\n".join([self._heading, *rows])

    def __repr__(self) -> str:
        return "\n".join([*(f"Warning: {each}" for each in self.warnings), str(self)])

    def _repr_html_(self) -> str:
        from epicore.plots.page import caution_box  # Matplotlib is slow to load

        warnings = caution_box(("Warning:", each) for each in self.warnings)
        table = pd.DataFrame(self._rows(), columns=["", "estimate", "limits"])
        return f"<p>{escape(self._heading)}</p>{warnings}{table.to_html(index=False, border=0)}"
