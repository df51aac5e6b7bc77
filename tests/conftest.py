from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=40)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def root():
    return Path(__file__).parents[1]


@pytest.fixture(scope="session")
def sample_file(root):
    """The path of a third-party file, which the repository may not hold."""

    def find(name):
        path = root.parent / "shared" / "samples" / name
        if not path.exists():
            pytest.skip(f"the third-party file {name} is not beside the checkout")
        return path

    return find


@pytest.fixture(scope="session")
def as_counts():
    """Cumulative arrays as the table that read_counts would give."""

    def build(step="D", **measures):
        frame = pd.DataFrame({name: np.asarray(v, dtype=float) for name, v in measures.items()})
        frame.index = pd.date_range("2021-01-01", periods=len(frame), freq=step, name="date")
        frame.attrs = {"region": "Testland", "population": None, "warnings": []}
        return frame

    return build
