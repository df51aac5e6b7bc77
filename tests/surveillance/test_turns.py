"""Climbs and peaks, and the faults of the reports that can pass for either."""

import pickle
import warnings
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import epicore
from benchmarks import outbreaks, turns
from epicore.surveillance.outlook import Outlook

FILES = Path(__file__).parent / "files"


def reports(new, step="7D"):
    dates = pd.date_range("2024-01-31", periods=len(new), freq=step, name="date")
    return epicore.read_counts(pd.DataFrame({"cases": new}, dates), counts_are="new")


def summarised(counts, *arguments, **reading):
    source = FILES / f"{counts}.csv" if isinstance(counts, str) else counts
    found = epicore.summary(source, *arguments, **reading).to_dict()
    said, state = " ".join(found["sentences"]), found["peak"]["state"]
    return found | {"said": said, "state": state} | (found["next_four_weeks"] or {})


def test_a_climb_is_rising_after_a_flat_week():
    found = summarised("climb_with_a_flat_week")
    assert (found["trend"], found["state"]) == ("rising", "ahead")
    assert found["median"] >= 4 * 274
    assert "The last four weeks had 131, 160, 270 and 274." in found["said"]
    slope = np.polyfit(range(4), np.log([131, 160, 270, 274]), 1)[0]
    assert found["doubling_days"] == pytest.approx(7 * np.log(2) / slope)


@pytest.mark.parametrize(
    "new",
    [
        [100, 200, 400, 800, 1600, 1610, 1590, 1600],  # a plateau
        [100, 150, 200, 400, 500, 800, 1600, 1150],  # a large setback
        [6400, 3200, 1600, 800, 400, 200, 100, 102],  # a fall that flattens
    ],
)
def test_a_longer_view_gives_no_direction_that_has_ended(new):
    assert summarised(reports(new))["doubling_days"] is None


@pytest.mark.parametrize(
    ("after", "said"),
    [
        ([850], "too soon to say whether"),
        ([600], "too soon to say whether"),
        ([200, 900], "too soon to say whether"),
        ([700, 700], "may have passed"),
        ([650, 520], "may have passed"),
        ([720, 490], "may have passed"),
        ([700, 490], "has passed,"),
    ],
)
def test_a_peak_is_announced_on_two_low_reports(after, said):
    found = summarised(reports([300, 450, 600, 750, 900, 1000, *after]))
    assert said in found["sentences"][2]
    assert found["state"] == ("passed" if said == "has passed," else "unsettled")


def test_one_low_week_is_no_peak():
    assert "It is too soon to say" in summarised("one_low_week")["said"]


def test_a_holiday_week_may_be_late():
    found = summarised("holiday_week", (5, 2))
    assert (found["trend"], found["state"]) == ("unclear", "unsettled")
    assert "may be incomplete" in found["said"] and "late reporting" in found["said"]
    assert "This R rests on the last report" in found["said"]
    assert found["low"] < 4 * 41 and found["high"] > 4 * 236
    with pytest.warns(epicore.DataWarning, match="may be incomplete: 2024-02-10"):
        epicore.rt(FILES / "holiday_week.csv", (5, 2))


@pytest.mark.parametrize("step", ["7D", "ME"])
@pytest.mark.parametrize(
    ("new", "is_doubted"),
    [
        ([900, 950, 1000, 460], True),
        ([900, 950, 1000, 540], False),
        ([1600, 1300, 1000, 100], True),
        ([9000, 3000, 1000, 330], False),
        ([9, 11, 12, 3], False),
    ],
)
def test_a_drop_is_sudden_against_the_fall_before_it(new, is_doubted, step):
    found = summarised(reports(new, step))
    assert ("may be incomplete" in found["said"]) == is_doubted
    assert not is_doubted or found["high"] > new[-2] * (4 if step == "7D" else 1)


def test_a_week_of_corrections_shows_no_trend():
    found = summarised("week_of_corrections")
    assert "Up to 2024-03-28, new cases are about level" in found["said"]
    assert "No trend can be read from the week since" in found["said"]
    assert "Pale bars" in epicore.summary(FILES / "week_of_corrections.csv").caption
    assert found["low"] < 4 * 1400 < found["high"] and found["state"] != "passed"


@pytest.mark.parametrize("later_days", range(15))
@pytest.mark.parametrize("week", [[-150, 0, -80, 0, -120, 0, 30], [-900, 0, 0, 10, 0, 0, 5]])
def test_corrections_are_no_finding_on_any_later_day(week, later_days):
    assert summarised(reports([200] * 28 + week + [200] * later_days, "D"))["trend"] == "level"


def test_a_weekly_correction_hides_no_rise():
    found = summarised(reports([100, 150, 225, 340, 510, -20]))
    assert found["trend"] == "rising" and "No trend can be read" in found["said"]


def test_reports_after_a_total_collapses_are_set_aside():
    file = FILES / "total_drops_to_zero.csv"
    found = summarised(file)
    assert (found["total"], found["date"], found["trend"]) == (293, "2024-03-24", "rising")
    assert "from 293 to 0 on 2024-03-25" in found["said"] and "set aside" in found["said"]
    assert epicore.waves(file)["count"].tolist() == [293]
    assert epicore.rt(file, (4, 2)).index[-1] == pd.Timestamp("2024-03-24")


def test_a_total_that_starts_afresh_is_read_from_the_start_that_is_advised(as_counts):
    counts = as_counts(confirmed=[*range(10, 310, 10), 4, 9, 15])
    assert "--start 2021-01-31" in summarised(counts)["said"]
    assert summarised(counts, start="2021-01-31", counts_are="cumulative")["total"] == 15


def test_a_negative_total_gives_no_finding():
    found = summarised("suppressed_as_minus_99", (5, 2))
    assert "-99" in found["said"] and "No new cases" not in found["said"]
    assert found["trend"] == "unclear"
    assert found["next_four_weeks"] is found["R"] is found["days_since_last_case"] is None


@pytest.mark.parametrize("start", [None, "2024-02-10"])
def test_a_mistyped_total_is_no_case(start):
    found = summarised("typo_after_the_end", start=start)
    assert found["days_since_last_case"] == 60 and "for 60 days" in found["said"]


@pytest.mark.parametrize("ending", [[60, 70], [80, 80, 70], [7, 70, 70], [700, 70]])
def test_no_way_of_mistyping_a_total_is_a_case(as_counts, ending):
    counts = as_counts(confirmed=[1, 9, 40, 65] + [70] * 31 + ending)
    assert summarised(counts)["days_since_last_case"] == 30 + len(ending)


def test_a_mistyped_year_ends_no_outbreak():
    found = summarised("one_year_mistyped", counts_are="rows")
    assert (found["trend"], found["state"], found["date"]) == ("rising", "ahead", "2024-01-13")
    assert "2024-12-28" in found["sentences"][0]


def test_a_late_case_after_an_outbreak_has_ended_is_kept():
    days = np.repeat(
        range(30), np.round(20 * np.exp(-(((np.arange(30) - 8) / 5) ** 2))).astype(int)
    )
    dates = pd.Timestamp("2024-01-01") + pd.to_timedelta([*days, 200], "D")
    found = summarised(pd.DataFrame({"date": dates}), counts_are="rows")
    assert (found["total"], found["days_since_last_case"]) == (len(dates), 0)


def test_rt_names_a_backlog():
    with pytest.warns(epicore.DataWarning, match="backlog.*2024-04-09"):
        epicore.rt(FILES / "rt_backlog.csv", (5, 2.5))
    with warnings.catch_warnings(action="error"):
        epicore.rt(FILES / "rt_backlog.csv", (5, 2.5), start="2024-04-01", end="2024-04-08")


@pytest.mark.parametrize("new", [[52000, 30000], [40000, 20000, 10000], [10000, 30000]])
def test_a_few_reports_cannot_show_their_scatter(new):
    trend = epicore.summary(reports(new, "ME"))._trend
    assert trend.high / trend.low > 1.9
    assert "59%" not in summarised("two_months")["said"]


def test_the_counts_set_the_interval_of_r():
    R = summarised("noisy_fall", (12, 3))["R"]
    assert R["mean"] / 4 < R["low"] < R["mean"] < R["high"] < 1


@pytest.mark.parametrize("new", [[1000] * 12, [20, 50, 130, 400, 1300]])
def test_the_caption_says_that_an_interval_runs_off_the_top_only_if_it_does(new):
    result = epicore.summary(reports(new))
    fan = result.plot().axes[1]
    runs_off = fan.patches[-2].get_data().values.max() > fan.get_ylim()[1]
    assert ("off the top" in result.caption) == runs_off == (new[-1] == 1300)


def test_a_pickled_summary_computes_afresh_what_an_earlier_release_cached():
    fresh, old = (epicore.summary("iran", (4.7, 2.9)) for _ in range(2))
    outlook = object.__new__(Outlook)
    vars(outlook).update(period=7, quantiles=np.ones((4, 23)), is_early=False)  # as in version 0.3
    vars(old).update(_outlook=outlook, _next_four_weeks={"low": 0}, statements=[("Stale.", "")])
    del vars(old)["_earlier_case"]
    assert pickle.loads(pickle.dumps(old)).to_dict() == fresh.to_dict()


@pytest.mark.parametrize("name", outbreaks.SOURCES)
def test_each_outbreak_of_the_record_is_as_listed(sample_file, name, capsys):
    sample_file(f"outbreaks/{name}.csv")
    total = outbreaks.outbreak(name).iloc[:, 0].dropna()
    found = [len(total), total.index[0].date(), total.index[-1].date(), total.iloc[-1]]
    assert found == outbreaks.SOURCES[name]["reports"]
    assert "may differ" not in capsys.readouterr().err


def test_the_record_counts_a_peak_that_is_overtaken():
    new = [
        20,
        30,
        45,
        68,
        100,
        150,
        225,
        340,
        500,
        290,
        170,
        200,
        400,
        700,
        800,
        850,
        900,
        950,
        990,
    ]
    trials = pd.DataFrame(turns.trials(reports(new)))
    assert trials["overtaken"].dropna().tolist() == [True]
    assert trials["called rising"].dropna().index[0] == 7
