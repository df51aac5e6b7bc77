import numba
import numpy as np

from epicore import compiled


@numba.njit
def each(function, values):
    return np.array([function(value) for value in values])


def test_exp_agrees_with_numpy():
    x = np.random.default_rng(0).uniform(-1, 1, 30_000) * np.repeat([1e-3, 1, 700], 10_000)
    np.testing.assert_allclose(each(compiled.exp, x), np.exp(x), rtol=1e-15)


def test_log_agrees_with_numpy():
    x = np.exp(np.random.default_rng(0).uniform(-1, 1, 30_000) * np.repeat([1e-3, 1, 690], 10_000))
    np.testing.assert_allclose(each(compiled.log, x), np.log(x), rtol=2e-15)


def test_kernel_compiles_where_no_cache_can_be_kept():
    namespace = {}
    exec("def double(x):\n    return 2 * x", namespace)  # no source file, so no cache folder
    assert compiled.kernel(namespace["double"])(21) == 42
