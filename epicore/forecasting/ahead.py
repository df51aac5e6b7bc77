"""One forecast, from one origin."""

from pathlib import Path
from typing import Any

import pandas as pd

from epicore.errors import InputError
from epicore.forecasting import catalogue, hubverse, inputs
from epicore.forecasting.interface import Forecaster
from epicore.forecasting.region import Region, reason
from epicore.forecasting.weeks import WEEK, saturday_on_or_before


def forecast(
    counts: Any,
    model: str | Forecaster = "ensemble",
    *,
    measure: str = "confirmed",
    origin: inputs.Day = None,
    population: float | None = None,
    seed: int = 0,
    plot: str | Path | None = None,
    **reading: Any,
) -> pd.DataFrame:
    """Forecast the new counts of the next four weeks, each ending on a Saturday.

    :param counts: A table from :func:`read_counts`, or anything that it reads.
    :param model: ``ensemble``, ``baseline``, ``grm``, ``sir``, ``network``, ``seir``, ``deaths``,
        ``logistic``, or your own :class:`Forecaster`.
    :param measure: ``confirmed``, ``deaths`` or ``recovered``.
    :param origin: The Saturday that ends the last week to use; by default the latest. Nothing
        dated later is used.
    :param population: The region's population, in place of the data's own.
    :param seed: Seeds the fits of the papers' models. The ensemble and baseline are not random.
    :param plot: A ``.png``, ``.svg`` or ``.pdf`` file in which to draw the fan chart.
    :param reading: Passed to :func:`read_counts`, such as ``region``.
    :returns: A hubverse model-output table of 4 horizons by 23 quantile levels, with the columns
        ``model_id``, ``location``, ``origin_date``, ``horizon``, ``target_end_date``, ``target``,
        ``output_type``, ``output_type_id`` and ``value``.
    :raises InputError: If the counts are too few, or the model fails on them.
    """
    inputs.check(measure, population)
    forecaster, asked = catalogue.find(model, seed), inputs.day("--origin", origin)
    table = inputs.one_region(counts, **reading)
    table.attrs["population"] = population or table.attrs["population"]
    region = Region(table, measure)
    inputs.warn_of_other_weekday([table[measure]])
    origins = pd.DatetimeIndex([_origin(region, asked, table.index[-1])])
    (quantiles,) = region.forecasts(forecaster, origins)
    if isinstance(quantiles, Exception):
        raise InputError(
            f"{forecaster.name} cannot forecast {region.name} from {origins[0]:%Y-%m-%d}. "
            f"{reason(quantiles).rstrip('.')}. Try another --origin or --model."
        ) from quantiles
    rows = hubverse.tasks(forecaster.name, region.name, origins)
    result = hubverse.model_output(rows, measure, quantiles)
    if plot is not None:
        from epicore.plots.fan import save_fan  # Matplotlib is slow to load

        save_fan(plot, region.weekly, result)
    return result


def _origin(region: Region, asked: pd.Timestamp | None, last_row: pd.Timestamp) -> pd.Timestamp:
    first, last = region.origins[0], region.origins[-1]
    if asked is None:
        if last_row - last >= WEEK:
            inputs.warn(
                f"The last whole week of {region.measure} counts ends on {last:%Y-%m-%d}, "
                "so the forecast starts there."
            )
        return last
    saturday = saturday_on_or_before(asked)
    if saturday not in region.origins:
        gap = f", but the week to {saturday:%Y-%m-%d} has no count" * (first < saturday < last)
        raise InputError(
            f"There is no forecast from {asked:%Y-%m-%d}: the origins of {region.name} run from "
            f"{first:%Y-%m-%d} to {last:%Y-%m-%d}{gap}. Choose another --origin."
        )
    if saturday != asked:
        inputs.warn(f"{asked:%Y-%m-%d} is a {asked:%A}, so the origin is {saturday:%Y-%m-%d}.")
    return saturday
