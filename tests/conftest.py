import json
import subprocess
import sys
import threading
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


def pytest_addoption(parser):
    parser.addoption(
        "--quick",
        action="store_true",
        help="skip each test that runs a notebook or starts a program, such as a kernel",
    )


@pytest.fixture(scope="session", autouse=True)
def _start_no_program_if_quick(pytestconfig):
    """A test is skipped at the moment that it starts a program, so none has to be marked slow."""

    def skipping(start):
        def start_or_skip(*arguments, **options):
            # In any other thread a skip would be lost, and the test would wait for ever.
            if threading.current_thread() is threading.main_thread():
                pytest.skip("it starts another program")
            return start(*arguments, **options)

        return start_or_skip

    with pytest.MonkeyPatch.context() as patch:
        if pytestconfig.getoption("quick"):
            patch.setattr(subprocess.Popen, "__init__", skipping(subprocess.Popen.__init__))
            patch.setattr(Runner, "start", skipping(Runner.start))  # which uses another thread
        yield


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
def run_here(tmp_path, monkeypatch, pytestconfig):
    """Runs a notebook's cells in this process, and gives it back with what they displayed."""
    if pytestconfig.getoption("quick"):
        pytest.skip("it runs a notebook")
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
