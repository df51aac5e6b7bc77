import json

import pytest
from click.testing import CliRunner

from epicore.cli import main

INDONESIA = ["fit", "indonesia", "--model", "logistic", "--end", "2020-07-02"]


def test_json_holds_parameters_intervals_and_warnings():
    result = CliRunner().invoke(main, [*INDONESIA, "--json", "--intervals"])
    record = json.loads(result.stdout)
    low, high = record["intervals"]["K"]
    assert low < record["parameters"]["K"] == pytest.approx(103_283, abs=0.5)
    assert high > record["parameters"]["K"]
    assert record["warnings"][0] in result.stderr


def test_text_shows_a_fixed_parameter():
    assert "120,000" in CliRunner().invoke(main, [*INDONESIA, "--fix", "K=120000"]).stdout


def test_the_swarm_keeps_to_its_bounds_and_the_fit_is_drawn(tmp_path):
    extra = ["--optimiser", "swarm", "--bound", "K=1.2e5:2e5", "--plot", tmp_path / "fit.svg"]
    record = json.loads(CliRunner().invoke(main, [*INDONESIA, "--json", *map(str, extra)]).stdout)
    assert record["optimiser"] == "swarm"
    assert record["parameters"]["K"] == pytest.approx(1.2e5, rel=0.01)
    assert "<svg" in (tmp_path / "fit.svg").read_text("utf-8")


@pytest.mark.parametrize(
    ("extra", "message"),
    [
        (["--fix", "K"], "NAME=NUMBER"),
        (["--measure", "deaths"], "countries with deaths are iran"),
        (["--bound", "K=5"], "NAME=LOW:HIGH"),
        (["--bound", "K=5:nan"], "low < high"),
        (["--plot", "fit.txt"], ".png, .svg, .pdf"),
        (["--plot", "no/such/folder.png"], "Cannot write"),
    ],
)
def test_bad_input_exits_2(extra, message):
    result = CliRunner().invoke(main, [*INDONESIA, *extra])
    assert (result.exit_code, result.stdout) == (2, "")
    assert message in result.stderr
