"""Advice can be followed where it is read: in a terminal, in Python or in a notebook."""

import ast
import inspect
import re
from html import unescape

import nbformat
import pandas as pd
import pytest
from click.testing import CliRunner

import epicore
from epicore import DataWarning, InputError
from epicore.advice import in_flags, in_notebook, in_python
from epicore.claims.published import paper_names
from epicore.cli import main
from epicore.counts.options import READING_OPTIONS
from epicore.notebook import open_study
from epicore.publishing.parameters import declared
from epicore.resources import NOTEBOOKS

RISING = pd.DataFrame({"date": pd.date_range("2024", periods=9), "cases": range(10, 100, 10)})
FUNCTIONS = {"data": "read_counts", "book": "build_book", "claims": "read_claims"}
JUPYTER_BOOKS = {"--warningiserror", "--keep-going", "--quiet"}  # its arguments, and no advice


@pytest.mark.parametrize(
    ("message", "keywords"),
    [
        ("Pass --counts-are new.", 'counts_are="new"'),
        ("Widen --start and --end.", "start=…, end=…"),
        ("Give --end 2024-03-17, or a later --end.", 'end="2024-03-17"'),
        ("Use --column 'confirmed=New cases'.", 'columns={"confirmed": "New cases"}'),
        ("Pass --where sex=All or --add-rows.", 'where={"sex": "All"}, add_rows=True'),
        ("Give --wave 2; `epicore data --region X` lists them.", "wave=2"),
        ("Narrow the bounds (--bound).", "bounds=…"),
        ("Set it with -p death_days 4,16.", "death_days=…"),
        ("Choose one, as in --region 01.", 'region="01"'),
        ("Pass --counts-are deaths=new.", 'counts_are={"deaths": "new"}'),
        (
            "Pass --counts-are confirmed=cumulative --counts-are deaths=new.",
            'counts_are={"confirmed": "cumulative", "deaths": "new"}',
        ),
        ("Pass --where a=1 --where a=2 and --where b=3.", 'where={"a": ["1", "2"], "b": "3"}'),
        (
            "Pass --counts-are cumulative --counts-are deaths=new.",
            'counts_are={"deaths": "new", "others": "cumulative"}',
        ),
        ("Pass --where a=1 or --where a=2.", 'where={"a": "1"}, where={"a": "2"}'),
        ('Use --column "deaths=Dead (cum.) --all".', 'columns={"deaths": "Dead (cum.) --all"}'),
    ],
)
def test_advice_gains_its_keywords_once(message, keywords):
    worded = f"{message} (In Python: {keywords}.)"
    assert in_python(message) == in_python(worded) == str(InputError(message)) == worded
    assert in_flags(worded) == message


def test_advice_can_be_followed_where_it_is_given(tmp_path):
    with pytest.warns(DataWarning, match='counts_are="new"'):
        epicore.summary(RISING)
    assert epicore.summary(RISING, counts_are="new").to_dict()["total"] == 450
    RISING.to_csv(tmp_path / "my.csv", index=False)
    said = CliRunner().invoke(main, ["fit", str(tmp_path / "my.csv"), "--model", "deaths"]).output
    assert "--counts-are new" in said and "--column" in said and "Python" not in said


@pytest.fixture(scope="module")
def texts(root):
    """Each string in the package below the command line, and each cell of the notebooks."""
    paths = (path for path in (root / "epicore").rglob("*.py") if path.parent.name != "cli")
    nodes = (node for path in paths for node in ast.walk(ast.parse(path.read_text("utf-8"))))
    strings = [node.value for node in nodes if isinstance(node, ast.Constant)]
    cells = [c.source for path in NOTEBOOKS.glob("*.ipynb") for c in nbformat.read(path, 4).cells]
    return "\n".join(text for text in strings + cells if isinstance(text, str))


@pytest.fixture(scope="module")
def parameters():
    """Those of any paper's notebook."""
    notebooks = (nbformat.read(NOTEBOOKS / f"{paper}.ipynb", 4) for paper in paper_names())
    return {name for notebook in notebooks for name in declared(notebook)}


def keywords_of(command):
    function = getattr(epicore, FUNCTIONS.get(command, command))
    names = set(inspect.signature(function).parameters)
    passed_on = inspect.signature(epicore.read_counts).parameters if "reading" in names else ()
    return names.union(passed_on)


def test_every_flag_that_is_advised_exists_and_so_does_its_keyword(texts):
    advised = set(re.findall(r"(?<![\w-])--[a-z][a-z-]+", texts)) - JUPYTER_BOOKS - {"--json"}
    assert {"--bound", "--counts-are"} < advised
    for flag in advised:
        having = [n for n, c in main.commands.items() if any(flag in p.opts for p in c.params)]
        keyword = re.search(r"In Python: (\w+)=", in_python(flag))[1]
        assert any(keyword in keywords_of(command) for command in having), flag


def test_every_parameter_that_is_advised_exists(texts, parameters):
    assert {"removal_days"} < set(re.findall(r"(?<![\w-])-p (\w+)", texts)) <= parameters


def test_each_flag_of_run_is_given_as_a_parameter_of_the_notebooks(parameters):
    flags = {option.opts[-1] for option in main.commands["run"].params}
    in_reading = set()
    for flag in flags - {"paper", "--out", "--parameter"}:
        name, key = re.search(r'notebook: (\w+)=(?:\{"(\w+)")?', in_notebook(flag)).groups()
        assert name in parameters, flag
        in_reading |= {key} - {None}
    assert in_reading == set(READING_OPTIONS)


@pytest.mark.parametrize(
    ("message", "settings"),
    [
        ("Pass --counts-are new.", 'reading={"counts_are": "new"}'),
        ("Pass --add-rows --counts-are new.", 'reading={"add_rows": True, "counts_are": "new"}'),
        (
            "Pass --add-rows or --counts-are rows.",
            'reading={"add_rows": True}, reading={"counts_are": "rows"}',
        ),
        ("Pass --where a=1 --wave last.", 'wave="last", reading={"where": {"a": "1"}}'),
    ],
)
def test_a_notebook_is_told_its_own_settings(message, settings):
    worded = f"{message} (In the notebook: {settings}.)"
    assert in_notebook(message) == in_notebook(in_python(message)) == worded
    assert str(InputError(worded)) == worded
    assert in_flags(worded) == message


def test_a_chapter_names_the_setting_that_removes_its_doubt(run_here):
    def shown(**settings):
        cell = nbformat.v4.new_code_cell("study.open()", metadata={})
        given = nbformat.v4.new_code_cell("", metadata={"tags": ["parameters"]})
        study = open_study("logistic_countries", RISING, **settings)
        outputs = run_here(nbformat.v4.new_notebook(cells=[given, cell]), {"study": study})
        return unescape(
            "".join(each.data.get("text/html", "") for each in outputs.cells[1].outputs)
        )

    advised = re.search(r"In the notebook: reading=(\{.*?\})\.\)", shown())[1]
    assert "Check the reading" not in shown(reading=ast.literal_eval(advised))


def test_a_chapters_refusal_names_its_setting():
    with pytest.raises(InputError, match=r'In the notebook: reading=\{"columns": \{"deaths": '):
        open_study("qatar_deaths", RISING)


@pytest.mark.usefixtures("no_kernel")
@pytest.mark.parametrize("command", ["run saudi_grm --out o --data", "fit --model grm"])
@pytest.mark.parametrize("window", [[], ["--end", "2024-01-14"]])
def test_too_few_reports_point_to_the_summary(tmp_path, monkeypatch, command, window):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "my.csv").write_text(
        "date,new cases\n2024-01-06,900\n2024-01-13,1450\n2024-01-20,980\n"
    )
    result = CliRunner().invoke(main, [*command.split(), "my.csv", *window])
    assert result.exit_code == 2
    assert "`epicore summary`" in result.stderr
    assert re.findall(r"--\w+", result.stderr) == window[:1]
