"""The guide to adding a paper, followed word for word in a copy of the project."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import nbformat

PROJECT = ("benchmarks", "book", "data", "epicore", "notebooks", "tests")
KERNEL = {"name": "python3", "display_name": "Python 3", "language": "python"}


def replace_once(path, old, new):
    text, count = re.subn(old, new, path.read_text("utf-8"))
    assert count == 1
    path.write_text(text, "utf-8")


def cell_of(language, block):
    tags, source = re.fullmatch(r"(?:# tags:(.*?)\n)?(.*)\n", block, re.DOTALL).groups("")
    new = nbformat.v4.new_code_cell if language == "python" else nbformat.v4.new_markdown_cell
    return new(source, metadata={"tags": tags.replace(",", " ").split()})


def follow_the_guide(project):
    guide = (project / "book" / "adding-a-paper.md").read_text("utf-8")
    (_, entry), *blocks = re.findall(r"^```(\w+)\n(.*?)^```", guide, re.DOTALL | re.MULTILINE)
    (project / re.search(r"numbers to `(.*?)`", guide)[1]).write_text(entry, "utf-8")
    cells = [cell_of(*block) for block in blocks]
    notebook = nbformat.v4.new_notebook(cells=cells, metadata={"kernelspec": KERNEL})
    nbformat.write(notebook, project / re.search(r"Write `(notebooks/.*?)`", guide)[1])
    line, above = re.search(r"Add `(.*?)` to `_toc.yml`, below the line of `(.*?)`", guide).groups()
    replace_once(project / "_toc.yml", rf"( *)- .*{above}.*\n", rf"\g<0>\1{line}\n")
    return re.search(r"Run `.venv/bin/epicore (.*?)`", guide)[1].split()


def test_a_paper_added_by_the_guide_builds_and_passes_its_tests(root, tmp_path):
    for folder in PROJECT:
        shutil.copytree(root / folder, tmp_path / folder)
    for file in (path for path in root.iterdir() if path.is_file()):
        shutil.copy(file, tmp_path)
    arguments = follow_the_guide(tmp_path)
    # The other notebooks keep their stored outputs, which saves minutes.
    book = tmp_path / "epicore" / "publishing" / "book.py"
    replace_once(book, r'folder\.glob\("\*\.ipynb"\)', 'folder.glob("example.ipynb")')

    def run(*command):
        environment = {**os.environ, "PYTHONPATH": str(tmp_path)}
        ran = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True)
        assert ran.returncode == 0, ran.stdout + ran.stderr
        return ran.stdout

    run(Path(sys.executable).with_name("epicore"), *arguments)
    page = (tmp_path / "_build" / "html" / "book" / "index.html").read_text("utf-8")
    assert re.findall(r'notebooks/example.html">\s*([^<]*?)\s*<', page)[0] == "An example"

    pytest = [sys.executable, "-m", "pytest", "-v", "--nbval-lax", "--nbval-current-env"]
    chosen = "example] or example.ipynb or first_page"
    passed = run(*pytest, "-k", chosen, "notebooks", "tests/claims", "tests/publishing")
    for file in ("example::ipynb", "test_papers.py", "test_notebooks.py", "test_rerun.py"):
        assert re.search(rf"{file}::.* PASSED", passed)
