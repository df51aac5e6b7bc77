"""A conclusion's two marks: whether we get its numbers, and whether the evidence supports it."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from fnmatch import fnmatchcase
from typing import Any, NamedTuple

from epicore.claims.choices import analyses
from epicore.claims.standards import MATCHED, NINE_IN_TEN
from epicore.claims.support import FAILS, PASSES, Evidence, Judgement, Part, read_part
from epicore.errors import InputError, unknown

NUMBERS = AS_STATED, DEPARTING, _, _ = "as stated", "with our departures", "in part", "no"
SUPPORT = YES, IN_PART, DEPENDS, NO = "yes", "in part", "depends", "no"


class Tally(NamedTuple):
    """The number of analyses in which all of a conclusion's parts pass, or some, or none."""

    all: int
    some: int
    none: int

    def __str__(self) -> str:
        return f"{{all: {self.all}, some: {self.some}, none: {self.none}}}"


def numbers_mark(verdicts: Sequence[str]) -> str:
    """The mark that follows from the verdicts on a conclusion's numbers."""
    enough, matched = NINE_IN_TEN * len(verdicts), sum(each in MATCHED for each in verdicts)
    if verdicts.count("reproduced") >= enough:
        return AS_STATED
    if matched >= enough:
        return DEPARTING
    return NO if len(verdicts) - matched >= enough else IN_PART


def support_mark(outcomes: Sequence[str]) -> str:
    """The mark that follows from the outcomes of a conclusion's parts."""
    found = set(outcomes)
    if found >= {PASSES, FAILS}:
        return IN_PART
    return YES if found == {PASSES} else NO if found == {FAILS} else DEPENDS


def tally(judgements: Sequence[Judgement]) -> Tally:
    counts = [0, 0, 0]
    for analysis in analyses(choice for each in judgements for choice in each.choices):
        trials = [each.trial(analysis) for each in judgements]
        passed = [trial.passed for trial in trials if trial]
        if len(passed) == len(trials):
            counts[0 if all(passed) else 1 if any(passed) else 2] += 1
    return Tally(*counts)


@dataclass(frozen=True)
class Marks:
    """The marks that a paper's file expects, and what they rest on."""

    numbers: str | None
    """None if the conclusion rests on no printed number."""
    claims: tuple[str, ...]
    """The ids of those numbers, or patterns."""
    support: str
    analyses: Tally
    parts: tuple[Part, ...]

    @property
    def always_fails(self) -> bool:
        """Whether no part passes in any analysis."""
        return not (self.analyses.all or self.analyses.some)

    def checkable(self, verdicts: Mapping[str, str]) -> list[str]:
        """The verdicts on the conclusion's numbers, but for those that cannot be checked."""
        own = (key for key in verdicts if any(fnmatchcase(key, each) for each in self.claims))
        return [verdicts[key] for key in own if verdicts[key] != "not checkable"]

    def surprises(self, verdicts: Mapping[str, str], evidence: Evidence) -> Iterator[str]:
        """Each mark that has moved, in words that follow "the conclusion"."""
        for pattern in self.claims:
            if not any(fnmatchcase(key, pattern) for key in verdicts):
                yield f"rests on {pattern}, and no claim is called that."
        own = self.checkable(verdicts)
        if (numbers := numbers_mark(own) if own else None) != self.numbers:
            yield f"has its numbers marked {self.numbers!r}, and the ledger gives {numbers!r}."
        if missing := [name for part in self.parts for name in part.names if name not in evidence]:
            yield f"tests {missing[0]}, which the notebook does not give to `conclude`."
            return
        judgements = [Judgement(part, evidence) for part in self.parts]
        if untried := [each.part.says for each in judgements if not each.trials]:
            yield f"has no analysis that gives the values of its part {untried[0]!r}."
            return
        if (support := support_mark([each.outcome for each in judgements])) != self.support:
            yield f"has its support marked {self.support!r}, and its tests give {support!r}."
        if (found := tally(judgements)) != self.analyses:
            yield f"lists its analyses as {self.analyses}, and its tests give {found}."


def read_marks(entry: Mapping[str, Any]) -> Marks:
    """From a conclusion's `numbers`, `support` and `parts`."""
    try:
        numbers = entry.get("numbers", {"mark": None, "claims": []})
        marks = Marks(
            numbers["mark"],
            tuple(numbers["claims"]),
            entry["support"]["mark"],
            Tally(**{key: int(count) for key, count in entry["support"]["analyses"].items()}),
            tuple(map(read_part, entry["parts"])),
        )
    except InputError:
        raise
    except (KeyError, TypeError, ValueError, AttributeError):
        raise InputError(
            f"The marks of the conclusion {entry['says']!r} are incomplete. Give its `parts`, "
            "`support` as {mark: MARK, analyses: {all: N, some: N, none: N}}, and any `numbers` as "
            "{mark: MARK, claims: [IDS]}."
        ) from None
    if marks.numbers not in (None, *NUMBERS):
        raise unknown("mark for numbers", marks.numbers, NUMBERS)
    if marks.support not in SUPPORT:
        raise unknown("mark for support", marks.support, SUPPORT)
    return marks
