"""Which columns hold the counts of each measure."""

from dataclasses import replace
from itertools import pairwise

from epicore.counts import words as vocabulary
from epicore.counts.cells.grid import Grid
from epicore.counts.cells.numbers import has_fraction, is_missing, looks_like_number
from epicore.counts.cells.sheet import Sheet
from epicore.counts.guess import wording
from epicore.counts.guess.by_place import counts_by_place
from epicore.counts.guess.by_row import counts_by_row, measure_column
from epicore.counts.guess.date_column import Headers, counts_rows
from epicore.counts.guess.marks import as_marked, find_marks, say_of_mark, values_in
from epicore.counts.guess.roles import Roles
from epicore.counts.guess.wording import by_file_name, may_be_count, warn_of_unnamed_measure
from epicore.counts.layout import Count
from epicore.counts.notes import Notes, flag, listing
from epicore.counts.options import Options
from epicore.counts.places import mostly_places, same_spelling
from epicore.counts.words import is_other_quantity, kind_in, meaning, measure_in, says, words
from epicore.errors import InputError

_NUMBERING = {"case", "caso", "patient", "no", "nr", "num", "number", "serial", "sno", "s"}


def find_counts(
    sheet: Sheet, roles: Roles, options: Options, notes: Notes
) -> tuple[list[Count], int | None]:
    """The counts, and the column in which each row names its measure, if there is one."""
    if options.line_list:
        return _in_line_list(sheet, roles), None
    named = measure_column(sheet, roles)
    if named in roles.places:
        roles.places.remove(named)
    if roles.days:
        counts = [_in_days(sheet.grid, roles, named is not None, notes)]
    elif roles.value is not None:
        counts = [by_file_name(sheet.grid, roles.value, sheet.grid.header[roles.value])]
    else:
        counts = _in_columns(sheet, roles, named is not None, options, notes)
    if named is not None:
        counts = counts_by_row(sheet, named, counts, roles, options, notes)
    counts = [count for count in counts if options.columns.get(count.measure) != []]
    if not counts:
        raise InputError("--column leaves no counts. Name some, as in --column deaths=HEADER.")
    return counts, named


def _in_line_list(sheet: Sheet, roles: Roles) -> list[Count]:
    """Each row is a case. A column that is named for a measure marks its rows with 1."""
    grid = sheet.grid
    if not roles.date or roles.value is not None:
        raise InputError("A line list has a date in each row. Leave out --counts-are rows.")
    for name in roles.row_names.values():
        raise InputError(
            f"No column is headed {name!r}. To count only some rows of a line list, pass "
            "--where HEADER=VALUE."
        )
    for n in roles.given.values():
        if not values_in(sheet, n) <= {"0", "1"}:
            raise InputError(
                f"--counts-are rows counts each row once, so it cannot use {grid.title(n)!r}, "
                "which holds more than 0 and 1. To add up that column, pass --add-rows "
                "--counts-are new instead; to count only some rows, --where HEADER=VALUE."
            )
    marked = [Count(measure, n) for measure, n in roles.given.items()]
    each_row = by_file_name(grid, None)
    return marked if each_row.measure in roles.given else [each_row, *marked]


def _in_days(grid: Grid, roles: Roles, in_rows: bool, notes: Notes) -> Count:
    """The one count of a table with a column a day."""
    is_a_day = len(roles.given) < 2 and set(roles.given.values()) <= set(roles.days)
    if not is_a_day or roles.value is not None:
        raise InputError(
            "The table has a column a day, so --column takes the name of a measure's rows, or "
            "one day's header for the measure that they all count."
        )
    if not (in_rows or roles.given):
        warn_of_unnamed_measure(grid, grid.title(roles.days[0]), notes)
    return Count(next(iter(roles.given)), None) if roles.given else by_file_name(grid, None)


def _in_columns(
    sheet: Sheet, roles: Roles, in_rows: bool, options: Options, notes: Notes
) -> list[Count]:
    """The counts of a table with a row a date. `in_rows`: the rows name the measure."""
    grid, headers = sheet.grid, _numeric(sheet.grid, roles)
    roles.marks = find_marks(sheet, roles, headers, options)
    headers = {n: header for n, header in headers.items() if n not in roles.marks}
    counts = counts_by_place(sheet, roles, headers, options, Notes() if in_rows else notes)
    counts = counts or _by_wording(grid, roles, headers, options, Notes() if in_rows else notes)
    taken = {*(count.column for count in counts), *map(grid.position, options.where)}
    spare = {n: h for n, h in headers.items() if n not in taken and _may_be_used(grid, n)}
    if not counts:
        if (count := _unnamed(grid, spare, notes, in_rows)) is None:
            raise _no_counts(grid, roles, spare, options)
        counts = [count]
        del spare[count.column or 0]
    if len(counts) == 1 and not roles.given:
        counts = [as_marked(counts[0], sheet, roles, options, notes)]
    for n in roles.marks:
        say_of_mark(grid.title(n), notes)
    notes.unused += filter(None, spare.values())
    notes.spare += [h for n, h in spare.items() if may_be_count(h) and not _is_fractional(grid, n)]
    return counts


def _numeric(grid: Grid, roles: Roles) -> Headers:
    """The columns that may hold counts, by their cells."""
    # A column headed "Deaths" with some numbers in it is a count, even if most cells are text.
    mixed = [n for n in roles.texts if meaning(grid.header[n])]
    mixed = [n for n in mixed if any(map(looks_like_number, grid.cells(n)))]
    free = [n for n in roles.rest + mixed if not _numbers_people(grid, roles, n)]
    return {n: grid.header[n] for n in sorted([*free, *roles.given.values()])}


def _may_be_used(grid: Grid, column: int) -> bool:
    header = grid.header[column]
    return bool(grid.cells(column)) and not (header and wording.heads_labels(header))


def _is_fractional(grid: Grid, column: int) -> bool:
    """Whether many of the values are not whole, as those of a rate or an estimate are."""
    cells = grid.cells(column)
    return 3 * sum(map(has_fraction, cells)) > len(cells)


def _numbers_people(grid: Grid, roles: Roles, column: int) -> bool:
    """Whether a column numbers the people in a line list, as "Case no." does."""
    if not set(words(grid.header[column])) <= _NUMBERING or not _dates_repeat(grid, roles):
        return False
    cells = grid.first_cells(column)
    whole = len(cells) > 4 and all(map(str.isdecimal, cells))
    rising = whole and all(int(a) < int(b) for a, b in pairwise(cells))
    return rising or counts_rows(grid, column)


def _dates_repeat(grid: Grid, roles: Roles) -> bool:
    dates = grid.first_cells(roles.date[0]) if len(roles.date) == 1 else []
    return len(set(dates)) < len(dates)


def _by_wording(
    grid: Grid, roles: Roles, headers: Headers, options: Options, notes: Notes
) -> list[Count]:
    """The columns whose headers name a measure, unless their values say otherwise."""
    free = {
        n: one for n, h in headers.items() if n not in roles.given.values() and (one := meaning(h))
    }
    fractional = {n for n in free if _is_fractional(grid, n)}
    rates = {n for n in fractional if free[n].doubts}
    kept = {n: header for n, header in headers.items() if n not in rates}
    unlikely = fractional | {n for n in free if _is_often_negative(grid, n)}
    unlikely |= {n for n in free if free[n].measure == "confirmed" and _has_one_value(grid, n)}
    return [
        Count(m, n, title=kept[n], may_be_stock=n in free and _may_be_stock(m, n, headers))
        for m, n in wording.choose(kept, roles.given, options, notes, unlikely).items()
    ]


def _is_often_negative(grid: Grid, column: int) -> bool:
    """Such a column holds codes, as RKI's -9 and -1 are."""
    cells = grid.cells(column)
    return 20 * sum(cell[0] == "-" for cell in cells) > len(cells)


def _has_one_value(grid: Grid, column: int) -> bool:
    """Such a column holds a sum of the others, in the last row or the first."""
    cells = grid.aligned_cells(column)
    return len(cells) > 2 and sum(not is_missing(cell) for cell in cells) == 1


def _may_be_stock(measure: str, column: int, headers: Headers) -> bool:
    """Whether falling cases may be those ill now: "total positives", or beside "new cases"."""
    others = [said for n in headers if n != column and (said := meaning(headers[n]))]
    said = meaning(headers[column])
    if measure != "confirmed" or said is None:
        return False
    return (said.doubts == 1 and said.kind == "total") or any(
        (other.measure, other.kind) == (measure, "new")
        or (said.doubts and other.measure == "recovered")
        for other in others
    )


def _unnamed(grid: Grid, numeric: Headers, notes: Notes, in_rows: bool) -> Count | None:
    """With no header that names a measure: a plain count, admissions, or the only number."""
    numeric = {n: header for n, header in numeric.items() if header} or numeric
    plain = {n: said.kind for n in numeric if (said := meaning(numeric[n])) and not said.measure}
    # An incidence that is not whole is a rate.
    plain = {
        n: kind for n, kind in plain.items() if not (kind == "new" and _is_fractional(grid, n))
    }
    plain = {n: kind for n, kind in plain.items() if not _has_one_value(grid, n)} or plain
    first = min(map(wording.preference, plain.values()), default=0)
    best = [n for n, kind in plain.items() if wording.preference(kind) == first]
    if len(best) == 1:
        count = by_file_name(grid, best[0], numeric[best[0]])
        beside_new = any(kind_in(numeric[n]) == "new" for n in plain.keys() - best)
        return replace(count, may_be_stock=beside_new or (count.may_be_stock and not in_rows))
    if (admissions := wording.admissions(numeric)) is not None:
        return Count("confirmed", admissions, title=numeric[admissions])
    return _only_number(grid, next(iter(numeric)), notes, in_rows) if len(numeric) == 1 else None


def _only_number(grid: Grid, column: int, notes: Notes, in_rows: bool) -> Count | None:
    header = grid.header[column]
    if vocabulary.is_rate(header) or (meaning(header) and _is_fractional(grid, column)):
        raise InputError(
            f"{header!r} is the only column of numbers, and seems to be a rate or an average, "
            "which cannot be added up like a count. Download the counts of people instead."
        )
    if is_other_quantity(header):
        return None
    count = by_file_name(grid, column, header)
    if in_rows:
        return replace(count, may_be_stock=False)
    count = replace(count, measure=vocabulary.measure_word(header) or count.measure)
    notes.warn(f"{listing([header]) or 'The only count'} is read as {count.measure}.")
    unknown = header not in ("", f"column {column + 1}") and not measure_in(grid.name)
    return replace(count, may_be_stock=count.may_be_stock or unknown)


def _no_counts(grid: Grid, roles: Roles, numeric: Headers, options: Options) -> InputError:
    advice = "Name one with --column confirmed=HEADER (or deaths, or recovered)"
    if sum(not is_other_quantity(header) for header in numeric.values()) > 1 and not roles.places:
        advice += ", or a column that is a place with --region HEADER"
    keys = list(zip(*map(grid.aligned_cells, [*roles.date, *roles.places]), strict=True))
    repeated = len(set(keys)) < len(keys)  # some place has two rows of one date
    rival = _rival_column(grid, roles.texts, keys) if repeated else None
    if rival and not any(same_spelling(region, rival[1]) for region in options.regions):
        header, values = rival
        advice += (
            f". Rows of one date are told apart by {header!r} ({listing(values, 4)}), so also "
            f"choose some, as in {flag('where', f'{header}={values[0]}')}"
        )
    describes_people = any(
        says(grid.header[n], vocabulary.STRATUM) for n in (*roles.texts, *roles.rest)
    )
    if (repeated and not rival) or describes_people or not numeric:
        advice = f"If this is a line list, with a row a case, pass --counts-are rows. {advice}"
    headers = listing(numeric.values()) or listing(grid.header)
    return InputError(f"No column of counts was recognised among {headers}. {advice}.")


def _rival_column(
    grid: Grid, texts: list[int], keys: list[tuple[str, ...]]
) -> tuple[str, list[str]] | None:
    """The text column that tells apart the first rows of each place and date, and its values."""
    for column in texts:
        cells = grid.aligned_cells(column)
        recurs = 2 * len(set(cells)) <= len(cells)
        if recurs and len(set(zip(keys, cells, strict=True))) == len(keys):
            is_stratum = says(grid.header[column], vocabulary.STRATUM)
            return None if is_stratum or mostly_places(cells) else (grid.title(column), cells)
    return None
