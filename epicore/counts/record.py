"""One region's running totals and all that is known about them."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from enum import StrEnum
from functools import cached_property
from numbers import Real
from typing import Self

import pandas as pd

from epicore.counts.source import embedded_with
from epicore.counts.words import UNITS
from epicore.errors import InputError, one_of


class FaultKind(StrEnum):
    DOUBT = "doubt"  # another reading of the file would give another total
    INCOMPLETE = "incomplete"  # the last days, whose cases are still being reported
    QUIET = "quiet"  # the days from a line list's last row to the end that was asked for
    READING = "reading"  # a guess at what the file means
    ROWS = "rows"  # such as a duplicate, which leaves no trace in the totals
    TOTALS = "totals"  # such as a fall, which reading the totals again would find again


@dataclass(frozen=True)
class Fault:
    """One warning about the counts."""

    sentence: str
    kind: FaultKind = FaultKind.READING
    measure: str | None = None
    """The one measure that it concerns. With None, it concerns them all."""
    days: tuple[str, ...] = ()
    """The dates that it concerns, as YYYY-MM-DD. With none, it concerns them all."""


def doubts_first(faults: Iterable[Fault]) -> tuple[Fault, ...]:
    return tuple(sorted(faults, key=lambda fault: fault.kind is not FaultKind.DOUBT))


@dataclass(frozen=True, eq=False)
class Counts:
    """What the package works on. Users get and give it as a DataFrame: see `frames`."""

    totals: pd.DataFrame
    """A column for each measure and a row for each date reported, in order. Missing is NaN."""
    region: str = "data"
    source: str = "DataFrame"
    population: float | None = None
    faults: tuple[Fault, ...] = ()
    """With the doubts first."""
    reading: tuple[str, ...] = ()
    """Sentences that say how the source was read."""
    flags: tuple[str, ...] = ()
    """The command-line arguments that state that reading."""
    columns: Mapping[str, str] = field(default_factory=dict)
    """The header that was taken for each role."""
    absent: Mapping[str, str] = field(default_factory=dict)
    """For each missing measure, a sentence on why."""
    units: Mapping[str, str] = field(default_factory=dict)
    codes: tuple[str, ...] = ()
    """The other names that the source gives the region."""
    is_aggregate: bool = False
    """Whether the region is a sum of others in the source."""
    is_embedded: bool = False
    """Whether the counts come with the package, so that the user has no other column to name."""
    removal_days: float | None = None
    """The mean time to removal, if the recoveries were worked out from it and not reported."""
    error: str | None = None
    """Why there are no totals, for one of several regions that could not be read."""

    @cached_property
    def measures(self) -> list[str]:
        """Those that are reported at least once."""
        return list(self.totals.columns[pd.notna(self.totals.to_numpy()).any(axis=0)])

    @property
    def main_measure(self) -> str:
        """Confirmed cases, or else the first measure that there is."""
        present = self.measures
        return present[0] if present and "confirmed" not in present else "confirmed"

    def measure_named(self, name: str | None) -> str | None:
        """The measure that a user means by a name, such as confirmed by "Cases"."""
        if name is None or name in list(self.totals.columns):
            return name
        by_unit = {unit: measure for measure, unit in (*UNITS.items(), *self.units.items())}
        return one_of("measure", by_unit.get(str(name).lower(), name), UNITS)

    def unit(self, measure: str) -> str:
        """What a measure counts, such as cases or admissions."""
        return self.units.get(measure) or UNITS.get(measure, measure)

    def why_absent(self, measure: str) -> str:
        """The reader's sentence on a missing measure, after a space; or nothing."""
        return f" {self.absent[measure]}" if measure in self.absent else ""

    def require(self, measure: str, instead: str = "--measure") -> None:
        """Refuse counts that lack a measure. `instead` is what else the user could change."""
        if measure in self.measures:
            return
        others = f", only {' and '.join(self.measures)}" if self.measures else ""
        if self.is_embedded and (countries := embedded_with(measure)):
            advice = (
                f" The embedded countries with {self.unit(measure)} are {', '.join(countries)}. "
                "Use one of those or a file of your own"
            )
        else:
            advice = f"{self.why_absent(measure)} Name the column with --column {measure}=HEADER"
        raise InputError(
            f"{self.region} has no {measure} counts in this window{others}.{advice}, or choose "
            f"another {instead}."
        )

    def total(self, measure: str | None = None) -> pd.Series:
        """One running total, by default the main one, on the dates when it was reported."""
        measure = measure or self.main_measure
        self.require(measure)
        return self.totals[measure].dropna().astype(float)

    def with_totals(self, totals: pd.DataFrame) -> Self:
        return replace(self, totals=totals)

    def with_population(self, stated: float | None = None) -> Self:
        """The counts with a population that can hold them. This is the only check of one.

        One that was stated is refused if it cannot. The source's own is set aside, with a fault.
        """
        people = self.population if stated is None else stated
        if people is None:
            return self
        most = self.totals.max().max() if self.measures else 0
        if isinstance(people, Real) and most < people < math.inf:
            return replace(self, population=people)
        shown = f"{people:,.10g}" if isinstance(people, Real) else repr(people)
        wrong = f"The population, {shown}, is not a number above the highest total, {most:,.0f}"
        if stated is not None:
            raise InputError(f"{wrong}. Give the number of people with --population.")
        fault = Fault(
            f"{wrong}, so it is not used. It may be in thousands: give the number of people with "
            "--population."
        )
        return replace(self, population=None, faults=(*self.faults, fault))

    def between(self, first: pd.Timestamp | None, last: pd.Timestamp | None) -> Self:
        """The reports from one date to another, both included."""
        return self.with_totals(self.totals.loc[first:last])

    def warnings(self, measures: Iterable[str] | None = None) -> list[str]:
        """The sentence of each fault, or of those that concern these measures."""
        wanted = None if measures is None else {None, *measures}
        return [f.sentence for f in self.faults if wanted is None or f.measure in wanted]

    def fault(self, kind: FaultKind) -> Fault | None:
        """The fault of this kind, unless the counts now end before the dates that it concerns."""
        last = f"{self.totals.index[-1]:%Y-%m-%d}"
        return next((f for f in self.faults if f.kind is kind and f.days[0] <= last), None)

    def doubts(self, measures: Iterable[str] | None = None) -> list[str]:
        """Those of the warnings that put the totals themselves in question."""
        doubted = {fault.sentence for fault in self.faults if fault.kind is FaultKind.DOUBT}
        return [sentence for sentence in self.warnings(measures) if sentence in doubted]

    def routine_warnings(self, measures: Iterable[str] | None = None) -> list[str]:
        """The warnings that are not doubts."""
        doubts = self.doubts()
        return [sentence for sentence in self.warnings(measures) if sentence not in doubts]
