"""Records in `stored/VERSION` what a release offered and wrote.

Run it with the Python of a checkout of that release, never with today's:
`RELEASE/.venv/bin/python tests/release/record.py VERSION`.
"""

import inspect
import json
import re
import shutil
import sys
import tempfile
import zipfile
from dataclasses import fields, is_dataclass
from pathlib import Path
from pkgutil import resolve_name

import nbformat
import numpy as np
import pandas as pd

import epicore
from epicore.claims.stored import attachments
from epicore.cli import main
from epicore.outputs import replacing
from epicore.resources import NOTEBOOKS

STORED = Path(__file__).parent / "stored"
RELEASES = ("0.1", "0.2", "0.3", "0.4", "0.5")
SHARED = {"region": "Testland", "end": "2024-03-20", "population": 2e6, "seed": 1}
_EFFORT = {"particles": 8, "steps": 10, "runs": 3}
PAPERS = {
    "logistic_countries": {"ends": ["2024-03-01", "2024-03-20"]},
    "saudi_grm": {**_EFFORT, "training_end": "2024-03-10", "k_bounds": [1e4, 9e4]},
    "saudi_sir_ann": {**_EFFORT, "training_end": "2024-03-05", "lags": [1, 2], "epochs": 20},
    "iran_seir": {**_EFFORT, "breaks": ["2024-02-15"], "serial_interval": [4, 2]},
    "qatar_deaths": {**_EFFORT, "ifr": 0.005},
}


def made_up_counts(earlier_wave=False):
    """A logistic wave of 20,000 cases in 2024, with removal two weeks later."""
    mean = np.diff(2e4 / (1 + 1e3 * np.exp(-0.14 * np.arange(100))), prepend=0)
    mean = np.r_[mean / 4, mean] if earlier_wave else mean
    confirmed = np.random.default_rng(0).poisson(mean).cumsum()
    removed = np.r_[np.zeros(14, int), confirmed[:-14]]
    counts = {"confirmed": confirmed, "recovered": removed - removed // 40, "deaths": removed // 40}
    dates = pd.date_range(end="2024-04-09", periods=len(mean))
    return pd.DataFrame({"date": dates, "region": "Testland", **counts})


def table_names(notebook):
    return [name for extra, _ in attachments(notebook) for name in extra.get("tables", ())]


def arguments(thing):
    """Each argument as `name`, with `*` before it if keyword-only and `=` after it if optional."""
    return [
        ("*" if p.kind is p.KEYWORD_ONLY else "") + p.name + ("" if p.default is p.empty else "=")
        for p in inspect.signature(thing).parameters.values()
        if p.kind not in (p.VAR_POSITIONAL, p.VAR_KEYWORD)
    ]


def flags(command):
    return sorted(name for option in command.params for name in option.opts if name[0] == "-")


def _documented(book):
    """Each name in the manual's reference, or cited in full on another page, as `module:name`."""
    pages = "".join(path.read_text("utf-8") for path in book.glob("*.md"))
    cited = re.findall(r"auto(?:function|class|exception):: ([\w.]+)", pages)
    cited += re.findall(r"`(epicore\.counts\.\w+)", pages)
    names = {":".join(name.rsplit(".", 1)) for name in cited}
    names |= {f"epicore.notebook:{name}" for name in resolve_name("epicore.notebook").__all__}
    for module in map(resolve_name, re.findall(r"automodule:: ([\w.]+)", pages)):
        own = [
            name
            for name, thing in vars(module).items()
            if name.isupper() or getattr(thing, "__module__", None) == module.__name__
        ]
        public = getattr(module, "__all__", [name for name in own if name[0] != "_"])
        names |= {f"{module.__name__}:{name}" for name in public}
    return names


def _interface(names):
    """The arguments of each function, class and method. Anything else has None."""
    found = {}
    for name in sorted(names):
        thing = resolve_name(name)
        is_called = inspect.isfunction(thing) or name.endswith((":Panel", ":Replication"))
        found[name] = " ".join(arguments(thing)) if is_called else None
        if inspect.isclass(thing):
            shown = [m for m in vars(thing) if m[0] != "_" and getattr(thing, m).__doc__]
            found |= _interface(f"{name}.{member}" for member in shown)
    return found


def _fields(names):
    """The public fields of each dataclass. `ledger` served only the notebooks of version 0.1."""
    classes = {name: resolve_name(name) for name in sorted(names)}
    return {
        name: " ".join(f.name for f in fields(thing) if f.name[0] != "_" and f.name != "ledger")
        for name, thing in classes.items()
        if is_dataclass(thing)
    }


def _without_outputs(notebook):
    for cell in notebook.cells:
        if cell.cell_type == "code":
            cell.outputs, cell.execution_count = [], None
    return nbformat.writes(notebook)


def _trim(folder):
    """Drop all pictures but one, through the release's own writer so that its list stays true."""
    with replacing(folder) as staging:
        shutil.copytree(folder / "tables", staging / "tables")
        (staging / "figures").mkdir()
        shutil.copy(
            min(folder.glob("figures/*"), key=lambda p: p.stat().st_size), staging / "figures"
        )
        for name in ("run.json", "input.csv"):
            shutil.copy(folder / name, staging)
        page = re.sub(r"<img [^>]*>", "", (folder / "report.html").read_text("utf-8"))
        (staging / "report.html").write_text(page, "utf-8")
        notebook = nbformat.read(folder / "notebook.ipynb", 4)
        (staging / "notebook.ipynb").write_text(_without_outputs(notebook), "utf-8")


def _pack(folder, into):
    """A zip file keeps every byte, whatever Git and the linters do to text."""
    with zipfile.ZipFile(into / f"{folder.name}.zip", "w", zipfile.ZIP_DEFLATED) as packed:
        for path in sorted(p for p in folder.rglob("*") if p.is_file()):
            packed.write(path, path.relative_to(folder))


def _record_sixth_paper(book, programs):
    guide = (book / "adding-a-paper.md").read_text("utf-8")
    entry = re.findall(r"```yaml\n(.*?)```", guide, re.S)[0]
    (programs / "example.yml").write_text(entry, "utf-8")
    cells = [nbformat.v4.new_code_cell(c) for c in re.findall(r"```python\n(.*?)```", guide, re.S)]
    nbformat.write(nbformat.v4.new_notebook(cells=cells), programs / "example.ipynb")


def record(work, into):
    into.mkdir()
    book, programs, counts = NOTEBOOKS.parent / "book", work / "programs", made_up_counts(True)
    programs.mkdir()
    counts.to_csv(programs / "input.csv", index=False)
    tables, own_tables, parameters = {}, {}, {}
    for paper, own in PAPERS.items():
        tables[paper] = epicore.run(paper, counts, out=work / paper, parameters={**SHARED, **own})
        own_tables[paper] = table_names(nbformat.read(NOTEBOOKS / f"{paper}.ipynb", 4))
        parameters[paper] = json.loads((work / paper / "run.json").read_text())["parameters"]
        notebook = nbformat.read(work / paper / "notebook.ipynb", 4)
        (programs / f"{paper}.ipynb").write_text(_without_outputs(notebook), "utf-8")
    _record_sixth_paper(book, programs)
    _trim((work / "logistic_countries").rename(work / "run"))
    epicore.backtest("qatar", start="2020-09-05", end="2020-09-05", out=work / "backtest", jobs=1)
    for name in ("programs", "run", "backtest"):
        _pack(work / name, into)
    names = _documented(book)
    interface = {
        "names": _interface(names),
        "fields": _fields(names),
        "attrs": " ".join(epicore.read_counts("qatar").attrs),
        "flags": {name: " ".join(flags(command)) for name, command in main.commands.items()},
        "parameters": {paper: " ".join(names) for paper, names in parameters.items()},
        "tables": {paper: " ".join(names) for paper, names in tables.items()},
        "tables on the paper's counts": {p: " ".join(names) for p, names in own_tables.items()},
    }
    (into / "interface.json").write_text(json.dumps(interface, indent=1) + "\n", "utf-8")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        record(Path(scratch), STORED / sys.argv[1])
