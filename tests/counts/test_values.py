"""Numbers, cumulative or daily, and the faults that are reported."""

import numpy as np
import pytest

from epicore.counts import faults_in, read_counts
from epicore.errors import DataWarning, InputError

WAVE = [1, 4, 3, 9, 14, 11, 25, 19, 30, 22, 24, 15, 9, 12, 5, 6, 2, 0, 1, 0]


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        (["640", "980", "1.234", "1.871"], [640, 980, 1234, 1871]),
        (["640", "980", "1,234", "1,871"], [640, 980, 1234, 1871]),
        (["1.234", "1.234.567"], [1234, 1_234_567]),
        (["0.143", "1.286", "2"], [0.143, 1.286, 2]),
        (["1,234", "2,5"], [1.234, 2.5]),
        (["1,234", "1 234,567"], [1.234, 1234.567]),
        (["1.2e3", "+1300"], [1200, 1300]),
    ],
)
def test_marks_are_decided_by_the_whole_column(series, cells, expected):
    assert series({"confirmed": cells})["confirmed"].tolist() == expected


@pytest.mark.parametrize("cells", [["1.234", "2.345"], ["1", "1.234", "2", "2.345"]])
def test_an_ambiguous_mark_needs_the_flag(series, cells):
    with pytest.raises(InputError, match=r"1\.234.*--decimal"):
        series({"confirmed": cells})
    assert series({"confirmed": cells}, decimal=",")["confirmed"].iloc[-1] == 2345
    assert series({"confirmed": cells}, decimal=".")["confirmed"].iloc[-1] == 2.345


@pytest.mark.parametrize("cell", ["about 7", "#REF!", "inf", "7²", "1,2,3", "9" * 400])
def test_a_cell_that_is_no_count_is_reported(series, cell):
    counts = series({"confirmed": [5, cell, 9]})
    np.testing.assert_array_equal(counts["confirmed"], [5, np.nan, 9])
    assert "not counts are left empty: confirmed on 2020-03-12" in counts.attrs["warnings"][0]


def test_daily_counts_are_added_up_before_the_window_is_cut(series):
    counts = series({"cases": WAVE, "deaths": [0] * 18 + [1, 1]}, start="2020-03-29")
    assert counts.to_dict("list") == {"confirmed": [sum(WAVE)] * 2, "deaths": [1, 2]}
    assert counts.attrs["warnings"] == []


def test_a_smooth_wave_is_daily(series):
    wave = [round(1000 * 0.97 ** abs(day - 15)) for day in range(40)]
    assert series({"cases": wave})["confirmed"].iloc[-1] == sum(wave)


def test_each_column_has_its_own_kind(series):
    counts = series({"cases": np.cumsum(WAVE) * 9, "deaths": WAVE})
    assert counts.iloc[-1].tolist() == [9 * sum(WAVE), sum(WAVE)]


def test_an_unclear_kind_needs_the_flag(series):
    cases = {"cases": [1, 3, 2, 6, 9, 14, 11, 20, 31, 45]}
    with pytest.raises(InputError, match="--counts-are"):
        series(cases)
    assert series(cases, counts_are="daily")["confirmed"].iloc[-1] == 142
    assert series(cases, counts_are="cumulative")["confirmed"].iloc[-1] == 45
    with pytest.raises(InputError, match="--counts-are"):
        series({"cases": [1, 0, 0]})
    assert "--counts-are new" in series({"cases": [1, 2, 4]}).attrs["warnings"][0]


def test_the_flag_leaves_a_clear_header_alone(series):
    counts = series({"cumulative cases": [5, 9], "deaths": [1, 1]}, counts_are="daily")
    assert counts.iloc[-1].tolist() == [9, 2]


def test_a_falling_total_is_reported_and_kept(series):
    totals = {"confirmed": [158_050, 155_860, 158_183]}
    with pytest.warns(DataWarning, match=r"confirmed on 2020-03-12 \(158,050 to 155,860\)"):
        assert series(totals).to_dict("list") == totals
    assert series(totals, start="2020-03-12").attrs["warnings"] == []


def test_many_faults_make_one_sentence_a_measure(series):
    counts = series({"cumulative cases": [9, 8] * 20, "cumulative deaths": [1] * 39 + [0]})
    *_, cases, deaths = counts.attrs["warnings"]
    assert deaths == "A total falls: deaths on 2020-04-19 (1 to 0)."
    assert cases.endswith("; and 17 more.")


def test_recovered_that_stops_is_missing(series):
    columns = {"confirmed": [5, 9, 12, 15], "recovered": [0, 4, 0, 0]}
    counts = series(columns)
    np.testing.assert_array_equal(counts["recovered"], [0, 4, np.nan, np.nan])
    assert len(counts.attrs["warnings"]) == 1
    assert "from 4 to 0 on 2020-03-13" in counts.attrs["warnings"][0]
    assert series(columns, end="2020-03-12").attrs["warnings"] == []
    assert series(columns, start="2020-03-14")["recovered"].isna().all()


@pytest.mark.parametrize(
    ("columns", "sentence"),
    [
        (
            {"confirmed": [5, 9], "deaths": [1, 2], "recovered": [1, 8]},
            "Recovered plus deaths exceed confirmed: 2020-03-12 (10 against 9).",
        ),
        (
            {"new cases": [400, 0, 0, 1200]},
            "Reports seem to be skipped, with no new cases: "
            "2020-03-12 to 2020-03-13 (after 400, then 1,200).",
        ),
        ({"new cases": [4, "", "n/a", 5]}, "missing: confirmed on 2020-03-12 to 2020-03-13."),
        ({"confirmed": ["", 500, 600]}, "missing: confirmed on 2020-03-11."),
        ({"confirmed": [-1, 5]}, "negative: confirmed on 2020-03-11 (-1)."),
        ({"confirmed": [1.5, 5]}, "confirmed on 2020-03-11 (1.5)."),
    ],
)
def test_faults(series, columns, sentence):
    (warning,) = series(columns).attrs["warnings"]
    assert warning.endswith(sentence)


@pytest.mark.parametrize(
    "columns",
    [
        {"new cases": [0, 0, 3, 0, 0, 5, 1, 0, 8, 0]},
        {"new cases": [900, 400, 90, 30, 8, 2, 0, 0, 1, 0, 0, 0]},
        {"confirmed": [158_050] * 5},
        {"confirmed": [1, 2, 3], "deaths": ["", "", 1]},
    ],
)
def test_small_and_finished_outbreaks_are_not_nagged(series, columns):
    assert series(columns).attrs["warnings"] == []


@pytest.mark.parametrize(
    ("header", "rows", "expected", "words"),
    [
        ("confirmed", ["01,1", "02,5", "02,5"], [1, 5], "counted once: 2020-03-02"),
        ("new cases", ["01,1", "02,5", "02,5"], [1, 6], "counted once: 2020-03-02"),
        ("confirmed", ["01,1", "02,5", "02,6"], [1, 6], "2020-03-02 (5, 6)"),
        ("confirmed", ["01,1", "02,5", "02,"], [1, 5], "counted once"),
        ("confirmed", ["01 18:00,4", "01 9:00,1", "02 9:00,5"], [4, 5], "the last is used"),
        ("new cases", ["01 18:00,4", "01 9:00,1", "02 9:00,5"], [5, 10], "added up"),
        ("confirmed", ["01,1", "02,2", "03,3", "07,9"], [1, 2, 3, 9], "2020-03-04 to 2020-03-06"),
        ("confirmed", ["01,1", "02,2", "32,3"], [1, 2], "left out: '2020-03-32'"),
    ],
)
def test_duplicate_and_absent_dates(read, header, rows, expected, words):
    counts = read([f"date,{header}", *(f"2020-03-{row}" for row in rows)])
    assert counts["confirmed"].tolist() == expected
    (warning,) = counts.attrs["warnings"]
    assert words in warning


def test_weeks_stay_weeks(read):
    counts = read(["date,weekly cases", "2020-03-01,10", "2020-03-08,20", "2020-03-15,5"])
    assert counts.index.day.tolist() == [1, 8, 15]
    assert counts["confirmed"].tolist() == [10, 30, 35]
    assert counts.attrs["warnings"] == []


@pytest.mark.parametrize(
    "others",
    [
        {"patients": WAVE},
        {"infected": WAVE, "recovered": np.cumsum(WAVE)},
        {"total": WAVE, "new": WAVE},
    ],
)
def test_what_may_be_a_stock_is_added_up_only_on_request(series, others):
    with pytest.raises(InputError, match=r"stock.*--counts-are (confirmed=)?new"):
        series(others)
    assert series(others, counts_are="new")["confirmed"].iloc[-1] == sum(WAVE)


def test_a_stock_that_the_rows_name_is_not_read_as_cases(series):
    with pytest.raises(InputError, match='--column "confirmed=beds occupied"'):
        series({"what": ["beds occupied"] * 20, "value": WAVE})


def test_admissions_are_named_as_such(series):
    counts = series({"newAdmissions": WAVE, "hospitalCases": WAVE[::-1]})
    assert counts["confirmed"].iloc[-1] == sum(WAVE)
    assert (
        counts.attrs["unit"]
        == read_counts(counts, end="2020-03-20").attrs["unit"]
        == {"confirmed": "admissions"}
    )


def test_deaths_of_all_causes_are_passed_over(series):
    assert series({"Total Deaths": [900] * 20, "COVID-19 Deaths": WAVE})["deaths"].iloc[-1] == sum(
        WAVE
    )


def test_faults_are_kept_apart_by_measure(read):
    rows = [
        "2020-03-01,5,2",
        "2020-03-02,6,1",
        "2020-03-03,x,1",
        "2020-03-32,7,1",
        "2020-03-04,9,1",
    ]
    first = read(["date,confirmed,cumulative deaths", *rows])
    for counts in first, read_counts(first):
        cases, deaths = (" ".join(faults_in(counts, [m])) for m in ("confirmed", "deaths"))
        assert ["2020-03-32" in cases, "'x'" in cases, "falls" in cases] == [True, True, False]
        assert ["2020-03-32" in deaths, "'x'" in deaths, "falls" in deaths] == [True, False, True]


def test_a_fault_of_several_measures_gets_a_sentence_for_each(series):
    first = series({"confirmed": [50, 60, 59, 70, 80], "cumulative deaths": [5, 6, 7, 8, 7]})
    for counts in first, read_counts(first):
        assert counts.attrs["concerns"] == {
            "A total falls: confirmed on 2020-03-13 (60 to 59).": "confirmed",
            "A total falls: deaths on 2020-03-15 (8 to 7).": "deaths",
        }
        assert faults_in(counts, ["deaths"]) == ["A total falls: deaths on 2020-03-15 (8 to 7)."]


def test_a_list_that_is_cut_short_says_so(read):
    rows = [f"2020-03-{day:02},{day}" for day in range(1, 37)]
    assert "'2020-03-34' (and 2 more)" in read(["date,confirmed", *rows]).attrs["warnings"][0]


@pytest.mark.parametrize("header", ["3/1420", "3/32/20", "Mrach 14"])
def test_a_date_header_that_cannot_be_read_is_reported(read, header):
    counts = read([f"Country,3/12/20,3/13/20,{header},3/15/20", "Chad,1,2,3,4"], "cases.csv")
    assert counts["confirmed"].tolist() == [1, 2, 4]
    assert repr(header) in counts.attrs["warnings"][1]  # after the doubt on three values
