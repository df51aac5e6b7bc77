"""Every layout, long or wide, as tracks: one measure of one place over time."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
import pandas as pd

from epicore.counts.dates import parse_dates
from epicore.counts.grid import Grid, cell_text
from epicore.counts.numbers import UNREADABLE, parse_numbers
from epicore.counts.roles import NO_COLUMN, Roles, choose_counts, find_roles
from epicore.counts.words import TOTAL, WEEK, measure_in, words
from epicore.errors import InputError


@dataclass(frozen=True)
class Options:
    """What the user says about a file; see `read_counts`."""

    columns: Mapping[str, str]
    date_order: str | None
    counts_are: str | None
    decimal: str | None
    encoding: str | None


@dataclass
class Track:
    measure: str
    header: str
    place: tuple[str, ...]  # from the largest to the smallest; empty where the file names none
    times: np.ndarray
    values: np.ndarray
    codes: tuple[str, ...] = ()
    population: float = np.nan
    daily: bool = False
    unreadable: list[tuple[np.datetime64, str]] = field(default_factory=list)
    undated: list[str] = field(default_factory=list)


def read_tracks(grid: Grid, options: Options, notes: list[str]) -> list[Track]:
    roles = find_roles(grid, options.columns, options.counts_are, notes)
    counted = roles.across or list(roles.counts.values())
    labels = {*roles.date, *roles.places, *roles.codes, *roles.measure} - {NO_COLUMN}
    if clash := labels & {*counted, *roles.population}:
        raise InputError(f"{grid.header[clash.pop()]!r} is given two roles. Check --column.")
    body = grid.load(sorted(labels), sorted({*counted, *roles.population}))
    if NO_COLUMN in roles.places:
        body = body.reindex(columns=[*body.columns, NO_COLUMN])
    numbers = parse_numbers([body[n] for n in counted], options.decimal, grid.separator)
    sheet = _Sheet(grid, roles, options, body, dict(zip(counted, numbers, strict=True)), notes)
    tracks = list(sheet.long() if roles.date else sheet.wide())
    if roles.across and not (roles.measure or measure_in(grid.name)):
        notes.append(
            "The counts are read as confirmed; if they are deaths or recovered, "
            "say so in the file's name."
        )
    if not any(np.isfinite(track.values).any() for track in tracks):
        example = "".join(
            f", only text such as {cell[:40]!r}" for cell in grid.cells(counted[0])[:1]
        )
        raise InputError(
            f"There are no numbers under {grid.header[counted[0]]!r}{example}. Write the counts "
            "as plain numbers, or name another column with --column confirmed=HEADER."
        )
    return tracks


def _labels(column: pd.Series) -> tuple[np.ndarray, list[str]]:
    """Each row's position among the column's distinct texts, and those texts."""
    codes, distinct = pd.factorize(column, use_na_sentinel=False)
    return codes, [cell_text(cell) for cell in distinct]


class _Group(NamedTuple):
    """The rows of one place."""

    rows: np.ndarray
    place: tuple[str, ...]
    codes: tuple[str, ...]
    population: float
    named: tuple[str, str] | None  # the measure that the rows name, and their word for it


@dataclass
class _Sheet:
    grid: Grid
    roles: Roles
    options: Options
    body: pd.DataFrame
    numbers: dict[int, np.ndarray]
    notes: list[str]

    def wide(self) -> Iterator[Track]:
        """One row a place, one column a day."""
        headers = [self.grid.header[n] for n in self.roles.across]
        times = parse_dates(headers, self.options.date_order)
        undated = [header for header, bad in zip(headers, np.isnat(times), strict=True) if bad]
        self._check_dates(len(undated), len(headers), undated)
        matrix = np.column_stack([self.numbers.pop(n) for n in self.roles.across])
        measure = measure_in(self.grid.name) or "confirmed"
        for rows, place, codes, population, named in self._groups(np.isfinite(matrix).any(axis=1)):
            name, title = named or (measure, measure)
            for row in rows:
                track = Track(name, title, place, times, matrix[row], codes, population)
                track.undated = undated
                for day in np.flatnonzero(matrix[row] == UNREADABLE):
                    cell = self.body.at[row, self.roles.across[day]]
                    track.unreadable.append((times[day], cell_text(cell)))
                yield track

    def long(self) -> Iterator[Track]:
        """One row a day, and one column a measure or a place."""
        times, written, texts = self._times()
        counted = np.any([np.isfinite(values) for values in self.numbers.values()], axis=0)
        lost = np.isnat(times) & counted
        lost[lost] = [TOTAL.isdisjoint(words(texts[n])) for n in written[lost]]
        self._check_dates(
            int(lost.sum()), int(counted.sum()), [texts[n] for n in written[lost][:1]]
        )
        header, roles = self.grid.header, self.roles
        measure = measure_in(self.grid.name) or "confirmed"
        columns: list[tuple[str, str, tuple[str, ...], int]] = [
            *((name, header[n], (), n) for name, n in roles.counts.items()),
            *((measure, measure, (header[n],), n) for n in roles.across),
        ]
        for rows, place, codes, population, named in self._groups(~np.isnat(times) | lost):
            when, undated = times[rows], [texts[n] for n in written[rows[lost[rows]]]]
            if len(undated) == len(rows):
                continue
            for name, title, own_place, n in columns:
                values = self.numbers[n][rows]
                if named:
                    name, title = named[0], f"{named[1]} {title}"
                track = Track(name, title, own_place or place, when, values, codes, population)
                track.undated = undated
                bad = rows[values == UNREADABLE]
                track.unreadable = [(times[row], cell_text(self.body.at[row, n])) for row in bad]
                yield track

    def _times(self) -> tuple[np.ndarray, np.ndarray, list[str]]:
        first, *others = (self.body[n] for n in self.roles.date)
        for part in others:
            first = first.map(cell_text).astype(str) + "-" + part.map(cell_text).astype(str)
        written, texts = _labels(first)
        weeks = any(WEEK & set(words(self.grid.header[n])) for n in self.roles.date)
        return parse_dates(texts, self.options.date_order, weeks)[written], written, texts

    def _check_dates(self, lost: int, total: int, examples: list[str]) -> None:
        if lost and (lost == total or lost > max(2, total / 5)):
            order = self.options.date_order
            advice = f"Check --date-order {order}" if order else "Write them as YYYY-MM-DD"
            raise InputError(
                f"{lost:,} of {total:,} dates cannot be read, such as {examples[0][:40]!r}; each "
                f"needs a day, a month and a year. {advice}, or name another column with "
                "--column date=HEADER."
            )

    def _groups(self, keep: np.ndarray) -> Iterator[_Group]:
        roles, rows = self.roles, np.flatnonzero(keep)
        labels = {n: self._names(n, rows) for n in [*roles.places, *roles.codes, *roles.measure]}
        group = np.zeros(len(rows), int)
        # A code stands in where the name is empty.
        nameless = roles.places and "" in labels[roles.places[0]][1]
        for n in [*roles.places, *roles.measure, *(roles.codes[:1] if nameless else [])]:
            group = pd.factorize(group * len(labels[n][1]) + labels[n][0])[0]
        measures = {}
        for n in roles.measure:
            titles = dict(enumerate(labels[n][1]))
            chosen = choose_counts(titles, self.options.counts_are, self.notes, set())
            measures = {titles[k]: (measure, titles[k]) for measure, k in chosen.items()}
        population = self._population()[rows]
        order = np.argsort(group, kind="stable")
        for members in np.split(order, np.flatnonzero(np.diff(group[order])) + 1)[: len(rows)]:
            said = {n: names[codes[members[0]]] for n, (codes, names) in labels.items()}
            named = measures.get(said[roles.measure[0]]) if roles.measure else None
            if named or not roles.measure:
                place = [said[n] for n in roles.places]
                codes = tuple(said[n] for n in roles.codes)
                if place and codes:
                    place[0] = place[0] or codes[0]
                people = np.fmax.reduce(population[members])
                yield _Group(rows[members], tuple(place), codes, people, named)

    def _names(self, column: int, rows: np.ndarray) -> tuple[np.ndarray, list[str]]:
        """Like `_labels`, with one spelling for names that differ only in letter case."""
        codes, texts = _labels(self.body[column].iloc[rows])
        merged, _ = pd.factorize(np.array([text.casefold() for text in texts], object))
        names = [texts[n] for n in np.unique(merged, return_index=True)[1]]
        codes = merged[codes]
        if [column] == self.roles.places[:1] and "" in names[1:]:
            named = codes != names.index("")
            if named.sum() == len(names) - 1 < (~named).sum():
                # Merged cells: each name stands once, at the top of its block.
                codes = np.maximum.accumulate(np.where(named, codes, 0))
        return codes, names

    def _population(self) -> np.ndarray:
        if not self.roles.population:
            return np.full(len(self.body), np.nan)
        column = [self.body[self.roles.population[0]]]
        try:
            (people,) = parse_numbers(column, self.options.decimal, self.grid.separator)
        except InputError:
            # No population has exactly three decimals throughout.
            (people,) = parse_numbers([column[0].replace("[.,]", "", regex=True)], ".", "")
        return np.where((people > 0) & (people != UNREADABLE), people, np.nan)
