"""What a cell shows where there is no style sheet of ours, as in JupyterLab or on GitHub."""

import pickle
import re
import warnings
from dataclasses import replace
from html import unescape

import numpy as np
import pytest
from IPython.core.interactiveshell import InteractiveShell
from IPython.lib.pretty import pretty
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output

import epicore
from epicore.claims.ledger import Finding
from epicore.claims.published import read_paper
from epicore.notebook import verdicts
from epicore.plots.page import caution_box
from epicore.publishing.inputs import prepare
from epicore.publishing.report import write_results


def lines(html):
    """The text as a browser breaks it, given no styles."""
    broken = re.sub(r"<br>|</(td|th|li|p|summary)>", "\n", html)
    text = unescape(re.sub(r"<[^>]+>", "", broken)).replace("\N{NO-BREAK SPACE}", " ")
    return [line for line in text.splitlines() if line]


@pytest.fixture
def verdict_table(monkeypatch):
    first, second = read_paper("saudi_grm").claims[:2]
    findings = [
        Finding("p", replace(first, printed="3.294", note="Why."), 3.294, 35.46, "explained", True),
        Finding("p", replace(second, printed="7", note="Tried."), 9.0, None, "differs"),
    ]
    shown = []
    monkeypatch.setattr(verdicts, "display", lambda bundle, **_: shown.append(bundle))
    verdicts.show_findings(findings, folded=False)
    return shown[0]["text/html"]


def test_the_parts_of_a_cell_and_of_a_tally_stand_apart(verdict_table):
    shown = lines(verdict_table)
    assert shown[0].endswith("≈ 1 explained, ✗ 1 differs; 1 of the matches is weak")
    cell = shown[shown.index("3.294") :][:4]
    assert cell == ["3.294", "≈ 3.294 [1]", "weak", "ours as stated: 35.46"]


def test_the_key_explains_each_line_of_a_cell(verdict_table):
    key = lines(verdict_table[verdict_table.index("<ul") : verdict_table.index("</ul>")])
    explained = [line.partition(":")[0] for line in key[1:-1]]
    assert explained == ["≈ explained", "✗ differs", "weak", "ours as stated"]


def test_a_notes_number_links_to_the_note(verdict_table):
    notes = dict(re.findall(r'<li id="([^"]+)">([^<]+)', verdict_table))
    links = re.findall(r'href="#([^"]+)">\[(\d)\]', verdict_table)
    assert {number: notes[target] for target, number in links} == {"1": "Why.", "2": "Tried."}


def test_a_link_to_a_section_names_the_notebook_and_in_a_report_stays_on_the_page(tmp_path):
    paper = read_paper("saudi_grm")
    address = verdicts.section_address(paper, "Which is best?")
    assert address == "saudi_grm.ipynb#Which-is-best?"
    shown = new_output("display_data", {"text/html": f'<a href="{address}">Evidence</a>'})
    prose = new_markdown_cell(f"[Below]({address})\n\n## Which is best?")
    notebook = new_notebook(cells=[new_code_cell(outputs=[shown]), prose])
    order = prepare(paper.name, None, {}, tmp_path, tmp_path)
    write_results(notebook, order, tmp_path)
    report = (tmp_path / "report.html").read_text("utf-8")
    assert report.count('href="#Which-is-best?"') == 2
    assert 'id="Which-is-best?"' in report


def test_a_doubt_is_set_apart_as_a_quotation():
    assert caution_box([("Check the reading.", "It may be new counts.")]).startswith("<blockquote")


@pytest.mark.usefixtures("run_here")
def test_bad_input_shows_the_message_and_no_source(capsys):
    failed = InteractiveShell.instance().run_cell("import epicore; epicore.fit('qatar', 'grn')")
    assert capsys.readouterr().out == f"InputError: {failed.error_in_exec}\n"
    assert "Did you mean 'grm'" in str(failed.error_in_exec)


@pytest.mark.parametrize("use", [epicore.summary, lambda file: epicore.fit(file, "logistic")])
def test_a_files_warning_is_shown_once_and_quotes_the_users_line(table, tmp_path, use):
    fallen = table.assign(confirmed=table["confirmed"].where(table.index != 100, 15_000))
    fallen[["date", "confirmed"]].to_csv(tmp_path / "my.csv", index=False)
    with warnings.catch_warnings(record=True) as warned:
        warnings.simplefilter("always")
        result = use(tmp_path / "my.csv")
    said = [str(each.message) for each in warned]
    assert len(said) == len(set(said)) > 0
    assert {each.filename for each in warned} == {__file__}
    shown = unescape(result._repr_html_()) + repr(result)
    assert not [sentence for sentence in said if sentence in shown]


def test_a_fit_names_its_place_and_dates_and_counts_whole_people(as_counts):
    total = np.round(803 / (1 + 400 * np.exp(-0.25 * np.arange(90))))
    result = epicore.fit(as_counts(confirmed=total), "logistic")
    assert result.estimates["final_size"] != 803
    for shown in (repr(result), " ".join(lines(result._repr_html_()))):
        assert re.search(r"Testland: logistic .* 2021-01-01 .* 2021-03-31", shown)
        assert re.search(r"K\s+803\s.*still_to_come\s+0\s.*final_size\s+803\s", shown, re.DOTALL)


@pytest.mark.usefixtures("no_kernel")
def test_the_result_of_a_run_is_its_tables_and_says_where_the_report_is(file, tmp_path):
    tables = epicore.run("logistic_countries", file, out=tmp_path / "out")
    assert isinstance(tables, dict)
    assert str(tmp_path / "out" / "report.html") in pretty(tables)
    assert pickle.loads(pickle.dumps(tables)).keys() == tables.keys()
    assert tables["logistic"].columns[0] == "row"
    assert not [name for table in tables.values() for name in table if "Unnamed" in name]
