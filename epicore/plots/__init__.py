"""Figures in one colour-blind-safe style. Drawing functions take an Axes and return it."""

from epicore.plots.style import (
    BLUE,
    GREEN,
    GREY,
    ORANGE,
    RED,
    date_axis,
    figure,
    literal,
    value_axis,
)

__all__ = ["BLUE", "GREEN", "GREY", "ORANGE", "RED", "date_axis", "figure", "literal", "value_axis"]
