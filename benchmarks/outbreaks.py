"""Real outbreaks, from third-party files that the repository does not hold."""

import hashlib
import os
import sys
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pandas as pd
import yaml

from epicore.counts import read_counts, read_regions

SAMPLES = Path(os.environ.get("EPICORE_SAMPLES", Path(__file__).parents[2] / "shared" / "samples"))
JHU, WHO = "jhu-long-2021-10.csv", "who-weekly-2024.csv"
INFLUENZA, COVID = "flusight-2023-24-counts.csv.gz", "covid-hub-2024-25-counts.csv.gz"

# The summary's rules were set on the first group, and on every other country of JHU's and WHO's.
_LISTED = yaml.safe_load(Path(__file__).with_suffix(".yml").read_text("utf-8"))
TUNED_ON, HELD_OUT = list(_LISTED["tuned on"]), list(_LISTED["held out"])
SOURCES = _LISTED["tuned on"] | _LISTED["held out"]

FEWEST = 20  # the smallest total that is worth a forecast
Origin = tuple[pd.DataFrame, str, pd.Timestamp]  # counts, their measure, and a date among them


def outbreak(name: str) -> pd.DataFrame:
    """One of the outbreaks in outbreaks.yml, with a word if its file is not the one listed."""
    path = SAMPLES / "outbreaks" / f"{name}.csv"
    if hashlib.sha256(path.read_bytes()).hexdigest() != SOURCES[name]["sha256"]:
        print(f"{path} is not the file in outbreaks.yml: the record may differ.", file=sys.stderr)
    return read_counts(path)


def countries(file: str, end: str | None = None) -> list[pd.DataFrame]:
    """The counts of the countries in JHU's or WHO's file that the summary was not set on."""
    every = [counts for counts in read_regions(SAMPLES / file, end=end).values() if len(counts)]
    return every[1::2]


def admissions(file: str, start: str) -> list[pd.DataFrame]:
    """Each US location's weekly hospital admissions as totals, in their last revision."""
    rows = pd.read_csv(SAMPLES / file, parse_dates=["date"], dtype={"location": str})
    rows = rows[(rows["as_of"] == rows["as_of"].max()) & (rows["date"] >= start)]
    tables = []
    for location, new in rows.pivot(index="date", columns="location", values="value").items():
        tables.append(new.dropna().cumsum().astype(float).to_frame("confirmed"))
        tables[-1].attrs["region"] = location
    return tables


def draw_origins(tables: list[pd.DataFrame], first: str, last: str, count: int) -> Iterator[Origin]:
    """Tables, measures and dates at random, among those with a report four weeks later."""
    candidates = []
    for counts in tables:
        for measure in counts.columns.intersection(["confirmed", "deaths"]):
            total = counts[measure].dropna()
            dates = total[total >= FEWEST].loc[first:last].index
            dates = dates[(dates + pd.Timedelta(weeks=4)).isin(total.index)]
            candidates += [(counts, measure, date) for date in dates]
    for chosen in np.sort(np.random.default_rng(1).permutation(len(candidates))[:count]):
        yield candidates[chosen]


def other_diseases(names: list[str], count: int) -> Iterator[Origin]:
    """Evenly spaced dates in each outbreak, among those with four more weeks of reports."""
    for name in names:
        counts = outbreak(name)
        total = counts.iloc[:, 0]
        dates = total[total >= FEWEST].loc[: total.index[-1] - pd.Timedelta(weeks=4)].index
        for origin in dates[:: max(1, len(dates) * len(names) // count)]:
            yield counts, str(total.name), origin
