"""The source archive, the citation, and what a downloaded notebook says."""

import subprocess
from zipfile import ZipFile

import pytest

from epicore.publishing import downloads
from epicore.publishing.execute import read_notebook
from epicore.resources import NOTEBOOKS

ADDRESS = "https://example.org/someone/book"


def archived(root, folder):
    downloads.write_archive(root, folder)
    with ZipFile(folder / downloads.ARCHIVE) as archive:
        return {name.removeprefix("epicore-book/") for name in archive.namelist()}


def test_the_archive_of_a_checkout_holds_only_what_git_tracks(tmp_path):
    (tmp_path / "notebooks").mkdir()
    for name in ("README.md", "notebooks/Untitled.ipynb", "patients.csv"):
        (tmp_path / name).touch()
    for command in (["git", "init", "--quiet"], ["git", "add", "README.md"]):
        subprocess.run(command, cwd=tmp_path, check=True)
    assert archived(tmp_path, tmp_path) == {"README.md"}


def test_the_archive_of_an_unpacked_archive_is_the_same(root, tmp_path):
    first = archived(root, tmp_path)
    with ZipFile(tmp_path / downloads.ARCHIVE) as archive:
        archive.extractall(tmp_path)
    copy = tmp_path / "epicore-book"
    for name in ("patients.csv", "notebooks/my.csv", ".venv/a.py", "epicore/__pycache__/a.pyc"):
        (copy / name).parent.mkdir(exist_ok=True)
        (copy / name).touch()
    assert archived(copy, tmp_path) == first


@pytest.mark.parametrize("in_workflow", [False, True])
def test_an_address_is_given_only_if_the_workflow_has_one(root, tmp_path, monkeypatch, in_workflow):
    monkeypatch.setenv("GITHUB_SERVER_URL", "https://example.org" if in_workflow else "")
    monkeypatch.setenv("GITHUB_REPOSITORY", "someone/book" if in_workflow else "")
    downloads.write_for_download(NOTEBOOKS / "lessons.ipynb", tmp_path / "lessons.ipynb")
    note = read_notebook(tmp_path / "lessons.ipynb").cells[1].source
    assert "pip install" in note
    for text in (note, downloads.citation(root), downloads.source_offer()):
        assert (ADDRESS in text) == ("://" in text) == in_workflow
