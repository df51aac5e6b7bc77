"""The particle swarm of Zreiq et al. (2020), Eqs. 12 to 14."""

from collections.abc import Callable

import numpy as np

from epicore.compiled import Array


def swarm(
    cost: Callable[[Array], Array],
    limits: Array,
    *,
    particles: int = 50,
    steps: int = 200,
    runs: int = 1,
    inertia: tuple[float, float] = (0.9, 0.4),
    pull: float = 0.75,
    seed: int = 0,
) -> tuple[Array, Array]:
    """The best position and cost of each of several independent runs, which advance together.

    `cost` scores rows of parameters, and `limits` holds their lower and upper bounds.
    v ← w v + c r₁ (own best − x) + c r₂ (swarm's best − x), where c is `pull` and w falls
    linearly. A particle that meets a bound stays on it and keeps its velocity.
    """
    rng, (low, high) = np.random.default_rng(seed), np.asarray(limits, dtype=float)
    shape, each_run = (runs, particles, len(low)), np.arange(runs)
    position = rng.uniform(low, high, shape)
    velocity = rng.uniform(low, high, shape) - position
    own_best, own_cost = position.copy(), np.full(shape[:2], np.inf)
    for step in range(steps):
        with np.errstate(all="ignore"):  # a cost of NaN never counts as better
            costs = cost(position.reshape(-1, len(low))).reshape(shape[:2])
        better = costs < own_cost
        np.copyto(own_best, position, where=better[..., None])
        np.copyto(own_cost, costs, where=better)
        leader = own_best[each_run, own_cost.argmin(axis=1)]
        r1, r2 = pull * rng.random((2, *shape))
        velocity *= inertia[0] - (inertia[0] - inertia[1]) * step / steps
        velocity += r1 * (own_best - position) + r2 * (leader[:, None] - position)
        position = np.clip(position + velocity, low, high)
    return leader, own_cost.min(axis=1)
