"""Running every notebook and building the book from the fresh outputs."""

import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor, as_completed
from importlib.util import find_spec
from pathlib import Path

import nbformat
from joblib import cpu_count
from tqdm import tqdm

from epicore.claims import read_claims
from epicore.errors import ClaimError, InputError
from epicore.publishing.execute import execute, read_notebook
from epicore.publishing.scoreboard import draw_scoreboard
from epicore.resources import NOTEBOOKS

_SOURCES = ("_config.yml", "_toc.yml", "book", "notebooks")
_PICTURE = Path("book", "scoreboard.png")


def _refresh(path: Path) -> None:
    nbformat.write(execute(read_notebook(path)), path)


def _run_notebooks(folder: Path, progress: bool) -> None:
    """Run all of them, so that one report names the failing claims of every paper."""
    paths, failures = sorted(folder.glob("*.ipynb")), []
    with ThreadPoolExecutor(min(cpu_count(), 3)) as pool:  # each waits on its own kernel
        jobs = as_completed([pool.submit(_refresh, path) for path in paths])
        for job in tqdm(jobs, "Running notebooks", len(paths), disable=not progress):
            try:
                job.result()
            except ClaimError as error:
                failures.append(str(error))
    if failures:
        raise ClaimError("\n".join(failures))


def _render(source: Path, progress: bool) -> Path:
    if progress:
        print("Building pages", file=sys.stderr)
    command = [sys.executable, "-c", "from jupyter_book.cli.main import main; main()", "build"]
    built = subprocess.run(
        [*command, str(source), "--warningiserror", "--keep-going", "--quiet"],
        capture_output=True,
        text=True,
        check=False,
    )
    if built.returncode:
        raise RuntimeError(f"Jupyter Book failed:\n{built.stdout}{built.stderr}")
    return source / "_build" / "html"


def build_book(*, update: bool = False, progress: bool = False) -> Path:
    """Run every notebook, check the claims and build ``_build/html``. Returns its first page.

    This needs a checkout. Only ``update`` rewrites its stored outputs and scoreboard picture.

    :raises ClaimError: If a claim misses its expected verdict.
    """
    root = next((p for p in (NOTEBOOKS.parent, Path.cwd()) if (p / "_toc.yml").exists()), None)
    if root is None or find_spec("jupyter_book") is None:
        raise InputError("The book needs its sources and Jupyter Book. Run make book in a clone.")
    source, html = root / "_build" / "source", root / "_build" / "html"
    shutil.rmtree(source, ignore_errors=True)
    source.mkdir(parents=True)
    for name in _SOURCES:
        if (root / name).is_dir():
            shutil.copytree(root / name, source / name, ignore=shutil.ignore_patterns(".*"))
        else:
            shutil.copy(root / name, source / name)
    _run_notebooks(source / "notebooks", progress)
    draw_scoreboard(read_claims(source / "notebooks"), source / _PICTURE)
    if update:
        for path in (*source.glob("notebooks/*.ipynb"), source / _PICTURE):
            shutil.copy(path, root / path.relative_to(source))
    built = _render(source, progress)
    shutil.rmtree(html, ignore_errors=True)
    built.rename(html)
    shutil.rmtree(source)
    return html / "index.html"
