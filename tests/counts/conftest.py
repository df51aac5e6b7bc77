import warnings
from pathlib import Path

import pytest

from epicore.counts import read_counts
from epicore.errors import DataWarning


@pytest.fixture(autouse=True)
def _only_data_warnings():
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        warnings.simplefilter("ignore", DataWarning)
        yield


@pytest.fixture
def write(tmp_path):
    """Saves text, bytes or a list of lines, and returns the path."""

    def write(content, name="my.csv") -> Path:
        if isinstance(content, list):
            content = "\n".join(content) + "\n"
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return write


@pytest.fixture
def read(write):
    return lambda content, name="my.csv", **options: read_counts(write(content, name), **options)


@pytest.fixture
def series(read):
    """Reads columns of values given by header, one a day from 2020-03-11."""

    def series(columns, **options):
        rows = zip(*columns.values(), strict=True)
        lines = [
            ";".join(map(str, [f"2020-{3 + day // 31:02}-{day % 31 + 1:02}", *row]))
            for day, row in enumerate(rows, 10)
        ]
        return read([";".join(["date", *columns]), *lines], **options)

    return series
