"""Whether counts are running totals or new on each date."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from epicore.counts.layout import CHOICE, STRATUM, Count
from epicore.counts.notes import Doubt, Notes, flag, offer
from epicore.counts.options import Options
from epicore.counts.tracks import IN_HEADERS, Track, grouped, summed
from epicore.counts.words import MEASURES, UNITS, contradicts, kind_in, meaning, measure_word
from epicore.errors import InputError

_TRACKS_SAMPLED = 200

_Groups = dict[tuple[str, str | None], list[Track]]  # by measure, and the kind that headers say


class _Moves(NamedTuple):
    """How values change from one date to the next."""

    rises: int
    falls: int
    creeps: int  # steps of 0 to 10% upward, from a value of 10 or more
    slides: int  # falls of over 10% that come straight after another such fall
    lost: float  # the sum of the falls, over the sum of all changes up and down
    depth: float  # the deepest fall, as a share of the value before it

    @property
    def share(self) -> float:
        return self.falls / max(self.rises + self.falls, 1)

    @property
    def ebbs(self) -> bool:
        """A few falls, however deep, may be corrections; many are the ebb of an outbreak."""
        many = 3 * self.falls >= self.rises and self.falls >= (3 if self.depth >= 0.1 else 8)
        return many and self.lost >= 0.15

    @property
    def wavers(self) -> bool:
        """Whether they fall too often for a total, though not often enough to be an ebb."""
        often = self.falls >= 3 and self.share > 0.1 and self.depth > 0.05
        return often and not self.are_surely_totals

    @property
    def climbs(self) -> bool:
        """Whether they rise nearly every time. So do the new counts of a young outbreak."""
        steady = self.share <= (0.1 if self.depth <= 0.05 else 0.03)
        return steady and self.rises >= 10 and not self.ebbs

    @property
    def are_surely_totals(self) -> bool:
        """New counts are noisy, so when they change slowly they fall about as often as they rise.

        Only a total can creep up time after time, as in 200, 204, 204, 211.
        """
        return self.creeps >= max(12, 3 * self.falls) and not self.ebbs

    @property
    def are_surely_new(self) -> bool:
        """A correction lowers a total once. Only new counts go on falling, as in 90, 60, 35, 14."""
        return self.ebbs and self.falls >= self.creeps and (self.falls >= 8 or self.slides >= 2)


def new_counts(tracks: list[Track], options: Options, notes: Notes) -> frozenset[Count]:
    """The counts that are new. The whole file decides, so that quiet regions follow busy ones."""
    if options.line_list:
        return frozenset(track.count for track in tracks)
    groups = _by_wording(tracks)
    columns = [
        _Evidence(group, said, _may_be_stock(group, groups, notes), len(groups) == 1, notes)
        for (_, said), group in groups.items()
    ]
    unnamed = [column for column in columns if column.count.measure not in options.kinds]
    kinds: dict[_Evidence, str] = {}
    for column in columns:
        if column not in unnamed:
            kinds[column] = options.kinds[column.count.measure]
        elif options.counts_are:
            kinds[column] = _under_bare_flag(column, unnamed, options.counts_are, notes)
        else:
            kinds[column] = column.kind(next(iter(kinds.values()), None))
    if not options.counts_are:
        notes.doubts += _doubts(unnamed, kinds)
    return frozenset(track.count for one in columns if kinds[one] == "new" for track in one.tracks)


def _under_bare_flag(
    column: "_Evidence", columns: list["_Evidence"], flagged: str, notes: Notes
) -> str:
    """A column's kind, where --counts-are names no measure and so may be meant for another."""
    measure, title = column.count.measure, column.count.title
    if not contradicts(title, flagged):
        return flagged
    headed = "cumulative" if flagged == "new" else "new"
    is_needed_elsewhere = any(not other.said for other in columns)
    if column.said and is_needed_elsewhere and not column.belies_header:
        notes.say(f"--counts-are is for the other columns, as {title!r} says what it holds.")
        if headed == "new" and column.moves.climbs:
            choice = f"{column.subject} keeps rising, but is read as new counts, as it says."
            notes.doubts.append(Doubt(choice, measure, counts_are=flagged))
        return headed
    # No values can rule out new counts, since an outbreak may grow slowly and steadily.
    fits_another = any(not contradicts(other.count.title, flagged) for other in columns)
    if column.is_sure(headed) or (headed == "new" and fits_another):
        choice = f"--counts-are overrules the header of {title!r}, though it names no measure."
        notes.doubts.append(Doubt(choice, measure, counts_are=headed))
    return flagged


def _doubts(guessed: list["_Evidence"], kinds: dict["_Evidence", str]) -> Iterator[Doubt]:
    """A doubt for each column whose kind is not sure, by itself or from the first column's."""
    first, first_kind = next(iter(kinds.items()))
    for column in guessed:
        kind, moves = kinds[column], column.moves
        if kind == "cumulative":
            is_plausible = moves.falls < 2 or moves.share <= 0.1 or moves.depth <= 0.05
        else:
            is_plausible = moves.falls > 0 or moves.rises < 3
        follows = kind == first_kind and first.is_sure(kind) and is_plausible
        if column.is_sure(kind) or (follows and not column.belies_header):
            continue
        if kind == "cumulative":
            reason = f", though it falls {moves.falls} times" if moves.wavers else ""
            choice, other = f"is read as running totals{reason}", "new"
        else:
            reason = "rises and falls, so it " if moves.falls else ""
            choice, other = f"{reason}is read as new counts and added up", "cumulative"
        yield Doubt(f"{column.subject} {choice}.", column.count.measure, counts_are=other)


def _by_wording(tracks: list[Track]) -> _Groups:
    """The tracks as they last stood, with the cases first."""
    last = max((t.versions.max() for t in tracks if t.versions is not None), default=None)
    groups: _Groups = {}
    for track in sorted(tracks, key=lambda track: MEASURES.index(track.measure)):
        said = meaning(track.count.title)
        latest = track if last is None else track.as_of(last)
        groups.setdefault((track.measure, said.kind if said else None), []).append(latest)
    return groups


def _may_be_stock(group: list[Track], groups: _Groups, notes: Notes) -> bool:
    """Whether a column that rises and falls may count the people who are ill at the time.

    Not if a plainly named column, such as the deaths, ebbs too: the table is then of new counts.
    """
    if not group[0].count.may_be_stock or any(kind_in(h) == "new" for h in notes.unused):
        return group[0].count.may_be_stock
    plain = [g for (_, said), g in groups.items() if not said and not g[0].count.may_be_stock]
    return not any(_moves(other).ebbs for other in plain)


def _moves(tracks: list[Track]) -> _Moves:
    pairs = [_steps(track) for track in tracks[:: 1 + len(tracks) // _TRACKS_SAMPLED]]
    before, steps = np.concatenate(pairs, axis=1)
    down = steps < 0
    lost = -steps[down].sum() / max(np.abs(steps).sum(), 1e-9)
    depth = (-steps[down] / np.maximum(before[down], 1e-9)).max(initial=0)
    creeps = (before >= 10) & ~down & (steps <= before / 10)
    steep = steps < -before / 10
    slides = steep[1:] & steep[:-1] & (before[1:] == (before + steps)[:-1])
    rises, falls, creeps, slides = (int(moves.sum()) for moves in (steps > 0, down, creeps, slides))
    return _Moves(rises, falls, creeps, slides, lost, depth)


def _steps(track: Track) -> np.ndarray:
    """Each value, and the step to the next.

    Of several rows a date, the largest are compared with one another, then the second largest,
    and so on. If each row is some part's running total, none of those can fall.
    """
    known = np.isfinite(track.values) & ~np.isnat(track.times)
    times, values = track.times[known], track.values[known]
    order = np.lexsort((-values, times))
    times, values = times[order], values[order]
    rank = np.arange(len(times)) - np.searchsorted(times, times)
    order = np.argsort(rank, kind="stable")
    values, rank = values[order], rank[order]
    if track.measure == "recovered":  # which many sources set to 0 once they stop counting
        values = np.trim_zeros(values, "b")
    return np.array([values[:-1], np.diff(values)])[:, np.diff(rank[: len(values)]) == 0]


@dataclass(eq=False)
class _Evidence:
    """What the header and the values of one count show."""

    tracks: list[Track]
    said: str | None  # by the header: "cumulative", "new" or "total"
    may_be_stock: bool
    is_only_count: bool
    notes: Notes

    def __post_init__(self) -> None:
        first = self.tracks[0]
        self.moves, self.count = _moves(self.tracks), first.count
        self.series, self.title = first.parsed.layout.series, first.parsed.sheet.grid.title
        self.dates = first.parsed.layout.dates
        # "Confirmed" is the usual header of totals; "cases" is used for both.
        self.usual = "confirmed" in (self.count.title or self.count.measure).casefold()
        self.hint = kind_in(self.count.title)  # also in a header that names no known count
        self.has_strata = STRATUM in self.series.levels.values()
        one_column = first.header and all(t.count == first.count for t in self.tracks)
        unit = UNITS[first.measure]
        self.subject = repr(first.header) if one_column else f"The count of {unit}"

    @property
    def belies_header(self) -> bool:
        if self.said == "new":
            return self.moves.are_surely_totals
        return bool(self.said) and self.moves.ebbs

    def kind(self, of_first_column: str | None) -> str:
        if self.said in ("cumulative", "new"):
            return self.said
        self._refuse_mixture()
        if self.moves.climbs:
            return "cumulative"
        likely = "cumulative" if self.hint == "total" else self.hint or of_first_column
        sparse = likely != "cumulative" and not self.moves.ebbs and self._lacks_zeros()
        if self.moves.ebbs or (sparse and (self.moves.lost >= 0.1 or not self.moves.rises)):
            return self._new()
        # "Total" may mean all ages or all districts, and no correction takes back so much.
        if self.hint == "total" and self.moves.wavers and self.moves.lost >= 0.15:
            raise self._either_kind()
        if likely and not (self.may_be_stock and likely == "new"):
            return likely
        of_periods = self.dates.weeks or self.dates.dated_by
        return self._new() if of_periods and self._collapses() else self._cumulative(sparse)

    def is_sure(self, kind: str) -> bool:
        """Whether the values leave no doubt of this kind, or a header says it and they allow it."""
        moves, title = self.moves, self.count.title
        if kind == self.hint:
            return not (moves.are_surely_totals if kind == "new" else moves.ebbs or moves.wavers)
        if kind == "new":
            return moves.are_surely_new or self._dies_down()
        # "Total cases" means totals, as a bare "confirmed" does in JHU's files and in our own.
        leans = (self.hint == "total" and measure_word(title)) or title.casefold() == "confirmed"
        return moves.are_surely_totals or bool(leans and (moves.climbs or moves.depth <= 0.05))

    def _dies_down(self) -> bool:
        """Whether the values ebb to 0, as in 1, 0, 2, 1, 0.

        Totals with a 0 for each missing report do so too, but their other values keep rising.
        """
        moves = self.moves
        if not (moves.ebbs and moves.depth >= 1 and moves.falls >= moves.creeps):
            return False
        others = _moves(
            [replace(t, values=np.where(t.values > 0, t.values, np.nan)) for t in self.tracks]
        )
        return others.rises <= 2 * others.falls + 1

    def _collapses(self) -> bool:
        """Whether a short series loses half of its value for good, as no correction would."""
        if self.moves.depth < 0.5 or self.moves.share < 0.3 or self.usual:
            return False
        series = (summed([track]).values for track in self.tracks)
        return any(len(values) and values[-1] <= values.max() / 2 for values in series)

    def _refuse_mixture(self) -> None:
        """Some tables give both kinds, and a column says which each row is."""
        for header in (self.title(n) for n, kind in self.series.levels.items() if kind == CHOICE):
            groups = grouped(header, self.tracks)
            moves = {name: _moves(group) for name, group in groups.items() if len(groups) < 4}
            totals = [name for name in moves if moves[name].climbs]
            if totals and (new := [name for name in moves if moves[name].ebbs]):
                raise InputError(
                    f"Under {header!r}, {totals[0]!r} seems to hold running totals and {new[0]!r} "
                    f"new counts. Choose one, as in {flag('where', f'{header}={totals[0]}')}."
                )

    def _lacks_zeros(self) -> bool:
        """Whether these seem to be new counts whose rows of 0 are left out.

        There are two signs. A stratum lacks many of the dates after its first. Or each part's
        counts are too small to show an ebb, but a region's sum shows one. Totals with empty
        cells show both signs too, so they are ruled out first.
        """
        if len(self.tracks) < 2 or self.moves.are_surely_totals:
            return False
        if self.has_strata:
            times = np.unique(np.concatenate([track.times for track in self.tracks]))
            due = sum(len(times) - np.searchsorted(times, t.times.min()) for t in self.tracks)
            if sum(len(track.times) for track in self.tracks) < 0.7 * due:
                return True
        top = IN_HEADERS if self.series.top is None else self.title(self.series.top)
        return _moves([summed(parts) for parts in grouped(top, self.tracks).values()]).ebbs

    def _new(self) -> str:
        values = np.concatenate([track.values for track in self.tracks])
        if self.may_be_stock and np.mean(values[np.isfinite(values)] % 1 > 0) > 1 / 3:
            raise InputError(
                f"{self.subject} is not in whole numbers, so it seems to be a rate or an average, "
                "which cannot be added up like a count. Download the counts of people instead."
            )
        if self.may_be_stock:
            new = [header for header in self.notes.spare if kind_in(header) == "new"]
            other = f"; otherwise try {offer(self.count.measure, new)}" if new else ""
            raise self._refusal(
                "rises and falls, but may be a stock, such as beds or active cases, which must "
                f"not be added up. If it holds new counts, pass {self._flag('new')}{other}."
            )
        return "new"

    def _cumulative(self, sparse: bool) -> str:
        _, falls, _, _, lost, depth = self.moves
        usual = self.usual
        unsteady = self.moves.share > (0.2 if usual else 0.1) and falls >= (
            2 if depth > 0.05 else 5
        )
        emptied = (depth >= 1 and lost >= 0.5 and not usual) or self._collapses()
        if unsteady or emptied or (sparse and self.has_strata):
            raise self._either_kind()
        return "cumulative"

    def _either_kind(self) -> InputError:
        rises, falls = self.moves.rises, self.moves.falls
        return self._refusal(
            f"may hold running totals or new counts: {falls} of its {rises + falls} changes "
            f"are falls. Pass {self._flag('cumulative')} or {self._flag('new')}."
        )

    def _flag(self, kind: str) -> str:
        return flag("counts-are", kind if self.is_only_count else f"{self.count.measure}={kind}")

    def _refusal(self, predicate: str) -> InputError:
        repeated = any(len(np.unique(track.times)) < len(track.times) for track in self.tracks)
        line_list = " If each row is a case, pass --counts-are rows." if repeated else ""
        return InputError(f"{self.subject} {predicate}{line_list}")
