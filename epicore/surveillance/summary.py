"""Where an outbreak stands, with no paper's model."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field, fields
from functools import cached_property
from html import escape
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from epicore.advice import in_flags, in_python
from epicore.counts import Counts, as_counts
from epicore.counts.days import DAYS_A_WEEK
from epicore.counts.read import read_one
from epicore.counts.record import FaultKind
from epicore.errors import CHECK_READING, InputError
from epicore.outputs import replacing_file
from epicore.surveillance import wording
from epicore.surveillance.cleaning import last_new_count
from epicore.surveillance.collapse import before_collapse, with_doubt
from epicore.surveillance.incidence import BACKLOG, CORRECTION, PAUSE, Incidence, from_zero
from epicore.surveillance.outlook import FOUR_WEEKS, Outlook
from epicore.surveillance.peak import Peak, peak_of
from epicore.surveillance.reproduction import checked_serial_interval, renewal
from epicore.surveillance.trend import Trend
from epicore.surveillance.waves import waves

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_MOST_DAILY_BARS, _RECENT_BARS = 200, 8
_LIMITS_OF_USE = (
    "Made by epicore from the counts alone. It knows nothing of testing, interventions or "
    "variants, and is no basis for health decisions."
)


@dataclass(frozen=True, eq=False)
class Summary:
    """Where an outbreak stands, as returned by :func:`epicore.summary`."""

    _counts: Counts = field(repr=False)
    _measure: str
    _serial_interval: tuple[float, float] | None
    _earlier_case: pd.Timestamp | None = None
    """The date of the last new count before the window, if the window itself has none."""

    def __setstate__(self, state: dict[str, Any]) -> None:
        # A pickle also holds what was cached, in the form of the release that wrote it.
        vars(self).update({f.name: state[f.name] for f in fields(self) if f.name in state})

    @cached_property
    def _total(self) -> pd.Series:
        return self._counts.total(self._measure)

    @cached_property
    def _outlook(self) -> Outlook:
        return Outlook.of(self._counts, self._measure)

    @property
    def _incidence(self) -> Incidence:
        return self._outlook.incidence

    @property
    def _trend(self) -> Trend:
        return Trend("unclear", DAYS_A_WEEK) if self._is_negative else self._outlook.trend

    @property
    def _is_negative(self) -> bool:
        return self._total.iloc[-1] < 0

    @cached_property
    def _peak(self) -> Peak | None:
        waves = self.waves
        if waves.empty or self._is_negative:
            return None
        return peak_of(self._incidence, waves.iloc[-1], self._trend)

    @cached_property
    def waves(self) -> pd.DataFrame:
        """As from :func:`epicore.waves`."""
        return waves(self._counts, self._measure)

    @cached_property
    def _next_four_weeks(self) -> dict[str, float] | None:
        limits = self._outlook.within(np.array([FOUR_WEEKS])).iloc[0]
        return None if self._outlook.is_early or self._is_negative else limits.to_dict()

    @cached_property
    def _window(self) -> int:
        """The days of R, which are those of the trend so that the two speak of one time."""
        return round(self._trend.period) if self._trend.counts else DAYS_A_WEEK

    @cached_property
    def _reproduction(self) -> dict[str, float] | None:
        if self._serial_interval is None or self._is_negative:
            return None
        total, end = self._incidence.cleaned_total, self._incidence.end
        try:
            # Without the zero that the cleaning puts before the first report, as `rt` has it.
            found, _ = renewal(
                total.loc[self._total.index[0] :], self._serial_interval, end, self._window
            )
        except InputError:  # too few days or cases, which a sentence says
            return None
        return found.iloc[0].to_dict() if found.index[0] == end else None

    @cached_property
    def _days_since_last_case(self) -> int | None:
        day = self._earlier_case or last_new_count(from_zero(self._total))
        return (self._total.index[-1] - day).days if day and not self._is_negative else None

    @cached_property
    def _bars(self) -> tuple[pd.DataFrame, pd.DataFrame | None]:
        """The last few periods' counts, and the limits of the next ones if there is a forecast."""
        recent = self._incidence.bars(self._incidence.period).iloc[-_RECENT_BARS:]
        return recent, self._outlook.by_period() if self._next_four_weeks else None

    @property
    def title(self) -> str:
        """The place, what is counted, and the date of the last report."""
        unit = self._counts.unit(self._measure)
        return f"{self._counts.region}: {unit} to {self._total.index[-1]:%Y-%m-%d}"

    @property
    def caption(self) -> str:
        from epicore.plots.summary import runs_off_the_top  # Matplotlib is slow to load

        incidence = self._incidence
        faults = set(incidence.reports["fault"]) & {BACKLOG, CORRECTION, PAUSE}
        sentences = {
            "The bars are the new counts as reported.": not faults,
            "The bars are the new counts, with any pauses and corrections evened out.": faults,
            "A triangle marks a backlog that is left out.": BACKLOG in faults,
            "Pale bars are incomplete.": incidence.total.loc[incidence.end :].diff().gt(0).any(),
            "Each wave is shaded and numbered.": len(self.waves) > 1,
            "The interval is so wide that it runs off the top.": runs_off_the_top(*self._bars),
        }
        return " ".join(sentence for sentence, applies in sentences.items() if applies)

    @cached_property
    def cautions(self) -> list[wording.Statement]:
        """What puts the statements in question, and so comes before them."""
        doubts = self._counts.doubts([self._measure]) or self._counts.doubts(
            ["confirmed", "deaths"]
        )
        found = [wording.Statement(CHECK_READING, doubt) for doubt in doubts]
        for fault in map(self._counts.fault, (FaultKind.QUIET, FaultKind.INCOMPLETE)):
            if fault:
                lead, _, rest = fault.sentence.partition(". ")
                found.append(wording.Statement(f"{lead}.", rest))
        return found

    @cached_property
    def statements(self) -> list[wording.Statement]:
        incidence, trend, unit = self._incidence, self._trend, self._counts.unit(self._measure)
        if self._is_negative:
            return [wording.negative(self._total, unit)]
        found = [wording.extent(self._total, self.waves, unit)]
        if self.waves.empty and self._days_since_last_case:
            found = [wording.silence(self._days_since_last_case, self._total.index[-1], unit)]
        if self._peak:
            found += [
                wording.trend(trend, incidence, self._days_since_last_case or 0, unit),
                wording.peak(self._peak, trend, incidence.end, len(self.waves)),
                wording.coming(self._next_four_weeks, self._outlook, unit),
            ]
        if interval := self._serial_interval:
            found.append(wording.reproduction(self._reproduction, interval, self._window, trend))
        both = self._counts.totals.filter(["confirmed", "deaths"]).dropna()
        if both.shape[1] == 2 and len(both) and both["confirmed"].iloc[-1] > 0:
            cases, deaths = both.iloc[-1]
            found.append(wording.fatality(cases, deaths, self._counts.unit("confirmed")))
        if self._next_four_weeks:
            found.append(wording.TESTED)
        return found

    @property
    def sentences(self) -> list[str]:
        """What ``epicore summary`` prints, a line each."""
        return [" ".join(statement).strip() for statement in self.cautions + self.statements]

    @property
    def warnings(self) -> list[str]:
        """The faults in the counts that are used."""
        return list(map(in_python, self._counts.warnings([self._measure])))

    def plot(self) -> "Figure":
        """The epidemic curve with its waves, and the next four weeks."""
        from epicore.plots.summary import summary_figure  # Matplotlib is slow to load

        incidence, reports = self._incidence, self._incidence.reports
        is_daily = incidence.step == 1 and len(incidence.daily) <= _MOST_DAILY_BARS
        return summary_figure(
            incidence.bars(1 if is_daily else incidence.period),
            reports.loc[reports["fault"] == BACKLOG, "reported"],
            self.waves,
            *self._bars,
            self._counts.unit(self._measure),
        )

    def to_dict(self) -> dict[str, Any]:
        """What ``epicore summary --json`` prints."""
        state, day = self._peak or ("too few", None)
        if state == "may have passed":  # programs know five states, and this one is not settled
            state = "unsettled"
        return {
            "region": self._counts.region,
            "measure": self._measure,
            "date": f"{self._total.index[-1]:%Y-%m-%d}",
            "trend": self._trend.direction,
            "next_four_weeks": self._next_four_weeks,
            "R": self._reproduction,
            "days_since_last_case": self._days_since_last_case,
            "total": float(self._total.iloc[-1]),
            "peak": {"state": state, "date": day and f"{day:%Y-%m-%d}"},
            "doubling_days": self._trend.doubling_days,
            "sentences": self.sentences,
            "warnings": self._counts.warnings([self._measure]),
        }

    def to_html(self, path: str | Path) -> None:
        """Write the summary as one page, with its picture, that can be sent on."""
        from epicore.plots.page import page

        if Path(path).suffix.lower() not in (".html", ".htm"):
            raise InputError(f"Cannot write a page to {str(path)!r}. End the name in .html.")
        faults = self._counts.warnings([self._measure])
        with replacing_file(path) as draft:
            draft.write_text(page(self.title, self._html(in_flags, faults)), "utf-8")

    def _repr_html_(self) -> str:
        return self._html(in_python, [])  # the reader has warned of the file's faults already

    def _html(self, worded: Callable[[str], str], warnings: list[str]) -> str:
        from epicore.plots.files import png_in_base64
        from epicore.plots.page import caution_box, image

        findings = "".join(
            f"<li><strong>{escape(lead)}</strong> {escape(rest)}</li>"
            for lead, rest in self.statements
        )
        said = " ".join(self.sentences)
        others = [worded(text) for text in warnings if text not in said]
        faults = "".join(f"<li>{escape(text)}</li>" for text in others)
        cautions = [(lead, worded(rest)) for lead, rest in self.cautions]
        return (
            f"<h1>{escape(self.title)}</h1>{caution_box(cautions)}"
            f"{image(png_in_base64(self.plot()), wording.PICTURE)}"
            f'<p class="epicore-caption">{self.caption}</p><ul>{findings}</ul>'
            + (f"<p>The file has these faults:</p><ul>{faults}</ul>" if faults else "")
            + f'<p class="epicore-caption">{_LIMITS_OF_USE}</p>'
        )

    def __str__(self) -> str:
        return "\n".join([self.title, *self.sentences])

    def __repr__(self) -> str:
        return "\n".join([self.title, *map(in_python, self.sentences)])


def summary(
    counts: Any,
    serial_interval: tuple[float, float] | None = None,
    *,
    measure: str | None = None,
    population: float | None = None,
    **reading: Any,
) -> Summary:
    """Where an outbreak stands: its waves, trend and peak, and the next four weeks.

    :param counts: A table from :func:`read_counts`, or anything that it reads.
    :param serial_interval: Its mean and standard deviation in days, as for :func:`rt`. Without
        it there is no R.
    :param measure: The column to use; by default confirmed cases.
    :param population: Caps the counts to come. By default the data's own.
    :param reading: Passed to :func:`read_counts`, such as ``region`` or ``counts_are``.
    :raises InputError: If the measure is missing, or a setting is impossible.
    """
    source, counts = counts, as_counts(counts, measure, **reading).with_population(population)
    measure = counts.measure_named(measure) or counts.main_measure
    counts = before_collapse(counts, measure)
    counts = _with_quiet_days(counts.between(None, counts.total(measure).index[-1]))
    interval = None if serial_interval is None else checked_serial_interval(serial_interval)
    earlier_case = None
    if reading.get("start") and last_new_count(counts.total(measure)) is None:
        with suppress(InputError):  # a pipe cannot be read twice
            whole = read_one(source, **reading | {"start": None})
            earlier_case = last_new_count(from_zero(whole.total(measure)))
    return Summary(_before_lone_date(counts, measure), measure, interval, earlier_case)


def _before_lone_date(counts: Counts, measure: str) -> Counts:
    """The counts without a last date that may be mistyped, if it alone would end the outbreak."""
    total = counts.total(measure)
    doubted = (fault.days for fault in counts.faults if fault.kind is FaultKind.DOUBT)
    lone = next((days for days in doubted if f"{total.index[-1]:%Y-%m-%d}" in days), None)
    last = lone and last_new_count(total[total.index < lone[0]])
    if not last:
        return counts
    peak = Summary(counts.between(None, last), measure, None)._peak
    if peak is None or peak.state in ("passed", "may have passed", "too few"):
        return counts
    why = f"This summary ends on {last:%Y-%m-%d}, since an outbreak seldom stops before it falls."
    return with_doubt(counts.between(None, last), why)


def _with_quiet_days(counts: Counts) -> Counts:
    """A line list's totals, carried on to the end that was asked for."""
    quiet, totals = counts.fault(FaultKind.QUIET), counts.totals
    if quiet is None:
        return counts
    days = pd.date_range(totals.index[-1], quiet.days[-1], unit=totals.index.unit)
    return counts.with_totals(totals.reindex(totals.index.union(days), method="ffill"))
