"""The first screen of a report, on counts whose waves and growth are known."""

import re

import numpy as np
import pandas as pd
import pytest

from epicore import InputError, fit, read_counts, run, summary
from epicore.counts.read import read_one
from epicore.errors import DoubtWarning
from epicore.models.sigmoid import logistic
from epicore.notebook import first_screen as screen
from epicore.notebook import open_study
from epicore.notebook.track_record import past_weeks
from epicore.surveillance.incidence import Incidence

DAYS = np.arange(300)
TWO_WAVES = logistic(DAYS, 2e4, 0.1, np.exp(7)) + logistic(DAYS, 6e4, 0.1, np.exp(22))


@pytest.fixture
def study_of(as_counts):
    def build(total, name="logistic_countries", **options):
        counts = total if isinstance(total, pd.DataFrame) else as_counts(confirmed=np.round(total))
        return open_study(name, counts, **{"wave": None, **options})

    return build


@pytest.fixture
def first_screen(study_of, monkeypatch):
    def text(total, **options):
        said = []
        monkeypatch.setattr(screen, "say", said.append)
        study_of(total, **options).open()
        return " ".join(said).replace("**", "")

    return text


def numbers(pattern, text):
    return [float(each.replace(",", "")) for each in re.search(pattern, text).groups()]


def test_the_latest_wave_is_fitted_and_its_band_holds_what_came(first_screen):
    text = first_screen(TWO_WAVES[:270])
    assert "wave 2 of 2" in text
    [halving] = numbers(r"falling.*halving every (\d+) days", text)
    assert halving == pytest.approx(np.log(2) / 0.1, abs=1)
    low, high = numbers(r"expect ([\d,]+) to ([\d,]+) more", text)
    assert low < TWO_WAVES[269 + 28] - TWO_WAVES[269] < high
    assert "better than" in text
    assert "RMSE" not in text


def test_a_rising_wave_gets_a_doubling_time(first_screen):
    text = first_screen(TWO_WAVES[:50])
    assert numbers(r"rising.*doubling every (\d+) days", text) == [pytest.approx(7, abs=1)]
    assert "The peak has not passed" in text


@pytest.mark.parametrize(
    ("options", "wave"),
    [
        ({}, 2),
        ({"wave": "1"}, 1),
        ({"wave": "all"}, None),
        ({"start": "2021-01-20"}, None),
        ({"ends": ["2021-03-01"]}, None),  # a date before the latest wave
        ({"name": "iran_seir", "population": 1e7}, None),
    ],
)
def test_which_wave_a_notebook_gets(study_of, options, wave):
    study = study_of(TWO_WAVES, **options)
    assert study.wave == wave
    assert (len(study.counts) < len(study.window)) == (wave is not None)


def test_all_waves_stand_in_for_the_latest_only_with_the_reason(first_screen, study_of):
    assert "The parameter ends cannot be" in first_screen(TWO_WAVES, ends=["2021-03-01"])
    assert "refused" not in first_screen(TWO_WAVES, wave="all")
    with pytest.raises(InputError, match="The parameter ends cannot be"):
        study_of(TWO_WAVES, wave="last", ends=["2021-03-01"])


def test_a_young_wave_is_extended_as_in_a_fit_and_with_its_warning(first_screen, as_counts):
    weekly = as_counts("7D", confirmed=TWO_WAVES[:190:7].round())
    result, study = (
        fit(weekly, "logistic", wave="last"),
        open_study("logistic_countries", weekly, wave=None),
    )
    assert study.total.index.equals(result.observed.index)
    assert "so the fit starts before it" in result.warnings[0]
    assert result.warnings[0] in first_screen(weekly)


@pytest.mark.parametrize("name", ["saudi_grm", "saudi_sir_ann", "iran_seir"])
def test_the_first_screen_is_the_summary_whatever_the_paper(first_screen, as_counts, name):
    counts = as_counts(confirmed=TWO_WAVES[:240].round())
    text = first_screen(counts, name=name, population=1e7, serial_interval=[4, 2])
    assert all(sentence in text for sentence in summary(counts, (4, 2)).sentences)


def test_one_runaway_refit_is_one_miss(as_counts):
    counts = as_counts(confirmed=TWO_WAVES[:100])

    def fit_until(day):
        wild = counts * (1e4 if day == counts.index[-15] else 1)
        return fit(wild.loc[:day], "logistic", diagnose=False)

    record = past_weeks(Incidence.of(read_one(counts), "confirmed"), fit_until)
    assert record["model"].isna().sum() == 1
    [miss] = numbers(
        r"typical miss was ([\d,]+)", screen._track_record(record, 7, "curve", "cases").rest
    )
    assert miss < 10


def test_a_model_that_is_closer_every_week_did_better(first_screen, as_counts):
    new = [6, 28, 100, 330, 1000, 1750, 1700, 900, 440, 230, 140, 70, 28]
    text = first_screen(as_counts("7D", confirmed=np.cumsum(new)), name="saudi_grm")
    assert "In 5 past tests, the growth curve did better than repeating the last week." in text
    assert "It came closer in 5 and was further off in 0." in text


@pytest.mark.parametrize(
    ("model", "verdict"),
    [
        ([11, 109, 1099, 19], "better than"),  # though the medians are within a tenth
        ([13, 111, 1101, np.nan], "worse than"),
        ([10, 100, 1200, 30], "about as well as"),
        ([12.4, 110.4, 1100.4, 20.4], "about as well as"),  # ties, as the table shows them
    ],
)
def test_the_verdict_goes_by_the_weeks_of_its_table(model, verdict):
    record = pd.DataFrame(
        {"reported": [10, 100, 1000, 10], "model": model, "week before": [12, 110, 1100, 20]}
    )
    assert f"did {verdict} repeating" in screen._track_record(record, 7, "curve", "cases").lead


def test_past_weeks_are_forecast_from_their_own_past(as_counts):
    counts, seen = as_counts(confirmed=TWO_WAVES[:100]), []

    def fit_until(day):
        seen.append(day)
        return fit(counts.loc[:day], "logistic", diagnose=False)

    record = past_weeks(Incidence.of(read_one(counts), "confirmed"), fit_until, most=4)
    weekly = counts["confirmed"].diff(7)
    assert list(record.index - pd.Timedelta(days=7)) == sorted(seen)
    assert record["reported"].to_numpy() == pytest.approx(weekly[record.index])
    assert record["week before"].to_numpy() == pytest.approx(weekly[sorted(seen)])
    assert record["model"].to_numpy() == pytest.approx(record["reported"], rel=0.01)


def test_faults_of_a_measure_that_is_not_used_are_left_out(table, tmp_path):
    faulty = table.assign(deaths=table["deaths"].where(table.index != 100, 0))
    faulty.to_csv(tmp_path / "my.csv", index=False)
    assert open_study("logistic_countries", str(tmp_path / "my.csv")).faults == []
    assert open_study("qatar_deaths", str(tmp_path / "my.csv")).faults


@pytest.mark.parametrize(
    ("as_frame", "end", "numbers"),
    [
        (False, None, "2,419 cases, not 930"),
        (True, None, "2,419 cases, not 930"),
        (False, -2, "1,489"),
    ],
)
def test_a_doubt_stands_above_a_reports_numbers(no_kernel, root, tmp_path, as_frame, end, numbers):
    file = root / "tests/counts/files/rising_cases.csv"
    with pytest.warns(DoubtWarning):
        counts = read_counts(file)
        parameters = {"end": f"{counts.index[end]:%Y-%m-%d}"} if end else {}
        run(
            "logistic_countries",
            counts if as_frame else file,
            out=tmp_path / "out",
            parameters=parameters,
        )
    report = (tmp_path / "out/report.html").read_text("utf-8")
    assert report.index(f"As new counts these are {numbers}") < report.index("<img")


def test_a_report_with_no_earlier_estimates_does_not_count_them(no_kernel, root, tmp_path):
    run("logistic_countries", root / "tests/surveillance/files/monthly_seasons.csv", out=tmp_path)
    assert "earlier estimates" not in (tmp_path / "report.html").read_text("utf-8")
