"""Each paper's forecaster continues counts that its own model made."""

import numpy as np
import pytest
from scipy.integrate import solve_ivp

from epicore import InputError, forecast

DAYS = np.arange(70 + 28 + 1)


def logistic():
    return 1e6 / (1 + 3000 * np.exp(-0.13 * DAYS))


def delayed_logistic():
    return np.mean([1e6 / (1 + 3000 * np.exp(-0.15 * (DAYS - lag))) for lag in range(11, 28)], 0)


def generalised_richards():
    total = [50.0]
    for _ in DAYS[1:]:
        total.append(total[-1] + 1.2 * total[-1] ** 0.8 * (1 - (total[-1] / 4e5) ** 1.5))
    return np.array(total)


def sir():
    susceptible, ill = [1e6], 100.0
    for _ in DAYS[1:]:
        infected = 0.25 * susceptible[-1] * ill / 1e6
        susceptible.append(susceptible[-1] - infected)
        ill += infected - ill / 10
    return 1e6 + 100 - np.array(susceptible)


def seir(population=2e7):
    def flows(_, state):
        susceptible, exposed, _confirmed = state
        infected = 0.36 * exposed * susceptible / population
        return -infected, infected - 0.3 * exposed, 0.15 * exposed

    return solve_ivp(flows, (0, DAYS[-1]), [population, 3000, 100], t_eval=DAYS, rtol=1e-9).y[2]


def autoregression():
    return np.cumsum(5000 + 20_000 * 0.96**DAYS)


@pytest.mark.parametrize(
    ("model", "measure", "truth"),
    [
        ("logistic", "confirmed", logistic),
        ("grm", "confirmed", generalised_richards),
        ("sir", "confirmed", sir),
        ("seir", "confirmed", seir),
        ("network", "confirmed", autoregression),
        ("deaths", "deaths", delayed_logistic),
        ("deaths", "confirmed", delayed_logistic),
    ],
)
def test_the_median_continues_the_model(totals, quantiles, model, measure, truth):
    total = truth().round()
    counts = (totals(np.diff(total[:71])) + total[0]).set_axis([measure], axis=1)
    found = quantiles(forecast(counts, model, measure=measure, population=2e7))
    np.testing.assert_allclose(found[0.5], np.diff(total[70::7]), rtol=0.1)


@pytest.mark.parametrize(
    "reported", [["confirmed", "deaths"], ["confirmed", "deaths", "recovered"]]
)
def test_seir_gives_deaths_their_share_with_no_population(totals, quantiles, reported):
    new = np.full(140, 1000)
    outcomes = np.where(np.arange(140) < 14, 0, new)
    counts = totals(new, deaths=outcomes * 0.02, recovered=outcomes * 0.98)[reported]
    np.testing.assert_allclose(
        quantiles(forecast(counts, "seir", measure="deaths"))[0.5], 140, rtol=0.02
    )


@pytest.mark.parametrize("model", ["logistic", "deaths"])
def test_a_failed_fit_is_refused_with_its_cause(totals, model):
    with pytest.raises(
        InputError, match=r"cannot forecast .* confirmed counts are all zero .* Try"
    ):
        forecast(totals([0] * 35), model)
