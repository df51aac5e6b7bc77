"""Forecasts as a hubverse model-output table."""

import numpy as np
import pandas as pd

from epicore.forecasting.weeks import HORIZONS, LEVELS, TARGETS


def tasks(model: str, location: str, origins: pd.DatetimeIndex) -> pd.DataFrame:
    """A row for each origin and horizon."""
    starts, horizons = origins.repeat(len(HORIZONS)), np.tile(HORIZONS, len(origins))
    return pd.DataFrame(
        {
            "model_id": model,
            "location": location,
            "origin_date": starts,
            "horizon": horizons,
            "target_end_date": starts + horizons * np.timedelta64(7, "D"),
        }
    )


def model_output(rows: pd.DataFrame, measure: str, quantiles: np.ndarray) -> pd.DataFrame:
    """The `tasks` and their rows of quantiles in long form, a row for each level."""
    long = rows.take(np.arange(len(rows)).repeat(len(LEVELS))).reset_index(drop=True)
    return long.assign(
        target=TARGETS[measure],
        output_type="quantile",
        output_type_id=np.tile(LEVELS, len(rows)),
        value=quantiles.ravel(),
    )
