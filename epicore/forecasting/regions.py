"""The counts of a forecast or backtest: the regions asked for, their peers, and past versions."""

import tempfile
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field, replace
from os import PathLike
from pathlib import Path
from typing import Any

import pandas as pd

from epicore.counts import MEASURES, as_counts
from epicore.counts.read import ByRegion, read_each, read_each_version
from epicore.counts.source import locate, read_bytes
from epicore.errors import InputError, some, unknown, warn
from epicore.surveillance.weeks import on_saturdays


@dataclass(frozen=True)
class Regions:
    """What was read, by region."""

    asked: ByRegion
    peers: ByRegion
    """The regions to learn from, whichever were asked for."""
    versions: dict[pd.Timestamp, ByRegion] = field(default_factory=dict)
    """Both kinds, as they stood on each date of the file's `as_of` column."""


def read(
    source: Any,
    regions: Iterable[str] | None,
    *,
    one: bool = False,
    aggregates: bool = False,
    with_peers: bool = True,
    population: float | None = None,
    **reading: Any,
) -> Regions:
    """The named regions of a source.

    With none named, that is the source's only region if `one` is set. Otherwise it is all of them,
    but for any sums of others unless `aggregates` is set.
    """
    names = [regions] if isinstance(regions, str) else list(regions or [])
    if isinstance(source, Mapping):
        found = _from_mapping(source, names, one, reading)
    else:
        with _readable_twice(source) as kept:
            found = _from_file(kept, names, one, with_peers, reading)
    sums = [name for name in found.asked if name not in found.peers]
    if sums and not (one or names or aggregates):
        warn(f"Left out, as sums of other regions: {some(sums)}. --region can ask for one.")
        found = replace(found, asked=found.peers)
    return found if population is None else _with_population(found, population)


def sources(counts: Any) -> list[Any]:
    """Each file or table that `read` would read."""
    return list(counts.values()) if isinstance(counts, Mapping) else [counts]


def chosen_measure(regions: ByRegion, measure: str | None) -> str:
    """The measure that was named, or else the first that any region has."""
    present = {name for counts in regions.values() for name in counts.measures}
    named = next(iter(regions.values())).measure_named(measure)
    return named or next((name for name in MEASURES if name in present), MEASURES[0])


def _with_population(found: Regions, population: float) -> Regions:
    if len(found.asked) > 1:
        raise InputError("--population suits one region only. Name it with --region.")

    def given(regions: ByRegion) -> ByRegion:
        asked = regions.keys() & found.asked.keys()
        return regions | {name: regions[name].with_population(population) for name in asked}

    versions = {day: given(regions) for day, regions in found.versions.items()}
    return Regions(given(found.asked), found.peers, versions)


@contextmanager
def _readable_twice(source: Any) -> Iterator[Any]:
    """The source, or a copy of it if it is a pipe."""
    is_path = isinstance(source, str | PathLike)
    if not is_path or (path := locate(source)).is_file() or path.is_dir():
        yield source
        return
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder, "stdin" if path.name == "-" else path.name)
        copy.write_bytes(read_bytes(path))
        yield copy


def _from_file(
    source: Any, names: list[str], one: bool, with_peers: bool, reading: dict[str, Any]
) -> Regions:
    if one:
        counts = as_counts(source, region=next(iter(names), None), **reading)
        asked = {counts.region: counts}
    else:
        asked = read_each(source, names, **reading)
        _warn_of_faults(asked)
    first = next(iter(asked.values()))
    every = asked
    # With no region named, a file of several gives its total, and the rest are still its peers.
    if with_peers and (names or (one and first.is_aggregate)):
        with suppress(InputError):
            every = read_each(source, **reading)

    versions: dict[pd.Timestamp, ByRegion] = {}
    if "as_of" in first.columns:
        if every is not asked and names:
            versions = read_each_version(source, **reading)
        if not (versions and asked.keys() <= every.keys()):
            own = read_each_version(source, names, **reading)
            versions = {day: versions.get(day, {}) | regions for day, regions in own.items()}
    return Regions(asked, _without_aggregates(every), versions)


def _from_mapping(source: Mapping, names: list[str], one: bool, reading: dict[str, Any]) -> Regions:
    if not source:
        raise InputError("The mapping of regions is empty. Give at least one.")
    if one and not names and len(source) > 1:
        raise InputError(f"There are {len(source)} regions. Give `region`, or `all_regions=True`.")
    for name in names:
        if name not in source:
            raise unknown("region", name, map(str, source))
    every = {
        name: replace(as_counts(given, **reading), region=str(name))
        for name, given in source.items()
    }
    return Regions({name: every[name] for name in names or every}, _without_aggregates(every))


def _without_aggregates(regions: ByRegion) -> ByRegion:
    return {name: counts for name, counts in regions.items() if not counts.is_aggregate} or regions


def _warn_of_faults(regions: ByRegion) -> None:
    """Give one region's doubts, and say once what most regions share. Count the rest."""
    if doubted := [name for name, counts in regions.items() if counts.doubts()]:
        others = f" The same is in doubt for {some(doubted[1:], 3)}." if doubted[1:] else ""
        for sentence in regions[doubted[0]].doubts():
            warn(f"{doubted[0]}: {sentence}{others}", is_doubt=True)
    notes = {name: counts.routine_warnings() for name, counts in regions.items()}
    times = Counter(sentence for own in notes.values() for sentence in own)
    shared = [sentence for sentence in times if 2 * times[sentence] > len(regions)]
    for sentence in shared:
        warn(sentence)
    if faulty := [name for name, own in notes.items() if set(own) - set(shared)]:
        warn(
            f"{len(faulty)} of {len(regions)} regions have faults in their counts, which are used "
            f"as they are: {some(faulty, 3)}. `epicore data FILE --region NAME` lists a region's."
        )


def warn_of_other_weekday(regions: ByRegion, measure: str) -> None:
    """Say how weekly counts are placed, where they are not dated on Saturdays."""
    for totals in (each.total(measure) for each in regions.values() if measure in each.measures):
        if (moved := on_saturdays(totals).index[-1]) != totals.index[-1]:
            warn(
                f"The weekly counts are dated on {totals.index[-1]:%A}s. Each is put on the "
                f"nearest Saturday: {totals.index[-1]:%Y-%m-%d} on {moved:%Y-%m-%d}."
            )
            return
