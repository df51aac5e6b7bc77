"""Forecasts from every past origin, scored against what was then reported."""

from collections.abc import Iterable
from contextlib import nullcontext
from functools import partial
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from epicore.errors import InputError
from epicore.forecasting import catalogue, hubverse, inputs, record, scores
from epicore.forecasting.interface import Forecaster
from epicore.forecasting.parallel import map_regions
from epicore.forecasting.record import Backtest
from epicore.forecasting.region import Region, reason
from epicore.forecasting.weeks import LEVELS
from epicore.outputs import replacing

_Job = tuple[Region, pd.DatetimeIndex]
_Outcome = tuple[pd.DataFrame, np.ndarray, list[tuple[Any, ...]]]  # tasks, quantiles, failures
_FAILURE = ["model_id", "location", "origin_date", "scored", "reason"]


def backtest(
    counts: Any,
    models: str | Forecaster | Iterable[str | Forecaster] = "ensemble",
    *,
    measure: str = "confirmed",
    regions: Iterable[str] | None = None,
    start: inputs.Day = None,
    end: inputs.Day = None,
    population: float | None = None,
    seed: int = 0,
    out: str | PathLike[str] | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    progress: bool = False,
    **reading: Any,
) -> Backtest:
    """Forecast from each past Saturday with only the counts up to it, and score the forecasts.

    Origins with at least 8 weeks of counts and at least 10 in the last week are scored. Relative
    WIS is the geometric mean over regions of the model's mean WIS over the baseline's.

    :param counts: Anything that :func:`read_counts` reads, or a mapping from names to such.
    :param models: Names as in :func:`forecast`, ``all``, or your own :class:`Forecaster`
        objects. The baseline always runs too.
    :param measure: ``confirmed``, ``deaths`` or ``recovered``.
    :param regions: The regions to use; by default all.
    :param start: The earliest origin. Earlier counts are still used as history.
    :param end: The latest origin. Later counts are still used for scoring.
    :param population: Replaces the data's own, where there is one region.
    :param seed: Seeds the fits of the papers' models.
    :param out: A folder in which to write the four tables as CSV.
    :param jobs: The number of processes; by default one for each core.
    :param scheduler: The address of a Dask scheduler to run on instead.
    :param progress: Whether to show a progress bar on standard error.
    :param reading: Passed to the reader, such as ``columns``.
    :returns: A named tuple of tables: ``forecasts`` as from :func:`forecast`; ``scores`` by model
        and horizon; ``regions``, each region's relative WIS by model; and ``failures``, with the
        reason for each forecast that could not be made.
    :raises InputError: If no region has an origin between ``start`` and ``end``.
    """
    inputs.check(measure, population)
    if jobs is not None and jobs < 1:
        raise InputError(f"--jobs is {jobs}. Give 1 or more, or leave it out to use every core.")
    forecasters = catalogue.with_baseline(models, seed)
    first, last = inputs.day("--start", start), inputs.day("--end", end)
    if first and last and first > last:
        raise InputError(f"--start {first:%Y-%m-%d} is after --end {last:%Y-%m-%d}. Swap them.")
    # Entered first, so that a folder that cannot be used is refused before the work is done.
    with nullcontext() if out is None else replacing(Path(out), record.FILES) as staging:
        tables = inputs.many_regions(counts, regions, **reading)
        if population is not None:
            if len(tables) > 1:
                raise InputError("--population suits one region only. Name it with --region.")
            tables[0].attrs["population"] = population
        work, skipped = _plan(tables, measure, first, last)
        job = partial(_replay, forecasters)
        outcomes = map_regions(job, work, jobs=jobs, scheduler=scheduler, progress=progress)
        result = _assemble(outcomes, skipped, [model.name for model in forecasters], measure)
        if staging:
            record.write(result, staging)
    _report(result, skipped)
    return result


def _plan(
    tables: list[pd.DataFrame], measure: str, first: pd.Timestamp | None, last: pd.Timestamp | None
) -> tuple[list[_Job], dict[str, InputError]]:
    """The regions with their origins, and why each other region has none."""
    work, skipped, totals = [], {}, []
    for table in tables:
        try:
            region = Region(table, measure)
            origins = region.origins[region.origins.slice_indexer(first, last)]
            if origins.empty:
                raise InputError(
                    f"{region.name} has no origin in that window: its Saturdays run from "
                    f"{region.origins[0]:%Y-%m-%d} to {region.origins[-1]:%Y-%m-%d}. "
                    "Change --start or --end."
                )
        except InputError as error:
            skipped[table.attrs["region"]] = error
        else:
            work.append((region, origins))
            totals.append(table[measure])
    if not work:
        raise next(iter(skipped.values()))
    inputs.warn_of_other_weekday(totals)
    return work, skipped


def _replay(models: list[Forecaster], job: _Job) -> _Outcome:
    """All the work on one region. A task's `observed` is NaN unless it is to be scored."""
    region, origins = job
    scored = scores.scored_origins(region.weekly)
    tasks, quantiles, failures = [], [], []
    for model in models:
        made = dict(zip(origins, region.forecasts(model, origins), strict=True))
        for origin, found in made.items():
            if isinstance(found, Exception):
                failures.append((model.name, region.name, origin, scored[origin], reason(found)))
            else:
                quantiles.append(found)
        succeeded = [not isinstance(found, Exception) for found in made.values()]
        tasks.append(hubverse.tasks(model.name, region.name, origins[succeeded]))
    rows = pd.concat(tasks, ignore_index=True)
    observed = region.weekly.reindex(rows["target_end_date"]).to_numpy()
    rows["observed"] = np.where(scored.loc[rows["origin_date"]], observed, np.nan)
    return rows, np.reshape(quantiles, (-1, len(LEVELS))), failures


def _assemble(
    outcomes: list[_Outcome], skipped: dict[str, InputError], models: list[str], measure: str
) -> Backtest:
    rows = pd.concat([outcome[0] for outcome in outcomes], ignore_index=True)
    quantiles = np.concatenate([outcome[1] for outcome in outcomes])
    failed = [failure for outcome in outcomes for failure in outcome[2]]
    failed += [("", name, pd.NaT, False, str(error)) for name, error in skipped.items()]
    failures = pd.DataFrame(failed, columns=_FAILURE)
    observed = rows.pop("observed").to_numpy()
    known = ~np.isnan(observed)
    paired = scores.beside_baseline(rows[known], scores.score(observed[known], quantiles[known]))
    return Backtest(
        hubverse.model_output(rows, measure, quantiles),
        scores.by_horizon(paired, failures, models),
        scores.by_region(paired, models),
        failures,
    )


def _report(result: Backtest, skipped: dict[str, InputError]) -> None:
    if skipped:
        inputs.warn(
            f"{len(skipped)} region(s) have no forecasts and are listed among the failures. "
            f"The first: {next(iter(skipped.values()))}"
        )
    overall = result.scores[result.scores["horizon"] == "all"]
    for row in overall[overall["failed"] > 0].itertuples():
        inputs.warn(
            f"{row.model_id} failed at {row.failed} origin(s), of which {row.failed_scored} would "
            "have been scored. The failures table gives the reasons."
        )
    if not overall["forecasts"].any():
        inputs.warn(
            f"Nothing was scored: that needs an origin with {scores.SCORED_WEEKS} weeks of counts, "
            f"at least {scores.SCORED_COUNT} in the last week, and a later week to compare with."
        )
