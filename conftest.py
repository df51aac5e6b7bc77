"""How nbval runs the notebooks.

Papermill runs each as it is stored, when the tests build the book. So nbval gives the six chapters
another seed and other counts, neither of which may change a verdict or fail a check.
"""

import os

import pytest
from nbval.plugin import IPyNbCell, IPyNbFile

from epicore.errors import ClaimError
from epicore.publishing.checks import is_check, with_checks

OTHER_PARAMETERS = f"""
seed = {int(os.environ.get("SEED", "1"))}
data, end = "saudi_arabia", "2020-07-15"
"""


def pytest_collectstart(collector):
    # nbval compares the verdicts in a table's plain text, and not the digits in its HTML.
    if hasattr(collector, "skip_compare"):
        collector.skip_compare += ("text/html",)


@pytest.hookimpl(wrapper=True)
def pytest_make_collect_report(collector):
    """Add the checks of a notebook's prose to its cells."""
    report = yield
    if isinstance(collector, IPyNbFile) and report.passed:
        try:
            report.result = list(_cells_and_checks(collector, iter(report.result)))
        except ClaimError as error:
            report.outcome, report.longrepr = "failed", str(error)
    return report


def _cells_and_checks(collector, cells):
    number = 0
    for index, cell in enumerate(with_checks(collector.nb, collector.path).cells):
        if is_check(cell):
            options = {"skip": False, "check": False, "check_exception": False}
            yield IPyNbCell.from_parent(
                collector, name=f"Check {index}", cell_num=number, cell=cell, options=options
            )
        elif cell.cell_type == "code":
            item = next(cells)
            number = item.cell_num
            yield item


def pytest_itemcollected(item):
    is_in_chapter = hasattr(item, "cell") and item.path.stem != "backtest"
    if is_in_chapter and "parameters" in item.cell.metadata.get("tags", []):
        item.cell.source += OTHER_PARAMETERS
