"""A region's tracks as one cumulative series: one value a day, and provinces added up once."""

from typing import NamedTuple

import numpy as np

from epicore.counts.faults import Faults, figure
from epicore.counts.places import mostly_countries
from epicore.counts.tracks import Track
from epicore.counts.words import TOTAL, words
from epicore.errors import InputError

_OF_ALL = {"grand", "national", "country", "provinces", "states", "regions", "ages", "age"}


class Totals(NamedTuple):
    days: np.ndarray
    values: np.ndarray
    population: float


def align(series: list[Totals]) -> tuple[np.ndarray, np.ndarray]:
    """All the days, and a row of values for each series."""
    days = series[0].days
    if not all(np.array_equal(days, other.days) for other in series[1:]):
        days = np.unique(np.concatenate([one.days for one in series]))
    matrix = np.full((len(series), len(days)), np.nan)
    for row, one in zip(matrix, series, strict=True):
        row[np.searchsorted(days, one.days)] = one.values
    return days, matrix


def combine(tracks: list[Track], faults: Faults, depth: int = 1) -> Totals:
    """The totals of tracks that share a measure and the first `depth` names of their place."""
    if depth >= len(tracks[0].place):
        return _one_place(tracks, faults)
    groups: dict[str, list[Track]] = {}
    for track in tracks:
        groups.setdefault(track.place[depth], []).append(track)
    parts = {name: combine(group, faults, depth + 1) for name, group in groups.items()}
    if len(parts) == 1:
        return parts.popitem()[1]
    return _add_up(parts, tracks[0].place[depth - 1], faults)


def _one_place(tracks: list[Track], faults: Faults) -> Totals:
    first = tracks[0]
    for track in tracks:
        _report_unread(track, faults)
    times = np.concatenate([track.times for track in tracks])
    values = np.concatenate([track.values for track in tracks])
    values[np.isinf(values)] = np.nan
    # Of rows with the same time, the last with a value ends up last.
    order = np.lexsort((~np.isnan(values), times))[: np.count_nonzero(~np.isnat(times))]
    times, values = times[order], values[order]
    days = times.astype("M8[D]")
    _report_duplicates(first, times, days, values, faults)
    last = np.append(times[1:] != times[:-1], True)
    days, values = days[last], values[last]
    if first.daily:
        values = np.where(np.isnan(values), np.nan, np.nancumsum(values))
    order = np.lexsort((~np.isnan(values), days))
    last = order[np.append(days[1:] != days[:-1], True)]
    return Totals(days[last], values[last], first.population)


def _report_unread(track: Track, faults: Faults) -> None:
    if track.undated:
        examples = ", ".join(
            repr(text[:40]) if text else "an empty cell"
            for text in list(dict.fromkeys(track.undated))[:3]
        )
        faults.note(f"Counts whose date cannot be read are left out: {examples}.")
    if track.unreadable:
        days = np.array([time for time, _ in track.unreadable]).astype("M8[D]")
        faults.add(
            "Cells that are not counts are left empty",
            days,
            ~np.isnat(days),
            lambda n: f"{track.measure} on {days[n]} ({track.unreadable[n][1][:40]!r})",
        )


def _report_duplicates(
    track: Track, times: np.ndarray, days: np.ndarray, values: np.ndarray, faults: Faults
) -> None:
    repeated = days[1:] == days[:-1]
    if not repeated.any():
        return
    differ = repeated & (np.abs(np.diff(values)) > 0)
    clashes = np.unique(days[1:][differ & (times[1:] == times[:-1])])
    # Days on which every row is 0 cannot clash, so they say nothing.
    if len(clashes) > max(2, len(np.unique(days[values > 0])) / 3):
        raise InputError(
            f"{len(clashes):,} dates, the first {clashes[0]}, have several rows with different "
            f"{track.measure} counts. Name the column that tells them apart: --column "
            "region=HEADER to choose among them, or --column province=HEADER to add them up."
        )
    added = repeated & (times[1:] != times[:-1]) & track.daily
    faults.add("New counts of one date are added up", days[1:], added, lambda n: str(days[n]))
    faults.add(
        "Duplicate dates have different counts, and the last is used",
        days[1:],
        differ & ~added,
        lambda n: f"{track.measure} on {days[n]} ({figure(values[n])}, {figure(values[n + 1])})",
    )
    same = repeated & ~added & ~np.isin(days[1:], days[1:][differ])
    faults.add("Duplicate dates are counted once", days[1:], same, lambda n: str(days[n]))


def _add_up(parts: dict[str, Totals], parent: str, faults: Faults) -> Totals:
    days, matrix = align(list(parts.values()))
    names = np.array(list(parts), object)
    people = np.array([part.population for part in parts.values()])
    own = np.array([name.casefold() in ("", parent.casefold()) for name in names])
    total = _total_row(names, matrix, own, parent, faults)
    rest = np.arange(len(names)) != total

    known = ~np.isnan(matrix)
    latest = np.maximum.accumulate(np.where(known, np.arange(len(days)), 0), axis=1)
    carried = np.take_along_axis(matrix, latest, axis=1)
    # Rows for the region as a whole often end where those of its provinces begin.
    ended = ~np.logical_or.accumulate(known[:, ::-1], axis=1)[:, ::-1]
    handed_over = own[:, None] & ended & ~(known & known[~own].any(axis=0)).any(axis=1)[:, None]
    carried[handed_over] = np.nan
    added = known[rest].any(axis=0)
    values = np.where(added, np.nansum(carried[rest], axis=0), np.nan)
    if total is not None:
        values, added = np.where(known[total], matrix[total], values), added & ~known[total]
    stale = ~known & (carried > 0) & rest[:, None]
    faults.add(
        "A province has no count, so its last total is added",
        days,
        stale.any(axis=0) & added,
        lambda n: f"{names[stale[:, n].argmax()] or parent} on {days[n]}",
    )
    return Totals(days, values, _population(people, total, rest))


def _total_row(
    names: np.ndarray, matrix: np.ndarray, own: np.ndarray, parent: str, faults: Faults
) -> int | None:
    """Which part, if any, already is the sum of the others."""
    for row, name in enumerate(names):
        said = set(words(name))
        if said & TOTAL and said <= {*TOTAL, *words(parent), *_OF_ALL}:
            return row
    row = int(own.argmax() if own.any() else np.nansum(matrix, axis=1).argmax())
    others = np.nansum(np.delete(matrix, row, axis=0), axis=0)
    shared = (matrix[row] > 0) & (others > 0)
    if not shared.any():
        return None
    ratios = others[shared] / matrix[row][shared]
    if not own.any():
        exact = len(names) > 2 and shared.sum() > 2 and np.mean(np.abs(ratios - 1) < 1e-3) > 0.9
        return row if exact else None
    ratio = others[shared].sum() / matrix[row][shared].sum()
    if 0.8 <= ratio <= 1.1:
        if abs(ratio - 1) > 0.02:
            faults.note(
                f"The rows of {parent or 'the region'} itself are taken as its total; "
                f"its provinces, which come to {ratio:.0%} of that, are not added."
            )
        return row
    # JHU's row without a province is the mainland, and the provinces are overseas territories.
    if ratio < 1 and not mostly_countries(names[~own]):
        faults.note(
            f"The rows of {parent or 'the region'} itself are added to those of its provinces; "
            "if they already hold the total, write Total as their province."
        )
    return None


def _population(people: np.ndarray, total: int | None, rest: np.ndarray) -> float:
    if total is not None and people[total] > 0:
        return float(people[total])
    known = people[rest & (people > 0)]
    if len(known) > 1 and np.ptp(known) == 0:
        return float(known[0])  # the whole region's, repeated on each row
    # Ships and "unassigned" have none, but a sum that lacks many parts is no population.
    return float(known.sum()) if len(known) > rest.sum() / 2 else np.nan
