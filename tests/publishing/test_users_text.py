"""What a user's file calls things is shown as typed, and never as Markdown."""

import re
from html import unescape

import pandas as pd
import pytest
from hypothesis import example, given
from hypothesis import strategies as st

import epicore
from epicore.notebook import display
from epicore.publishing.report import render_markdown

NAME = "![pic](pic.png) [link](https://example.org) US$5 to US$9 *x* <b>y</b>"
DEATHS = [4, 11, 35, 92, 240, 455, 610, 520, 330, 149, 71, 25, 12]


@given(st.text("ab1.)-+=*_`$[]()!<>&#|~\\:/@ ", min_size=1).map(str.strip).filter(bool))
@example("1. Bezirk")
@example("- north")
def test_any_text_is_rendered_as_one_plain_paragraph(text):
    inside = re.fullmatch(r"<p>([^<]*)</p>\n", render_markdown(display.literal(text)))
    assert unescape(inside[1]) == text


@pytest.mark.filterwarnings("ignore::epicore.errors.DataWarning")
def test_a_report_shows_a_region_a_header_and_a_file_as_typed(no_kernel, tmp_path):
    weeks = pd.date_range("2024-01-07", periods=len(DEATHS), freq="7D")
    file = tmp_path / "_my_ [file](x).csv"
    pd.DataFrame({"date": weeks, "region": NAME, "new *deaths*": DEATHS}).to_csv(file, index=False)
    epicore.run("logistic_countries", file, out=tmp_path / "out")
    page = (tmp_path / "out/report.html").read_text("utf-8")
    assert not re.search(r'src="pic|href="https://example|<em>(x|deaths|my)<|<b>y', page)
    assert NAME in unescape(page.partition("Warnings on this fit")[2].partition("<img")[0])
    assert file.name in unescape(page.partition("<h2>This run")[0])
    assert "new *deaths*" in page


def test_an_error_is_said_as_plain_words(monkeypatch):
    shown = []
    monkeypatch.setattr(display, "display", lambda bundle, raw: shown.append(bundle))
    display.say(epicore.InputError(f"{NAME} has no counts."))
    assert unescape(render_markdown(shown[0]["text/markdown"])) == f"<p>{NAME} has no counts.</p>\n"
