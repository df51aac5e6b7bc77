"""How the limits on the coming weeks fare on real outbreaks."""

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np
import pandas as pd

from benchmarks import outbreaks
from benchmarks.outbreaks import Origin, admissions, countries, draw_origins
from epicore.counts import as_counts
from epicore.surveillance.outlook import Outlook

DAYS = np.array([7, 14, 21, 28])
FIRST_YEAR, OTHERS = "COVID-19, daily, 2020", "Other outbreaks, held out"
# Each gives so many dates to forecast from.
SOURCES: dict[str, Callable[[int], Iterator[Origin]]] = {
    FIRST_YEAR: lambda n: draw_origins(countries(outbreaks.JHU, "2020-12-31"), "2020", "2020", n),
    "COVID-19, daily, 2021": lambda n: draw_origins(countries(outbreaks.JHU), "2021", "2021", n),
    "COVID-19, weekly, 2021 and 2022": lambda n: draw_origins(
        countries(outbreaks.WHO), "2021", "2022", n
    ),
    "US COVID-19 admissions, 2024-25": lambda n: draw_origins(
        admissions(outbreaks.COVID, "2024-11"), "2025", "2025", n
    ),
    "US influenza admissions, 2023-24": lambda n: draw_origins(
        admissions(outbreaks.INFLUENZA, "2023-08"), "2023-10", "2024", n
    ),
    "Other outbreaks, tuned on": partial(outbreaks.other_diseases, outbreaks.TUNED_ON),
    OTHERS: partial(outbreaks.other_diseases, outbreaks.HELD_OUT),
}


def trials(source: str, count: int) -> Iterator[dict]:
    """The outlook from each date, with what was reported next."""
    for counts, measure, origin in SOURCES[source](count):
        outlook = Outlook.of(as_counts(counts.loc[:origin]), measure)
        limits, total = outlook.within(DAYS), counts[measure].dropna()
        days = (total.index - origin).days
        came = (np.interp(DAYS, days, total) - total[origin]).round()
        period = outlook.incidence.period
        last = total[origin] - np.interp(-period, days, total)
        yield {
            "source": source,
            "measure": measure,
            "total": total[origin],
            "early": outlook.is_early,
            "trend": outlook.trend.direction,
            "monthly": period > 27,
            "flat": last * DAYS[-1] / period,
            "covered": np.mean((limits["low"] <= came) & (came <= limits["high"])),
            "came": came[-1],
            "came_in_12": np.interp(84, days, total, right=np.nan) - total[origin],
            **limits.iloc[-1],
            "most": outlook.rest_of_wave()[1],
        }


def _log(counts: pd.Series) -> pd.Series:
    return np.log1p(counts.clip(lower=0))


def _interval_score(low: pd.Series, high: pd.Series, came: pd.Series) -> float:
    """Gneiting and Raftery's, at 95%: the width, plus 40 times any miss."""
    return (high - low + 40 * ((low - came).clip(lower=0) + (came - high).clip(lower=0))).mean()


def share(inside: pd.Series) -> str:
    return f"{inside.mean():.1%}" if len(inside) else "–"


def _typical(rows: pd.DataFrame, column: str) -> str:
    ratios = (rows[column] / rows["came"])[rows["came"] > 0]
    return f"{ratios.median():.2f}" if len(ratios) else "–"


def _summary(rows: pd.DataFrame, factors: pd.Series) -> dict[str, str]:
    came, flat = _log(rows["came"]), _log(rows["flat"])
    simple = _interval_score(*((flat + factor).clip(lower=0) for factor in factors), came)
    inside = rows["came"].between(rows["low"], rows["high"])
    long, falling = rows.dropna(subset="came_in_12"), rows["trend"] == "falling"
    return {
        "dates": f"{len(rows):,}",
        "covers": f"{rows['covered'].mean():.1%}",
        "at 4 weeks": f"{inside.mean():.1%}",
        "when rising": share(inside[rows["trend"] == "rising"]),
        "when falling": share(inside[falling]),
        "middle ÷ outcome, falling": _typical(rows[falling], "median"),
        "upper limit ÷ outcome": _typical(rows, "high"),
        "middle's error": f"{np.expm1((_log(rows['median']) - came).abs().mean()):.0%}",
        "score": f"{_interval_score(_log(rows['low']), _log(rows['high']), came) / simple:.2f}",
        "final size passed": f"{(long['came_in_12'] > long['most']).mean():.1%}",
    }


def record(count: int = 400) -> pd.DataFrame:
    """A row for each source, and then for some kinds of trial, from about `count` dates of each."""
    rows = pd.DataFrame([row for source in SOURCES for row in trials(source, count)])
    first_year = rows[rows["source"] == FIRST_YEAR]
    factors = (_log(first_year["came"]) - _log(first_year["flat"])).quantile([0.025, 0.975])
    groups = {
        **dict(list(rows.groupby("source", sort=False))),
        "Of those, monthly": rows[(rows["source"] == OTHERS) & rows["monthly"]],
        "All, of deaths": rows[rows["measure"] == "deaths"],
        "All, of totals under 200": rows[rows["total"] < 200],
        "All, too early to forecast": rows[rows["early"]],
    }
    return pd.DataFrame({name: _summary(own, factors) for name, own in groups.items()}).T
