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
            "mean": "the mean miss",
            "root mean square": "the root mean squared miss",
            "median": "the median miss",
            "largest": "the largest miss",
        },
    ),
    "fitting": Choice(
        "the way of fitting",
        {
            "least-squares": "least squares on totals",
            "negative-binomial": "the likelihood of new counts",
        },
    ),
    "method": Choice(
        "the method",
        {"stated": "the method as stated", "departures": "our departures"},
    ),
    "bounds": Choice(
        "the bounds of the search",
        {"paper": "the paper's bounds", "wide": "wide bounds"},
    ),
    "days": Choice(
        "the days that are scored",
        {"all": "all the days", "unseen": "the unseen days"},
    ),
    "base": Choice(
        "the base of a percentage",
        {"day": "each day's count as the base", "mean": "the mean count as the base"},
    ),
    "margin": Choice("the margin", {each: f"a margin of {each}%" for each in (10, 5, 20)}),
}


def analyses(names: Iterable[str]) -> Iterator[dict[str, Option]]:
    """Every combination of the options of these choices, beginning with their first options."""
    wanted = set(names)
    in_order = [name for name in CHOICES if name in wanted]
    for options in product(*(CHOICES[name].options for name in in_order)):
        yield dict(zip(in_order, options, strict=True))
