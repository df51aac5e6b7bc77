"""The two marks of a conclusion, on made-up evidence whose outcome can be counted by hand."""

import numpy as np
import pytest

from epicore import InputError
from epicore.claims.choices import CHOICES
from epicore.claims.conclusions import read_conclusion
from epicore.claims.marks import numbers_mark, support_mark, tally
from epicore.claims.support import Judgement, read_part
from epicore.notebook import size_of_misses, vary
from epicore.notebook.varying import as_evidence

PART = {"says": "It is closer", "test": "ours beats rival", "shown": "{ours} against {rival}"}


def evidence(compute):
    return {name: as_evidence(values) for name, values in vary(compute).items()} | {"rival": 100.0}


def judged(compute):
    return Judgement(read_part(PART), evidence(compute))


@pytest.mark.parametrize(
    ("reproduced", "explained", "mark"),
    [
        (9, 0, "as stated"),
        (8, 1, "with our departures"),
        (8, 0, "in part"),
        (0, 2, "in part"),
        (1, 0, "no"),
    ],
)
def test_the_mark_of_ten_numbers(reproduced, explained, mark):
    others = ["differs", "improved"] * 5
    verdicts = ["reproduced"] * reproduced + ["explained"] * explained + others
    assert numbers_mark(verdicts[:10]) == mark


@pytest.mark.parametrize(
    ("outcomes", "mark"),
    [
        ("passes passes", "yes"),
        ("fails fails", "no"),
        ("passes fails depends", "in part"),
        ("passes depends", "depends"),
        ("fails depends", "depends"),
    ],
)
def test_the_mark_of_support(outcomes, mark):
    assert support_mark(outcomes.split()) == mark


def test_a_part_passes_or_fails_in_nine_analyses_of_ten():
    def with_one_odd(usual, odd):
        return judged(lambda error: {"ours": odd if error == "largest" else usual})

    assert (with_one_odd(50, 85).passes, with_one_odd(50, 85).outcome) == (11, "passes")
    assert (with_one_odd(50, 92).passes, with_one_odd(50, 92).outcome) == (10, "depends")
    assert (with_one_odd(99, 92).passes, with_one_odd(99, 92).outcome) == (1, "fails")


def test_the_deciding_choice_is_named_with_both_sides():
    found = judged(lambda error, fitting: {"ours": 50 if fitting == "least-squares" else 120})
    assert found.in_words() == (
        "It depends on the way of fitting: it passes with least squares on totals (50 against 100),"
        " and fails with the likelihood of new counts (120 against 100). Both analyses use the mean"
        " miss and a margin of 10%."
    )
    said = judged(lambda method: {"ours": 88}).in_words()
    assert "88 against 100. Here 88 is 12.0% below 100, which passes with a margin of 10%" in said


def test_an_analysis_with_no_value_is_left_out():
    found = judged(lambda bounds: {"ours": np.nan if bounds == "paper" else 10})
    assert (len(found.trials), found.outcome) == (3, "passes")


def test_a_conclusion_is_tried_under_the_choices_of_all_its_parts():
    by_method = judged(lambda method: {"ours": 10 if method == "stated" else 200})
    by_days = judged(lambda days: {"ours": 10 if days == "all" else 200})
    assert tally([by_method, by_days]) == (3, 6, 3)


def conclusion(numbers="as stated", support="yes"):
    return read_conclusion(
        {
            **dict.fromkeys(["says", "because", "section"], "Words"),
            "numbers": {"mark": numbers, "claims": ["t.*"]},
            "support": {"mark": support, "analyses": {"all": "6", "some": "0", "none": "0"}},
            "parts": [PART],
        }
    )


def test_each_mark_moves_without_the_other():
    close, far = (
        evidence(lambda method: {"ours": 10}),
        evidence(lambda method: {"ours": 200}),
    )
    matched = {"t.K": "reproduced", "t.time": "not checkable"}
    assert conclusion().surprises(matched, close) == []
    (of_numbers,) = conclusion().surprises({"t.K": "differs"}, close)
    assert "numbers marked 'as stated', and the ledger gives 'no'" in of_numbers
    of_support, of_analyses = conclusion().surprises(matched, far)
    assert "support marked 'yes', and its tests give 'no'" in of_support
    assert "give {all: 0, some: 0, none: 6}" in of_analyses
    assert "does not give to `conclude`" in conclusion().surprises(matched, {"rival": 1.0})[0]


def test_what_is_not_understood_is_refused():
    with pytest.raises(InputError, match="Unknown mark for support"):
        conclusion(support="maybe")
    with pytest.raises(InputError, match="not understood"):
        read_part(PART | {"test": "t.* comes out"})  # support never rests on the ledger
    with pytest.raises(InputError, match="Unknown choice 'colour'"):
        vary(lambda colour: {})


def test_each_measure_of_error():
    sizes = [size_of_misses([1, -2, np.nan, 4, -9], each) for each in CHOICES["error"].options]
    assert sizes == pytest.approx([4, np.sqrt(25.5), 3, 9])


def test_the_scoreboard_lists_every_choice(root):
    page = (root / "book" / "scoreboard.md").read_text("utf-8").lower()
    rows = page.partition("## the choices")[2].split("\n| ")[2:]
    assert [row.split(" |")[0] for row in rows] == [each.title for each in CHOICES.values()]
