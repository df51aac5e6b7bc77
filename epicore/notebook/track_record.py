"""How a model would have forecast the last periods, beside "the next equals the last"."""

from collections.abc import Callable
from itertools import pairwise

import numpy as np
import pandas as pd

from epicore.errors import InputError
from epicore.fitting import Fit
from epicore.surveillance.incidence import Incidence

_RUNAWAY = 10  # times the highest period that was reported


def past_weeks(
    incidence: Incidence, fit_until: Callable[[pd.Timestamp], Fit], most: int = 8
) -> pd.DataFrame:
    """New counts in each of the last weeks: as reported, by the model, and the week before.

    Reports that are further apart set a longer period. `fit_until` fits the counts up to a date,
    and a period is left out if that fails. The model's count is NaN if it runs away.
    """
    new = incidence.sums(incidence.period).iloc[-most - 1 :]
    rows = {}
    for (origin, before), (end, reported) in pairwise(new.items()):
        try:
            expected = np.ptp(fit_until(origin).predict([origin, end]).to_numpy())
        except InputError:  # too few reports, or none that grow
            continue
        rows[end] = reported, expected if expected <= _RUNAWAY * new.max() else np.nan, before
    columns = ["reported", "model", "week before"]
    return pd.DataFrame.from_dict(rows, "index", columns=columns).rename_axis("week to")


def misses(record: pd.DataFrame) -> tuple[pd.Series, pd.Series]:
    """How far off the model and the week before were, in the whole numbers that the table shows.

    A runaway fit is infinitely far off.
    """
    shown = record.round()
    model, plain = ((shown[name] - shown["reported"]).abs() for name in ("model", "week before"))
    return model.fillna(np.inf), plain
