"""Goodness of fit: the usual definitions by default, a paper's variant by name."""

from typing import Literal

import numpy as np
from numpy.typing import ArrayLike


def rmse(observed: ArrayLike, predicted: ArrayLike) -> float:
    """Root mean squared error."""
    return float(np.sqrt(np.mean(np.subtract(observed, predicted) ** 2)))


def r_squared(
    observed: ArrayLike, predicted: ArrayLike, variant: Literal["usual", "predicted"] = "usual"
) -> float:
    """1 − Σ(y − ŷ)² / Σ(y − ȳ)². The "predicted" variant divides by Σ(ŷ − ȳ)² instead.

    NaN where there is no spread to explain.
    """
    y, fitted = np.asarray(observed), np.asarray(predicted)
    spread = np.sum(({"usual": y, "predicted": fitted}[variant] - y.mean()) ** 2)
    return float(1 - np.sum((y - fitted) ** 2) / spread) if spread else np.nan


def mape(
    observed: ArrayLike,
    predicted: ArrayLike,
    variant: Literal["usual", "mean"] = "usual",
    level: float | None = None,
) -> float:
    """Mean of ``|y − ŷ| / |y|`` in per cent, over the days when y is not 0.

    The "mean" variant divides every error by one `level`, by default ȳ. NaN if all y are 0.
    """
    y = np.asarray(observed, dtype=float)
    scale = {"usual": y, "mean": np.full(y.shape, y.mean() if level is None else level)}[variant]
    ratios = np.abs(y - np.asarray(predicted))[scale != 0] / np.abs(scale[scale != 0])
    return float(100 * ratios.mean()) if len(ratios) else np.nan


def ks_rejects(observed: ArrayLike, predicted: ArrayLike) -> int:
    """1 if a two-sample Kolmogorov-Smirnov test tells the two apart at 5%, else 0."""
    from scipy.stats import ks_2samp

    return int(ks_2samp(observed, predicted, method="asymp").pvalue < 0.05)


def scores(observed: ArrayLike, predicted: ArrayLike) -> dict[str, float]:
    """The usual MAPE, R² and RMSE."""
    return {
        "MAPE": mape(observed, predicted),
        "R2": r_squared(observed, predicted),
        "RMSE": rmse(observed, predicted),
    }
