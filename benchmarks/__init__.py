"""Measurements for the book: speed beside the peers, and the coverage of the intervals."""
