"""Whether a column of a line list says that only some of its rows are cases."""

import numpy as np

from epicore.counts.cells.labels import Labels
from epicore.counts.cells.numbers import is_missing, plain_digits
from epicore.counts.cells.sheet import Sheet
from epicore.counts.guess.roles import Roles
from epicore.counts.layout import Layout
from epicore.counts.notes import Doubt, Notes, listing
from epicore.counts.options import Options
from epicore.counts.times import times_of
from epicore.counts.words import STRATUM, is_other_quantity, measure_word, says

_YES, _NO = {"1", "yes", "y", "true", "t"}, {"0", "no", "n", "false", "f"}
_MOST_ANSWERS = 3  # yes, no and unknown

_Found = tuple[int, str] | None  # a column, and its value in the rows of the cases


def doubt_who_is_ill(
    sheet: Sheet, layout: Layout, roles: Roles, options: Options, notes: Notes
) -> None:
    grid = sheet.grid
    if layout.counts[0].column is not None:  # the user has named the column that marks the cases
        return
    filtered = set(map(grid.position, options.where))
    free = [n for n in sorted(roles.texts + roles.rest) if n not in filtered]
    few = [n for n in free if len(_answers(grid.cells(n))) <= _MOST_ANSWERS]
    sheet.load(few)
    questions = {
        n: sheet.labels(n)
        for n in few
        if 1 < len(_answers(sheet.labels(n).names)) <= _MOST_ANSWERS
        and not _is_of_something_else(grid.header[n])
    }
    is_dated = ~np.isnat(times_of(sheet, layout.dates, Notes()))
    statuses = [n for n in roles.texts if n in free]
    # Once the user has chosen rows, a column that nothing marks out is no longer suspected.
    ill = _by_dates(questions, is_dated) or _by_header(sheet, questions, not filtered)
    for column, value in filter(None, [ill, _by_status(sheet, statuses, options)]):
        header = grid.title(column)
        choice = (
            f"Every row is counted, whatever its {header!r} "
            f"({listing(sheet.labels(column).names, 4)}), though the cases may be only the rows "
            f"with {value!r}."
        )
        notes.doubts.append(Doubt(choice, where=(header, value)))


def _answers(cells: list[str]) -> set[str]:
    return {plain_digits(cell).casefold() for cell in set(cells) if not is_missing(cell)}


def _is_of_something_else(header: str) -> bool:
    """Such as who died, was admitted or is female."""
    if measure := measure_word(header):
        return measure != "confirmed"
    return is_other_quantity(header) or says(header, STRATUM)


def _by_dates(questions: dict[int, Labels], is_dated: np.ndarray) -> _Found:
    """The ill have a date of onset, and many of the well have none."""
    found = []
    for column, (codes, names) in questions.items():
        for code, name in enumerate(names):
            own = codes == code
            if not is_missing(name) and is_dated[own].mean() >= 0.9 and (~is_dated[~own]).sum() > 1:
                found.append((np.corrcoef(own, is_dated)[0, 1], column, name))
    correlation, column, name = max(found, default=(0, 0, ""))
    return (column, name) if correlation >= 0.5 else None


def _by_header(sheet: Sheet, questions: dict[int, Labels], may_be_unknown: bool) -> _Found:
    """The yes-or-no column that is headed like cases, or else the only one that might be."""
    found = [
        (column, name)
        for column, (_, names) in questions.items()
        for name in names
        if _answers([name]) & _YES and _answers(names) & _NO
    ]
    named = [one for one in found if measure_word(sheet.grid.header[one[0]])]
    return next(iter(named), found[0] if may_be_unknown and len(found) == 1 else None)


def _by_status(sheet: Sheet, columns: list[int], options: Options) -> _Found:
    """A column in which some rows say "confirmed"."""
    if any("confirmed" in region.casefold() for region in options.regions):
        return None
    found = ((n, name) for n in columns for name in sheet.labels(n).names)
    return next(((n, name) for n, name in found if name.casefold() == "confirmed"), None)
