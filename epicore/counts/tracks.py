"""A layout applied to the cells. It gives tracks: one measure of one series over time.

Nothing is guessed here: the same cells and layout always give the same tracks.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property, reduce

import numpy as np

from epicore.counts.cells.labels import Labels, refine, unmerged
from epicore.counts.cells.numbers import UNREADABLE
from epicore.counts.cells.sheet import Sheet
from epicore.counts.layout import PLACE, Count, Grouping, Layout
from epicore.counts.notes import Notes
from epicore.counts.places import is_total
from epicore.counts.times import as_written, times_of
from epicore.counts.words import TOTAL, is_code, tokens
from epicore.errors import InputError

IN_HEADERS = "the headers"  # the level of places that have a column each
NO_NAME = "(no name)"


@dataclass
class ParsedSheet:
    """The sheet that some tracks come from, and its layout."""

    sheet: Sheet
    layout: Layout

    @cached_property
    def written_dates(self) -> Labels:
        return as_written(self.sheet, self.layout.dates)

    @cached_property
    def records(self) -> np.ndarray | None:
        """A number for each row. Two rows of one date are duplicates only if theirs are equal."""
        if not self.layout.series.records or self.layout.dates.across:
            return None
        return reduce(refine, (self.sheet.labels(n).codes for n in self.layout.series.records))

    @cached_property
    def counts_ones(self) -> bool:
        """Whether the first count is 1 in every row, as it would be in a line list."""
        values = values_of(self.sheet, self.layout)[self.layout.counts[0].column]
        values = values[~np.isnan(values)]
        return len(values) > 5 and bool((values == 1).all())


@dataclass
class Track:
    parsed: ParsedSheet
    count: Count
    labels: dict[str, str]  # by header
    times: np.ndarray
    values: np.ndarray
    rows: np.ndarray  # the row that each value comes from
    population: float = np.nan
    versions: np.ndarray | None = None
    new: bool = False  # whether the values are new counts, and not running totals

    @property
    def measure(self) -> str:
        return self.count.measure

    @property
    def kind(self) -> str:
        return "new" if self.new else "cumulative"

    @property
    def header(self) -> str:
        """What `--column` would call it. Empty if no one column or name holds it."""
        name, column = self.count.name, self.count.column
        return name or ("" if column is None else self.parsed.sheet.grid.title(column))

    @property
    def records(self) -> np.ndarray:
        every = self.parsed.records
        return np.zeros(len(self.rows), int) if every is None else every[self.rows]

    def undated(self) -> list[str]:
        """What stands in place of each date that cannot be read."""
        lost = np.isnat(self.times)
        if not lost.any():
            return []
        codes, names = self.parsed.written_dates
        across = self.parsed.layout.dates.across
        return [names[n] for n in (np.flatnonzero(lost) if across else codes[self.rows[lost]])]

    def cell(self, position: int) -> str:
        """The text that one of the values was read from."""
        sheet, dates, column = self.parsed.sheet, self.parsed.layout.dates, self.count.column
        if column is None:
            column = dates.columns[(sheet.times[dates] == self.times[position]).argmax()]
        return sheet.written(column, self.rows[[position]])[0]

    def as_of(self, version: np.datetime64) -> "Track":
        """The latest rows of each date, up to a version."""
        if self.versions is None:
            return self
        kept = np.flatnonzero(self.versions <= version)
        kept = kept[np.lexsort((-self.versions[kept].astype(int), self.times[kept].astype(int)))]
        _, first, time = np.unique(self.times[kept].astype(int), True, True)
        kept = kept[self.versions[kept] == self.versions[kept[first]][time]]
        times, values, rows = self.times[kept], self.values[kept], self.rows[kept]
        return replace(self, times=times, values=values, rows=rows, versions=None)


def apply(parsed: ParsedSheet, notes: Notes) -> list[Track]:
    """A track for each count of each series."""
    sheet, layout = parsed.sheet, parsed.layout
    times, values = times_of(sheet, layout.dates, notes), values_of(sheet, layout)
    versions, people = versions_of(sheet, layout), _population(sheet, layout)
    tracks = []
    for name, rows, labels in _series(sheet, layout, used_rows(sheet, layout, notes)):
        is_footer = not layout.dates.across and np.isnat(times[rows]).all()
        if is_footer and any(map(is_total, labels.values())):
            continue
        population = np.fmax.reduce(people[rows])
        for count in (count for count in layout.counts if count.name == name):
            named = labels | {IN_HEADERS: count.place} if count.place else labels
            if layout.dates.across:
                runs = [(times, values[None][row], np.full(len(times), row)) for row in rows]
            else:
                runs = [(times[rows], values[count.column][rows], rows)]
            for when, numbers, own in runs:
                version = None if versions is None else versions[own]
                tracks.append(Track(parsed, count, named, when, numbers, own, population, version))
    return tracks


def values_of(sheet: Sheet, layout: Layout) -> dict[int | None, np.ndarray]:
    """The numbers of each count's column. With a column a date, they are one matrix."""
    numbers: dict[int | None, np.ndarray]
    numbers = {n: sheet.numbers(n, layout.decimal) for n in layout.counted}
    if layout.dates.across:
        return {None: np.column_stack(list(numbers.values()))}
    if any(count.column is None for count in layout.counts):
        numbers[None] = np.where(sheet.filled(), 1.0, np.nan)
    return numbers


def counted_rows(sheet: Sheet, layout: Layout) -> np.ndarray:
    """Whether each row holds any count."""
    known = (np.isfinite(values) for values in values_of(sheet, layout).values())
    return reduce(np.logical_or, (each.reshape(len(each), -1).any(axis=1) for each in known))


def undated_rows(sheet: Sheet, layout: Layout, notes: Notes) -> np.ndarray:
    """Whether each row has a count but no date. A row that says Total there needs none."""
    lost = np.isnat(times_of(sheet, layout.dates, notes))
    if lost.any():
        codes, names = as_written(sheet, layout.dates)
        lost &= counted_rows(sheet, layout)
        lost[lost] = [TOTAL.isdisjoint(tokens(names[n])) for n in codes[lost]]
    return lost


def used_rows(sheet: Sheet, layout: Layout, notes: Notes) -> np.ndarray:
    """The rows with a count or a date, and of a measure that is wanted."""
    if layout.dates.across:
        used = counted_rows(sheet, layout)
    else:
        used = ~np.isnat(times_of(sheet, layout.dates, notes)) | undated_rows(sheet, layout, notes)
    if layout.measure_column is not None:
        codes, names = sheet.labels(layout.measure_column)
        used &= np.isin(codes, [names.index(count.name or "") for count in layout.counts])
    return np.flatnonzero(used)


def versions_of(sheet: Sheet, layout: Layout) -> np.ndarray | None:
    """The date on which each row was published."""
    if layout.versions is None:
        return None
    times = times_of(sheet, layout.versions, Notes())
    # A row without a version is given the last, as it is not known to have existed earlier.
    return np.where(np.isnat(times), np.nanmax(times), times)


def labels_in(sheet: Sheet, series: Grouping, column: int, rows: np.ndarray) -> Labels:
    """A column's labels in some of the rows."""
    labels = sheet.labels(column).among(rows)
    return unmerged(labels) if column in series.merged else labels


def _series(
    sheet: Sheet, layout: Layout, rows: np.ndarray
) -> Iterator[tuple[str | None, np.ndarray, dict[str, str]]]:
    """Each series: what its rows call their measure, those rows, and their labels by header."""
    if not len(rows):
        return
    columns = {n: labels_in(sheet, layout.series, n, rows) for n in layout.series.labels}
    splitting = [columns[n] for n in layout.series.levels]
    named = None
    if layout.measure_column is not None:
        splitting.append(named := sheet.labels(layout.measure_column).among(rows))
    group = np.zeros(len(rows), int)
    for labels in splitting:
        group = refine(group, labels.codes)
    order = np.argsort(group, kind="stable")
    starts = np.flatnonzero(np.diff(group[order], prepend=-1))
    table = {n: _shared_labels(labels, order, starts) for n, labels in columns.items()}
    _name_the_nameless(table, sheet, layout.series)
    by_header = {sheet.grid.title(n): texts for n, texts in table.items()}
    for number, members in enumerate(np.split(order, starts[1:])):
        name = named.names[named.codes[members[0]]] if named else None
        yield name, rows[members], {header: texts[number] for header, texts in by_header.items()}


def _shared_labels(labels: Labels, order: np.ndarray, starts: np.ndarray) -> list[str]:
    """The label of each run of rows, or nothing where it has several."""
    low, high = (ends.reduceat(labels.codes[order], starts) for ends in (np.minimum, np.maximum))
    return [labels.names[a] if a == b else "" for a, b in zip(low, high, strict=True)]


def _name_the_nameless(table: dict[int, list[str]], sheet: Sheet, series: Grouping) -> None:
    """Fills in a blank name from the next smaller place, or else from the place's code.

    A row that has neither stays blank, and may be the total.
    """
    title = sheet.grid.title
    nested = [n for n, kind in series.levels.items() if kind == PLACE or is_code(title(n))]
    for at, n in reversed(list(enumerate(nested))):
        for other in [*nested[at + 1 : at + 2], *(series.codes[:1] if n == series.top else ())]:
            table[n] = [a or b for a, b in zip(table[n], table[other], strict=True)]


def _population(sheet: Sheet, layout: Layout) -> np.ndarray:
    if layout.population is None:
        return np.full(len(sheet), np.nan)
    try:
        people = sheet.numbers(layout.population, sheet.decimal_mark([layout.population]))
    except InputError:  # 1.234 or 1,234 throughout, and no population has three decimals
        people = np.fmax(*(_readable(sheet.numbers(layout.population, mark)) for mark in ".,"))
    return _readable(people)


def _readable(people: np.ndarray) -> np.ndarray:
    return np.where((people > 0) & (people != UNREADABLE), people, np.nan)


def grouped(header: str, tracks: list[Track]) -> dict[str, list[Track]]:
    found: dict[str, list[Track]] = {}
    for track in tracks:
        found.setdefault(track.labels.get(header) or NO_NAME, []).append(track)
    return found


def summed(tracks: list[Track]) -> Track:
    """The sum of the tracks at each time at which any has a value."""
    times = np.concatenate([track.times for track in tracks])
    values = np.concatenate([track.values for track in tracks])
    known = np.isfinite(values) & ~np.isnat(times)
    times, time = np.unique(times[known], return_inverse=True)
    return replace(tracks[0], times=times, values=np.bincount(time, values[known]))


def size(tracks: Iterable[Track]) -> float:
    """The sum of all the values."""
    return sum(track.values[np.isfinite(track.values)].sum() for track in tracks)
