"""Whether the evidence supports a part of a conclusion, in every analysis that applies to it."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations
from string import Formatter
from typing import Any, NamedTuple, TypeAlias

from epicore.claims.choices import CHOICES, Analysis, analyses
from epicore.claims.standards import NINE_IN_TEN, Condition, read_conditions
from epicore.claims.tolerance import Value
from epicore.errors import InputError
from epicore.periods import joined, plain

# A computed value; or, if it varies, a row for each analysis with the options and the `value`.
Evidence: TypeAlias = Mapping[str, Value | list[dict[str, Any]] | None]
PASSES, FAILS, DEPENDS = "passes", "fails", "depends"


def value_in(evidence: Evidence, name: str, analysis: Analysis | None = None) -> Value | None:
    """A value in an analysis, by default the first. None if that analysis does not give it."""
    if not isinstance(rows := evidence.get(name), list):
        return rows
    wanted = (analysis or {}).items()
    matches = (row for row in rows if all(row.get(key, option) == option for key, option in wanted))
    return next((row["value"] for row in matches), None)


@dataclass(frozen=True)
class Part:
    """One thing that a conclusion asserts. `shown` says what was compared, with named values."""

    says: str
    conditions: tuple[Condition, ...]
    shown: str

    @property
    def names(self) -> list[str]:
        """The computed values that it compares or shows."""
        shown = [name for _, name, _, _ in Formatter().parse(self.shown) if name]
        return list(dict.fromkeys([*(n for each in self.conditions for n in each.names), *shown]))


def read_part(entry: Mapping[str, str]) -> Part:
    if set(entry) != {"says", "test", "shown"}:
        raise InputError(
            f"The part {entry.get('says')!r} is not understood. Give says, test, shown."
        )
    return Part(entry["says"], read_conditions(entry["test"]), entry["shown"])


class Trial(NamedTuple):
    """A part's test in one analysis."""

    analysis: Analysis
    values: Mapping[str, Value]
    met: tuple[bool, ...]
    """For each condition."""
    shown: str

    @property
    def passed(self) -> bool:
        return all(self.met)


@dataclass(frozen=True)
class Judgement:
    """A part, tried in every analysis that applies to it."""

    part: Part
    evidence: Evidence

    @cached_property
    def choices(self) -> list[str]:
        """Those that change one of its values, and the margin if a comparison has one."""
        varied = (rows for name in self.part.names if isinstance(rows := self.evidence[name], list))
        used = {key for rows in varied for key in rows[0]}
        if any(each.has_margin for each in self.part.conditions):
            used.add("margin")
        return [name for name in CHOICES if name in used]

    @cached_property
    def trials(self) -> list[Trial]:
        return [trial for each in analyses(self.choices) if (trial := self.trial(each))]

    def trial(self, analysis: Analysis) -> Trial | None:
        """None if a value cannot be had in that analysis."""
        found = {name: value_in(self.evidence, name, analysis) for name in self.part.names}
        values = {name: value for name, value in found.items() if value is not None}
        if len(values) < len(found):
            return None
        margin = float(analysis.get("margin", 0)) / 100
        met = tuple(each.is_met(values, margin) for each in self.part.conditions)
        words = {k: v if isinstance(v, str) else plain(v) for k, v in values.items()}
        return Trial(analysis, values, met, self.part.shown.format_map(words))

    @property
    def passes(self) -> int:
        return sum(trial.passed for trial in self.trials)

    @property
    def outcome(self) -> str:
        enough = NINE_IN_TEN * len(self.trials)
        if self.passes >= enough:
            return PASSES
        return FAILS if len(self.trials) - self.passes >= enough else DEPENDS

    def in_words(self) -> str:
        """What was compared: in the first analysis, or on both sides of the choice that decides."""
        if self.outcome == DEPENDS and (deciding := self._deciding()):
            return self._both_sides(*deciding)
        typical = next(trial for trial in self.trials if trial.passed == (self.outcome == PASSES))
        used = options_in_words(typical.analysis)
        compared = f"{typical.shown[0].upper()}{typical.shown[1:]}."
        return f"{compared} That analysis uses {used}." if used else compared

    def _pairs(self, choice: str) -> Iterator[tuple[Trial, Trial]]:
        """The analyses that differ in this choice alone."""
        others = [name for name in self.choices if name != choice]
        for one, other in combinations(self.trials, 2):
            if all(one.analysis[name] == other.analysis[name] for name in others):
                yield one, other

    def _deciding(self) -> tuple[str, Trial, Trial] | None:
        """The choice that most often changes the outcome, with a pass and a fail that show it."""
        found = []
        for choice in self.choices:
            pairs = list(self._pairs(choice))
            if changed := [pair for pair in pairs if pair[0].passed != pair[1].passed]:
                found.append((len(changed) / len(pairs), choice, min(changed, key=_unusual)))
        if not found:
            return None
        _, choice, pair = max(found, key=lambda each: each[0])
        failed, passed = sorted(pair, key=lambda trial: trial.passed)
        return choice, passed, failed

    def _both_sides(self, choice: str, passed: Trial, failed: Trial) -> str:
        title, options = CHOICES[choice]
        passing, failing = (options[trial.analysis[choice]] for trial in (passed, failed))
        if passed.shown == failed.shown:  # only the margin differs
            condition = self.part.conditions[failed.met.index(False)]
            sides = (
                f"{passed.shown}. Here {condition.gap(passed.values)}, which passes with "
                f"{passing} and fails with {failing}"
            )
        else:
            sides = (
                f"it passes with {passing} ({passed.shown}), and fails with {failing} "
                f"({failed.shown})"
            )
        held = options_in_words(passed.analysis, but=choice)
        return f"It depends on {title}: {sides}." + (f" Both analyses use {held}." if held else "")


def _unusual(pair: tuple[Trial, Trial]) -> int:
    """How many of the two analyses' options are not the first of their choice."""
    chosen = [each for trial in pair for each in trial.analysis.items()]
    return sum(option != next(iter(CHOICES[name].options)) for name, option in chosen)


def options_in_words(analysis: Analysis, but: str = "") -> str:
    words = [CHOICES[name].options[option] for name, option in analysis.items() if name != but]
    return joined(words)
