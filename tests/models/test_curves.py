import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import solve_ivp
from scipy.optimize import approx_fprime

from epicore.models import growth, sigmoid

T = np.arange(120.0)


def test_daily_steps_match_a_plain_loop():
    rng = np.random.default_rng(0)
    r, p, K, alpha = rng.uniform([0.1, 0.3, 1e4, 0.1], [0.5, 1, 1e6, 2], (37, 4)).T
    count, expected = np.full(37, 3.0), []
    for _ in T:
        expected.append(count)
        count = count + r * count**p * (1 - (count / K) ** alpha)
    np.testing.assert_allclose(growth.curve(len(T), r, p, K, alpha, 3.0), expected, rtol=1e-12)


def test_small_steps_match_scipy():
    def rate(_, c):
        return 1.3 * c**0.7 * (1 - (c / 5e4) ** 0.9)

    exact = solve_ivp(rate, T[[0, -1]], [1.0], t_eval=T, rtol=1e-10).y[0]
    ours = growth.curve(len(T), 1.3, 0.7, 5e4, 0.9, steps_per_day=20_000)
    np.testing.assert_allclose(ours, exact, rtol=1e-4)


@pytest.mark.parametrize(
    ("parameters", "closed_form"),
    [
        ({"r": 0.8, "p": 0.5}, (1 + 0.4 * T) ** 2),
        ({"r": 0.15, "K": 1e3}, sigmoid.logistic(T, 1e3, 0.15, 999)),
        ({"r": 0.2, "K": 1e4, "alpha": 0.5}, sigmoid.richards(T, 1e4, 0.1, 99, 0.5)),
    ],
)
def test_small_steps_match_the_closed_forms(parameters, closed_form):
    ours = growth.curve(len(T), **parameters, steps_per_day=20_000)
    np.testing.assert_allclose(ours, closed_form, rtol=1e-4)


@given(st.floats(0, 1e4), st.floats(0, 1), st.floats(1, 1e9), st.floats(0, 50))
def test_a_total_never_falls_nor_passes_k(r, p, K, alpha):
    curve = growth.curve(200, r, p, K, alpha)
    assert np.all(np.diff(curve) >= 0)
    assert curve[-1] <= K * (1 + 1e-12)


def test_richards_tends_to_gompertz():
    limit = sigmoid.richards(T, 1e4, 0.05, 8e-8, 1e-8)
    np.testing.assert_allclose(limit, sigmoid.gompertz(T, 1e4, 0.05, 8), rtol=1e-6)


def test_logistic_gradient_matches_differences():
    at = np.array([1e3, 0.1, 200])
    numeric = approx_fprime(at, lambda x: sigmoid.logistic(T, *x), 1e-7 * at)
    np.testing.assert_allclose(sigmoid.logistic_gradient(T, *at), numeric, rtol=1e-4, atol=1e-6)


@given(st.floats(1e3, 1e7), st.floats(0.03, 0.12), st.floats(10, 1e3))
def test_three_points_recover_a_logistic_curve(K, r, A):
    start = sigmoid.three_point_start(T, sigmoid.logistic(T, K, r, A))
    assert start == pytest.approx({"K": K, "r": r, "A": A}, rel=1e-6)


def test_three_points_fall_back_on_growth_that_speeds_up():
    counts = np.exp((T / 40) ** 2)
    start = sigmoid.three_point_start(T, counts)
    assert start["K"] == 2 * counts[-1]
    assert sigmoid.logistic(T, **start)[[0, -1]] == pytest.approx(counts[[0, -1]])
