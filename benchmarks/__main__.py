"""Print the measurements; with --update, also store them for the book."""

import os
import platform
import re
import warnings
from collections.abc import Iterable
from importlib.metadata import version
from pathlib import Path

import click
import pandas as pd

from benchmarks import reproduction
from benchmarks.costs import costs
from benchmarks.coverage import coverage
from benchmarks.outbreaks import SAMPLES
from benchmarks.races import RACES
from benchmarks.record import record
from benchmarks.turns import turns

MEASURED = Path(__file__).parents[1] / "book" / "measured"


def _table(header: list[str], rows: Iterable[Iterable[str]]) -> str:
    return "".join(f"| {' | '.join(row)} |\n" for row in [header, ["---"] * len(header), *rows])


def _hardware() -> str:
    info = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", info.read_text()) if info.exists() else None
    packages = ", ".join(
        f"{p} {version(p)}" for p in ("numba", "numpy", "scipy", "lmfit", "pyswarms")
    )
    processor = model[1] if model else platform.machine()
    return f"{processor}, {os.cpu_count()} cores; Python {platform.python_version()}, {packages}.\n"


def _races() -> str:
    rows = []
    for race in RACES:
        results = list(race())
        for place, (job, name, seconds, reached) in enumerate(results):
            ratio = f"{seconds / results[0][2]:,.1f}"
            rows.append(["" if place else job, name, f"{1000 * seconds:,.1f}", ratio, reached])
    return _table(["job", "by", "time (ms)", "ratio", "reached"], rows)


def _coverage() -> str:
    rows = []
    for model in ("logistic", "grm"):
        shares = coverage(model, outbreaks=400)
        overall = [f"{shares.pop(kind):.1%}" for kind in ("bootstrap", "naive")]
        rows.append([model, *overall, ", ".join(f"{k} {v:.1%}" for k, v in shares.items())])
    return _table(["model", "default intervals", "naive intervals", "default, by parameter"], rows)


def _by_source(found: pd.DataFrame) -> str:
    rows = found.reset_index(names="counts")
    return _table(list(rows.columns), rows.to_numpy())


PARTS = {
    "hardware": _hardware,
    "races": _races,
    "costs": lambda: _table(["what", "time and peak memory"], costs()),
    "coverage": _coverage,
    "record": lambda: _by_source(record()),
    "turns": lambda: _by_source(turns()),
    "reproduction": lambda: _table(reproduction.HEADER, reproduction.rows()),
}


@click.command()
@click.argument("parts", nargs=-1, type=click.Choice(list(PARTS)))
@click.option("--update", is_flag=True, help="Store the tables in book/measured.")
def main(parts: tuple[str, ...], update: bool) -> None:
    warnings.simplefilter("ignore")  # the peers overflow, and the counts have known faults
    for name in parts or PARTS:
        if name in ("record", "turns") and not SAMPLES.is_dir():
            click.echo(
                f"Skipping {name}: EPICORE_SAMPLES names no folder of real counts.", err=True
            )
            continue
        text = PARTS[name]()
        click.echo(text)
        if update:
            (MEASURED / f"{name}.md").write_text(text, encoding="utf-8")


main()
