import hashlib
import json
import shutil

import nbformat
import pandas as pd
import pytest
from click.testing import CliRunner
from PIL import Image

from epicore import ClaimError, InputError, read_claims
from epicore.claims import published
from epicore.claims.published import paper_names
from epicore.claims.stored import attachments, stored_claims
from epicore.cli import main
from epicore.counts import embedded_names
from epicore.notebook import Replication
from epicore.publishing.execute import read_notebook
from epicore.publishing.front_page import finding, with_results
from epicore.publishing.scoreboard import draw_scoreboard
from epicore.resources import COUNTS, NOTEBOOKS
from tests.claims.drift import drift


def test_the_command_lists_every_claim_with_its_reason():
    records = json.loads(CliRunner().invoke(main, ["claims", "--json"]).stdout)
    assert len(records) == sum(len(published.read_paper(n).claims) for n in published.paper_names())
    assert list(records[0]) == [
        "paper",
        "id",
        "where",
        "published",
        "ours",
        "tolerance",
        "verdict",
        "basis",
        "weak",
        "note",
    ]
    assert all(record["note"] for record in records if record["verdict"] != "reproduced")
    weak = [record for record in records if record["weak"] is True]
    assert {record["verdict"] for record in weak} == {"reproduced", "explained"}
    assert {record["basis"] for record in weak} == {"refitted", "recomputed"}
    assert "table2.GLM.RMSE" in CliRunner().invoke(main, ["claims"]).stdout


def test_a_published_value_that_changed_since_the_last_run_is_stale(tmp_path, monkeypatch):
    text = (published.PUBLISHED / "iran_seir.yml").read_text("utf-8")
    (tmp_path / "iran_seir.yml").write_text(text.replace("516411", "616411"), "utf-8")
    monkeypatch.setattr(published, "PUBLISHED", tmp_path)
    with pytest.raises(ClaimError, match=r"text\.peak_size"):
        read_claims()
    assert CliRunner().invoke(main, ["claims"]).exit_code == 1


def test_the_picture_and_the_readme_show_the_stored_verdicts(root, tmp_path):
    claims = read_claims()
    draw_scoreboard(claims, tmp_path / "fresh.png")
    stored, fresh = (Image.open(p) for p in (root / "book/scoreboard.png", tmp_path / "fresh.png"))
    assert stored.info["Description"] == fresh.info["Description"]
    readme = (root / "README.md").read_text("utf-8")
    assert with_results(readme.replace("✗ no", "✓ yes").replace("supports", "x")) == readme
    assert "✗ no" in readme
    picture = finding(NOTEBOOKS, paper_names()[0])
    assert (root / "book/finding.png").read_bytes() == picture.png


def test_the_command_narrows_to_a_paper_and_a_verdict():
    def ask(*flags):
        return CliRunner().invoke(main, ["claims", "--json", *flags])

    wanted = [
        record
        for record in json.loads(ask().stdout)
        if (record["paper"], record["verdict"]) == ("qatar_deaths", "not checkable")
    ]
    assert json.loads(ask("--paper", "qatar_deaths", "--verdict", "not checkable").stdout) == wanted
    assert wanted
    misspelt = ask("--verdict", "difers")
    assert misspelt.exit_code == 2
    assert "Did you mean 'differs'" in misspelt.stderr


NAME, CLAIM = "logistic_countries", "table5.Indonesia_to_2020-07-02.K"


@pytest.fixture
def copies():
    return [read_notebook(NOTEBOOKS / f"{NAME}.ipynb") for _ in range(2)]


def test_a_stored_value_that_belies_its_verdict_is_never_printed(copies, tmp_path):
    shutil.copytree(NOTEBOOKS, tmp_path, dirs_exist_ok=True)
    stored_claims(copies[0])[CLAIM]["ours"] = 999999.0
    nbformat.write(copies[0], tmp_path / f"{NAME}.ipynb")
    with pytest.raises(ClaimError, match=CLAIM):
        read_claims(tmp_path)


@pytest.mark.parametrize(("factor", "named"), [(1.0001, False), (1.005, True)])
def test_a_stored_value_may_drift_far_less_than_its_tolerance(copies, factor, named):
    stored_claims(copies[0])[CLAIM]["ours"] *= factor
    assert [CLAIM in line for line in drift(*copies, published.read_paper(NAME))] == [True] * named


@pytest.mark.parametrize("table", ["claims_table5", "windows"])
def test_an_edit_to_what_a_table_shows_is_found(copies, table):
    data = next(d for extra, d in attachments(copies[0]) if table in extra.get("tables", {}))
    data["text/html"] = data["text/html"].replace("945,896", "995,896")
    [line] = drift(*copies)
    assert table in line
    assert "995,896 where a fresh run gives 945,896" in line


def test_results_stored_without_the_weak_mark_are_still_read(copies, tmp_path):
    shutil.copytree(NOTEBOOKS, tmp_path, dirs_exist_ok=True)
    for record in stored_claims(copies[0]).values():
        del record["weak"]
    nbformat.write(copies[0], tmp_path / f"{NAME}.ipynb")
    assert read_claims(paper=NAME)["weak"].any()
    assert not read_claims(tmp_path, paper=NAME)["weak"].any()


def test_the_announced_counts_match_their_checksum_and_are_no_embedded_country():
    digest, name = (COUNTS / "announced" / "SHA256SUMS").read_text().split()
    assert hashlib.sha256((COUNTS / "announced" / name).read_bytes()).hexdigest() == digest
    assert len(embedded_names()) == 7
    assert not Replication.announced("China").equals(Replication.counts_of("China"))
    with pytest.raises(InputError, match="Choose from: china"):
        Replication.announced("Qatar")


def test_chinas_later_totals_agree_with_jhus_mainland(sample_file):
    counts = pd.read_csv(sample_file("time_series_covid19_confirmed_global.csv"))
    china = counts[counts["Country/Region"] == "China"].set_index("Province/State")
    mainland = china.drop(["Hong Kong", "Macau"])[["7/1/20", "12/5/20"]].sum()
    assert Replication.announced("China")["confirmed"].iloc[-2:].tolist() == mainland.tolist()
