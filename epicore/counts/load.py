"""A source's files or sheets, each with its layout proposed and applied, as one table of tracks."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache, partial
from pathlib import Path
from typing import NamedTuple

import pandas as pd

from epicore.counts import frames
from epicore.counts.cells import grid, records, workbook
from epicore.counts.cells.delimited import from_text
from epicore.counts.cells.encoding import to_utf8
from epicore.counts.cells.sheet import Sheet
from epicore.counts.cells.where import keep_rows
from epicore.counts.guess.dating import warn_of_first_days
from epicore.counts.guess.kinds import new_counts
from epicore.counts.guess.propose import propose
from epicore.counts.layout import CHOICE, PLACE
from epicore.counts.notes import Notes, flag
from epicore.counts.options import Options
from epicore.counts.places import mostly_places
from epicore.counts.record import Counts
from epicore.counts.series.contents import Contents, Keys
from epicore.counts.source import (
    POPULATIONS,
    Source,
    files,
    locate,
    printable_name,
    read_bytes,
    unzipped,
)
from epicore.counts.tracks import ParsedSheet, Track, apply
from epicore.counts.words import measure_in
from epicore.errors import InputError, some
from epicore.resources import COUNTS

_SHEET = "sheet"  # what --where and the reading call a workbook's sheets, as if they were a column


class _Part(NamedTuple):
    """One file or sheet."""

    parsed: ParsedSheet
    tracks: list[Track]
    keys: Keys
    notes: Notes


def load(source: Source | Counts, options: Options) -> Contents:
    if isinstance(source, Counts):
        source = frames.to_frame(source)
    if isinstance(source, pd.DataFrame | pd.Series):
        read = partial(_from_frame, source)
    else:  # The bytes are kept for a second reading, since a pipe gives them only once.
        read = partial(_from_path, locate(source), cache(read_bytes))
    contents = read(options)
    contents.reread = read
    for measure in options.kinds.keys() - {track.measure for track in contents.tracks}:
        contents.notes.warn(f"--counts-are names {measure}, but no such counts are read.")
    return contents


def _part(cells: grid.Grid, options: Options, notes: Notes) -> _Part:
    sheet = Sheet(keep_rows(cells, options.where, notes))
    parsed = ParsedSheet(sheet, propose(sheet, options, notes))
    tracks, keys = apply(parsed, notes), Keys.of(parsed)
    try:
        new = new_counts(tracks, options, notes)
        for track in tracks:
            track.new = track.count in new
    except InputError as error:
        if CHOICE not in keys.levels.values():
            raise
        notes.unsettled.append(str(error))  # Choosing one of the series may settle it.
    if any(track.new for track in tracks):
        warn_of_first_days(parsed, options, notes)
    return _Part(parsed, tracks, keys, notes)


def _include(contents: Contents, part: _Part) -> None:
    """Adds a file or sheet, whose places may be headed otherwise than the first one's."""
    if not contents.tracks:
        contents.keys = part.keys
    elif contents.keys != part.keys:
        renamed = dict(zip(part.keys.places, contents.keys.places, strict=False))
        for track in part.tracks:
            track.labels = {renamed.get(h, h): label for h, label in track.labels.items()}
        contents.keys.levels |= {renamed.get(h, h): kind for h, kind in part.keys.levels.items()}
        contents.keys.top = contents.keys.top or part.keys.top
    contents.sheets.append(part.parsed)
    contents.tracks += part.tracks
    contents.notes.include(part.notes)


def _from_path(path: Path, bytes_of: Callable[[Path], bytes], options: Options) -> Contents:
    name = "standard input" if str(path) == "-" else printable_name(path)
    contents = Contents(
        name, Path(name).stem if path.is_file() or path.is_dir() else "data", options
    )
    if path.parent == COUNTS:
        contents.title, contents.title_is_region = path.stem.replace("_", " ").title(), True
        contents.is_embedded = True
        contents.population = POPULATIONS.get(path.stem)
        options = replace(options, regions=())
    for file in files(path):
        try:
            for part in _from_bytes(*unzipped(file.stem, bytes_of(file)), options):
                _include(contents, part)
        except InputError as error:
            raise InputError(f"{name if file == path else file.name}: {error}") from None
    return contents


def _from_frame(frame: frames.Frame, options: Options) -> Contents:
    contents = Contents("DataFrame", "data", options, population=frames.stated_population(frame))
    if described := frames.description(frame):
        contents.source, contents.is_embedded = described.source, described.is_embedded
        contents.title, contents.title_is_region = described.region, True
        if frames.holds_totals(frame):  # These are known to be totals, however often they fall.
            contents.earlier = described
            options = replace(options, counts_are=options.counts_are or "cumulative")
        else:  # The values were replaced, as by `diff()`. Only the region and units still hold.
            contents.earlier = replace(described, faults=(), reading=(), columns={}, flags=())
        options = replace(options, first_date=None, weeks=None)
    part = _part(grid.from_frame("data", frame), options, Notes())
    changed = [m for m in frames.changed_measures(frame) if not options.kind_of(m)]
    for track in part.tracks:
        if track.measure in changed and not track.new:
            part.notes.warn(
                f"The {track.measure} column has been changed since it was read, and is taken as "
                'running totals. If it holds new counts, read it with counts_are="new".',
                track.measure,
            )
    _include(contents, part)
    return contents


def _from_bytes(name: str, data: bytes, options: Options) -> list[_Part]:
    notes = Notes()
    if workbook.is_workbook(data):
        parts = _from_workbook(name, data, options)
    elif workbook.is_parquet(data):
        parts = [_part(grid.from_frame(name, workbook.read_parquet(data)), options, notes)]
    else:
        data = to_utf8(data, options.encoding, notes)
        if records.is_json(data):
            table = records.read_records(data, notes)
            return [_part(grid.from_frame(name, table), options, notes)]
        return [_part(from_text(name, data), options, notes)]
    if options.encoding:
        parts[0].notes.warn("--encoding is not used, because this is not a text file.")
    return parts


def _from_workbook(stem: str, data: bytes, options: Options) -> list[_Part]:
    """A sheet for each measure, a sheet for each place, or else the first with counts."""
    cells = workbook.read_sheets(data)
    if _SHEET in options.where and cells.keys() >= set(options.where[_SHEET]):
        cells = {name: cells[name] for name in options.where[_SHEET]}
        options = replace(options, where={h: v for h, v in options.where.items() if h != _SHEET})
    parts: dict[str, _Part] = {}
    errors: dict[str, InputError] = {}
    for name, rows in cells.items():
        try:
            sheet = grid.from_cells(name if measure_in(name) else stem, rows)
            parts[name] = _part(sheet, options, Notes())
        except InputError as error:
            errors[name] = error
    if not parts:
        longest = max(errors, key=lambda name: len(cells[name]), default="")
        raise errors.get(longest, InputError(grid.NO_TABLE))
    used = _sheets_to_use(parts, options)
    if skipped := [n for n in cells if n not in used and (n in parts or len(cells[n]) > 10)]:
        other = flag("where", f"{_SHEET}={skipped[0]}")
        parts[used[0]].notes.warn(
            f"Sheet {some(used)} is read, and not {some(skipped)}; {other} changes that."
        )
    return [parts[name] for name in used]


def _sheets_to_use(parts: dict[str, _Part], options: Options) -> list[str]:
    """All the sheets if each has other measures or is a place, which its tracks are then given."""
    measures = [m for part in parts.values() for m in {track.measure for track in part.tracks}]
    if len(measures) == len(set(measures)):
        return list(parts)
    are_places = options.regions or mostly_places(parts)
    if not are_places or any(part.keys.top for part in parts.values()):
        return list(parts)[:1]
    for name, part in parts.items():
        part.keys.levels, part.keys.top = {_SHEET: PLACE} | part.keys.levels, _SHEET
        for track in part.tracks:
            track.labels = track.labels | {_SHEET: name}
    return list(parts)
