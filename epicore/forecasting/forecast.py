"""One forecast, from one origin."""

from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from epicore.counts.days import WEEK, Day, parse_day
from epicore.counts.read import ByRegion
from epicore.errors import InputError, some, warn
from epicore.forecasting.forecasters import catalogue
from epicore.forecasting.forecasters.interface import Forecaster
from epicore.forecasting.hubs import model_output
from epicore.forecasting.hubs.config import read_hub
from epicore.forecasting.hubs.meaning import target_of
from epicore.forecasting.hubs.submission import submission
from epicore.forecasting.origins import Region, capped, reason
from epicore.forecasting.regions import (
    Regions,
    chosen_measure,
    read,
    sources,
    warn_of_other_weekday,
)
from epicore.forecasting.versions import Snapshot, snapshots
from epicore.outputs import refuse_to_replace
from epicore.surveillance.ensemble import Ensemble, predict_regions
from epicore.surveillance.weeks import saturday_on_or_before


def forecast(
    counts: Any,
    model: str | Forecaster = "ensemble",
    *,
    measure: str | None = None,
    origin: Day = None,
    population: float | None = None,
    seed: int | None = 0,
    plot: str | Path | None = None,
    region: str | None = None,
    all_regions: bool = False,
    hub: str | PathLike[str] | None = None,
    target: str | None = None,
    **reading: Any,
) -> pd.DataFrame:
    """Forecast the new counts of the next four weeks, each ending on a Saturday.

    :param counts: A table from :func:`read_counts`, anything that it reads, or a mapping from
        names to such. The ensemble learns from all of its regions.
    :param model: ``ensemble``, ``baseline``, ``grm``, ``sir``, ``network``, ``seir``, ``deaths``,
        ``logistic``, or your own :class:`Forecaster`.
    :param measure: ``confirmed``, ``deaths`` or ``recovered``; by default the first there is.
    :param origin: The Saturday that ends the last week to use; by default the latest. Nothing
        dated later is used, nor, with an ``as_of`` column, a later version of the counts.
    :param population: The region's population, in place of the data's own.
    :param seed: Seeds the fits of the papers' models. The ensemble and baseline ignore it.
    :param plot: A ``.png``, ``.svg`` or ``.pdf`` file in which to draw one region's fan chart.
    :param region: The region to forecast, where there are several.
    :param all_regions: Whether to forecast them all. One that cannot be is left out with a warning.
    :param hub: A hub's ``tasks.json``, or its folder. The result then has that hub's columns,
        dates, target and location codes, for all regions unless ``region`` names one.
    :param target: The name of the target, in place of ours or to choose among a hub's.
    :param reading: Passed to :func:`read_counts`, such as ``columns``.
    :returns: A hubverse model-output table of 4 horizons by 23 quantile levels, with the columns
        ``model_id``, ``location``, ``origin_date``, ``horizon``, ``target_end_date``, ``target``,
        ``output_type``, ``output_type_id`` and ``value``.
    :raises InputError: If the counts are too few, the model fails on them, or the hub would not
        take the forecast.
    """
    forecaster = catalogue.find(model, seed)
    asked = None if origin is None else parse_day("--origin", origin, reading.get("date_order"))
    if all_regions and region is not None:
        raise InputError("Give --region or --all-regions, not both.")
    refuse_to_replace([*sources(counts), hub], plot, "--plot")
    found = read(
        counts,
        region,
        one=region is not None or not (all_regions or hub),
        aggregates=True,
        with_peers=isinstance(forecaster, Ensemble),
        population=population,
        **reading,
    )
    measure = chosen_measure(found.asked, measure)
    # The regions of a source share their headers, so one that has the measure speaks for all.
    typical = max(found.asked.values(), key=lambda each: measure in each.measures)
    form = None if hub is None else read_hub(hub, typical, measure, target)
    if plot is not None and len(found.asked) > 1:
        raise InputError("--plot draws one region. Name it with --region.")
    warn_of_other_weekday(found.asked, measure)
    snapshot = _as_it_stood(found, measure, asked)
    regions, start, made = _predict(forecaster, snapshot, found.asked, asked)

    heads = {"model_id": forecaster.name, "location": list(made), "origin_date": start}
    rows = model_output.tasks(pd.DataFrame(heads))
    label = target_of(typical, measure, form.target if form else target)
    quantiles = np.array(list(made.values()))
    result = model_output.long_form(rows, label, quantiles)
    submitted = submission(form, result, found.asked) if form else result
    if plot is not None:
        from epicore.plots.fan import save_fan  # Matplotlib is slow to load

        save_fan(plot, regions[0].weekly, result)
    return submitted


def _as_it_stood(found: Regions, measure: str, asked: pd.Timestamp | None) -> Snapshot:
    latest, by_origin = snapshots(found, measure)
    if asked is None or not by_origin:
        return latest
    saturday = saturday_on_or_before(asked)
    if saturday not in by_origin:
        warn(
            f"The file has no version of the counts as they stood after {saturday:%Y-%m-%d}, so "
            "the latest version is used."
        )
    elif by_origin[saturday] is not latest:
        warn(f"The counts are used as they stood after {saturday:%Y-%m-%d}, unrevised.")
    return by_origin.get(saturday, latest)


def _predict(
    model: Forecaster, snapshot: Snapshot, wanted: ByRegion, asked: pd.Timestamp | None
) -> tuple[list[Region], pd.Timestamp, dict[str, np.ndarray]]:
    """The regions that have the origin, that origin, and the quantiles of those that succeed."""
    regions, failed = [], {}
    for name in wanted:
        try:
            regions.append(snapshot.region(name))
        except InputError as error:
            failed[name] = error
    if not regions:
        raise next(iter(failed.values()))
    last_row = max(each.totals.index[-1] for each in wanted.values() if not each.error)
    start = _origin(regions, asked, last_row)
    failed |= {each.name: _no_origin(each, start) for each in regions if start not in each.origins}
    regions, made = [each for each in regions if each.name not in failed], {}
    if regions and isinstance(model, Ensemble):
        names = [each.name for each in regions]
        found = zip(regions, predict_regions(*snapshot.history(start, names)), strict=True)
        made = {each.name: capped(quantiles, each.room(start)) for each, quantiles in found}
    for each in (each for each in regions if each.name not in made):
        (quantiles,) = each.forecasts(model, pd.DatetimeIndex([start]))
        if isinstance(quantiles, Exception):
            failed[each.name] = InputError(
                f"{model.name} cannot forecast {each.name} from {start:%Y-%m-%d}. "
                f"{reason(quantiles).rstrip('.')}. Try another --origin or --model."
            )
            failed[each.name].__cause__ = quantiles
        else:
            made[each.name] = quantiles
    if not made:
        raise next(iter(failed.values()))
    if failed:
        warn(f"No forecast for {some(failed)}. {next(iter(failed.values()))}")
    for each in (each for each in regions if each.name in made):
        if made[each.name].max() > (room := each.room(start)) / 6:  # as any that was squeezed is
            warn(
                f"The forecast for {each.name} is held within the {room:,.0f} people in the "
                "population who have not yet been counted."
            )
    return regions, start, made


def _origin(
    regions: list[Region], asked: pd.Timestamp | None, last_row: pd.Timestamp
) -> pd.Timestamp:
    if asked is None:
        last = pd.Series([each.origins[-1] for each in regions]).mode().max()
        if last_row - last >= WEEK:
            warn(
                f"The last whole week of {regions[0].measure} counts ends on {last:%Y-%m-%d}"
                f"{' in most regions' * (len(regions) > 1)}, so the forecast starts there."
            )
        return last
    saturday = saturday_on_or_before(asked)
    if saturday != asked:
        warn(f"{asked:%Y-%m-%d} is a {asked:%A}, so the origin is {saturday:%Y-%m-%d}.")
    return saturday


def _no_origin(region: Region, saturday: pd.Timestamp) -> InputError:
    first, last = region.origins[0], region.origins[-1]
    gap = ", but that week has no count" * (first < saturday < last)
    return InputError(
        f"There is no forecast from {saturday:%Y-%m-%d}: the origins of {region.name} run from "
        f"{first:%Y-%m-%d} to {last:%Y-%m-%d}{gap}. Choose another --origin."
    )
