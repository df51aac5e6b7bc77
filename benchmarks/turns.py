"""Whether the summary calls the climbs and the peaks of real outbreaks, period by period."""

from collections.abc import Callable, Iterator

import numpy as np
import pandas as pd
from scipy.stats import linregress

from benchmarks import outbreaks
from benchmarks.record import share
from epicore import summary, waves

PERIODS = 8  # that make a climb, and in which an announced peak must not be overtaken
A_TENTH_MORE = 1.1
# Each period of each series is summarised, so a third of the countries is plenty.
SOURCES: dict[str, Callable[[], list[pd.DataFrame]]] = {
    "COVID-19, daily, 2020 and 2021": lambda: outbreaks.countries(outbreaks.JHU)[::3],
    "COVID-19, weekly, 2020 to 2022": lambda: outbreaks.countries(outbreaks.WHO, "2022-12-31")[::3],
    "Other outbreaks, tuned on": lambda: list(map(outbreaks.outbreak, outbreaks.TUNED_ON)),
    "Other outbreaks, held out": lambda: list(map(outbreaks.outbreak, outbreaks.HELD_OUT)),
}


def period_counts(total: pd.Series) -> pd.Series:
    """The new counts of each week as they were reported, or of each month in monthly reports."""
    days = (total.index - total.index[0]).days.to_numpy()
    if np.median(np.diff(days)) > 27:
        return total.diff().iloc[1:]
    ends = np.arange(0, days[-1] + 1, 7)
    dates = total.index[0] + pd.to_timedelta(ends[1:], "D")
    return pd.Series(np.diff(np.interp(ends, days, total)), dates)


def is_climb(new: pd.Series) -> bool:
    """Eight weeks that grew by over 10% a week (p < 0.01), and end within a tenth of their top."""
    recent = new.iloc[-PERIODS:]
    if len(recent) < PERIODS or (recent.index[-1] - recent.index[-2]).days != 7:
        return False
    if recent.iloc[-1] < max(0.9 * recent.max(), outbreaks.FEWEST):
        return False
    line = linregress(np.arange(PERIODS), np.log1p(recent.clip(lower=0)))
    return line.slope > np.log(A_TENTH_MORE) and line.pvalue < 0.01


def is_well_past_peak(new: pd.Series, all_waves: pd.DataFrame) -> bool:
    """Whether, in hindsight, the last period is after its wave's peak and under half of it."""
    wave = all_waves[all_waves["end"] >= new.index[-1]].iloc[0]
    highest = new.loc[wave["start"] :].max()
    is_after = new.index[-1] > wave["peak"]
    return is_after and highest >= outbreaks.FEWEST and new.iloc[-1] < highest / 2


def trials(counts: pd.DataFrame) -> Iterator[dict[str, bool]]:
    """For each period, how the summary did on whichever questions apply to that date."""
    counts = counts.iloc[:, :1].dropna()
    new, all_waves, announced = period_counts(counts.iloc[:, 0]), waves(counts), set()
    for at, date in enumerate(new.index if len(all_waves) else []):
        so_far, later = new.iloc[: at + 1], new.iloc[at + 1 : at + 1 + PERIODS]
        if so_far.max() < outbreaks.FEWEST:
            continue
        result = summary(counts.loc[:date])
        said, trial = result.to_dict(), {}
        has_passed = said["peak"]["state"] == "passed"
        if is_climb(so_far):
            trial["called rising"] = said["trend"] == "rising"
            if ahead := said["next_four_weeks"]:
                trial["middle is a fall"] = ahead["median"] < 4 * so_far.iloc[-1] - 1
        if is_well_past_peak(so_far, all_waves):
            trial["said to have passed"] = has_passed
        if has_passed:
            wave = so_far.loc[result.waves["start"].iloc[-1] :]
            is_first = wave.max() >= outbreaks.FEWEST and wave.idxmax() not in announced
            if is_first and len(later) == PERIODS:
                announced.add(wave.idxmax())
                trial["overtaken"] = later.max() > A_TENTH_MORE * wave.max()
        yield trial


def tally(rows: pd.DataFrame) -> dict[str, str]:
    def answers(question: str) -> pd.Series:
        return rows[question].dropna().astype(bool)

    return {
        "climbs": f"{len(answers('called rising')):,}",
        "called rising": share(answers("called rising")),
        "middle is a fall": share(answers("middle is a fall")),
        "peaks announced": f"{len(answers('overtaken')):,}",
        "overtaken": share(answers("overtaken")),
        "dates well past a peak": f"{len(answers('said to have passed')):,}",
        "said to have passed": share(answers("said to have passed")),
    }


def turns() -> pd.DataFrame:
    """A row for each source."""
    found = {
        name: tally(pd.DataFrame([trial for counts in tables() for trial in trials(counts)]))
        for name, tables in SOURCES.items()
    }
    return pd.DataFrame(found).T
