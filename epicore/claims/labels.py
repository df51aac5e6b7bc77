"""The single label of a conclusion in a file that was written for version 0.4 or earlier.

It comes from one analysis, and its tests may ask whether printed numbers are reproduced.
"""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from fnmatch import fnmatchcase

from epicore.claims.standards import MATCHED, NINE_IN_TEN, read_conditions
from epicore.claims.tolerance import KINDS, Value, grouped
from epicore.errors import InputError

LABELS = ("holds", "holds in part", "does not follow")
_MARGIN, _OF_THE_OPTIMUM = 0.1, KINDS["refitted"][0]
_IN_WORDS = {  # when the comparison passes, and when it fails
    "beats": ("is more than 10% lower than", "is not 10% lower than"),
    "reaches": ("is at most 2% above", "is over 2% above"),
    "nears": ("is within 10% of", "is not within 10% of"),
    "exceeds": ("is above", "is not above"),
}


@dataclass(frozen=True)
class Outcome:
    """Whether a test is passed, and its conditions with their numbers put in."""

    passed: bool
    shown: str


def _comes_out(pattern: str, verdicts: Mapping[str, str]) -> Outcome:
    found = [verdict for key, verdict in verdicts.items() if fnmatchcase(key, pattern)]
    if not found:
        raise InputError(f"No claim is called {pattern!r}. Correct it under `tests`.")
    matched = sum(verdict in MATCHED for verdict in found)
    shown = f"we get {matched} of the {len(found)} printed numbers"
    if "explained" in found:
        shown += f" ({found.count('reproduced')} without our departures)"
    return Outcome(matched >= NINE_IN_TEN * len(found), shown)


def _condition(text: str, verdicts: Mapping[str, str], values: Mapping[str, Value]) -> Outcome:
    if (words := text.split())[1:] == ["comes", "out"]:
        return _comes_out(words[0], verdicts)
    (condition,) = read_conditions(text)
    left, verb, right = condition
    passed = condition.is_met(values, _OF_THE_OPTIMUM if verb == "reaches" else _MARGIN)
    first, second = (grouped(str(values.get(word, word))) for word in (left, right))
    return Outcome(passed, f"{first} {_IN_WORDS[verb][not passed]} {second}")


def run_test(test: str, verdicts: Mapping[str, str], values: Mapping[str, Value]) -> Outcome:
    """A test such as "error beats baseline and table1.* comes out". Every condition must be met."""
    outcomes = [_condition(text, verdicts, values) for text in test.split(" and ")]
    shown = "; ".join(each.shown for each in outcomes)
    return Outcome(all(each.passed for each in outcomes), shown)


def _label_for(outcomes: Iterable[Outcome]) -> str:
    """The label of a conclusion that passes all of its tests, some of them or none."""
    passed = [outcome.passed for outcome in outcomes]
    return LABELS[0] if all(passed) else LABELS[1] if any(passed) else LABELS[2]


@dataclass(frozen=True)
class Label:
    """The label that a paper's file expects, and what it rests on."""

    word: str
    tests: Mapping[str, str]  # a part of the conclusion, in words -> its test
    quoted: Mapping[str, str]  # the values, as the file quotes them

    def outcomes(
        self, verdicts: Mapping[str, str], values: Mapping[str, Value]
    ) -> dict[str, Outcome]:
        return {part: run_test(test, verdicts, values) for part, test in self.tests.items()}

    def surprises(self, verdicts: Mapping[str, str], values: Mapping[str, Value]) -> Iterator[str]:
        """Each way in which the tests do not give it, in words that follow "the conclusion"."""
        computed, quoted = self.outcomes(verdicts, values), self.outcomes(verdicts, self.quoted)
        if computed and (label := _label_for(computed.values())) != self.word:
            yield f"is labelled {self.word!r}, and its tests give {label!r}."
        for part in computed:  # the reader sees the quoted values
            if computed[part].passed != quoted[part].passed:
                yield f"quotes too few digits to decide the test {part!r}."
