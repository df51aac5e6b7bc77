"""Running every notebook and building the book from the fresh outputs."""

import os
import shutil
import subprocess
import sys
from contextlib import ExitStack
from importlib.util import find_spec
from pathlib import Path

import nbformat
from joblib import cpu_count
from tqdm import tqdm

from epicore.claims import read_claims
from epicore.claims.published import paper_names
from epicore.errors import ClaimError, InputError, MachineError, machine_error, machine_faults
from epicore.outputs import locked, replacing_file
from epicore.publishing.checks import with_checks, without_checks
from epicore.publishing.execute import Runner, as_finished, read_notebook
from epicore.publishing.front_page import finding, with_results
from epicore.publishing.scoreboard import draw_scoreboard
from epicore.resources import NOTEBOOKS

_SOURCES = ("_config.yml", "_toc.yml", "book", "notebooks")
_PICTURE = Path("book", "scoreboard.png")
_README_PICTURE = Path("book", "finding.png")


def _copy_sources(root: Path, source: Path) -> None:
    source.mkdir()
    for name in _SOURCES:
        if (root / name).is_dir():
            shutil.copytree(root / name, source / name, ignore=shutil.ignore_patterns(".*"))
        else:
            shutil.copy(root / name, source / name)


def _run_notebooks(folder: Path, progress: bool) -> None:
    """Run all of them, so that one report names the failing claims of every paper."""
    notebooks = {path: with_checks(read_notebook(path), path) for path in folder.glob("*.ipynb")}
    failures = []
    with Runner(min(cpu_count(), 3)) as runner:
        paths = {runner.submit(notebooks[path]): path for path in sorted(notebooks)}
        with tqdm(
            as_finished(paths), "Running notebooks", len(paths), disable=not progress
        ) as jobs:
            for job in jobs:
                try:
                    nbformat.write(without_checks(job.result()), paths[job])
                except ClaimError as error:
                    failures.append(str(error))
    if failures:
        raise ClaimError("\n".join(failures))


def _store(source: Path, root: Path) -> None:
    """Rewrite the checkout's outputs, none of them before all have been copied."""
    with ExitStack() as drafts:
        for path in (*source.glob("notebooks/*.ipynb"), source / _PICTURE):
            draft = drafts.enter_context(replacing_file(root / path.relative_to(source)))
            shutil.copyfile(path, draft)
        if picture := finding(source / "notebooks", paper_names()[0]):
            drafts.enter_context(replacing_file(root / _README_PICTURE)).write_bytes(picture.png)
        if (readme := root / "README.md").exists():
            text = with_results(readme.read_text("utf-8"))
            drafts.enter_context(replacing_file(readme)).write_text(text, "utf-8", newline="\n")


def _render(source: Path, progress: bool) -> Path:
    if progress:
        print("Building pages", file=sys.stderr)
    command = [sys.executable, "-c", "from jupyter_book.cli.main import main; main()", "build"]
    built = subprocess.run(
        [*command, str(source), "--warningiserror", "--keep-going", "--quiet"],
        capture_output=True,
        env={**os.environ, "PYTHONUTF8": "1", "PYTHONIOENCODING": "utf-8"},
        check=False,
    )
    if built.returncode < 0:
        raise MachineError(
            f"Jupyter Book was killed by signal {-built.returncode}, perhaps for lack of memory. "
            "Close other programs, and run again."
        )
    if built.returncode:
        printed = (built.stdout + built.stderr).decode(errors="replace")
        raise machine_error("Cannot build the pages", printed) or RuntimeError(
            f"Jupyter Book failed:\n{printed}"
        )
    return source / "_build" / "html"


def _publish(built: Path, html: Path) -> None:
    """The earlier pages go aside in one move, and come back if the new ones do not arrive."""
    aside = built.with_name("earlier")
    try:
        if html.exists():
            html.rename(aside)
        built.rename(html)
    finally:
        if aside.exists() and not html.exists():
            aside.rename(html)


def build_book(*, update: bool = False, progress: bool = False) -> Path:
    """Run every notebook, check the claims and build ``_build/html``. Returns its first page.

    This needs a checkout. Only ``update`` rewrites its stored outputs, the pictures in ``book``
    and the results in the README.

    :raises ClaimError: If a claim misses its expected verdict, or a paragraph fails its check.
    :raises MachineError: If the disk fills or a kernel dies. The earlier pages then stay.
    """
    root = next((p for p in (NOTEBOOKS.parent, Path.cwd()) if (p / "_toc.yml").exists()), None)
    if root is None or find_spec("jupyter_book") is None:
        raise InputError(
            "The book needs its source and Jupyter Book. Run make book in the source's folder."
        )
    source, html = root / "_build" / "source", root / "_build" / "html"
    with machine_faults("Cannot build the book"), locked(html.parent):
        shutil.rmtree(source, ignore_errors=True)  # of a build that was killed
        try:
            _copy_sources(root, source)
            _run_notebooks(source / "notebooks", progress)
            draw_scoreboard(read_claims(source / "notebooks"), source / _PICTURE)
            if update:
                _store(source, root)
            _publish(_render(source, progress), html)
        finally:
            shutil.rmtree(source, ignore_errors=True)
    return html / "index.html"
