import pytest

from epicore import InputError
from epicore.claims.labels import run_test

VERDICTS = {
    **{f"t.{row}.K": "reproduced" for row in "abcdefgh"},
    "t.i.K": "explained",
    "t.j.K": "improved",
    "t.a.r": "differs",
}


@pytest.mark.parametrize(
    ("passes", "fails"),
    [
        ("89 beats 100", "91 beats 100"),
        ("101.9 reaches 100", "102.1 reaches 100"),
        ("91 nears 100", "89 nears 100"),
        ("109 nears 100", "111 nears 100"),
        ("size exceeds 4.9", "size exceeds 5"),
        ("t.*.K comes out", "t.* comes out"),
        ("t.i.K comes out and 2 exceeds 1", "t.j.K comes out and 2 exceeds 1"),
    ],
)
def test_each_standard_has_its_margin(passes, fails):
    assert run_test(passes, VERDICTS, {"size": 5.0}).passed
    assert not run_test(fails, VERDICTS, {"size": 5.0}).passed


def test_a_test_is_shown_with_its_numbers():
    outcome = run_test("size beats 12000 and t.*.K comes out", VERDICTS, {"size": "11000"})
    assert (
        outcome.shown == "11,000 is not 10% lower than 12,000; "
        "we get 9 of the 10 printed numbers (8 without our departures)"
    )


@pytest.mark.parametrize(
    ("test", "named"),
    [("size tops 1", "size tops 1"), ("sise beats 1", "sise"), ("u.* comes out", r"u\.\*")],
)
def test_a_test_that_cannot_be_run_is_refused_by_name(test, named):
    with pytest.raises(InputError, match=named):
        run_test(test, VERDICTS, {"size": 5.0})
