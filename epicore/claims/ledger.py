"""Deciding each claim's verdict from a notebook's values, and failing on a surprise."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any, TypeAlias

import pandas as pd

from epicore.claims.published import Claim, Paper
from epicore.claims.standards import MATCHED
from epicore.claims.tolerance import KINDS, Value, parse, pin_tolerance, tolerance, within
from epicore.errors import ClaimError, unknown

# An optimum always beats rounded parameters by a little. That is not an improvement.
_REAL_GAIN = KINDS["refitted"][0]
Table: TypeAlias = pd.DataFrame | Mapping[str, Any]


def _matches(claim: Claim, ours: Value | None) -> bool:
    return within(claim.kind, parse(claim.printed), ours, tolerance(claim.kind, claim.printed))


@dataclass(frozen=True)
class Finding:
    """A claim with our value and the verdict. `as_stated` is by the paper's text, if that fails."""

    paper: str
    claim: Claim
    ours: Value | None
    as_stated: Value | None
    verdict: str
    weak: bool = False  # a match that a baseline achieves too

    def record(self) -> dict[str, Any]:
        claim = self.claim
        return {
            "paper": self.paper,
            "id": claim.id,
            "where": claim.where,
            "published": parse(claim.printed),
            "ours": self.ours,
            "tolerance": tolerance(claim.kind, claim.printed),
            "verdict": self.verdict,
            "basis": claim.basis,
            "weak": self.weak,
            "note": claim.note,
        }

    def surprise(self) -> str | None:
        """What is wrong, if the verdict is not the expected one or our value has drifted."""
        claim = self.claim
        borne_out = _matches(claim, self.ours) == (self.verdict in MATCHED)
        if self.verdict != claim.expected:
            problem = f"the verdict is {self.verdict!r}, not {claim.expected!r}"
        elif not borne_out and self.verdict != "not checkable":  # a stored result was edited
            problem = f"our value does not bear out the verdict {self.verdict!r}"
        elif claim.pinned is not None and not within(
            claim.kind, claim.pinned, self.ours, pin_tolerance(claim.kind, claim.pinned)
        ):
            problem = f"our value has drifted from the pinned {claim.pinned}"
        else:
            return None
        ours = f"{self.ours:.8g}" if isinstance(self.ours, float) else self.ours or "missing"
        return (
            f"{self.paper}, {claim.where}, {claim.id}: {problem}. Published {claim.printed}, "
            f"ours {ours}, tolerance {tolerance(claim.kind, claim.printed):g}."
        )


def _cell(table: Any, claim: Claim) -> Value | None:
    if isinstance(table, pd.DataFrame):
        value = table.get(claim.column, {}).get(claim.row)
    else:
        value = None if table is None else table.get(claim.row)
    return plain(value)


def plain(value: Any) -> Value | None:
    """A computed number, date or word as it is stored."""
    if pd.isna(value):
        return None
    if isinstance(value, date):
        return f"{value:%Y-%m-%d}"
    return value if isinstance(value, str) else float(value)


class Ledger:
    """Collects the findings on one paper."""

    def __init__(self, paper: Paper) -> None:
        self.paper = paper
        self.findings: dict[str, Finding] = {}

    def judge(
        self,
        table: str,
        ours: Table,
        *,
        departure: Table | None = None,
        errors: Mapping[str, tuple[float, float]] | None = None,
        fitted: Sequence[str] = (),
        baselines: Sequence[Table] = (),
        unearned: Table | None = None,
    ) -> list[Finding]:
        """Judge one table, laid out as printed; for the table "text", a value for each name.

        `ours` follows the method as stated, and `departure` a named departure from it. `errors`
        gives, by row, the RMSE of our fit and of the paper's under the paper's objective; where
        ours is over 2% lower, the `fitted` columns can be `improved`. A match is weak if one of
        the `baselines` matches too. `unearned` serves notebooks of version 0.2, whose YAML files
        expect a match as stated not to count where it is true.
        """
        claims = [claim for claim in self.paper.claims if claim.table == table]
        if not claims:
            raise unknown("table", table, dict.fromkeys(c.table for c in self.paper.claims))
        findings = []
        for claim in claims:
            stated, departed = _cell(ours, claim), _cell(departure, claim)
            our_error, their_error = (errors or {}).get(claim.row, (0.0, 0.0))
            if stated is None:
                verdict = "not checkable"
            elif _matches(claim, stated) and not _cell(unearned, claim):
                verdict = "reproduced"
            elif _matches(claim, departed):
                verdict = "explained"
            elif _matches(claim, stated):
                verdict = "not checkable"
            elif claim.column in fitted and our_error < (1 - _REAL_GAIN) * their_error:
                verdict = "improved"
            else:
                verdict = "differs"
            values = (departed, stated) if verdict == "explained" else (stated, None)
            weak = verdict in MATCHED and any(_matches(claim, _cell(b, claim)) for b in baselines)
            findings.append(Finding(self.paper.name, claim, *values, verdict, weak))
        self.findings.update({finding.claim.id: finding for finding in findings})
        surprises = [text for finding in findings if (text := finding.surprise())]
        if surprises:
            raise ClaimError("\n".join([f"{len(surprises)} claim(s) failed:", *surprises]))
        return findings

    def close(self) -> list[Finding]:
        """All findings. Raises if any claim has not been judged."""
        missing = [claim.id for claim in self.paper.claims if claim.id not in self.findings]
        if missing:
            raise ClaimError(f"{self.paper.name} leaves claims unjudged: {', '.join(missing)}.")
        return list(self.findings.values())


def check_conclusions(paper: Paper, values: Mapping[str, Any]) -> None:
    """Raise if the evidence of any of a paper's conclusions has moved, or gives other marks."""
    verdicts = paper.verdicts
    surprises = [text for each in paper.conclusions for text in each.surprises(verdicts, values)]
    if surprises:
        raise ClaimError("\n".join(f"{paper.name}: {text}" for text in surprises))
