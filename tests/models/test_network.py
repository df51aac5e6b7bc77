import numpy as np
import pytest
from scipy.signal import lfilter

from epicore.models import network

SERIES = lfilter([1], [1, -0.6, -0.3], 5 + np.random.default_rng(0).standard_normal(3000))


def test_lagged_rows_hold_only_the_past():
    expected = [[1, 0, 0], [1, 4, 0], [1, 5, 4]]
    np.testing.assert_array_equal(network.lagged(np.array([4.0, 5, 6]), 2), expected)


def test_training_recovers_a_known_autoregression():
    weights = network.train(network.lagged(SERIES, 2), SERIES)
    assert weights[1:] == pytest.approx([0.6, 0.3], abs=0.03)


@pytest.mark.parametrize("lags", [1, 3, 6, 9])
@pytest.mark.parametrize("values", [SERIES[:300], SERIES[:300].cumsum()], ids=["new", "total"])
def test_training_reaches_least_squares(values, lags):
    inputs = network.lagged(values, lags)
    trained = inputs @ network.train(inputs, values, seed=lags)
    np.testing.assert_allclose(trained, inputs @ np.linalg.lstsq(inputs, values)[0], atol=1e-4)


def test_a_few_epochs_are_not_enough():
    inputs = network.lagged(SERIES, 2)
    errors = [np.std(inputs @ network.train(inputs, SERIES, epochs=n) - SERIES) for n in (1, 1000)]
    assert errors[0] > 1.5 * errors[1]
