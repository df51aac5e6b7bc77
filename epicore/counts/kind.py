"""Whether counts are running totals or new each day."""

from typing import NamedTuple

import numpy as np

from epicore.counts.tracks import Track
from epicore.counts.words import MEASURES, meaning
from epicore.errors import InputError

_TRACKS_SAMPLED = 200


class _Moves(NamedTuple):
    rises: int
    falls: int
    lost: float  # the falls' share of all movement
    depth: float  # the deepest fall, as a share of the value before it


def settle_kinds(tracks: list[Track], counts_are: str | None, notes: list[str]) -> None:
    """Marks the daily tracks. The whole file decides, so a quiet region follows the busy ones."""
    groups = [group for m in MEASURES if (group := [t for t in tracks if t.measure == m])]
    meanings = [meaning(group[0].header) for group in groups]
    stated = [said.kind if said else None for said in meanings]
    # The option is for the columns whose headers are silent, or else overrules the headers.
    overruled = counts_are and all(stated)
    leader = None
    for group, said, kind in zip(groups, meanings, stated, strict=True):
        if counts_are and (overruled or not kind):
            kind = counts_are
        elif kind in (None, "total"):
            plain = said is not None and not said.doubts
            kind = _by_values(group, "cumulative" if kind else leader, plain and not kind, notes)
        leader = leader or kind
        for track in group:
            track.daily = kind == "daily"


def _moves(tracks: list[Track]) -> _Moves:
    pairs = []
    for track in tracks[:: 1 + len(tracks) // _TRACKS_SAMPLED]:
        known = np.isfinite(track.values) & ~np.isnat(track.times)
        _, first = np.unique(track.times[known], return_index=True)
        values = track.values[known][first]
        if track.measure == "recovered":
            values = np.trim_zeros(values, "b")
        pairs.append([values[:-1], np.diff(values)])
    before, steps = np.concatenate(pairs, axis=1)
    down = steps < 0
    lost = -steps[down].sum() / max(np.abs(steps).sum(), 1e-9)
    depth = (-steps[down] / np.maximum(before[down], 1e-9)).max(initial=0)
    return _Moves(int((steps > 0).sum()), int(down.sum()), lost, depth)


def _by_values(tracks: list[Track], likely: str | None, plain: bool, notes: list[str]) -> str:
    rises, falls, lost, depth = _moves(tracks)
    share = falls / max(rises + falls, 1)
    header = tracks[0].header
    # A few falls, however deep, may be corrections; many are the ebb of an outbreak.
    if share >= 0.25 and lost >= 0.15 and falls >= (3 if depth >= 0.1 else 8):
        if not plain or falls < 8:
            notes.append(
                f"{header!r} rises and falls, so it is read as new counts and added up; "
                "--counts-are cumulative changes that."
            )
        return "daily"
    if rises >= 10 and share <= (0.1 if depth <= 0.05 else 0.03):
        return "cumulative"
    if likely:
        return likely
    # "Confirmed" is the usual header of totals; "cases" is used for both.
    usual = "confirmed" in header.casefold()
    unsteady = share > (0.2 if usual else 0.1) and falls >= (2 if depth > 0.05 else 5)
    if unsteady or (depth >= 1 and lost >= 0.5 and not usual):
        raise InputError(
            f"{header!r} may hold running totals or new counts: {falls} of its {rises + falls} "
            "changes are falls. Pass --counts-are cumulative or --counts-are daily."
        )
    if depth > 0.05 or (rises and not usual):
        notes.append(
            f"{header!r} is read as running totals; if it holds new counts, "
            "pass --counts-are daily."
        )
    return "cumulative"
