"""The committed scores: true to their inputs and to today's code, and within the targets."""

import numpy as np
import pandas as pd
import pytest
import yaml
from scipy.stats import gmean

from epicore import backtest
from epicore.counts import checksum, read_regions


@pytest.fixture(scope="module", params=["jhu", "who"])
def name(request):
    return request.param


@pytest.fixture(scope="module")
def run(root, name):
    return yaml.safe_load((root / "data/backtest/sources.yml").read_text())[name]


@pytest.fixture(scope="module")
def world(run, sample_file):
    path = sample_file(run["input"])
    assert checksum(path) == run["sha256"]
    return read_regions(path)


@pytest.fixture(params=["confirmed", "deaths"])
def measure(request):
    return request.param


@pytest.fixture
def stored(root, name, measure):
    return lambda file: pd.read_csv(root / f"data/backtest/{name}-{measure}" / file, index_col=0)


def test_the_ensemble_meets_its_targets(stored):
    overall = stored("scores.csv").query("horizon == 'all'").loc["ensemble"]
    assert overall["relative_wis"] == pytest.approx(gmean(stored("regions.csv")["ensemble"]))
    assert overall["relative_wis"] <= 0.8
    assert 0.42 <= overall["coverage_50"] <= 0.58
    assert 0.90 <= overall["coverage_95"] <= 0.98


def test_the_stored_scores_come_out_again(run, world, measure, stored):
    words, expected = run["command"].split(), stored("regions.csv")["ensemble"].iloc[::60]
    window = {name: words[words.index(f"--{name}") + 1] for name in ("start", "end")}
    found = backtest(world, measure=measure, regions=list(expected.index), jobs=1, **window)
    np.testing.assert_allclose(found.regions["ensemble"], expected, rtol=1e-4)
