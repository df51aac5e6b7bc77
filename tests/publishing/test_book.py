"""The whole book, built by `epicore book` and opened in a browser."""

import os
import re
import shutil
import subprocess
import sys
import threading
from functools import cache, partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from urllib.parse import urldefrag
from urllib.request import ProxyHandler, build_opener
from zipfile import ZipFile

import pandas as pd
import pytest
import yaml
from playwright.sync_api import sync_playwright

from epicore import read_claims, run
from epicore.claims.published import paper_names, read_paper
from epicore.publishing.downloads import repository
from epicore.publishing.execute import read_notebook
from epicore.publishing.front_page import finding
from epicore.resources import NOTEBOOKS
from tests.claims.drift import drift
from tests.release.record import PAPERS

STORED = sorted(NOTEBOOKS.glob("*.ipynb"))

PROSE = """() => {
    const copy = document.querySelector('article').cloneNode(true);
    copy.querySelectorAll('pre, code, .sig, mjx-container, script').forEach(node => node.remove());
    return copy.textContent;
}"""

# The scripts in formulas are left out.
SMALL_TEXT = """() => [...document.querySelectorAll('body :not(mjx-container *, math *)')]
    .filter(each => [...each.childNodes].some(node => node.nodeName == '#text' && node.data.trim()))
    .filter(each => each.checkVisibility() && parseFloat(getComputedStyle(each).fontSize) < 11)
    .map(each => each.textContent)"""

SCROLLED_TABLES = """tables => tables.map(table => {
    const frame = table.parentElement, name = table.rows[table.rows.length - 1].cells[0];
    const before = name.getBoundingClientRect().left;
    frame.scrollLeft = frame.scrollWidth;
    return {
        header: table.rows[0].textContent,
        scrolls: frame.scrollWidth > frame.clientWidth,
        says_so: parseFloat(getComputedStyle(frame, '::before').height) > 0,
        name_stays: Math.abs(name.getBoundingClientRect().left - before) < 5,
    };
})"""


class QuietHandler(SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


def stored(root):
    return {
        path: path.read_bytes()
        for path in (*root.glob("notebooks/*.ipynb"), *root.glob("book/*.*"))
    }


@pytest.fixture(scope="module")
def built(root):
    before = stored(root)
    subprocess.run([Path(sys.executable).with_name("epicore"), "book"], cwd=root, check=True)
    return root / "_build" / "html", before


@pytest.fixture(scope="module")
def site(built):
    server = ThreadingHTTPServer(("127.0.0.1", 0), partial(QuietHandler, directory=built[0]))
    threading.Thread(target=server.serve_forever, daemon=True).start()
    yield f"http://127.0.0.1:{server.server_port}/"
    server.shutdown()


@pytest.fixture(scope="module")
def fetch():
    """The text at an address of the local site. Every page links to the same few."""
    return cache(
        lambda address: build_opener(ProxyHandler({})).open(address).read().decode(errors="replace")
    )


@pytest.fixture(scope="module")
def browser(built):
    """It starts after the build, at which `--quick` skips the test."""
    executable = shutil.which(os.environ.get("CHROMIUM", "chromium"))
    if executable is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("Chromium is not installed")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=executable)


@pytest.fixture
def page(browser, site):
    """A phone-sized page that fails its test on any console error or outside request."""
    page, faults = browser.new_page(viewport={"width": 390, "height": 800}), []
    page.on("console", lambda message: message.type == "error" and faults.append(message.text))
    page.on("pageerror", lambda error: faults.append(str(error)))
    page.route(
        lambda url: not url.startswith(site),
        lambda route: (faults.append(route.request.url), route.abort()),
    )
    yield page
    page.close()
    assert not faults


def page_names():
    contents = yaml.safe_load((Path(__file__).parents[2] / "_toc.yml").read_text("utf-8"))
    return [contents["root"], *(c["file"] for part in contents["parts"] for c in part["chapters"])]


def test_building_leaves_the_sources_alone(root, built):
    assert stored(root) == built[1]
    assert (built[0] / "index.html").exists()


@pytest.mark.parametrize("path", STORED, ids=lambda path: path.stem)
def test_what_is_stored_is_what_a_fresh_run_computes(built, path):
    fresh = read_notebook(built[0] / "_sources" / "notebooks" / path.name)
    paper = read_paper(path.stem) if path.stem in paper_names() else None
    stale = list(drift(read_notebook(path), fresh, paper))
    assert not stale, "\n".join([*stale, "If the fresh run is right: epicore book --update"])


@pytest.mark.parametrize("name", page_names())
def test_a_page_loads_whole_and_offline(page, site, fetch, name):
    page.goto(f"{site}{name}.html")
    page.evaluate("() => window.MathJax?.startup?.promise")
    assert not re.findall(r"\\[a-zA-Z(\[]|\$|\{\{|\*\*", page.evaluate(PROSE))
    assert page.locator("mjx-merror").count() == 0
    assert page.evaluate("() => document.documentElement.scrollWidth <= window.innerWidth")
    for image in page.locator("article img").all():
        assert image.evaluate("image => image.naturalWidth > 0 && image.alt.length > 20")
    links = page.eval_on_selector_all("a[href]", "links => links.map(link => link.href)")
    assert any("_sources/" in link for link in links)  # the download button
    for address, anchor in {urldefrag(link) for link in links if link.startswith(site)}:
        assert not anchor or f'id="{anchor}"' in fetch(address), f"{address}#{anchor}"
        assert fetch(address)

    page.set_viewport_size({"width": 1366, "height": 800})
    cut_off = "cells => cells.filter(c => c.scrollWidth > c.clientWidth).map(c => c.textContent)"
    assert page.eval_on_selector_all(".cell_input pre", cut_off) == []


def test_the_first_page_pictures_each_paper_in_the_order_of_the_menu(page, site):
    chapters = [Path(name).name for name in page_names() if Path(name).name in paper_names()]
    assert chapters == paper_names()
    page.goto(f"{site}book/index.html")
    pictures = page.eval_on_selector_all(".epicore-story img", "all => all.map(i => i.src)")
    pictured = [name for name in chapters if name in PAPERS or finding(NOTEBOOKS, name)]
    assert [Path(picture).stem for picture in pictures] == pictured
    assert page.locator(".epicore-story").count() == len(chapters)
    reason = page.get_by_text(read_paper(chapters[0]).conclusions[0].because)
    assert not reason.is_visible()
    page.locator(".epicore-reason summary").first.click()
    assert reason.is_visible()


@pytest.mark.parametrize("name", PAPERS)
def test_a_chapter_folds_its_solutions_and_says_nothing_of_the_tool(site, fetch, name):
    html = fetch(f"{site}notebooks/{name}.html")
    assert html.count("<summary>Show the solution") == 3
    text = re.sub(r"<[^>]+>", "", html[html.index("<article") : html.index("</article>")])
    assert not re.findall(r"Dates come from|\s--[a-z]{3,}|\s-p |\w\(s\)", text)


@pytest.mark.parametrize("name", PAPERS)
def test_a_chapter_shows_a_table_its_key_and_every_tally_with_no_click(page, site, name):
    page.goto(f"{site}notebooks/{name}.html")
    assert page.locator(".epicore-key:visible + .epicore-table:visible .verdict").count() >= 8
    tables = page.locator(".epicore-key").count()
    tallies = page.locator(":is(.epicore-caption, .epicore-fold > summary):has(.verdict):visible")
    assert tallies.count() == tables
    assert page.locator("section#checking-the-paper img:visible").count()


def test_the_old_address_of_chapter_6_leads_to_it(page, site):
    page.goto(f"{site}book/lessons.html#five-habits")
    page.wait_for_url("**/notebooks/lessons.html#five-habits")
    assert page.locator("section#five-habits li").count() == 5


def test_a_solution_opens_on_a_click(page, site):
    page.goto(f"{site}notebooks/qatar_deaths.html")
    exercise = page.locator("section[id^=exercise-1]")
    assert exercise.locator("> p").is_visible()
    assert not exercise.locator("table").is_visible()
    exercise.get_by_text("Show the solution").click()
    assert exercise.locator("table").is_visible()


def test_search_works_offline(page, site):
    page.goto(f"{site}search.html?q=Nowruz")
    assert page.wait_for_selector("ul.search a[href*='iran_seir']").inner_text()


def test_the_menu_opens_on_a_phone(page, site):
    page.goto(f"{site}book/index.html")
    page.locator("button.primary-toggle:visible").click()
    page.locator(".bd-sidebar-primary a:visible", has_text="Scoreboard").click(timeout=5000)
    assert page.url.endswith("scoreboard.html")


def test_dragging_the_slider_moves_the_curve_and_its_final_size(page, site):
    page.goto(f"{site}notebooks/logistic_countries.html")
    page.evaluate("() => window.MathJax.startup.promise")  # which moves the figure down the page
    handle, title = page.locator(".slider-grip-rect"), page.locator(".gtitle")
    curve = page.locator(".scatterlayer .js-line").first
    halfway = curve.get_attribute("d")
    handle.hover()
    page.mouse.down()
    rail = page.locator(".slider-rail-rect").bounding_box()
    page.mouse.move(rail["x"] + rail["width"], rail["y"], steps=4)
    page.mouse.up()
    size = read_claims().set_index("id").loc["table5.Indonesia_to_2020-12-23.K", "published"]
    title.filter(has_text="Seen to 2020-12-23").wait_for(timeout=5000)
    assert int(title.text_content().split("K: ")[1].replace(",", "")) == pytest.approx(
        size, rel=0.1
    )
    assert curve.get_attribute("d") != halfway
    assert not page.locator("img[alt*='ever longer']").is_visible()


def test_a_still_picture_stands_in_where_scripts_do_not_run(browser, site):
    with browser.new_page(java_script_enabled=False) as page:
        page.goto(f"{site}notebooks/logistic_countries.html")
        assert page.locator("img[alt*='ever longer']").is_visible()


def test_the_scoreboard_filters_and_downloads_the_claims(page, site):
    page.goto(f"{site}book/scoreboard.html")
    only = {"paper": "logistic_countries", "verdict": "explained", "basis": "input"}
    for name, value in only.items():
        page.select_option(f"select[name={name}]", value)
    assert page.locator(".epicore-ledger tbody tr:visible").count() == len(read_claims(**only)) > 0
    page.select_option("select[name=basis]", "")
    page.select_option("select[name=weak]", "True")
    weak = read_claims(paper=only["paper"], verdict=only["verdict"])["weak"].sum()
    assert page.locator(".epicore-ledger tbody tr:visible .weak").count() == weak > 0
    assert page.locator(".epicore-ledger tbody tr:visible").count() == weak
    with page.expect_download() as download:
        page.get_by_text("Download all as CSV").click()
    saved, columns = pd.read_csv(download.value.path()), ["paper", "id", "verdict", "basis", "weak"]
    assert saved[columns].to_numpy().tolist() == read_claims()[columns].to_numpy().tolist()


def assert_readable_on_a_phone(page):
    page.evaluate("() => document.querySelectorAll('details').forEach(fold => fold.open = true)")
    page.evaluate("() => window.MathJax?.startup?.promise")
    # A scroll timeline is brought up to date only when a frame is drawn.
    page.evaluate(
        "() => new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))"
    )
    assert page.evaluate("() => document.documentElement.scrollWidth <= window.innerWidth")
    assert page.evaluate(SMALL_TEXT) == []
    for table in page.eval_on_selector_all("main table", SCROLLED_TABLES):
        assert table["says_so"] == table["scrolls"], table
        assert table["name_stays"], table


@pytest.mark.parametrize("name", page_names())
def test_on_a_phone_a_wide_table_says_so_and_keeps_its_names_in_view(page, site, name):
    page.goto(f"{site}{name}.html")
    assert_readable_on_a_phone(page)


def test_a_report_can_be_read_on_a_phone(page, file, tmp_path):
    run("qatar_deaths", file, out=tmp_path / "out")
    page.set_content((tmp_path / "out" / "report.html").read_text("utf-8"))
    assert_readable_on_a_phone(page)
    assert page.locator("table").count() > 0
    widths = page.eval_on_selector_all("img", "charts => charts.map(chart => chart.width)")
    legend = 8.5 / 72 / 7.2  # its 8.5 points, as a share of a chart's 7.2 inches
    assert min(widths) * legend >= 11


def test_the_scoreboard_prints_all_its_rows(page, site):
    page.goto(f"{site}book/scoreboard.html")
    page.emulate_media(media="print")
    rows = page.locator(".epicore-ledger tbody tr:visible")
    assert rows.count() == len(read_claims())
    last, frame = rows.last.bounding_box(), page.locator(".epicore-ledger").bounding_box()
    assert last["y"] + last["height"] <= frame["y"] + frame["height"]


@pytest.mark.parametrize("name", paper_names())
def test_no_two_notes_of_a_chapter_share_an_id(site, fetch, name):
    html = fetch(f"{site}notebooks/{name}.html")
    notes = re.findall(r'id="(note-[^"]+)"', html)
    assert sorted(notes) == sorted(set(re.findall(r'href="#(note-[^"]+)"', html)))


def test_the_site_gives_its_source_and_its_citation(page, site, root):
    page.goto(f"{site}book/get.html")
    cited = yaml.safe_load((root / "CITATION.cff").read_text("utf-8"))
    citation = page.locator("#cite-it blockquote").inner_text()
    assert all(cited[field] in citation for field in ("title", "version", "license"))
    with page.expect_download() as download:
        page.get_by_text("Download the source").click()
    assert download.value.path().stat().st_size < 10e6
    with ZipFile(download.value.path()) as archive:
        for name in ("pyproject.toml", "epicore/__init__.py", "data/counts/qatar.csv"):
            assert archive.read(f"epicore-book/{name}") == (root / name).read_bytes()


def test_only_the_workflows_repository_gets_buttons(site, fetch):
    html = fetch(f"{site}notebooks/lessons.html")
    for button in ("btn-source-repository-button", "mybinder.org"):
        assert (button in html) == bool(repository())


def test_a_downloaded_notebook_says_how_to_get_epicore(site, fetch):
    assert "pip install" in fetch(f"{site}_sources/notebooks/lessons.ipynb")


def test_the_first_screen_has_every_conclusion_with_both_marks(page, site):
    page.goto(f"{site}book/index.html")
    every = [each for name in paper_names() for each in read_paper(name).conclusions]
    rows = page.locator(".epicore-dashboard tbody tr:has(td)")
    for row, each in zip(rows.all(), every, strict=True):
        says, numbers, support, analyses = row.locator("td").all_inner_texts()
        assert says == each.short and support.endswith(each.marks.support)
        assert numbers.endswith(each.marks.numbers or "–")
        assert analyses.strip() == f"{each.marks.analyses.all} of {sum(each.marks.analyses)}"
        assert bool(row.locator("strong").count()) == each.marks.always_fails
    first = rows.first.bounding_box()
    assert first["y"] + first["height"] < 800 and first["x"] + first["width"] <= 390


@pytest.mark.parametrize(
    ("name", "term"),
    [("saudi_sir_ann", "SIR"), ("saudi_sir_ann", "Autoregression"), ("lessons", "Gompertz")],
)
def test_a_term_links_to_the_glossary_once(page, site, name, term):
    page.goto(f"{site}notebooks/{name}.html")
    assert page.locator(f"article a[href$='glossary.html#term-{term}']").count() == 1
