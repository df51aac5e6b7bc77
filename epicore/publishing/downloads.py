"""What the site offers to take away: the source, notebooks that say what they need, a citation."""

import os
import subprocess
from contextlib import suppress
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

import nbformat
import yaml

from epicore.publishing.execute import read_notebook

ARCHIVE = "epicore-book.zip"
# The project's own files in a copy that git does not track, such as one from the archive.
_WITHOUT_GIT = """
    .ci/run .gitattributes .github/**/*.yml .gitignore CITATION.cff LICENSE Makefile README.md
    _config.yml _toc.yml conftest.py environment.yml pyproject.toml requirements.txt
    benchmarks/*.* book/**/* data/**/* epicore/**/* tests/**/*
    notebooks/*.ipynb notebooks/.ruff.toml notebooks/checks/*.py
"""
_CACHES = {"__pycache__", ".ipynb_checkpoints"}


def repository() -> str | None:
    """The repository's address, which is known only when GitHub's workflow builds the book."""
    server, name = os.environ.get("GITHUB_SERVER_URL"), os.environ.get("GITHUB_REPOSITORY")
    return f"{server}/{name}" if server and name else None


def citation(root: Path) -> str:
    """How to cite the book, as Markdown."""
    cited = yaml.safe_load((root / "CITATION.cff").read_text("utf-8"))
    authors = ", ".join(
        each.get("name") or f"{each['given-names']} {each['family-names']}"
        for each in cited["authors"]
    )
    text = f"{authors}. *{cited['title']}*. Version {cited['version']}. {cited['license']} licence."
    return f"{text} {address}" if (address := repository()) else text


def source_offer() -> str:
    """Where to get the source, as Markdown for a page beside the archive."""
    offer = f'<a href="{ARCHIVE}" download>Download the source</a> as a zip file, and unpack it.'
    if address := repository():
        offer += f" Or clone [the repository]({address}) with `git clone {address}`."
    return offer


def _source_files(root: Path) -> list[Path]:
    if (root / ".git").exists():
        with suppress(FileNotFoundError, subprocess.CalledProcessError):
            listing = ["git", "ls-files", "-z"]
            names = subprocess.run(listing, cwd=root, capture_output=True, check=True).stdout
            return [root / name for name in os.fsdecode(names).split("\0")]
    found = (path for pattern in _WITHOUT_GIT.split() for path in root.glob(pattern))
    return [path for path in found if not _CACHES & set(path.relative_to(root).parts)]


def write_archive(root: Path, folder: Path) -> None:
    """The project's files as they stand, under one folder in a zip file."""
    with ZipFile(folder / ARCHIVE, "w", ZIP_DEFLATED, strict_timestamps=False) as archive:
        for path in sorted(filter(Path.is_file, _source_files(root))):
            archive.write(path, Path(ARCHIVE).stem / path.relative_to(root))


def write_for_download(notebook: Path, download: Path) -> None:
    """A copy of the notebook that says, under its opening, how to get the package."""
    if address := repository():
        how = f"Install it with `pip install git+{address}`."
    else:
        how = (
            'Download its source from the book\'s page "Get it and cite it". Unpack that, and run '
            "`pip install .` in its folder."
        )
    note = nbformat.v4.new_markdown_cell(
        f"**This notebook needs the Python package epicore.** {how} "
        "The package called `epicore` on PyPI is someone else's.",
        id="how-to-get-epicore",
        metadata={"tags": []},
    )
    copy = read_notebook(notebook)
    copy.cells.insert(1, note)
    nbformat.write(copy, download)
