import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import solve_ivp

from epicore.models import seir, sir


def test_sir_matches_a_plain_loop():
    S, I, R, expected = 1e5, 5.0, 0.0, []
    for _ in range(200):
        expected.append((S, I, R))
        S, I, R = S - 3e-6 * S * I, I + 3e-6 * S * I - I / 8, R + I / 8
    np.testing.assert_allclose(sir.run(200, 3e-6, 8, 1e5, 5).T, expected, rtol=1e-10)


def test_a_slow_sir_meets_the_final_size_equation():
    spared = sir.run(40_000, 2e-8, 100, 1e6, 1)[0, -1] / 1e6
    assert np.log(spared) == pytest.approx(-2 * (1 - spared), rel=5e-3)


@given(st.floats(0, 1e-3), st.floats(1, 50), st.floats(1, 1e4))
def test_sir_conserves_people(K, beta, I):
    states = sir.run(300, K, beta, 1e6, I)
    np.testing.assert_allclose(states.sum(axis=0), 1e6 + I)
    assert states.min() >= -1e-6


def test_one_day_ahead_of_a_free_run_is_that_run():
    states = sir.run(100, 3e-6, 8, 1e5, 5)
    np.testing.assert_allclose(sir.one_day_ahead(states, 3e-6, 8), states)


def test_seir_matches_scipy_in_a_batch():
    betas, alpha, mu, N = np.linspace(0.2, 0.6, 9), 0.15, 0.04, 1e6

    def rates(_, y, beta):
        S, E, I = y[:3]
        new = beta * E * S / N
        return [-new, new - 2 * alpha * E, alpha * E - mu * I, alpha * E, mu * I]

    ours = seir.run(91, betas, alpha, mu, N, 500.0, 200, 900, 700)
    for column, beta in enumerate(betas):
        start = [N - 2300, 500, 200, 900, 700]
        exact = solve_ivp(rates, (0, 90), start, t_eval=range(91), args=(beta,), rtol=1e-11).y
        np.testing.assert_allclose(ours[..., column], exact, rtol=2e-4, atol=1e-4)


def test_seir_without_transmission_has_a_closed_form():
    t = np.arange(60)
    E, I = seir.run(60, 0, 0.1, 0.05, 1e6, 1000.0)[1:3]
    np.testing.assert_allclose(E, 1000 * np.exp(-0.2 * t), rtol=1e-4)
    np.testing.assert_allclose(I, 100 / 0.15 * (np.exp(-0.05 * t) - np.exp(-0.2 * t)), rtol=1e-5)


@given(st.floats(0, 1), st.floats(0.02, 1), st.floats(0, 1), st.floats(1, 1e5))
def test_seir_conserves_people(beta, alpha, mu, E):
    states = seir.run(200, beta, alpha, mu, 1e6, E, 10)
    np.testing.assert_allclose(states.sum(axis=0), 1e6)
    assert states.min() >= 0
