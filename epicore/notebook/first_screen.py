"""The first screen of a report on a user's counts: the summary, and then the paper's model."""

import math
from collections.abc import Iterable

import pandas as pd
from IPython.display import display

from epicore.advice import in_notebook
from epicore.fitting import Fit
from epicore.fitting.cautions import Concern
from epicore.notebook.display import bullets, literal, say, sentence, show, table
from epicore.notebook.fits import why_not_projected
from epicore.notebook.track_record import misses
from epicore.periods import counted, period_name
from epicore.plots.page import caution_box
from epicore.surveillance import wording
from epicore.surveillance.summary import Summary
from epicore.surveillance.wording import Statement

_CLEAR_MAJORITY = 2 / 3  # of the past tests
_NAMES = {
    "logistic": "logistic curve",
    "grm": "growth curve",
    "sir": "SIR model",
    "seir": "SEIR model",
    "deaths": "deaths model",
}


def _listed(statements: Iterable[Statement]) -> str:
    return bullets([sentence(rest, lead) for lead, rest in statements])


def show_summary(summary: Summary, unit: str) -> None:
    title = f"# {literal(summary.title)}"
    display({"text/markdown": title}, raw=True, metadata={"epicore": {"briefing": True}})
    if summary.cautions:
        cautions = [(lead, in_notebook(rest)) for lead, rest in summary.cautions]
        display({"text/html": caution_box(cautions)}, raw=True)
    show(summary.plot(), "outlook", summary.caption, wording.PICTURE)
    say(_listed(summary.statements))
    if len(summary.waves) > 1:
        table("waves", summary.waves.rename(columns={"count": unit}), "The waves", folded=True)


def show_model(
    result: Fit, record: pd.DataFrame, period: float, unit: str, notes: list[Statement]
) -> None:
    """What the paper's model says by itself. `notes` are on the choices that were made for it."""
    name = _NAMES.get(result.model, "model")
    lines = [_projection(result, name, unit), _track_record(record, period, name, unit), *notes]
    say(f"## What the paper's {name} says\n\n{_listed(lines + _doubts(result, name))}")
    if len(record):
        caption = f"New {unit} as reported, beside the two forecasts; a dash is a runaway fit"
        each = period_name(period)
        headed = record.rename(columns={"week before": f"{each} before"}).rename_axis(f"{each} to")
        table("past_weeks", headed.round(), caption, folded=True)


def _projection(result: Fit, name: str, unit: str) -> Statement:
    if result.warns_of(Concern.OUTLOOK):
        return Statement(f"The {name} cannot be projected.", why_not_projected(result))
    added = result.outlook()["expected"].iloc[-1]
    expected = counted(wording.rounded(added), unit)
    return Statement(
        f"The {name} itself adds {expected} in the next four weeks.",
        "That is its own projection. Nothing above rests on it.",
    )


def _track_record(record: pd.DataFrame, period: float, name: str, unit: str) -> Statement:
    each = period_name(period)
    if record.empty:
        return Statement(f"The outbreak is too short to test the {name} on its own past.", "")
    # Test by test, since the counts of a steep wave, and so the misses, differ many times over.
    model, plain = misses(record)
    closer, further = (model < plain).sum(), (model > plain).sum()
    verdict = "about as well as"
    if max(closer, further) > _CLEAR_MAJORITY * len(record):
        verdict = "better than" if closer > further else "worse than"
    typical = model.median()  # so that one runaway fit counts as one bad miss
    miss = counted(wording.rounded(typical), unit) if typical < math.inf else "a runaway"
    return Statement(
        f"In {counted(len(record), 'past tests')}, the {name} did {verdict} repeating the last "
        f"{each}.",
        f"Each time it was fitted afresh, and forecast the next {each}. It came closer in {closer} "
        f"and was further off in {further}. Its typical miss was {miss}.",
    )


def _doubts(result: Fit, name: str) -> list[Statement]:
    doubts = []
    if result.warns_of(Concern.MISFIT):
        doubts.append(f"the {name} does not follow these counts well")
    if result.undetermined:
        doubts.append(f"the counts leave the model's {', '.join(result.undetermined)} open")
    listed = "; ".join(doubts)
    return [Statement("Take care:", f"{listed}. The details are below.")] if doubts else []
