"""Findings laid out as the paper prints them, with their notes; and a paper's conclusions.

Jupyter and GitHub lack the book's style sheet, so words and line breaks carry all the meaning.
"""

import re
from collections import Counter
from collections.abc import Iterable
from html import escape

import pandas as pd
from IPython.display import display

from epicore.claims.ledger import Finding
from epicore.claims.published import TEXT, VERDICTS, Claim, Paper
from epicore.claims.tolerance import Value, grouped
from epicore.counts import safe_csv
from epicore.notebook.display import framed, number

_WIDEST = 6  # columns
_AS_STATED = "ours as stated"
SIGNS = dict(zip(VERDICTS, "✓≈★✗–", strict=True))
_MEANINGS = {
    "reproduced": "ours matches, by the method as the paper states it",
    "explained": "ours matches only if we depart from the paper's text, as its note says",
    "improved": "ours does not match, because our fit is closer to the counts",
    "differs": "ours does not match",
    "not checkable": "the paper's number cannot be checked",
}


def badge(verdict: str, text: str | None = None) -> str:
    """A verdict as a sign, a colour and its word, or other text."""
    words = verdict if text is None else text
    look = f'class="verdict {verdict.replace(" ", "-")}" title="{verdict}"'
    return f"<span {look}>{SIGNS[verdict]} {words}</span>"


def weak_mark(text: str = "weak") -> str:
    return f'<span class="weak" title="a baseline that knows nothing matches too">{text}</span>'


def count_verdicts(findings: Iterable[Finding]) -> dict[str, str]:
    """For each verdict that was given, how often, such as "3 explained"."""
    counts = Counter(finding.verdict for finding in findings)
    return {verdict: f"{counts[verdict]} {verdict}" for verdict in VERDICTS if counts[verdict]}


def anchor(heading: str) -> str:
    """A heading's anchor in JupyterLab and in a report. The book turns it into its own."""
    return heading.replace(" ", "-")


def section_address(paper: Paper, heading: str) -> str:
    """Where a link to a heading of the paper's own chapter points.

    JupyterLab lays cells out as they come into view, so a bare `#anchor` can miss by a screen or
    more. Given the notebook's name too, it finds the cell first. The book and reports omit it.
    """
    return f"{paper.name}.ipynb#{anchor(heading)}"


def printed_value(claim: Claim) -> str:
    return escape(grouped(claim.printed))


def our_value(claim: Claim, value: Value | None) -> str:
    """Our value, to about as many digits as the printed one."""
    digits = len(re.sub(r"\D", "", claim.printed.split("e")[0]).lstrip("0"))
    return "" if value is None else escape(number(value, min(max(digits, 4), 6)))


def _note_ids(findings: list[Finding]) -> dict[str, str]:
    """An id for each note, from the first claim that has it.

    The id names the paper too, since all the notebooks that are open in JupyterLab share a page.
    """
    ids: dict[str, str] = {}
    for finding in findings:
        if note := finding.claim.note:
            words = re.findall(r"[a-z0-9]+", f"note {finding.paper} {finding.claim.id}".lower())
            # The count tells apart claims whose ids differ only in case, such as R and r.
            ids.setdefault(note, "-".join([*words, str(len(ids) + 1)]))
    return ids


def _ours(finding: Finding, notes: dict[str, str]) -> str:
    """Our value in the verdict's colour, with a link to its note, and any remarks under it."""
    claim = finding.claim
    cell = badge(finding.verdict, our_value(claim, finding.ours))
    if claim.note:
        link = f'<a href="#{notes[claim.note]}">[{list(notes).index(claim.note) + 1}]</a>'
        cell += f"&nbsp;<sup>{link}</sup>"
    remarks = [weak_mark()] if finding.weak else []
    if finding.as_stated is not None:
        remarks.append(f"{_AS_STATED}: <span>{escape(number(finding.as_stated))}</span>")
    return cell + (f"<br><small>{'<br>'.join(remarks)}</small>" if remarks else "")


def _list(findings: list[Finding], notes: dict[str, str]) -> tuple[list[str], list[list[str]]]:
    rows = [
        [escape(f"{c.what} ({c.where})"), printed_value(c), _ours(finding, notes)]
        for finding in findings
        for c in [finding.claim]
    ]
    return ["", "printed", "ours"], rows


def _grid(findings: list[Finding], notes: dict[str, str]) -> tuple[list[str], list[list[str]]]:
    columns = list(dict.fromkeys(finding.claim.column for finding in findings))
    cells: dict[tuple[str, str], dict[str, str]] = {}
    for finding in findings:
        claim = finding.claim
        both = f"{printed_value(claim)}<br>{_ours(finding, notes)}"
        cells.setdefault((claim.table, claim.row), {})[claim.column] = both
    # A table too wide for the page goes on beneath itself.
    width = len(columns) if len(columns) <= _WIDEST else -(-len(columns) // 2)
    rows = []
    for first in range(0, len(columns), width):
        shown = columns[first : first + width]
        if first:
            rows.append(["", *(f"<strong>{escape(column)}</strong>" for column in shown)])
        for (_, row), own in cells.items():
            if any(column in own for column in shown):
                rows.append([escape(row), *(own.get(column, "") for column in shown)])
    return ["", *columns[:width]], rows


def _places(findings: list[Finding]) -> str:
    places = list(dict.fromkeys(finding.claim.where for finding in findings))
    if len(places) > 1 and all(place.startswith("Table ") for place in places):
        *others, last = (place.removeprefix("Table ") for place in places)
        return f"Tables {', '.join(others)} and {last}"
    return "; ".join(places)


def _key(findings: list[Finding], in_text: bool) -> str:
    """What each line of a cell is, and what its marks mean."""
    lines = [] if in_text else ["In each cell, the paper's number is first and ours is under it."]
    lines += [f"{badge(name)}: {_MEANINGS[name]}." for name in count_verdicts(findings)]
    if any(finding.weak for finding in findings):
        lines.append(f"{weak_mark()}: a baseline with no model matches too.")
    if any(finding.as_stated is not None for finding in findings):
        lines.append(f"<em>{_AS_STATED}</em>: what we get if we keep to the paper's text.")
    if any(finding.claim.note for finding in findings):
        lines.append("A number in brackets links to a note under the table.")
    return f'<ul class="epicore-key">{"".join(f"<li>{line}</li>" for line in lines)}</ul>'


def show_findings(findings: list[Finding], folded: bool) -> None:
    """Display findings as one table, and store them in the output for `epicore claims`."""
    in_text = findings[0].claim.table == TEXT
    notes = _note_ids(findings)
    place = "Numbers in the text" if in_text else f"{_places(findings)}, printed above ours"
    counted = ", ".join(badge(*pair) for pair in count_verdicts(findings).items())
    if weak := sum(finding.weak for finding in findings):
        counted += "; " + weak_mark(f"{weak} of the matches {'is' if weak == 1 else 'are'} weak")
    listed = "".join(f'<li id="{name}">{escape(note)}</li>' for note, name in notes.items())
    html = framed(
        *(_list if in_text else _grid)(findings, notes),
        f"<strong>{escape(place)}:</strong> {counted}",
        folded,
        _key(findings, in_text),
        f'<ol class="epicore-notes">{listed}</ol>' if notes else "",
    )
    records = [finding.record() for finding in findings]
    by_table = pd.DataFrame(records).groupby(pd.Series([f.claim.table for f in findings]))
    tables = {f"claims_{k}": safe_csv(own.drop(columns=["paper", "note"])) for k, own in by_table}
    # The plain text is what nbval compares, so it holds no digits that a processor could change.
    plain = "\n".join(f"{f.claim.id}: {f.verdict}{', weak' * f.weak}" for f in findings)
    attached = {"claims": records, "tables": tables}
    display({"text/html": html, "text/plain": plain}, raw=True, metadata={"epicore": attached})
