"""The public readers."""

import re
import warnings
from collections.abc import Iterable, Mapping
from datetime import date

import numpy as np
import pandas as pd

from epicore.counts.combine import align, combine
from epicore.counts.dates import DATE_ORDERS, parse_dates
from epicore.counts.faults import DAY, Faults, check
from epicore.counts.roles import ROLES
from epicore.counts.source import Source
from epicore.counts.table import Table, read_table
from epicore.counts.tracks import Options, Track
from epicore.counts.words import MEASURES
from epicore.errors import DataWarning, InputError, unknown

MAX_DAYS = 20_000

Day = str | date | np.datetime64 | None
Window = tuple[np.datetime64, np.datetime64]

_ALL_TIME = np.datetime64("0001-01-01"), np.datetime64("9999-12-31")


def read_counts(
    source: Source,
    *,
    region: str | None = None,
    start: Day = None,
    end: Day = None,
    columns: Mapping[str, str] | None = None,
    date_order: str | None = None,
    counts_are: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
) -> pd.DataFrame:
    """One region's cumulative counts, from a file, a JHU folder, an embedded country or a frame.

    :param source: A path, the name of an embedded country, or a DataFrame.
    :param region: A name, alias or ISO code. Needed where the source has several regions.
    :param start: The first day to keep. New counts are added up before the cut.
    :param end: The last day to keep.
    :param columns: Headers by role: date, region, province, population or a measure.
    :param date_order: "dmy", "mdy" or "ymd", where the dates do not show it.
    :param counts_are: "cumulative" or "daily", where neither header nor values show it.
    :param decimal: "." or ",", where the numbers do not show it.
    :param encoding: The text encoding, where the guess is wrong.
    :returns: Float columns for those of confirmed, deaths and recovered that exist, missing as
        NaN, indexed by the dates reported. ``attrs`` holds ``region``, ``population`` (or None),
        ``source`` and ``warnings``; each warning is also issued as a :class:`DataWarning`.
    :raises InputError: With the cause and the next step.
    """
    options = _options(columns, date_order, counts_are, decimal, encoding)
    window = _window(start, end, options.date_order)
    table = read_table(source, options)
    counts = _counts(table, *table.find(region), window)
    for sentence in counts.attrs["warnings"]:
        warnings.warn(sentence, DataWarning, stacklevel=2)
    return counts


def read_regions(
    source: Source,
    *,
    regions: Iterable[str] | None = None,
    start: Day = None,
    end: Day = None,
    columns: Mapping[str, str] | None = None,
    date_order: str | None = None,
    counts_are: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
) -> dict[str, pd.DataFrame]:
    """Like `read_counts` for several regions (all by default), keyed by their names in the file.

    Faults go in each frame's `attrs` only. A region that cannot be read gets a frame with no
    rows, and the cause in `attrs["error"]` and `attrs["warnings"]`. If none can, that is raised.
    """
    options = _options(columns, date_order, counts_are, decimal, encoding)
    window = _window(start, end, options.date_order)
    table = read_table(source, options)
    wanted = [regions] if isinstance(regions, str) else list(regions if regions is not None else [])
    found = {}
    for name, tracks in (dict(map(table.find, wanted)) or table.regions).items():
        try:
            found[name] = _counts(table, name, tracks, window)
        except InputError as error:
            empty = {measure: np.empty(0) for measure in _measures(tracks)}
            found[name] = _frame(np.empty(0, "M8[D]"), empty, table, name, None, [str(error)])
            found[name].attrs["error"] = str(error)
    if all(counts.empty for counts in found.values()):
        raise InputError(next(iter(found.values())).attrs["error"])
    return found


def _options(
    columns: Mapping[str, str] | None,
    date_order: str | None,
    counts_are: str | None,
    decimal: str | None,
    encoding: str | None,
) -> Options:
    if not isinstance(columns or {}, Mapping):
        raise InputError('columns must map roles to headers, as in {"confirmed": "Casos"}.')
    for kind, value, known in (
        *(("column role", role, ROLES) for role in columns or {}),
        ("date order", date_order, DATE_ORDERS),
        ("kind of counts", counts_are, ("cumulative", "daily")),
        ("decimal mark", decimal, (".", ",")),
    ):
        if value and value not in known:
            raise unknown(kind, value, known)
    return Options(columns or {}, date_order, counts_are, decimal, encoding)


def _window(start: Day, end: Day, order: str | None) -> Window:
    first = _day("--start", start, order) if start else _ALL_TIME[0]
    last = _day("--end", end, order) if end else _ALL_TIME[1]
    if first > last:
        raise InputError(f"--start {first} is after --end {last}. Swap or correct them.")
    return first, last


def _day(flag: str, value: Day, order: str | None) -> np.datetime64:
    text = str(value).strip()
    try:
        # A bare month, week or serial number is not what a user means by a day.
        if re.search(r"(?<!\d)\d{4}(\d{4})?(?!\d)", text) and len(re.findall(r"\d", text)) > 4:
            (time,) = parse_dates([text], order)
            if not (np.isnat(time) or re.fullmatch(r"\d{4}\W*[wW]?\d\d?", text)):
                return time.astype("M8[D]")
    except InputError:
        pass
    raise InputError(f"{flag} {text!r} is not one clear date. Write it as YYYY-MM-DD.")


def _measures(tracks: list[Track]) -> list[str]:
    present = {track.measure for track in tracks}
    return [measure for measure in MEASURES if measure in present]


def _counts(table: Table, name: str, tracks: list[Track], window: Window) -> pd.DataFrame:
    faults = Faults(*window)
    totals = {
        measure: combine([track for track in tracks if track.measure == measure], faults)
        for measure in _measures(tracks)
    }
    totals = {measure: one for measure, one in totals.items() if not np.isnan(one.values).all()}
    if not totals:
        raise InputError(f"{table.source} has no counts for {name}. Choose another region.")
    days, matrix = align(list(totals.values()))
    # Dates filled in ahead of time are not reports.
    after = np.flatnonzero(~np.isnan(matrix).all(axis=0))[-1] + 1
    days, matrix = days[:after], matrix[:, :after]
    check(days, dict(zip(totals, matrix, strict=True)), faults)

    inside = faults.inside(days)
    if np.isnan(matrix[:, inside]).all():
        begins = days[np.isnan(matrix).all(axis=0).argmin()]
        raise InputError(
            f"{name} has no counts in that window; they run from {begins} to {days[-1]}. "
            "Change --start or --end."
        )
    days = days[inside]
    if days[-1] - days[0] >= MAX_DAYS * DAY:
        raise InputError(
            f"The dates of {name} run from {days[0]} to {days[-1]}, over the limit of "
            f"{MAX_DAYS:,} days. Correct a mistyped year, or narrow them with --start and --end."
        )
    people = (float(one.population) for one in totals.values() if one.population > 0)
    counts = dict(zip(totals, matrix[:, inside], strict=True))
    sentences = _with_earlier([*table.notes, *faults.sentences()], table.earlier_warnings, days)
    return _frame(days, counts, table, name, next(people, table.population), sentences)


def _frame(
    days: np.ndarray,
    counts: dict[str, np.ndarray],
    table: Table,
    region: str,
    population: float | None,
    sentences: list[str],
) -> pd.DataFrame:
    frame = pd.DataFrame(counts, index=pd.DatetimeIndex(days.astype("M8[us]"), name="date"))
    frame.attrs = {
        "region": region,
        "population": population,
        "source": table.source,
        "warnings": sentences,
    }
    return frame


def _with_earlier(fresh: list[str], earlier: list[str], days: np.ndarray) -> list[str]:
    """Keeps what only a frame's first reading could see, such as duplicates, if it applies."""
    kinds = {sentence.partition(":")[0] for sentence in fresh}
    kept = []
    for sentence in earlier:
        named = re.findall(r"\d{4}-\d\d-\d\d", sentence)
        applies = not named or any(str(days[0]) <= day <= str(days[-1]) for day in named)
        if sentence in fresh or (applies and sentence.partition(":")[0] not in kinds):
            kept.append(sentence)
    return list(dict.fromkeys([*kept, *fresh]))
