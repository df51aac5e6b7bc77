"""An executed notebook as one HTML file that needs no network, with its tables and figures."""

import json
import platform
import re
from base64 import b64decode
from collections.abc import Iterator, Mapping
from html import escape
from importlib.metadata import version
from pathlib import Path
from typing import Any

import nbformat
import pandas as pd
from latex2mathml.converter import convert
from markdown_it import MarkdownIt
from mdit_py_plugins.dollarmath import dollarmath_plugin

from epicore.advice import in_notebook
from epicore.claims.stored import PLOTLY, attachments
from epicore.errors import CHECK_READING, warn
from epicore.notebook.verdicts import anchor
from epicore.plots.page import caution_box, image, page
from epicore.publishing.inputs import Order

_PACKAGES = ("epicore-book", "numpy", "scipy", "pandas", "numba", "matplotlib", "papermill")
_SCROLLING_TABLE = '<div class="epicore-prose"><div class="epicore-table" tabindex="0"><table>'


def _mathml(tex: str, options: Mapping[str, Any]) -> str:
    return convert(tex, display="block" if options["display_mode"] else "inline")


_MARKDOWN = (
    MarkdownIt("commonmark", {"html": False})
    .enable("table")
    .use(dollarmath_plugin, renderer=_mathml)
)


def render_markdown(markdown: str) -> str:
    """HTML whose headings have Jupyter's anchors, without links into a book that is not there."""
    html = re.sub(
        r'<a href="(?!https://|#)[^"]*">(.*?)</a>', r"\1", _MARKDOWN.render(markdown), flags=re.S
    )
    html = html.replace("<table>", _SCROLLING_TABLE).replace("</table>", "</table></div></div>")
    return re.sub(r"<(h\d)>([^<]+)<", lambda m: f'<{m[1]} id="{anchor(m[2])}">{m[2]}<', html)


def _is_briefing(cell: Any) -> bool:
    return any("briefing" in extra for extra, _ in attachments({"cells": [cell]}))


def _blocks(notebook: Any, name: str) -> Iterator[str]:
    own_section = f"{name}.ipynb#"  # which opens a link within the page
    for cell in sorted(notebook.cells, key=lambda cell: not _is_briefing(cell)):
        if cell.cell_type == "markdown":
            yield render_markdown(cell.source.replace(own_section, "#"))
        for output in cell.get("outputs", []):
            data = output.get("data", {})
            if "image/png" in data:
                alt = output.metadata.get("epicore", {}).get("alt", "A figure")
                yield image(data["image/png"].strip(), alt)
            elif "text/html" in data:
                yield data["text/html"].replace(own_section, "#")
            elif "text/markdown" in data:
                yield render_markdown(data["text/markdown"])
            elif PLOTLY not in data:  # its still picture stands before it
                yield f"<pre>{escape(output.get('text') or data.get('text/plain', ''))}</pre>"


def write_results(done: Any, order: Order, folder: Path) -> dict[str, pd.DataFrame]:
    """Write all of a rerun's files, warn of the faults in its counts, and return its tables."""
    paper, replicating = order.paper, order.paper.is_replicated_by(order.parameters)
    told = [extra["counts"] for extra, _ in attachments(done) if "counts" in extra]
    counts: dict[str, Any] = (
        told[0] if told else {"region": order.input_name, "faults": [], "flags": []}
    )
    for fault in counts["faults"]:
        warn(in_notebook(fault), is_doubt=fault in counts.get("doubts", ()))
    record = {
        "paper": paper.name,
        "parameters": order.parameters,
        "input": {"name": order.input_name, "sha256": order.input_sha256, "flags": counts["flags"]},
        "versions": {"python": platform.python_version(), **{p: version(p) for p in _PACKAGES}},
    }
    nbformat.write(done, folder / "notebook.ipynb")
    if replicating:
        title = f"{paper.title}: a replication of {paper.citation}"
    else:
        title = f"{counts['region']}, analysed by the method of {paper.citation}"
    _write_report(done, title, order.doubts, record, folder)
    return {path.stem: pd.read_csv(path) for path in sorted(folder.glob("tables/*.csv"))}


def _as_json(record: Mapping[str, Any]) -> str:
    return json.dumps(record, indent=2, ensure_ascii=False) + "\n"


def _without_folder(record: Mapping[str, Any]) -> dict[str, Any]:
    """The page may be sent on, so it names the input but not where the sender keeps it."""
    data = record["parameters"]["data"]
    return {**record, "parameters": {**record["parameters"], "data": data and Path(data).name}}


def _write_report(
    notebook: Any, title: str, doubts: list[str], record: Mapping[str, Any], folder: Path
) -> None:
    """Write report.html, run.json, tables/*.csv and figures/*.png."""
    body = f"<header>{escape(title)}</header>"
    body += caution_box((CHECK_READING, doubt) for doubt in doubts)
    body += "\n".join(_blocks(notebook, record["paper"]))
    body += f"""
<h2>This run</h2>
<p>These models know nothing of testing, interventions or new variants. The report is no basis
for health decisions. Its code is in notebook.ipynb.</p>
<details class="epicore-fold"><summary>Parameters, versions and the input's checksum</summary>
<pre>{escape(_as_json(_without_folder(record)))}</pre></details>"""
    files = {"report.html": page(title, body).encode(), "run.json": _as_json(record).encode()}
    for extra, data in attachments(notebook):
        for name, csv in extra.get("tables", {}).items():
            files[f"tables/{name}.csv"] = csv.encode()
        if "figure" in extra:
            files[f"figures/{extra['figure']}.png"] = b64decode(data["image/png"])
    for name, content in files.items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_bytes(content)
