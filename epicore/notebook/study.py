"""The counts that a notebook's method runs on: the paper's own, or a user's."""

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from typing import Any

import numpy as np
import pandas as pd
from IPython.display import display

from epicore.advice import in_notebook
from epicore.claims.published import ALL_WAVES, Paper, read_paper
from epicore.counts import Counts, to_frame
from epicore.counts.read import READING_OPTIONS, read_one
from epicore.counts.source import Source, embedded_path
from epicore.errors import InputError, WindowError, one_of
from epicore.fitting import Fit, fit
from epicore.fitting.catalogue import sample_for
from epicore.fitting.catalogue.removals import add_removals, removal_time
from epicore.fitting.catalogue.sample import (
    FEWEST_REPORTS,
    WITHOUT_A_FIT,
    Sample,
    offering_wider_window,
)
from epicore.fitting.cautions import Caution, Concern
from epicore.fitting.preparation import Window, cut_to_wave, fitted_measure
from epicore.models.deaths import DEATH_LAGS
from epicore.notebook.dashboard import show_conclusions
from epicore.notebook.display import bullets, literal, say, sentence
from epicore.notebook.first_screen import show_model, show_summary
from epicore.notebook.settings import Settings
from epicore.notebook.track_record import past_weeks
from epicore.surveillance.incidence import Incidence
from epicore.surveillance.summary import summary
from epicore.surveillance.waves import waves
from epicore.surveillance.wording import Statement


@contextmanager
def _advising_settings() -> Iterator[None]:
    """A refusal names what to type in the notebook's parameters, in place of Python's keywords."""
    try:
        yield
    except InputError as error:
        error.args = (in_notebook(error.args[0]),)
        raise


@dataclass(frozen=True)
class Study:
    """The counts of one run, as returned by :func:`open_study`."""

    paper: Paper
    sample: Sample  # what the paper's model is fitted to
    replicating: bool  # only on the paper's data, window and settings
    settings: Mapping[str, Any]
    """The notebook's own parameters as checked, with dates as timestamps."""
    _source: Counts = field(repr=False)
    _window: Counts = field(repr=False)
    _fitted: Window = field(repr=False)

    @cached_property
    def counts(self) -> pd.DataFrame:
        """What the model is fitted to: the window, or one wave of it."""
        return to_frame(self._fitted.counts)

    @cached_property
    def window(self) -> pd.DataFrame:
        """The counts from ``start`` to ``end``, with all their waves."""
        return to_frame(self._window)

    @cached_property
    def history(self) -> pd.DataFrame:
        """The window up to the last fitted day, from which the coming weeks are forecast."""
        return to_frame(self._history)

    @property
    def _history(self) -> Counts:
        return self._window.between(None, self.sample.dates[-1])

    @cached_property
    def all_counts(self) -> pd.DataFrame:
        """All that the source holds."""
        return to_frame(self._source)

    @property
    def wave(self) -> int | None:
        """The number of the wave that is fitted, if the window was cut to one."""
        return self._fitted.wave

    @property
    def measure(self) -> str:
        """The column that is fitted."""
        return self.sample.series[0]

    @property
    def unit(self) -> str:
        """What is counted, for axis labels and prose."""
        return self._window.unit(self.measure)

    @property
    def total(self) -> pd.Series:
        """The running total that is fitted, from its first count."""
        return pd.Series(self.sample.observed[0], self.sample.dates)

    def cut_dates(self, most: int) -> pd.DatetimeIndex:
        """Up to ``most`` evenly spaced dates, ending on the last, at which a fit can be cut off."""
        usable = self.total.iloc[FEWEST_REPORTS - 1 :]
        dates = usable.index[usable > self.total.iloc[0]]
        return dates[np.unique(np.ceil(np.arange(1, most + 1) * len(dates) / most).astype(int) - 1)]

    @property
    def later(self) -> pd.DataFrame:
        """What was reported after the last fitted day."""
        return self.all_counts[self.all_counts.index > self.sample.dates[-1]]

    @property
    def heading(self) -> str:
        first, last = self.sample.dates[[0, -1]]
        return f"{literal(self._window.region)}, {first:%Y-%m-%d} to {last:%Y-%m-%d}"

    @property
    def removal_days(self) -> float | None:
        """The mean time to removal, if the recoveries in the counts were worked out from it."""
        return self._window.removal_days

    @property
    def faults(self) -> list[str]:
        """What is wrong with the counts that are used, a sentence each."""
        return self._window.warnings(self._measures_used)

    @property
    def _measures_used(self) -> list[str]:
        is_reported = "removed" in self.sample.series and not self.removal_days
        outcomes = ["recovered", "deaths"] if is_reported else []
        return [self.measure, *outcomes]

    @_advising_settings()
    def open(self, *, since: pd.Timestamp | None = None, **options: Any) -> None:
        """Show the first screen: what holds in the paper, or where other counts stand.

        The second is :func:`epicore.summary`. Below it comes the paper's model, fitted with
        :func:`epicore.fit`'s ``options`` to the counts from ``since`` on.
        """
        if self.replicating:
            show_conclusions(self.paper)
        else:
            interval = self.settings.get("serial_interval")
            reported = self._source.totals.loc[self._history.totals.index]  # no assumed removals
            counts = replace(self._history, totals=reported.dropna(axis="columns", how="all"))
            show_summary(summary(counts, interval, measure=self.measure), self.unit)
            self._show_model(since, options)
        # What `epicore run` must know of the counts, which only the kernel has read.
        facts = {
            "region": self._window.region,
            "flags": list(self._source.flags),
            "faults": self.faults,
            "doubts": self._window.doubts(),
        }
        display({"text/html": ""}, raw=True, metadata={"epicore": {"counts": facts}})

    def _show_model(self, since: pd.Timestamp | None, options: Mapping[str, Any]) -> None:
        model, total = self.paper.study["model"], self._history.total(self.measure)

        def fit_until(day: pd.Timestamp) -> Fit:
            """The fit as this report would have made it then: on as many days, or the last wave."""
            start = None if since is None else day - (total.index[-1] - since)
            wave = "last" if self.wave and since is None else None
            past = self._window.between(None, day)
            return fit(past, model, wave=wave, start=start, diagnose=False, **options)

        result = fit(self._history, model, start=since or self.sample.dates[0], **options)
        # Any model can forecast an outbreak that is over, so the tests end with the last case.
        incidence = Incidence.of(self._history.between(None, total.idxmax()), self.measure)
        record = past_weeks(incidence, fit_until)
        show_model(result, record, incidence.period, self.unit, self._choices())

    def _choices(self) -> list[Statement]:
        """What was chosen or assumed for the model."""
        found, lines = len(waves(self._window, self.measure)), []
        if found > 1 and self.wave:
            lead = f"It is fitted to wave {self.wave} of {found}."
            lines.append(Statement(lead, "Choose another with --wave."))
        elif found > 1:
            lead = f"The method covers all {found} waves."
            lines.append(Statement(lead, "Take the latest with --wave last."))
        lines += [Statement("", caution.sentence) for caution in self._fitted.cautions]
        if self.removal_days:
            usual = ", as for COVID-19," if self.settings["removal_days"] is None else ","
            assumed = (
                f"a case stays active for {self.removal_days:g} days on average{usual} in place of "
                "reported recoveries. Set it for your disease with -p removal_days DAYS."
            )
            lines.append(Statement("Assumed:", assumed))
        if self.paper.study["model"] == "deaths" and self.settings.get("death_days") is None:
            assumed = (
                f"death comes {DEATH_LAGS[0]} to {DEATH_LAGS[-1]} days after infection, as for "
                "COVID-19. Set it for your disease with -p death_days LEAST,MOST."
            )
            lines.append(Statement("Assumed:", assumed))
        if self._window.routine_warnings(self._measures_used):
            lines.append(Statement("The counts have faults.", "They are listed below."))
        return lines

    def describe_data(self) -> None:
        """Say where the counts come from, how they were read, and what is wrong with them."""
        faults = [sentence(fault) for fault in self._window.routine_warnings(self._measures_used)]
        say(
            f"{self.heading}, from {literal(self._window.source)}: {len(self.total):,} "
            f"reports, ending at {self.total.iloc[-1]:,.0f} {literal(self.unit)}. "
            + sentence(" ".join(self._window.reading))
            + (f"\n\nThese faults are left as they are:\n\n{bullets(faults)}" if faults else "")
        )


@_advising_settings()
def open_study(
    name: str,
    data: Source | None = None,
    region: str | None = None,
    start: str | None = None,
    end: str | None = None,
    measure: str | None = None,
    population: float | None = None,
    reading: Mapping[str, Any] | None = None,
    wave: int | str | None = ALL_WAVES,
    **settings: Any,
) -> Study:
    """Read and check the counts, given a notebook's parameters. None leaves one as it is.

    :param name: The paper, whose own counts and window stand in where none are given.
    :param wave: A number, ``last`` or ``all``. With None and no ``start``, a model of a single
        wave gets the latest.
    :param settings: The notebook's own parameters, such as ``training_end``. If it has
        ``removal_days``, recoveries that are not reported are worked out from that time.
    :raises InputError: If the counts or a setting will not do.
    """
    paper = read_paper(name)
    given = {"data": data, "region": region, "start": start, "end": end, "wave": wave}
    replicating = paper.is_replicated_by(
        {**given, "measure": measure, "population": population, **settings}
    )
    if replicating:
        wave = wave or paper.example.get("wave")
        settings = {name: paper.example.get(name, value) for name, value in settings.items()}
    if data is None and region is None:
        start, end = start or paper.study["start"], end or paper.study["end"]
    source, window = _read(paper, data, region, start, end, dict(reading or {}))
    window = window.with_population(population)
    checked = Settings(settings, (reading or {}).get("date_order"))
    measure = window.measure_named(measure)
    fitted = fitted_measure(window, paper.study["model"], measure)

    def study_of(chosen: Window) -> Study:
        whole = window
        if "removal_days" in settings:
            whole = _with_assumed_removals(source, window, chosen.counts, checked.values)
            chosen = chosen._replace(counts=whole.between(*chosen.counts.totals.index[[0, -1]]))
        with offering_wider_window(start, end):
            sample = _sample(paper, chosen.counts, measure)
        checked.check_against(sample)
        return Study(paper, sample, replicating, checked.values, source, whole, chosen)

    if wave == ALL_WAVES or fitted not in window.measures:  # `sample_for` refuses the second
        return study_of(Window(window, []))
    if wave is not None:
        return study_of(cut_to_wave(window, wave, fitted, int(paper.study["fewest"])))
    if start is not None or paper.study.get("waves") == ALL_WAVES or len(waves(window, fitted)) < 2:
        return study_of(Window(window, []))
    try:
        return study_of(cut_to_wave(window, "last", fitted, int(paper.study["fewest"])))
    except WindowError as error:  # such as a setting that names a date before the latest wave
        why = f"All waves are fitted, because the latest alone was refused: {error.args[0]}"
        return study_of(Window(window, [Caution(Concern.ASSUMPTION, why)]))


def _read(
    paper: Paper,
    data: Source | None,
    region: str | None,
    start: str | None,
    end: str | None,
    reading: dict[str, Any],
) -> tuple[Counts, Counts]:
    """All that the source holds, and the window of it."""
    for key in reading:
        one_of("reading option", key, READING_OPTIONS)
    if isinstance(data, str | None) and not data:
        read = partial(read_one, embedded_path(str(region or paper.study["data"])), **reading)
    else:
        read = partial(read_one, data, None if region is None else str(region), **reading)
    source = read()
    if source.doubts() and end:  # A doubt quotes the last total, which is now another.
        window = read(start=start, end=end)
    else:
        window = read_one(source, start=start, end=end, date_order=reading.get("date_order"))
    is_code = not re.search(r"[^\dA-Z]", window.region)
    if region and window.region != region and is_code:
        window = replace(window, region=f"{region} ({window.region})")
    return source, window


def _with_assumed_removals(
    source: Counts, window: Counts, fitted: Counts, settings: Mapping[str, Any]
) -> Counts:
    """The window, with recoveries worked out from the cases if the reported ones will not do."""
    ends = [None, *(settings.get("breaks") or [])]
    days = removal_time(settings["removal_days"], [fitted.between(None, end) for end in ends])
    if days is None:
        return window
    source.require("confirmed", instead="paper")
    assumed = add_removals(source.with_totals(source.totals[["confirmed"]]), days)
    return replace(window, totals=assumed.totals.loc[window.totals.index], removal_days=days)


def _sample(paper: Paper, counts: Counts, measure: str | None) -> Sample:
    sample, fewest = sample_for(counts, paper.study["model"], measure), int(paper.study["fewest"])
    if len(sample.dates) < fewest:
        raise WindowError(
            f"Too few points: {len(sample.dates)} reports since the first count above zero, "
            f"and {paper.name} needs {fewest}. {WITHOUT_A_FIT}"
        )
    return sample
