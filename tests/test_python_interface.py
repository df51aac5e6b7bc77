"""What a user of Jupyter expects of the public functions."""

import json
from contextlib import suppress

import matplotlib as mpl
import pandas as pd
import pytest
from click.testing import CliRunner

import epicore
from epicore import InputError, read_counts
from epicore.cli import main
from epicore.counts import safe_csv

IRAN = read_counts("iran", end="2020-06-01")
USES = {
    "fit": lambda counts, **given: epicore.fit(counts, "sir", **given).parameters,
    "rank_models": lambda counts, **given: epicore.rank_models(counts, "Logistic", **given),
    "summary": lambda counts, **given: pd.Series(epicore.summary(counts, **given).sentences),
    "waves": epicore.waves,
    "rt": lambda counts, **given: epicore.rt(counts, (4.7, 2.9), **given),
    "forecast": epicore.forecast,
    "backtest": lambda counts, **given: (
        epicore.backtest(counts, start="2020-05-20", jobs=1, **given).scores
    ),
}


def test_results_show_themselves(tmp_path):
    result = epicore.fit(IRAN, "logistic")
    for shown in (repr(result), result._repr_html_()):
        assert f"{result.parameters['r']:,.7g}" in shown and result.warnings[0][:30] in shown
    summary = epicore.summary(IRAN)
    summary.to_html(tmp_path / "page.html")
    assert summary._repr_html_() in (tmp_path / "page.html").read_text("utf-8")


def test_drawing_leaves_matplotlib_as_it_was(tmp_path):
    with mpl.rc_context(mpl.rcParamsDefault):
        before = mpl.rcParams.copy()
        epicore.summary(IRAN).plot()
        epicore.fit(IRAN, "logistic").plot()
        epicore.forecast(IRAN, plot=tmp_path / "fan.png")
        assert dict.items(mpl.rcParams) == dict.items(before)


@pytest.mark.parametrize("use", USES.values(), ids=USES)
def test_a_table_that_was_worked_on_gives_the_same(use):
    worked = IRAN.assign(note="a", mean=IRAN["confirmed"].rolling(7).mean(), tests=1e12)
    kept, expected = worked.copy(), use(IRAN)
    for counts in (worked, IRAN.tz_localize("Asia/Tehran", nonexistent="shift_forward")):
        assert use(counts).equals(expected)
    assert use(IRAN.convert_dtypes(), measure="Cases").equals(expected)
    assert worked.equals(kept)
    assert len(use(IRAN[["deaths"]]))
    with pytest.raises(InputError, match="Did you mean 'counts_are'"):
        use(IRAN, count_are="new")


def test_the_obvious_is_done():
    def fitted(model, **given):
        return epicore.fit(IRAN, model, diagnose=False, **given)

    plain = fitted("logistic")
    assert fitted("Logistic", seed=None).parameters.equals(plain.parameters)
    assert fitted("logistic", bounds={"K": (None, 1e6)}).bounds["K"] == (plain.bounds["K"][0], 1e6)
    assert fitted("deaths", death_days=14).rmse == fitted("deaths", death_days=(14, 14)).rmse
    noon = pd.Timestamp("2020-06-10 12:00", tz="Asia/Tehran")
    assert plain.project(pd.DatetimeIndex([noon])).equals(plain.project("2020-06-10"))
    assert read_counts("iran", end=noon).index[-1] == pd.Timestamp("2020-06-10")
    both = {"A": IRAN, "B": IRAN}
    assert set(epicore.backtest(both, region="B", jobs=1).forecasts["location"]) == {"B"}
    with pytest.raises(InputError, match="no models"):
        epicore.rank_models(IRAN, [])
    with pytest.raises(InputError, match="Unknown series 'x'"):
        plain.project("2020-06-10", series="x")


ARGUMENTS = {
    "fit": "measure wave start population removal_days death_days likelihood bounds fixed seed",
    "summary": "measure population serial_interval end region",
    "rt": "measure start window",
    "forecast": "model measure origin population seed",
}


@pytest.mark.parametrize("odd", ["x", -1, 2.5, [], (1, None), {"K": "x"}], ids=repr)
@pytest.mark.parametrize("name", ARGUMENTS)
def test_an_odd_argument_is_used_or_refused_in_words(name, odd):
    refused = 0
    for argument in ARGUMENTS[name].split():
        refused += 1
        with suppress(InputError):
            USES[name](IRAN, **{argument: odd})
            refused -= 1
    assert refused


WINDOW = {"start": "2020-05-15", "end": "2020-06-01"}
LONGER = {"start": "2020-03-15", "end": "2020-06-01"}


@pytest.mark.parametrize(
    ("line", "call", "window"),
    [
        ("fit --model GRM --intervals --json", {"model": "GRM", "intervals": True}, WINDOW),
        ("summary --json --serial-interval 4 2", {"serial_interval": (4, 2)}, LONGER),
        ("rt --serial-interval 4 2", {"serial_interval": (4, 2)}, WINDOW),
        ("waves --measure deaths", {"measure": "deaths"}, LONGER),
        ("forecast --model Logistic", {"model": "Logistic"}, LONGER),
    ],
)
def test_each_command_gives_what_its_function_gives(line, call, window):
    name, *flags = line.split()
    dates = [f"--{end}={day}" for end, day in window.items()]
    printed = CliRunner().invoke(main, [name, "iran", *flags, *dates]).stdout
    result = getattr(epicore, name)("iran", **call, **window)
    if "--json" in flags:
        assert json.loads(printed) == result.to_dict()
    elif name == "forecast":
        assert printed == safe_csv(result)
    else:
        assert printed == result.to_csv(float_format="%.10g", lineterminator="\n")
    if name == "fit":  # the counts before the start inform the limits
        ahead = epicore.summary(IRAN).to_dict()["next_four_weeks"]
        assert result.outlook()["high"].iloc[-1] == ahead["high"]
