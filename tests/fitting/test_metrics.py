import numpy as np
import pytest

from epicore.fitting import metrics

OBSERVED, PREDICTED = [0, 2, 4, 10], [1, 1, 4, 14]


def test_usual_definitions_by_hand():
    expected = {"MAPE": 100 * (0.5 + 0 + 0.4) / 3, "R2": 1 - 18 / 56, "RMSE": 4.5**0.5}
    assert metrics.scores(OBSERVED, PREDICTED) == pytest.approx(expected)


def test_the_papers_variants_by_hand():
    assert metrics.r_squared(OBSERVED, PREDICTED, "predicted") == pytest.approx(1 - 18 / 118)
    assert metrics.mape(OBSERVED, PREDICTED, "mean") == pytest.approx(100 * 1.5 / 4)
    assert metrics.mape(OBSERVED, PREDICTED, "mean", level=3) == pytest.approx(50)


def test_ks_follows_the_textbook_critical_distance():
    sample = np.arange(200)  # 1.36 √(2/200) is a shift of 27
    assert [metrics.ks_rejects(sample, sample + shift) for shift in (25, 29)] == [0, 1]
