"""The flags that `epicore data` prints read next week's file the same way."""

import csv
import shlex
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from click.testing import CliRunner

import epicore
from epicore.cli import main
from epicore.counts import as_counts, read_counts
from epicore.errors import InputError
from tests.counts.command import data, doubts, followed, printed, stated

MIXED = Path(__file__).parent / "files" / "totals_beside_new_deaths.csv"
RIGHT = {"confirmed": 5507, "deaths": 186}
HEADERS = {"cumulative": ["{}", "total {}", "cumulative {}"], "new": ["{}", "new {}", "total {}"]}


def kinds(result):
    flags = stated(result)
    return [flags[n + 1] for n, flag in enumerate(flags) if flag == "--counts-are"]


def test_columns_that_differ_are_stated_by_measure():
    assert kinds(data(MIXED)) == ["confirmed=cumulative", "deaths=new"]
    again = data(MIXED, *stated(data(MIXED)))
    assert (printed(again).iloc[-1].to_dict(), doubts(again)) == (RIGHT, [])


def test_a_bare_flag_leaves_rising_new_deaths_alone():
    assert printed(data(MIXED, "--counts-are", "cumulative")).iloc[-1].to_dict() == RIGHT
    assert followed(MIXED, "--counts-are", "cumulative").iloc[-1].tolist() == [5507, 49]


@pytest.mark.parametrize(
    ("cases", "deaths"),
    [
        ("total cases", [1, 4, 2, 5, 3] * 4),
        ("cases", range(20, 40)),
        ("total cases", range(20, 40)),
    ],
)
def test_a_bare_flag_that_overrules_a_header_is_doubted(write, cases, deaths):
    rows = [f"2024-03-{n + 1:02},{500 + 40 * n},{died}" for n, died in enumerate(deaths)]
    path = write([f"date,{cases},new deaths", *rows])
    assert followed(path, "--counts-are", "cumulative").iloc[-1].tolist() == [1260, sum(deaths)]
    assert not doubts(data(path, "--counts-are", "cumulative", "--counts-are", "deaths=cumulative"))


def test_advice_on_one_column_leaves_the_others_alone(write):
    deaths = [1, 3, 2, 6, 9, 14, 11, 20, 31, 45]
    rows = [f"2024-03-{n + 1:02},{500 + 40 * n},{died}" for n, died in enumerate(deaths)]
    path = write(["date,cumulative cases,deaths", *rows])
    said = data(path).stderr
    assert "--counts-are deaths=new" in said
    assert printed(data(path, "--counts-are", "deaths=new")).iloc[-1].tolist() == [860, 142]


def test_a_kind_that_the_values_do_not_show_yet_is_left_open(write):
    path = write(["date,total cases,deaths", "2024-03-01,4,0", "2024-03-02,9,0", "2024-03-03,20,1"])
    assert kinds(data(path)) == ["confirmed=cumulative"]


def test_each_file_of_a_folder_has_its_own_kind(write):
    write(["date,cumulative cases", "2024-03-01,4", "2024-03-02,9"], "confirmed.csv")
    folder = write(["date,new deaths", "2024-03-01,1", "2024-03-02,2"], "deaths.csv").parent
    assert kinds(data(folder)) == ["confirmed=cumulative", "deaths=new"]


def test_a_mapping_in_python():
    stated = {"confirmed": "new", "Deaths": "cumulative"}
    assert read_counts(MIXED, counts_are=stated).iloc[-1].tolist() == [18_580, 49]
    assert epicore.summary(MIXED, counts_are=stated).to_dict()["total"] == 18_580
    absent = as_counts(MIXED, counts_are={"recovered": "new"})
    assert "--counts-are names recovered, but no such counts are read." in absent.warnings()


@pytest.mark.parametrize(("kind", "last_week"), [("new", 49), ("cumulative", 12)])
def test_a_mapping_reaches_a_forecast(kind, last_week):
    stated = {"confirmed": "cumulative", "deaths": kind}
    flags = [word for pair in stated.items() for word in ("--counts-are", "=".join(pair))]
    command = ["forecast", str(MIXED), "--measure", "deaths", "--model", "baseline", *flags]
    assert f"quantile,0.5,{last_week}.0" in CliRunner().invoke(main, command).stdout


@pytest.mark.parametrize(
    ("stated", "message"),
    [
        ({"death": "new"}, "Did you mean 'deaths'"),
        ({"deaths": "weekly"}, "Choose from: cumulative, new"),
        ({"deaths": "rows"}, "--counts-are rows alone"),
        ({"deaths": "new", "others": "rows"}, "--counts-are rows alone"),
        (["new"], "Unknown kind of counts"),
    ],
)
def test_a_kind_that_cannot_be_obeyed_is_refused(stated, message):
    with pytest.raises(InputError, match=message):
        read_counts(MIXED, counts_are=stated)


def made_up_table(rng):
    """An outbreak's lines, with each column of either kind, and its true totals."""
    weeks = np.arange(30)
    expected = 10 ** rng.uniform(1, 4) * np.exp(-(((weeks - rng.uniform(10, 40)) / 10) ** 2)) + 2
    dates = pd.date_range("2024-01-06", periods=len(weeks), freq="7D", name="date")
    table, truth = pd.DataFrame(index=dates), pd.DataFrame(index=dates)
    for measure, word, share in ("confirmed", "cases", 1), ("deaths", "deaths", 0.03):
        new = rng.poisson(share * expected)
        kind = rng.choice(list(HEADERS))
        table[rng.choice(HEADERS[kind]).format(word)] = new if kind == "new" else new.cumsum()
        truth[measure] = new.cumsum()
    return table.to_csv(lineterminator="\n").splitlines(), truth


def test_flags_from_the_first_rows_of_a_made_up_table_read_all_of_it(write):
    rng, tried = np.random.default_rng(0), 0
    for _ in range(40):
        lines, truth = made_up_table(rng)
        for length in 4, 12, 20:
            early = data(write(lines[: length + 1]))
            if (
                early.exit_code
                or printed(early).to_numpy().tolist() != truth.values[:length].tolist()
            ):
                continue
            whole, tried = data(write(lines), *stated(early)), tried + 1
            is_right = not whole.exit_code and (printed(whole) == truth).all(axis=None)
            # Before the first deaths nothing shows their kind, so the whole table may ask.
            is_open = not truth["deaths"].iloc[: length - 1].any()
            assert is_right or (is_open and "--counts-are deaths=" in whole.stderr), lines
            assert is_open or not doubts(whole), lines
    assert tried > 40


def test_flags_from_the_first_rows_of_a_real_table_read_all_of_it(sample_file, write):
    known, tried = sample_file("agencies/known.csv"), 0
    for case in csv.DictReader(known.read_text("utf-8").splitlines()):
        path, flags = known.parent / case["file"], shlex.split(case["flags"])
        if path.suffix not in (".csv", ".tsv") or path.stat().st_size > 1_000_000:
            continue
        whole, lines = data(path, *flags), path.read_bytes().splitlines(keepends=True)
        for length in 13, len(lines) // 2:
            early = data(write(b"".join(lines[:length]), path.name), *flags)
            # The last date may be cut short, where a date has several rows.
            rows = set(early.stdout.splitlines()[:-1])
            if len(rows) > 2 and rows <= set(whole.stdout.splitlines()):
                assert data(path, *stated(early)).stdout == whole.stdout, (path.name, length)
                tried += 1
    assert tried > 15
