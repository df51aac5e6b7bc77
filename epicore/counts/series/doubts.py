"""The one rule for a doubt: say what the other reading gives, and which flag gives it."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import pandas as pd

from epicore.counts.notes import Doubt, flag
from epicore.counts.record import Counts, Fault, FaultKind
from epicore.counts.series.combine import Adder
from epicore.counts.series.contents import Contents, Region
from epicore.counts.series.faults import Faults
from epicore.counts.series.regions import find
from epicore.counts.tracks import Track
from epicore.counts.words import contradicts
from epicore.errors import InputError
from epicore.periods import counted


def weighed(
    doubts: list[Doubt], counts: Counts, contents: Contents, region: Region, faults: Faults
) -> Iterator[Fault]:
    """A warning for each doubt that would give another last total, or twice as many reports."""
    totals, start, end = counts.totals, faults.start, faults.end
    for doubt in dict.fromkeys(doubts):
        measure = doubt.measure or next(iter(totals))
        if measure not in totals or (ours := totals[measure].dropna()).empty:
            continue
        if doubt.since is not None and doubt.since > end:
            continue
        opening, advice = _in_words(doubt, region.tracks)
        try:
            other = other_total(_as_flagged(doubt, contents, region), measure, end)
        except InputError:
            # Another column may need a flag of its own. Any other reading makes no sense.
            if doubt.column:
                sentence = f"{doubt.choice} To read that instead, pass {advice}."
                yield Fault(sentence, FaultKind.DOUBT, doubt.measure)
            continue
        if other.empty:
            continue
        if abs(other.iloc[-1] - ours.iloc[-1]) >= 1:
            contrast = f"not {ours.iloc[-1]:,.0f}"
        elif doubt.column and (
            reports := (other.index.to_numpy("M8[D]") >= start).sum()
        ) >= 2 * len(ours):
            contrast = f"in {reports:,} reports and not {len(ours):,}"
        else:
            continue
        total = counted(other.iloc[-1], counts.unit(measure))
        sentence = f"{doubt.choice} {opening} these are {total}, {contrast}: pass {advice}."
        yield Fault(sentence, FaultKind.DOUBT, doubt.measure)


def unheard(contents: Contents, region: Region) -> Adder:
    """An adder whose faults nobody is told of."""
    never = np.datetime64("0001-01-01")
    return Adder.of(contents, region, Faults(never, never))


def other_total(adder: Adder, measure: str, end: np.datetime64) -> pd.Series:
    """One measure's reports in another reading, up to a date."""
    if measure not in adder.measures:
        return pd.Series(dtype=float)
    totals = adder.totals()
    values = pd.Series(totals.values[adder.measures.index(measure)], totals.days)
    return values[totals.days <= end].dropna()


def _in_words(doubt: Doubt, tracks: list[Track]) -> tuple[str, str]:
    if kind := doubt.counts_are:
        opening = "As new counts" if kind == "new" else "As running totals"
        # A bare flag would reach the other measures too, and is itself doubted against a header.
        needs_measure = any(
            track.measure != doubt.measure or contradicts(track.count.title, kind)
            for track in tracks
        )
        return opening, flag("counts-are", f"{doubt.measure}={kind}" if needs_measure else kind)
    if doubt.column:
        return f"From {doubt.column!r}", flag("column", f"{doubt.measure}={doubt.column}")
    if doubt.where:
        return "From those rows alone", flag("where", "=".join(doubt.where))
    return "With each date's rows added up as they stand,", "--add-rows"


def _as_flagged(doubt: Doubt, contents: Contents, region: Region) -> Adder:
    tracks = region.tracks
    if doubt.column or (doubt.where and contents.options.line_list):  # not shown by the tracks
        other = _reread(doubt, contents)
        return unheard(other, find(other, region.stated))
    if doubt.where:
        header, label = doubt.where
        tracks = [track for track in tracks if track.labels.get(header, "") == label]
    if doubt.counts_are:
        is_new = doubt.counts_are == "new"
        tracks = [replace(t, new=is_new) if t.measure == doubt.measure else t for t in tracks]
    adder = unheard(contents, region._replace(tracks=tracks))
    return replace(adder, adds_every_row=True) if doubt.add_rows else adder


def _reread(doubt: Doubt, contents: Contents) -> Contents:
    """The source as the doubt's flag reads it. One such reading serves all the regions."""
    if doubt not in contents.rereadings and contents.reread:
        options = contents.options
        if doubt.where:
            header, value = doubt.where
            options = replace(options, where={**options.where, header: [value]})
        if doubt.column and doubt.measure:
            options = replace(options, columns={**options.columns, doubt.measure: [doubt.column]})
        contents.rereadings[doubt] = None
        contents.rereadings[doubt] = contents.reread(options)
    other = contents.rereadings.get(doubt)
    if other is None or other.notes.unsettled:
        raise InputError("The other reading is refused.")
    return other if contents.version is None else other.as_of(contents.version)
