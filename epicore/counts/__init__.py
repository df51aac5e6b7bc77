"""A file or DataFrame in, one validated series out. All knowledge of file formats is here."""

from epicore.counts.export import safe_csv
from epicore.counts.read import MEASURES, checksum, embedded_names, read_counts, read_regions

__all__ = ["MEASURES", "checksum", "embedded_names", "read_counts", "read_regions", "safe_csv"]
