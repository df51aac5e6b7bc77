"""Bytes become a header and cells, and cells become dates and numbers."""
