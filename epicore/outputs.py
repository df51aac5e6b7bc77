"""Writing results without harming earlier ones, or anyone else's files.

Commands may share a folder. One list, .epicore.json, has the checksum of every file that they
wrote, and a file's name shows which command it belongs to.

A run works in a scratch folder inside its output folder, so that no move crosses a file system:

    .epicore.lock       held while a run looks at the results or changes them
    .epicore-XXXXXXXX/
        alive.lock      held for the whole run; the system frees it if the run is killed
        new/, old/      the results on their way in, and on their way out
        swap.json       there while files are being moved: the checksums of the new ones
"""

import errno
import hashlib
import json
import os
import re
import secrets
import shutil
import tempfile
import time
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import NamedTuple

from filelock import FileLock

from epicore.errors import InputError, machine_faults

MANIFEST = ".epicore.json"
_LOCK, _ALIVE, _JOURNAL = ".epicore.lock", "alive.lock", "swap.json"
_SCRATCH = re.compile(r"\.epicore-[a-z0-9_]{8}")
_NO_LOCKS = (errno.ENOLCK, errno.ENOSYS, errno.EOPNOTSUPP)
_DAY = 24 * 3600


class _Results(NamedTuple):
    """The names that one command writes, and the files that it reads."""

    expected: tuple[str, ...]
    optional: tuple[str, ...]
    inputs: tuple[object, ...]

    def include(self, name: str) -> bool:
        return not self.expected or name.partition("/")[0] in (*self.expected, *self.optional)


def is_same_file(source: object, path: str | Path) -> bool:
    """Whether an input is the file at `path`, under any name. A table in memory is no file."""
    if isinstance(source, str | os.PathLike):
        with suppress(OSError, ValueError, RuntimeError):  # as for the name of an embedded country
            return Path(source).expanduser().samefile(path)
    return False


def refuse_to_replace(inputs: Iterable[object], path: str | Path | None, flag: str) -> None:
    """Refuse to write to `path`, which `flag` chose, if it is one of the command's inputs."""
    if path is not None and any(is_same_file(source, path) for source in inputs):
        raise InputError(
            f"{path} is an input of this command, and its results would replace it. "
            f"Choose another {flag}."
        )


def _digest(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def _files(folder: Path) -> list[str]:
    paths = (path for path in folder.rglob("*") if path.is_symlink() or not path.is_dir())
    return sorted(path.relative_to(folder).as_posix() for path in paths)


def _is_blocked(folder: Path, name: str) -> bool:
    """Whether the way to `name` leaves the folder, or meets a link or a file."""
    if Path(name).anchor or ".." in Path(name).parts:
        return True
    return any(p.is_symlink() or p.is_file() for p in (folder / q for q in Path(name).parents[:-1]))


def _unchanged(folder: Path, listed: dict[str, str]) -> list[str]:
    """The listed files that are in the folder with their listed checksums."""
    paths = {name: folder / name for name in listed if not _is_blocked(folder, name)}
    present = (name for name, path in paths.items() if path.is_file() and not path.is_symlink())
    return [name for name in present if _digest(paths[name]) == listed[name]]


def _listed(folder: Path) -> dict[str, str] | None:
    """The checksums of the files that earlier runs wrote, by name. None if there is no list."""
    try:
        return dict(json.loads((folder / MANIFEST).read_text(encoding="utf-8"))["files"])
    except (FileNotFoundError, IsADirectoryError, PermissionError, ValueError, KeyError, TypeError):
        return None


def _replaceable(folder: Path, results: _Results) -> list[str]:
    """The list, and the files that the same command wrote and that nobody has changed since."""
    if (listed := _listed(folder)) is None:
        return []
    own = _unchanged(folder, {name: listed[name] for name in filter(results.include, listed)})
    for name in own:
        refuse_to_replace(results.inputs, folder / name, "--out")
    return [MANIFEST, *own]


def _refuse_clash(folder: Path, names: Iterable[str], ours: list[str]) -> None:
    for name in names:
        if _is_blocked(folder, name) or (os.path.lexists(folder / name) and name not in ours):
            raise InputError(
                f"{folder / name} is in the way: epicore did not write it, or it has been edited "
                "since. Move it, or choose another --out."
            )


@contextmanager
def _holding(path: Path, wait: bool = True) -> Iterator[bool]:
    """Hold a lock. Gives False on a file system that has none, where runs go on without."""
    lock = FileLock(path)
    try:
        lock.acquire(blocking=wait)
    except (OSError, NotImplementedError) as error:
        if isinstance(error, OSError) and error.errno not in _NO_LOCKS:
            raise
    try:
        yield lock.is_locked
    finally:
        lock.release()


@contextmanager
def locked(folder: Path) -> Iterator[None]:
    """Wait until no other run is changing the folder, and keep them out meanwhile."""
    folder.mkdir(parents=True, exist_ok=True)
    with _holding(folder / _LOCK):
        try:
            yield
        finally:
            # Removed while held: filelock then sends a waiter to a new file. On Windows, where an
            # open file cannot be removed, filelock removes it on release.
            if os.name == "posix":
                (folder / _LOCK).unlink(missing_ok=True)


def _move(names: Iterable[str], source: Path, target: Path) -> None:
    for name in names:
        (target / name).parent.mkdir(parents=True, exist_ok=True)
        (source / name).rename(target / name)


def _remove_if_empty(folder: Path) -> None:
    with suppress(OSError):
        folder.rmdir()


def _prune(folder: Path, names: Iterable[str]) -> None:
    """Remove the folders that these files leave empty. Done last, as undoing must need no space."""
    for name in names:
        for parent in Path(name).parents[:-1]:
            _remove_if_empty(folder / parent)


def _undo_swap(folder: Path, scratch: Path) -> None:
    """Put back the earlier results if a swap was left half done. Safe to stop and to repeat."""
    if not (scratch / _JOURNAL).exists():
        return
    new, old = scratch / "new", scratch / "old"
    files = json.loads((scratch / _JOURNAL).read_text(encoding="utf-8"))
    _move([name for name in _unchanged(folder, files) if not (new / name).exists()], folder, new)
    _move([name for name in _files(old) if not os.path.lexists(folder / name)], old, folder)
    (scratch / _JOURNAL).unlink()
    _prune(folder, files)


def _with_list(folder: Path, staging: Path, results: _Results) -> dict[str, str]:
    """Stage the folder's new list, and give the checksums of all that is staged."""
    files = {name: _digest(staging / name) for name in _files(staging)}
    listed = _listed(folder) or {}
    others = {name: digest for name, digest in listed.items() if not results.include(name)}
    manifest = json.dumps({"format": 1, "files": others | files}, indent=1)
    (staging / MANIFEST).write_text(manifest, encoding="utf-8")
    return {**files, MANIFEST: _digest(staging / MANIFEST)}


def _swap_in(folder: Path, scratch: Path, results: _Results) -> None:
    """Move all the old results out, then the new ones in, so that the two are never mixed."""
    files, ours = _with_list(folder, scratch / "new", results), _replaceable(folder, results)
    _refuse_clash(folder, files, ours)
    try:
        with replacing_file(scratch / _JOURNAL) as journal:
            journal.write_text(json.dumps(files), encoding="utf-8")
        _move(ours, folder, scratch / "old")
        _move(files, scratch / "new", folder)
        (scratch / _JOURNAL).unlink()
    finally:
        _undo_swap(folder, scratch)
    _prune(folder, ours)


def _discard(scratch: Path) -> None:
    if not (scratch / _JOURNAL).exists():  # or else it holds results, for a later run to put back
        for part in ("old", "new", ""):  # the lock last, since it marks the folder as ours
            shutil.rmtree(scratch / part, ignore_errors=True)


def _is_abandoned(scratch: Path) -> bool:
    try:
        if (scratch / _ALIVE).exists():
            with _holding(scratch / _ALIVE, wait=False) as held:
                return held
        inside = {path.name for path in scratch.iterdir()}
        # The first release takes no lock, so only its age shows that such a folder is dead.
        is_stale = inside == {"new"} and time.time() - scratch.stat().st_mtime > _DAY
        return is_stale or not inside or _JOURNAL in inside
    except OSError:  # the lock is held, or the folder is another user's
        return False


def _clear_killed_runs(folder: Path, own: Path | None = None) -> None:
    for scratch in list(folder.glob(".epicore-*")):
        is_scratch = _SCRATCH.fullmatch(scratch.name) and not scratch.is_symlink()
        if is_scratch and scratch != own and _is_abandoned(scratch):
            _undo_swap(folder, scratch)
            _discard(scratch)


def _start(folder: Path, results: _Results, clean_up: ExitStack) -> Path:
    """A scratch folder that other runs know to be alive."""
    if not folder.exists():
        clean_up.callback(_remove_if_empty, folder)
    with locked(folder):
        _clear_killed_runs(folder)
        _refuse_clash(folder, [MANIFEST, *results.expected], _replaceable(folder, results))
        scratch = folder / Path(tempfile.mkdtemp(prefix=".epicore-", dir=folder)).name
        clean_up.callback(_discard, scratch)
        clean_up.enter_context(_holding(scratch / _ALIVE))
        (scratch / "new").mkdir()
    return scratch


@contextmanager
def replacing(
    out: str | Path,
    expected: tuple[str, ...] = (),
    optional: tuple[str, ...] = (),
    inputs: Iterable[object] = (),
) -> Iterator[Path]:
    """A staging folder whose files replace the same command's in `out`, on success only.

    The command always writes the `expected` files, and may write the `optional` files and folders.
    With none expected, it is the only command that writes there. Other files in `out` stay.
    A clash with an expected name, or with one of the `inputs`, is refused before any work is done.
    Of several runs at once, the last to finish leaves its results.
    """
    folder, failed = Path(out), f"Cannot write to the folder {out}"
    results = _Results(expected, optional, tuple(inputs))
    with ExitStack() as clean_up:
        with _refusing(failed, "Choose another --out."):
            scratch = _start(folder, results, clean_up)
        staging = scratch / "new"
        with machine_faults(f"Cannot finish the results in {folder}"):
            yield staging
        remedy = "Close any program that has its files open, and check its rights."
        with _refusing(failed, remedy), locked(folder):
            _clear_killed_runs(folder, scratch)
            _swap_in(folder, scratch, results)


@contextmanager
def _refusing(failed: str, remedy: str) -> Iterator[None]:
    """A place that cannot be written to is bad input, unless the machine is at fault."""
    try:
        with machine_faults(failed):
            yield
    except OSError as error:
        raise InputError(f"{failed}: {error.strerror}. {remedy}") from None


def _refuse_listed(target: Path) -> None:
    """A single file, such as a summary's page, may not take the place of a report's."""
    for folder in target.parents if target.exists() else ():
        if target.relative_to(folder).as_posix() in (_listed(folder) or {}):
            raise InputError(
                f"{target} is one of the results that another command wrote in {folder}. "
                "Choose another name."
            )


@contextmanager
def replacing_file(path: str | Path) -> Iterator[Path]:
    """A path with the same suffix, whose file takes the place of `path` on success only."""
    target = Path(os.path.realpath(path))
    draft = target.with_name(f".epicore-{secrets.token_hex(4)}{Path(path).suffix}")
    with _refusing(f"Cannot write {path}", "Choose another place."):
        if target.exists() and not target.is_file():  # a device or a pipe is not to be replaced
            yield Path(path)
            return
        _refuse_listed(target)
        try:
            yield draft
            if target.exists():
                shutil.copymode(target, draft)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
