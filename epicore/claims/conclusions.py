"""What a paper concluded, and the evidence that our judgement of it rests on."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from fnmatch import fnmatchcase
from typing import Any

from epicore.claims.labels import LABELS, Label
from epicore.claims.marks import Marks, read_marks
from epicore.claims.support import value_in
from epicore.claims.tolerance import Value, grouped, half_digit, parse
from epicore.errors import InputError, unknown

_DRIFT = 1e-3  # lets a value that lies between two roundings take either


@dataclass(frozen=True)
class Conclusion:
    """One conclusion of a paper, in our words. `section` is the heading of its evidence."""

    says: str
    short: str  # the same in a few words, for the table of all the conclusions
    because: str
    section: str
    claims: Mapping[str, str]  # a claim's id, or a pattern -> the verdict that `because` relies on
    values: Mapping[str, str]  # the name of a computed value -> that value, as `because` quotes it
    marks: Marks | Label

    def surprises(self, verdicts: Mapping[str, str], evidence: Mapping[str, Any]) -> list[str]:
        """Each way in which the evidence has moved, or does not give the marks."""
        found = [*self._moved(verdicts, evidence)]
        if not found or isinstance(self.marks, Marks):  # a label's tests need the quoted values
            found += self.marks.surprises(verdicts, evidence)
        return [f"the conclusion {self.says!r} {text}" for text in found]

    def _moved(self, verdicts: Mapping[str, str], evidence: Mapping[str, Any]) -> Iterator[str]:
        for pattern, relied_on in self.claims.items():
            found = {key: verdict for key, verdict in verdicts.items() if fnmatchcase(key, pattern)}
            if not found:
                yield f"rests on {pattern}, and no claim is called that."
            for key, verdict in found.items():
                if verdict != relied_on:
                    yield f"rests on {key} being {relied_on!r}, and it is {verdict!r}."
        for name, quoted in self.values.items():
            if not _agrees(quoted, ours := value_in(evidence, name)):
                found_now = "missing" if ours is None else ours
                yield f"rests on {name} being {quoted}, and it is {found_now}."


def _agrees(quoted: str, ours: Value | None) -> bool:
    target = parse(quoted)
    if isinstance(target, str) or not isinstance(ours, float):
        return ours == target
    return abs(ours - target) <= half_digit(quoted) + _DRIFT * abs(target)


def read_conclusion(entry: Mapping[str, Any]) -> Conclusion:
    """A YAML entry, with the quoted values put into its sentence."""
    claims, values, tests = (entry.get(key, {}) for key in ("claims", "values", "tests"))
    has_label = "label" in entry and (claims or values or tests)
    if {"says", "because", "section"} - set(entry) or not (has_label or entry.get("parts")):
        raise InputError(
            f"The conclusion {entry.get('says')!r} is incomplete. Give says, because, section, "
            "its support, and the parts that are tested."
        )
    if has_label and entry["label"] not in LABELS:
        raise unknown("label", entry["label"], LABELS)
    try:
        because = entry["because"].format_map({key: grouped(v) for key, v in values.items()})
    except KeyError as name:
        raise InputError(f"A conclusion quotes {name}. List it under its `values`.") from None
    marks = Label(entry["label"], tests, values) if has_label else read_marks(entry)
    says = entry["says"]
    return Conclusion(
        says, entry.get("short", says), because, entry["section"], claims, values, marks
    )
