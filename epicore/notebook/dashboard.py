"""The conclusions of one paper or of all, with both marks and the analyses that bear them out."""

from collections.abc import Callable, Sequence
from functools import partial
from html import escape

from IPython.display import display

from epicore.claims.conclusions import Conclusion
from epicore.claims.labels import Label
from epicore.claims.marks import Tally
from epicore.claims.published import Paper
from epicore.notebook.verdicts import section_address

QUESTIONS = "Do we get the paper's numbers?", "Does the evidence support it?"
ANALYSES = "Analyses that bear it out"
_LOOKS = {  # a sign as well as a colour, for readers who cannot tell the colours apart
    ("✓", "good"): ("as stated", "yes", "passes", "holds"),
    ("≈", "near"): ("with our departures",),
    ("◐", "mixed"): ("in part", "holds in part"),
    ("?", "open"): ("depends",),
    ("✗", "bad"): ("no", "fails", "does not follow"),
}
_LOOK_OF = {word: look for look, words in _LOOKS.items() for word in words}


def signed(word: str) -> str:
    """A mark as plain text, such as "✓ as stated"."""
    return f"{_LOOK_OF[word][0]} {word}"


def mark(word: str) -> str:
    return f'<span class="mark {_LOOK_OF[word][1]}">{signed(word)}</span>'


def borne_out(tally: Tally) -> str:
    return f"{tally.all} of {sum(tally)}"


def _bar(tally: Tally) -> str:
    title = f"Every part passes in {tally.all}, some pass in {tally.some}, and none in {tally.none}"
    shares = "".join(
        f'<span class="{look}" style="flex: {count}"></span>'
        for look, count in zip(("good", "mixed", "bad"), tally, strict=True)
    )
    return f'<span class="epicore-bar" title="{title}">{shares}</span>'


def _row(conclusion: Conclusion, link: str) -> str:
    marks, says = conclusion.marks, f'<a href="{link}">{escape(conclusion.short)}</a>'
    if isinstance(marks, Label):
        return f'<tr><td>{says}</td><td colspan="3">{mark(marks.word)}</td></tr>'
    numbers = mark(marks.numbers) if marks.numbers else '<span title="none printed">–</span>'
    analyses = f"<span>{borne_out(marks.analyses)}</span> {_bar(marks.analyses)}"
    cells = f"<td>{numbers}</td><td>{mark(marks.support)}</td><td>{analyses}</td>"
    if marks.always_fails:
        return f'<tr class="always-fails"><td><strong>{says}</strong></td>{cells}</tr>'
    return f"<tr><td>{says}</td>{cells}</tr>"


def dashboard(sections: Sequence[tuple[str, Paper, Callable[[str], str]]]) -> str:
    """Each paper comes with its heading in HTML, if any, and with what links to its sections."""
    head = "".join(f'<th scope="col">{text}</th>' for text in ("Conclusion", *QUESTIONS, ANALYSES))
    rows = []
    for heading, paper, link_to in sections:
        if heading:
            rows.append(f'<tr><th colspan="4" scope="rowgroup">{heading}</th></tr>')
        rows += [_row(each, link_to(each.section)) for each in paper.conclusions]
    return (
        f'<figure class="epicore-dashboard"><table><thead><tr>{head}</tr></thead><tbody>'
        f"{''.join(rows)}</tbody></table><figcaption>We split each conclusion into parts, and test "
        "each part in many <em>analyses</em>. An analysis is one set of reasonable choices, such "
        "as the measure of error. It bears a conclusion out if "
        '<span class="mark good">every part passes</span>, and not if only '
        '<span class="mark mixed">some parts pass</span> or '
        '<span class="mark bad">none does</span>. '
        "<em>Depends</em> means that some part passes or fails according to those choices. For a "
        "conclusion in <strong>bold</strong>, no part passes in any analysis. A dash means that a "
        "conclusion rests on no printed number.</figcaption></figure>"
    )


def show_conclusions(paper: Paper) -> None:
    """A chapter's opening: its rows of the table, and then the reason for each."""
    link_to = partial(section_address, paper)
    reasons = "".join(
        f"<li><strong>{escape(each.says)}</strong> {escape(each.because)} "
        f'<a href="{link_to(each.section)}">Evidence</a></li>'
        for each in paper.conclusions
    )
    html = (
        "<p>These are the paper's conclusions in our words, and how each one fares. The marks are "
        "model-labelled: a language model chose the tests, and this chapter's code runs them.</p>"
        f'{dashboard([("", paper, link_to)])}<ol class="epicore-conclusions">{reasons}</ol>'
    )
    display({"text/html": html}, raw=True, metadata={"epicore": {"conclusions": True}})
