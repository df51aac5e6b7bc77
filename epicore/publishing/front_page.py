"""The book's first page, and the README's copy of it: the conclusions, and each paper's story."""

from base64 import b64decode
from collections import Counter
from functools import partial
from html import escape
from pathlib import Path
from typing import NamedTuple

from epicore.claims.conclusions import Conclusion
from epicore.claims.marks import DEPENDS, IN_PART, YES, Marks
from epicore.claims.published import CHAPTERS, Paper, paper_names, read_paper
from epicore.claims.stored import attachments
from epicore.notebook.dashboard import ANALYSES, QUESTIONS, borne_out, dashboard, signed
from epicore.notebook.verdicts import anchor
from epicore.publishing.execute import read_notebook


class Picture(NamedTuple):
    png: bytes
    alt: str


def finding(notebooks: Path, name: str) -> Picture | None:
    """The figure that a chapter calls `finding`, from its stored outputs."""
    for extra, data in attachments(read_notebook(notebooks / f"{name}.ipynb")):
        if extra.get("figure") == "finding":
            return Picture(b64decode(data["image/png"]), extra["alt"])
    return None


def _papers() -> list[tuple[str, Paper]]:
    """Each paper with its title. An added paper gets no number, since chapter 6 is taken."""
    papers = [read_paper(name) for name in paper_names()]
    numbers = {name: f"{number}. " for number, name in enumerate(CHAPTERS, 1)}
    return [(numbers.get(paper.name, "") + paper.title, paper) for paper in papers]


def _link(paper: Paper, section: str = "") -> str:
    """From a page in book/ to a chapter, or to one of its sections."""
    page = f"../notebooks/{paper.name}.html"
    return f"{page}#{anchor(section).lower()}" if section else page


def headline() -> str:
    """What the marks come to, in Markdown."""
    every = [each.marks for _, paper in _papers() for each in paper.conclusions]
    marks = [each for each in every if isinstance(each, Marks)]
    support = Counter(each.support for each in marks)
    never = sum(each.always_fails for each in marks)
    return (
        f"**Most of the arithmetic holds, but {never} of the {len(marks)} main conclusions fail "
        "under every choice that we tried.** They are in bold in the table. The evidence supports "
        f"{support[YES]} conclusions fully and {support[IN_PART]} in part. For {support[DEPENDS]}, "
        "the answer depends on a choice that a careful analyst could make either way."
    )


def all_conclusions() -> str:
    return dashboard(
        [
            (f'<a href="{_link(paper)}">{escape(title)}</a>', paper, partial(_link, paper))
            for title, paper in _papers()
        ]
    )


def _reasons(paper: Paper) -> str:
    """Each conclusion opens to show its reason."""
    return "".join(
        f'<details class="epicore-reason"><summary>{escape(each.says)}</summary>'
        f'<p>{escape(each.because)} <a href="{_link(paper, each.section)}">Evidence</a></p>'
        "</details>"
        for each in paper.conclusions
    )


def stories(notebooks: Path, pictures: Path) -> str:
    """HTML for a page in book/. The pictures are written to that page's folder."""
    parts = []
    for title, paper in _papers():
        image = ""
        if picture := finding(notebooks, paper.name):
            (pictures / f"{paper.name}.png").write_bytes(picture.png)
            image = f'<img src="{paper.name}.png" alt="{escape(picture.alt)}">'
        parts.append(
            f'<div class="epicore-story"><h2><a href="{_link(paper)}">{escape(title)}</a>'
            f"</h2>{image}<p>{escape(paper.story)} <small>({escape(paper.citation)})</small></p>"
            f"{_reasons(paper)}</div>"
        )
    return "".join(parts)


def _as_text(conclusion: Conclusion) -> list[str]:
    marks = conclusion.marks
    if not isinstance(marks, Marks):
        return [conclusion.short, "", signed(marks.word), ""]
    says = f"**{conclusion.short}**" if marks.always_fails else conclusion.short
    numbers = signed(marks.numbers) if marks.numbers else "–"
    return [says, numbers, signed(marks.support), borne_out(marks.analyses)]


def with_results(readme: str) -> str:
    """The README, with today's headline and table between their marks."""
    rows = [["Paper", "Conclusion", *QUESTIONS, ANALYSES], ["---"] * 5]
    for _, paper in _papers():
        link = f"[{paper.title}](notebooks/{paper.name}.ipynb)"
        rows += [["" if n else link, *_as_text(each)] for n, each in enumerate(paper.conclusions)]
    table = "\n".join(f"| {' | '.join(row)} |" for row in rows)
    for name, text in {"headline": headline(), "results": table}.items():
        before, opening, rest = readme.partition(f"<!-- {name} -->\n")
        _, closing, after = rest.partition(f"\n<!-- end of {name} -->")
        readme = before + opening + text + closing + after if closing else readme
    return readme
