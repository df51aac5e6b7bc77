"""Tables in text, whatever separates their fields."""

import csv
import io
import re
import warnings
from functools import partial
from itertools import islice

import pandas as pd

from epicore.counts.cells.dates import looks_like_date
from epicore.counts.cells.grid import (
    NO_TABLE,
    SAMPLE_ROWS,
    SPREAD_ROWS,
    Grid,
    Header,
    Rows,
    find_header,
    from_frame,
)
from epicore.counts.cells.numbers import looks_like_number
from epicore.counts.words import tidy
from epicore.errors import InputError

_NOT_TABLES = {
    rb"(?i)\s*<(!doctype|html|head|body|meta|table|div|!--|\?xml)": (
        "This is a web page (HTML or XML), not a table. Download the raw file and use that."
    ),
    rb"version https://git-lfs": "This is a Git LFS pointer, not the data. Run `git lfs pull`.",
    rb"%PDF": "This is a PDF document. Save its table as CSV or xlsx.",
    rb"\s*\Z": "The file is empty. Export or download it again.",
}
# How exports stop a spreadsheet from reformatting a value: ="2020-03-01".
_QUOTED_FORMULA = rb'(?<![^,;\t\n])=("[^"\n]*")'
_QUOTED_LINE = re.compile(rb'(?m)^"((?:[^"\n]|"")*+)"$')


def from_text(name: str, data: bytes) -> Grid:
    """The table in UTF-8 text."""
    for pattern, message in _NOT_TABLES.items():
        if re.match(pattern, data):
            raise InputError(message)
    if re.search(_QUOTED_FORMULA, data[:10_000]):
        data = re.sub(_QUOTED_FORMULA, rb"\1", data)
    lines = list(islice(io.BytesIO(data[:2_000_000]), SAMPLE_ROWS))
    if sum(map(len, lines)) > 100_000:
        del lines[40:]  # With a column a day the rows are long, and a few will do.
    options = []
    for separators in "\t;|,", " ":
        for separator in separators:
            rows, ends = _split(lines, separator)
            if header := find_header(rows):
                options.append((header, separator, rows, ends))
        if options:
            break
        if len(lines) > 1 and all(_QUOTED_LINE.match(line) for line in lines[:2]):
            # A spreadsheet that expected another separator saved each line as one cell.
            return from_text(name, _QUOTED_LINE.sub(_unquoted, data))
    else:
        return _one_column(name, data)
    header, separator, rows, ends = max(options, key=lambda option: option[0].score)
    names, sample = _with_row_names(header, rows), rows[header.body :]
    skipped = ends[header.body]
    load = partial(_load, data, sum(map(len, lines[:skipped])), separator, len(names), sample)
    later, _ = _split(_later_lines(data, sum(map(len, lines))), separator)
    spread = [row for row in later if len(row) == len(names)]
    return Grid(name, names, sample, spread, load, separator)


def _unquoted(line: re.Match[bytes]) -> bytes:
    """A line that was saved as one cell. Its first and last fields may have lost a quote."""
    text = line[1].replace(b'""', b'"')
    if re.match(rb'[^",;\t|]+"[,;\t|]', text):
        text = b'"' + text
    return text + b'"' * (text.count(b'"') % 2)


def _one_column(name: str, data: bytes) -> Grid:
    """Bare counts, or the dates of a line list, in which an empty line is an empty cell."""
    cells = [tidy(line).strip('"') for line in data.decode(errors="replace").strip().split("\n")]
    filled = [looks_like_number(cell) or looks_like_date(cell) for cell in cells[:SAMPLE_ROWS]]
    if 2 * sum(filled) <= len(filled) or len(cells) < 2 or "," in cells[0]:
        raise InputError(NO_TABLE)
    header = "column 1" if filled[0] else cells.pop(0)
    return from_frame(name, pd.DataFrame({header: cells}))


def _later_lines(data: bytes, start: int) -> list[bytes]:
    step = 1 + (len(data) - start) // SPREAD_ROWS
    starts = {data.rfind(b"\n", 0, at) + 1 for at in range(start + 1, len(data), step)}
    lines = [data[at : data.find(b"\n", at) + 1] for at in sorted(starts)]
    return [line for line in lines if line.count(b'"') % 2 == 0]


def _split(lines: list[bytes], separator: str) -> tuple[Rows, list[int]]:
    """The rows, and how many lines come before each."""
    text = (line.decode(errors="replace") for line in lines)
    reader = csv.reader(text, delimiter=separator, skipinitialspace=True)
    rows, before = [], [0]
    try:
        for row in reader:
            rows.append([tidy(cell) for cell in row])
            before.append(reader.line_num)
    except csv.Error:
        pass  # A field of absurd length: the rows above it may still show the header.
    return rows, before


def _with_row_names(header: Header, rows: Rows) -> list[str]:
    """R's write.table numbers the rows and gives that column no header."""
    first = rows[header.body : header.body + 2]
    numbered = [row[0] for row in first if len(row) == len(header.names) + 1 and row[-1]]
    return ["", *header.names] if numbered == ["1", "2"] else header.names


def _load(
    data: bytes,
    offset: int,
    separator: str,
    width: int,
    sample: Rows,
    labels: list[int],
    numbers: list[int],
) -> pd.DataFrame:
    # One column more than the header has, to catch what an unquoted separator pushes over.
    names = separator.join(map(str, range(width + 1))).encode()
    # Where 1.234 occurs, pandas must leave the points for the whole column to decide,
    # unless a count such as 12.0 already has.
    settled = any(row[n].endswith(".0") for row in sample for n in numbers if n < len(row))
    decimal = "." if settled or not re.search(rb"\.\d{3}(?!\d)", data) else "\x01"
    try:
        with warnings.catch_warnings(action="ignore", category=pd.errors.DtypeWarning):
            body = pd.read_csv(
                io.BytesIO(b"".join([names, b"\n", memoryview(data)[offset:]])),
                sep=separator,
                usecols=[*labels, *numbers, width],
                dtype=dict.fromkeys(map(str, [*labels, width]), object),
                index_col=False,
                keep_default_na=False,
                na_values=[""],
                decimal=decimal,
                skipinitialspace=True,
            ).rename(columns=int)
    except pd.errors.ParserError:
        raise InputError('A quotation mark (") is never closed. Close or remove it.') from None
    surplus = body.pop(width).dropna().str.strip()
    # Words after the last count are a remark; they cannot have been pushed there.
    last = [row[width - 1] for row in sample if len(row) >= width and row[width - 1]]
    ends_in_count = 2 * sum(map(looks_like_number, last)) > len(last)
    remark = surplus.str.contains(r"[^\W\d]") & (width - 1 in numbers or ends_in_count)
    shifted = body.loc[surplus.index[(surplus != "") & ~remark][:100]]
    for row in shifted.index[shifted.astype(str).map(_has_digit).sum(axis=1) > 1][:1]:
        cells = ", ".join(str(cell) for cell in body.loc[row].dropna()[:4])
        raise InputError(
            f"Row {row + 1} below the header ({cells}, ...) has more than the header's {width} "
            f"fields. Put quotation marks around values that contain {separator!r}."
        )
    return body


def _has_digit(cell: object) -> bool:
    return any(map(str.isdigit, str(cell)))
