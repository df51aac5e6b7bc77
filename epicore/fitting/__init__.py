"""Fitting models to counts, and saying how far a fit can be trusted."""

from epicore.fitting.fit import fit, rank_models
from epicore.fitting.result import Fit

__all__ = ["Fit", "fit", "rank_models"]
