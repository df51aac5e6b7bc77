"""A file or DataFrame in, one validated series out. All knowledge of file formats is here.

1. `source` finds the bytes, and `cells` turns them into a header and cells.
2. `guess` proposes a `Layout` (what the table means) around the `options` that the user states.
3. `tracks` applies that layout exactly. A track is one measure of one place or stratum over time.
4. `series` finds a region's tracks, adds them up and checks the result.

Most guesses are made in `guess`, but not all. `cells` works out the encoding, the header row and
how dates and numbers are written, and `series` judges which parts are sums of others.

`load` runs the first three steps and `read` the fourth. The result is a `Counts` record, in which
`flags` has written the layout out again, and which `frames` turns into the DataFrame that users
see. All steps share `words` (what headers mean), `places` (names and codes) and `notes`.
"""

from epicore.counts.export import safe_csv
from epicore.counts.frames import to_frame
from epicore.counts.read import as_counts, faults_in, read_counts, read_regions, read_versions
from epicore.counts.record import Counts
from epicore.counts.source import checksum, embedded_names
from epicore.counts.words import MEASURES

__all__ = [
    "MEASURES",
    "Counts",
    "as_counts",
    "checksum",
    "embedded_names",
    "faults_in",
    "read_counts",
    "read_regions",
    "read_versions",
    "safe_csv",
    "to_frame",
]
