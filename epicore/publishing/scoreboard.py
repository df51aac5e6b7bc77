"""The totals and the ledger, for the book's pages and the README."""

from html import escape
from pathlib import Path

import pandas as pd

from epicore import plots
from epicore.claims.published import BASES, VERDICTS, paper_names, read_paper
from epicore.claims.standards import MATCHED
from epicore.claims.stored import tally
from epicore.notebook.verdicts import badge, our_value, printed_value, weak_mark
from epicore.plots.scoreboard import verdict_bars
from epicore.plots.style import own_style

_MEANINGS = (
    "Refitted from the counts",
    "Recomputed from printed numbers",
    "Reported counts and dates",
)


def matches(claims: pd.DataFrame) -> str:
    """How many numbers match, without our departures and with them."""
    as_stated, in_all = (claims["verdict"].isin(each).sum() for each in (["reproduced"], MATCHED))
    return (
        f"Of their {len(claims)} numbers, we get {as_stated} by the methods as stated, and "
        f"{in_all} if we allow the departures from the text that we name."
    )


def totals(claims: pd.DataFrame) -> str:
    """A Markdown table of the verdicts, by what a number rests on, and the weak matches."""
    counts = tally(claims, "basis").rename(index=dict(zip(BASES, _MEANINGS, strict=True)))
    weak, matched = counts.pop("weak").sum(), counts[list(MATCHED)].to_numpy().sum()
    lines = [f"| The {len(claims)} printed numbers | {' | '.join(VERDICTS)} |"]
    lines.append("|---" + "|--:" * len(VERDICTS) + "|")
    lines += [f"| {basis} | {' | '.join(map(str, row))} |" for basis, row in counts.iterrows()]
    remark = (
        f"Of the {matched} numbers that are reproduced or explained, {weak} are *weak*: a baseline "
        "that knows nothing matches them too."
    )
    return "\n".join([*lines, "", remark])


@own_style
def draw_scoreboard(claims: pd.DataFrame, path: Path) -> None:
    counts = tally(claims).rename(index=lambda name: read_paper(name).title)
    canvas, ax = plots.figure(height=0.9 + 0.45 * len(counts))
    verdict_bars(ax, counts[list(VERDICTS)], counts["weak"])
    canvas.legend(loc="outside upper center", ncols=len(VERDICTS), fontsize=9.5, handleheight=1.3)
    canvas.savefig(path, dpi=150, metadata={"Software": None, "Description": counts.to_csv()})


def ledger(claims: pd.DataFrame) -> str:
    """Every claim as a row of HTML, under the menus that styles/ledger.js filters by."""
    papers = {name: read_paper(name) for name in paper_names()}
    printed = {(name, claim.id): claim for name, each in papers.items() for claim in each.claims}
    choices = {
        "paper": {name: paper.title for name, paper in papers.items()},
        "verdict": {verdict: verdict for verdict in VERDICTS},
        "basis": {basis: basis for basis in BASES},
        "weak": {"True": "only weak matches", "False": "without weak matches"},
    }
    menus = "".join(
        f'<label>{field.capitalize()} <select name="{field}"><option value="">all</option>'
        + "".join(f'<option value="{key}">{escape(text)}</option>' for key, text in own.items())
        + "</select></label>"
        for field, own in choices.items()
    )
    rows = []
    for row in claims.to_dict("records"):
        claim = printed[row["paper"], row["id"]]
        keys = " ".join(f'data-{field}="{row[field]}"' for field in choices)
        place = f"{papers[row['paper']].title}; {claim.where}; {claim.basis}"
        note = claim.note and f"<details><summary>Why</summary>{escape(claim.note)}</details>"
        mark = f"<small>{weak_mark()}</small>" if row["weak"] else ""
        rows.append(
            f"<tr {keys}><td>{escape(claim.what)}<small>{escape(place)}</small>{note}</td>"
            f"<td>{printed_value(claim)}</td><td>{our_value(claim, row['ours'])}</td>"
            f"<td>{badge(row['verdict'])}{mark}</td></tr>"
        )
    return (
        f'<div class="epicore-ledger"><form>{menus}<output>{len(rows)} numbers</output>'
        '<a href="claims.csv" download>Download all as CSV</a></form>'
        '<div class="epicore-table" tabindex="0"><table><thead><tr><th>number</th><th>printed</th>'
        f"<th>ours</th><th>verdict</th></tr></thead><tbody>{''.join(rows)}</tbody></table></div>"
        '<script src="../_static/ledger.js"></script></div>'
    )
