"""A file or DataFrame in, one validated series out. All knowledge of file formats is here.

Bytes (`source`, `encoding`) become a header and cells (`delimited`, `workbook`, `grid`), whose
columns get `roles` and are parsed (`dates`, `numbers`) into `tracks`, one a place and measure.
A region's tracks (`table`) are added up (`combine`) and checked (`faults`).
"""

from epicore.counts.export import safe_csv
from epicore.counts.read import read_counts, read_regions
from epicore.counts.source import checksum, embedded_names
from epicore.counts.words import MEASURES

__all__ = ["MEASURES", "checksum", "embedded_names", "read_counts", "read_regions", "safe_csv"]
