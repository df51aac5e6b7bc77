"""Figures in one colour-blind-safe style. Drawing functions take an Axes and return it."""

from epicore.plots.diagram import compartments
from epicore.plots.series import band, divider, per_day, reported, residuals, unseen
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

__all__ = [
    "BLUE",
    "GREEN",
    "GREY",
    "ORANGE",
    "RED",
    "band",
    "compartments",
    "date_axis",
    "divider",
    "figure",
    "literal",
    "per_day",
    "reported",
    "residuals",
    "unseen",
    "value_axis",
]
