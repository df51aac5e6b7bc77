"""Counts and lengths of time in words, for sentences and axes."""

from collections.abc import Sequence


def counted(count: float, unit: str) -> str:
    singular = unit.replace("ies", "y").removesuffix("s")
    return f"{count:,.0f} {singular if round(count) == 1 else unit}"


def joined(texts: Sequence[str]) -> str:
    """Such as "1, 1 and 2". All the texts are kept, repeats too."""
    return " and ".join(filter(None, [", ".join(texts[:-1]), *texts[-1:]]))


def period_name(days: float) -> str:
    """Such as "week", to follow "the last"."""
    if 28 <= days <= 31:
        return "month"
    return {1: "day", 7: "week", 14: "two weeks"}.get(round(days), f"{days:.0f} days")


def each_period(days: float) -> str:
    name = period_name(days)
    return f"every {name}" if name.endswith("s") else f"a {name}"


def plain(value: float, digits: int = 3) -> str:
    """A number to so many digits, or to all those before the point if it has more."""
    return f"{value:,.0f}" if 10 ** (digits - 1) <= abs(value) < 1e11 else f"{value:,.{digits}g}"
