"""Which column dates the rows. Its values decide, and its header settles a tie."""

import re
from contextlib import suppress
from itertools import pairwise
from typing import TypeAlias

import numpy as np

from epicore.counts.cells.dates import (
    DATE_ORDERS,
    lacks_year,
    looks_like_date,
    looks_like_serial,
    parse_dates,
    split_number,
)
from epicore.counts.cells.grid import Grid
from epicore.counts.cells.numbers import looks_like_number, plain_digits
from epicore.counts.cells.weeks import calendar_in, numbered_week
from epicore.counts.notes import Notes, flag
from epicore.counts.options import Options
from epicore.counts.places import age_band
from epicore.counts.words import (
    DATE,
    MONTH,
    WEEK_WORDS,
    YEAR,
    fold,
    is_other_quantity,
    meaning,
    says,
    words,
)
from epicore.errors import InputError

Headers: TypeAlias = dict[int, str]

_DAY = {"day", "tag", "dia", "giorno", "jour"}
_NOT_OF_THE_COUNT = {"update", "updated", "extracted", "birth"}
_YEAR = np.timedelta64(366, "D")


def days_across(headers: Headers) -> list[int]:
    """The columns that are headed by dates, if there are several."""
    days = [n for n in sorted(headers) if looks_like_date(headers[n])]
    if len(days) < 2:
        days = [n for n in sorted(headers) if _is_day_and_month(headers[n])]
    return days if len(days) > 1 else []


def numbered_across(headers: Headers) -> list[int]:
    """The columns that are headed Week 1, Week 2 and so on, or by days, or by bare numbers."""
    by_unit: dict[str, list[int]] = {}
    for n in sorted(headers):
        if numbered := split_number(headers[n]):
            by_unit.setdefault(numbered[0], []).append(n)
    known = DATE | WEEK_WORDS | MONTH
    runs = (run for unit, run in by_unit.items() if unit in ("", "w", "d") or says(unit, known))
    return next((run for run in runs if len(run) > 1), [])


def _is_day_and_month(text: str) -> bool:
    """3-Mar or 3/14, but not the ages 5-14."""
    return lacks_year(text) and not age_band(text) and len(words(text)) == 2


def _names_its_month(text: str) -> bool:
    """Under an unknown header, 3-Mar is a date but 1/3 may be anything."""
    return _is_day_and_month(text) and any(map(str.isalpha, text))


def date_columns(grid: Grid, free: Headers, options: Options, notes: Notes) -> list[int]:
    """The best column of whole dates, or else a year and its parts."""
    changing = {n for n in free if len(set(grid.cells(n))) > 1}
    found = _whole_dates(grid, free, changing)
    others = [n for n in free if n not in found and not meaning(free[n])]
    parts = _date_parts(grid, others, options.weeks)
    # One date throughout is the day of the export, if anything else can date the rows.
    if changing.isdisjoint(found) and (not found or changing.intersection(parts)):
        return parts
    if len(found) == 1:
        return found
    days = {n: sampled_days(grid, n, options.date_order) for n in found}
    best = _best(grid, days, options)
    _warn_of_rivals(grid, best, {n: days[n] for n in found if _varies(days[n]) or n == best}, notes)
    return [best]


def _warn_of_rivals(grid: Grid, best: int, days: dict[int, np.ndarray], notes: Notes) -> None:
    """Names another column that would date the rows differently, and might be meant."""
    rivals = [n for n in days if n != best and grid.header[n] and _is_plausible(n, days)]
    rivals = [n for n in rivals if not _are_a_week(days[n], days[best])]
    if rivals and words(grid.header[best]) != ("date",):
        other = flag("column", f"date={grid.header[rivals[0]]}")
        notes.warn(f"Dates are taken from {grid.header[best]!r}; {other} changes that.")


def _named_as_dates(grid: Grid, free: Headers) -> list[int]:
    named = [n for n, header in free.items() if says(header, DATE | WEEK_WORDS | MONTH)]
    return [n for n in named if not meaning(free[n]) or grid.mostly(n, looks_like_date)]


def _whole_dates(grid: Grid, free: Headers, changing: set[int]) -> list[int]:
    found = [n for n in free if grid.mostly(n, looks_like_date) and "season" not in words(free[n])]
    named = [n for n in _named_as_dates(grid, free) if _holds_serials(grid, n)]
    if changing.isdisjoint(found):
        return found + named
    # Beside written dates, bare numbers must be headed plainly or look like 20200301.
    compact = re.compile(r"(19|20)\d{6}").fullmatch
    return found + [n for n in named if set(words(free[n])) <= DATE or grid.mostly(n, compact)]


def _holds_serials(grid: Grid, column: int) -> bool:
    """Whether bare numbers are dates. Counts such as 30,000 and 52,500 would lie decades apart."""
    if not grid.mostly(column, looks_like_serial):
        return False
    days = sampled_days(grid, column, None)
    gaps = np.diff(np.unique(days[~np.isnat(days)])).astype(int)
    is_yearly = ((gaps >= 364) & (gaps <= 371)).all()
    return bool(is_yearly or np.median(gaps) <= 92)


def _varies(days: np.ndarray) -> bool:
    """Whether there are two days. The times at which rows were exported may all fall on one."""
    return len(np.unique(days[~np.isnat(days)])) > 1


def _best(grid: Grid, days: dict[int, np.ndarray], options: Options) -> int:
    found = list(days)
    filled = {n: np.mean(~np.isnat(days[n])) for n in found}
    apart = {n: 1.0 if options.line_list else _share_told_apart(grid, n, days) for n in found}
    named = _named_as_dates(grid, {n: grid.header[n] for n in found})

    def faults(n: int) -> tuple[int, ...]:
        """The worst first."""
        said = set(words(grid.header[n]))
        plain = said == {"date"}
        return (
            not _is_plausible(n, days),
            not plain and not _varies(days[n]),
            filled[n] < max(filled.values()) / 2,
            bool(said & _NOT_OF_THE_COUNT),
            apart[n] < 0.9 and max(apart.values()) == 1,
            not plain,
            filled[n] < 0.98 * max(filled.values()),
            not (said <= DATE or grid.mostly(n, looks_like_date)),
            n not in named,
            bool(options.weeks) and calendar_in(grid.header[n]) != options.weeks,
            says_start(grid.header[n]) or any(_are_a_week(days[n], days[m]) for m in days),
            len(said),
        )

    return min(found, key=faults)


def sampled_days(grid: Grid, column: int, order: str | None) -> np.ndarray:
    """A column's dates in the rows of the sample. An unclear order is read the most compact way."""
    cells = grid.aligned_cells(column)
    weeks = [numbered_week(cell) for cell in cells]
    if any(weeks):  # near enough to compare
        starts = [np.datetime64(str(w[0]), "D") + 7 * w[1] if w else None for w in weeks]
        return np.array(starts, "M8[D]")
    readings = []
    for candidate in [order] if order else DATE_ORDERS:
        with suppress(InputError):
            readings.append(parse_dates(cells, candidate).astype("M8[D]"))
    unread = np.full(len(cells), "NaT", "M8[D]")
    return min(readings, key=lambda days: (np.isnat(days).sum(), _spread(days)), default=unread)


def _spread(days: np.ndarray) -> float:
    known = days[~np.isnat(days)].astype(float)
    return float(known.std()) if len(known) else 0.0


def _is_plausible(column: int, days: dict[int, np.ndarray]) -> bool:
    """Not in the future, and not a year or more behind another column all the way along.

    That is how another calendar looks: the Persian 99/02/27 would be 1999 beside 16 May 2020.
    """
    limit = np.datetime64("today") + _YEAR
    past = {n: dates for n, dates in days.items() if not (dates > limit).mean() > 0.5}
    if column not in past:
        return False
    return not any(_lags_behind(days[column], other) for other in past.values())


def _lags_behind(days: np.ndarray, other: np.ndarray) -> bool:
    both = ~np.isnat(days) & ~np.isnat(other)
    if not both.any():
        return False
    lag, span = (other - days)[both].astype(int), np.ptp(days[both].astype(int))
    # The lag wanders a little, as the calendars' months differ in length.
    return bool(lag.min() > 360 and np.ptp(lag) < min(8, span / 2))


def _share_told_apart(grid: Grid, column: int, days: dict[int, np.ndarray]) -> float:
    """The share of rows that these dates tell apart, together with the columns of text."""
    others = (n for n in range(len(grid.header)) if n not in days)
    texts = [grid.aligned_cells(n) for n in others if not grid.mostly(n, looks_like_number)]
    # A note or an address that differs on nearly every row would tell them apart by itself.
    texts = [cells for cells in texts if len(set(cells)) < 0.9 * len(cells)]
    rows = list(zip(days[column].astype(int), *texts, strict=True))
    return len(set(rows)) / len(rows)


def says_start(header: str) -> bool:
    return bool(re.search("start|begin|commenc", fold(header))) or "from" in words(header)


def _are_a_week(first: np.ndarray, last: np.ndarray) -> bool:
    return bool(np.mean(last - first == np.timedelta64(6, "D")) > 0.9)


def _date_parts(grid: Grid, columns: list[int], weeks: str | None) -> list[int]:
    """A year and its week, month or day. Where there are ISO and MMWR weeks, both are of one."""
    named = {n: calendar_in(grid.header[n]) for n in columns}
    weeks = weeks or next((named[n] for n in columns if says(grid.header[n], WEEK_WORDS)), None)
    columns = sorted(columns, key=lambda n: (named[n] != weeks, named[n] is not None))
    years = [n for n in columns if _holds_years(grid, n)][:1]
    for parts in (MONTH, _DAY), (WEEK_WORDS,), (MONTH,):
        headed = ([n for n in columns if says(grid.header[n], part)] for part in parts)
        found = years + [each[0] for each in headed if each]
        if len(set(found)) == len(parts) + 1:
            days = [n for n in columns if parts == (MONTH,) and _holds_days(grid, n, *found)]
            return found + days[:1]
    return []


def _holds_days(grid: Grid, column: int, year: int, month: int) -> bool:
    """Whether a column that is not headed "day" holds the days of these months.

    It does if it is headed as a date, or if the dates then run on evenly from month to month.
    """
    cells = [plain_digits(cell) for cell in grid.first_cells(column)]
    if column in (year, month) or not grid.mostly(column, looks_like_number):
        return False
    if 10 * sum(cell.isdecimal() and 1 <= int(cell) <= 31 for cell in cells) < 9 * len(cells):
        return False
    if says(grid.header[column], DATE - MONTH):
        return True
    parts = (grid.aligned_cells(n)[: len(cells)] for n in (year, month, column))
    written = ["-".join(map(plain_digits, row)) for row in zip(*parts, strict=True)]
    days = np.unique(parse_dates(written, "ymd").astype("M8[D]"))
    is_even = set(np.diff(days).astype(int)) in ({1}, {7})
    return is_even and len(days) > 4 and len(np.unique(days.astype("M8[M]"))) > 1


def _holds_years(grid: Grid, column: int) -> bool:
    header = grid.header[column]
    named = says(header, YEAR) and not says(header, WEEK_WORDS | _DAY)
    return named and grid.mostly(column, lambda cell: cell[:2] in ("18", "19", "20"))


def day_numbers(grid: Grid, free: Headers) -> list[int]:
    """A column that numbers the days, lacks their year, or is headed as dates but holds none."""
    free = {n: header for n, header in free.items() if not is_other_quantity(header)}
    found = _named_as_dates(grid, free)
    found += [n for n in free if grid.mostly(n, _names_its_month)]
    if 0 in free and len(grid.header) > 1 and counts_rows(grid, 0) and not meaning(free[0]):
        found.append(0)
    return found[:1]


def counts_rows(grid: Grid, column: int) -> bool:
    """Whether a column goes up by one from each row to the next."""
    try:
        numbers = [float(cell) for cell in grid.first_cells(column)]
    except ValueError:
        return False
    return len(numbers) > 2 and all(after - before == 1 for before, after in pairwise(numbers))
