"""The part of a table of counts that a model is fitted to, checked once."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from epicore.arrays import Array
from epicore.counts import Counts
from epicore.errors import InputError, WindowError
from epicore.fitting.problem import Days, Parameter, Problem, Values

FEWEST_REPORTS = 8  # the largest model has five parameters
WITHOUT_A_FIT = "`epicore summary` says where the outbreak stands without a fit."


@dataclass(frozen=True)
class Sample:
    """Cumulative series on the dates when all were reported."""

    dates: pd.DatetimeIndex
    observed: Array  # shape (series, dates)
    series: tuple[str, ...]
    population: float | None
    known_infections: float = 0.0
    """In a sample of deaths, the cases that were confirmed over the same dates."""

    @cached_property
    def days(self) -> Days:
        """Days since the first date."""
        stamps = self.dates.to_numpy()
        return (stamps - stamps[0]) // np.timedelta64(1, "D")

    @property
    def largest_size(self) -> float:
        """The upper bound of a final size: the population, or 1,000 times the count so far."""
        return self.population or 1000 * self.observed[0].max()

    def day_of(self, share: float) -> float:
        """When the first series had made this share of its rise."""
        rising = np.maximum.accumulate(self.observed[0])
        return np.interp(rising[0] + share * (rising[-1] - rising[0]), rising, self.days)

    def problem(
        self,
        parameters: Mapping[str, Parameter],
        model: Callable[[Days, Values], Array],
        guess: Callable[[np.random.Generator, int], Values],
        **others: Any,
    ) -> Problem:
        """The problem of fitting a model to these counts. `others` are its optional fields."""
        return Problem(parameters, model, self.days, self.observed, self.series, guess, **others)


@contextmanager
def offering_wider_window(start: object, end: object) -> Iterator[None]:
    """Where the dates will not do, also advise moving whichever end of them the user set."""
    try:
        yield
    except WindowError as error:
        if flags := [flag for flag, day in (("--start", start), ("--end", end)) if day]:
            error.args = (f"{error.args[0]} For more reports, widen {' and '.join(flags)}.",)
        raise


def take_sample(
    counts: Counts,
    measures: Sequence[str],
    population: float | None = None,
    opens_with: Sequence[str] = (),
) -> Sample:
    """The measures from the day the first of them, or any of `opens_with`, is above zero."""
    for measure in measures:
        counts.require(measure)
    totals = counts.totals
    observed = np.array([totals[measure].to_numpy(dtype=float) for measure in measures])
    begun = np.any([totals[name].to_numpy() > 0 for name in (measures[0], *opens_with)], axis=0)
    kept = np.maximum.accumulate(begun) & ~np.isnan(observed).any(axis=0)
    name, total = measures[0], observed[0, kept]
    if not np.any(observed[0] > 0):
        raise InputError(
            f"The {name} counts are all zero in this window. Choose a later --end, or another "
            "region or measure."
        )
    if len(total) < FEWEST_REPORTS:
        raise WindowError(
            f"Too few points: {len(total)} report(s) of {' and '.join(measures)} since the first "
            f"count above zero, and a fit needs {FEWEST_REPORTS}. {WITHOUT_A_FIT}"
        )
    if total[-1] <= total[0]:
        raise WindowError(
            f"The {name} total does not grow in this window ({total[0]:,.0f} at its start, "
            f"{total[-1]:,.0f} at its end), so there is no curve to fit. {WITHOUT_A_FIT}"
        )
    population = counts.with_population(population).population
    return Sample(totals.index[kept], observed[:, kept], tuple(measures), population)
