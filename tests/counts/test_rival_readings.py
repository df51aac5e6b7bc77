"""Columns, rows and cells that would change the answer are not passed over in silence."""

from pathlib import Path

import pandas as pd
import pytest
from click.testing import CliRunner

from epicore.cli import main
from epicore.counts import as_counts, read_counts, read_regions
from epicore.errors import InputError
from tests.counts.command import data, doubts, followed, printed

FILES = Path(__file__).parent / "files"
ROWS = "--counts-are", "rows"
DAYS = pd.date_range("2024-03-01", periods=12).strftime("%Y-%m-%d")
NEW = [3, 5, 4, 8, 9, 7, 12, 10, 15, 13, 11, 14]
TOTALS = pd.Series(NEW).cumsum().tolist()


def table(columns, dates=DAYS):
    return pd.DataFrame({"date": dates, **columns}).to_csv(index=False)


def last_row(counts):
    return f"{counts.index[-1]:%Y-%m-%d}", counts["confirmed"].iloc[-1]


@pytest.mark.parametrize(
    ("name", "flags", "rows", "last"),
    [
        ("total_in_last_row", [], 14, ("2024-03-14", 85)),
        ("needless_doubt_ends_on_zero", [], 20, ("2024-03-20", 11)),
        ("day_called_date", [], 70, ("2024-03-10", 700)),
        ("whole_row_quoted", ["--counts-are", "new"], 6, ("2024-04-14", 198)),
        ("season_past_its_peak", ["--counts-are", "new"], 20, ("2025-01-18", 47_880)),
    ],
)
def test_read_rightly_with_no_doubt(name, flags, rows, last):
    result = data(FILES / f"{name}.csv", *flags)
    assert (len(printed(result)), last_row(printed(result)), doubts(result)) == (rows, last, [])


@pytest.mark.parametrize(
    ("name", "flags", "words", "total"),
    [
        ("cases_begin_late", [], "'cases' begins late, on 2024-03-07, and 'totalPatients'", 111),
        ("three_diseases", [], "also has 'Influenza cases', 'RSV cases'", 880),
        ("cum_header_new_counts", [], "falls 4 times", 756),
        ("cohort_with_well", ROWS, "--where ill=1", 19),
        ("one_year_mistyped", ROWS, "2024-12-28 may be mistyped", 112),
    ],
)
def test_the_doubt_leads_to_the_other_reading(name, flags, words, total):
    path = FILES / f"{name}.csv"
    assert words in doubts(data(path, *flags))[0]
    assert followed(path, *flags)["confirmed"].iloc[-1] == total


def test_a_total_that_loses_a_quarter_is_asked_about():
    with pytest.raises(InputError, match="--counts-are cumulative or --counts-are new"):
        read_counts(FILES / "season_past_its_peak.csv")


def test_totals_with_a_zero_for_each_missing_report_are_still_doubted(write):
    path = write(table({"count": [2, 0, 5, 0, 6, 8, 0, 9, 0, 14, 0, 20]}))
    assert followed(path)["confirmed"].iloc[-1] == 20


@pytest.mark.parametrize(
    ("sparse", "words"),
    [
        ([None] * 10 + TOTALS[10:], "in 12 reports and not 2"),
        (TOTALS[:6] + [None] * 6, "ends early, on 2024-03-06"),
        ([3, *[None] * 5, 48, *[None] * 4, 112], "no count on 9 dates"),
    ],
)
@pytest.mark.parametrize("by_row", [False, True])
def test_a_column_with_few_dates_names_the_one_with_all(write, sparse, words, by_row):
    frame = pd.DataFrame({"date": DAYS, "total cases": sparse, "new cases": NEW})
    frame = frame.melt("date", var_name="metric").dropna() if by_row else frame
    path = write(frame.to_csv(index=False))
    assert words in doubts(data(path))[0]
    assert followed(path)["confirmed"].tolist() == TOTALS


def test_a_lone_sum_loses_to_a_full_column(read):
    counts = read(table({"new cases": NEW, "total cases": [None] * 11 + [111]}))
    assert counts["confirmed"].tolist() == TOTALS


@pytest.mark.parametrize(
    ("columns", "flags"),
    [
        ({"total cases": [None] * 6 + [2] * 6, "new cases": [0] * 6 + [2] + [0] * 5}, []),
        ({"total cases": TOTALS, "total deaths": [None] * 6 + [2] * 6, "other": NEW}, []),
        ({"total cases": [None] * 6 + TOTALS[6:], "tests": NEW}, []),
        ({"total cases": TOTALS[:6] + [None] * 6, "new cases": NEW[::-1]}, ["--end", DAYS[5]]),
        ({"rain": NEW, "new cases": [2, None, None, 1] * 3}, []),
        ({"COVID-19 new cases": NEW, "COVID-19 new cases in children": [1] * 12}, []),
    ],
)
def test_no_doubt_where_nothing_is_missed(write, columns, flags):
    result = data(write(table(columns)), *flags)
    assert (result.exit_code, doubts(result)) == (0, [])


def test_standard_input_is_read_again_for_a_doubt():
    text = (FILES / "cases_begin_late.csv").read_text("utf-8")
    assert "111 cases, not 206" in CliRunner().invoke(main, ["data", "-"], input=text).stderr


def test_each_region_gets_its_own_number_for_the_other_disease(write):
    frames = (
        pd.DataFrame({"date": DAYS, "state": state, "new covid cases": 1, "new flu cases": flu})
        for state, flu in (("Ohio", 2), ("Utah", 3))
    )
    regions = read_regions(write(pd.concat(frames).to_csv(index=False)))
    assert "24 cases, not 12" in regions["Ohio"].attrs["warnings"][0]
    assert "36 cases, not 12" in regions["Utah"].attrs["warnings"][0]


def test_one_diseases_cases_do_not_get_anothers_deaths(read):
    text = table({"COVID-19 new cases": NEW, "COVID-19 new deaths": 1, "Mpox new cases": 2})
    assert list(read(text, columns={"confirmed": "Mpox new cases"})) == ["confirmed"]


def test_a_line_list_says_what_it_counted():
    reading = as_counts(FILES / "line_list.csv", counts_are="rows").reading
    assert "Every row is taken as a case; --where HEADER=VALUE chooses which rows count." in reading


@pytest.mark.parametrize(
    ("columns", "dates"),
    [
        ({"sick": ["Yes"] * 8 + ["No"] * 4, "died": ["Yes", "No"] * 6}, DAYS),
        ({"fever": [1, 0] * 6, "is_case": [True] * 8 + [False] * 4}, DAYS),
        ({"status": ["Confirmed"] * 8 + ["Discarded"] * 4}, DAYS),
        ({"salat": ["ja", "nein"] * 6, "krank": ["ja"] * 8 + ["nein"] * 4}, [*DAYS[:9], *[""] * 3]),
    ],
)
def test_a_column_that_says_who_is_ill(write, columns, dates):
    assert followed(write(table(columns, dates)), *ROWS)["confirmed"].iloc[-1] == 8


@pytest.mark.parametrize(
    "headers", [["died"], ["hospitalised"], ["sex"], ["vaccinated"], ["fever", "cough"]]
)
def test_columns_that_only_describe_the_cases_raise_no_doubt(write, headers):
    result = data(write(table(dict.fromkeys(headers, [0, 1] * 6))), *ROWS)
    assert (last_row(printed(result)), doubts(result)) == (("2024-03-12", 12), [])


def test_a_line_list_with_no_dates_says_so(read):
    with pytest.raises(InputError, match="no dates under 'date'"):
        read(table({"id": range(12), "age": NEW}, [""] * 12), counts_are="rows")


def test_a_year_mistyped_backwards(write):
    path = write(table({"id": range(13)}, ["2023-03-05", *DAYS]))
    (doubt,) = doubts(data(path, *ROWS))
    assert "2023-03-05 may be mistyped" in doubt
    assert doubt.endswith("pass --start 2024-03-01.")
    assert not doubts(data(path, *ROWS, "--start", "2024-03-01"))


def test_a_year_mistyped_in_a_table_of_counts(write):
    path = write(table({"new cases": NEW}, [*DAYS[:4], "2025-03-05", *DAYS[5:]]))
    assert last_row(followed(path)) == ("2024-03-12", 102)


@pytest.mark.parametrize("later", [["2024-04-02"], ["2024-09-01", "2024-09-02"] * 3])
def test_a_late_case_or_a_second_cluster_is_no_typo(write, later):
    result = data(write(table({"place": "Mill"}, [*DAYS, *later])), *ROWS)
    assert (printed(result)["confirmed"].iloc[-1], doubts(result)) == (12 + len(later), [])


def test_a_code_for_withheld_counts_is_named(read):
    path = FILES / "suppressed_as_minus_99.csv"
    (doubt,) = doubts(data(path))
    assert "-99 is read as a number of cases in 3 cells" in doubt
    assert "156 cases, not -141" in doubt
    assert read(path.read_text("utf-8").replace("-99", ""))["confirmed"].iloc[-1] == 156


@pytest.mark.parametrize(
    ("header", "values", "code"),
    [
        ("new cases", [900, 800, -999, 700], "-999"),
        ("new cases", [-1, -1, 7, 9], "-1"),
        ("cumulative cases", [20, 30, -99, 50], "-99"),
        ("new cases", [40, -1, 30, -1], None),
        ("new cases", [40, -9, 30, 20], None),
    ],
)
def test_codes_are_told_from_corrections(write, header, values, code):
    found = as_counts(write(table({header: values}, DAYS[:4]))).doubts()
    assert [doubt.split()[0] for doubt in found] == ([code] if code else [])


@pytest.mark.parametrize(("header", "step"), [("Datum", "D"), ("dd", "D"), ("d", "7D")])
def test_the_day_of_the_month_under_another_header(read, header, step):
    days = pd.date_range("2024-01-20", periods=20, freq=step)
    rows = [f"{day.year},{day:%b},{day.day},2" for day in days]
    assert read([f"year,month,{header},new cases", *rows]).index.tolist() == days.tolist()


def test_numbered_wards_are_not_days(read):
    rows = [f"2024,{month},{ward},2" for month in (1, 2, 3) for ward in range(1, 9)]
    counts = read(["year,month,ward,new cases", *rows], add_rows=True)
    assert counts["confirmed"].tolist() == [16, 32, 48]


def test_an_embedded_country_without_deaths_names_those_that_have_them():
    for source in "china", read_counts("china"):
        with pytest.raises(InputError, match="deaths are iran, qatar, saudi_arabia") as refused:
            as_counts(source, end="2020-05-01").require("deaths")
        assert "--column" not in str(refused.value)
