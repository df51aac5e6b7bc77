"""Small made-up outbreaks on which the parts of a summary or a fit can contradict each other."""

import io
import json
import re
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from click.testing import CliRunner

import epicore
from epicore.cli import main

FILES = Path(__file__).parent / "files"


def command(name, file, *flags):
    file = FILES / f"{file}.csv" if (FILES / f"{file}.csv").exists() else file
    result = CliRunner().invoke(main, [name, str(file), *flags])
    assert result.exit_code == 0, result.output
    return result


def summarised(file, *flags):
    found = json.loads(command("summary", file, "--json", *flags).stdout)
    return found | {"said": " ".join(found["sentences"])} | (found["next_four_weeks"] or {})


@pytest.mark.parametrize(("file", "unchanged"), [("monthly_surge", 7000), ("weekly_surge", 6000)])
def test_a_surge_may_stay_or_go_on(file, unchanged):
    found = summarised(file)
    assert found["trend"] == "rising"
    assert found["low"] < unchanged < found["high"] / 3


def test_a_fall_is_expected_to_go_on():
    found = summarised("sharp_fall")
    assert found["doubling_days"] == pytest.approx(-3 / np.log2(215 / 77))
    assert found["median"] < 28 * 20 and found["low"] < 60
    assert summarised("over")["high"] <= 20


def test_the_direction_follows_the_counts():
    assert summarised("level_but_rising")["trend"] == "rising"
    school = summarised("school", "--serial-interval", "2.6", "1.5")
    assert school["R"]["mean"] < 1 and school["trend"] != "rising"
    assert (
        "207, after 5 in the week before. So they have grown 41-fold"
        in (summarised("explosive")["said"])
    )
    paused = summarised("falling_but_tripled")
    last, before = re.search(r"had ([\d,]+), after ([\d,]+)", paused["said"]).groups()
    assert paused["trend"] == "falling" and int(last.replace(",", "")) < int(
        before.replace(",", "")
    )
    assert "backlog" in paused["said"] and "catch-up" in paused["said"]


def test_no_fall_rests_on_the_last_days_of_onset():
    flags = "--serial-interval", "8", "5"
    found = summarised("onsets", *flags)
    assert "incomplete" in found["sentences"][0] and "--end 2024-03-17" in found["sentences"][0]
    assert (found["trend"], found["peak"]["state"]) == ("rising", "ahead")
    assert found["R"]["low"] > 1
    assert "incomplete" in command("rt", "onsets", *flags).stderr
    assert "incomplete" not in summarised("onsets", "--end", "2024-03-17")["said"]
    cut = epicore.read_counts(FILES / "onsets.csv").loc[:"2024-03-17"]
    assert not epicore.summary(cut).cautions


def test_a_population_below_the_count_is_set_aside_or_refused():
    found = summarised("population_in_thousands")
    assert found["low"] > 0 and "The population, 2,800" in found["warnings"][0]
    counts = epicore.read_counts("iran")
    for use in (epicore.summary, epicore.forecast, lambda c, **k: epicore.fit(c, "sir", **k)):
        with pytest.raises(epicore.InputError, match="The population, 84,000, is not"):
            use(counts, population=84_000)
    counts.attrs["population"] = 84_000
    with pytest.warns(epicore.DataWarning, match="The population, 84,000, is not"):
        assert epicore.summary(counts).to_dict()["next_four_weeks"]["low"] > 0


def test_no_forecast_passes_the_people_who_are_left():
    left, found = 30_000 - 8_586, summarised("small_population")
    assert found["low"] < found["high"] == left and "21,414 people" in found["said"]
    result = command("forecast", "small_population")
    sums = pd.read_csv(io.StringIO(result.stdout)).groupby("output_type_id")["value"].sum()
    assert sums[0.025] < sums[0.5] and sums.max() <= left and "21,414 people" in result.stderr


def test_a_line_list_is_quiet_up_to_the_end_that_was_given():
    found = summarised("line_list", "--counts-are", "rows", "--end", "2024-07-15")
    assert found["sentences"][0].startswith("The list has no case in the 39 days to --end")
    assert (found["days_since_last_case"], found["median"]) == (39, 0)


def test_a_window_gives_its_own_count():
    assert summarised("season", "--start", "2023-09-24")["said"].startswith("537 cases since")


def test_the_limits_of_a_final_size_are_not_called_95_per_cent():
    flags = "--model", "logistic", "--wave", "last", "--end", "2020-12-07", "--intervals"
    result = command("fit", "saudi_arabia", *flags)
    assert re.search(r"still_to_come +no estimate +forecast of the next 4 to 12", result.stdout)


def test_what_rests_on_a_bound_is_no_estimate():
    flags = "--model", "seir", "--start", "2020-09-01", "--end", "2020-10-01", "--json"
    assert json.loads(command("fit", "iran", *flags).stdout)["not_estimates"] == ["alpha", "R"]


def report(paper, file, tmp_path, **parameters):
    epicore.run(paper, data=FILES / f"{file}.csv", out=tmp_path / "out", **parameters)
    return re.sub(r'src="data:[^"]+"', "", (tmp_path / "out" / "report.html").read_text("utf-8"))


@pytest.mark.usefixtures("no_kernel")
def test_a_limit_that_the_counts_do_not_set_is_not_quoted(tmp_path):
    page = report("qatar_deaths", "rising_deaths", tmp_path)
    assert "no upper limit" in page and not re.search(r"\d,\d{3},\d{3},\d{3}|e\+\d{3}", page)


@pytest.mark.usefixtures("no_kernel")
def test_final_deaths_are_said_to_hold_the_earlier_wave(tmp_path):
    page = report("qatar_deaths", "two_waves_deaths", tmp_path, parameters={"ifr": 0.01})
    assert "with the 134 deaths up to the first date, which K × IFR leaves out" in page


@pytest.mark.parametrize(("file", "part"), [("quiet_start", {}), ("season", {"wave": "last"})])
def test_a_quiet_start_is_named_with_a_start_that_helps(file, part):
    said = " ".join(epicore.fit(FILES / f"{file}.csv", "grm", **part).warnings)
    start = re.search(r"long quiet start.*--start ([\d-]+)", said)[1]
    again = epicore.fit(epicore.read_counts(FILES / f"{file}.csv", start=start), "grm")
    assert "not to be used" not in " ".join(again.warnings)
