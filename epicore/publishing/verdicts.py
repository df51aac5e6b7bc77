"""Findings as a table of published | ours | verdict, with their notes."""

import re
from collections import Counter
from html import escape

import pandas as pd
from IPython.display import display

from epicore.claims.ledger import Finding
from epicore.claims.published import TEXT, VERDICTS
from epicore.counts import safe_csv
from epicore.publishing.chapter import framed, number

_SIGNS = dict(zip(VERDICTS, "✓≈↑✗–", strict=True))


def badge(verdict: str) -> str:
    """A verdict as a sign, a word and a colour."""
    return f'<span class="verdict {verdict.replace(" ", "-")}">{_SIGNS[verdict]} {verdict}</span>'


def count_verdicts(findings: list[Finding]) -> str:
    counts = Counter(finding.verdict for finding in findings)
    return ", ".join(f"{counts[verdict]} {verdict}" for verdict in VERDICTS if counts[verdict])


def _row(finding: Finding, notes: list[str]) -> list[str]:
    claim, printed = finding.claim, finding.claim.printed
    digits = min(max(len(re.sub(r"\D", "", printed.split("e")[0]).lstrip("0")), 4), 6)
    ours = escape(number(finding.ours, digits))
    if finding.as_stated is not None:
        ours += f" <small>({escape(number(finding.as_stated))}&nbsp;as&nbsp;stated)</small>"
    mark = f"<sup>{notes.index(claim.note) + 1}</sup>" if claim.note else ""
    what = f"{claim.what} ({claim.where})" if claim.table == TEXT else claim.what
    grouped = f"{int(printed):,}" if re.fullmatch(r"\d+", printed) else printed
    return [escape(what), escape(grouped), ours, badge(finding.verdict) + mark]


def _note(note: str, findings: list[Finding]) -> str:
    """A note, led by what it is about, so that it reads under a folded table too."""
    own = [finding for finding in findings if finding.claim.note == note]
    columns = dict.fromkeys(f.claim.column for f in own if f.claim.table != TEXT)
    lead = (
        f"<em>{escape(', '.join(columns))} ({len(own)} {own[0].verdict}).</em> " if columns else ""
    )
    return f"<li>{lead}{escape(note)}</li>"


def show_findings(findings: list[Finding], folded: bool) -> None:
    """Display one table's findings, and store them in the output for `epicore claims`."""
    first = findings[0].claim
    notes = list(dict.fromkeys(f.claim.note for f in findings if f.claim.note))
    place = "Numbers in the text" if first.table == TEXT else f"The paper, {first.where}"
    html = framed(
        ["number", "published", "ours", "verdict"],
        [_row(finding, notes) for finding in findings],
        f"<strong>{escape(place)}:</strong> {count_verdicts(findings)}",
        folded,
    )
    if notes:
        html += f'<ol class="epicore-notes">{"".join(_note(n, findings) for n in notes)}</ol>'
    records = [finding.record() for finding in findings]
    attached = {
        "claims": records,
        "table": f"claims_{first.table}",
        "csv": safe_csv(pd.DataFrame(records).drop(columns=["paper", "note"])),
    }
    # The plain text is what nbval compares, so it holds no digits that a processor could change.
    plain = "\n".join(f"{finding.claim.id}: {finding.verdict}" for finding in findings)
    display({"text/html": html, "text/plain": plain}, raw=True, metadata={"epicore": attached})
