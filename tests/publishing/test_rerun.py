import hashlib
import json
import re
from html import unescape

import numpy as np
import pandas as pd
import pytest
from click.testing import CliRunner

import epicore
from epicore.claims.published import paper_names
from epicore.cli import main
from epicore.models.sigmoid import logistic
from epicore.publishing import rerun
from epicore.publishing.execute import execute, read_notebook
from epicore.publishing.parameters import resolve
from epicore.resources import NOTEBOOKS

AWKWARD = "=1+1 <script>$x$ ../a {0}"
LEAKS = re.compile(
    r"Saudi|Iran\b|Qatar|Indonesia|Nowruz|370,000|printed|reproduced|\bnan\b|\binf\b"
)


@pytest.fixture(scope="module")
def table():
    t = np.arange(140)
    mean = np.diff(logistic(t, 2e4, 0.11, 1e3), prepend=0)
    confirmed = np.random.default_rng(0).poisson(mean).cumsum()
    removed = np.r_[np.zeros(14, int), confirmed[:-14]]
    counts = {"confirmed": confirmed, "recovered": removed - removed // 40, "deaths": removed // 40}
    return pd.DataFrame({"date": pd.date_range("2024", periods=140), "region": AWKWARD, **counts})


@pytest.fixture
def file(table, tmp_path):
    table.to_csv(tmp_path / "my.csv", index=False)
    return tmp_path / "my.csv"


@pytest.mark.parametrize("paper", paper_names())
def test_a_report_on_own_data_is_whole_and_holds_nothing_of_the_paper(paper, file, tmp_path):
    out = tmp_path / "out"
    shared = ["--region", AWKWARD, "--end", "2024-04-30", "--population", "2e6"]
    result = CliRunner().invoke(
        main, ["run", paper, "--data", str(file), *shared, "--out", str(out)]
    )
    assert result.exit_code == 0, result.output
    page = (out / "report.html").read_text("utf-8")
    body = page[page.index("<main>") : page.index("<h2>This run")]
    text = unescape(re.sub(r"<[^>]*>", " ", body))
    assert AWKWARD in text
    assert not LEAKS.findall(text)
    assert "<script" not in page
    assert "<pre>" not in body  # no warning or stray output
    assert not re.search(r'src="(?!data:)', page)
    assert len(list(out.glob("figures/*.png"))) == page.count("<img ") > 0
    assert list(out.glob("tables/*.csv"))
    record = json.loads((out / "run.json").read_text("utf-8"))
    assert record["input"]["sha256"] == hashlib.sha256(file.read_bytes()).hexdigest()
    assert record["parameters"]["region"] == AWKWARD


def test_the_function_takes_a_frame_and_recovers_the_truth(table, tmp_path):
    settings = {"ifr": 0.005, "end": pd.Timestamp("2024-05-19")}
    tables = epicore.run("qatar_deaths", table, out=tmp_path, parameters=settings)
    estimates = tables["deaths"].set_index(tables["deaths"].columns[0])["estimate"]
    assert estimates["K"] == pytest.approx(2e4 / 40 / 0.005, rel=0.03)


def test_plain_papermill_leaves_the_comparison_out(file):
    done = execute(read_notebook(NOTEBOOKS / "saudi_grm.ipynb"), {"data": str(file), "runs": 3})
    outputs = [output.data for cell in done.cells for output in cell.get("outputs", [])]
    prose = [data.get("text/markdown", "") + data.get("text/html", "") for data in outputs]
    prose += [cell.source for cell in done.cells if cell.cell_type == "markdown"]
    assert "Reported so far" in "".join(prose)
    assert not LEAKS.findall(" ".join(prose))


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
        ("saudi_grm --region Italy", "--data"),
        ("iran_seir --data my.csv", "--population"),
        ("iran_seir -p breaks 2020-06-01,2020-06-03", "breaks"),
        ("qatar_deaths --data singapore", "needs deaths"),
        ("qatar_deaths -p ifr 0.01 -p total_infections 9000", "not both"),
        ("logistic_countries -p ends soon", "YYYY-MM-DD"),
    ],
)
def test_bad_input_exits_2_before_a_kernel_starts(file, tmp_path, monkeypatch, arguments, message):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(rerun, "execute", lambda *_, **__: pytest.fail("a kernel was started"))
    result = CliRunner().invoke(main, ["run", *arguments.split(), "--out", "out"])
    assert result.exit_code == 2, result.output
    assert message in result.stderr
    assert not (tmp_path / "out").exists()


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
    given = []
    monkeypatch.setattr(rerun, "execute", lambda book, values, **_: given.append(values) or book)
    epicore.run("saudi_grm", table, out="qatar")
    epicore.run("saudi_grm", data, out="qatar")
    assert given[-1]["data"] == for_kernel
    assert (tmp_path / "qatar" / "input.csv").exists() == (for_kernel == "input.csv")
