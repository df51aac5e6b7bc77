"""Swarm, genetic algorithm and Levenberg-Marquardt on one problem, at equal effort."""

import numpy as np
import pandas as pd

from epicore.compiled import Array
from epicore.fitting.marquardt import descend
from epicore.fitting.objective import Objective
from epicore.fitting.swarm import swarm

_ROUNDS = 100  # allowed to each Levenberg-Marquardt start


def genetic(objective: Objective, size: int, generations: int, rng: np.random.Generator) -> float:
    """The least loss that a textbook real-coded genetic algorithm finds.

    Binary tournaments, blend crossover (BLX-0.5), shrinking Gaussian mutation and one elite.
    """
    low, high = objective.problem.limits
    people = rng.uniform(low, high, (size, len(low)))
    costs = objective(people)
    for generation in range(1, generations):
        one, other = rng.integers(size, size=(2, 2, size))
        mothers, fathers = people[np.where(costs[one] < costs[other], one, other)]
        children = mothers + rng.uniform(-0.5, 1.5, people.shape) * (fathers - mothers)
        spread = 0.1 * (high - low) * (1 - generation / generations)
        children += (rng.random(people.shape) < 0.1) * spread * rng.standard_normal(people.shape)
        children[0] = people[costs.argmin()]
        people = np.clip(children, low, high)
        costs = objective(people)
    return costs.min()


def _restarts(objective: Objective, starts: int, rng: np.random.Generator) -> float:
    low, high = objective.problem.limits
    sets: Array = rng.uniform(low, high, (starts, len(low)))
    return descend(objective, sets, tolerance=1e-10, rounds=_ROUNDS)[1].min()


def compare_optimisers(
    objective: Objective, *, particles: int = 50, steps: int = 200, runs: int = 30, seed: int = 0
) -> pd.DataFrame:
    """RMSE reached by each optimiser, a row a run, in at most particles × steps evaluations.

    All three start from uniform draws within the bounds.
    """
    limits = objective.problem.limits
    starts = max(1, particles * steps // (_ROUNDS * (limits.shape[1] + 1)))
    streams = np.random.default_rng(seed).spawn(runs)
    losses = {
        "swarm": swarm(objective, limits, particles=particles, steps=steps, runs=runs, seed=seed)[
            1
        ],
        "genetic algorithm": [genetic(objective, particles, steps, rng) for rng in streams],
        "Levenberg-Marquardt": [_restarts(objective, starts, rng) for rng in streams],
    }
    return (pd.DataFrame(losses) / len(objective.observed)) ** 0.5
