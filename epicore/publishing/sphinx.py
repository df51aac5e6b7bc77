"""The book's Sphinx extension: computed parts of pages, folds, downloads and alternative text."""

import json
import os
import re
from dataclasses import replace
from html import escape
from importlib.resources import files
from pathlib import Path
from typing import Any

from docutils import nodes
from myst_nb.core.render import MimeData, NbElementRenderer
from myst_parser.mdit_to_docutils.base import default_slugify
from sphinx.addnodes import pending_xref

from epicore.claims import read_claims
from epicore.claims.stored import PLOTLY
from epicore.counts import safe_csv
from epicore.plots.page import STYLES
from epicore.publishing import downloads, scoreboard
from epicore.publishing.folds import fold_sections
from epicore.publishing.front_page import all_conclusions, headline, stories
from epicore.publishing.terms import link_terms


class Renderer(NbElementRenderer):
    """MyST-NB's renderer, with each figure's own alternative text and live form."""

    def render_text_html(self, data: MimeData) -> list[Any]:
        # Jupyter's anchors keep a heading's capitals and punctuation, and Sphinx's do not.
        own_file = re.escape(Path(self.source).name)
        content = re.sub(
            rf'href="(?:{own_file})?#([^"]+)"',
            lambda link: f'href="#{nodes.make_id(link[1])}"',
            data.string,
        )
        return super().render_text_html(replace(data, content=content))

    def render_image(self, data: MimeData) -> list[Any]:
        images = super().render_image(data)
        for image in images:
            image["alt"] = data.output_metadata.get("epicore", {}).get("alt", "")
        return images

    def render_mime_type(self, data: MimeData) -> list[Any]:
        if data.mime_type != PLOTLY:
            return super().render_mime_type(data)
        for script in ("plotly.min.js", "slider.js"):
            self.add_js_file(script, script, {})
        place = f'<div class="epicore-live" data-figure="{escape(json.dumps(data.content))}"></div>'
        return [nodes.raw("", place, format="html")]


def _configure(app: Any, config: Any) -> None:
    notebooks, pages = Path(app.srcdir, "notebooks"), Path(app.outdir, "book")
    pages.mkdir(parents=True, exist_ok=True)
    claims = read_claims(notebooks)
    config.myst_substitutions = {
        **config.myst_substitutions,
        "matches": scoreboard.matches(claims),
        "totals": scoreboard.totals(claims),
        "headline": headline(),
        "dashboard": all_conclusions(),
        "stories": stories(notebooks, pages),
        "ledger": scoreboard.ledger(claims),
    }
    shown = [("html", PLOTLY, 5)]
    # MyST-NB would warn of each output that the link checker has no use for.
    shown += [("linkcheck", kind, 5) for kind in ("text/html", "text/markdown", PLOTLY)]
    config.nb_mime_priority_overrides = [*config.nb_mime_priority_overrides, *shown]
    (pages / "claims.csv").write_text(safe_csv(claims), "utf-8")
    plotly = files("plotly") / "package_data" / "plotly.min.js"
    config.html_static_path = [*config.html_static_path, str(STYLES), str(plotly)]


def _project_root(app: Any) -> Path:
    """`epicore book` builds from a copy of the pages, in a folder below the project's."""
    pages = Path(app.srcdir)
    return next(each for each in (pages, *pages.parents) if (each / "CITATION.cff").exists())


def _offer_source(app: Any, config: Any) -> None:
    offered = {
        "source": downloads.source_offer(),
        "citation": downloads.citation(_project_root(app)),
    }
    config.myst_substitutions = {**config.myst_substitutions, **offered}
    if address := downloads.repository():
        config.html_theme_options |= {
            "repository_url": address,
            "repository_branch": os.environ.get("GITHUB_SHA", "HEAD"),
            "use_repository_button": True,
            "launch_buttons": {
                "binderhub_url": "https://mybinder.org",
                "notebook_interface": "jupyterlab",
            },
        }


def _write_downloads(app: Any, failure: Exception | None) -> None:
    if failure or app.builder.format != "html":
        return
    downloads.write_archive(_project_root(app), Path(app.outdir, "book"))
    for download in Path(app.outdir, "_sources", "notebooks").glob("*.ipynb"):
        downloads.write_for_download(Path(app.srcdir, "notebooks", download.name), download)


def _accept_jupyter_anchors(_app: Any, tree: nodes.document) -> None:
    """A notebook links to another as `lessons.ipynb#What-noise-is`, so that JupyterLab follows."""
    for link in tree.findall(pending_xref):
        if link.get("reftargetid"):
            link["reftargetid"] = default_slugify(link["reftargetid"])


def _drop_thebe(_app: Any, _page: str, _template: str, context: dict[str, Any], _tree: Any) -> None:
    """Jupyter Book adds live-code scripts that we do not use, and one twice, which is an error."""
    scripts = context.get("script_files", [])
    scripts[:] = [s for s in scripts if "thebe" not in f"{s.filename}{s.attributes}".lower()]


def setup(app: Any) -> dict[str, bool]:
    app.connect("config-inited", _configure)
    app.connect("config-inited", _offer_source)
    app.connect("doctree-read", fold_sections)
    app.connect("doctree-read", link_terms)
    app.connect("doctree-read", _accept_jupyter_anchors)
    app.connect("html-page-context", _drop_thebe)
    app.connect("build-finished", _write_downloads)
    app.add_css_file("epicore.css")
    app.add_css_file("marks.css")
    return {"parallel_read_safe": True}
