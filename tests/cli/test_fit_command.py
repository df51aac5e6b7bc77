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


@pytest.mark.parametrize(
    ("extra", "message"),
    [(["--fix", "K"], "NAME=NUMBER"), (["--measure", "deaths"], "--column deaths=HEADER")],
)
def test_bad_input_exits_2(extra, message):
    result = CliRunner().invoke(main, [*INDONESIA, *extra])
    assert (result.exit_code, result.stdout) == (2, "")
    assert message in result.stderr
