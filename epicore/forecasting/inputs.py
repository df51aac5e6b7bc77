"""The arguments that `forecast` and `backtest` share, checked once."""

import math
import warnings
from collections.abc import Iterable, Mapping
from datetime import date
from typing import Any

import pandas as pd

from epicore.counts import read_counts, read_regions
from epicore.errors import DataWarning, InputError, unknown
from epicore.forecasting.weeks import SATURDAY, TARGETS

Day = str | date | None


def warn(message: str) -> None:
    warnings.warn(message, DataWarning, stacklevel=3)


def check(measure: str, population: float | None) -> None:
    if measure not in TARGETS:
        raise unknown("measure", measure, TARGETS)
    if population is not None and not 0 < population < math.inf:
        raise InputError(f"The population is {population:g}. Give a positive number of people.")


def day(option: str, value: Day) -> pd.Timestamp | None:
    if value is None:
        return None
    try:
        return pd.Timestamp(date.fromisoformat(f"{value}".strip().split(" ")[0].split("T")[0]))
    except ValueError:
        raise InputError(f"{option} {str(value)!r} is no date. Write it as YYYY-MM-DD.") from None


def one_region(source: Any, **reading: Any) -> pd.DataFrame:
    """`read_counts`, which does not warn a second time of a table that it has read before."""
    if not (isinstance(source, pd.DataFrame) and "warnings" in source.attrs):
        return read_counts(source, **reading)
    with warnings.catch_warnings(action="ignore", category=DataWarning):
        return read_counts(source, **{"counts_are": "cumulative", **reading})


def many_regions(source: Any, regions: Iterable[str] | None, **reading: Any) -> list[pd.DataFrame]:
    """The regions of a file, or of a mapping from names to anything that `read_counts` reads."""
    if not isinstance(source, Mapping):
        found = read_regions(source, regions=regions, **reading)
        faulty = [counts for counts in found.values() if counts.attrs["warnings"]]
        if len(found) == 1:
            for sentence in faulty[0].attrs["warnings"] if faulty else []:
                warn(sentence)
        elif faulty:
            warn(
                f"{len(faulty)} of {len(found)} regions have faults in their counts, which are "
                "scored as they are. `epicore data FILE --region NAME` lists a region's."
            )
        return list(found.values())
    tables = []
    for name in [regions] if isinstance(regions, str) else regions or source:
        if name not in source:
            raise unknown("region", name, map(str, source))
        unread = isinstance(source[name], pd.DataFrame) and "error" in source[name].attrs
        tables.append(source[name].copy() if unread else one_region(source[name], **reading))
        tables[-1].attrs["region"] = name
    if not tables:
        raise InputError("The mapping of regions is empty. Give at least one.")
    return tables


def warn_of_other_weekday(totals: Iterable[pd.Series]) -> None:
    """Say how weekly counts are placed, where they are not dated on Saturdays."""
    for series in totals:
        latest = series.dropna().index[-4:]
        if len(set(latest.day_of_week)) == 1 and latest[0].day_of_week != SATURDAY:
            warn(
                f"The counts are dated on {latest[0]:%A}s. Each is taken as reported in the week "
                "that ends on the Saturday after it."
            )
            return
