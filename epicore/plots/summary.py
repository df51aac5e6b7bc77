"""The picture of a summary: the epidemic curve with its waves, and the weeks to come."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from epicore.periods import each_period
from epicore.plots.files import showable
from epicore.plots.style import (
    BLUE,
    GREY,
    INK,
    RED,
    date_axis,
    figure,
    literal,
    own_style,
    value_axis,
)

_MIDDAY = pd.Timedelta(days=0.5)  # a day's bar is centred on its date
_MOST_LABELS = 3


@own_style
def summary_figure(
    bars: pd.DataFrame,
    backlogs: pd.Series,
    waves: pd.DataFrame,
    recent: pd.DataFrame,
    ahead: pd.DataFrame | None,
    unit: str,
) -> Figure:
    """`bars` and `recent` hold the `days`, `count` and `is_usable` of each bar, by its last day.

    `backlogs` are the reports that the bars leave out, and `ahead` the limits of the next periods.
    """
    if ahead is None:
        canvas, left = figure(height=2.9)
    else:
        canvas, (left, right) = figure(1, 2, height=2.9, width_ratios=[3, 2])
        _draw_forecast(right, recent, ahead, literal(unit))
    _draw_bars(left, bars, literal(unit))
    top = max(bars["count"].max(), 1)
    left.set_ylim(0, 1.15 * top)
    _mark_backlogs(left, backlogs, bars)
    _shade_waves(left, waves, _edges(bars.index, bars["days"].iloc[0])[0])
    left.set_title("The outbreak so far")
    return showable(canvas)


def _edges(ends: pd.Index, first_days: float) -> pd.Index:
    return ends.insert(0, ends[0] - pd.Timedelta(days=first_days)) + _MIDDAY


def _draw_bars(ax: Axes, bars: pd.DataFrame, unit: str) -> None:
    edges, heights = _edges(bars.index, bars["days"].iloc[0]), bars["count"].to_numpy()
    ax.stairs(heights * bars["is_usable"], edges, fill=True, color="#7F7F7F", linewidth=0)
    if not bars["is_usable"].all():
        ax.stairs(heights * ~bars["is_usable"], edges, fill=True, color="#CFCFCF", linewidth=0)
    if len(heights) <= 70:
        ax.vlines(edges[1:-1], 0, np.minimum(heights[1:], heights[:-1]), "white", "-", lw=0.5)
    label = f"new {unit} {each_period(bars['days'].median())}"
    value_axis(date_axis(ax), label).grid(False, axis="x")
    ax.locator_params("y", integer=True)


def _mark_backlogs(ax: Axes, backlogs: pd.Series, bars: pd.DataFrame) -> None:
    heights = bars["count"].reindex(backlogs.index, method="bfill") + 0.03 * ax.get_ylim()[1]
    ax.plot(heights, "^", color=RED, markersize=4)
    for day, count in backlogs.nlargest(_MOST_LABELS).items():
        style: dict[str, Any] = {"textcoords": "offset points", "fontsize": 8, "color": RED}
        ax.annotate(f"{count:,.0f}", (day, heights[day]), (0, 5), ha="center", **style)


def _draw_forecast(ax: Axes, recent: pd.DataFrame, ahead: pd.DataFrame, unit: str) -> None:
    _draw_bars(ax, recent, unit)
    days = (ahead.index[0] - recent.index[-1]).days
    edges = _edges(ahead.index, days)
    band: dict[str, Any] = {"fill": True, "color": BLUE, "alpha": 0.2, "linewidth": 0}
    ax.stairs(ahead["high"], edges, baseline=ahead["low"], label="95% interval", **band)
    ax.stairs(ahead["median"], edges, baseline=None, color=BLUE, linewidth=1.7, label="middle")
    ax.set_ylim(0, _top(recent, ahead))
    compact: dict[str, Any] = {"columnspacing": 0.8, "handlelength": 1, "borderaxespad": 0.1}
    ax.legend(loc="upper left", ncols=2, frameon=True, edgecolor="white", framealpha=1, **compact)
    ax.set_title("The next four weeks" if days < 28 else "The next month")


def _top(recent: pd.DataFrame, ahead: pd.DataFrame) -> float:
    """The top of the forecast's axis. A very wide interval must not flatten the counts."""
    highest = recent["count"].max()
    shown = min(ahead["high"].max(), 2 * max(highest, ahead["median"].max()))
    return 1.3 * max(shown, highest, 4)


def runs_off_the_top(recent: pd.DataFrame, ahead: pd.DataFrame | None) -> bool:
    return ahead is not None and ahead["high"].max() > _top(recent, ahead)


def _shade_waves(ax: Axes, waves: pd.DataFrame, first: pd.Timestamp) -> None:
    if len(waves) < 2:
        return
    # A band begins where the one before ends, so that weekly reports leave no gaps.
    lefts = waves["end"].shift().fillna(first)
    for number, left, right in zip(waves.index, lefts, waves["end"], strict=True):
        ax.axvspan(left, right, color=GREY, alpha=0.22 if number % 2 else 0.07, lw=0, zorder=0)
        if len(waves) <= 12 or number % 2 == len(waves) % 2:
            middle, place = left + (right - left) / 2, ax.get_xaxis_transform()
            ax.text(middle, 0.98, str(number), transform=place, ha="center", va="top", color=INK)
