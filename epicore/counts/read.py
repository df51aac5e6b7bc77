"""The readers: those that give users a DataFrame, and those that give the package `Counts`."""

from collections.abc import Iterable
from typing import Any

import numpy as np
import pandas as pd

from epicore.advice import in_python
from epicore.counts import frames
from epicore.counts.days import Day, parse_window
from epicore.counts.load import load
from epicore.counts.options import READING_OPTIONS as READING_OPTIONS
from epicore.counts.options import Columns, CountsAre, Where, checked
from epicore.counts.record import Counts, FaultKind
from epicore.counts.series.contents import Contents, Region
from epicore.counts.series.regions import all_regions, find
from epicore.counts.series.result import ALL_TIME, DayRange, counts_of, unreadable
from epicore.counts.source import Source
from epicore.counts.words import tidy
from epicore.errors import InputError, warn

ByRegion = dict[str, Counts]


def read_counts(
    source: Source,
    *,
    region: str | None = None,
    start: Day = None,
    end: Day = None,
    columns: Columns = None,
    date_order: str | None = None,
    counts_are: CountsAre = None,
    decimal: str | None = None,
    encoding: str | None = None,
    weeks: str | None = None,
    first_date: Day = None,
    where: Where = None,
    add_rows: bool | None = None,
    dated_by: str | None = None,
) -> pd.DataFrame:
    """One region's cumulative counts, from a file, a JHU folder, an embedded country or a frame.

    :param source: A path, the name of an embedded country, a DataFrame or a Series.
    :param region: A name, alias or code, or several from small to large: "Mill, Upland".
        Needed where the source has several regions.
    :param start: The first day to keep. New counts are added up before the cut.
    :param end: The last day to keep.
    :param columns: Headers by role: date, as_of, region, population, value, a measure, or
        province, which takes one or several columns to add up over. None says that there is none.
    :param date_order: "dmy", "mdy" or "ymd", where the dates do not show it.
    :param counts_are: "cumulative" or "new" (also "daily"), where neither header nor values
        show it; "rows" for a line list. A mapping, such as ``{"deaths": "new"}``, states it for
        single measures, and under "others" for the rest.
    :param decimal: "." or ",", where the numbers do not show it.
    :param encoding: The text encoding, where the guess is wrong.
    :param weeks: "mmwr" or "iso", the calendar of numbered weeks.
    :param first_date: The first date of a table with day numbers, no years or no dates at all.
    :param where: The rows to keep, as a value or a list of values by header.
    :param add_rows: Add up all the remaining rows of each date as they stand.
    :param dated_by: "start" or "end": which day of its week or month a row's date is.
    :returns: Float columns for those of confirmed, deaths and recovered that exist, missing as
        NaN, indexed by the dates reported. ``attrs`` holds ``region``, ``population`` (or None),
        ``source``, ``reading`` (sentences that say what was done), ``warnings`` (each also issued
        as a :class:`DataWarning`) and the rest that the page on file formats lists.
    :raises InputError: With the cause and the next step.
    """
    counts = read_one(
        source,
        region=region,
        start=start,
        end=end,
        columns=columns,
        date_order=date_order,
        counts_are=counts_are,
        decimal=decimal,
        encoding=encoding,
        weeks=weeks,
        first_date=first_date,
        where=where,
        add_rows=add_rows,
        dated_by=dated_by,
    )
    for fault in counts.faults:
        warn(fault.sentence, fault.kind is FaultKind.DOUBT)
    return frames.to_frame(counts)


def read_regions(
    source: Source, *, regions: Iterable[str] | None = None, **reading: Any
) -> dict[str, pd.DataFrame]:
    """Like `read_counts` for several regions (all by default), keyed by their names in the file.

    Faults go in each frame's `attrs` only. A region that cannot be read gets a frame with no
    rows, and the cause in `attrs["error"]` and `attrs["warnings"]`. If none can, that is raised.
    """
    return _as_frames(read_each(source, regions, **reading))


def read_versions(
    source: Source, regions: Iterable[str] | None = None, **reading: Any
) -> dict[pd.Timestamp, dict[str, pd.DataFrame]]:
    """What `read_regions` would have given at each date in the file's ``as_of`` column, in order.

    Each place and date takes its latest row up to then, so a file may hold full snapshots or
    revisions only. A region is left out until its first row. Without that column the result is
    empty. `reading` takes the other keywords of `read_regions`.
    """
    versions = read_each_version(source, regions, **reading)
    return {day: _as_frames(found) for day, found in versions.items()}


def faults_in(counts: pd.DataFrame, measures: Iterable[str]) -> list[str]:
    """The warnings of a table that concern these measures, or the file as a whole."""
    described = frames.description(counts)
    used = [measures] if isinstance(measures, str) else measures
    return list(map(in_python, described.warnings(used))) if described else []


def as_counts(source: Source | Counts, measure: str | None = None, **reading: Any) -> Counts:
    """The record of anything that a public function is given as its counts.

    `measure` may name a column that the user has added. Each fault is warned of once: here,
    unless `read_counts` has already done so.
    """
    known = source if isinstance(source, Counts) else _read_before(source, measure)
    if known and (
        known.error or all(value is None or value is False for value in reading.values())
    ):
        counts = known.with_population()  # a user may have set one in the table's attrs
    else:
        counts = read_one(source, **reading)
    for fault in counts.faults:
        if known and fault in known.faults:
            continue
        warn(fault.sentence, fault.kind is FaultKind.DOUBT)
    return counts


def read_one(source: Source | Counts, region: str | None = None, **reading: Any) -> Counts:
    """What `read_counts` gives, as a record and without its warnings."""
    wanted = [] if region is None else [tidy(region)]
    contents, window = _load(source, wanted, **reading)
    contents = _latest(contents)
    return counts_of(contents, find(contents, wanted[0] if wanted else None), window)


def read_each(source: Source, regions: Iterable[str] | None = None, **reading: Any) -> ByRegion:
    """What `read_regions` gives, as records."""
    wanted = _names(regions)
    contents, window = _load(source, wanted, **reading)
    contents = _latest(contents)
    found = _each(contents, _chosen(contents, wanted), window)
    if all(counts.error for counts in found.values()):
        raise InputError(next(iter(found.values())).error)
    return found


def read_each_version(
    source: Source, regions: Iterable[str] | None = None, **reading: Any
) -> dict[pd.Timestamp, ByRegion]:
    """What `read_versions` gives, as records."""
    wanted = _names(regions)
    contents, window = _load(source, wanted, **reading)
    if not len(contents.versions):
        return {}
    latest = _latest(contents)
    chosen = _chosen(latest, wanted)
    found = {}
    for version in contents.versions:
        then = contents.as_of(version)
        then.aggregates = latest.aggregates
        present = [one for region in chosen if (one := then.again(region)).tracks]
        found[pd.Timestamp(version)] = _each(then, present, window)
    return found


def _read_before(source: Source, measure: str | None) -> Counts | None:
    """The record of a result of `read_counts`, or of a slice of one."""
    if not isinstance(source, pd.DataFrame | pd.Series):
        return None
    dates = source.index
    is_days = isinstance(dates, pd.DatetimeIndex) and dates.tz is None and dates.is_normalized
    by_date = is_days and dates.is_monotonic_increasing
    is_ready = by_date and dates.is_unique and frames.holds_totals(source)
    return frames.description(source, measure) if is_ready else None


def _as_frames(found: ByRegion) -> dict[str, pd.DataFrame]:
    return {name: frames.to_frame(counts) for name, counts in found.items()}


def _load(
    source: Source | Counts, regions: list[str], start: Day = None, end: Day = None, **reading: Any
) -> tuple[Contents, DayRange]:
    options = checked(regions, **reading)
    first, last = parse_window(start, end, options.date_order)
    window = _as_day(first) if first else ALL_TIME[0], _as_day(last) if last else ALL_TIME[1]
    return load(source, options), window


def _as_day(day: pd.Timestamp) -> np.datetime64:
    return np.datetime64(day.date())


def _names(regions: Iterable[str] | None) -> list[str]:
    names = [regions] if isinstance(regions, str) else regions
    return [] if names is None else list(map(tidy, names))


def _chosen(contents: Contents, wanted: list[str]) -> list[Region]:
    return [find(contents, name) for name in wanted] or all_regions(contents)


def _latest(contents: Contents) -> Contents:
    return contents.as_of(contents.versions[-1]) if len(contents.versions) else contents


def _each(contents: Contents, regions: list[Region], window: DayRange) -> ByRegion:
    found = {}
    for region in regions:
        try:
            found[region.name] = counts_of(contents, region, window)
        except InputError as error:
            found[region.name] = unreadable(contents, region, error)
    return found
