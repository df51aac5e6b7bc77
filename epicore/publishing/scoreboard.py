"""The ledger as a picture and as Markdown, for the book."""

from pathlib import Path

import pandas as pd

from epicore import plots
from epicore.claims.published import VERDICTS, read_paper
from epicore.claims.stored import tally
from epicore.plots.scoreboard import verdict_bars
from epicore.publishing.verdicts import badge


def totals(claims: pd.DataFrame) -> str:
    """One sentence that counts the verdicts."""
    counts = tally(claims).sum()
    listed = ", ".join(f"{count} {verdict}" for verdict, count in counts.items())
    return f"Of {counts.sum()} printed numbers: {listed}."


def draw_scoreboard(claims: pd.DataFrame, path: Path) -> None:
    counts = tally(claims).rename(index=lambda name: read_paper(name).title)
    canvas, ax = plots.figure(height=0.9 + 0.45 * len(counts))
    verdict_bars(ax, counts)
    canvas.legend(loc="outside upper center", ncols=len(VERDICTS), fontsize=9.5, handleheight=1.3)
    canvas.savefig(path, dpi=150, metadata={"Software": None, "Description": totals(claims)})


def _link(name: str) -> str:
    return f"[{read_paper(name).title}](/notebooks/{name}.ipynb)"


def counts_table(claims: pd.DataFrame) -> str:
    lines = [
        f"| paper | {' | '.join(VERDICTS)} |",
        "|---" + "|--:" * len(VERDICTS) + "|",
    ]
    for name, row in tally(claims).iterrows():
        lines.append(f"| {_link(name)} | {' | '.join(map(str, row))} |")
    return "\n".join(lines)


def reasons(claims: pd.DataFrame) -> str:
    """For each paper, every reason why a number is not plainly reproduced."""
    parts = []
    for name, own in claims[claims["verdict"] != "reproduced"].groupby("paper"):
        lines = [
            f"- {badge(verdict)} **{len(group)}** in {', '.join(group['where'].unique())}. {note}"
            for (verdict, note), group in own.groupby(["verdict", "note"], sort=False)
        ]
        paper = read_paper(name)
        source = f"[{paper.citation}](https://doi.org/{paper.doi}). Chapter: {_link(name)}.\n"
        parts.append("\n".join([f":::{{dropdown}} {paper.title}", source, *lines, ":::"]))
    return "\n\n".join(parts)
