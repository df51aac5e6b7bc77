"""Counts and curves over calendar dates."""

from typing import Any

import pandas as pd
from matplotlib.axes import Axes

from epicore.plots.style import BLUE, GREY, INK, date_axis, value_axis


def per_day(total: pd.Series) -> pd.Series:
    """New counts a day from a total, whatever the gaps between its dates."""
    total = total.dropna()
    return (total.diff() / total.index.to_series().diff().dt.days).iloc[1:]


def reported(ax: Axes, counts: pd.Series, unit: str, label: str = "reported") -> Axes:
    """Counts as dots, with both axes set up."""
    ax.plot(counts, marker=".", markersize=3.5, linestyle="", color=INK, label=label)
    return value_axis(date_axis(ax), unit)


def unseen(ax: Axes, counts: pd.Series, label: str = "reported later") -> Axes:
    """Counts that the fit did not see, as grey crosses."""
    if counts.notna().any():
        ax.plot(counts, marker="x", markersize=3, mew=0.7, linestyle="", color=GREY, label=label)
    return ax


def band(ax: Axes, limits: pd.DataFrame, label: str | None = "95% interval", **style: Any) -> Axes:
    """The area between the columns `low` and `high`."""
    style = {"color": BLUE, "alpha": 0.18, "linewidth": 0, **style}
    ax.fill_between(limits.index, limits["low"], limits["high"], label=label, **style)
    return ax


def divider(ax: Axes, when: pd.Timestamp, label: str | None = None) -> Axes:
    """A thin vertical line at a date."""
    ax.axvline(when, color=GREY, linewidth=0.9, linestyle=":", label=label)
    return ax


def residuals(ax: Axes, observed: pd.Series, predicted: pd.Series, unit: str) -> Axes:
    """Reported minus fitted, about a line at zero."""
    ax.axhline(0, color=BLUE, linewidth=1)
    return reported(ax, observed - predicted, unit)
