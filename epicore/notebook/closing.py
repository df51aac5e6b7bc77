"""The lists that close a chapter: counterparts, questions for the authors, and tests."""

from collections.abc import Iterable, Mapping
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
from epicore.periods import counted


def _ours(paper: Paper, each: Counterpart) -> str:
    address = section_address(paper, each.section)
    link = f'<a href="{address}">{escape(each.section)}</a>' if each.section else ""
    return "<br>".join(filter(None, [link, escape(each.remark)]))


def counterparts(paper: Paper) -> str:
    rows = [
        [escape(each.item), escape(each.shows), _ours(paper, each)] for each in paper.counterparts
    ]
    listed = framed(["", "shows", "ours is under"], rows, "Each item, with a link to ours", False)
    return f'<div class="epicore-prose">{listed}</div>'


def questions(paper: Paper) -> str:
    return f"<ol>{''.join(f'<li>{escape(asks)}</li>' for asks in paper.questions)}</ol>"


def _listed(items: Iterable[str]) -> str:
    return f"<ul>{''.join(f'<li>{item}</li>' for item in items)}</ul>"


def _numbers(marks: Marks, verdicts: Mapping[str, str]) -> str:
    own = marks.checkable(verdicts)
    as_stated, departing = own.count("reproduced"), own.count("explained")
    rests_on = f"The conclusion rests on {counted(len(own), 'printed numbers')}."
    we_get = f"We get {as_stated or 'none'} by the method as stated"
    if departing:
        we_get += f", and {departing}{' more' if as_stated else ''} with our departures"
    return f"<em>{QUESTIONS[0]}</em> {mark(str(marks.numbers))}<br>{rests_on} {we_get}."


def _part(judgement: Judgement) -> str:
    tried = len(judgement.trials)
    passes = f" It passes in {judgement.passes} of {tried} analyses." if tried > 1 else ""
    return (
        f"{escape(judgement.part.says)}: {mark(judgement.outcome)}<br>"
        f"{escape(judgement.in_words())}{passes}"
    )


def _tests(each: Conclusion, verdicts: Mapping[str, str], evidence: Evidence) -> str:
    marks, says = each.marks, f"<strong>{escape(each.says)}</strong>"
    if isinstance(marks, Label):
        tested = [
            f"{escape(part)}: {mark(PASSES if found.passed else FAILS)}<br>{escape(found.shown)}"
            for part, found in marks.outcomes(verdicts, each.values).items()
        ]
        return f"<p>{says} {mark(marks.word)}</p>{_listed(tested)}" if tested else ""
    parts = _listed(_part(Judgement(part, evidence)) for part in marks.parts)
    answers = [_numbers(marks, verdicts)] if marks.numbers else []
    answers.append(f"<em>{QUESTIONS[1]}</em> {mark(marks.support)}{parts}")
    return f"<p>{says}</p>{_listed(answers)}"


def tests(paper: Paper, evidence: Evidence) -> str:
    """Each conclusion with its tests, and what they compared. Empty if it has none."""
    return "".join(_tests(each, paper.verdicts, evidence) for each in paper.conclusions)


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
