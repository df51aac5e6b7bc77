"""Whole third-party files, which are not part of the repository."""

import pandas as pd
import pytest

from epicore.counts import read_counts, read_regions


@pytest.mark.parametrize(
    ("file", "region", "day", "confirmed"),
    [
        ("time_series_covid19_confirmed_global.csv", "SAU", "2020-09-08", 322_237),
        ("who-daily-2020-11.csv", "Saudi Arabia", "2020-09-08", 321_456),
        ("who-weekly-2024.csv", "SA", "2020-05-17", 52_016),
        ("ecdc-2020-11.csv", "NA", "2020-11-15", 13_449),
        ("owid-2020-05.csv", "Aruba", "2020-03-20", 4),
    ],
)
def test_right_value(sample_file, file, region, day, confirmed):
    counts = read_counts(sample_file(file), region=region, start=day, end=day)
    assert counts["confirmed"].tolist() == [confirmed]


def test_jhu_long(sample_file):
    regions = read_regions(sample_file("jhu-long-2021-10.csv"))
    assert len(regions) == 195
    recovered = regions["Qatar"]["recovered"]
    assert recovered["2020-08-04":"2021-08-04"].iloc[-1] == 224_285
    assert recovered["2021-08-05":].isna().all()
    assert any("falls: confirmed on 2020-04-04" in w for w in regions["France"].attrs["warnings"])
    assert max(len(counts.attrs["warnings"]) for counts in regions.values()) <= 5
    embedded = read_counts("qatar")
    assert embedded.equals(regions["Qatar"].loc["2020-02-29":"2020-12-31"])


def test_every_country_of_the_jhu_folder_is_the_sum_of_its_rows(sample_file):
    folder = sample_file("time_series_covid19_confirmed_global.csv").parent
    one_day = read_counts(folder, region="Saudi Arabia", start="2020-09-08", end="2020-09-08")
    assert one_day["confirmed"].tolist() == [322_237]
    regions = read_regions(folder)
    for measure in "confirmed", "deaths":
        table = pd.read_csv(sample_file(f"time_series_covid19_{measure}_global.csv"))
        sums = table.iloc[:, 4:].groupby(table["Country/Region"]).sum()
        for name, expected in sums.iterrows():
            assert regions[name][measure].dropna().tolist() == expected.tolist()
    assert not any("itself" in w for counts in regions.values() for w in counts.attrs["warnings"])


def test_ecdc_totals_are_the_sums_of_new_counts(sample_file):
    file = sample_file("ecdc-2020-11.csv")
    expected = pd.read_csv(file).groupby("countriesAndTerritories")["deaths"].sum()
    found = {name: counts["deaths"].iloc[-1] for name, counts in read_regions(file).items()}
    assert found == expected.to_dict()
