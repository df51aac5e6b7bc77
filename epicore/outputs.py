"""Writing a folder of results without harming earlier ones, or anyone else's files."""

import hashlib
import json
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from epicore.errors import InputError

MANIFEST = ".epicore.json"


def _digest(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def _files(folder: Path) -> list[str]:
    paths = (path for path in folder.rglob("*") if path.is_symlink() or not path.is_dir())
    return sorted(path.relative_to(folder).as_posix() for path in paths)


def _written_by_us(folder: Path) -> set[str]:
    """The files that an earlier run listed, and that nobody has changed since."""
    try:
        listed = dict(json.loads((folder / MANIFEST).read_text(encoding="utf-8"))["files"])
    except (OSError, ValueError, KeyError, TypeError):
        return set()
    present = (
        name for name in _files(folder) if name in listed and not (folder / name).is_symlink()
    )
    return {MANIFEST, *(name for name in present if _digest(folder / name) == listed[name])}


def _refuse_clash(folder: Path, names: list[str], ours: set[str]) -> None:
    for name in names:
        path = folder / name
        blocked = any(
            p.is_symlink() or p.is_file() for p in (folder / q for q in Path(name).parents[:-1])
        )
        if blocked or ((path.exists() or path.is_symlink()) and name not in ours):
            raise InputError(
                f"{path} is in the way: epicore did not write it, or it has been edited since. "
                "Move it, or choose another --out."
            )


def _swap_in(staging: Path, folder: Path, previous: Path) -> None:
    """Move the old results aside and the new ones in; undo it all if anything interrupts."""
    ours, names = _written_by_us(folder), _files(staging)
    _refuse_clash(folder, names, ours)
    moves = [(folder / name, previous / name) for name in sorted(ours)]
    moves += [(staging / name, folder / name) for name in names]
    done = []
    try:
        for source, target in moves:
            target.parent.mkdir(parents=True, exist_ok=True)
            done.append((source, target))
            source.rename(target)
    except BaseException:
        for source, target in reversed(done):
            if not source.exists():
                target.rename(source)
        raise


@contextmanager
def replacing(out: str | Path, expected: tuple[str, ...] = ()) -> Iterator[Path]:
    """A staging folder whose files replace epicore's earlier ones in `out`, on success only.

    Other files in `out` stay. A clash with an `expected` name is refused before any work is done.
    """
    folder = Path(out)
    is_new = not folder.exists()
    try:
        folder.mkdir(parents=True, exist_ok=True)
        _refuse_clash(folder, [MANIFEST, *expected], _written_by_us(folder))
        # Inside the folder, so that the moves never cross a file system.
        scratch = Path(tempfile.mkdtemp(prefix=".epicore-", dir=folder))
    except OSError as error:
        raise InputError(
            f"Cannot write to the folder {folder}: {error.strerror}. Choose another --out."
        ) from None
    try:
        staging = scratch / "new"
        staging.mkdir()
        yield staging
        files = {name: _digest(staging / name) for name in _files(staging)}
        manifest = json.dumps({"format": 1, "files": files}, indent=1)
        (staging / MANIFEST).write_text(manifest, encoding="utf-8")
        _swap_in(staging, folder, scratch / "old")
    finally:
        shutil.rmtree(scratch, ignore_errors=True)
        if is_new and not any(folder.iterdir()):
            folder.rmdir()
