"""Rerunning a paper's notebook, on its own data or a user's."""

from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from epicore.outputs import is_same_file, replacing
from epicore.publishing.execute import Runner

if TYPE_CHECKING:
    import pandas as pd

_ALWAYS = "report.html", "notebook.ipynb", "run.json"
_SOMETIMES = "input.csv", "tables", "figures"


class _Tables(dict[str, "pd.DataFrame"]):
    """A report's tables by name. Shown in a cell, it says where the report is."""

    report: Path

    def __repr__(self) -> str:
        return f"The report is {self.report}\nIts tables, by name: {', '.join(self)}"


def run(
    paper: str,
    data: Any = None,
    *,
    out: str | Path,
    parameters: Mapping[str, Any] | None = None,
    progress: bool = False,
) -> dict[str, "pd.DataFrame"]:
    """Run a paper's notebook, write its report, and return the report's tables by name.

    The result is a dictionary. When it is printed, it says where the report is.

    :param paper: ``saudi_grm``, ``saudi_sir_ann``, ``iran_seir``, ``qatar_deaths`` or
        ``logistic_countries``.
    :param data: Anything that :func:`read_counts` reads; by default the paper's own counts.
    :param out: The folder for ``report.html``, ``notebook.ipynb``, ``run.json``, ``tables`` and
        ``figures``. An earlier run's results are replaced only on success, and other files never.
    :param parameters: The notebook's, such as ``region``, ``start``, ``end`` and ``seed``.
    :raises InputError: If the data or a parameter will not do.
    :raises ClaimError: If, on the paper's own data, a claim misses its expected verdict.
    """
    source = (parameters or {}).get("data") if data is None else data
    # An earlier run's saved input is saved again with the new results, so it is not lost.
    at_risk = [] if is_same_file(source, Path(out, "input.csv")) else [source]
    with replacing(out, _ALWAYS, _SOMETIMES, at_risk) as staging, Runner() as runner:
        job = runner.start(staging, progress, preload="epicore.notebook")
        # Only now, so that this process and the kernel load their libraries at the same time.
        from epicore.publishing import inputs, report

        order = inputs.prepare(paper, data, parameters or {}, staging, Path(out))
        done = job.run(order.notebook, order.parameters)
        tables = _Tables(report.write_results(done, order, staging))
    tables.report = Path(out, "report.html")
    return tables
