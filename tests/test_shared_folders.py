"""A command replaces only what the same command wrote, and never its own input."""

import shutil

import pytest
from click.testing import CliRunner

from epicore.cli import main
from tests.release.record import RELEASES, STORED
from tests.release.test_format_1 import assert_whole, digests

BACKTEST = "--model baseline --jobs 1"
TABLES = {"forecasts.csv", "scores.csv", "regions.csv", "failures.csv"}


def epicore(line, **options):
    return CliRunner().invoke(main, line.split(), **options)


def results(folder):
    return {name: digest for name, digest in digests(folder).items() if name != ".epicore.json"}


@pytest.fixture
def stored(tmp_path, monkeypatch):
    """Puts a folder that a release wrote at `o`, in the working directory."""
    monkeypatch.chdir(tmp_path)

    def unpack(command, release=RELEASES[-1]):
        shutil.unpack_archive(STORED / release / f"{command}.zip", "o")
        return tmp_path / "o"

    return unpack


@pytest.mark.parametrize("release", RELEASES)
def test_a_backtest_keeps_the_report_and_the_counts_that_it_reads(stored, release):
    out = stored("run", release)
    report = results(out)
    for _ in range(2):
        result = epicore(f"backtest o/input.csv {BACKTEST} --out o")
        assert result.exit_code == 0, result.output
        assert results(out).items() >= report.items()
        assert set(results(out)) == {*report, *TABLES}
        assert_whole(out)


@pytest.mark.usefixtures("no_kernel")
def test_a_run_keeps_a_backtest_and_still_replaces_an_earlier_run(stored):
    out = stored("backtest", RELEASES[0])
    backtest = results(out)
    counts = epicore("data qatar --end 2020-04-01").stdout
    assert epicore("run logistic_countries --data - --out o", input=counts).exit_code == 0
    assert (out / "input.csv").read_text() == counts
    assert epicore("run logistic_countries --data qatar --end 2020-04-02 --out o").exit_code == 0
    assert not (out / "input.csv").exists()
    assert results(out).items() >= backtest.items()
    assert_whole(out)


@pytest.mark.parametrize(
    ("earlier", "line", "message"),
    [
        ("backtest", "backtest o/forecasts.csv --out o", "is an input"),
        ("backtest", "backtest qatar --published o/forecasts.csv --out o", "is an input"),
        ("backtest", "backtest qatar --published . --out o", "is an input"),
        ("run", "run saudi_grm --data o/tables/past_weeks.csv --out o", "is an input"),
        ("run", "run saudi_grm -p data o/../o/tables/past_weeks.csv --out o", "is an input"),
        ("run", "summary o/input.csv --out o/report.html", "another command wrote"),
        ("run", "fit qatar --model ggm --plot o/figures/hindsight.png", "another command wrote"),
    ],
)
def test_what_would_be_lost_is_refused(stored, earlier, line, message):
    out = stored(earlier)
    before = digests(out)
    result = epicore(line)
    assert (result.exit_code, digests(out)) == (2, before)
    assert message in result.stderr


@pytest.mark.parametrize(
    "line",
    [
        "summary my.html --out ./my.html",
        "fit my.svg --model logistic --plot my.svg",
        "forecast my.svg --plot my.svg",
        "forecast qatar --hub my.svg --plot my.svg",
    ],
)
def test_a_single_file_never_replaces_the_input(tmp_path, monkeypatch, line):
    monkeypatch.chdir(tmp_path)
    file, counts = tmp_path / line.split()[-1], epicore("data qatar --end 2020-06-01").stdout
    file.write_text(counts)
    result = epicore(line)
    assert (result.exit_code, file.read_text()) == (2, counts)
    assert "is an input" in result.stderr


def test_a_page_beside_a_report_is_written_and_renewed(stored):
    out = stored("run")
    for _ in range(2):
        assert epicore("summary o/input.csv --out o/summary.html").exit_code == 0
    assert_whole(out, ["summary.html"])
