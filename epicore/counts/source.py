"""The bytes of a file, an archive, a pipe, a folder of JHU files or an embedded country."""

import gzip
import hashlib
import io
import lzma
import os
import sys
import zipfile
import zlib
from difflib import get_close_matches
from pathlib import Path
from typing import IO, TypeAlias

import pandas as pd

from epicore.counts.places import same_place
from epicore.counts.words import MEASURES, measure_in, words
from epicore.errors import InputError, some
from epicore.resources import COUNTS

Source: TypeAlias = str | os.PathLike[str] | pd.DataFrame | pd.Series

MAX_BYTES = 500_000_000
# As the papers state them.
POPULATIONS = {"saudi_arabia": 34_799_212.0, "iran": 83_992_949.0, "qatar": 2_799_180.0}
_STDIN = Path("-")
_WORKBOOK_MEMBERS = {"[Content_Types].xml", "xl/workbook.xml", "mimetype"}
_TABLE_ENDINGS = (
    (".csv", ".tsv", ".xlsx", ".xls", ".ods", ".parquet"),
    (".jsonl", ".ndjson"),
    (".json",),
    (".txt",),
)


def embedded_names() -> list[str]:
    """The countries whose counts come with the package."""
    return sorted(path.stem for path in COUNTS.glob("*.csv"))


def embedded_with(measure: str) -> list[str]:
    """The embedded countries that have a measure."""
    names = embedded_names()
    return [name for name in names if measure in pd.read_csv(COUNTS / f"{name}.csv", nrows=0)]


def embedded_path(country: str) -> Path:
    """The file of an embedded country, given by any of its names."""
    found = same_place(country, embedded_names())
    if not found:
        raise InputError(
            f"No counts for {country!r} are embedded. Give your own with --data, or choose from: "
            f"{', '.join(embedded_names())}."
        )
    return COUNTS / f"{found[0]}.csv"


def locate(source: object) -> Path:
    """The path that a source stands for. An existing file wins over an embedded country."""
    if not isinstance(source, str | os.PathLike) or not str(source).strip():
        raise InputError("No counts were given. Pass a path, an embedded country or a DataFrame.")
    path = Path(os.path.expanduser(source))  # noqa: PTH111 (Path.expanduser raises on ~typo)
    exists = os.path.exists(path)  # noqa: PTH110 (Path.exists raises on a very long name)
    series = _time_series(path) if exists and path.is_dir() else []
    # `--out qatar` leaves a folder of that name, which must not hide the country.
    if path == _STDIN or (exists and not path.is_dir()) or any("series" in f.name for f in series):
        return path
    if len(path.parts) == 1 and (found := same_place(str(source), embedded_names())):
        return COUNTS / f"{found[0]}.csv"
    if series:
        return path
    if exists:
        raise InputError(
            f"The folder {str(source)!r} holds no JHU time series (CSV files with confirmed, "
            "deaths or recovered in their names). Name one file instead."
        )
    if "://" in str(source):
        raise InputError("Counts are not read from the web. Download the file and give its path.")
    near = get_close_matches(str(source).lower(), embedded_names(), n=1)
    hint = f"Did you mean {near[0]!r}? " if near else ""
    raise InputError(
        f"There is no file {str(source)!r}. {hint}Check the path, or name an embedded country: "
        f"{', '.join(embedded_names())}."
    )


def printable_name(path: Path) -> str:
    """The name of a file or folder, even where it is not valid Unicode."""
    return path.absolute().name.encode(errors="surrogateescape").decode(errors="replace")


def _time_series(folder: Path) -> list[Path]:
    found = [path for path in sorted(folder.glob("*.[cC][sS][vV]")) if measure_in(path.stem)]
    found = [path for path in found if path.is_file() and not path.name.startswith(".")]
    # JHU keeps the US counties beside the world.
    return [path for path in found if "global" in words(path.stem)] or found


def files(path: Path) -> list[Path]:
    """The file itself, or a folder's file for each measure."""
    if not path.is_dir():
        return [path]
    found = _time_series(path)
    for measure in MEASURES:
        names = [file.name for file in found if measure_in(file.stem) == measure]
        if len(names) > 1:
            raise InputError(
                f"The folder has several files of {measure} counts ({some(names, 4)}). "
                "Name one file, or keep one a measure in the folder."
            )
    return found


def check_size(size: int, what: str) -> None:
    if size > MAX_BYTES:
        raise InputError(
            f"{what} is over the limit of {MAX_BYTES / 1e6:g} MB. "
            "Keep only the regions and columns that you need."
        )


def _bounded(stream: IO[bytes] | gzip.GzipFile, what: str) -> bytes:
    blocks = io.BytesIO()
    while block := stream.read(1 << 22):
        blocks.write(block)
        check_size(blocks.tell(), what)
    return blocks.getvalue()


def _stored_bytes(path: Path) -> bytes:
    try:
        if path == _STDIN:
            return _bounded(sys.stdin.buffer, "The input")
        check_size(path.stat().st_size, "The file")
        with path.open("rb") as stream:
            return _bounded(stream, "The file")
    except OSError as error:
        raise InputError(f"The file cannot be opened ({error.strerror}). Check it.") from None


def read_bytes(path: Path) -> bytes:
    """The content of a file or pipe, unpacked if it is gzipped."""
    data = _stored_bytes(path)
    if not data.startswith(b"\x1f\x8b"):
        return data
    try:
        return _bounded(gzip.GzipFile(fileobj=io.BytesIO(data)), "Unpacked, the file")
    except (OSError, EOFError, zlib.error):
        raise InputError("The gzip file is damaged. Download it again.") from None


def unzipped(name: str, data: bytes) -> tuple[str, bytes]:
    """The name and content of the one table in a zip archive. Any other file stays as it is."""
    if not data.startswith(b"PK") or not zipfile.is_zipfile(io.BytesIO(data)):
        return name, data
    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
        if _WORKBOOK_MEMBERS.intersection(archive.namelist()):
            return name, data
        member = _only_table(archive.namelist())
        with archive.open(member) as stream:
            return f"{name} {Path(member).stem}", _bounded(stream, "Unpacked, the file")
    except (zipfile.BadZipFile, zlib.error, lzma.LZMAError, OSError, EOFError, RuntimeError):
        raise InputError(
            "The zip archive is damaged or locked by a password. Unpack it, or download it again."
        ) from None


def _only_table(members: list[str]) -> str:
    # A Mac adds a hidden twin of each file.
    names = [name for name in members if name[-1:] != "/" and Path(name).name[:1] != "."]
    # A Frictionless data package describes its table in this file.
    names = [name for name in names if Path(name).name != "datapackage.json"] or names
    # Beside a CSV file or a workbook, JSON and text files only describe it.
    kinds = ([name for name in names if name.lower().endswith(ends)] for ends in _TABLE_ENDINGS)
    found = next(filter(None, kinds), names)
    if len(found) != 1:
        held = f"several files ({some(found, 4)})" if found else "no file"
        raise InputError(f"The zip archive holds {held}. Unpack it, and name one table.")
    return found[0]


def checksum(source: Source) -> str:
    """The SHA-256 of a file, an embedded country, a JHU folder or a DataFrame.

    A folder's is that of the `sha256sum` listing of its time series; a frame's, of its CSV.
    """
    if isinstance(source, pd.DataFrame | pd.Series):
        return hashlib.sha256(source.to_csv(lineterminator="\n").encode()).hexdigest()
    path = locate(source)
    if path.is_dir():
        listing = "".join(f"{checksum(file)}  {file.name}\n" for file in files(path))
        return hashlib.sha256(os.fsencode(listing)).hexdigest()
    if not path.is_file():
        raise InputError("A pipe can be read only once. Save the counts to a file and name that.")
    return hashlib.sha256(_stored_bytes(path)).hexdigest()
