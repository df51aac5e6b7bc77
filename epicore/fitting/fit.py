"""One call from counts to a diagnosed fit."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from epicore.advice import in_python
from epicore.counts import as_counts
from epicore.counts.days import Day, parse_window
from epicore.errors import InputError, one_of, whole_number
from epicore.fitting.catalogue import GROWTH_MODELS, MODELS, sample_for
from epicore.fitting.catalogue.sample import offering_wider_window
from epicore.fitting.objective import LIKELIHOODS
from epicore.fitting.optimisers import search
from epicore.fitting.preparation import Setup, choose_window, death_lags, follows_earlier_waves
from epicore.fitting.result import Fit
from epicore.fitting.uncertainty import diagnosis, projection
from epicore.fitting.uncertainty.bootstrap import bootstrap


def fit(
    counts: Any,
    model: str,
    *,
    measure: str | None = None,
    wave: int | str | None = None,
    start: Day = None,
    population: float | None = None,
    removal_days: float | None = None,
    death_days: int | tuple[int, int] | None = None,
    likelihood: str = "least-squares",
    bounds: Mapping[str, tuple[float | None, float | None]] | None = None,
    fixed: Mapping[str, float] | None = None,
    optimiser: str = "levenberg-marquardt",
    particles: int = 50,
    steps: int = 200,
    runs: int = 10,
    intervals: bool = False,
    refits: int = 500,
    starts: int = 8,
    diagnose: bool = True,
    seed: int | None = 0,
    **reading: Any,
) -> Fit:
    """Fit a model, running freely, from the first count above zero.

    :param counts: A table from :func:`read_counts`, or anything that it reads.
    :param model: ``logistic``, ``gompertz``, ``richards``, ``ggm``, ``clgm``, ``glm``, ``grm``,
        ``sir``, ``seir`` or ``deaths``.
    :param measure: The column to fit; by default confirmed cases, or deaths for ``deaths``.
    :param wave: Fit only this one of the :func:`waves`, given by its number or as ``"last"``.
    :param start: The first date to fit. Like an earlier wave, what comes before it still informs
        the limits of counts to come.
    :param population: Caps the final size, and is needed by ``seir``. By default the data's own.
    :param removal_days: For ``seir``, the mean days from a case's report to its recovery or
        death, used in place of reported recoveries. Where those are missing it is COVID-19's 14.
    :param death_days: For ``deaths``, the least and most days from infection to death. By default
        COVID-19's, 11 and 27.
    :param likelihood: ``least-squares`` on totals, or ``poisson`` or ``negative-binomial`` on
        new counts.
    :param bounds: Replacements for the bounds, which otherwise come from the data. None leaves
        one end as it is.
    :param fixed: Parameters to hold at a value.
    :param optimiser: ``levenberg-marquardt``, or the papers' particle ``swarm``. The swarm's
        result is the best of ``runs`` runs, each of ``particles`` particles and ``steps`` steps,
        and is not polished. A warning says if it falls short of the optimum.
    :param intervals: Whether to compute 95% intervals from ``refits`` bootstrap refits.
    :param starts: The number of starting points of Levenberg-Marquardt.
    :param diagnose: False skips the checks behind :attr:`Fit.warnings`, for speed.
    :param seed: Seeds the search and the bootstrap.
    :param reading: Passed to :func:`read_counts`, such as ``region`` or ``counts_are``.
    :raises InputError: If the counts or the settings do not suit the model.
    """
    model = one_of("model", model, MODELS)
    likelihood = one_of("likelihood", likelihood, LIKELIHOODS)
    optimiser = one_of("optimiser", optimiser, search.OPTIMISERS)
    efforts = {"particles": particles, "steps": steps, "runs": runs, "starts": starts}
    for name, effort in efforts.items():
        whole_number(name, effort, 1)
    refits, seed = whole_number("refits", refits, 40), whole_number("seed", seed or 0, 0)
    first, last = parse_window(start, reading.get("end"), reading.get("date_order"))
    counts = as_counts(counts, measure, **reading)
    measure = counts.measure_named(measure)
    window, cautions, _ = choose_window(counts, model, measure, wave, removal_days, first)
    with offering_wider_window(first, last):
        sample = sample_for(window, model, measure, population)
    history = replace(counts.between(None, sample.dates[-1]), population=sample.population)
    lags, assumed = death_lags(model, death_days)
    cautions += assumed
    is_later_wave = follows_earlier_waves(model, sample, seed)
    setup = Setup(
        model, sample, _by_name("bounds", bounds), _by_name("fixed", fixed), is_later_wave, lags
    )
    problem = setup.problem()
    objective, optimum, reached = search.by_marquardt(problem, likelihood, starts, seed)
    best = optimum
    if optimiser == "swarm":
        best, reached = search.by_swarm(objective, setup.bounds, particles, steps, runs, seed)
        cautions += search.shortfall(objective, best, optimum)
    rivals = diagnosis.undetermined(objective, optimum) if diagnose or intervals else {}
    if diagnose:
        cautions += diagnosis.describe(objective, optimum, rivals)
        spans_waves = diagnosis.several_waves(window, sample) if wave is None else []
        cautions += projection.cautions(setup, best, history, bool(spans_waves), seed)
        cautions += spans_waves
    refitted = bootstrap(objective, optimum, list(rivals), refits, seed) if intervals else None
    return Fit(
        model=model,
        likelihood=likelihood,
        optimiser=optimiser,
        cautions=tuple(cautions),
        data_warnings=tuple(map(in_python, counts.warnings())),
        undetermined=tuple(rivals),
        on_bound=tuple(diagnosis.on_bounds(objective, best)),
        _history=history,
        _setup=setup,
        _size=objective.size,
        _best=best,
        _reached=reached,
        _refits=refitted,
        _rivals=np.array([optimum, *rivals.values()]),
    )


def _by_name(argument: str, given: Any) -> dict[str, Any]:
    try:
        return dict({} if given is None else given)
    except (TypeError, ValueError):
        raise InputError(f"{argument} is {given!r}. Give a dictionary by parameter.") from None


def rank_models(
    counts: Any,
    models: str | Sequence[str] = GROWTH_MODELS,
    *,
    measure: str | None = None,
    seed: int | None = 0,
    **reading: Any,
) -> pd.DataFrame:
    """Growth models, best first, by AICc under the negative-binomial likelihood.

    The columns are ``aicc``, its excess over the best (``delta``), the Akaike ``weight``, the
    ``rmse`` of the totals and the final size ``K``. As in :attr:`Fit.estimates`, ``K`` is NaN
    where the counts give no estimate of it. The other arguments are as for :func:`fit`.
    """
    names = [models] if isinstance(models, str) else list(models or [])
    if not names:
        raise InputError(f"There are no models to rank. Choose from: {', '.join(GROWTH_MODELS)}.")
    counts, rows = as_counts(counts, measure, **reading), {}
    for model in [one_of("growth model", name, GROWTH_MODELS) for name in names]:
        result = fit(counts, model, measure=measure, likelihood="negative-binomial", seed=seed)
        rows[model] = {"aicc": result.aicc, "rmse": result.rmse, "K": result.estimates.get("K")}
    table = pd.DataFrame(rows, dtype=float).T.sort_values("aicc").rename_axis("model")
    table.insert(1, "delta", table["aicc"] - table["aicc"].min())
    table.insert(2, "weight", np.exp(-table["delta"] / 2) / np.exp(-table["delta"] / 2).sum())
    return table
