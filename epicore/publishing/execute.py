"""Running notebooks with papermill.

Papermill and nbformat are imported late, so that a kernel can load its libraries meanwhile.
"""

import logging
import re
from collections.abc import Iterable, Iterator, Mapping
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from pathlib import Path
from typing import Any, NamedTuple, Self

from epicore.errors import ClaimError, InputError, MachineError, WindowError, machine_error
from epicore.publishing.kernels import Kernel, new_kernel

_OURS = {error.__name__: error for error in (ClaimError, InputError, WindowError, MachineError)}
_POLL_SECONDS = 0.1


def read_notebook(path: Path) -> Any:
    import nbformat

    return nbformat.read(path, as_version=4)


def _run(kernel: Kernel, notebook: Any, parameters: Mapping[str, Any], progress: bool) -> Any:
    """What goes wrong in the kernel is raised as it would have been here."""
    import papermill

    logging.getLogger("papermill").setLevel(logging.CRITICAL)
    try:
        return papermill.execute_notebook(
            notebook,
            None,
            dict(parameters),
            kernel_name="python3",
            progress_bar=progress,
            km=kernel,
        )
    except papermill.PapermillExecutionError as error:
        if error.ename in _OURS:
            raise _OURS[error.ename](error.evalue) from None
        if error.ename == "AssertionError" and (failed := _failed_assertion(error.traceback)):
            title = notebook.cells[0].source.partition("\n")[0].lstrip("# ")
            raise ClaimError(
                f"{title}: the results no longer bear out the text above `{failed}`. "
                "Find out why, and then correct the text and its check."
            ) from None
        if fault := machine_error("The notebook stopped", f"{error.ename}: {error.evalue}"):
            raise fault from None
        raise
    except RuntimeError as error:  # Jupyter has no narrower class for a kernel that never answers
        if "kernel" not in str(error).lower():
            raise
        words = kernel.last_words()
        raise machine_error("The notebook's kernel stopped", words) or MachineError(
            f"The notebook's kernel stopped ({words or error}). It may have been killed for lack "
            "of memory: close other programs, and run again."
        ) from error


def _failed_assertion(traceback: list[str]) -> str | None:
    """The cell's own line that failed, if it is an assertion, as in a `check` cell of 0.4."""
    uncoloured = re.sub(r"\x1b\[[\d;]*m", "", "\n".join(traceback))
    first = re.search(r"^-*> *\d+ +(.*)", uncoloured, re.MULTILINE)
    return first[1] if first and first[1].startswith("assert") else None


def _without_timings(done: Any) -> Any:
    """Timings would make every run differ from the last."""
    done.metadata = {key: done.metadata[key] for key in ("kernelspec", "language_info")}
    done.metadata["language_info"].pop("version", None)
    for cell in done.cells:
        for key in ("papermill", "execution"):
            cell.metadata.pop(key, None)
    return done


class Job(NamedTuple):
    """A kernel that has been started, and waits for its notebook."""

    order: Future[tuple[Any, Mapping[str, Any]]]
    done: Future[Any]

    def run(self, notebook: Any, parameters: Mapping[str, Any]) -> Any:
        """The notebook with fresh outputs. Our own errors in the kernel are raised as themselves.

        :raises MachineError: If the kernel dies, or runs out of memory or disk space.
        """
        self.order.set_result((notebook, parameters))
        return next(as_finished([self.done])).result()


class Runner:
    """Runs notebooks, each in a kernel of its own. Leaving the `with` block ends all of them.

    A thread waits on each kernel, so that an interrupt never lands inside Jupyter's event loop.
    """

    def __init__(self, at_once: int = 1) -> None:
        self._pool = ThreadPoolExecutor(at_once)
        self._jobs: list[Job] = []
        self._kernels: list[Kernel] = []

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        for job in self._jobs:
            job.order.cancel()
        running = [done for _, done in self._jobs if not (done.cancel() or done.done())]
        while running:  # again and again, since a kernel may be just about to start
            for kernel in self._kernels:
                kernel.kill()
            running = list(wait(running, _POLL_SECONDS).not_done)
        self._pool.shutdown()

    def submit(self, notebook: Any) -> Future[Any]:
        """Run a notebook as it is, once a kernel is free."""
        job = self.start()
        job.order.set_result((notebook, {}))
        return job.done

    def start(self, folder: Path | None = None, progress: bool = False, preload: str = "") -> Job:
        """Start a kernel that works in `folder`, and imports `preload` while it waits."""
        order: Future[tuple[Any, Mapping[str, Any]]] = Future()

        def work() -> Any:
            try:
                with new_kernel(folder, preload) as kernel:
                    self._kernels.append(kernel)
                    return _without_timings(_run(kernel, *order.result(), progress))
            except OSError as error:
                failed = "Cannot start the notebook's kernel"
                raise machine_error(failed, error) or MachineError(
                    f"{failed}: {error.strerror or error}. Set TMPDIR to a folder with free space."
                ) from error

        self._jobs.append(Job(order, self._pool.submit(work)))
        return self._jobs[-1]


def as_finished(jobs: Iterable[Future[Any]]) -> Iterator[Future[Any]]:
    """Like `as_completed`, whose endless wait Ctrl-C cannot break on Windows."""
    waiting = set(jobs)
    while waiting:
        finished, waiting = wait(waiting, _POLL_SECONDS, FIRST_COMPLETED)
        yield from finished


def execute(
    notebook: Any, parameters: Mapping[str, Any] | None = None, *, folder: Path | None = None
) -> Any:
    """One notebook, run in a kernel of its own."""
    with Runner() as runner:
        return runner.start(folder).run(notebook, parameters or {})
