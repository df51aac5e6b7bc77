"""A region's totals as a `Counts` record, with what was done and found on the way."""

from dataclasses import replace

import numpy as np
import pandas as pd

from epicore.advice import in_flags
from epicore.counts.flags import stating
from epicore.counts.notes import Notes, listing, offer
from epicore.counts.record import Counts, Fault, FaultKind, doubts_first
from epicore.counts.series import ending
from epicore.counts.series.combine import Adder
from epicore.counts.series.contents import Contents, Region
from epicore.counts.series.doubts import weighed
from epicore.counts.series.faults import DAY, Faults, check
from epicore.counts.series.suspects import lone_dates, possible_codes
from epicore.counts.tracks import IN_HEADERS, Track
from epicore.counts.words import MEASURES, UNITS, is_admissions, stand_ins
from epicore.errors import InputError
from epicore.periods import counted

MAX_DAYS = 20_000
_UNIT = pd.to_datetime(["2020-01-01"]).unit

DayRange = tuple[np.datetime64, np.datetime64]
ALL_TIME = np.datetime64("0001-01-01"), np.datetime64("9999-12-31")


def counts_of(contents: Contents, region: Region, window: DayRange) -> Counts:
    if contents.notes.unsettled:
        raise InputError(f"{contents.source}: {contents.notes.unsettled[0]}")
    name, faults = region.name, Faults(*window)
    adder = Adder.of(contents, region, faults)
    totals, measures = adder.totals(), adder.measures
    filled = ~np.isnan(totals.values).all(axis=1)
    if not filled.any():
        advice = _stand_ins(contents, measures[0]) or " Choose another region."
        raise InputError(f"{contents.source} has no counts for {name}.{advice}")
    days, matrix = totals.days, totals.values[filled]
    measures = [measure for measure, kept in zip(measures, filled, strict=True) if kept]
    # Dates filled in ahead of time are not reports.
    after = np.flatnonzero(~np.isnan(matrix).all(axis=0))[-1] + 1
    days, matrix = days[:after], matrix[:, :after]
    if contents.options.line_list:
        days, matrix = _with_quiet_days(days, matrix, contents.days)
    check(days, dict(zip(measures, matrix, strict=True)), faults)

    inside = _window(name, days, matrix, faults)
    frame = _frame(days[inside], matrix[:, inside], measures)
    counts = _describe(frame, contents, region, faults.summed_up())
    doubts = [*contents.notes.doubts, *faults.notes.doubts]
    end = window[1] if window[1] < ALL_TIME[1] else None
    found = [
        *possible_codes(counts, contents, region),
        *weighed(doubts, counts, contents, region, faults),
        *lone_dates(counts, contents),
        *ending.cautions(counts, days[-1], end, contents.options.line_list),
        *counts.faults,
    ]
    added = [*adder.added, *adder.skipped]
    counts = replace(
        counts,
        faults=doubts_first(found),
        population=float(totals.population) if totals.population > 0 else contents.population,
        flags=stating(contents.sheets, region.tracks, contents.options, region.stated, added),
    ).with_population()
    return _with_earlier(counts, contents.earlier) if contents.earlier else counts


def _window(name: str, days: np.ndarray, matrix: np.ndarray, faults: Faults) -> np.ndarray:
    """Whether each day is inside the window, which must hold some counts and not be too long."""
    inside = faults.inside(days)
    if np.isnan(matrix[:, inside]).all():
        begins = days[np.isnan(matrix).all(axis=0).argmin()]
        raise InputError(
            f"{name} has no counts in that window; they run from {begins} to {days[-1]}. "
            "Change --start or --end."
        )
    first, last = days[inside][[0, -1]]
    if last - first >= MAX_DAYS * DAY:
        raise InputError(
            f"The dates of {name} run from {first} to {last}, over the limit of "
            f"{MAX_DAYS:,} days. Correct a mistyped year, or narrow them with --start and --end."
        )
    return inside


def unreadable(contents: Contents, region: Region, error: InputError) -> Counts:
    """Counts without rows, for a region that must not sink the others."""
    measures = list(_first_tracks(region))
    empty = _frame(np.empty(0, "M8[D]"), np.empty((len(measures), 0)), measures)
    counts = _describe(empty, contents, region, Notes())
    return replace(counts, faults=(Fault(in_flags(str(error))),), error=in_flags(str(error)))


def _frame(days: np.ndarray, matrix: np.ndarray, measures: list[str]) -> pd.DataFrame:
    # Nanoseconds, the default of pandas 2, do not reach back to the plagues of the 1600s.
    years = days.astype("M8[Y]").astype(int) + 1970
    unit = _UNIT if ((years > 1677) & (years < 2262)).all() else "us"
    return pd.DataFrame(
        matrix.T, pd.DatetimeIndex(days.astype(f"M8[{unit}]"), name="date"), measures
    )


def _first_tracks(region: Region) -> dict[str, Track]:
    found = {track.measure: track for track in reversed(region.tracks)}
    return {measure: found[measure] for measure in MEASURES if measure in found}


def _with_quiet_days(
    days: np.ndarray, matrix: np.ndarray, listed: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """In a line list, a day or week without a row had no cases."""
    steps = np.diff(listed).astype(int)
    if not len(steps) or steps.min() >= 28:
        return days, matrix
    step = 7 if len(steps) > 1 and not (steps % 7).any() else 1
    every = np.arange(days[0], listed[-1] + DAY, step * DAY)
    return every, matrix[:, np.searchsorted(days, every, side="right") - 1]


def _stand_ins(contents: Contents, measure: str) -> str:
    """A sentence that offers the unused columns that may hold a measure."""
    found = stand_ins(contents.notes.spare, measure)
    return f" If another column holds them, name it: {offer(measure, found)}." if found else ""


def _describe(totals: pd.DataFrame, contents: Contents, region: Region, found: Notes) -> Counts:
    notes, tracks, measures = contents.notes.copy(), _first_tracks(region), list(totals)
    for header, label in region.chosen.items():
        if header == IN_HEADERS:
            notes.say(f"The region is the columns whose headers name {label!r}.")
        else:
            notes.say(f"The rows taken are those with {label!r} under {header!r}.")
            notes.columns["region"] = header
    units = {
        m: "admissions" if is_admissions(tracks[m].count.title) else UNITS[m] for m in measures
    }
    for measure in measures:
        notes.say(_how_read(tracks[measure], units[measure], contents))
        notes.columns |= {measure: tracks[measure].header} if tracks[measure].header else {}
    if contents.options.add_rows:
        notes.say("All the rows of each date are added up as they stand.")
    notes.include(found)
    if notes.unused:
        notes.say(f"Not used: {listing(notes.unused)}.")
    # Warnings about a measure that turned out to be empty are dropped.
    empty = tracks.keys() - set(measures)
    notes.faults = {text: f for text, f in notes.faults.items() if f.measure not in empty}
    absent = {m: _why_absent(m, contents, region, notes) for m in MEASURES if m not in measures}
    return Counts(
        totals,
        region=region.name,
        source=contents.source,
        faults=tuple(notes.faults.values()),
        reading=tuple(notes.reading),
        columns=notes.columns,
        absent=absent,
        units=units,
        codes=tuple(contents.codes(region)),
        is_aggregate=region.chosen.get(contents.keys.top or "") in contents.aggregates,
        is_embedded=contents.is_embedded,
    )


def _how_read(track: Track, unit: str, contents: Contents) -> str:
    if contents.options.line_list and not track.header:
        one = counted(1, unit).removeprefix("1 ")
        return f"Every row is taken as a {one}; --where HEADER=VALUE chooses which rows count."
    where = f" come from {track.header!r}, and" if track.header else ""
    kind = "new counts, added up over time" if track.new else "running totals"
    return f"{unit.capitalize()}{where} are read as {kind}."


def _why_absent(measure: str, contents: Contents, region: Region, notes: Notes) -> str:
    """Also warns, if it is the cases that are absent and a column might hold them."""
    track, offered = _first_tracks(region).get(measure), _stand_ins(contents, measure)
    if contents.options.columns.get(measure) == []:
        return f"--column {measure}= says that there are none."
    if track:
        under = f" under {track.header!r}" if track.header else ""
        why = f"The {UNITS[measure]}{under} are empty for {region.name}."
    else:
        why = f"No {UNITS[measure]} were recognised for {region.name} in {contents.source}."
    why = notes.absent.get(measure, why + offered)
    if measure == "confirmed" and (offered or track):
        notes.warn(why, measure)
    return why


def _with_earlier(fresh: Counts, earlier: Counts) -> Counts:
    """Totals that are read again keep what only their first reading could see."""
    first, last = (f"{day:%Y-%m-%d}" for day in fresh.totals.index[[0, -1]])

    def still_applies(fault: Fault) -> bool:
        in_window = not fault.days or any(first <= day <= last for day in fault.days)
        return in_window and fault.kind is not FaultKind.TOTALS

    faults = [*filter(still_applies, earlier.faults), *fresh.faults]
    return replace(
        fresh,
        faults=tuple({fault.sentence: fault for fault in faults}.values()),
        reading=earlier.reading or fresh.reading,
        flags=earlier.flags or fresh.flags,
        columns=earlier.columns or fresh.columns,
        absent={m: earlier.absent.get(m, why) for m, why in fresh.absent.items()},
        units={m: earlier.unit(m) for m in fresh.units},
        codes=earlier.codes,
        is_aggregate=earlier.is_aggregate,
    )
