"""A forecast in the form that a hub's `tasks.json` asks for."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from epicore.counts import Counts
from epicore.counts.days import WEEK
from epicore.errors import InputError, some, warn
from epicore.forecasting.hubs.config import Hub, Task, Values
from epicore.forecasting.hubs.model_output import ORIGIN_COLUMNS, match_locations


def submission(hub: Hub, ours: pd.DataFrame, regions: Mapping[str, Counts]) -> pd.DataFrame:
    """Our table in the hub's form, with only rows that it takes and all that it requires."""
    task, day = _round(hub, ours["origin_date"].iloc[0], regions)
    if task.also_required:
        raise InputError(
            f"The hub requires output of type {task.also_required[0]!r} for {hub.target!r}, "
            "and epicore makes only quantiles. Choose another --target."
        )
    if task.other_targets:
        raise InputError(
            f"The hub requires the target {some(map(repr, task.other_targets))}, and this forecast "
            f"is of {hub.target!r} alone. Leave out --hub, forecast each target that you have "
            "counts of, and join the tables."
        )
    ends = ours["target_end_date"]
    filled = {
        task.round_column: day,
        "target": hub.target,
        "horizon": (ends - day) // WEEK,
        "target_end_date": ends,
        "target_date": ends,
    }
    if "location" in task.columns:
        filled["location"] = _locations(ours["location"], regions, task.columns["location"])
    elif ours["location"].nunique() > 1:
        raise InputError("The hub has no locations. Name one region with --region.")
    for name, values in task.columns.items():
        if name not in filled and len(values.allowed) > 1:
            raise InputError(
                f"The hub tells forecasts apart by {name!r}, which epicore cannot fill in. "
                "Leave out --hub, and add that column yourself."
            )
        filled.setdefault(name, next(iter(values.allowed), None))
    rows = ours.assign(**filled)[[*task.columns, "output_type", "output_type_id", "value"]]
    rows = _as_listed(rows, {**task.columns, "output_type_id": task.levels}, task.round_column)
    return rows.assign(value=_whole_and_bounded(rows["value"], task))


def _round(
    hub: Hub, origin: pd.Timestamp, regions: Mapping[str, Counts]
) -> tuple[Task, pd.Timestamp]:
    """The task that takes a forecast from this origin, and the hub's date for its round."""
    for task in hub.tasks:
        if origin in task.origins:
            return task, origin + ORIGIN_COLUMNS[task.round_column]
    origins = pd.DatetimeIndex(sorted({day for task in hub.tasks for day in task.origins}))
    dates = pd.concat([counts.totals for counts in regions.values()]).index
    possible = origins[(origins > dates.min()) & (origins <= dates.max())]
    advice = "The counts reach none of them: update the counts, or the hub's tasks.json."
    if len(possible):
        advice = f"Choose another --origin, such as {possible[-1]:%Y-%m-%d}, or update tasks.json."
    column = hub.tasks[0].round_column
    day, first, last = (each + ORIGIN_COLUMNS[column] for each in (origin, *origins[[0, -1]]))
    raise InputError(
        f"A forecast from {origin:%Y-%m-%d} has the {column} {day:%Y-%m-%d}, which is not one "
        f"of the hub's: those run from {first:%Y-%m-%d} to {last:%Y-%m-%d}. {advice}"
    )


def _whole_and_bounded(values: pd.Series, task: Task) -> pd.Series:
    whole = values.round()
    # A runaway curve can pass the largest integer that a CSV reader holds exactly.
    least, most = np.ceil(task.minimum), np.floor(min(task.maximum, 2**53))
    if outside := (~whole.between(least, most)).sum():
        warn(
            f"{outside:,} of {len(whole):,} values lie outside the hub's bounds, {least:g} to "
            f"{most:g}, and are moved onto them. Check that the counts are the hub's target."
        )
    return whole.clip(least, most).astype("int64")


def _locations(ours: pd.Series, regions: Mapping[str, Counts], hubs: Values) -> pd.Series:
    codes = match_locations({name: regions[name] for name in ours.unique()}, hubs.allowed)
    others = [name for name in ours.unique() if name not in codes]
    if not codes:
        raise InputError(
            f"The hub's locations are {some(hubs.allowed)}, and the file's are {some(others)}. "
            "Give the file a column of the hub's codes."
        )
    if others:
        warn(f"Left out, as the hub has no such location: {some(others)}.")
    return ours.map(codes)


def _text(value: object) -> str:
    """A value as a CSV file holds it. A hub may list a horizon as 1, or as "1"."""
    if isinstance(value, pd.Timestamp):
        return f"{value:%Y-%m-%d}"
    return f"{value:g}" if isinstance(value, float) else str(value)


def _as_listed(rows: pd.DataFrame, columns: dict[str, Values], round_id: str) -> pd.DataFrame:
    def cells(name: str) -> pd.Series:
        return rows[name].map(_text)

    columns = {name: values for name, values in columns.items() if values.allowed}
    for name, values in columns.items():
        allowed = list(map(_text, values.allowed))
        taken = cells(name).isin(allowed)
        if not taken.any():
            raise InputError(
                f"The hub takes {name} {some(allowed)}, and the forecast has "
                f"{some(cells(name))}. Check that this is the right tasks.json."
            )
        rows = rows[taken]
    for name, values in columns.items():
        present = set(cells(name))
        missing = [value for value in map(_text, values.required) if value not in present]
        if missing and name != round_id:
            raise InputError(
                f"The hub requires {name} {some(missing)}, which the forecast lacks. "
                + ("Add them to the file." if name == "location" else "Leave out --hub.")
            )
    return rows.reset_index(drop=True)
