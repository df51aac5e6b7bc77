"""The sentences of a summary. Each is made from the numbers that it quotes."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

import pandas as pd

from epicore.counts.days import DAYS_A_WEEK
from epicore.errors import some
from epicore.periods import counted, each_period, joined, period_name
from epicore.surveillance.incidence import (
    BACKLOG,
    CORRECTION,
    DROP,
    INCOMPLETE,
    PAUSE,
    SURGE,
    Incidence,
)
from epicore.surveillance.outlook import Outlook
from epicore.surveillance.peak import Peak
from epicore.surveillance.trend import Trend
from epicore.surveillance.weeks import FEWEST_WEEKS


class Statement(NamedTuple):
    lead: str
    """The finding, which a page sets in bold."""
    rest: str = ""


TESTED = Statement(
    "",
    "The four-week interval was tested on past outbreaks of COVID-19, influenza, cholera, dengue, "
    "diphtheria, Ebola, Lassa fever, measles, norovirus, plague, SARS and whooping cough. It "
    "cannot foresee a new wave or a change in reporting.",
)
PICTURE = "Bars of the new counts over time, with any waves numbered, beside any forecast."
_FAULTS = {
    BACKLOG: "These counts leave out what looks like a backlog, or one cluster, on {}.",
    SURGE: "The report of {} may be a backlog, or the start of a surge.",
    DROP: "A drop as sudden as that of {} may be late reporting, as in a holiday, or a real fall.",
    PAUSE: "A catch-up on {} is spread over the days without a report before it.",
    CORRECTION: "A correction of the total on {} is evened out.",
}
_NUMBERS = {3: "three", 4: "four", 5: "five", 6: "six", 7: "seven", 8: "eight"}


def rounded(count: float) -> float:
    """A count to the three digits that a forecast deserves."""
    return float(f"{count:.3g}")


def negative(total: pd.Series, unit: str) -> Statement:
    return Statement(
        f"The total of {unit} is negative, so nothing can be said of the outbreak.",
        f"It is {total.iloc[-1]:,.0f} on {total.index[-1]:%Y-%m-%d}. Correct the negative counts "
        "in the file, or leave their cells empty.",
    )


def silence(days: int, last: pd.Timestamp, unit: str) -> Statement:
    return Statement(
        f"No new {unit} have been reported for {counted(days, 'days')}.",
        f"The last report of any was on {last - pd.Timedelta(days=days):%Y-%m-%d}.",
    )


def extent(total: pd.Series, waves: pd.DataFrame, unit: str) -> Statement:
    if waves.empty:
        return Statement(f"No new {unit} have been reported since {total.index[0]:%Y-%m-%d}.")
    shown, latest, rest = waves["count"].sum(), waves.iloc[-1], []
    if len(waves) > 1:
        rest += [f"The latest began on {latest.start:%Y-%m-%d} and has had {latest['count']:,.0f}."]
    since = "so far"
    if earlier := round(total.iloc[-1] - shown):
        first = f"{total.index[0]:%Y-%m-%d}"
        since = f"since {first}"
        rest += [f"With the {earlier:,} up to {first}, the total is {total.iloc[-1]:,.0f}."]
    how_many = "one wave" if len(waves) == 1 else f"{len(waves)} waves"
    return Statement(
        f"{counted(shown, unit)} {since}, in {how_many}.",
        " ".join(rest) or f"The first report of any is on {latest.start:%Y-%m-%d}.",
    )


def trend(found: Trend, incidence: Incidence, silent_days: int, unit: str) -> Statement:
    last = incidence.total.index[-1]
    no_news = silence(silent_days, last, unit)
    if silent_days - (last - incidence.end).days >= max(round(found.period), DAYS_A_WEEK):
        return no_news
    lead, rest = _direction(found, incidence, unit)
    if incidence.left_out == CORRECTION:
        lead = f"Up to {incidence.end:%Y-%m-%d}, {lead[0].lower()}{lead[1:]}"
    first = incidence.end - pd.Timedelta(days=round(found.period * len(found.counts)))
    faults = incidence.reports.loc[incidence.reports.index > first, "fault"]
    for fault, sentence in _FAULTS.items():
        if len(days := faults.index[faults == fault].strftime("%Y-%m-%d")):
            rest += f" {sentence.format(some(days, 2, ' and '))}"
    if incidence.paused_days:
        rest += f" {no_news.lead} That may be a pause in reporting, so the trend ends before it."
    elif incidence.left_out == CORRECTION:
        days = period_name((last - incidence.end).days)
        rest += f" No trend can be read from the {days} since, because the total was corrected."
    elif incidence.left_out == INCOMPLETE:
        rest += f" The trend ends on {incidence.end:%Y-%m-%d}, before the incomplete days."
    elif silent_days >= incidence.step and not incidence.left_out:
        rest += f" {no_news.lead}"
    return Statement(lead, rest.strip())


def _direction(found: Trend, incidence: Incidence, unit: str) -> Statement:
    if found.doubt == "few days":
        so_far = _listed(incidence.reports["cleaned"].iloc[-5:])
        return Statement(
            "There are too few reports yet to show a trend.",
            f"The new {unit} in each were {so_far}." if so_far else "",
        )
    name, (*earlier, before, last) = period_name(found.period), found.counts
    latest = f"The last {name} had {last:,.0f}, after {before:,.0f} in the {name} before"
    latest += f", and {earlier[0]:,.0f} before that." if earlier else "."
    periods = f"periods of {name}" if name.endswith("s") else f"{name}s"
    if len(earlier) > 1:
        latest = f"The last {_NUMBERS[len(found.counts)]} {periods} had {_listed(found.counts)}."
    if found.doubt == "late":
        return Statement("The last report may be incomplete, so no trend is read from it.", latest)
    if found.doubt == "few counts":
        return Statement(f"There are too few recent {unit} to show a trend.", latest)
    if found.doubt == "just turned":
        lately = _listed(incidence.daily.iloc[-DAYS_A_WEEK:])
        return Statement(
            f"New {unit} were rising, and may just have turned.",
            f"{latest} But the last days run {lately}.",
        )
    if found.doubt:
        return Statement(f"New {unit} show no clear trend.", latest)
    if found.doubling_days is None:
        return Statement(f"New {unit} are about level.", latest)
    pace, days = "doubling" if found.direction == "rising" else "halving", abs(found.doubling_days)
    if not (last and found.counts[0]):  # no factor leads to or from zero
        return Statement(f"New {unit} are {found.direction}.", latest)
    lead = f"New {unit} are {found.direction}, {pace} every {days:.{int(days < 3)}f} days."
    opening = "Over that time" if earlier else "So"
    return Statement(lead, f"{latest} {opening} they have {_change(found)}.")


def _listed(counts: Iterable[float]) -> str:
    return joined([f"{count:,.0f}" for count in counts])


def _change(found: Trend) -> str:
    each = each_period(found.period)
    if found.growth >= 3:
        growth, low, high = (f"{x:,.{int(x < 10)}f}" for x in (found.growth, found.low, found.high))
        return f"grown {growth}-fold {each} (95% interval {low} to {high})"
    least, most = sorted(abs(limit - 1) for limit in (found.low, found.high))
    verb = "risen" if found.growth > 1 else "fallen"
    return f"{verb} by {abs(found.growth - 1):.0%} {each} (95% interval {least:.0%} to {most:.0%})"


def peak(found: Peak, trend: Trend, end: pd.Timestamp, waves: int) -> Statement:
    which = "The peak" if waves == 1 else "The latest wave's peak"
    when = f"around {found.day:%Y-%m-%d}"
    if period_name(trend.period) == "month":
        when = f"in the month to {found.day:%Y-%m-%d}"
    if found.state == "passed":
        return Statement(f"{which} has passed,", f"{when}, unless the counts rise again.")
    if found.state == "may have passed":
        return Statement(f"{which} may have passed,", f"{when}. It takes more low reports to tell.")
    if found.state == "rising again":
        return Statement("The counts are rising again,", f"from below their peak {when}.")
    if found.state == "ahead":
        return Statement(f"{which} has not passed yet.")
    if found.state == "too few":
        return Statement("The counts are too few to have a peak.")
    if (end - found.day).days < trend.period / 2:
        when = "in the latest reports"
    return Statement(
        f"It is too soon to say whether {which.lower()} has passed.",
        f"So far the smoothed counts were highest {when}.",
    )


def coming(limits: Mapping[str, float] | None, outlook: Outlook, unit: str) -> Statement:
    if limits is None:
        needed = "weeks of counts" if outlook.incidence.period == DAYS_A_WEEK else "reports"
        days = counted(len(outlook.incidence.daily), "days")
        return Statement(
            "It is too early to forecast.",
            f"That needs {FEWEST_WEEKS} {needed}, and the usable ones cover {days}.",
        )
    low, median, high = (f"{rounded(limits[name]):,.0f}" for name in ("low", "median", "high"))
    left = f"the {outlook.room:,.0f} people in the population who have not yet been counted"
    if limits["median"] >= outlook.room:
        return Statement(
            f"In the next four weeks, expect at most {outlook.room:,.0f} more {unit}.",
            f"The present pace would pass {left}, so it cannot last.",
        )
    if not limits["high"]:
        return Statement(f"In the next four weeks, expect no more {unit}.")
    capped = bool(limits["high"] >= outlook.room)
    return Statement(
        f"In the next four weeks, expect {low} to {f'{outlook.room:,.0f}' if capped else high} "
        f"more {unit}",
        f"(95% interval). The middle estimate is {median}."
        + capped * f" The upper limit is {left}.",
    )


def reproduction(
    found: Mapping[str, float] | None, interval: tuple[float, float], window: int, trend: Trend
) -> Statement:
    if found is None:
        return Statement(
            "R cannot be estimated for the latest days:",
            "they hold too few cases, or too few days come before them.",
        )
    mean = round(found["mean"], 2)
    caveat = ""
    if trend.doubt in ("late", "backlog"):
        caveat = " This R rests on the last report, which is in doubt."
    elif {"rising": mean < 1, "falling": mean > 1}.get(trend.direction):
        caveat = (
            " R compares these days with those one serial interval earlier, and the trend looks "
            "back over other days. The two disagree, so the counts may be turning."
        )
    return Statement(
        f"R over the last {period_name(window)} is {mean:.2f}",
        f"(95% interval {found['low']:.2f} to {found['high']:.2f}), given a serial interval of "
        f"{interval[0]:g} days with a standard deviation of {interval[1]:g}. Below 1, an "
        f"outbreak shrinks.{caveat}",
    )


def fatality(cases: float, deaths: float, unit: str) -> Statement:
    return Statement(
        f"There have been {100 * deaths / cases:.3g} deaths for every 100 {unit}",
        f"({deaths:,.0f} of {cases:,.0f}). Deaths lag behind {unit}, so this is too low while an "
        "outbreak grows. Missed cases make it too high.",
    )
