"""A running total that collapses, as in 269, 293, 0, 0, and so no longer counts the outbreak."""

from dataclasses import replace

import numpy as np

from epicore.counts import Counts
from epicore.counts.record import Fault, FaultKind, doubts_first
from epicore.errors import warn

_COLLAPSE = 0.5  # a total that falls under this share of itself, and stays there, is not corrected
_FEWEST = 10  # a smaller total may lose half of its cases to a correction


def before_collapse(counts: Counts, measure: str | None) -> Counts:
    """The counts with a doubt on any collapse of the total, and up to it if nothing came after."""
    total = counts.total(measure)
    before = total.shift().rolling(2).min()  # the lower of two, since one may be mistyped
    highest_since = total[::-1].cummax()[::-1]
    collapses = np.flatnonzero((before >= _FEWEST) & (highest_since < _COLLAPSE * before))
    if not len(collapses):
        return counts
    at = collapses[-1]
    was, became, day = total.iloc[at - 1], total.iloc[at], f"{total.index[at]:%Y-%m-%d}"
    fall = (
        f"The total of {counts.unit(str(total.name))} falls from {was:,.0f} to {became:,.0f} on "
        f"{day} and does not recover"
    )
    advice = f"If the count starts afresh there, give --start {day}."
    if highest_since.iloc[at] > became:
        return with_doubt(counts, f"{fall}, so the last total leaves out earlier cases. {advice}")
    sentence = f"{fall}, so the reports from that date on are set aside. {advice}"
    return with_doubt(counts.between(None, total.index[at - 1]), sentence)


def with_doubt(counts: Counts, sentence: str) -> Counts:
    """The counts with one more doubt, which is warned of once."""
    doubt = Fault(sentence, FaultKind.DOUBT)
    if doubt in counts.faults:
        return counts
    warn(sentence, is_doubt=True)
    return replace(counts, faults=doubts_first([*counts.faults, doubt]))
