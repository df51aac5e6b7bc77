import hashlib
import json
import re
from html import unescape
from pathlib import Path

import pandas as pd
import pytest
from click.testing import CliRunner

import epicore
from epicore.claims.published import paper_names
from epicore.cli import main
from epicore.notebook import open_study
from epicore.outputs import replacing
from epicore.publishing import inputs
from epicore.publishing.execute import read_notebook
from epicore.publishing.parameters import resolve
from epicore.resources import NOTEBOOKS
from tests.release.record import PAPERS, SHARED, made_up_counts


@pytest.mark.parametrize("paper", paper_names())
def test_a_report_on_own_data_is_whole_and_holds_nothing_of_the_paper(
    paper, table, interfaces, leaks, tmp_path, request
):
    if paper != "logistic_countries":  # one real kernel shows all that a kernel adds
        request.getfixturevalue("no_kernel")
    out, file, region = tmp_path / "out", tmp_path / "my.csv", table["region"][0]
    made_up_counts(earlier_wave=True).assign(region=region).to_csv(file, index=False)
    shared = [f"--{name}={value}" for name, value in {**SHARED, "region": region}.items()]
    for name, value in PAPERS.get(paper, {}).items():
        shared += ["-p", name, str(value)]
    result = CliRunner().invoke(
        main, ["run", paper, "--data", str(file), *shared, "--out", str(out)]
    )
    assert result.exit_code == 0, result.output
    page = (out / "report.html").read_text("utf-8")
    body = page[page.index("<main>") : page.index("<h2>This run")]
    text = unescape(re.sub(r"<[^>]*>", " ", body))
    assert region in text
    assert not leaks(text)
    assert "<script" not in page
    assert "<pre>" not in body  # no warning or stray output
    assert not re.search(r'src="(?!data:)', page)
    assert len(list(out.glob("figures/*.png"))) == page.count("<img ") > 0
    assert "next four weeks" in text.lower()
    tables = {path.stem for path in out.glob("tables/*.csv")}
    assert tables
    for interface in interfaces.values():
        assert set(interface["tables"].get(paper, "").split()) <= tables
    record = json.loads((out / "run.json").read_text("utf-8"))
    assert record["input"]["sha256"] == hashlib.sha256(file.read_bytes()).hexdigest()
    assert record["parameters"]["region"] == region


@pytest.mark.usefixtures("no_kernel")
def test_the_function_takes_a_frame_and_recovers_the_truth(table, tmp_path):
    settings = {"ifr": 0.005, "end": pd.Timestamp("2024-05-19")}
    tables = epicore.run("qatar_deaths", table, out=tmp_path, parameters=settings)
    estimates = tables["deaths"].set_index(tables["deaths"].columns[0])["estimate"]
    assert estimates["K"] == pytest.approx(2e4 / 40 / 0.005, rel=0.03)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("saudi_gmr", "Did you mean 'saudi_grm'"),
        ("saudi_grm -p partciles 5", "Did you mean 'particles'"),
        ("saudi_grm -p particles many", "a whole number"),
        ("saudi_grm -p runs 0", "1 or more"),
        ("saudi_grm -p k_bounds 9,3", "two positive numbers"),
        ("saudi_grm -p training_end 2019-01-01", "training_end"),
        ("saudi_grm -p reading {colour:red}", "reading option"),
        ("saudi_grm --data my.csv --region Atlantis", "Atlantis"),
        ("saudi_grm --data my.csv --end 2024-01-09", "Too few points"),
        ("saudi_grm --data my.csv --start 2030-01-01", "no counts in that window"),
        ("saudi_grm --data absent.csv", "absent.csv"),
        ("logistic_countries --data my.csv --wave 3", "no wave '3'"),
        ("saudi_grm --region Italy", "--data"),
        ("iran_seir --data my.csv", "--population"),
        ("iran_seir -p breaks 2020-06-01,2020-06-03", "breaks"),
        ("qatar_deaths --data singapore", "no deaths counts"),
        ("qatar_deaths -p ifr 0.01 -p total_infections 9000", "not both"),
        ("logistic_countries -p ends soon", "YYYY-MM-DD"),
    ],
)
@pytest.mark.usefixtures("no_kernel")
def test_bad_input_exits_2_by_the_notebooks_first_cell(
    file, tmp_path, monkeypatch, arguments, message
):
    monkeypatch.chdir(tmp_path)
    result = CliRunner().invoke(main, ["run", *arguments.split(), "--out", "out"])
    assert result.exit_code == 2, result.output
    assert message in result.stderr
    assert not (tmp_path / "out").exists()


def test_a_refusal_in_a_real_kernel_exits_2(tmp_path):
    line = ["run", "saudi_grm", "-p", "training_end", "2019-01-01", "--out", str(tmp_path / "out")]
    result = CliRunner().invoke(main, line)
    assert (result.exit_code, result.stderr.count("\n")) == (2, 1)
    assert "training_end cannot be" in result.stderr
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize("column", [None, "confirmed", "deaths"])
def test_the_kernel_gets_all_that_is_known_of_a_frame(tmp_path, monkeypatch, column):
    monkeypatch.chdir(tmp_path)
    iran = epicore.read_counts("iran", end="2020-06-01")
    order = inputs.prepare("saudi_grm", iran[column] if column else iran, {}, tmp_path, tmp_path)
    given = {name: order.parameters[name] for name in ("data", "reading", "population")}
    read = open_study("saudi_grm", **given).window
    pd.testing.assert_frame_equal(read, iran[[column]] if column else iran)
    assert (read.attrs["region"], read.attrs["population"]) == ("Iran", 83_992_949)


def test_parameters_keep_their_declared_types():
    notebook = read_notebook(NOTEBOOKS / "iran_seir.ipynb")
    given = {"region": "01001", "data": "NO", "population": "1e6", "breaks": "2020-05-01"}
    expected = {"region": "01001", "data": "NO", "population": 1e6, "breaks": ["2020-05-01"]}
    assert resolve(notebook, given).items() >= expected.items()


@pytest.mark.parametrize(
    ("data", "for_kernel"), [("qatar", "qatar"), ("qatar/input.csv", "input.csv")]
)
def test_the_output_folder_neither_hides_nor_loses_the_input(
    table, tmp_path, monkeypatch, data, for_kernel
):
    monkeypatch.chdir(tmp_path)
    with replacing("qatar") as staging:
        inputs.prepare("saudi_grm", table, {}, staging, Path("qatar"))
    with replacing("qatar") as staging:
        order = inputs.prepare("saudi_grm", data, {}, staging, Path("qatar"))
    assert order.parameters["data"] == for_kernel
    assert (tmp_path / "qatar" / "input.csv").exists() == (for_kernel == "input.csv")


@pytest.mark.usefixtures("no_kernel")
def test_a_report_on_monthly_counts_can_be_sent_on(root, tmp_path):
    file = root / "tests/surveillance/files/monthly_seasons.csv"
    tables = epicore.run("logistic_countries", file, out=tmp_path)
    page = (tmp_path / "report.html").read_text("utf-8")
    assert re.search("<title>monthly_seasons, analysed by the method of Kartono et al", page)
    assert file.name in page
    assert not [folder for folder in (root, tmp_path) if str(folder) in page]
    assert json.loads((tmp_path / "run.json").read_text("utf-8"))["parameters"]["data"] == str(file)
    assert list(tables["past_weeks"]) == ["month to", "reported", "model", "month before"]
    assert not re.search("<th>[^<]*week", page)
