"""What a backtest found, and its files."""

from pathlib import Path
from typing import NamedTuple

import pandas as pd

from epicore.counts import safe_csv

_CHUNK = 200_000  # rows turned into text at a time


class Backtest(NamedTuple):
    """The four tables of a backtest."""

    forecasts: pd.DataFrame
    scores: pd.DataFrame
    regions: pd.DataFrame
    failures: pd.DataFrame


FILES = tuple(f"{name}.csv" for name in Backtest._fields)


def write(result: Backtest, folder: Path) -> None:
    for name, table in zip(FILES, result, strict=True):
        with (folder / name).open("w", encoding="utf-8", newline="") as file:
            for start in range(0, max(len(table), 1), _CHUNK):
                text = safe_csv(table.iloc[start : start + _CHUNK])
                file.write(text.partition("\n")[2] if start else text)
