"""What epicore raises, and what it warns of."""

import errno
import inspect
import os
import re
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from difflib import get_close_matches
from numbers import Integral

from epicore.advice import in_python

CHECK_READING = "Check the reading."  # opens each doubt, wherever it is shown

_LONGEST_LIST = 120  # characters
_FREE_SPACE = "Free some space, or write to another disk."
_REMEDIES = {
    errno.ENOSPC: _FREE_SPACE,
    errno.EDQUOT: _FREE_SPACE,
    errno.EFBIG: "Raise the limit on file size, or write to another disk.",
    errno.EIO: "Check the disk, or write to another.",
    errno.ENOMEM: "Close other programs, or ask for less work at once.",
    errno.EMFILE: "Raise the limit on open files.",
    errno.ENFILE: "Close other programs.",
}


class _Explained(Exception):
    """An error whose message says all that its reader needs."""

    def _render_traceback_(self) -> list[str]:
        """What Jupyter shows in place of a traceback through our source."""
        return [f"{type(self).__name__}: {self}"]


class InputError(_Explained, ValueError):
    """Input that cannot be used. The message names the cause and the next step."""

    def __str__(self) -> str:
        return in_python(super().__str__())


class WindowError(InputError):
    """The dates that were chosen will not do, though others from the same counts might."""


class ClaimError(_Explained, AssertionError):
    """A published number did not get its expected verdict."""


class MachineError(_Explained, RuntimeError):
    """A fault of the machine, such as a full disk or a dead kernel. Earlier results are whole."""


class DataWarning(UserWarning):
    """A fault in the counts, which is reported and left as it is."""


class DoubtWarning(DataWarning):
    """Another reading of the file would give other totals."""


def warn(sentence: str, is_doubt: bool = False) -> None:
    """Python quotes the line that a warning comes from, so that is the user's line and not ours."""
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__name__", "").startswith("epicore."):
        frame, level = frame.f_back, level + 1
    warnings.warn(in_python(sentence), DoubtWarning if is_doubt else DataWarning, stacklevel=level)


def some(texts: Iterable[str], limit: int = 6, joint: str = ", ") -> str:
    """The first few distinct texts, as many as fit on a line, and how many are left out."""
    distinct = list(dict.fromkeys(texts))
    shown = distinct[:limit]
    while len(shown) > 1 and len(joint.join(shown)) > _LONGEST_LIST:
        shown.pop()
    more = len(distinct) - len(shown)
    return joint.join(shown) + (f" (and {more:,} more)" if more else "")


def unknown(kind: str, name: object, known: Iterable[str]) -> InputError:
    """The error for a name that is not one of a few known ones."""
    choices = list(known)
    near = get_close_matches(str(name), choices, n=1)
    hint = f" Did you mean {near[0]!r}?" if near else ""
    return InputError(f"Unknown {kind} {name!r}.{hint} Choose from: {some(choices, 12)}.")


def one_of(kind: str, name: object, known: Iterable[str]) -> str:
    """One of a few known names, in whatever case it was written."""
    choices = list(known)
    if (found := str(name).strip().lower()) not in choices:
        raise unknown(kind, name, choices)
    return found


def whole_number(name: str, value: object, least: int) -> int:
    if not isinstance(value, Integral) or int(value) < least:
        raise InputError(f"{name} cannot be {value!r}. Give a whole number, at least {least}.")
    return int(value)


def machine_error(failed: str, cause: BaseException | str) -> MachineError | None:
    """The error to raise if `cause` is the machine's fault, with `failed` as its opening words.

    `cause` is an exception, or the last words of another process.
    """
    if isinstance(cause, MemoryError):
        codes = [errno.ENOMEM]
    elif isinstance(cause, OSError) and cause.errno:
        codes = [cause.errno]
    elif isinstance(cause, OSError | str):  # shutil and subprocesses pass on only the text
        codes = [int(code) for code in re.findall(r"\[Errno (\d+)\]", str(cause))]
        codes += [errno.ENOMEM] if "MemoryError" in str(cause) else []
    else:
        return None
    for code in codes:
        if code in _REMEDIES:
            reason = "Out of memory" if code == errno.ENOMEM else os.strerror(code)
            return MachineError(f"{failed}: {reason}. {_REMEDIES[code]}")
    return None


@contextmanager
def machine_faults(failed: str) -> Iterator[None]:
    """Raise a full disk or a lack of memory as MachineError. Other errors pass as they are."""
    try:
        yield
    except (OSError, MemoryError) as error:
        if fault := machine_error(failed, error):
            raise fault from error
        raise
