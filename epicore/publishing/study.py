"""What a notebook works on: the paper's own data with its ledger, or a user's data without."""

import warnings
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from epicore.claims.ledger import Ledger
from epicore.claims.published import Paper, read_paper
from epicore.counts import embedded_names, read_counts
from epicore.counts.places import same_place
from epicore.errors import DataWarning, InputError, unknown
from epicore.fitting.catalogue import sample_for
from epicore.fitting.catalogue.sample import FEWEST_REPORTS, Sample
from epicore.publishing.chapter import bullets, literal, say
from epicore.publishing.settings import check_settings
from epicore.publishing.verdicts import count_verdicts, show_findings
from epicore.resources import COUNTS

_READING = ("columns", "date_order", "counts_are", "decimal", "encoding")


@dataclass(frozen=True)
class Study:
    """The counts of one run. It is `replicating` only on the paper's data, window and settings."""

    paper: Paper
    counts: pd.DataFrame  # inside the window
    all_counts: pd.DataFrame  # whatever the source holds, for hindsight
    sample: Sample  # what the paper's model is fitted to
    replicating: bool
    ledger: Ledger

    @property
    def measure(self) -> str:
        return self.sample.series[0]

    @property
    def unit(self) -> str:
        """What is counted, for axis labels and prose."""
        return {"confirmed": "cases", "deaths": "deaths", "recovered": "recoveries"}[self.measure]

    @property
    def total(self) -> pd.Series:
        """The fitted measure, from its first count."""
        return pd.Series(self.sample.observed[0], self.sample.dates)

    def cut_dates(self, most: int) -> pd.DatetimeIndex:
        """Up to `most` evenly spaced dates, ending on the last, at which a fit can be cut off."""
        usable = self.total.iloc[FEWEST_REPORTS - 1 :]
        dates = usable.index[usable > self.total.iloc[0]]
        return dates[np.unique(np.ceil(np.arange(1, most + 1) * len(dates) / most).astype(int) - 1)]

    @property
    def later(self) -> pd.DataFrame:
        """What was reported after the window."""
        return self.all_counts[self.all_counts.index > self.sample.dates[-1]]

    @property
    def heading(self) -> str:
        """The region and window, as Markdown."""
        first, last = self.sample.dates[[0, -1]]
        return f"{literal(self.counts.attrs['region'])}, {first:%Y-%m-%d} to {last:%Y-%m-%d}"

    def describe_data(self) -> None:
        """Say where the counts come from, and what is wrong with them."""
        faults = [literal(fault) for fault in self.counts.attrs["warnings"]]
        say(
            f"{self.heading}, from {literal(self.counts.attrs['source'])}: {len(self.total):,} "
            f"reports, ending at {self.total.iloc[-1]:,.0f} {self.unit}."
            + (f" These faults are left as they are:\n\n{bullets(faults)}" if faults else "")
        )

    def check(self, table: str, ours: Any, folded: bool = False, **evidence: Any) -> None:
        """Judge a table of the paper (see `Ledger.judge`) and show the verdicts."""
        show_findings(self.ledger.judge(table, ours, **evidence), folded)

    def verdicts(self) -> str:
        """Close the ledger, and count its verdicts."""
        findings = self.ledger.close()
        return (
            f"{self.paper.title}. Of {len(findings)} printed numbers: {count_verdicts(findings)}."
        )


def source_of(paper: Paper, data: str | None, region: str | None) -> str:
    """The user's file, or else the embedded country that they name, or else the paper's."""
    if data:
        return data
    found = same_place(str(region or paper.study["data"]), embedded_names())
    if not found:
        raise InputError(
            f"No counts for {region!r} are embedded. Give your own with --data, or choose from: "
            f"{', '.join(embedded_names())}."
        )
    return str(COUNTS / f"{found[0]}.csv")


def open_study(
    name: str,
    data: str | None = None,
    region: str | None = None,
    start: str | None = None,
    end: str | None = None,
    measure: str | None = None,
    population: float | None = None,
    reading: Mapping[str, Any] | None = None,
    **settings: Any,
) -> Study:
    """Read and check the counts. `settings` are the notebook's own; None leaves one as it is."""
    paper = read_paper(name)
    replicating = all(
        v is None for v in (data, region, start, end, measure, population, *settings.values())
    )
    if data is None and region is None:
        start, end = start or paper.study["start"], end or paper.study["end"]
    source, options = source_of(paper, data, region), dict(reading or {})
    for key in options:
        if key not in _READING:
            raise unknown("reading option", key, _READING)
    if data is not None and region is not None:
        options["region"] = str(region)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", DataWarning)  # `describe_data` shows them
        all_counts = read_counts(source, **options)
        counts = read_counts(all_counts, start=start, end=end)
    sample = sample_for(counts, paper.study["model"], measure, population)
    if len(sample.dates) < int(paper.study["fewest"]):
        raise InputError(
            f"Too few points: {len(sample.dates)} reports since the first count above zero, and "
            f"{name} needs {paper.study['fewest']}. Widen --start and --end."
        )
    check_settings(settings, sample)
    return Study(paper, counts, all_counts, sample, replicating, Ledger(paper))
