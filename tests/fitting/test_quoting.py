"""A value that a bound sets is quoted nowhere as an estimate."""

import numpy as np
import pandas as pd
import pytest

from epicore import fit, rank_models
from epicore.compat.displays import outlook
from epicore.models.sigmoid import logistic
from epicore.notebook import turning_date

CLIMB = [30, 26, 44, 47, 41, 80, 83, 85, 112, 131, 160, 270, 274]


@pytest.fixture
def climb(as_counts):
    return as_counts("7D", confirmed=np.cumsum(CLIMB))


def test_a_ranking_gives_the_final_sizes_that_a_fit_gives(climb):
    sizes = rank_models(climb)["K"]
    fits = {model: fit(climb, model, likelihood="negative-binomial") for model in sizes.index}
    assert fits["glm"].parameters["K"] == pytest.approx(1000 * sum(CLIMB))
    assert np.isnan(sizes["glm"])
    np.testing.assert_equal(sizes.to_numpy(), [f.estimates.get("K", np.nan) for f in fits.values()])


def test_a_ranking_keeps_a_final_size_that_the_counts_give(as_counts):
    counts = as_counts(confirmed=logistic(np.arange(140), 2e4, 0.11, 1e3).round())
    assert rank_models(counts, "logistic").loc["logistic", "K"] == pytest.approx(2e4, rel=0.02)


def test_a_turning_date_that_rests_on_a_bound_is_left_out(climb):
    held = fit(climb, "logistic", bounds={"K": (None, 1.1 * sum(CLIMB))}, intervals=True, refits=40)
    assert "K" in held.on_bound
    assert turning_date(held) is pd.NaT
    assert "steepest" not in outlook(held, "cases")
