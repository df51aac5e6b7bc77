"""Everything that a source holds, and what its regions are to one another."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
import pandas as pd

from epicore.counts import places
from epicore.counts.layout import CHOICE, PLACE
from epicore.counts.notes import Doubt, Notes
from epicore.counts.options import Options
from epicore.counts.record import Counts
from epicore.counts.tracks import IN_HEADERS, ParsedSheet, Track, grouped, size, summed
from epicore.counts.words import NAME, level, says


@dataclass
class Keys:
    """A layout's `Grouping` by header, so that several files or sheets can share it."""

    levels: dict[str, str] = field(default_factory=dict)
    top: str | None = None
    codes: list[str] = field(default_factory=list)

    @classmethod
    def of(cls, parsed: ParsedSheet) -> "Keys":
        series, title = parsed.layout.series, parsed.sheet.grid.title
        levels = {title(n): kind for n, kind in series.levels.items()}
        top = None if series.top is None else title(series.top)
        if any(count.place for count in parsed.layout.counts):
            levels[IN_HEADERS] = CHOICE if top else PLACE
            top = top or IN_HEADERS
        return cls(levels, top, list(map(title, series.codes)))

    @property
    def places(self) -> list[str]:
        return [header for header, kind in self.levels.items() if kind == PLACE]


class Region(NamedTuple):
    name: str
    tracks: list[Track]
    chosen: dict[str, str]  # the labels that picked the tracks, from the last part of the name
    asked: str | None = None  # what the user called it

    @property
    def stated(self) -> str | None:
        """What --region would call it."""
        return self.asked or (self.name if self.chosen else None)


@dataclass
class Contents:
    source: str
    title: str  # the region's name, where the rows give none
    options: Options
    title_is_region: bool = False
    is_embedded: bool = False
    population: float | None = None
    sheets: list[ParsedSheet] = field(default_factory=list)
    tracks: list[Track] = field(default_factory=list)
    keys: Keys = field(default_factory=Keys)
    notes: Notes = field(default_factory=Notes)
    earlier: Counts | None = None  # what the first reading found, if these totals are read again
    version: np.datetime64 | None = None  # the one that the tracks are as of
    reread: Callable[[Options], "Contents"] | None = None  # loads the source with other options
    rereadings: dict[Doubt, "Contents | None"] = field(default_factory=dict)  # None if refused

    @property
    def adds_every_row(self) -> bool:
        return self.options.add_rows or self.options.line_list

    @cached_property
    def whole(self) -> Region:
        return Region(self.title, self.tracks, {})

    @cached_property
    def tops(self) -> dict[str, list[Track]]:
        return grouped(self.keys.top, self.tracks) if self.keys.top else {}

    @cached_property
    def days(self) -> np.ndarray:
        days = np.unique(np.concatenate([track.times for track in self.tracks]).astype("M8[D]"))
        return days[~np.isnat(days)]

    @cached_property
    def versions(self) -> np.ndarray:
        found = [pd.unique(track.versions) for track in self.tracks if track.versions is not None]
        return np.unique(np.concatenate([np.empty(0, "M8[s]"), *found]))

    def as_of(self, version: np.datetime64) -> "Contents":
        """The table as it stood at one of its versions."""
        tracks = [then for track in self.tracks if len((then := track.as_of(version)).times)]
        notes = self.notes.copy()
        notes.say(
            f"The counts are as they stood on {version.astype('M8[D]')}, going by "
            f"{notes.columns['as_of']!r}: each date has its latest row up to then."
        )
        return replace(self, tracks=tracks, notes=notes, version=version)

    def again(self, region: Region) -> Region:
        """A region that was found in another version of the table."""
        top = region.chosen.get(self.keys.top or "")
        tracks = self.tops.get(top, []) if top else self.tracks
        for header, label in region.chosen.items():
            tracks = grouped(header, tracks).get(label, [])
        return region._replace(tracks=tracks)

    @cached_property
    def _holders(self) -> dict[str, dict[str, list[Track]]]:
        """The tracks with each label, for the columns that may hold other names of a place."""
        headers = [
            header
            for header in self.tracks[0].labels
            if header in self.keys.codes or level(header) is not None or says(header, NAME)
        ]
        return {header: grouped(header, self.tracks) for header in headers}

    def codes(self, region: Region) -> list[str]:
        """The other names that the file's columns give to this place and to no other."""
        found = []
        depths = {level(header) for header in region.chosen}
        for header, holders in self._holders.items():
            code = region.tracks[0].labels.get(header, "")
            if header in self.keys.levels and level(header) not in depths:
                continue  # a larger or smaller place
            everywhere = all(track.labels.get(header) == code for track in region.tracks)
            if code and everywhere and len(holders[code]) == len(region.tracks):
                found.append(code)
        return [code for code in dict.fromkeys(found) if code not in region.chosen.values()]

    @cached_property
    def aggregates(self) -> set[str]:
        """The regions that are sums of other regions."""
        names = list(self.tops)
        if len(names) < 2 or self.options.line_list:
            return set()
        named = places.subtotals(names) | set(filter(places.is_total, names))
        measure, rest = self.tracks[0].measure, [name for name in names if name not in named]
        return named | _sums({n: [t for t in self.tops[n] if t.measure == measure] for n in rest})


def _sums(regions: dict[str, list[Track]]) -> set[str]:
    """The regions that the others add up to."""
    sizes = {name: size(tracks) for name, tracks in regions.items()}
    everything, found = sum(sizes.values()), set()
    for name in regions if len(regions) > 2 and everything > 0 else []:
        # The others add up to a total once, or twice where the table has both states and counties.
        ratio = everything / max(sizes[name], 1e-9) - 1
        if not (0.8 < ratio < 1.1 or 1.6 < ratio < 2.2):
            continue
        others = [other for other in regions if other != name]
        ratios = _by_time([t for n in others for t in regions[n]]) / _by_time(regions[name])
        exact = ratios.count() > 1 and ((ratios.dropna() - 1).abs() < 0.02).mean() > 0.9
        if exact or places.holds(name, others):
            found.add(name)
    return found


def _by_time(tracks: list[Track]) -> pd.Series:
    total = summed(tracks)
    return pd.Series(total.values, total.times)[total.values > 0]
