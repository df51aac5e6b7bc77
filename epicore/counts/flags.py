"""A reading written out as the command-line arguments that state it."""

from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from epicore.counts.cells.grid import Grid
from epicore.counts.layout import PLACE, Layout
from epicore.counts.options import SINGLE_VALUED, Options
from epicore.counts.tracks import ParsedSheet, Track
from epicore.counts.words import MEASURES, contradicts, kind_in

_Flag = tuple[str, str]


def stating(
    sheets: Sequence[ParsedSheet],
    tracks: Sequence[Track],
    options: Options,
    region: str | None,
    added: Iterable[str],
) -> tuple[str, ...]:
    """The arguments for one region, whose tracks are added up over the headers in `added`.

    A flag reaches every file or sheet of a source, so only what they all share is stated.
    """
    first, *others = (list(_of_layout(parsed, options, set(added))) for parsed in sheets)
    flags = [("--region", region)] if region else []
    flags += [("--where", f"{h}={value}") for h in options.where for value in options.where[h]]
    flags += [("--counts-are", value) for value in _kinds(tracks, options)]
    flags += [one for one in first if all(one in other for other in others)]
    measures_are_named = _names_counts(sheets[0].layout) and not others
    flags += _as_stated(options, keep_measures=not measures_are_named)
    flags.sort(key=lambda one: one[0] not in ("--region", "--where", "--column"))
    arguments = [argument for one in dict.fromkeys(flags) for argument in one]
    return (*arguments, *["--add-rows"] * options.add_rows)


def _kinds(tracks: Sequence[Track], options: Options) -> list[str]:
    """The values of --counts-are. A bare one is given only if it fits every column and header."""
    if options.line_list:
        return ["rows"]
    present = {track.measure for track in tracks}
    kinds = {}
    for measure in (measure for measure in MEASURES if measure in present):
        own = [track for track in tracks if track.measure == measure]
        is_known = options.kind_of(measure) or any(map(_shows_kind, own))
        if is_known and all(track.new == own[0].new for track in own):
            kinds[measure] = own[0].kind
    alike = kinds.keys() == present and len(set(kinds.values())) == 1
    if alike and not any(contradicts(track.count.title, track.kind) for track in tracks):
        return [tracks[0].kind]
    return [f"{measure}={kind}" for measure, kind in kinds.items()]


def _shows_kind(track: Track) -> bool:
    """Values such as 0, 0, 1 read the same either way, so next week's must decide."""
    known = np.isfinite(track.values)
    values = track.values[known][np.argsort(track.times[known])]
    return kind_in(track.count.title) in ("cumulative", "new") or bool(values[:-1].any())


def _names_counts(layout: Layout) -> bool:
    """Whether flags name the counts. A place's own columns are stated by --region."""
    return all(
        count.name or (count.column is not None and not count.place) for count in layout.counts
    )


def _of_layout(parsed: ParsedSheet, options: Options, added: set[str]) -> Iterator[_Flag]:
    grid, layout, dates = parsed.sheet.grid, parsed.layout, parsed.layout.dates
    for role, header in _columns(grid, layout, added):
        if role == "province" or role not in options.columns:
            yield "--column", f"{role}={header}"
    yield from (("--column", f"{role}={name}") for role, name in _measures(grid, layout))
    has_marks = parsed.sheet.has_marks(layout.counted)
    found = {
        "--dated-by": dates.dated_by,
        "--date-order": dates.order,
        "--weeks": dates.weeks,
        "--decimal": layout.decimal if has_marks else None,
    }
    yield from ((name, value) for name, value in found.items() if value)


def _columns(grid: Grid, layout: Layout, added: set[str]) -> Iterator[tuple[str, str]]:
    """The role and header of each column that is not a count."""
    dates, series = layout.dates, layout.series
    found = {
        "date": () if dates.across or dates.form == "none" else dates.columns,
        "as_of": layout.versions.columns if layout.versions else (),
        "region": [n for n, kind in series.levels.items() if (n, kind) == (series.top, PLACE)],
        "province": [n for n in series.levels if grid.title(n) in added and n != series.top],
        "population": () if layout.population is None else [layout.population],
    }
    return ((role, _header(grid, n)) for role, columns in found.items() for n in columns)


def _measures(grid: Grid, layout: Layout) -> Iterator[tuple[str, str]]:
    for count in layout.counts if _names_counts(layout) else ():
        yield count.measure, count.name or _header(grid, count.column or 0)
        if count.name and count.column is not None and not count.place:
            yield "value", _header(grid, count.column)


def _header(grid: Grid, column: int) -> str:
    """A column's header, or its number where that would not single it out."""
    header = grid.header[column]
    return header if header and grid.header.count(header) == 1 else f"column {column + 1}"


def _as_stated(options: Options, keep_measures: bool) -> list[_Flag]:
    flags = [
        ("--column", f"{role}={header}")
        for role, headers in options.columns.items()
        for header in headers or [""]
        if keep_measures or not header or role not in (*MEASURES, "value")
    ]
    for name in SINGLE_VALUED:
        if value := getattr(options, name):
            flags.append((f"--{name.replace('_', '-')}", str(value)))
    return flags
