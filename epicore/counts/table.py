"""Everything that a source holds, by region."""

from dataclasses import dataclass, field, replace
from difflib import get_close_matches
from functools import cached_property
from pathlib import Path

import pandas as pd

from epicore.counts import grid
from epicore.counts.delimited import from_text
from epicore.counts.encoding import to_utf8
from epicore.counts.kind import settle_kinds
from epicore.counts.places import mostly_countries, same_country, same_spelling
from epicore.counts.source import POPULATIONS, Source, files, locate, read_bytes
from epicore.counts.tracks import Options, Track, read_tracks
from epicore.counts.words import fold, measure_in, tidy
from epicore.counts.workbook import is_workbook, read_sheets
from epicore.errors import InputError
from epicore.resources import COUNTS

_NO_NAME = "(no name)"


@dataclass
class Table:
    source: str
    title: str  # the region's name, where the rows give none
    title_is_region: bool = False
    population: float | None = None
    tracks: list[Track] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    earlier_warnings: list[str] = field(default_factory=list)

    @cached_property
    def regions(self) -> dict[str, list[Track]]:
        regions = self._by_level(0)
        if unnamed := regions.pop("", None):
            regions[_NO_NAME if regions else self.title] = unnamed
        return regions

    def _by_level(self, depth: int) -> dict[str, list[Track]]:
        found: dict[str, list[Track]] = {}
        for track in self.tracks:
            found.setdefault("".join(track.place[depth : depth + 1]), []).append(track)
        return found

    def find(self, region: object) -> tuple[str, list[Track]]:
        """A region's name in the file, and its tracks. None asks for the only one."""
        names = list(self.regions)
        if region is None and len(names) == 1:
            return names[0], self.regions[names[0]]
        if region is None:
            raise InputError(
                f"{self.source} has {len(names):,} regions ({_some(names)}). "
                "Choose one with --region."
            )
        wanted = tidy(region)
        if found := same_spelling(wanted, names) or self._by_code(wanted):
            return _only(wanted, found), self.regions[found[0]]
        # A province called Georgia or Jordan is nearer than another name of that country.
        levels = [self._by_level(n) for n in range(1, max(len(t.place) for t in self.tracks))]
        for depth, parts in enumerate(levels, 1):
            if found := same_spelling(wanted, list(filter(None, parts))):
                tracks = parts[_only(wanted, found)]
                _only(wanted, [", ".join(t.place[depth::-1]) for t in tracks], _ANOTHER_COLUMN)
                return found[0], [replace(track, place=track.place[depth:]) for track in tracks]
        if found := same_country(wanted, names):
            return _only(wanted, found), self.regions[found[0]]
        if wanted and not self.title_is_region and not any(self._by_level(0)):
            self.notes.append(f"{self.source} names no regions, so all of it is taken as {wanted}.")
            return wanted, self.tracks
        known = {fold(name): name for parts in [*levels, self.regions] for name in parts if name}
        near = get_close_matches(fold(wanted), known, cutoff=0.7)
        near += [name for name in known if len(wanted) > 3 and fold(wanted) in name]
        hint = " or ".join(repr(known[name]) for name in list(dict.fromkeys(near))[:3])
        advice = f"Did you mean {hint}?" if hint else f"Choose from: {_some(names)}."
        raise InputError(f"Unknown region {wanted!r} in {self.source}. {advice}")

    def _by_code(self, wanted: str) -> list[str]:
        """The region to which the file itself gives this code."""
        found = [
            name
            for name, tracks in self.regions.items()
            if any(wanted.casefold() == code.casefold() != "" for code in tracks[0].codes)
        ]
        return found if len(found) == 1 else []


_ANOTHER_COLUMN = "Name a column that tells them apart with --column region=HEADER."


def _some(names: list[str]) -> str:
    return ", ".join(name[:40] for name in names[:6]) + ", ..." * (len(names) > 6)


def _only(wanted: str, found: list[str], advice: str = "Write the name as the file does.") -> str:
    distinct = list(dict.fromkeys(found))
    if len(distinct) > 1:
        raise InputError(f"{wanted!r} may be {' or '.join(map(repr, distinct[:4]))}. {advice}")
    return distinct[0]


def read_table(source: Source, options: Options) -> Table:
    if isinstance(source, pd.DataFrame | pd.Series):
        return _from_frame(source, options)
    path = locate(source)
    name = "standard input" if str(path) == "-" else _printable(path.absolute().name)
    table = Table(name, Path(name).stem if path.is_file() or path.is_dir() else "data")
    if path.parent == COUNTS:
        table.title, table.title_is_region = path.stem.replace("_", " ").title(), True
        table.population = POPULATIONS.get(path.stem)
    for file in files(path):
        try:
            table.tracks += _from_file(file, options, table.notes)
        except InputError as error:
            raise InputError(f"{name if file == path else file.name}: {error}") from None
    return table


def _printable(name: str) -> str:
    return name.encode(errors="surrogateescape").decode(errors="replace")


def _tracks(cells: grid.Grid, options: Options, notes: list[str]) -> list[Track]:
    tracks = read_tracks(cells, options, notes)
    settle_kinds(tracks, options.counts_are, notes)
    return tracks


def _from_frame(frame: pd.DataFrame, options: Options) -> Table:
    attrs = frame.attrs
    table = Table(attrs.get("source", "DataFrame"), attrs.get("region", "data"))
    table.title_is_region, table.population = "region" in attrs, attrs.get("population")
    if "warnings" in attrs:
        # A result of read_counts: its falls, however many, are faults and not new counts.
        table.earlier_warnings = attrs["warnings"]
        options = replace(options, counts_are=options.counts_are or "cumulative")
    table.tracks = _tracks(grid.from_frame(frame), options, table.notes)
    return table


def _from_file(file: Path, options: Options, notes: list[str]) -> list[Track]:
    data = read_bytes(file)
    if is_workbook(data):
        return _from_workbook(file.stem, data, options, notes)
    data = to_utf8(data, options.encoding, notes)
    return _tracks(from_text(file.stem, data), options, notes)


def _from_workbook(stem: str, data: bytes, options: Options, notes: list[str]) -> list[Track]:
    """A sheet for each measure, a sheet for each country, or else the first with counts."""
    sheets: dict[str, tuple[list[Track], list[str]]] = {}
    errors: dict[str, tuple[int, InputError]] = {}
    for name, cells in read_sheets(data).items():
        try:
            own: list[str] = []
            sheet = grid.from_cells(name if measure_in(name) else stem, cells)
            sheets[name] = _tracks(sheet, options, own), own
        except InputError as error:
            errors[name] = len(cells), error
    if not sheets:
        # The longest sheet is the one that was meant to be read.
        raise max(errors.values(), key=lambda e: e[0], default=(0, InputError(grid.NO_TABLE)))[1]
    measures = [measure for tracks, _ in sheets.values() for measure in {t.measure for t in tracks}]
    everything = [(name, track) for name, (tracks, _) in sheets.items() for track in tracks]
    used = list(sheets)
    if len(measures) > len(set(measures)):
        if mostly_countries(sheets) and not any(track.place for _, track in everything):
            for name, track in everything:
                track.place = (name,)
        else:
            used = used[:1]
    skipped = [name for name in sheets if name not in used]
    skipped += [name for name, (rows, _) in errors.items() if rows > 10]
    if skipped:
        notes.append(f"Sheet {_some(used)} is read, and not {_some(skipped)}.")
    notes += [note for name in used for note in sheets[name][1]]
    return [track for name, track in everything if name in used]
