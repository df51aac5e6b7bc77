"""Computing a value under every combination of the choices that bear on it."""

from collections.abc import Callable, Mapping
from inspect import signature
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from epicore.claims.choices import CHOICES, analyses
from epicore.claims.ledger import plain
from epicore.errors import one_of

_SIZES: dict[str, Callable[[np.ndarray], float]] = {
    "mean": np.mean,
    "root mean square": lambda sizes: np.sqrt(np.mean(sizes**2)),
    "median": np.median,
    "largest": np.max,
}


def vary(compute: Callable[..., Mapping[str, Any]]) -> pd.DataFrame:
    """A table of what ``compute`` gives in every analysis, for :meth:`Replication.conclude`.

    Each argument of ``compute`` is named after a choice, and is given each of its options in turn.

    - ``error``: "mean", "root mean square", "median" or "largest", as for :func:`size_of_misses`
    - ``fitting``: "least-squares" or "negative-binomial", as for the ``likelihood`` of a fit
    - ``method``: "stated" or "departures"
    - ``bounds``: "paper" or "wide"
    - ``days``: "all" or "unseen"
    - ``base``: "day" or "mean"
    - ``margin``: 10, 5 or 20, in per cent

    It returns values by name. An analysis that cannot be run returns none, or NaN.
    """
    names = [one_of("choice", name, CHOICES) for name in signature(compute).parameters]
    every = list(analyses(names))
    index = pd.MultiIndex.from_frame(pd.DataFrame(every))
    return pd.DataFrame([compute(**analysis) for analysis in every], index)


def size_of_misses(misses: ArrayLike, error: str) -> float:
    """Many misses as one number, by one of the measures of error. Signs and NaN are ignored."""
    sizes = np.abs(np.asarray(misses, dtype=float))
    return float(_SIZES[one_of("measure of error", error, _SIZES)](sizes[~np.isnan(sizes)]))


def as_evidence(value: Any) -> Any:
    """A computed value as it is stored. A column from `vary` becomes a row for each analysis."""
    if not isinstance(value, pd.Series):
        return plain(value)
    options = value.index.to_frame(index=False).to_dict("records")
    return [
        {**analysis, "value": plain(each)} for analysis, each in zip(options, value, strict=True)
    ]
