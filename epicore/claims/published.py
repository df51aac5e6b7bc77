"""A paper's printed numbers and their expected verdicts, read from its YAML file."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from fnmatch import fnmatchcase
from typing import Any

import pandas as pd
import yaml

from epicore.claims.conclusions import Conclusion, read_conclusion
from epicore.claims.counterparts import Counterpart, read_counterpart
from epicore.claims.tolerance import KINDS, Value, parse
from epicore.errors import InputError, unknown
from epicore.resources import PUBLISHED

CHAPTERS = ("logistic_countries", "saudi_grm", "saudi_sir_ann", "iran_seir", "qatar_deaths")
VERDICTS = ("reproduced", "explained", "improved", "differs", "not checkable")
BASES = ("refitted", "recomputed", "input")
ALL_WAVES = "all"
EFFORT = ("particles", "steps", "runs", "epochs")  # parameters that say how hard a search tries
TEXT = "text"  # the numbers in running text, as a table with the one column "value"
# These leave every value as text, so that 0.260 keeps its last digit. The first is faster.
_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)


@dataclass(frozen=True)
class Claim:
    """One printed number. `printed` keeps its digits, which set the least tolerance."""

    table: str
    row: str
    column: str
    where: str
    what: str
    kind: str
    printed: str
    basis: str
    expected: str = "reproduced"
    note: str = ""
    pinned: Value | None = None

    @property
    def id(self) -> str:
        parts = (
            (self.table, self.row) if self.table == TEXT else (self.table, self.row, self.column)
        )
        return ".".join(parts).replace(" ", "_")


@dataclass(frozen=True)
class Paper:
    """A paper. `study` names its data and window, and the model and points that a rerun needs."""

    name: str
    title: str
    citation: str
    doi: str
    study: dict[str, str]
    claims: tuple[Claim, ...]
    conclusions: tuple[Conclusion, ...]
    counterparts: tuple[Counterpart, ...]
    questions: Mapping[str, list[str]]  # for the authors -> the ids of the claims it would settle
    story: str  # two plain sentences, for the book's first page
    example: Mapping[str, Any]  # settings with which the chapter teaches on the paper's counts

    @property
    def verdicts(self) -> dict[str, str]:
        """The expected verdict of each claim, by its id."""
        return {claim.id: claim.expected for claim in self.claims}

    def is_replicated_by(self, parameters: Mapping[str, Any]) -> bool:
        """Whether a notebook's parameters leave the paper's own counts, window and settings."""
        given = {name for name, value in parameters.items() if value is not None}
        if parameters.get("wave") == ALL_WAVES:
            given.remove("wave")
        return given <= {"reading", "seed", *EFFORT}

    def printed(self, *tables: str) -> pd.DataFrame:
        """Tables as printed. Only a step that recomputes may feed these into a model."""
        rows: dict[str, dict[str, Value]] = {}
        for claim in self.claims:
            if claim.table in tables:
                rows.setdefault(claim.row, {})[claim.column] = parse(claim.printed)
        return pd.DataFrame(list(rows.values()), index=list(rows))


def paper_names() -> list[str]:
    """In the order of the book's chapters. A paper that is added comes after them."""
    held = {path.stem for path in PUBLISHED.glob("*.yml")}
    return [name for name in CHAPTERS if name in held] + sorted(held - set(CHAPTERS))


def _basis(given: str | dict[str, str] | None, row: str, column: str, kind: str) -> str:
    """One word for a table, or words by pattern of row.column, of which the last match counts."""
    patterns = {"*": given} if isinstance(given, str) else given or {}
    matches = [word for key, word in patterns.items() if fnmatchcase(f"{row}.{column}", key)]
    usual = {"exact": "input", "recomputed": "recomputed"}.get(kind, "refitted")
    basis = matches[-1] if matches else usual
    if basis not in BASES:
        raise unknown("basis", basis, BASES)
    return basis


def _claims(document: dict[str, Any]) -> Iterator[Claim]:
    for name, table in document.get("tables", {}).items():
        units = table.get("units", {})
        for row, cells in table["rows"].items():
            if len(cells) != len(table["columns"]):
                raise InputError(f"Row {row!r} of {name} needs one entry a column. Use ~ for none.")
            for (column, kind), printed in zip(table["columns"].items(), cells, strict=True):
                unit = units.get(f"{row}.{column}", units.get(column))
                what = f"{row}: {column}" + (f" ({unit})" if unit else "")
                if printed != "~":
                    basis = _basis(table.get("basis"), row, column, kind)
                    yield Claim(name, row, column, table["where"], what, kind, printed, basis)
    for row, entry in document.get(TEXT, {}).items():
        where, what, kind, printed = (entry[key] for key in ("where", "what", "kind", "value"))
        basis = _basis(entry.get("basis"), row, "value", kind)
        yield Claim(TEXT, row, "value", where, what, kind, printed, basis)


def _called(claims: Mapping[str, Claim], pattern: str, under: str) -> list[str]:
    matches = [key for key in claims if fnmatchcase(key, pattern)]
    if not matches:
        raise InputError(f"No claim is called {pattern!r}. Correct it under `{under}`.")
    return matches


def _questions(claims: Mapping[str, Claim], entries: list[dict[str, Any]]) -> dict[str, list[str]]:
    if not all("asks" in entry for entry in entries):
        raise InputError("A question is incomplete. Give its words under `asks`.")
    return {
        entry["asks"]: [
            key for each in entry.get("claims", []) for key in _called(claims, each, "questions")
        ]
        for entry in entries
    }


def _expect(claims: dict[str, Claim], entry: dict[str, Any]) -> None:
    verdict, pins = entry["verdict"], entry.get("pinned", {})
    if verdict not in VERDICTS:
        raise unknown("verdict", verdict, VERDICTS)
    if not entry.get("note") or (verdict in ("improved", "differs") and "claims" in entry):
        raise InputError(
            f"An entry for the verdict {verdict!r} is incomplete. Give it a note, and list "
            "improved or differing claims under `pinned`, each with our value."
        )
    for pattern in [*entry.get("claims", []), *pins]:
        pinned = parse(pins[pattern]) if pattern in pins else None
        for key in _called(claims, pattern, "verdicts"):
            claims[key] = replace(claims[key], expected=verdict, note=entry["note"], pinned=pinned)


def read_paper(name: str) -> Paper:
    if name not in paper_names():
        raise unknown("paper", name, paper_names())
    document = yaml.load((PUBLISHED / f"{name}.yml").read_text("utf-8"), _LOADER)
    claims = {claim.id: claim for claim in _claims(document)}
    for claim in claims.values():
        if claim.kind not in KINDS:
            raise unknown(f"kind of number in {claim.id},", claim.kind, KINDS)
    for entry in document.get("verdicts", []):
        _expect(claims, entry)
    title, citation, doi, study = (document[key] for key in ("title", "citation", "doi", "study"))
    return Paper(
        name,
        title,
        citation,
        doi,
        study,
        tuple(claims.values()),
        tuple(map(read_conclusion, document.get("conclusions", []))),
        tuple(read_counterpart(*pair) for pair in document.get("counterparts", {}).items()),
        _questions(claims, document.get("questions", [])),
        document.get("story", ""),
        document.get("example", {}),
    )
