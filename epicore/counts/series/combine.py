"""A region's tracks as one cumulative series: one value a day, and each part added once."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from itertools import compress
from types import MappingProxyType
from typing import NamedTuple

import numpy as np

from epicore.counts.cells.numbers import is_missing
from epicore.counts.layout import CHOICE, PLACE, STRATUM
from epicore.counts.notes import Doubt, listing
from epicore.counts.places import is_total
from epicore.counts.record import Fault, FaultKind
from epicore.counts.series.contents import Contents, Region
from epicore.counts.series.faults import Faults
from epicore.counts.series.namesakes import refuse_renamed, warn_of_namesakes
from epicore.counts.series.overlaps import Parts, counted_once, warn_of_repeated_whole
from epicore.counts.series.rows import added_as_they_stand, one_a_day, report_undated
from epicore.counts.tracks import Track, size
from epicore.counts.words import MEASURES

_ByDay = Callable[[list[Track]], tuple[np.ndarray, np.ndarray]]


class Totals(NamedTuple):
    days: np.ndarray
    values: np.ndarray  # a row a measure
    population: float
    # By measure, a sentence on a part that has ended, but whose last total is still in the values.
    ended: Mapping[str, str] = MappingProxyType({})


def _align(series: list[Totals]) -> tuple[np.ndarray, np.ndarray]:
    """All the days, and the values by series, measure and day."""
    days = series[0].days
    if not all(np.array_equal(days, other.days) for other in series[1:]):
        days = np.unique(np.concatenate([one.days for one in series]))
    cube = np.full((len(series), len(series[0].values), len(days)), np.nan)
    for layer, one in zip(cube, series, strict=True):
        layer[:, np.searchsorted(days, one.days)] = one.values
    return days, cube


@dataclass
class Adder:
    """Adds up one region's tracks. All measures come from the same rows."""

    name: str
    tracks: list[Track]
    measures: list[str]
    levels: dict[str, str]  # those that the region's name leaves open
    faults: Faults
    adds_every_row: bool
    # By header, the parts that are added up and those that are sums or lie within others.
    added: dict[str, list[str]] = field(default_factory=dict)
    skipped: dict[str, list[str]] = field(default_factory=dict)

    @classmethod
    def of(cls, contents: Contents, region: Region, faults: Faults) -> "Adder":
        present = {track.measure for track in region.tracks}
        # Places and strata are added up, but not a column such as "source". `find` has made sure
        # that only one source reports on each date, so their rows simply follow one another.
        levels = {
            h: k for h, k in contents.keys.levels.items() if h not in region.chosen and k != CHOICE
        }
        name, measures = region.name if region.chosen else "", [m for m in MEASURES if m in present]
        return cls(name, region.tracks, measures, levels, faults, contents.adds_every_row)

    def totals(self) -> Totals:
        return self._every_row() if self.adds_every_row else self._each_person_once()

    def _each_person_once(self) -> Totals:
        report_undated(self.tracks, self.faults)
        warn_of_namesakes(self.tracks, self.name, self.faults.notes)
        totals = self._combine(self.tracks, list(self.levels), self.name)
        for done, sentence in (
            (self.added, "Rows are added up over {!r} ({})."),
            (self.skipped, "Sums and their parts under {!r} are counted once ({})."),
        ):
            for header, names in done.items():
                labels = listing((name or "(blank)" for name in names), 4)
                self.faults.notes.say(sentence.format(header, labels))
        for measure, choice in totals.ended.items():
            if self.skipped:  # --add-rows would add a sum to its parts, so it is no way out.
                advice = "If it was renamed, it is counted twice: choose the parts with --where."
                self.faults.notes.add(Fault(f"{choice} {advice}", FaultKind.DOUBT, measure))
            else:
                self.faults.notes.doubts.append(Doubt(choice, measure, add_rows=True))
        return totals

    def _every_row(self) -> Totals:
        """The sum of all the rows of each date: none is dropped, and none is carried forward."""
        report_undated(self.tracks, self.faults)
        labels = {(h, name) for track in self.tracks for h, name in track.labels.items()}
        for header, name in sorted(label for label in labels if is_total(label[1])):
            if sum(other == header for other, _ in labels) > 1:
                self.faults.notes.warn(
                    f"The rows with {name!r} under {header!r} are added to the others. If they "
                    "are their sum, choose rows with --where."
                )
        totals = self._by_measure(self.tracks, lambda own: added_as_they_stand(own, self.faults))
        places = [header for header, kind in self.levels.items() if kind == PLACE]
        by_place = {tuple(map(t.labels.get, places)): t.population for t in self.tracks}
        people = np.array(list(by_place.values()))
        return totals._replace(population=_population(people, None, np.ones(len(people), bool)))

    @cached_property
    def _new(self) -> np.ndarray:
        return np.array([any(t.new for t in self.tracks if t.measure == m) for m in self.measures])

    @cached_property
    def _blank_totals(self) -> list[str]:
        """The columns, such as age, in which a blank means "all" and not "unknown".

        That is so if, over the whole region, the other rows come to about as much as the blank.
        """
        found = []
        for header in (header for header, kind in self.levels.items() if kind == STRATUM):
            blank = size(t for t in self.tracks if is_missing(t.labels.get(header, "")))
            if blank > 0 and 0.8 <= (size(self.tracks) - blank) / blank <= 1.02:
                found.append(header)
        return found

    def _combine(self, tracks: list[Track], headers: list[str], parent: str) -> Totals:
        if not headers:
            is_part = len(self.tracks) > len(self.measures)
            return self._by_measure(tracks, lambda own: one_a_day(own, is_part, self.faults))
        groups: dict[str, list[Track]] = {}
        for track in tracks:
            groups.setdefault(track.labels.get(headers[0], ""), []).append(track)
        place = self.levels[headers[0]] == PLACE
        parts = {
            name: self._combine(group, headers[1:], name if place and name else parent)
            for name, group in groups.items()
        }
        parts = {name: part for name, part in parts.items() if len(part.days)} or parts
        return parts.popitem()[1] if len(parts) == 1 else self._add_up(parts, headers[0], parent)

    def _by_measure(self, tracks: list[Track], by_day: _ByDay) -> Totals:
        rows = []
        for measure in self.measures:
            own = [track for track in tracks if track.measure == measure]
            days, values = by_day(own) if own else (np.empty(0, "M8[D]"), np.empty(0))
            rows.append(Totals(days, values[None], np.nan))
        days, cube = _align(rows)
        return Totals(days, cube[:, 0], np.fmax.reduce([track.population for track in tracks]))

    def _add_up(self, parts: dict[str, Totals], header: str, parent: str) -> Totals:
        days, cube = _align(list(parts.values()))
        names = np.array(list(parts), object)
        known = ~np.isnan(cube)
        latest = np.maximum.accumulate(np.where(known, np.arange(len(days)), 0), axis=2)
        carried = np.take_along_axis(cube, latest, axis=2)
        own = np.array([is_missing(name) or name.casefold() == parent.casefold() for name in names])
        found = Parts(header, self.levels[header], parent, names, cube, carried, own)
        rest, total = counted_once(found, header in self._blank_totals, self.faults.notes)
        if not rest.all():
            self.skipped.setdefault(header, []).extend(names[~rest])
        if total is None:
            self.added.setdefault(header, []).extend(names[rest])
            warn_of_repeated_whole(found, self.measures, self.faults.notes)

        # A source may report a country as one row, and from some date on as its provinces. The
        # country's last total is then not carried on, since the provinces hold the same people.
        ended = ~np.logical_or.accumulate(known[..., ::-1], axis=2)[..., ::-1]
        alone = ~(known & known[~own].any(axis=0)).any(axis=2) & ~self._new
        carried[own[:, None, None] & ended & alone[..., None]] = np.nan
        added = known[rest].any(axis=0)
        values = np.where(added, np.nansum(carried[rest], axis=0), np.nan)
        if total is not None:
            values, added = np.where(known[total], cube[total], values), added & ~known[total]
        still_carried: dict[str, str] = {}
        for row in np.flatnonzero(~self._new):
            measure = self.measures[row]
            stale = ~known[:, row] & (carried[:, row] > 0) & rest[:, None]
            used = stale.any(axis=0) & added[row]
            if (used & self.faults.inside(days)).any():
                suspects = rest & (~own | stale[:, -1])
                refuse_renamed(header, names[suspects], days, cube[suspects, row])
            self.faults.add(
                "A part has no count, so its last total is added",
                measure,
                days,
                used,
                lambda n: f"{days[n]} ({names[stale[:, n].argmax()] or parent})",  # noqa: B023
            )
            reported = np.flatnonzero(~np.isnan(values[row]) & self.faults.inside(days))
            if len(reported) and added[row, last := reported[-1]]:
                for part in compress(parts.values(), rest):
                    still_carried |= {m: text for m, text in part.ended.items() if m == measure}
                if (gone := stale[:, last] & ended[:, row, last]).any():
                    still_carried[measure] = _about_ended(found, gone, int(row), days)
        people = np.array([part.population for part in parts.values()])
        return Totals(days, values, _population(people, total, rest), still_carried)


def _about_ended(parts: Parts, gone: np.ndarray, row: int, days: np.ndarray) -> str:
    """Names the largest of the parts that have ended. `row` is that of the measure."""
    largest = np.where(gone, np.nan_to_num(parts.carried[:, row, -1]), 0).argmax()
    name = listing([parts.names[largest] or "(blank)"])
    last_day = days[~np.isnan(parts.reported[largest, row])][-1]
    others = f", as are those of {gone.sum() - 1:,} more" if gone.sum() > 1 else ""
    return (
        f"Under {parts.header!r}, {name} ends on {last_day}, and its last total is carried "
        f"on{others}."
    )


def _population(people: np.ndarray, total: int | None, rest: np.ndarray) -> float:
    if total is not None and people[total] > 0:
        return float(people[total])
    known = people[rest & (people > 0)]
    if len(known) > 1 and np.ptp(known) == 0:
        return float(known[0])  # the whole region's, repeated on each row
    # A few parts, such as ships, have no population. If most lack one, the sum is too small.
    return float(known.sum()) if len(known) > rest.sum() / 2 else np.nan
