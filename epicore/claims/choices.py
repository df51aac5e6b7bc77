"""The choices under which every paper's conclusions are tried. book/scoreboard.md explains them."""

from collections.abc import Iterable, Iterator, Mapping
from itertools import product
from typing import NamedTuple, TypeAlias

Option: TypeAlias = str | int
Analysis: TypeAlias = Mapping[str, Option]  # one option for each choice that applies


class Choice(NamedTuple):
    title: str
    options: Mapping[Option, str]
    """Each option, with its words in a sentence. The first is the one that a chapter shows."""


CHOICES = {
    "error": Choice(
        "the measure of error",
        {
            "mean": "by the mean miss",
            "root mean square": "by the root mean squared miss",
            "median": "by the median miss",
            "largest": "by the largest miss",
        },
    ),
    "fitting": Choice(
        "the way of fitting",
        {
            "least-squares": "with least squares on totals",
            "negative-binomial": "with the likelihood of new counts",
        },
    ),
    "method": Choice(
        "the method",
        {"stated": "with the method as stated", "departures": "with our departures"},
    ),
    "bounds": Choice(
        "the bounds of the search",
        {"paper": "within the paper's bounds", "wide": "with wide bounds"},
    ),
    "days": Choice(
        "the days that are scored",
        {"all": "on all the days", "unseen": "on the unseen days"},
    ),
    "base": Choice(
        "the base of a percentage",
        {"day": "as a share of each day's count", "mean": "as a share of the mean count"},
    ),
    "margin": Choice("the margin", {each: f"with a margin of {each}%" for each in (10, 5, 20)}),
}


def analyses(names: Iterable[str]) -> Iterator[dict[str, Option]]:
    """Every combination of the options of these choices, beginning with their first options."""
    wanted = set(names)
    in_order = [name for name in CHOICES if name in wanted]
    for options in product(*(CHOICES[name].options for name in in_order)):
        yield dict(zip(in_order, options, strict=True))
