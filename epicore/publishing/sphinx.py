"""The book's Sphinx extension: the ledger in its pages, and alternative text on figures."""

from pathlib import Path
from typing import Any

from myst_nb.core.render import MimeData, NbElementRenderer

from epicore.claims import read_claims
from epicore.publishing import scoreboard
from epicore.publishing.report import STYLES


class Renderer(NbElementRenderer):
    """MyST-NB takes alternative text only from a cell, and ours comes with each figure."""

    def render_image(self, data: MimeData) -> list[Any]:
        images = super().render_image(data)
        for image in images:
            image["alt"] = data.output_metadata.get("epicore", {}).get("alt", "")
        return images


def _configure(app: Any, config: Any) -> None:
    claims = read_claims(Path(app.srcdir, "notebooks"))
    config.myst_substitutions = {
        **config.myst_substitutions,
        "totals": scoreboard.totals(claims),
        "verdict_counts": scoreboard.counts_table(claims),
        "reasons": scoreboard.reasons(claims),
    }
    config.html_static_path = [*config.html_static_path, str(STYLES)]


def _drop_thebe(_app: Any, _page: str, _template: str, context: dict[str, Any], _tree: Any) -> None:
    """Jupyter Book adds live-code scripts that we do not use, and one twice, which is an error."""
    scripts = context.get("script_files", [])
    scripts[:] = [s for s in scripts if "thebe" not in f"{s.filename}{s.attributes}".lower()]


def setup(app: Any) -> dict[str, bool]:
    app.connect("config-inited", _configure)
    app.connect("html-page-context", _drop_thebe)
    app.add_css_file("epicore.css")
    return {"parallel_read_safe": True}
