"""What the reader says of a source: how it was read, its doubts, and flags to try."""

import re
import shlex
from collections.abc import Iterable
from dataclasses import dataclass, field

import numpy as np

from epicore.counts.record import Fault
from epicore.errors import some

_LONGEST_NAME = 50


@dataclass(frozen=True)
class Doubt:
    """A choice that may be wrong, and the one flag that would choose otherwise.

    `series.doubts` works out what that flag gives, and warns if the total is then another.
    """

    choice: str
    """A sentence that says what was done."""
    measure: str | None = None
    """With None it concerns every measure."""
    counts_are: str | None = None
    add_rows: bool = False
    where: tuple[str, str] | None = None
    column: str | None = None
    """The header, or the name of the rows, that might hold the measure instead."""
    since: np.datetime64 | None = None
    """It does not concern counts that are cut off before this date."""


@dataclass
class Notes:
    reading: list[str] = field(default_factory=list)
    faults: dict[str, Fault] = field(default_factory=dict)  # by sentence, so none is repeated
    doubts: list[Doubt] = field(default_factory=list)
    columns: dict[str, str] = field(default_factory=dict)
    unused: list[str] = field(default_factory=list)  # columns, or names of rows, with numbers
    spare: list[str] = field(default_factory=list)  # those of them that may be counts of people
    absent: dict[str, str] = field(default_factory=dict)
    unsettled: list[str] = field(default_factory=list)  # errors that wait until rows are chosen

    def say(self, sentence: str) -> None:
        if sentence not in self.reading:
            self.reading.append(sentence)

    def warn(self, sentence: str, measure: str | None = None) -> None:
        """Warn of a guess at how the source is read."""
        self.add(Fault(sentence, measure=measure))

    def add(self, fault: Fault) -> None:
        self.faults[fault.sentence] = fault

    def include(self, other: "Notes") -> None:
        self.reading += [sentence for sentence in other.reading if sentence not in self.reading]
        self.faults |= other.faults
        self.doubts += other.doubts
        self.columns |= other.columns
        self.unused += other.unused
        self.spare += other.spare
        self.absent |= other.absent
        self.unsettled += other.unsettled

    def copy(self) -> "Notes":
        return Notes(**{name: value.copy() for name, value in vars(self).items()})


def listing(names: Iterable[str], limit: int = 6) -> str:
    """A few names in quotes. A long one, such as a web address, is cut short."""
    short = (name if len(name) <= _LONGEST_NAME else f"{name[:_LONGEST_NAME]}…" for name in names)
    return some(map(repr, filter(None, short)), limit)


def quoted(argument: str) -> str:
    """An argument as it can be pasted into a shell."""
    if re.fullmatch(r"[\w+=./,-]+", argument):
        return argument
    return shlex.quote(argument) if re.search(r'["$`!\\]', argument) else f'"{argument}"'


def flag(name: str, value: str) -> str:
    return f"--{name} {quoted(value)}"


def offer(measure: str, headers: Iterable[str]) -> str:
    """The flags that would take each of these columns for a measure."""
    return some((flag("column", f"{measure}={header}") for header in headers if header), 4, " or ")
