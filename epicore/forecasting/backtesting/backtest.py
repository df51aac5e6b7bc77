"""Forecasts from every past origin, scored against what was then reported."""

from collections.abc import Iterable
from contextlib import nullcontext
from os import PathLike
from pathlib import Path
from typing import Any

import joblib

from epicore.counts.days import Day, parse_window
from epicore.errors import InputError, unknown, warn, whole_number
from epicore.forecasting import scores
from epicore.forecasting.backtesting.jobs import cut_into_jobs, plan
from epicore.forecasting.backtesting.parallel import run_jobs
from epicore.forecasting.backtesting.tables import FILES, Backtest, assemble, write
from epicore.forecasting.forecasters import catalogue
from epicore.forecasting.forecasters.interface import Forecaster
from epicore.forecasting.hubs.meaning import target_of
from epicore.forecasting.hubs.published import Published, Source, published_files, read_published
from epicore.forecasting.regions import chosen_measure, read, sources, warn_of_other_weekday
from epicore.outputs import replacing
from epicore.surveillance.ensemble import Ensemble


def backtest(
    counts: Any,
    models: str | Forecaster | Iterable[str | Forecaster] = "ensemble",
    *,
    measure: str | None = None,
    regions: Iterable[str] | None = None,
    start: Day = None,
    end: Day = None,
    population: float | None = None,
    seed: int | None = 0,
    out: str | PathLike[str] | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    progress: bool = False,
    published: Source | Iterable[Source] | None = None,
    relative_to: str = "baseline",
    target: str | None = None,
    **reading: Any,
) -> Backtest:
    """Forecast from each past Saturday with only the counts up to it, and score the forecasts.

    Origins with at least 8 weeks of counts and at least 10 in the last week are scored. Relative
    WIS is the geometric mean over regions of the model's mean WIS over the baseline's. With an
    ``as_of`` column, each origin sees the counts as they then stood, and the latest are the truth.

    :param counts: Anything that :func:`read_counts` reads, or a mapping from names to such.
    :param models: Names as in :func:`forecast`, ``all``, or your own :class:`Forecaster`
        objects. The baseline always runs too.
    :param measure: ``confirmed``, ``deaths`` or ``recovered``; by default the first there is.
    :param regions: The regions to forecast; by default all but sums of others, such as World. The
        ensemble learns from the rest too. ``region`` does as well for one.
    :param start: The earliest origin. Earlier counts are still used as history.
    :param end: The latest origin. Later counts are still used for scoring.
    :param population: Replaces the data's own, where there is one region.
    :param seed: Seeds the fits of the papers' models.
    :param out: A folder in which to write the four tables as CSV.
    :param jobs: The number of processes; by default one for each core.
    :param scheduler: The address of a Dask scheduler to run on instead.
    :param progress: Whether to show a progress bar on standard error.
    :param published: Hubverse forecasts to score beside ours: files, folders or tables. Every
        model is then scored on the tasks that all of these forecast, however small the counts.
    :param relative_to: The model by whose WIS the others' is divided, such as a hub's baseline.
    :param target: The name of the target, in place of ours or to choose among the published.
    :param reading: Passed to the reader, such as ``columns``.
    :returns: A named tuple of tables: ``forecasts`` as from :func:`forecast`; ``scores`` by model
        and horizon; ``regions``, each region's relative WIS by model; and ``failures``, with the
        reason for each forecast that could not be made.
    :raises InputError: If no region has an origin between ``start`` and ``end``.
    """
    regions = reading.pop("region", None) if regions is None else regions  # as `forecast` names it
    jobs = None if jobs is None else whole_number("--jobs", jobs, 1)
    forecasters = catalogue.with_baseline(models, seed)
    first, last = parse_window(start, end, reading.get("date_order"))
    files = published_files(published)
    inputs = [*sources(counts), *files]
    # Entered first, so that a folder that cannot be used is refused before the work is done.
    with nullcontext() if out is None else replacing(Path(out), FILES, inputs=inputs) as staging:
        pooled = any(isinstance(model, Ensemble) for model in forecasters)
        found = read(counts, regions, with_peers=pooled, population=population, **reading)
        measure = chosen_measure(found.asked, measure)
        others = read_published(files, found.asked, target) if files else None
        names = _model_names(forecasters, others, relative_to)
        stretches, truth, skipped = plan(found, measure, first, last, others)
        warn_of_other_weekday(found.asked, measure)
        named = others.target if others else target
        label = target_of(found.asked[next(iter(truth))], measure, named)
        work = cut_into_jobs(forecasters, stretches)
        cores = min(jobs or joblib.cpu_count(), len(truth))
        done = run_jobs(work, cores=cores, scheduler=scheduler, progress=progress)

        made = [each for job in done for each in job]
        result = assemble(made, truth, others, skipped, names, relative_to, label)
        if staging:
            write(result, staging)
    _report(result, skipped, others is not None)
    return result


def _model_names(ours: list[Forecaster], others: Published | None, relative_to: str) -> list[str]:
    names = [model.name for model in ours]
    for name in others.tasks["model_id"].unique() if others else []:
        if name in (*names, "location"):
            raise InputError(f"A published model is named {name!r} too. Change its model_id.")
        names.append(name)
    if relative_to not in names:
        raise unknown("model", relative_to, names)
    return names


def _report(result: Backtest, skipped: dict[str, InputError], published: bool) -> None:
    if skipped:
        warn(
            f"{len(skipped)} region(s) have no forecasts and are listed among the failures. "
            f"The first: {next(iter(skipped.values()))}"
        )
    overall = result.scores[result.scores["horizon"] == "all"]
    for row in overall[overall["failed"] > 0].itertuples():
        warn(
            f"{row.model_id} failed at {row.failed} origin(s), of which {row.failed_scored} would "
            "have been scored. The failures table gives the reasons."
        )
    if published and not overall["forecasts"].any():
        warn("Nothing was scored: the counts lack the weeks that were forecast.")
    elif not overall["forecasts"].any():
        warn(
            f"Nothing was scored: that needs an origin with {scores.SCORED_WEEKS} weeks of counts, "
            f"at least {scores.SCORED_COUNT} in the last week, and a later week to compare with."
        )
