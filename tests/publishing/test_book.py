"""The whole book, built by `epicore book` and opened in a browser."""

import os
import re
import shutil
import subprocess
import sys
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from urllib.parse import urldefrag

import pytest
import yaml
from playwright.sync_api import sync_playwright

PROSE = """() => {
    const copy = document.querySelector('article').cloneNode(true);
    copy.querySelectorAll('pre, code, .sig, mjx-container, script').forEach(node => node.remove());
    return copy.textContent;
}"""


class QuietHandler(SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


def stored(root):
    return {
        path: path.read_bytes() for path in (*root.glob("notebooks/*.*"), *root.glob("book/*.*"))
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
def browser():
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


@pytest.mark.parametrize("name", page_names())
def test_a_page_loads_whole_and_offline(page, site, name):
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
        response = page.request.get(address)
        assert response.ok, address
        assert not anchor or f'id="{anchor}"' in response.text(), f"{address}#{anchor}"


def test_search_works_offline(page, site):
    page.goto(f"{site}search.html?q=Nowruz")
    assert page.wait_for_selector("ul.search a[href*='iran_seir']").inner_text()


def test_the_menu_opens_on_a_phone(page, site):
    page.goto(f"{site}book/index.html")
    page.locator("button.primary-toggle:visible").click()
    page.locator(".bd-sidebar-primary a:visible", has_text="Scoreboard").click(timeout=5000)
    assert page.url.endswith("scoreboard.html")
