import json
import sys
import warnings
from contextlib import chdir
from pathlib import Path
from types import SimpleNamespace

import nbformat
import numpy as np
import pandas as pd
import pytest
from hypothesis import settings
from IPython.core.interactiveshell import InteractiveShell
from IPython.utils.capture import capture_output
from traitlets.config import Config

from benchmarks.outbreaks import SAMPLES
from epicore.errors import DataWarning
from epicore.publishing.execute import Runner
from tests.release.record import RELEASES, STORED

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=40)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def root():
    return Path(__file__).parents[1]


@pytest.fixture(scope="session")
def interfaces():
    """What each release offered, by its version."""
    return {
        release: json.loads((STORED / release / "interface.json").read_text("utf-8"))
        for release in RELEASES
    }


@pytest.fixture(scope="session")
def sample_file():
    """The path of a third-party file, which the repository may not hold."""

    def find(name):
        path = SAMPLES / name
        if not path.exists():
            pytest.skip(f"the third-party file {name} is not in the folder EPICORE_SAMPLES")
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


@pytest.fixture
def run_here(tmp_path, monkeypatch):
    """Runs a notebook's cells in this process, and gives it back with what they displayed."""
    monkeypatch.setitem(sys.modules, "__main__", sys.modules["__main__"])  # the shell replaces it
    quiet = Config(HistoryManager={"enabled": False})
    InteractiveShell.instance(ipython_dir=str(tmp_path / ".ipython"), config=quiet)

    def run(notebook, parameters=None):
        names = {}
        for index, cell in enumerate(notebook.cells):
            if cell.cell_type == "code":
                with capture_output() as shown, warnings.catch_warnings(record=True) as warned:
                    warnings.simplefilter("default", DataWarning)
                    exec(compile(cell.source, f"cell {index}", "exec"), names)
                cell.outputs = [
                    nbformat.v4.new_output("display_data", each.data, metadata=each.metadata)
                    for each in shown.outputs
                ]
                if printed := shown.stdout + shown.stderr + "".join(str(w.message) for w in warned):
                    cell.outputs.append(nbformat.v4.new_output("stream", text=printed))
                if "parameters" in cell.metadata.get("tags", []):
                    names |= parameters or {}
        return notebook

    yield run
    InteractiveShell.clear_instance()


@pytest.fixture
def no_kernel(run_here, monkeypatch):
    """`epicore.run` runs its notebook in this process, for tests that are not about the kernel."""

    def start(_runner, folder, *_, **__):
        def run(notebook, parameters):
            with chdir(folder):
                return run_here(notebook, parameters)

        return SimpleNamespace(run=run)

    monkeypatch.setattr(Runner, "start", start)
