"""Which column holds what."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from epicore.counts import words as vocabulary
from epicore.counts.dates import looks_like_date, looks_like_serial
from epicore.counts.grid import Grid
from epicore.counts.numbers import is_missing, looks_like_number
from epicore.counts.places import mostly_countries, same_spelling
from epicore.counts.words import MEASURES, level, meaning, measure_in, tidy, words
from epicore.errors import InputError, unknown

ROLES = ("date", "region", "province", "population", *MEASURES)
NO_COLUMN = -1

_TYPE = {"type", "status", "indicator", "metric", "measure", "variable", "category"}
_YEAR = {"year", "yr", "jahr", "ano", "anno", "annee"}
_MONTH = {"month", "monat", "mes", "mese", "mois"}
_DAY = {"day", "tag", "dia", "giorno", "jour"}


@dataclass
class Roles:
    """Column positions. Counts are in `counts` or, with one column a day or place, `across`."""

    date: list[int] = field(default_factory=list)  # one column, or year, month and day
    places: list[int] = field(default_factory=list)  # from the largest to the smallest
    codes: list[int] = field(default_factory=list)
    population: list[int] = field(default_factory=list)
    measure: list[int] = field(default_factory=list)  # says what each row counts
    counts: dict[str, int] = field(default_factory=dict)
    across: list[int] = field(default_factory=list)


def find_roles(
    grid: Grid, columns: Mapping[str, str], counts_are: str | None, notes: list[str]
) -> Roles:
    given = {role: _position(grid, header) for role, header in columns.items()}
    free = {n: header for n, header in enumerate(grid.header) if n not in given.values()}
    roles = Roles(counts={measure: given[measure] for measure in MEASURES if measure in given})
    days = [n for n, header in free.items() if looks_like_date(header)]
    if "date" in given:
        roles.date = [given["date"]]
    elif len(days) > 1:
        roles.across, roles.counts = days, {}
    else:
        roles.date = _date_columns(grid, free, notes)
    free = {n: free[n] for n in sorted(free.keys() - {*roles.date, *roles.across})}
    numeric = {n: header for n, header in free.items() if _mostly(grid, n, looks_like_number)}
    textual = [n for n in free if n not in numeric and grid.cells(n)]

    roles.measure = [n for n in textual if _names_measures(grid, n)][:1]
    free = {n: header for n, header in free.items() if n not in roles.measure}
    roles.population = [given["population"]] if "population" in given else _population(free)
    _find_places(grid, roles, given, free, textual)
    taken = {*roles.places, *roles.codes, *roles.population}
    if roles.date:
        rest = {n: header for n, header in free.items() if n not in taken}
        roles.counts |= choose_counts(rest, counts_are, notes, set(roles.counts))
        spare = {n: rest[n] for n in rest if n in numeric or meaning(rest[n])}
        spare = {n: spare[n] for n in spare if n not in roles.counts.values()}
        if not roles.counts:
            _unnamed_counts(grid, roles, spare, notes)
        elif "confirmed" not in roles.counts and not columns and any(spare.values()):
            notes.append(
                f"No cases were recognised among {_listing(spare)}; "
                "--column confirmed=HEADER names them."
            )
        said = [meaning(grid.header[n]) for n in roles.counts.values()]
        if len(said) > 1 or any(one and one.measure in MEASURES[1:] for one in said):
            roles.measure = []  # "confirmed" beside a column of deaths is their status
    return roles


def _position(grid: Grid, header: str) -> int:
    found = same_spelling(tidy(header), grid.header)
    if not found:
        raise unknown("column", header, filter(None, grid.header[:40]))
    if len(found) > 1:
        raise InputError(f"Several columns are headed {header!r}. Rename all but one.")
    return grid.header.index(found[0])


def _mostly(grid: Grid, column: int, test: Callable[[str], bool]) -> bool:
    cells = [cell for cell in grid.cells(column) if not is_missing(cell)]
    return 2 * sum(map(test, cells)) >= len(cells) > 0


def _listing(headers: Mapping[int, str]) -> str:
    names = [repr(header) for header in headers.values() if header]
    return ", ".join(names[:12]) + ", ..." * (len(names) > 12)


def _date_columns(grid: Grid, free: dict[int, str], notes: list[str]) -> list[int]:
    said = {n: set(words(header)) for n, header in free.items()}
    named = [n for n in free if said[n] & (vocabulary.DATE | vocabulary.WEEK | _MONTH)]
    named = [n for n in named if not meaning(free[n])]
    found = [n for n in free if _mostly(grid, n, looks_like_date)]
    plain = [n for n in named if not found or said[n] <= vocabulary.DATE]
    found += [n for n in plain if _mostly(grid, n, looks_like_serial)]
    if found:
        # The plain "date" before "date updated", and a week's end before its start.
        stale = {"update", "updated", "extracted", "start", "from"}
        best = min(found, key=lambda n: (n not in named, bool(said[n] & stale), len(said[n])))
        if len(found) > 1 and said[best] != {"date"}:
            notes.append(f"Dates are taken from {free[best]!r}; --column date=HEADER changes that.")
        return [best]
    for parts in (_YEAR, _MONTH, _DAY), (_YEAR, vocabulary.WEEK), (_YEAR, _MONTH):
        found = [n for part in parts for n in [n for n in free if said[n] & part][:1]]
        if len(set(found)) == len(parts):
            return found
    if named:
        return named[:1]  # Parsing it will say what is wrong with its values.
    raise InputError(
        f"No column of dates was found among {_listing(free)}. Name it with --column date=HEADER."
    )


def _names_measures(grid: Grid, column: int) -> bool:
    """Whether each row says here what it counts, as opposed to a remark or a place called Fall."""
    cells = grid.cells(column)
    named = [bool(said and said.measure and not said.doubts) for said in map(meaning, set(cells))]
    if 2 * len(cells) < sum(map(any, grid.sample)):
        return False
    return all(named) or (any(named) and not _TYPE.isdisjoint(words(grid.header[column])))


def _population(free: dict[int, str]) -> list[int]:
    for n, header in free.items():
        found = {word for word in words(header) if not word.isdigit()} - {"data", "total", "size"}
        if found and found <= vocabulary.POPULATION:
            return [n]
    return []


def _find_places(
    grid: Grid, roles: Roles, given: dict[str, int], free: dict[int, str], textual: list[int]
) -> None:
    depths = {n: depth for n, header in free.items() if (depth := level(header)) is not None}
    coded = vocabulary.CODE | vocabulary.COUNTRY
    for n, header in free.items():
        found = {word for word in words(header) if not word.isdigit()}
        if found & vocabulary.CODE and found <= coded and found != {"id"}:
            roles.codes.append(n)
    if "region" in given:
        top = level(grid.header[given["region"]])
        finer = [n for n in depths if top is None or depths[n] > top]
        roles.places, roles.codes = [given["region"], *finer], [] if top else roles.codes
    else:
        roles.places = sorted(depths, key=depths.__getitem__)
    if not roles.places:
        texts = [n for n in textual if n not in roles.measure]
        named = [n for n in texts if words(free[n]) in (["name"], []) and roles.across]
        found_by_cells = [n for n in texts if mostly_countries(grid.cells(n))]
        roles.places = [*named, *found_by_cells, *(texts if roles.across else [])][:1]
    if "province" in given:
        # Alone, it is a part of a region that the file does not name.
        roles.places = [*(roles.places or [NO_COLUMN]), given["province"]]


def choose_counts(
    headers: Mapping[int, str], counts_are: str | None, notes: list[str], skip: set[str]
) -> dict[str, int]:
    """The best header for each measure: plainly worded, and cumulative rather than daily."""
    meanings = {n: found for n, header in headers.items() if (found := meaning(header))}
    chosen = {}
    for measure in (measure for measure in MEASURES if measure not in skip):
        # The shorter of two plain headers wins; "cases north" and "cases south east" tie.
        ranks = {
            n: (doubts, _preference(kind, counts_are), doubts > 0 or len(words(headers[n])))
            for n, (counted, kind, doubts) in meanings.items()
            if counted == measure
        }
        best = {n: headers[n] for n in ranks if ranks[n] == min(ranks.values())}
        advice = f"--column {measure}=HEADER"
        if len(best) > 1 and measure == "confirmed":
            raise InputError(f"Each of {_listing(best)} may be the cases. Choose with {advice}.")
        if len(best) > 1:
            notes.append(f"Each of {_listing(best)} may be {measure}; choose with {advice}.")
        elif best:
            (chosen[measure],) = best
            if meanings[chosen[measure]].doubts:
                notes.append(f"{_listing(best)} is read as {measure}; {advice} changes that.")
    return chosen


def _preference(kind: str | None, counts_are: str | None) -> int:
    order = ["cumulative", "total", None, "daily"]
    return (order[::-1] if counts_are == "daily" else order).index(kind)


def _unnamed_counts(grid: Grid, roles: Roles, numeric: dict[int, str], notes: list[str]) -> None:
    """With no header that names a measure: a plain count, the only number, or one a country."""
    measure = measure_in(grid.name) or "confirmed"
    numeric = {n: header for n, header in numeric.items() if header} or numeric
    plain = {n: _preference(said.kind, None) for n in numeric if (said := meaning(numeric[n]))}
    plain = {n: rank for n, rank in plain.items() if rank == min(plain.values())}
    countries = not roles.places and mostly_countries(h for h in numeric.values() if len(h) > 1)
    if countries:
        roles.across = [n for n, name in enumerate(grid.header) if name and n not in roles.date]
    elif len(plain) == 1:
        roles.counts = {measure: next(iter(plain))}
    elif len(numeric) == 1 and not vocabulary.is_other_quantity(*numeric.values()):
        roles.counts = {measure: next(iter(numeric))}
        if not roles.measure:
            notes.append(f"{_listing(numeric) or 'The only count'} is read as {measure}.")
    else:
        raise InputError(
            f"No column of counts was recognised among {_listing(dict(enumerate(grid.header)))}. "
            "Name it with --column confirmed=HEADER (or deaths, or recovered)."
        )
