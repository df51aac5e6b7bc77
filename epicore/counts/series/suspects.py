"""Doubts about single cells: a date that may be mistyped, and a number that may be a code."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

import numpy as np
import pandas as pd

from epicore.counts.record import Counts, Fault, FaultKind
from epicore.counts.series.contents import Contents, Region
from epicore.counts.series.doubts import other_total, unheard
from epicore.counts.series.faults import figure
from epicore.counts.tracks import Track
from epicore.errors import InputError, some
from epicore.periods import counted

_FAR = 42  # days, and also ten times the usual step from one date to the next
_MOST_LONE_ROWS = 3
_FEWEST_OTHER_DATES = 5


def lone_dates(counts: Counts, contents: Contents) -> Iterator[Fault]:
    """A doubt for the few rows that lie far before all the others, and one for those far after."""
    if not counts.measures or not (usual := _usual_dates(contents)):
        return
    (first, last), days = usual, contents.days
    total = counts.total(counts.measures[0])
    if (within := total.loc[first:last]).empty:
        return
    for lone, side, advice in (
        (days[days < first], "before", f"--start {first}"),
        (days[days > last], "after", f"--end {last}"),
    ):
        shown = [str(day) for day in lone if total.index[0] <= day <= total.index[-1]]
        if not shown:
            continue
        gap = (first - lone[-1] if side == "before" else lone[0] - last).astype(int)
        effect = f"To leave {'it' if len(shown) == 1 else 'them'} out,"
        if side == "after" and within.iloc[-1] != total.iloc[-1]:
            other = counted(within.iloc[-1], counts.unit(counts.measures[0]))
            effect = f"Up to {last} these are {other}, not {total.iloc[-1]:,.0f}:"
        sentence = (
            f"{some(shown, joint=' and ')} may be mistyped, being {gap:,} days {side} all the "
            f"other dates. {effect} pass {advice}."
        )
        yield Fault(sentence, FaultKind.DOUBT, days=tuple(shown))


def _usual_dates(contents: Contents) -> tuple[np.datetime64, np.datetime64] | None:
    """The first and last date of the table's longest run, if only a few rows lie outside it."""
    days = contents.days
    if len(days) <= _FEWEST_OTHER_DATES:
        return None
    steps = np.diff(days).astype(int)
    breaks = np.flatnonzero(steps >= max(_FAR, 10 * np.median(steps))) + 1
    run = max(np.split(days, breaks), key=len)
    if not _FEWEST_OTHER_DATES <= len(run) < len(days):
        return None
    measure = contents.tracks[0].measure
    dated = np.concatenate([t.times for t in contents.tracks if t.measure == measure])
    dated = dated.astype("M8[D]")
    outside = ((dated < run[0]) | (dated > run[-1])).sum()
    return (run[0], run[-1]) if outside <= min(_MOST_LONE_ROWS, len(dated) / 5) else None


def possible_codes(counts: Counts, contents: Contents, region: Region) -> Iterator[Fault]:
    """A doubt for each measure in which a negative number may stand for a withheld count."""
    for measure in counts.measures:
        tracks = [track for track in region.tracks if track.measure == measure]
        if not any((track.values < 0).any() for track in tracks):
            continue
        ours = counts.total(measure)
        if not (found := _code(tracks, ours)):
            continue
        code, cells = found
        emptied = [replace(t, values=np.where(t.values == code, np.nan, t.values)) for t in tracks]
        effect = ""
        with suppress(InputError):
            adder = unheard(contents, region._replace(tracks=emptied))
            other = other_total(adder, measure, ours.index[-1].to_datetime64())
            if len(other) and other.iloc[-1] != ours.iloc[-1]:
                total = counted(other.iloc[-1], counts.unit(measure))
                effect = f" Without it these are {total}, not {ours.iloc[-1]:,.0f}."
        sentence = (
            f"{figure(code)} is read as a number of {counts.unit(measure)} in "
            f"{counted(cells, 'cells')}, but may be a code for a count that is withheld or "
            f"missing.{effect} If it is a code, empty those cells."
        )
        yield Fault(sentence, FaultKind.DOUBT, measure)


def _code(tracks: list[Track], total: pd.Series) -> tuple[float, int] | None:
    """The likely code, and the number of its cells up to the last date of the total.

    Corrections differ from one another, and leave the total above 0. A code is most of the
    negative values, and is either written in nines or takes the total below 0.
    """
    last = total.index[-1].to_datetime64()
    negative = [t.values[(t.values < 0) & (t.times.astype("M8[D]") <= last)] for t in tracks]
    values, cells = np.unique(np.concatenate(negative), return_counts=True)
    for value, number in zip(values.tolist(), cells.tolist(), strict=True):
        digits = f"{-value:.15g}"
        is_nines = set(digits) == {"9"} and len(digits) * number > 1  # one -9 may be a correction
        sinks_total = total.min() < 0 if number > 1 else total.iloc[-1] < 0
        if 2 * number >= cells.sum() and (is_nines or sinks_total):
            return value, number
    return None
