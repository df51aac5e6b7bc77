"""The lists that close a chapter: counterparts, questions for the authors, and tests."""

from collections.abc import Mapping
from html import escape

import pandas as pd

from epicore.claims.conclusions import Conclusion
from epicore.claims.counterparts import Counterpart
from epicore.claims.labels import Label
from epicore.claims.marks import Marks
from epicore.claims.published import Paper
from epicore.claims.support import FAILS, PASSES, Evidence, Judgement, options_in_words
from epicore.notebook.dashboard import QUESTIONS, mark
from epicore.notebook.display import framed
from epicore.notebook.verdicts import section_address


def _prose(header: list[str], rows: list[list[str]], caption: str, folded: bool = False) -> str:
    return f'<div class="epicore-prose">{framed(header, rows, caption, folded)}</div>'


def _ours(paper: Paper, each: Counterpart) -> str:
    address = section_address(paper, each.section)
    link = f'<a href="{address}">{escape(each.section)}</a>' if each.section else ""
    return "<br>".join(filter(None, [link, escape(each.remark)]))


def counterparts(paper: Paper) -> str:
    rows = [
        [escape(each.item), escape(each.shows), _ours(paper, each)] for each in paper.counterparts
    ]
    return _prose(["", "shows", "ours is under"], rows, "Each item, with a link to ours")


def questions(paper: Paper) -> str:
    return f"<ol>{''.join(f'<li>{escape(asks)}</li>' for asks in paper.questions)}</ol>"


def _numbers_row(marks: Marks, verdicts: Mapping[str, str]) -> list[str]:
    own = marks.checkable(verdicts)
    as_stated, departing = own.count("reproduced"), own.count("explained")
    counted = f"It rests on {len(own)} printed number{'s' * (len(own) > 1)}. "
    counted += f"We get {as_stated or 'none'} by the method as stated"
    counted += (
        f", and {departing}{' more' * bool(as_stated)} with our departures." if departing else "."
    )
    return [f"<em>{QUESTIONS[0]}</em><br>{counted}", mark(str(marks.numbers))]


def _part_row(judgement: Judgement) -> list[str]:
    tried = len(judgement.trials)
    passes = f"It passes in {judgement.passes} of {tried} analyses." if tried > 1 else ""
    words = f"{escape(judgement.in_words())} {passes}".strip()
    return [f"Part: {escape(judgement.part.says)}.<br>{words}", judgement.outcome]


def _rows(each: Conclusion, verdicts: Mapping[str, str], evidence: Evidence) -> list[list[str]]:
    marks, says = each.marks, f"<strong>{escape(each.says)}</strong>"
    if isinstance(marks, Label):
        tested = [
            [f"{escape(part)}<br>{escape(outcome.shown)}", "passed" if outcome.passed else "failed"]
            for part, outcome in marks.outcomes(verdicts, each.values).items()
        ]
        return [[says, mark(marks.word)], *tested] if tested else []
    return [
        [says, ""],
        *([_numbers_row(marks, verdicts)] if marks.numbers else []),
        [f"<em>{QUESTIONS[1]}</em>", mark(marks.support)],
        *(_part_row(Judgement(part, evidence)) for part in marks.parts),
    ]


def tests(paper: Paper, evidence: Evidence) -> str:
    """Each conclusion with its tests, and what they compared. Empty if it has none."""
    rows = [row for each in paper.conclusions for row in _rows(each, paper.verdicts, evidence)]
    return _prose(["test", "result"], rows, "Each conclusion, with its tests") if rows else ""


def every_analysis(paper: Paper, evidence: Evidence) -> pd.DataFrame:
    """A row for each part of each conclusion, in each analysis."""
    rows = [
        {
            "part": part.says,
            "analysis": options_in_words(trial.analysis) or "the only one",
            "compared": trial.shown,
            "result": PASSES if trial.passed else FAILS,
        }
        for each in paper.conclusions
        if isinstance(each.marks, Marks)
        for part in each.marks.parts
        for trial in Judgement(part, evidence).trials
    ]
    return pd.DataFrame(rows)
