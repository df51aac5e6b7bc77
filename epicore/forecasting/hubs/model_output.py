"""Forecasts as a hubverse model-output table."""

from collections.abc import Iterable, Mapping

import numpy as np
import pandas as pd

from epicore.counts import Counts
from epicore.counts.days import WEEK
from epicore.counts.places import country_code, fips_code
from epicore.surveillance.weeks import HORIZONS, LEVELS

# What hubs call the date of a round, and how long after our origin it is.
ORIGIN_COLUMNS = {"reference_date": WEEK, "origin_date": 0 * WEEK}


def match_locations(regions: Mapping[str, Counts], codes: Iterable[str]) -> dict[str, str]:
    """A hub's code for each region that has one: its name, another in the file, FIPS or ISO."""

    def plain(name: str) -> str:
        return name.lstrip("0") if name.isdigit() else name.casefold()  # spreadsheets drop zeros

    known, found = {plain(code): code for code in codes}, {}
    fips = {name: fips_code(name) for name in regions}
    of_states = 2 * sum(map(bool, fips.values())) >= len(fips)  # Georgia is a country too
    for name, counts in regions.items():
        standard = fips[name] if of_states and fips[name] else country_code(name)
        names = [name, *counts.codes, standard]
        for candidate in filter(None, names):
            if plain(candidate) in known:
                found[name] = known.pop(plain(candidate))
                break
    return found


def tasks(forecasts: pd.DataFrame) -> pd.DataFrame:
    """A row for each horizon of each `model_id`, `location` and `origin_date`."""
    rows = forecasts.take(np.arange(len(forecasts)).repeat(len(HORIZONS)))
    rows = rows[["model_id", "location", "origin_date"]].reset_index(drop=True)
    rows["origin_date"] = rows["origin_date"].astype("datetime64[us]")
    horizons = np.tile(HORIZONS, len(forecasts))
    ends = rows["origin_date"] + horizons * np.timedelta64(7, "D")
    return rows.assign(horizon=horizons, target_end_date=ends)


def long_form(rows: pd.DataFrame, target: str, quantiles: np.ndarray) -> pd.DataFrame:
    """The `tasks` and their rows of quantiles in long form, a row for each level."""
    long = rows.take(np.arange(len(rows)).repeat(len(LEVELS))).reset_index(drop=True)
    return long.assign(
        target=target,
        output_type="quantile",
        output_type_id=np.tile(LEVELS, len(rows)),
        value=quantiles.ravel(),
    )
