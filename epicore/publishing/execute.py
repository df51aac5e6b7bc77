"""Running one notebook with papermill."""

import logging
import os
import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import nbformat
import papermill
from traitlets.config import Config

from epicore.errors import ClaimError, InputError

_OURS = {error.__name__: error for error in (ClaimError, InputError)}


def read_notebook(path: Path) -> Any:
    return nbformat.read(path, as_version=4)


def execute(
    notebook: Any,
    parameters: Mapping[str, Any] | None = None,
    *,
    folder: Path | None = None,
    progress: bool = False,
) -> Any:
    """The notebook with fresh outputs. A kernel's InputError or ClaimError is raised as itself."""
    logging.getLogger("papermill").setLevel(logging.ERROR)
    with tempfile.TemporaryDirectory() as scratch:
        # Local sockets in a private folder: no port to clash on, and no network needed.
        local = (
            {"transport": "ipc", "ip": str(Path(scratch, "kernel"))} if os.name == "posix" else {}
        )
        try:
            done = papermill.execute_notebook(
                notebook,
                None,
                dict(parameters or {}),
                kernel_name="python3",
                progress_bar=progress,
                cwd=folder,
                # The kernel would log the interrupt that is part of its own shutdown.
                extra_arguments=["--IPKernelApp.log_level=CRITICAL"],
                config=Config(KernelManager=local),
            )
        except papermill.PapermillExecutionError as error:
            if error.ename in _OURS:
                raise _OURS[error.ename](error.evalue) from None
            raise
    # Timings would make every run differ from the last.
    done.metadata = {key: done.metadata[key] for key in ("kernelspec", "language_info")}
    done.metadata["language_info"].pop("version", None)
    for cell in done.cells:
        for key in ("papermill", "execution"):
            cell.metadata.pop(key, None)
    return done
