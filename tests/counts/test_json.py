"""JSON's numbers that are dates, those that are not, and one record a line."""

import json

import pandas as pd
import pytest

from epicore.errors import InputError

NEW = [5, 9, 7, 14, 12, 20, 17, 25]
DAYS = pd.date_range("2024-03-27", periods=len(NEW))  # Europe's clocks change on the 31st


def records(times, key="date", **others):
    return [{key: time, "new cases": new, **others} for time, new in zip(times, NEW, strict=True)]


def since_1970(days, unit=1000):
    return [int(day.timestamp()) * unit for day in days]


@pytest.mark.parametrize("people", [126_000_000, 1_350_000_000, 864_000_000])
def test_a_round_population_is_no_date(read, people):
    counts = read(json.dumps(records(since_1970(DAYS), population=people)))
    assert (counts.attrs["population"], counts.index.tolist()) == (people, DAYS.tolist())


@pytest.mark.parametrize(
    "zone",
    ["UTC", "Asia/Qatar", "Asia/Kathmandu", "Europe/London", "Pacific/Auckland", "America/Denver"],
)
@pytest.mark.parametrize(("key", "unit"), [("date", 1000), ("date", 1), ("when", 1000.0)])
def test_local_midnights_keep_their_day(read, zone, key, unit):
    counts = read(json.dumps(records(since_1970(DAYS.tz_localize(zone), unit), key)))
    assert counts.index.tolist() == DAYS.tolist()


def test_times_that_may_be_midnights_keep_the_day_of_utc_with_a_warning(read):
    noon = since_1970(DAYS + pd.Timedelta(hours=12))
    for times in noon, DAYS.strftime("%Y-%m-%dT21:00:00.000Z"):
        counts = read(json.dumps(records(times)))
        assert counts.index.tolist() == DAYS.tolist()
        assert "a day early" in counts.attrs["warnings"][0]


@pytest.mark.parametrize("between", ["\n", "\r\n", "\n\n"])
def test_one_record_a_line(read, between):
    text = between.join(map(json.dumps, records(DAYS.strftime("%Y-%m-%d"))))
    assert read(text + between)["confirmed"].tolist() == pd.Series(NEW).cumsum().tolist()
    with pytest.raises(InputError, match=r"JSON cannot be read .*line"):
        read(text[:-3])
