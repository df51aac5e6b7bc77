"""What a hub's target means, as far as its words say, and whether our forecast is that."""

import re
from collections.abc import Iterable

from epicore.counts import Counts
from epicore.counts.words import UNITS, is_admissions, measure_in
from epicore.errors import InputError
from epicore.targets import TARGETS


def _any_word(choices: str) -> re.Pattern[str]:
    return re.compile(rf"(?<![a-z])({choices})(?![a-z])", re.IGNORECASE)


_NOT_A_COUNT = _any_word(
    r"prop|proportions?|pct|perc|percent\w*|share|fraction|positivity|rates?|ratio|log"
    r"|per(?![ _]week)"
)
_NEW = _any_word(r"inc|inciden\w*|new")
_NOT_NEW = _any_word(
    r"cum|cumul\w*|running|ytd|to[ _-]date|peak|prev|prevalen\w*|occup\w*|census|active"
    r"|^total(?!.*(week|wk|inc|new))"
)
_OUTCOMES = {UNITS["deaths"], UNITS["recovered"]}


def names_a_count(text: str) -> bool:
    """Whether a target's name, or its unit, is free of the words for a share or a rate."""
    return "%" not in text and not _NOT_A_COUNT.search(text)


def is_new(*texts: str) -> bool:
    """Whether a target is each week's new counts, and not a running total, a peak or a stock.

    The first of the texts that says either way decides. If none does, the counts are new.
    """
    telling = next((text for text in texts if _NOT_NEW.search(text) or _NEW.search(text)), "")
    return not _NOT_NEW.search(telling)


def not_a_count(target: str, counts: Iterable[str]) -> InputError:
    """The error for a target that is not new counts. `counts` are the targets that would do."""
    others = ", ".join(counts)
    advice = f"Give --target one that is: {others}." if others else "None of the targets is."
    return InputError(
        f"epicore forecasts a count of what is new each week, and the target {target!r} is not "
        f"one. {advice}"
    )


def _unit_in(name: str) -> str | None:
    """What a target or a header says that it counts."""
    unit = UNITS.get(measure_in(name) or "")
    in_hospital = is_admissions(name) or "hosp" in name.lower()
    return "admissions" if in_hospital and unit not in _OUTCOMES else unit


def _unit_held(counts: Counts, measure: str) -> str | None:
    """None for a column such as "value", which is read as cases but may count anything."""
    unit = counts.unit(measure)
    return _unit_in(counts.columns.get(measure, "")) if unit == UNITS["confirmed"] else unit


def suits(target: str, counts: Counts, measure: str) -> bool:
    """Whether the counts can be taken for the target without asking."""
    wanted, held = _unit_in(target), _unit_held(counts, measure)
    return wanted == held if wanted and held else not _OUTCOMES & {wanted, held}


def target_of(counts: Counts, measure: str, named: str | None = None) -> str:
    """Our name for the target, or else the one that was named, unless that is something else."""
    if not named:
        return TARGETS[counts.unit(measure)]
    if not is_new(named):
        raise not_a_count(named, [target_of(counts, measure)])
    wanted, held = _unit_in(named), _unit_held(counts, measure)
    # Files often call admissions cases, so between those two the user's word is taken.
    if wanted and held and wanted != held and _OUTCOMES & {wanted, held}:
        raise InputError(
            f"The target {named!r} counts {wanted}, and the forecast would be of {held}. "
            "Choose another --measure or --target."
        )
    return named
