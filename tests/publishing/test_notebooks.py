"""The notebooks as stored, with other seeds, and with something broken on purpose."""

import os
import re
import shutil
import subprocess
import sys

import papermill
import pytest

from epicore import read_claims
from epicore.claims.published import paper_names, read_paper
from epicore.claims.stored import attachments
from epicore.notebook import open_study
from epicore.notebook.verdicts import anchor
from epicore.publishing.execute import read_notebook
from epicore.publishing.inputs import prepare
from epicore.publishing.parameters import declared
from epicore.resources import NOTEBOOKS
from tests.release.record import PAPERS

STORED = sorted(NOTEBOOKS.glob("*.ipynb"))
# Only these are held to the book's own style. A paper that is added need only follow the guide.
OURS = [NOTEBOOKS / f"{name}.ipynb" for name in (*PAPERS, "lessons", "backtest")]


@pytest.mark.parametrize("path", STORED, ids=lambda path: path.stem)
def test_stored_notebooks_are_executed(path):
    cells = [cell for cell in read_notebook(path).cells if cell.cell_type == "code"]
    assert [cell.execution_count for cell in cells] == list(range(1, len(cells) + 1))


@pytest.mark.parametrize("path", OURS, ids=lambda path: path.stem)
def test_stored_notebooks_are_small_and_clean(path):
    cells = [cell for cell in read_notebook(path).cells if cell.cell_type == "code"]
    assert path.stat().st_size < 1.5e6
    for output in (output for cell in cells for output in cell.outputs):
        assert output.output_type == "display_data"  # no warning, repr or progress bar
        assert "image/png" not in output.data or output.metadata["epicore"]["alt"]


@pytest.mark.parametrize("path", STORED, ids=lambda path: path.stem)
def test_papermill_lists_every_parameter_with_its_help(path):
    listed = papermill.inspect_notebook(str(path))
    assert list(listed) == list(declared(read_notebook(path)))
    assert all(parameter["help"] for parameter in listed.values())


@pytest.mark.parametrize("name", PAPERS)
def test_a_chapter_is_a_picture_then_the_method_and_then_the_paper(name):
    cells = read_notebook(NOTEBOOKS / f"{name}.ipynb").cells
    of_paper = ["paper" in cell.metadata["tags"] for cell in cells]
    _, picture, *rest = [cell for cell in cells if cell.cell_type == "code"]
    assert picture.outputs[0].metadata["epicore"]["figure"] == "finding"
    in_turn = ["paper" in cell.metadata["tags"] for cell in rest]
    assert in_turn == sorted(in_turn)
    for cell, is_of_paper in zip(cells, of_paper, strict=True):
        assert (".check(" in cell.source) == ("nbval-check-output" in cell.metadata["tags"])
        assert "replicating" not in cell.source
        assert not (is_of_paper and re.search(r"\bstudy\.\w", cell.source))


@pytest.mark.parametrize("name", paper_names())
def test_each_conclusion_points_to_a_heading(name):
    cells = read_notebook(NOTEBOOKS / f"{name}.ipynb").cells
    prose = "\n".join(cell.source for cell in cells if cell.cell_type == "markdown")
    sections = {conclusion.section for conclusion in read_paper(name).conclusions}
    assert sections <= set(re.findall(r"^#+ (.*)", prose, re.MULTILINE))


@pytest.mark.parametrize("path", STORED, ids=lambda path: path.stem)
def test_the_code_on_a_page_defines_every_name_that_it_uses(path):
    cells = [cell for cell in read_notebook(path).cells if cell.cell_type == "code"]
    removed = {"remove-cell", "remove-input"}
    code = "\n".join(c.source for c in cells if not removed & set(c.metadata.get("tags", [])))
    undefined_names = [sys.executable, "-m", "ruff", "check", "--isolated", "--select", "F821", "-"]
    found = subprocess.run(undefined_names, input=code, capture_output=True, encoding="utf-8")
    assert found.returncode == 0, found.stdout


@pytest.mark.parametrize("path", OURS, ids=lambda path: path.stem)
def test_every_cited_work_is_in_the_bibliography(root, path):
    bibliography = (root / "book" / "references.bib").read_text("utf-8")
    prose = " ".join(c.source for c in read_notebook(path).cells if c.cell_type == "markdown")
    cited = re.findall(r"\]\((?:https://doi.org/|(?=http))([^)]+)\)", prose)
    assert cited
    assert [work for work in cited if f"{{{work}}}" not in bibliography] == []


@pytest.mark.parametrize("name", PAPERS)
def test_only_a_mark_for_R_squared_or_a_count_of_windows_is_passed_with_no_margin(name):
    parts = [part for each in read_paper(name).conclusions for part in each.marks.parts]
    bare = [each.left for part in parts for each in part.conditions if not each.has_margin]
    assert all(value.endswith(("R2", "close_fits", "_held")) for value in bare)


def test_most_of_the_arithmetic_holds_as_the_first_page_says():
    assert (read_claims()["verdict"] == "reproduced").mean() > 0.5


@pytest.mark.parametrize("name", paper_names())
def test_each_counterpart_is_shown_under_its_heading_and_linked(name):
    heading, shown, html = None, set(), ""
    for cell in read_notebook(NOTEBOOKS / f"{name}.ipynb").cells:
        if cell.cell_type == "markdown":
            heading = [heading, *re.findall(r"^#+ (.*)", cell.source, re.MULTILINE)][-1]
        for extra, _ in attachments({"cells": [cell]}):
            shown |= {(heading, each) for each in (extra.get("figure"), *extra.get("tables", ()))}
        if "show_counterparts" in cell.source:
            html = "".join(output.data.get("text/html", "") for output in cell.outputs)
    for each in read_paper(name).counterparts:
        assert each.item in html
        if each.section:
            assert (each.section, each.output) in shown
            assert f'href="{name}.ipynb#{anchor(each.section)}"' in html


@pytest.mark.parametrize("name", PAPERS)
def test_a_chapter_has_three_solved_exercises_and_a_report_none(name, tmp_path):
    cells = read_notebook(NOTEBOOKS / f"{name}.ipynb").cells
    asked = [cell for cell in cells if cell.source.startswith("### Exercise")]
    solved = [c for c in cells if "exercise" in c.metadata["tags"] and c.get("outputs")]
    assert len(asked) == len(solved) == 3
    assert all(cell.metadata["jp-MarkdownHeadingCollapsed"] for cell in asked)
    for data in (None, "singapore"):
        kept = prepare(name, data, {}, tmp_path, tmp_path / "out").notebook.cells
        assert not [cell for cell in kept if "exercise" in cell.source.lower()]


def test_an_example_setting_is_never_applied_to_a_users_counts():
    example = open_study("iran_seir", serial_interval=None)
    assert list(example.settings["serial_interval"]) == [4.7, 2.9]
    assert open_study("iran_seir", "iran", serial_interval=None).settings["serial_interval"] is None
    assert open_study("saudi_sir_ann", wave=None).wave == 1
    assert open_study("saudi_sir_ann", "saudi_arabia", wave=None).wave == 2


@pytest.mark.parametrize("name", PAPERS)
def test_no_note_is_shown_twice(name):
    shown = [
        extra.get("claims", [])
        for extra, _ in attachments(read_notebook(NOTEBOOKS / f"{name}.ipynb"))
    ]
    notes = [note for table in shown for note in {claim["note"] for claim in table} if note]
    assert len(notes) == len(set(notes))


@pytest.mark.parametrize("name", paper_names())
def test_only_the_papers_cells_speak_of_its_counts(name, leaks):
    cells = read_notebook(NOTEBOOKS / f"{name}.ipynb").cells
    method = " ".join(cell.source for cell in cells if "paper" not in cell.metadata["tags"])
    assert not leaks(re.sub(r"np\.\w+", "", method))


@pytest.mark.parametrize(
    ("paper", "file", "old", "new", "claim"),
    [
        (
            "saudi_grm",
            "data/counts/saudi_arabia.csv",
            ",322237,",
            ",322238,",
            "table3.2020-09-08.reported",
        ),
        (
            "qatar_deaths",
            "data/published/qatar_deaths.yml",
            "1723.8",
            "1823.8",
            "table1.180_days.SSE",
        ),
        (
            "saudi_grm",
            "epicore/models/growth.py",
            "(1 - exp(alpha",
            "(1.02 - exp(alpha",
            "table3.2020-09-08.predicted",
        ),
    ],
    ids=["count", "published value", "formula"],
)
def test_a_change_fails_the_notebook_and_names_the_claim(
    root, tmp_path, paper, file, old, new, claim
):
    for folder in ("epicore", "data", "notebooks"):
        shutil.copytree(root / folder, tmp_path / folder)
    text = (tmp_path / file).read_text("utf-8")
    assert text.count(old) == 1
    (tmp_path / file).write_text(text.replace(old, new), "utf-8")
    ran = subprocess.run(
        [
            sys.executable,
            "-c",
            "from epicore.cli import main; main()",
            "run",
            paper,
            "--out",
            "out",
        ],
        cwd=tmp_path,
        env={**os.environ, "PYTHONPATH": str(tmp_path)},
        capture_output=True,
        text=True,
    )
    assert ran.returncode == 1
    assert re.search(rf"{paper}, Table \d, {claim}: .*Published .* ours .* tolerance", ran.stderr)
    assert "Traceback" not in ran.stderr
    assert not (tmp_path / "out").exists()
