"""Which of several headers, or names of rows, is the best for each measure."""

import re
from collections.abc import Collection, Iterable, Mapping

from epicore.counts import words as vocabulary
from epicore.counts.cells.grid import Grid
from epicore.counts.layout import Count
from epicore.counts.notes import Doubt, Notes, flag, listing
from epicore.counts.options import Options
from epicore.counts.places import mostly_places
from epicore.counts.words import (
    MEASURES,
    UNITS,
    Meaning,
    meaning,
    measure_in,
    measure_word,
    place_in,
    says,
    words,
)
from epicore.errors import InputError

# Numbers under these words date a row or describe a person.
_LABELS = vocabulary.DATE | vocabulary.WEEK_WORDS | vocabulary.MONTH | vocabulary.YEAR
_LABELS |= vocabulary.STRATUM | {"epi", "of", "unnamed", "0"}


def heads_labels(header: str) -> bool:
    return set(words(header)) <= _LABELS


def is_of_a_year(header: str) -> bool:
    """Whether a header singles out a year. It may be last year, for comparison."""
    said = set(words(header)) - {"2019"}  # which is part of the name of a virus
    years = said & vocabulary.YEAR or any(re.fullmatch(r"(19|20)\d\d", word) for word in said)
    return bool(years) and "date" not in said


def may_be_count(header: str) -> bool:
    """Whether a header is fit to be offered in place of the counts."""
    return bool(header) and not vocabulary.is_rate(header) and not is_of_a_year(header)


def by_file_name(grid: Grid, column: int | None, title: str = "") -> Count:
    """A count whose header names no measure, so that the name of its file or sheet must."""
    measure = measure_in(grid.name) or "confirmed"
    return Count(measure, column, title=title, may_be_stock=vocabulary.is_stock(grid.name))


def warn_of_unnamed_measure(grid: Grid, example: str, notes: Notes) -> None:
    if not measure_in(grid.name):
        other = flag("column", f"deaths={example}")
        notes.warn(f"The counts are read as confirmed; if they are deaths, pass {other}.")


def choose(
    headers: Mapping[int, str],
    given: Mapping[str, int],
    options: Options,
    notes: Notes,
    unlikely: Collection[int] = (),
) -> dict[str, int]:
    """The best header for each measure: plainly worded, and cumulative rather than new."""
    free = {n: h for n, h in headers.items() if n not in given.values()}
    meanings = _meanings(free)
    chosen = dict(given)
    for measure in (m for m in MEASURES if m not in given and options.columns.get(m) != []):
        found = [n for n, said in meanings.items() if said.measure == measure]
        if "confirmed" in chosen:
            found = _of_one_place(found, chosen["confirmed"], headers)
            found = _of_one_disease(found, chosen["confirmed"], headers)
        kind = options.kind_of(measure)
        ranks = {n: _rank(free[n], meanings[n], n in unlikely, kind) for n in found}
        best = {n: free[n] for n in ranks if ranks[n] == min(ranks.values())}
        _report(measure, list(best.values()), notes)
        if len(best) == 1:
            (chosen[measure],) = best
            _doubt_disease(measure, free[chosen[measure]], [free[n] for n in found], notes)
    return {measure: chosen[measure] for measure in MEASURES if measure in chosen}


def _meanings(headers: Mapping[int, str]) -> dict[int, Meaning]:
    kept = (n for n in headers if not _is_for_comparison(headers[n], headers.values()))
    return {n: said for n in kept if (said := meaning(headers[n]))}


def _is_for_comparison(header: str, headers: Iterable[str]) -> bool:
    """Whether a header singles out a year, beside one that may hold the counts themselves."""
    if not is_of_a_year(header):
        return False
    others = (h for h in headers if may_be_count(h) and not heads_labels(h))
    return any(
        measure_word(other) == measure_word(header)
        or says(other, vocabulary.WEEK_WORDS)
        or not (measure_word(other) or vocabulary.is_other_quantity(other))
        for other in others
    )


def _rank(header: str, said: Meaning, unlikely: bool, counts_are: str | None) -> tuple[int, ...]:
    return (
        said.doubts,
        unlikely,
        "covid" not in words(header),  # "Total deaths" beside "COVID deaths" are of all causes
        preference(said.kind, counts_are),
        # The shorter of two plain headers wins, but "cases north" and "cases south east" tie.
        said.doubts > 0 or len(words(header)),
    )


def _report(measure: str, best: list[str], notes: Notes) -> None:
    """Asks where several headers tie, and warns of a winner that is not plainly worded."""
    advice = f"--column {measure}=HEADER"
    if len(best) > 1:
        tie = f"Each of {listing(best)} may be the {UNITS[measure]}. Choose with {advice}."
        if measure == "confirmed":
            raise InputError(tie)
        notes.absent[measure] = tie
        notes.warn(tie, measure)
    elif best and (said := meaning(best[0])) and said.doubts:
        notes.warn(f"{listing(best)} is read as {measure}; {advice} changes that.", measure)


def _other_diseases(header: str, headers: Iterable[str]) -> list[str]:
    """Beside "COVID-19 cases", those headers that have an unknown name in the place of COVID-19.

    That is the only disease whose name is known here, so it would otherwise always win.
    """
    if not says(header, vocabulary.COVID):
        return []
    return [
        other
        for other in headers
        if (said := meaning(other))
        and (said.measure, said.doubts) == (measure_word(header), 2)
        and not says(other, vocabulary.COVID)
        and len(words(other)) <= len(words(header)) + 2  # a name, and not a whole definition
    ]


def _doubt_disease(measure: str, chosen: str, headers: list[str], notes: Notes) -> None:
    others = _other_diseases(chosen, headers)
    # "Influenza cases by borough" is no further disease beside "Influenza cases".
    others = [h for h in others if not any(set(words(o)) < set(words(h)) for o in others)]
    if others:
        choice = f"{chosen!r} is read, but the table also has {listing(others)}."
        notes.doubts.append(Doubt(choice, measure, column=others[0]))


def _of_one_disease(found: list[int], cases: int, headers: Mapping[int, str]) -> list[int]:
    """Not the deaths from COVID-19, where another disease's cases were chosen over its own."""
    if any(_other_diseases(header, [headers[cases]]) for header in headers.values()):
        return [n for n in found if not says(headers[n], vocabulary.COVID)]
    return found


def _of_one_place(found: list[int], cases: int, headers: Mapping[int, str]) -> list[int]:
    """The columns that can go with the cases: not Deaths_Mali beside Cases_Chad."""
    places = {n: place_in(header)[0].casefold() for n, header in headers.items()}
    own = places[cases]
    if own and (same := [n for n in found if places[n] == own]):
        return same
    rivals = {places[n] for n in headers if measure_word(headers[n]) == "confirmed"}
    rivals -= {own} if own and mostly_places([own, *rivals]) else {own, ""}
    return [n for n in found if places[n] not in rivals and not _other_country(places[n], own)]


def _other_country(place: str, own: str) -> bool:
    return len(place) > 3 and place != own and mostly_places([place])


def preference(kind: str | None, counts_are: str | None = None) -> int:
    order = ["cumulative", "total", None, "new"]
    return (order[::-1] if counts_are == "new" else order).index(kind)


def admissions(headers: Mapping[int, str]) -> int | None:
    """Admissions stand for the cases where there is one series of them."""
    found = [n for n, header in headers.items() if vocabulary.is_admissions(header)]
    if len({place_in(headers[n])[0] for n in found}) != 1:
        return None
    return min(found, key=lambda n: preference(vocabulary.kind_in(headers[n])))
