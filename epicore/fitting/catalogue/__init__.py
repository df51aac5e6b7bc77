"""The models that `fit` knows, each set up as a problem with bounds and guesses from the data."""

from collections.abc import Callable
from functools import partial

import pandas as pd

from epicore.errors import unknown
from epicore.fitting.catalogue import compartments, curves, deaths
from epicore.fitting.catalogue.sample import Sample, default_measure, take_sample
from epicore.fitting.problem import Problem

GROWTH_MODELS = (*curves.CLOSED_FORMS, *curves.STEPPED)

MODELS: dict[str, Callable[[Sample], Problem]] = {
    **{name: partial(curves.closed_form, name) for name in curves.CLOSED_FORMS},
    **{name: partial(curves.stepped, name) for name in curves.STEPPED},
    "sir": compartments.sir_problem,
    "seir": compartments.seir_problem,
    "deaths": deaths.deaths_problem,
}


def sample_for(
    counts: pd.DataFrame, model: str, measure: str | None = None, population: float | None = None
) -> Sample:
    """The counts that a model would be fitted to. Raises InputError if they will not do."""
    if model not in MODELS:
        raise unknown("model", model, MODELS)
    if model == "seir":
        return compartments.seir_sample(counts, measure, population)
    if model == "sir":
        return compartments.sir_sample(counts, measure, population)
    if model == "deaths":
        return deaths.deaths_sample(counts, measure, population)
    return take_sample(counts, [measure or default_measure(counts)], population)
