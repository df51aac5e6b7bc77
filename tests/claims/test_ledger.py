import pandas as pd
import pytest

from epicore import ClaimError, InputError
from epicore.claims import published
from epicore.claims.labels import LABELS
from epicore.claims.ledger import Ledger, check_conclusions
from epicore.claims.tolerance import tolerance

PAPER = """
title: Toy
citation: none
doi: none
study: {}
tables:
  t:
    where: Table 9
    columns: {K: refitted}
    rows: {a: [100]}
"""


@pytest.fixture
def ledger(tmp_path, monkeypatch):
    monkeypatch.setattr(published, "PUBLISHED", tmp_path)

    def build(entry=None, more=""):
        (tmp_path / "toy.yml").write_text(PAPER + more + (f"verdicts: [{entry}]" if entry else ""))
        return Ledger(published.read_paper("toy"))

    return build


def k(value):
    return pd.DataFrame({"K": {"a": value}})


@pytest.mark.parametrize(
    ("kind", "printed", "expected"),
    [
        ("exact", "322237", 0),
        ("recomputed", "26126", 261.26),
        ("refitted", "2.0e-9", 5e-11),
        ("refitted", "0.020", 0.0005),
        ("recomputed", "0.11", 0.005),
        ("r_squared", "1.0000", 0.002),
        ("p_value", "0.0752", 0.01),
        ("date", "2020-02-08", 1),
        ("month_end", "2020-12-31", 15),
    ],
)
def test_tolerances(kind, printed, expected):
    assert tolerance(kind, printed) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("ours", "evidence", "verdict"),
    [
        (102.1, {"departure": k(99)}, "explained"),
        (102.1, {"departure": k(90)}, "differs"),
        (102.1, {"errors": {"a": (5, 6)}, "fitted": ["K"]}, "improved"),
        (102.1, {"errors": {"a": (5, 5.05)}, "fitted": ["K"]}, "differs"),
        (102.1, {"errors": {"a": (5, 6)}}, "differs"),
        (float("nan"), {}, "not checkable"),
        (101, {"unearned": k(True)}, "not checkable"),
        (101, {"unearned": k(True), "departure": k(100)}, "explained"),
        (150, {"unearned": k(True)}, "differs"),
    ],
)
def test_the_values_decide_the_verdict(ledger, ours, evidence, verdict):
    with pytest.raises(ClaimError, match=f"the verdict is '{verdict}', not 'reproduced'"):
        ledger().judge("t", k(ours), **evidence)


def test_a_match_as_stated_needs_no_departure(ledger):
    [finding] = ledger().judge("t", k(101.9), departure=k(100))
    assert (finding.verdict, finding.ours) == ("reproduced", 101.9)


@pytest.mark.parametrize(
    ("entry", "ours", "baselines", "weak"),
    [
        (None, 101, [k(150), k(98.1)], True),
        (None, 101, [k(97.9), pd.DataFrame()], False),
        ("{verdict: explained, note: why, claims: [t.a.K]}", 150, [k(100)], True),
        ("{verdict: differs, note: tried, pinned: {t.a.K: 150}}", 150, [k(100)], False),
    ],
)
def test_a_match_is_weak_if_a_baseline_achieves_it_too(ledger, entry, ours, baselines, weak):
    departure = k(100) if entry and "explained" in entry else None
    [finding] = ledger(entry).judge("t", k(ours), departure=departure, baselines=baselines)
    assert finding.record()["weak"] is weak


def test_a_failure_names_paper_place_values_and_tolerance(ledger):
    with pytest.raises(
        ClaimError, match=r"toy, Table 9, t.a.K.*Published 100, ours 150, tolerance 2"
    ):
        ledger().judge("t", k(150))


def test_a_differing_value_may_not_drift_nor_start_to_match(ledger):
    entry = "{verdict: differs, note: tried, pinned: {t.a.K: 150}}"
    assert ledger(entry).judge("t", k(152))[0].verdict == "differs"
    with pytest.raises(ClaimError, match="drifted"):
        ledger(entry).judge("t", k(154))
    with pytest.raises(ClaimError, match="not 'differs'"):
        ledger(entry).judge("t", k(100))


def test_no_claim_may_be_left_unjudged(ledger):
    with pytest.raises(ClaimError, match=r"unjudged: t\.a\.K"):
        ledger().close()


@pytest.mark.parametrize(
    "entry",
    [
        "{verdict: differs, note: tried, claims: [t.a.K]}",
        "{verdict: explained, claims: [t.a.K]}",
        "{verdict: explained, note: why, claims: [t.b.K]}",
        "{verdict: fine, note: why, claims: [t.a.K]}",
    ],
)
def test_an_incomplete_expectation_is_refused(ledger, entry):
    with pytest.raises(InputError):
        ledger(entry)


@pytest.mark.parametrize(
    ("line", "basis"),
    [
        ("", "refitted"),
        ("    basis: input\n", "input"),
        ("    basis: {'*': input, '*.K': recomputed, 'b.*': refitted}\n", "recomputed"),
    ],
)
def test_the_last_matching_pattern_gives_the_basis(ledger, line, basis):
    assert ledger(more=line).judge("t", k(100))[0].record()["basis"] == basis


def concluding(label="holds", because="It is {size}.", rests="values: {size: 12000}"):
    entry = f"says: It is large, label: {label}, because: '{because}', section: Fit, {rests}"
    return f"conclusions: [{{{entry}}}]\n"


def test_a_conclusion_quotes_its_values_and_fails_when_they_move(ledger):
    paper = ledger(more=concluding()).paper
    assert paper.conclusions[0].because == "It is 12,000."
    check_conclusions(paper, {"size": 12_010.0})
    for values in ({"size": 12_020.0}, {}):
        with pytest.raises(ClaimError, match="'It is large' rests on size being 12000"):
            check_conclusions(paper, values)


def test_a_conclusion_fails_when_a_verdict_under_it_moves(ledger):
    conclusion = concluding(because="So.", rests="claims: {t.*: reproduced}")
    check_conclusions(ledger(more=conclusion).paper, {})
    moved = ledger("{verdict: differs, note: tried, pinned: {t.a.K: 150}}", conclusion)
    with pytest.raises(ClaimError, match=r"t\.a\.K being 'reproduced', and it is 'differs'"):
        check_conclusions(moved.paper, {})


@pytest.mark.parametrize(
    "fault", [{"label": "fine"}, {"because": "It is {other}."}, {"because": "So.", "rests": "a: b"}]
)
def test_an_incomplete_conclusion_is_refused(ledger, fault):
    with pytest.raises(InputError):
        ledger(more=concluding(**fault))


@pytest.mark.parametrize(
    ("tests", "label"),
    [
        ("{a: size exceeds 1, b: t.* comes out}", "holds"),
        ("{a: size exceeds 1, b: size beats 12000}", "holds in part"),
        ("{a: size exceeds 1 and size beats 12000}", "does not follow"),
    ],
)
def test_the_tests_give_the_label(ledger, tests, label):
    rests = f"values: {{size: 12000}}, tests: {tests}"
    check_conclusions(ledger(more=concluding(label, rests=rests)).paper, {"size": 12_000.0})
    for other in set(LABELS) - {label}:
        with pytest.raises(ClaimError, match=f"labelled '{other}', and its tests give '{label}'"):
            check_conclusions(ledger(more=concluding(other, rests=rests)).paper, {"size": 12_000.0})


def test_a_quoted_value_must_have_the_digits_to_decide_its_test(ledger):
    conclusion = concluding(rests="values: {size: 1}, tests: {a: size exceeds 1}")
    with pytest.raises(ClaimError, match="too few digits"):
        check_conclusions(ledger(more=conclusion).paper, {"size": 1.3})


@pytest.mark.parametrize(
    "more",
    [
        "counterparts: {Figure 1: {shows: A map}}\n",
        "counterparts: {Figure 1: {shows: A map, section: Fit}}\n",
        "counterparts: {Figure 1: {shows: A map, remark: None, figure: map}}\n",
        "questions: [{claims: [t.a.K]}]\n",
        "questions: [{asks: Why, claims: [t.b.K]}]\n",
    ],
)
def test_an_incomplete_counterpart_or_question_is_refused(ledger, more):
    with pytest.raises(InputError):
        ledger(more=more)
