"""What the user states about a source. Whatever is left open, `guess` fills in."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeAlias

import numpy as np

from epicore.counts.cells.dates import DATE_ORDERS
from epicore.counts.cells.grid import cell_text
from epicore.counts.cells.weeks import CALENDARS
from epicore.counts.days import Day, parse_day
from epicore.counts.words import MEASURES
from epicore.errors import InputError, one_of, unknown

Columns: TypeAlias = Mapping[str, str | Sequence[str] | None] | None
Where: TypeAlias = Mapping[str, Any] | None
CountsAre: TypeAlias = str | Mapping[str, str] | None

ROLES = ("date", "as_of", "region", "province", "population", "value", *MEASURES)
SINGLE_VALUED = "dated_by", "date_order", "weeks", "first_date", "decimal", "encoding"
READING_OPTIONS = ("columns", "where", "add_rows", "counts_are", *SINGLE_VALUED)
_CHOICES = {
    "date_order": ("date order", DATE_ORDERS),
    "dated_by": ("day to date a period by", ("start", "end")),
    "decimal": ("decimal mark", (".", ",")),
    "weeks": ("calendar of weeks", tuple(CALENDARS)),
}


@dataclass(frozen=True)
class Options:
    """The checked arguments of `read_counts`."""

    regions: Sequence[str] = ()
    columns: Mapping[str, Sequence[str]] = field(default_factory=dict)
    """The headers for each role. A role with none is stated to have no column."""
    where: Mapping[str, Sequence[str]] = field(default_factory=dict)
    add_rows: bool = False
    counts_are: str | None = None
    """The kind that is given without a measure."""
    kinds: Mapping[str, str] = field(default_factory=dict)
    """The kinds that are given with one, by measure."""
    dated_by: str | None = None
    date_order: str | None = None
    weeks: str | None = None
    first_date: np.datetime64 | None = None
    decimal: str | None = None
    encoding: str | None = None

    @property
    def line_list(self) -> bool:
        return self.counts_are == "rows"

    def kind_of(self, measure: str) -> str | None:
        return self.kinds.get(measure, self.counts_are)


def checked(
    regions: Sequence[str],
    *,
    columns: Columns = None,
    where: Where = None,
    add_rows: bool | None = None,
    counts_are: CountsAre = None,
    first_date: Day = None,
    **others: Any,
) -> Options:
    """The keywords of a reader as `Options`."""
    for name in others:
        if name not in READING_OPTIONS:
            raise unknown("keyword", name, ("region", "start", "end", *READING_OPTIONS))
    for name, (kind, known) in _CHOICES.items():
        if others.get(name):
            others[name] = one_of(kind, others[name], known)
    if add_rows not in (None, True, False):
        raise InputError(f"add_rows cannot be {add_rows!r}. Give True or False.")
    others["counts_are"], others["kinds"] = _kinds(counts_are)
    if first_date:
        day = parse_day("--first-date", first_date, others.get("date_order"))
        others["first_date"] = np.datetime64(day.date())
    return Options(regions, _columns(columns or {}), _where(where or {}), bool(add_rows), **others)


def _kinds(counts_are: CountsAre) -> tuple[str | None, dict[str, str]]:
    """The kind that names no measure, and those that do."""
    given = counts_are if isinstance(counts_are, Mapping) else {"others": counts_are}
    kinds = {}
    for name, value in given.items():
        measure = one_of("measure for --counts-are", name, (*MEASURES, "others"))
        if value:
            kind = one_of("kind of counts", value, ("cumulative", "new", "daily", "rows"))
            kinds[measure] = "new" if kind == "daily" else kind
    if "rows" in kinds.values() and list(kinds) != ["others"]:
        raise InputError(
            "A line list has a row a case, whatever the measure. Pass --counts-are rows alone."
        )
    return kinds.pop("others", None), kinds


def _texts(given: Any) -> list[str]:
    several = given if isinstance(given, list | tuple | set | frozenset) else [given]
    return list(dict.fromkeys(map(cell_text, several)))


def _columns(columns: Any) -> dict[str, list[str]]:
    if not isinstance(columns, Mapping):
        raise InputError('columns must map roles to headers, as in {"confirmed": "Casos"}.')
    headers = {role: list(filter(None, _texts(given))) for role, given in columns.items()}
    for role, named in headers.items():
        if role not in ROLES:
            raise unknown("column role", role, ROLES)
        if not named and role in ("region", "value"):
            raise InputError(f"--column {role}= names no column. Add its header, or leave it out.")
        if len(named) > 1 and role not in ("date", "province"):
            raise InputError(f"The role {role!r} is given twice. Name one column for it.")
    return headers


def _where(where: Any) -> dict[str, list[str]]:
    if not isinstance(where, Mapping) or not all(map(_texts, where.values())):
        raise InputError('where must map headers to values, as in {"disease": "Measles"}.')
    return {cell_text(header): _texts(values) for header, values in where.items()}
