"""The notebooks, changed as a student would change them, and then run from top to bottom."""

import ast
import re
import symtable
from itertools import pairwise, permutations

import pytest

from epicore import ClaimError
from epicore.claims.published import read_paper
from epicore.claims.stored import attachments
from epicore.publishing.execute import read_notebook
from epicore.publishing.parameters import declared
from epicore.resources import NOTEBOOKS
from tests.release.record import PAPERS

# Each run is a notebook, its settings, and replacements of code that it holds exactly once.
RUNS = {
    "logistic_countries": (
        "logistic_countries",
        {"data": "qatar", "ends": ["2020-05-01", "2020-07-01"]},
        {
            "(6 / days, 15 / days)": "(3 / days, 6 / days, 15 / days)",
            '**result.parameters, "R2": R2}': '"K": result.parameters["K"]}',
            "{}, 500": "{}, 50",
            "for r in (0.1, 0.2)": "for r in (0.01,)",
            'country = "Philippines"': 'country = "Singapore"',
            'country = "Qatar"': 'country = "Indonesia"',
        },
    ),
    "saudi_grm, longer lists": (
        "saudi_grm",
        {"data": "iran", "end": "2020-05-01"},
        {
            "(0.8, 0.7, 4)]:": "(0.8, 0.7, 4), (2, 0.5, 0.3)]:",
            '"GRM", "SIR"]\ntrained': '"GRM", "SIR", "Gompertz"]\ntrained',
            "for p in (1, 0.7)": "for p in (1, 0.7, 0.2)",
            "(300_000, 370_000, 450_000)": "(1_000, 300_000, 370_000, 450_000)",
            'country = "Qatar"': 'country = "Singapore"',
        },
    ),
    "saudi_grm, shorter lists": (
        "saudi_grm",
        {"k_bounds": [300_000, 600_000], "training_end": "2020-08-01"},
        {
            "(0.15, 1, 1), (0.8, 0.7, 1), ": "(0.15, 1, 1), ",
            '"CLGM", "GRM", "SIR"]\ntrained': '"CLGM", "SIR"]\ntrained',
            "for p in (1, 0.7)": "for p in (0.7,)",
            "(300_000, 370_000, 450_000)": "(300_000, 450_000)",
            '("ggm", "clgm", "glm", "grm")': '("clgm", "glm", "grm")',
        },
    ),
    "saudi_sir_ann": (
        "saudi_sir_ann",
        {"data": "qatar", "lags": [2, 7]},
        {
            "(1.5 * total.iloc[-1], 15 * total.iloc[-1])": "(3 * total.iloc[-1],)",
            '        series[f"total {name}"] = total\n': "",
            "for R0 in (1.2, 2, 4)": "for R0 in (0.8, 1.2, 2, 4)",
            "for d in (1, 7, 30)": "for d in (1, 14)",
            'country = "Indonesia"': 'country = "Philippines"',
            "for d in (1, 3, 7, 14)": "for d in (1, 3, 7, 14, 21)",
        },
    ),
    "iran_seir": (
        "iran_seir",
        {"data": "qatar", "end": "2020-08-01", "breaks": ["2020-06-01"]},
        {
            "(0.16, 0.2, 0.24)": "(0.16, 0.2, 0.21, 0.24)",
            'f"days {day[a]}-{day[b]}"': 'f"from {a:%d %B}"',
            "for days in (2, 5, 20)": "for days in (2, 20)",
            "for mean in (3, 4.7, 8)": "for mean in (3, 4.7, 8, 12)",
            'country = "Saudi Arabia"': 'country = "Qatar"',
            '("2020-04", "2020-05", "2020-08")': '("2020-05", "2020-08")',
        },
    ),
    "qatar_deaths": (
        "qatar_deaths",
        {"data": "saudi_arabia", "end": "2020-06-30", "ifr": 0.005},
        {
            "(0.005, 0.001, 0.0002)": "(0.005, 0.001, 0.0002, 0.00005)",
            "((11, 27), (21, 37))": "((4, 16),)",
            'country = "Saudi Arabia"': 'country = "Iran"',
        },
    ),
    "lessons, longer lists": (
        "lessons",
        {"seed": 7},
        {
            "range(100)": "range(12)",
            '"likelihood": "negative-binomial"}\nestimates': (
                '"likelihood": "negative-binomial", "Poisson": "poisson"}\nestimates'
            ),
            '["logistic", "gompertz"]': '["logistic", "gompertz", "richards"]',
            'freq="28D"': 'freq="140D"',
            "new[:48]": "new[:25]",
            "378_299": "350_000",
            '"yes" if gap <= m else "no" for m in (5, 10, 20)': (
                '"yes" if gap <= m else "no" for m in (1, 5, 10, 20)'
            ),
            '("poisson", "least-squares")': '("poisson", "least-squares", "negative-binomial")',
            "for days in (40, 60)": "for days in (20, 40, 60)",
            '{"nowcast": nowcast,': '{"doubled": 2 * known, "nowcast": nowcast,',
        },
    ),
    "lessons, shorter lists": (
        "lessons",
        {"seed": 8},
        {
            '"K": 20_000, "r": 0.12': '"K": 5_000, "r": 0.15',
            "np.arange(80)": "np.arange(70)",
            "default_rng(seed), 10": "default_rng(seed), 3",
            "range(100)": "range(12)",
            '{"least squares": "least-squares", ': "{",
            "(textbook, bootstrap)": "(textbook,)",
            'in ("least-squares", "negative-binomial")': 'in ("least-squares",)',
            'freq="28D"': 'freq="140D"',
            '("poisson", "least-squares")': '("poisson",)',
            "for days in (40, 60)": "for days in (60,)",
            ', "with no delay": so_far}': "}",
        },
    ),
    "backtest": ("backtest", {"data": "qatar", "measure": "deaths", "end": "2020-07-11"}, {}),
}
# A caption, a row or a sentence of each run that follows from its changes.
SHOWN = {
    "logistic_countries": "Indonesia&#x27;s final size",
    "saudi_grm, longer lists": "<td>Gompertz</td>",
    "saudi_grm, shorter lists": "<td>CLGM</td>",
    "saudi_sir_ann": "<td>R₀ = 0.8</td>",
    "iran_seir": "<td>from 01 June</td>",
    "qatar_deaths": "The infections are not drawn, because the deaths give no estimate",
    "lessons, longer lists": "<td>20</td>",
    "lessons, shorter lists": "Estimates of a true final size of 5,000",
    "backtest": "Relative WIS for deaths in Qatar",
}


def read(name):
    return read_notebook(NOTEBOOKS / f"{name}.ipynb")


def code_cells(notebook):
    return [cell for cell in notebook.cells if cell.cell_type == "code"]


def displayed(cell):
    return [output.data for output in cell.outputs if output.output_type == "display_data"]


def invited_cells(notebook):
    """Each exercise's code, and each cell that the text above it asks the reader to change."""
    return [
        cell
        for above, cell in pairwise(notebook.cells)
        if cell.cell_type == "code"
        and ("exercise" in cell.metadata["tags"] or "Change any" in above.source)
    ]


@pytest.mark.parametrize("run", RUNS)
def test_a_changed_notebook_runs_to_its_end(run_here, run):
    name, settings, changes = RUNS[run]
    notebook = read(name)
    for old, new in changes.items():
        (cell,) = [cell for cell in code_cells(notebook) for _ in range(cell.source.count(old))]
        cell.source = cell.source.replace(old, new)
    untouched = {cell.source for cell in read(name).cells}
    assert [cell.source for cell in invited_cells(notebook) if cell.source in untouched] == []

    shown = [data for cell in code_cells(run_here(notebook, settings)) for data in displayed(cell)]
    text = "".join(data.get("text/html", data.get("text/markdown", "")) for data in shown)
    assert SHOWN[run] in text
    assert not re.findall(r"\b(?:nan|NaT|inf)\b", text)


def names_in(source):
    """The global names that a cell takes from earlier cells, and those that it sets."""

    def inner_globals(table):
        for child in table.get_children():
            yield from (each.get_name() for each in child.get_symbols() if each.is_global())
            yield from inner_globals(child)

    taken, bound = set(), set()
    for statement in ast.parse(source).body:
        table = symtable.symtable(ast.unparse(statement), "cell", "exec")
        sets = {each.get_name() for each in table.get_symbols() if each.is_assigned()}
        reads = {each.get_name() for each in table.get_symbols() if each.is_referenced()}
        own = sets if isinstance(statement, ast.For | ast.If | ast.With) else set()
        taken |= (reads | set(inner_globals(table))) - own - bound
        bound |= sets
    return taken, bound


@pytest.mark.parametrize("name", [*PAPERS, "lessons"])
def test_a_cell_can_be_run_again_after_the_whole_notebook(name):
    """So the method, the paper's part and the exercises never overwrite each other's names."""
    parts = {"method": [], "paper": [], "exercise": []}
    for cell in code_cells(read(name)):
        is_opening = any(e.get("figure") == "finding" for e, _ in attachments({"cells": [cell]}))
        if not is_opening:
            tags = cell.metadata["tags"]
            part = next((tag for tag in ("exercise", "paper") if tag in tags), "method")
            parts[part].append(names_in(cell.source))
    taken = {part: set().union(*(each for each, _ in cells)) for part, cells in parts.items()}
    bound = {part: set().union(*(each for _, each in cells)) for part, cells in parts.items()}
    for one, other in permutations(parts, 2):
        assert taken[one] & bound[one] & bound[other] == set(), f"{other} overwrites {one}"


@pytest.mark.parametrize("name", PAPERS)
def test_a_paragraph_of_the_method_about_the_papers_counts_names_their_country(name):
    cells = [cell for cell in read(name).cells if cell.cell_type == "markdown"]
    headings = [cell.source.partition("\n")[0] for cell in cells]
    method = cells[headings.index("## The counts") : headings.index("## Checking the paper")]
    about_paper = "\n\n".join(cell.source for cell in method if "paper" in cell.metadata["tags"])
    country = read_paper(name).study["data"].replace("_", " ").title()
    for paragraph in about_paper.split("\n\n"):
        assert country in paragraph or "the paper" in paragraph
        assert not re.search("`counts`|`total`", paragraph)


@pytest.mark.parametrize("name", PAPERS)
def test_the_settings_to_restore_are_the_notebooks_own(name):
    notebook = read(name)
    code = "\n".join(cell.source for cell in code_cells(notebook))
    usual = ast.literal_eval(re.search(r"(?:USUAL = |usual=)(\{.*?\})", code)[1])
    defaults = {setting: default for setting, (_, default) in declared(notebook).items()}
    assert "seed" in usual
    assert usual.items() <= defaults.items()


@pytest.mark.parametrize(
    ("settings", "old", "new", "advice"),
    [
        ({"epochs": 2, "seed": 3}, "", "", r"Restore epochs = 1000 \(now 2\), seed = 0 \(now 3\),"),
        ({}, "(inputs @ weights, y.index)", "(inputs @ weights + 9, y.index)", "undo that"),
    ],
    ids=["settings", "function"],
)
def test_a_moved_number_still_fails_and_says_what_to_undo(run_here, settings, old, new, advice):
    notebook = read("saudi_sir_ann")
    for cell in code_cells(notebook):
        cell.source = cell.source.replace(old, new)
    with pytest.raises(ClaimError, match=rf"(?s)saudi_sir_ann, Table 2, .*{advice}"):
        run_here(notebook, {"data": "qatar", "end": "2020-06-01", **settings})
