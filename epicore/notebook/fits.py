"""Passages that every chapter has: a fit with its intervals, and its projection."""

import math
from collections.abc import Mapping

import pandas as pd

from epicore import plots
from epicore.advice import in_notebook
from epicore.fitting import Fit, quoting
from epicore.fitting.cautions import Concern
from epicore.notebook.display import bullets, number, say, sentence, show, table
from epicore.notebook.figures import Panel, draw

_NO_INTERVAL = (
    " The counts still to come get a range in words, and no 95% interval. That range comes from "
    "the recent trend and not from the curve. Its low end is the least that is expected within "
    "four weeks, and its high end is the most within up to twelve."
)


def turning_date(result: Fit) -> pd.Timestamp:
    """The date nearest to the curve's steepest point, held within a century of the data.

    It is NaT if :attr:`epicore.Fit.estimates` has none, as when the final size is on a bound.
    """
    if math.isnan(estimate := result.estimates["turning_day"]):
        return pd.NaT
    day = min(max(round(estimate), -36_500), 36_500)
    return result.observed.index[0] + pd.Timedelta(days=day)


def with_interval(result: Fit, name: str) -> str:
    """An estimate and its limits, in words."""
    low, high = result._quoted_limits.loc[name]
    limits = f" ({quoting.limits_in_words(name, low, high, digits=3)})" if low != high else ""
    value = result.estimates[name]
    return ("no estimate" if math.isnan(value) else number(value, 3)) + limits


def show_fit(result: Fit, name: str, unit: str, units: Mapping[str, str]) -> None:
    """Show a fit's estimates, warnings, curves and residuals, saved under ``name``.

    The fit needs intervals. ``units`` says in words what each parameter is.
    """
    estimates = result._quoted_limits.rename(columns={"low": "95% low", "high": "95% high"})
    estimates.insert(0, "estimate", result.estimates)
    meanings = {
        "turning_day": f"steepest point, days after {result.observed.index[0]:%Y-%m-%d}",
        "still_to_come": f"{unit} that the curve adds after the last report",
        "final_size": f"{unit} reported, plus those still to come",
        "earlier": f"{unit} of earlier waves",
        **units,
    }
    if (
        "final_deaths" in meanings
        and (earlier := result.observed.iloc[0, 0]) > 0.02 * result.observed.iloc[-1, 0]
    ):
        meanings["final_deaths"] += (
            f", with the {earlier:,.0f} {unit} up to the first date, which K × IFR leaves out"
        )
    for future in estimates.index.intersection(quoting.FORECAST):
        estimate, low, high = estimates.loc[future]
        meanings[future] += f"; {quoting.limits_in_words(future, low, high)}"
        estimates.loc[future] = [round(estimate, 0), None, None]
    held = [each for each in result._setup.fixed or () if each in estimates.index]
    estimates.loc[held, ["95% low", "95% high"]] = math.nan
    marks = dict.fromkeys(result.on_bound, "on a bound") | dict.fromkeys(held, "held fixed")
    marks |= dict.fromkeys(result.undetermined, "not determined")
    estimates = estimates.rename(index={name: f"{name} ({mark})" for name, mark in marks.items()})
    estimates["meaning"] = [meanings.get(parameter, "") for parameter in result.estimates.index]
    table(
        name,
        estimates,
        f"Estimates, with 95% intervals that hold if the curve is right. The RMSE is "
        f"{number(result.rmse)}. A dash stands where the fit gives no usable value."
        + (_NO_INTERVAL if len(estimates.index.intersection(quoting.FORECAST)) else ""),
        by_chance=bool(result.undetermined),
    )
    # A curve that cannot be projected is said to be so under its projection.
    if warnings := [
        sentence(each.sentence) for each in result.cautions if each.concern is not Concern.OUTLOOK
    ]:
        say(f"Warnings on this fit:\n\n{bullets(warnings)}")

    total, fitted = result.observed.iloc[:, 0], result.predict()
    new, fitted_new = plots.per_day(total), plots.per_day(fitted)
    canvas, axes = plots.figure(2, 2, height=5.0, sharex=True)
    plots.reported(axes[0, 0], total, f"total {unit}").plot(fitted, label="fitted")
    top = 1.5 * max(total.max(), fitted.max())  # an open-ended band must not flatten the data
    plots.band(axes[0, 0], result.band().clip(upper=top)).legend()
    plots.reported(axes[0, 1], new, f"new {unit} a day").plot(fitted_new)
    plots.residuals(axes[1, 0], total, fitted, f"residual total {unit}")
    plots.residuals(axes[1, 1], new, fitted_new, f"residual new {unit} a day")
    show(
        canvas,
        name,
        "The fit to totals and to new counts (top), and reported minus fitted (bottom).",
        f"Reported and fitted total and new {unit} over time, above their residuals.",
    )


def why_not_projected(result: Fit) -> str:
    return next(each.sentence for each in result.cautions if each.concern is Concern.OUTLOOK)


def show_projection(result: Fit, later: pd.Series, unit: str) -> None:
    """Show a fit carried four weeks past its last day, with the forecast and any later reports.

    A curve that the latest reports contradict is not carried on, and the caption says why.
    """
    seen = result.observed.iloc[:, 0]
    days = pd.date_range(seen.index[-1], periods=5, freq="7D")
    curves = {"fitted": result.predict()}
    if result.warns_of(Concern.OUTLOOK):
        why = in_notebook(why_not_projected(result))
        caption = f"The fit, which is not drawn past the last report. {why}"
    else:
        curves["the model's projection"] = result.project(days)
        caption = "The fit, and its rise over the next four weeks, drawn on from the last report."
    band = None if result.is_early else result.band(days)
    if band is not None:
        caption += (
            " The band is the summary's forecast, a 95% interval. It carries on the recent trend "
            "of the reports, and does not use the fitted curve."
        )
    after = later.loc[: days[-1]].dropna()
    draw("hindsight", caption, Panel(f"total {unit}", seen, curves, after, band, days[:1]))
