"""The checks of a notebook's prose, which run for the maintainer and never for a reader.

Those of ``notebooks/NAME.ipynb`` are in ``notebooks/checks/NAME.py``, as blocks like this:

    # %% Many of the printed numbers come out
    # after: nb.table("matched"
    assert as_stated > printed.size / 2

The first line quotes the paragraph that the block bears out, and the block runs after that
paragraph's cell. The second line is optional, and quotes a later cell to run after instead.
"""

import ast
import re
from collections.abc import Iterator, Mapping
from pathlib import Path
from traceback import walk_tb
from typing import Any, NamedTuple

import nbformat

from epicore.claims.published import paper_names, read_paper
from epicore.errors import ClaimError

_HEADER = re.compile(r"^# %%(?P<words>.*)(?:\n# after:(?P<after>.*))?", re.MULTILINE)
_STRING = re.compile(r'""".*?"""|"[^"\n]*"', re.DOTALL)
_ADDED = "epicore-check"  # the tag of a cell that `with_checks` adds


class Check(NamedTuple):
    """One block. It holds only plain values, so that its repr can be run in a kernel."""

    file: str
    line: int
    code: str
    paragraph: str

    def run(self, names: Mapping[str, Any]) -> None:
        """Run on a copy of a notebook's names, so that no cell can come to depend on a check."""
        tree = ast.increment_lineno(ast.parse(self.code), self.line - 1)
        try:
            exec(compile(tree, self.file, "exec"), dict(names))
        except Exception as error:
            frames = walk_tb(error.__traceback__)
            line = next(at for frame, at in frames if frame.f_code.co_filename == self.file)
            if isinstance(error, AssertionError):
                problem = "the results no longer bear out this paragraph"
            else:
                problem = f"the check of this paragraph stopped with {error!r}"
            raise ClaimError(
                f"{self.file}, line {line}: {problem}.\n"
                f"> {self.paragraph}\n"
                f"    {self.code.splitlines()[line - self.line].strip()}\n"
                "Find out why, and then correct the text and its check."
            ) from None


def _on_one_line(text: str) -> str:
    return " ".join(text.split())


def _paragraphs(notebook: Any, name: str) -> Iterator[tuple[int, str]]:
    """All typed prose, by the index of its cell. The paper's story counts as in the last cell."""
    for index, cell in enumerate(notebook.cells):
        if cell.cell_type == "markdown":
            yield from ((index, each) for each in cell.source.split("\n\n"))
        else:  # captions, and the words of `nb.say`
            yield from ((index, each.strip('"')) for each in _STRING.findall(cell.source))
    if name in paper_names():
        yield len(notebook.cells) - 1, read_paper(name).story


def _only_match(words: str, texts: list[tuple[int, str]], kind: str, at: str) -> tuple[int, str]:
    words = _on_one_line(words)
    found = [(index, _on_one_line(text)) for index, text in texts if words in _on_one_line(text)]
    if len(found) != 1:
        raise ClaimError(
            f'{at}: the words "{words}" are in {len(found)} {kind}s of the notebook. '
            "Quote words that are in just one, and see that the check still bears the text out."
        )
    return found[0]


def read_checks(notebook: Any, path: Path) -> list[tuple[int, Check]]:
    """The checks of the notebook at `path`, each with the index of the cell that it follows.

    :raises ClaimError: If a block's words are not found exactly once, or a check would never run.
    """
    source = path.parent / "checks" / f"{path.stem}.py"
    text = source.read_text("utf-8") if source.exists() else ""
    file, headers = f"notebooks/checks/{source.name}", list(_HEADER.finditer(text))
    starts = [*(header.start() for header in headers), len(text)]
    if ast.parse(text[: starts[0]]).body:
        raise ClaimError(f"{file} has code above its first block. Move it under a `# %%` line.")
    paragraphs = list(_paragraphs(notebook, path.stem))
    cells = [(index, cell.source) for index, cell in enumerate(notebook.cells)]
    checks, lost = [], []
    for header, end in zip(headers, starts[1:], strict=True):
        line = text.count("\n", 0, header.start()) + 1
        at = f"{file}, line {line}"
        try:
            index, paragraph = _only_match(header["words"], paragraphs, "paragraph", at)
            if header["after"]:
                index, _ = _only_match(header["after"], cells, "cell", at)
        except ClaimError as error:
            lost.append(str(error))
        else:
            checks.append((index, Check(file, line, text[header.start() : end], paragraph)))
    if lost:
        raise ClaimError("\n".join(lost))
    return checks


def with_checks(notebook: Any, path: Path) -> Any:
    """A copy of the notebook at `path`, with a cell added for each of its checks."""
    checks, checked = read_checks(notebook, path), nbformat.from_dict(notebook)
    for index, check in sorted(checks, reverse=True):  # from the end, so that the indices hold
        source = f"from {__name__} import Check\n{check!r}.run(globals())"
        cell = nbformat.v4.new_code_cell(source, metadata={"tags": [_ADDED]})
        checked.cells.insert(index + 1, cell)
    return checked


def is_check(cell: Any) -> bool:
    return _ADDED in cell.metadata.get("tags", [])


def without_checks(done: Any) -> Any:
    """A notebook that was run `with_checks`, as if it had been run without them."""
    done.cells = [cell for cell in done.cells if not is_check(cell)]
    for count, cell in enumerate((c for c in done.cells if c.get("execution_count")), 1):
        for each in (cell, *cell.outputs):
            if "execution_count" in each:
                each.execution_count = count
    return done
