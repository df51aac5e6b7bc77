"""Notebooks as chapters and reports, and the book that is built from them."""
