"""The four-week forecast on windows of the embedded counts, so that no rule changes unseen.

If a change is meant, run `make bench ARGS="record turns"` to see that it is no worse on real
outbreaks, and then renew these values.
"""

import pytest

from epicore import read_counts, summary

# The place, the measure, the days between reports and the last date; then what the summary gives.
PINNED = [
    ("qatar", "confirmed", 1, "2020-03-14", "rising", None),
    ("qatar", "confirmed", 1, "2020-04-25", "rising", [1404, 22123, 151063]),
    ("qatar", "confirmed", 1, "2020-07-15", "falling", [4409, 7832, 18435]),
    ("qatar", "confirmed", 1, "2020-11-01", "falling", [3580, 5381, 10350]),
    ("qatar", "deaths", 1, "2020-11-20", "unclear", [0, 4, 56]),
    ("iran", "confirmed", 1, "2021-04-10", "rising", [257368, 874960, 1861471]),
    ("iran", "deaths", 1, "2020-11-05", "rising", [4282, 15660, 31497]),
    ("iran", "confirmed", 7, "2020-12-23", "falling", [55160, 106727, 282927]),
    ("iran", "confirmed", 30, "2020-11-15", "rising", [62562, 263395, 895016]),
    ("saudi_arabia", "confirmed", 7, "2020-05-11", "rising", [12485, 55101, 251083]),
    ("saudi_arabia", "confirmed", 30, "2020-10-28", "falling", [2574, 7434, 24189]),
    ("singapore", "confirmed", 1, "2020-04-20", "rising", [4778, 33668, 200149]),
    ("singapore", "confirmed", 1, "2020-12-30", "unclear", [58, 287, 1032]),
    ("iran", "confirmed", 1, "2020-08-01", "level", [36361, 67690, 126556]),
    ("iran", "confirmed", 1, "2021-01-25", "level", [88805, 170461, 329634]),
    ("qatar", "confirmed", 7, "2020-09-30", "level", [2955, 5655, 10384]),
    ("qatar", "deaths", 1, "2020-09-26", "unclear", [0, 16, 81]),
    ("philippines", "confirmed", 1, "2020-09-20", "unclear", [33524, 83777, 209920]),
    ("china", "confirmed", 1, "2020-03-01", "falling", [1413, 3604, 25214]),
    ("indonesia", "confirmed", 7, "2020-08-24", "level", [23371, 47874, 98364]),
]


@pytest.mark.parametrize(("place", "measure", "step", "end", "trend", "limits"), PINNED)
def test_the_forecast_is_as_pinned(place, measure, step, end, trend, limits):
    counts = read_counts(place, end=end).iloc[::-step].iloc[::-1]
    found = summary(counts, measure=measure).to_dict()
    ahead = found["next_four_weeks"]
    assert found["trend"] == trend
    assert (ahead and list(ahead.values())) == (limits and pytest.approx(limits, rel=1e-3))
