"""A paper's own counts and printed numbers, for the part of a chapter that checks them."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from fnmatch import fnmatchcase
from typing import Any

import pandas as pd
from IPython.display import display

from epicore.claims.ledger import Ledger, check_conclusions
from epicore.claims.published import read_paper
from epicore.claims.standards import MATCHED
from epicore.counts import to_frame
from epicore.counts.read import read_one
from epicore.counts.source import embedded_path
from epicore.errors import ClaimError, unknown
from epicore.notebook import closing
from epicore.notebook.display import table
from epicore.notebook.varying import as_evidence
from epicore.notebook.verdicts import count_verdicts, show_findings
from epicore.resources import COUNTS


class Replication:
    """A paper's own counts and printed numbers. Nothing here depends on a user's data.

    :param name: The name of the paper's YAML file and notebook.
    :param given: The notebook's settings that reach this part, such as ``seed``, by name.
    :param usual: The values of those settings for which the verdicts hold. If a number moves,
        the error names each setting that differs.
    """

    def __init__(
        self,
        name: str,
        *,
        given: Mapping[str, Any] | None = None,
        usual: Mapping[str, Any] | None = None,
    ) -> None:
        self._given, self._usual = given or {}, usual or {}
        self._paper = read_paper(name)
        self._ledger = Ledger(self._paper)
        study = self._paper.study
        self.all_counts = self.counts_of(study["data"])
        """All the embedded counts of the paper's country."""
        self.counts = self.all_counts.loc[study["start"] : study["end"]]
        """Those of the paper's window."""

    @staticmethod
    def counts_of(country: str) -> pd.DataFrame:
        """All the embedded counts of a country, whose faults are listed with the files."""
        return to_frame(read_one(embedded_path(country)))

    @staticmethod
    def announced(country: str) -> pd.DataFrame:
        """A country's totals as first announced, before any revision. Only China's are held."""
        held = {path.stem: path for path in (COUNTS / "announced").glob("*.csv")}
        if country.lower() not in held:
            raise unknown("country", country, held)
        return to_frame(read_one(held[country.lower()], counts_are="cumulative"))

    @contextmanager
    def _advising_a_reader(self) -> Iterator[None]:
        """A number that has moved is most often the reader's own doing, so say what to undo."""
        try:
            yield
        except ClaimError as error:
            changed = [
                f"{name} = {value} (now {self._given[name]})"
                for name, value in self._usual.items()
                if self._given.get(name, value) != value
            ]
            advice = (
                f"Your settings may have moved this. Restore {', '.join(changed)}, and run again."
                if changed
                else "If you have changed a function or a value that this cell uses, undo that."
            )
            error.args = (f"{error}\n{advice}",)
            raise

    def printed(self, *tables: str) -> pd.DataFrame:
        """Tables as printed. Only a step that recomputes may feed them into a model."""
        return self._paper.printed(*tables)

    def check(
        self, tables: str | Sequence[str], ours: Any, *, folded: bool = False, **evidence: Any
    ) -> None:
        """Judge printed numbers against ours, and show the verdicts as one table.

        :param tables: One or more tables of the YAML file, or ``"text"``.
        :param ours: Our values by the method as stated: a table with the printed rows and
            columns, or for ``"text"`` a value for each name.
        :param folded: Whether the table and its notes start folded away.
        :param evidence: ``departure``, our values under a named departure from the text; and
            ``errors``, by row the RMSE of our fit and of the paper's under the paper's own
            objective, with ``fitted``, the columns that can then be *improved*; and
            ``baselines``, a list of tables laid out as ``ours``, of what is got with no model.
            A match that one of them achieves too is marked *weak*. Version 0.2's
            ``unearned`` still withholds a match wherever it is true.
        :raises ClaimError: If a verdict is not the one that the YAML file expects.
        """
        names = [tables] if isinstance(tables, str) else tables
        with self._advising_a_reader():
            findings = [f for n in names for f in self._ledger.judge(n, ours, **evidence)]
        show_findings(findings, folded)

    def matched(self, pattern: str, *, as_stated: bool = False) -> int:
        """How many claims of a pattern, such as ``table*.K``, were reproduced or explained.

        ``as_stated`` counts only those that were reproduced, and so needed no departure.
        """
        counted = ["reproduced"] if as_stated else MATCHED
        found = self._ledger.findings.items()
        return sum(each.verdict in counted for key, each in found if fnmatchcase(key, pattern))

    def show_counterparts(self) -> None:
        """List the paper's figures and tables, each with a link to ours."""
        display({"text/html": closing.counterparts(self._paper)}, raw=True)

    def show_questions(self) -> None:
        """List what only the authors could settle."""
        display({"text/html": closing.questions(self._paper)}, raw=True)

    def conclude(self, **values: Any) -> None:
        """Close the ledger, and test the paper's conclusions on these computed values.

        A value that changes with our choices is a column from :func:`vary`.

        :raises ClaimError: If a claim is unjudged, a value is not the one that the YAML file
            quotes, or a conclusion's tests do not give its marks.
        """
        findings = self._ledger.close()
        evidence = {name: as_evidence(value) for name, value in values.items()}
        with self._advising_a_reader():
            check_conclusions(self._paper, evidence)
        if tests := closing.tests(self._paper, evidence):
            display({"text/html": tests}, raw=True)
        if len(every := closing.every_analysis(self._paper, evidence)):
            # The marks are checked, so the digits, some of which a swarm decides, need not be.
            every = every.set_index("part")
            table("analyses", every, "Every analysis of every part", folded=True, by_chance=True)
        counted = ", ".join(count_verdicts(findings).values())
        text = f"Of the paper's {len(findings)} printed numbers: {counted}."
        if weak := sum(finding.weak for finding in findings):
            text += f" A baseline achieves {weak} of the matches too."
        display({"text/markdown": text}, raw=True, metadata={"epicore": {"evidence": evidence}})
