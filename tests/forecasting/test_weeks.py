import numpy as np
import pandas as pd
import pytest

from epicore import DataWarning, InputError, forecast
from epicore.forecasting.weeks import weekly_counts


def test_weeks_are_those_of_pandas_without_the_unfinished_ones(waves):
    series = waves()["confirmed"].iloc[3:-2]
    expected = series.resample("W-SAT").last().diff().iloc[:-1]
    pd.testing.assert_series_equal(
        weekly_counts(series), expected, check_names=False, check_freq=False
    )


def test_a_week_without_a_total_is_unknown_and_not_interpolated(totals):
    series = totals([1] * 42)["confirmed"]
    weekly = weekly_counts(series.drop(series["2022-01-16":"2022-01-22"].index))
    np.testing.assert_array_equal(weekly, [np.nan, 7, 7, np.nan, np.nan, 7, 7])


def test_weekly_rows_on_sundays_belong_to_the_saturday_after(totals, quantiles):
    sundays = totals([10] * 78).iloc[1::7]
    with pytest.warns(DataWarning, match="dated on Sundays"):
        table = forecast(sundays, "baseline")
    assert set(table["origin_date"]) == {sundays.index[-1] + pd.Timedelta(days=6)}
    assert (quantiles(table) == 70).all(axis=None)


def test_rows_a_month_apart_are_refused(totals):
    with pytest.raises(InputError, match="at least once a week"):
        forecast(totals([10] * 300).iloc[::30])


def test_an_origin_on_another_weekday_moves_back(waves):
    with pytest.warns(DataWarning, match="is a Tuesday, so the origin is 2022-03-05"):
        moved = forecast(waves(), origin="2022-03-08")
    pd.testing.assert_frame_equal(moved, forecast(waves(), origin="2022-03-05"))


def test_a_measure_that_stopped_is_forecast_from_its_last_whole_week(waves):
    counts = waves()
    counts.loc["2022-04-07":, "recovered"] = np.nan
    with pytest.warns(DataWarning) as caught:
        table = forecast(counts, measure="recovered")
    assert any("ends on 2022-04-02" in str(warning.message) for warning in caught)
    assert set(table["origin_date"]) == {pd.Timestamp("2022-04-02")}
