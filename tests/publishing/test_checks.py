"""The checks of the prose: where they run, what a failure says, and that no reader meets them."""

import ast
import shutil
import subprocess
import sys

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from epicore import ClaimError
from epicore.claims.published import read_paper
from epicore.publishing.checks import read_checks, with_checks, without_checks
from epicore.publishing.execute import execute, read_notebook
from epicore.resources import NOTEBOOKS

CHECKED = sorted(NOTEBOOKS.glob("checks/*.py"))


@pytest.fixture
def checked(tmp_path):
    """A small notebook with the given file of checks. Both are written to `tmp_path`."""

    def build(checks, name="small"):
        cells = [
            new_markdown_cell("# Small\n\nIn the end there\nare two."),
            new_code_cell("cases = 1"),
            new_markdown_cell("There is one case.\n\nMore will come."),
            new_code_cell('cases, caption = 2, """Both of\n    the cases."""\ncases'),
        ]
        kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
        path, notebook = tmp_path / f"{name}.ipynb", new_notebook(cells=cells, metadata=kernel)
        nbformat.write(notebook, path)
        (tmp_path / "checks").mkdir()
        (tmp_path / "checks" / f"{name}.py").write_text(checks, "utf-8")
        return with_checks(notebook, path)

    return build


@pytest.mark.parametrize("file", CHECKED, ids=lambda file: file.stem)
def test_every_block_finds_its_paragraph_and_the_notebook_asserts_nothing(file):
    path = NOTEBOOKS / f"{file.stem}.ipynb"
    notebook = read_notebook(path)
    checks = read_checks(notebook, path)
    assert checks

    def asserts(code):
        return any(isinstance(node, ast.Assert) for node in ast.walk(ast.parse(code)))

    assert [check.paragraph for _, check in checks if not asserts(check.code)] == []
    assert [c.source for c in notebook.cells if c.cell_type == "code" and asserts(c.source)] == []


def test_blocks_run_in_their_places_and_leave_no_trace(checked):
    notebook = checked(
        "# %% there are two\n# after: cases, caption\nassert cases == 2\n"
        "# %% one case\nassert cases == 1\nspare = 3\n"
        "# %% Both of the cases\nassert cases == 2 and 'spare' not in globals()\n"
    )
    assert len(notebook.cells) == 7
    *_, last = cells = without_checks(execute(notebook)).cells
    assert [cell.get("execution_count") for cell in cells] == [None, 1, None, 2]
    assert [output.execution_count for output in last.outputs] == [2]


@pytest.mark.parametrize(
    ("header", "paragraph"),
    [
        ("one case", "There is one case."),
        ("are two\n# after: cases = 1", "In the end there are two."),
        ("Both of", "Both of the cases."),
        (read_paper("iran_seir").story[:40], read_paper("iran_seir").story),
    ],
    ids=["paragraph", "lead", "caption", "story"],
)
def test_a_failure_quotes_the_paragraph(checked, run_here, header, paragraph):
    with pytest.raises(ClaimError, match="no longer bear out") as raised:
        run_here(checked(f"# %% {header}\nassert cases\nassert cases > 5\n", "iran_seir"))
    assert f"> {paragraph}\n    assert cases > 5\n" in str(raised.value)


@pytest.mark.parametrize(
    ("checks", "message"),
    [
        ("\n# %% no case\nassert cases", 'line 2: the words "no case" are in 0 paragraphs'),
        ("# %% case\nassert cases", "are in 2 paragraphs"),
        ("# %% one case\n# after: deaths\nassert cases", '"deaths" are in 0 cells'),
        ("assert cases\n# %% one case\nassert cases", "code above its first block"),
        ("# %% one case\n\nassert deaths", "line 3: .* stopped with NameError"),
    ],
)
def test_a_block_that_has_lost_its_place_fails(checked, run_here, checks, message):
    with pytest.raises(ClaimError, match=message):
        run_here(checked(checks))


def test_nbval_runs_the_checks(checked, root, tmp_path):
    checked("# %% one case\nassert cases == 1\n# %% More will come\nassert cases > 5\n")
    shutil.copy(root / "conftest.py", tmp_path)
    nbval = [sys.executable, "-m", "pytest", "--nbval-lax", "--nbval-current-env", "small.ipynb"]
    printed = subprocess.run(nbval, cwd=tmp_path, capture_output=True, text=True).stdout
    assert "1 failed, 3 passed" in printed
    assert "> More will come." in printed


def test_a_changed_result_fails_the_check_of_its_paragraph():
    path = NOTEBOOKS / "lessons.ipynb"
    notebook = with_checks(read_notebook(path), path)
    for cell in notebook.cells:
        cell.source = cell.source.replace("fit(total, model)", 'fit(total, "gompertz")')
    with pytest.raises(ClaimError, match=r"lessons.py, line \d+: .*\n> The curve of the right"):
        execute(notebook)


def test_a_check_cell_of_an_earlier_guide_still_stops_its_notebook():
    tags = {"tags": ["paper", "check", "remove-cell"]}
    cells = [new_markdown_cell("# A sixth"), new_code_cell("assert 1 > 2", metadata=tags)]
    notebook = with_checks(new_notebook(cells=cells), NOTEBOOKS / "sixth.ipynb")
    with pytest.raises(ClaimError, match=r"A sixth: .* above `assert 1 > 2`"):
        execute(notebook)
