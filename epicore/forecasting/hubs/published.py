"""Other teams' hubverse forecasts, to be scored beside ours."""

import re
from collections.abc import Iterable, Mapping
from os import PathLike
from pathlib import Path
from typing import NamedTuple, TypeAlias

import numpy as np
import pandas as pd

from epicore.counts import Counts
from epicore.counts.days import WEEK
from epicore.errors import InputError, some, unknown, warn
from epicore.forecasting.hubs.meaning import is_new, names_a_count, not_a_count
from epicore.forecasting.hubs.model_output import ORIGIN_COLUMNS, match_locations
from epicore.forecasting.scores import TASK
from epicore.surveillance.weeks import HORIZONS, LEVELS, SATURDAY

Source: TypeAlias = str | PathLike[str] | pd.DataFrame
_SUFFIXES = (".csv", ".csv.gz", ".parquet")
_NEEDED = ["location", "output_type", "output_type_id", "value"]


class Published(NamedTuple):
    """The tasks that every published model forecast, in our terms."""

    tasks: pd.DataFrame
    """A row for each model and task."""
    quantiles: np.ndarray
    target: str | None


def published_files(sources: Source | Iterable[Source] | None) -> list[Path | pd.DataFrame]:
    """The tables and files that were given, with the files of any folders."""
    given = [sources] if isinstance(sources, pd.DataFrame) else sources or []
    several = [given] if isinstance(given, str | PathLike) else given
    return [file for source in several for file in _files(source)]


def read_published(
    files: list[Path | pd.DataFrame], regions: Mapping[str, Counts], target: str | None
) -> Published:
    rows = pd.concat(map(_read, files))
    if rows.empty:
        raise InputError(
            "The published forecasts have no quantiles for the four weeks after a Saturday. "
            "Give --published a hub's weekly quantile forecasts."
        )
    target = _choose_target(rows, target)
    rows = rows[rows["target"].isna() | (rows["target"] == target)]

    codes = list(rows["location"].unique())
    names = {code: name for name, code in match_locations(regions, codes).items()}
    if not names:
        raise InputError(
            f"The published locations are {some(codes)}, and the file's are {some(regions)}. "
            "Give the file a column of the hub's codes."
        )
    rows = rows.assign(location=rows["location"].map(names)).dropna(subset="location")
    wide = _shared_tasks(rows.drop_duplicates())
    return Published(wide.index.to_frame(index=False), wide.to_numpy(), target)


def _choose_target(rows: pd.DataFrame, asked: str | None) -> str | None:
    """The target that was asked for, or else the only one that is a count."""
    values = dict(list(rows["value"].groupby(rows["target"], sort=False)))
    if not values:  # the files have no such column
        return asked
    # With no configuration to say so, a share shows in its name or in having no value above 1.
    counts = [
        name
        for name, own in values.items()
        if names_a_count(name) and is_new(name) and not _are_shares(own)
    ]
    if asked is not None and asked not in values:
        raise unknown("target", asked, values)
    if not counts or (asked is not None and asked not in counts):
        raise not_a_count(asked or next(iter(values)), counts)
    if asked is None and len(counts) > 1:
        raise InputError(
            "The published forecasts have several targets. Say which one the counts are, with "
            f"--target. Choose from: {', '.join(counts)}."
        )
    return asked or counts[0]


def _are_shares(values: pd.Series) -> bool:
    return 0 < values.max() <= 1 and (values % 1 > 0).any()


def _files(source: Source) -> list[Path | pd.DataFrame]:
    if isinstance(source, pd.DataFrame):
        return [source]
    if not (path := Path(source)).is_dir():
        return [path]
    if found := sorted(file for file in path.rglob("*") if file.name.endswith(_SUFFIXES)):
        return list(found)
    raise InputError(f"{path} holds no CSV or Parquet file. Give --published a model's folder.")


def _read(source: Path | pd.DataFrame) -> pd.DataFrame:
    """One file's quantiles at our levels and horizons."""
    if isinstance(source, pd.DataFrame):
        name, model, rows = "The table", "published", source
    else:
        # A hub names each file after its round and its model.
        name, model = str(source), re.sub(r"^\d{4}-\d\d-\d\d-|\.(csv|parquet).*", "", source.name)
        rows = _load(source)
    dated = next((column for column in ORIGIN_COLUMNS if column in rows), "reference_date")
    ahead = "target_end_date" if "target_end_date" in rows else "horizon"
    if missing := [column for column in [dated, ahead, *_NEEDED] if column not in rows]:
        raise InputError(
            f"{name} has no column {missing[0]!r}. Give --published forecasts in hubverse form."
        )
    rows = rows[rows["output_type"] == "quantile"]
    try:
        day = pd.to_datetime(rows[dated], format="ISO8601")
        if ahead == "horizon":
            end = day + pd.to_numeric(rows[ahead]) * WEEK
        else:
            end = pd.to_datetime(rows[ahead], format="ISO8601")
        level, value = (pd.to_numeric(rows[column]) for column in ("output_type_id", "value"))
    except ValueError as error:
        cause = str(error).splitlines()[0].partition(". You might")[0]
        raise InputError(f"{name} has a cell that cannot be read: {cause}. Correct it.") from None
    origin = day - ORIGIN_COLUMNS[dated]
    found = pd.DataFrame(
        {
            "model_id": rows.get("model_id", model),
            "target": rows.get("target"),
            "location": rows["location"].astype(str),
            "origin_date": origin,
            "horizon": (end - origin) / WEEK,
            "level": level.astype(float).round(4),
            "value": value,
        }
    )
    ours = (origin.dt.day_of_week == SATURDAY) & found["horizon"].isin(HORIZONS)
    return found[ours & found["level"].isin(LEVELS)].astype({"horizon": int})


def _load(path: Path) -> pd.DataFrame:
    try:
        if path.suffix == ".parquet":
            return pd.read_parquet(path)
        return pd.read_csv(path, dtype=str, keep_default_na=False).replace(
            {column: {"NA": None, "": None} for column in ("horizon", "target_end_date", "value")}
        )
    except ImportError:
        raise InputError(f"Reading {path} needs pyarrow. Install the 'parquet' extra.") from None
    except (OSError, ValueError, EOFError) as error:
        cause = getattr(error, "strerror", None) or str(error).strip()
        raise InputError(f"Cannot read {path}: {cause}. Check --published.") from None


def _shared_tasks(rows: pd.DataFrame) -> pd.DataFrame:
    """A row of quantiles for each model, on the tasks for which all gave every level."""
    values = rows.set_index(["model_id", *TASK, "level"])["value"]
    if values.index.has_duplicates:
        model, location, origin, *_ = values.index[values.index.duplicated()][0]
        raise InputError(
            f"{model} has two different forecasts of {location} from {origin:%Y-%m-%d}. "
            "Keep one, or give each its own model_id."
        )
    wide = values.unstack().reindex(columns=LEVELS)
    tasks = len(wide.index.droplevel("model_id").unique())
    models = wide.index.unique("model_id")
    wide = wide[np.isfinite(wide).all(axis=1) & (wide.diff(axis=1).fillna(0) >= 0).all(axis=1)]
    if lacking := [model for model in models if model not in wide.index.unique("model_id")]:
        levels = rows.loc[rows["model_id"] == lacking[0], "level"].nunique()
        raise InputError(
            f"No task has all 23 quantiles, in order, from {lacking[0]}, which gives {levels} of "
            "the levels. All 23 are needed: 0.01, 0.025, 0.05 to 0.95 by 0.05, 0.975 and 0.99. "
            "Give --published forecasts that have them."
        )
    wide = wide[wide.groupby(TASK)[LEVELS[0]].transform("size") == len(models)]
    if wide.empty:
        raise InputError(
            f"No task has all 23 quantiles, in order, from each of {some(models)}. "
            "Give --published fewer models."
        )
    if dropped := tasks - len(wide) // len(models):
        warn(
            f"{dropped:,} of {tasks:,} published tasks are not scored, since some model lacks "
            "them or does not give all 23 quantiles in order."
        )
    return wide
