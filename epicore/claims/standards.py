"""The comparisons that a test of a conclusion may make, and how a test is written."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from epicore.claims.tolerance import Value, parse
from epicore.errors import InputError
from epicore.periods import plain

MATCHED = ("reproduced", "explained")
NINE_IN_TEN = 0.9
COMPARISONS: dict[str, Callable[[float, float, float], bool]] = {
    "beats": lambda error, rival, margin: error < (1 - margin) * rival,
    "reaches": lambda error, least, margin: error <= (1 + margin) * least,
    "nears": lambda value, target, margin: abs(value - target) <= margin * abs(target),
    "exceeds": lambda value, floor, _: value > floor,
}


class Condition(NamedTuple):
    """Such as "error beats baseline". Each side is a number, or the name of a computed value."""

    left: str
    verb: str
    right: str

    @property
    def names(self) -> list[str]:
        return [side for side in (self.left, self.right) if isinstance(parse(side), str)]

    @property
    def has_margin(self) -> bool:
        return self.verb != "exceeds"

    def is_met(self, values: Mapping[str, Value], margin: float) -> bool:
        return COMPARISONS[self.verb](*self._numbers(values), margin)

    def gap(self, values: Mapping[str, Value]) -> str:
        """How far apart the two sides are, such as "88 is 12.0% below 100"."""
        left, right = self._numbers(values)
        side = "below" if left < right else "above"
        return f"{plain(left)} is {abs(left / right - 1):.1%} {side} {plain(right)}"

    def _numbers(self, values: Mapping[str, Value]) -> tuple[float, float]:
        return _number(self.left, values), _number(self.right, values)


def _number(word: str, values: Mapping[str, Value]) -> float:
    number = parse(str(values.get(word, word)))
    if isinstance(number, str):
        raise InputError(f"A test compares {word!r}. List it, as a number, under `values`.")
    return number


def read_conditions(test: str) -> tuple[Condition, ...]:
    """A test such as "error beats baseline and 500 nears size". Every condition must be met."""
    conditions = [text.split() for text in test.split(" and ")]
    if not all(len(words) == 3 and words[1] in COMPARISONS for words in conditions):
        raise InputError(
            f"The test {test!r} is not understood. Write two values joined by one of: "
            f"{', '.join(COMPARISONS)}."
        )
    return tuple(Condition(*words) for words in conditions)
