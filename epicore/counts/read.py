"""The public readers."""

import hashlib
from pathlib import Path

import pandas as pd

from epicore.errors import InputError, unknown
from epicore.resources import COUNTS

MEASURES = ("confirmed", "deaths", "recovered")
_POPULATION = {"saudi_arabia": 34_799_212.0, "iran": 83_992_949.0, "qatar": 2_799_180.0}


def embedded_names():
    return sorted(path.stem for path in COUNTS.glob("*.csv"))


def _path(source):
    for path in Path(source), COUNTS / f"{str(source).lower().replace(' ', '_')}.csv":
        if path.is_file():
            return path
    raise unknown("file or country", source, embedded_names())


def checksum(source):
    frame = isinstance(source, pd.DataFrame)
    data = source.to_csv().encode() if frame else _path(source).read_bytes()
    return hashlib.sha256(data).hexdigest()


def read_regions(source, *, regions=None, start=None, end=None, **options):
    attrs = {"region": "data", "population": None, "source": "DataFrame", "warnings": []}
    if isinstance(source, pd.DataFrame):
        table = source.reset_index()
        attrs |= source.attrs
    else:
        path = _path(source)
        table = pd.read_csv(path)
        attrs |= {"region": path.stem, "source": path.name}
        if path.parent == COUNTS:
            attrs["region"] = path.stem.replace("_", " ").title()
            attrs["population"] = _POPULATION.get(path.stem)
    table = table.rename(columns=str.lower)
    table = table.set_index(pd.DatetimeIndex(table["date"])).sort_index()
    found = {}
    for name, rows in table.groupby("country") if "country" in table else [(attrs["region"], table)]:
        if not regions or name in regions:
            counts = rows.loc[start:end, [m for m in MEASURES if m in rows]].astype(float)
            if "recovered" in counts:
                recovered = counts["recovered"]
                counts["recovered"] = recovered.mask((recovered == 0) & (recovered.cummax() > 0))
            counts.attrs = attrs | {"region": name}
            found[name] = counts
    return found


def read_counts(source, *, region=None, **options):
    found = read_regions(source, regions=region and [region], **options)
    if len(found) != 1:
        raise InputError("Name one of the file's regions with --region.")
    return next(iter(found.values()))
