"""What tells rows apart: nested places, strata, and columns whose values are rivals."""

from dataclasses import dataclass, field, replace
from functools import cmp_to_key

import numpy as np
import pandas as pd

from epicore.counts import words as vocabulary
from epicore.counts.cells.dates import looks_like_date, parse_dates
from epicore.counts.cells.labels import Labels, refine
from epicore.counts.cells.numbers import is_missing
from epicore.counts.cells.sheet import Sheet
from epicore.counts.guess.date_column import says_start
from epicore.counts.guess.roles import Roles, names_levels
from epicore.counts.layout import CHOICE, PLACE, STRATUM, Grouping, Layout
from epicore.counts.notes import Notes, flag
from epicore.counts.options import Options
from epicore.counts.places import is_age_or_sex, is_total, mostly_places, same_place, same_spelling
from epicore.counts.times import times_of
from epicore.counts.tracks import labels_in, used_rows, versions_of
from epicore.counts.words import REMARK, is_code, is_quantity, level, says, words
from epicore.errors import InputError

_NO_PLACE = vocabulary.TYPE | REMARK
_ROW_NUMBER = {"id", "fid", "objectid", "uuid"}


def find_series(
    sheet: Sheet, layout: Layout, roles: Roles, labels: list[int], options: Options, notes: Notes
) -> Grouping:
    """Splits the rows by as few columns as leave each series one row a date."""
    rows = used_rows(sheet, layout, notes)
    if not len(rows):
        raise InputError("No row has counts of that name. Check --column.")
    series = Grouping(merged=tuple({*roles.places[:1], *sorted(roles.places)[:1]}))
    columns = {n: labels_in(sheet, series, n, rows) for n in labels}
    splitter = _Splitter(sheet, roles, options, rows, columns, np.zeros(len(rows), int))
    splitter.by_headers()
    # Rows that are all added up need not be told apart, except to find each one's latest version.
    if layout.versions or not (options.line_list or options.add_rows):
        splitter.by_repeats(layout)
    splitter.by_wanted()
    levels, top = splitter.ordered()
    return replace(
        series,
        levels=levels,
        top=top,
        codes=tuple(n for n in roles.codes if n in splitter.labels),
        labels=tuple(splitter.labels),
        records=tuple(splitter.records),
        doubted=tuple(splitter.doubted()),
    )


@dataclass
class _Splitter:
    sheet: Sheet
    roles: Roles
    options: Options
    rows: np.ndarray
    labels: dict[int, Labels]
    group: np.ndarray  # the series of each row, so far
    kinds: dict[int, str] = field(default_factory=dict)
    records: list[int] = field(default_factory=list)

    @property
    def header(self) -> list[str]:
        return self.sheet.grid.header

    def _split(self, n: int, kind: str) -> None:
        self.kinds[n] = kind
        self.group = refine(self.group, self.labels[n].codes)

    def by_headers(self) -> None:
        for n in self.roles.places:
            self._split(n, PLACE)
        for n in self.roles.parts:
            named = level(self.header[n], loosely=True) is not None
            self._split(n, PLACE if named or self._kind(n, self.labels[n]) == PLACE else STRATUM)

    def by_wanted(self) -> None:
        """A region that is asked for may be in any text column."""
        known = [self.labels[n].names for n in (*self.roles.places, *self.roles.codes)]
        for region in self.options.regions:
            if not any(same_place(region, names) for names in known):
                for part in dict.fromkeys([region, *map(str.strip, region.split(","))]):
                    self._by_value(part)

    def _by_value(self, value: str) -> None:
        found = [n for n in self.labels if same_spelling(value, self.labels[n].names)]
        if found and self.kinds.keys().isdisjoint(found) and self._divides(found[0], self.group):
            self._split(found[0], STRATUM if self.options.line_list else CHOICE)

    def _divides(self, n: int, groups: np.ndarray) -> bool:
        return bool(refine(groups, self.labels[n].codes).max() > groups.max())

    def by_repeats(self, layout: Layout) -> None:
        """Splits further while rows of one series share a date."""
        times, stamps = self._stamps(layout)
        cells = np.sort(self.group.astype(np.int64) * (int(stamps.max()) + 1) + stamps)
        if not (cells[1:] == cells[:-1]).any():
            return
        every = self.labels | self._numeric(layout)
        most = 1.5 * np.bincount(stamps).max()  # the most values that a column of labels can have
        ids = [n for n in every if _numbers_rows(self.header[n]) and len(every[n].names) > most]
        free = {n: every[n] for n in every if n not in ids and self._may_label(n, every[n], most)}
        # A date of onset or an identifier tells records apart, and makes no series of its own.
        onsets = [n for n in free if self._is_earlier_date(n, free[n], times)]
        cell = self._by_columns(self._beside_onsets(free, onsets) if onsets else free, stamps)
        onsets = [n for n in onsets if refine(cell, every[n].codes).max() > cell.max()]
        for n in onsets:
            self._refuse_snapshots(n, every[n], times)
        if cell.max() + 1 < len(cell):
            self.records = list(every) if onsets else ids

    def _numeric(self, layout: Layout) -> dict[int, Labels]:
        """The columns of numbers that are not counted, read as labels."""
        found = [n for n in self.roles.rest if n not in layout.counted]
        self.sheet.load(found)
        return {n: self.sheet.labels(n).among(self.rows) for n in found}

    def _beside_onsets(self, free: dict[int, Labels], onsets: list[int]) -> dict[int, Labels]:
        """Where each row is a record, numbers other than strata only describe it."""
        kept = (n for n in free if n in self.labels or self._is_stratum(n, free[n]))
        return {n: free[n] for n in kept if n not in onsets}

    def _stamps(self, layout: Layout) -> tuple[np.ndarray, np.ndarray]:
        """Each row's time, and a number that is equal for rows of one time, measure and version."""
        rows = self.rows
        if layout.dates.across:
            times = np.zeros(len(rows), "M8[s]")
        else:
            times = times_of(self.sheet, layout.dates, Notes())[rows]
        # A row without a date repeats no other.
        stamps = pd.factorize(np.where(np.isnat(times), -(2**62) - rows, times.astype(int)))[0]
        if layout.measure_column is not None:
            stamps = refine(stamps, self.sheet.labels(layout.measure_column).codes[rows])
        if (versions := versions_of(self.sheet, layout)) is not None:
            stamps = refine(stamps, pd.factorize(versions[rows])[0])
        return times, stamps

    def _may_label(self, n: int, column: Labels, most: float) -> bool:
        if n in self.labels:
            return n not in self.kinds
        # Numbers label rows only if the same few come back on each date.
        few = bool(self.header[n]) and len(column.names) <= most
        marks = n in self.roles.marks
        return few and (self._is_stratum(n, column) or marks or not is_quantity(self.header[n]))

    def _by_columns(self, free: dict[int, Labels], stamps: np.ndarray) -> np.ndarray:
        """Returns a number that is equal for the rows that still share a series and a date."""
        cell = refine(self.group, stamps)
        for n in sorted(free, key=lambda n: self._rank(n, free[n])):
            if cell.max() + 1 < len(cell) and self._tells_apart(n, free[n], cell):
                kind = STRATUM if self._is_stratum(n, free[n]) else self._kind(n, free[n])
                self.labels[n] = free[n]
                self._split(n, kind)
                cell = refine(self.group, stamps)
        return cell

    def _rank(self, n: int, column: Labels) -> tuple[int, ...]:
        """Strata first and dates last; places, names before codes, and few values before many."""
        header = self.header[n]
        coded = n not in self.labels or says(header, vocabulary.CODE)
        unknown = level(header, loosely=True) is None
        stratum = self._is_stratum(n, column)
        return not stratum, _holds_dates(column), coded, unknown, len(column.names)

    def _refuse_snapshots(self, n: int, column: Labels, times: np.ndarray) -> None:
        """Where the last report lists all the earlier dates again, the reports are versions."""
        last = np.unique(column.codes[times == np.nanmax(times)])
        if len(last) > max(3, 0.9 * len(column.names)) and self.roles.date:
            report, day = self.sheet.grid.title(self.roles.date[0]), self.sheet.grid.title(n)
            raise InputError(
                f"The last {report!r} repeats every {day!r}, so the table seems to hold versions. "
                f"Pass {flag('column', f'date={day}')} {flag('column', f'as_of={report}')}."
            )

    def _tells_apart(self, n: int, column: Labels, cell: np.ndarray) -> bool:
        """Whether a column separates rows of one date, and more than a remark on a few would."""
        finer = refine(cell, column.codes)
        if finer.max() == cell.max() or self._is_stratum(n, column):
            return bool(finer.max() > cell.max())
        first = np.unique(finer, return_index=True)[1]
        filled = np.array([bool(name) for name in column.names])[column.codes[first]]
        series = self.group[np.unique(cell, return_index=True)[1]]
        dates = np.bincount(series)
        often = np.bincount(series, np.bincount(cell[first]) > 1) > dates / 3
        if says(self.header[n], REMARK):
            return bool((often & (dates > 2)).any())
        category = n in self.labels and 2 * len(column.names) <= len(cell)
        return bool(often.any() or (category and (np.bincount(cell[first], filled) > 1).any()))

    def _places_so_far(self) -> np.ndarray:
        place = np.zeros(len(self.group), int)
        for n in (n for n, kind in self.kinds.items() if kind != STRATUM):
            place = refine(place, self.labels[n].codes)
        return place

    def _kind(self, n: int, column: Labels) -> str:
        header, has_total = self.header[n], any(map(is_total, column.names))
        if says(header, _NO_PLACE) or names_levels(column.names):
            return STRATUM if has_total else CHOICE
        place = self._places_so_far()
        pairs, places = refine(place, column.codes).max() + 1, place.max() + 1
        # Each value lies in one place, and most places have several.
        nested = places > 1 and 1.5 * places <= pairs <= 1.1 * len(column.names)
        named = level(header, loosely=True) is not None
        if (nested or named) and not self._shows_namesakes(header, column):
            return PLACE
        return STRATUM if self.kinds and has_total else CHOICE

    def _shows_namesakes(self, header: str, column: Labels) -> bool:
        """Codes or states that separate one county's rows belong to two counties of one name."""
        depth = level(header, loosely=True)
        known = {level(self.header[n], loosely=True) for n in self.kinds}
        if is_code(header) and (2 if depth is None else depth) in known:
            return True
        return depth is None and 2 in known and mostly_places(column.names)

    def _is_stratum(self, n: int, column: Labels) -> bool:
        said = words(self.header[n])
        if vocabulary.STRATUM & set(said):  # but not "median age" or "age 20-29"
            average = {"median", "mean", "average", "%"} & set(said)
            return not average and sum(map(str.isdigit, said)) < 2
        names = [name for name in column.names[:200] if not is_missing(name)]
        return sum(map(is_age_or_sex, names)) > max(1, len(names) / 2)

    def _is_earlier_date(self, n: int, column: Labels, times: np.ndarray) -> bool:
        """A date of onset divides a day's cases. A later date may be that of a revision."""
        if says_start(self.header[n]) or not _holds_dates(column):
            return False
        try:
            dates = parse_dates(column.names, self.options.date_order)[column.codes]
        except InputError:
            return False
        return bool((dates < times).sum() > (dates.astype("M8[D]") > times).sum())

    def doubted(self) -> list[int]:
        """The columns that may be of larger places, and so tell namesakes apart."""
        if not self.roles.places:
            return []
        free = [n for n in self.labels if n not in (*self.roles.places, *self.roles.parts)]
        guessed = [n for n in free if self.kinds.get(n) == PLACE]
        found = [n for n in guessed if level(self.header[n], loosely=True) is None]
        found += [n for n in free if self.kinds.get(n) == CHOICE]
        return found + [n for n in free if n not in self.kinds and self._describes_places(n)]

    def _describes_places(self, n: int) -> bool:
        """Whether a column has one value in most places, or hardly more values than places."""
        header, column = self.header[n], self.labels[n]
        if says(header, _NO_PLACE) or is_quantity(header) or self._is_stratum(n, column):
            return False
        place = self._places_so_far()
        first = np.unique(refine(place, column.codes), return_index=True)[1]
        values = np.bincount(place[first])
        settled = np.mean(values == 1) >= 0.5 or values.max() == 2
        return bool(settled) and not _holds_dates(column) and not self.options.line_list

    def ordered(self) -> tuple[dict[int, str], int | None]:
        """The levels from the largest place down, and the one whose values are the regions."""
        by_kind = {
            k: [n for n in self.kinds if self.kinds[n] == k] for k in (PLACE, CHOICE, STRATUM)
        }
        by_kind[PLACE].sort(key=cmp_to_key(self._compare))
        levels = {n: kind for kind, columns in by_kind.items() for n in columns}
        if self.roles.region is not None:
            return levels, self.roles.region
        choices = sorted(by_kind[CHOICE], key=lambda n: says(self.header[n], _NO_PLACE))
        return levels, next(iter(self._tops(by_kind[PLACE]) if by_kind[PLACE] else choices), None)

    def _tops(self, places: list[int]) -> list[int]:
        added = min((places.index(n) for n in self.roles.parts if n in places), default=len(places))
        tops = [n for n in places[:added] if any(self.labels[n].names)]
        return [n for n in tops if level(self.header[n]) == 0] or tops

    def _compare(self, a: int, b: int) -> int:
        """Negative if column `a` has the larger places."""
        first, second = (level(self.header[n], loosely=True) for n in (a, b))
        by_header = (1 if first is None else first) - (1 if second is None else second)
        if by_header and all(vocabulary.definite_level(self.header[n]) is not None for n in (a, b)):
            return by_header
        rows = np.unique(self.group, return_index=True)[1]
        left, right = (
            [self.labels[n].names[c] for c in self.labels[n].codes[rows]] for n in (a, b)
        )
        within, around = _share_within(right, left), _share_within(left, right)
        if within == around or max(within, around) < 0.6:
            return by_header
        return -1 if within > around else 1


def _numbers_rows(header: str) -> bool:
    return says(header, _ROW_NUMBER) and not is_code(header)


def _holds_dates(column: Labels) -> bool:
    return 2 * sum(map(looks_like_date, column.names[:20])) > len(column.names[:20])


def _share_within(small: list[str], large: list[str]) -> float:
    """The share of the first names that go with just one of the second."""
    owners: dict[str, set[str]] = {}
    for name, owner in set(zip(small, large, strict=True)):
        if not any(is_missing(text) or is_total(text) for text in (name, owner)):
            owners.setdefault(name, set()).add(owner)
    return sum(len(found) == 1 for found in owners.values()) / max(len(owners), 1)
