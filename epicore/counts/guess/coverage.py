"""Whether an unused column has counts on many dates that the chosen one lacks."""

import numpy as np

from epicore.counts.cells.sheet import Sheet
from epicore.counts.guess.wording import preference
from epicore.counts.layout import Count, Layout
from epicore.counts.notes import Doubt, Notes
from epicore.counts.options import Options
from epicore.counts.times import times_of
from epicore.counts.words import kind_in, meaning, measure_word, stand_ins


def doubt_coverage(sheet: Sheet, layout: Layout, options: Options, notes: Notes) -> None:
    if layout.dates.across or not notes.spare:
        return
    days = times_of(sheet, layout.dates, Notes()).astype("M8[D]")
    dates_in_all = len(_distinct(days))
    many = max(2, dates_in_all / 10)
    for count in layout.counts:
        if count.measure in options.columns or count.place or count.column is None:
            continue
        chosen = count.name or sheet.grid.title(count.column)
        covered = _distinct(days[np.isfinite(_values(sheet, layout, count, chosen))])
        if not len(covered) or dates_in_all - len(covered) < many:
            continue
        for rival in _rivals(sheet, count, notes):
            values = _values(sheet, layout, count, rival)
            # An empty cell may stand for 0, so only counts above 0 show that something is missed.
            missed = np.setdiff1d(_distinct(days[np.isfinite(values) & (values > 0)]), covered)
            if len(missed) >= many and (_names_a_count(rival) or _lie_outside(missed, covered)):
                choice = _in_words(chosen, rival, covered, missed)
                notes.doubts.append(Doubt(choice, count.measure, column=rival, since=missed[0]))
                break


def _names_a_count(header: str) -> bool:
    return bool(meaning(header) or kind_in(header))


def _lie_outside(missed: np.ndarray, covered: np.ndarray) -> bool:
    """Gaps between counts may be days with no case, beside a column such as the rainfall."""
    return bool(missed[-1] < covered[0] or missed[0] > covered[-1])


def _distinct(days: np.ndarray) -> np.ndarray:
    return np.unique(days[~np.isnat(days)])


def _rivals(sheet: Sheet, count: Count, notes: Notes) -> list[str]:
    """The likeliest first. A header that names no measure can stand in only for the cases."""
    found = [
        header
        for header in stand_ins(notes.spare, count.measure)
        if (measure_word(header) or count.measure == "confirmed")
        and (count.name or sheet.grid.header.count(header) == 1)
    ]
    return sorted(found, key=lambda h: (not measure_word(h), preference(kind_in(h))))


def _values(sheet: Sheet, layout: Layout, count: Count, header: str) -> np.ndarray:
    """The numbers under a header or, in a table with a row a measure, in the rows of that name."""
    if layout.measure_column is None:
        return sheet.numbers(sheet.grid.header.index(header), layout.decimal)
    codes, names = sheet.labels(layout.measure_column)
    numbers = sheet.numbers(count.column or 0, layout.decimal)
    return np.where(codes == names.index(header), numbers, np.nan)


def _in_words(chosen: str, rival: str, covered: np.ndarray, missed: np.ndarray) -> str:
    if missed[-1] < covered[0]:
        return f"{chosen!r} begins late, on {covered[0]}, and {rival!r} does not."
    if missed[0] > covered[-1]:
        return f"{chosen!r} ends early, on {covered[-1]}, and {rival!r} does not."
    return f"{chosen!r} has no count on {len(missed):,} dates on which {rival!r} has one."
