"""The tracks of one region become one checked, cumulative series."""
