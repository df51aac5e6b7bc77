"""What a rerun hands to its kernel: the cells to run, their parameters, and a file of counts."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

import pandas as pd

from epicore.claims.published import Paper, read_paper
from epicore.counts import as_counts, frames
from epicore.counts.cells.grid import as_table
from epicore.counts.places import same_place
from epicore.counts.source import (
    Source,
    checksum,
    embedded_path,
    locate,
    printable_name,
    read_bytes,
)
from epicore.counts.words import UNITS
from epicore.outputs import is_same_file
from epicore.publishing.execute import read_notebook
from epicore.publishing.parameters import resolve
from epicore.resources import COUNTS, NOTEBOOKS

Parameters = dict[str, Any]


class Order(NamedTuple):
    paper: Paper
    notebook: Any
    parameters: Parameters
    input_name: str
    input_sha256: str
    doubts: list[str]
    """On the reading that a DataFrame came from, which the kernel cannot repeat."""


def prepare(
    name: str, data: Source | None, given: Mapping[str, Any], staging: Path, out: Path
) -> Order:
    """The counts themselves are read and checked by the notebook's first cell."""
    paper = read_paper(name)
    notebook = read_notebook(NOTEBOOKS / f"{name}.ipynb")
    values = resolve(notebook, given)
    source = values["data"] if data is None else data
    if source is None:
        path = embedded_path(values["region"] or paper.study["data"])
    else:
        path, values = _hand_over(source, values, staging, out)
    # Only notebooks in the form of version 0.1 have cells tagged own-data.
    left_out = {"own-data"} if paper.is_replicated_by(values) else {"paper", "lesson"}
    left_out.add("exercise")
    notebook.cells = [c for c in notebook.cells if not left_out & set(c.metadata.get("tags", []))]
    described = frames.description(source) if isinstance(source, frames.Frame) else None
    doubts = described.doubts() if described else []
    return Order(paper, notebook, values, printable_name(path), checksum(path), doubts)


def _hand_over(
    data: Source, values: Parameters, staging: Path, out: Path
) -> tuple[Path, Parameters]:
    """The file that holds the counts, and the parameters with which the kernel will read it.

    What would not last is saved with the results, as input.csv.
    """
    copy = staging / "input.csv"
    if isinstance(data, pd.DataFrame | pd.Series):
        return copy, {**_save_frame(data, values, copy), "data": copy.name}
    path = locate(data)
    if path.parent == COUNTS:
        return path, {**values, "data": path.stem}
    # A pipe can be read only once, and an earlier run's saved input is about to be replaced.
    if (path.is_file() or path.is_dir()) and not is_same_file(path, out / copy.name):
        return path, {**values, "data": str(path.absolute())}
    copy.write_bytes(read_bytes(path))
    return copy, {**values, "data": copy.name}


def _save_frame(frame: frames.Frame, values: Parameters, path: Path) -> Parameters:
    """A result of `read_counts` is saved with all that is known of it, as columns and headers."""
    if frames.description(frame) is None:
        as_table(frame).to_csv(path, index=not pd.api.types.is_integer_dtype(frame.index))
        return {**values, "population": values["population"] or frames.stated_population(frame)}
    counts = as_counts(frame, **values["reading"] or {})
    headers = {name: f"cumulative {counts.unit(name)}" for name in counts.totals if name in UNITS}
    table = counts.totals[list(headers)].rename(columns=headers)
    if not values["region"] or same_place(values["region"], [counts.region]):
        table["region"] = counts.region
    if counts.population:
        table["population"] = counts.population
    table.to_csv(path, index_label="date")
    date_order = (values["reading"] or {}).get("date_order")  # which --start and --end still need
    reading = {"columns": headers, **({"date_order": date_order} if date_order else {})}
    return {**values, "reading": reading}
