"""What a hub asks for, read from its `tasks.json`."""

import json
import math
from collections.abc import Iterator, Mapping
from os import PathLike
from pathlib import Path
from typing import Any, NamedTuple

import pandas as pd

from epicore.counts import Counts
from epicore.errors import InputError, unknown
from epicore.forecasting.hubs.meaning import is_new, names_a_count, not_a_count, suits
from epicore.forecasting.hubs.model_output import ORIGIN_COLUMNS
from epicore.surveillance.weeks import SATURDAY


class Values(NamedTuple):
    """What a hub takes in one column."""

    required: list[Any]
    allowed: list[Any]


class Task(NamedTuple):
    """One target's weekly quantiles, in one round of the hub."""

    target: str
    is_count: bool
    """Whether it counts what is new each week."""
    columns: dict[str, Values]
    round_column: str
    origins: pd.DatetimeIndex
    """Our origin for each of the hub's dates. We can meet those that are Saturdays."""
    levels: Values
    minimum: float
    maximum: float
    also_required: list[str]
    """Other output types without which the hub refuses a file."""
    other_targets: list[str]
    """Other targets without which the hub refuses a file for this round."""


class Hub(NamedTuple):
    """The rounds of a hub that take quantiles of one target."""

    target: str
    tasks: list[Task]


def read_hub(source: str | PathLike[str], ours: Counts, measure: str, target: str | None) -> Hub:
    """The hub's tasks for `target`, or for its only weekly count that suits the measure."""
    tasks = _read_tasks(Path(source))
    names = list(dict.fromkeys(task.target for task in tasks))
    counts = list(dict.fromkeys(task.target for task in tasks if task.is_count))
    if target is not None and target not in names:
        raise unknown("target", target, names)
    if not counts or (target is not None and target not in counts):
        raise not_a_count(target or names[0], counts)
    _refuse_other_weekdays([task for task in tasks if target in (None, task.target)])
    if target is None:
        suited = [name for name in counts if suits(name, ours, measure)]
        if len(suited) != 1:
            raise InputError(
                f"Say which of the hub's targets these {ours.unit(measure)} are, with --target. "
                f"Choose from: {', '.join(counts)}. If they are none of them, choose another "
                "--measure or file."
            )
        (target,) = suited
    return Hub(target, [task for task in tasks if task.target == target])


def _refuse_other_weekdays(tasks: list[Task]) -> None:
    if any(SATURDAY in task.origins.day_of_week for task in tasks):
        return
    task = tasks[0]
    ends = task.columns.get("target_end_date", Values([], [])).allowed
    weeks = f", and its weeks end on {pd.Timestamp(ends[0]):%A}s" if ends else ""
    raise InputError(
        f"epicore cannot meet this hub's rounds: they are dated on {task.origins[0]:%A}s{weeks}. "
        "epicore's rounds and weeks both end on Saturdays. Leave out --hub to get its own table."
    )


def _read_tasks(path: Path) -> list[Task]:
    if path.is_dir():
        path /= "tasks.json" if (path / "tasks.json").exists() else "hub-config/tasks.json"
    advice = "Give --hub a hub's folder, or its hub-config/tasks.json."
    try:
        rounds = json.loads(path.read_text(encoding="utf-8-sig"))["rounds"]
        tasks = [task for each in rounds for task in _tasks_of_round(each["model_tasks"])]
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}. {advice}") from None
    except (ValueError, LookupError, TypeError, AttributeError):
        raise InputError(f"{path} is not a hubverse tasks.json. {advice}") from None
    if not tasks:
        raise InputError(
            f"{path} asks for no quantiles by week ahead from a {' or '.join(ORIGIN_COLUMNS)}, "
            "which is all that epicore makes. Leave out --hub."
        )
    return tasks


def _values(entry: Mapping[str, Any]) -> Values:
    required, optional = (entry.get(key) or [] for key in ("required", "optional"))
    return Values(required, [value for value in required + optional if value != "NA"])


def _is_required(output: Mapping[str, Any]) -> bool:
    """Schema 4 says so of an output type. Schema 3 says so of samples, or lists required ids."""
    for_samples = output.get("output_type_id_params") or {}
    ids = output.get("output_type_id") or {}
    return bool(output.get("is_required", for_samples.get("is_required") or ids.get("required")))


def _keys(about: Mapping[str, Any]) -> dict[str, str]:
    """The value in each column that names a target. The schema's version 2 puts it in a list."""
    keys = (about.get("target_keys") or {}).items()
    return {column: key[0] if isinstance(key, list) else key for column, key in keys}


def _tasks_of_round(entries: list[Mapping[str, Any]]) -> Iterator[Task]:
    # From every entry, since a required target may be of a kind that we never forecast.
    required = []
    for entry in entries:
        keyed = {column for about in entry.get("target_metadata", ()) for column in _keys(about)}
        for column, values in entry["task_ids"].items():
            if column in {"target", *keyed}:
                required += [(column, value) for value in _values(values).required]
    for entry in entries:
        yield from _tasks(entry, required)


def _tasks(entry: Mapping[str, Any], required: list[tuple[str, str]]) -> Iterator[Task]:
    """A task for each target of one entry, if that asks for weekly quantiles.

    `required` has the column and the value of each target that the round requires.
    """
    columns = {name: _values(values) for name, values in entry["task_ids"].items()}
    listed, outputs = {name for name in columns if columns[name].allowed}, entry["output_type"]
    round_column = next((name for name in ORIGIN_COLUMNS if name in listed), None)
    if not (round_column and "quantile" in outputs and "horizon" in listed):
        return
    limits = outputs["quantile"]["value"]
    maximum = limits.get("maximum", math.inf)
    for about in entry["target_metadata"]:
        if about.get("time_unit", "week") != "week":
            continue
        keys = _keys(about)
        name = keys.get("target", about["target_id"])
        keys |= {"target": name} if "target" in columns else {}
        label = " ".join([name, *keys.values(), about.get("target_units", "")])
        in_words = about.get("target_name", ""), about.get("description", "")
        yield Task(
            target=name,
            is_count=maximum > 1 and names_a_count(label) and is_new(label, *in_words),
            columns=columns | {column: Values([], [key]) for column, key in keys.items()},
            round_column=round_column,
            origins=pd.to_datetime(columns[round_column].allowed) - ORIGIN_COLUMNS[round_column],
            levels=_values(outputs["quantile"]["output_type_id"]),
            minimum=limits.get("minimum", 0),
            maximum=maximum,
            also_required=[k for k in outputs if k != "quantile" and _is_required(outputs[k])],
            other_targets=[value for column, value in required if keys.get(column) != value],
        )
