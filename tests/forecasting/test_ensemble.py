import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from epicore import backtest, forecast
from epicore.forecasting.catalogue import find
from epicore.forecasting.region import Region


def steady(days=98):
    return np.random.default_rng(1).poisson(1000, days)


def test_steady_counts_stay_steady_with_widening_intervals(totals, quantiles):
    found = quantiles(forecast(totals(steady())))
    np.testing.assert_allclose(found[0.5], 7000, rtol=0.1)
    assert (np.diff(found[0.975] - found[0.025]) > 0).all()


@pytest.mark.parametrize("factor", [0.6, 1.5, 6.0])
def test_a_trend_goes_on_but_is_damped(totals, quantiles, factor):
    new = (1e5 * factor ** (np.arange(-70, 0) / 7)).round()
    medians = quantiles(forecast(totals(new)))[0.5].to_numpy()
    lasting = np.log(medians / new[-7:].sum()) / np.log(factor) / np.arange(1, 5)
    assert ((lasting > 0) & (lasting < 1)).all()


@pytest.mark.parametrize("day", [-1, -4, -10])
@pytest.mark.parametrize("jump", [50_000, -5_000])
def test_a_backlog_or_correction_is_not_taken_for_a_trend(totals, quantiles, day, jump):
    new = steady()
    clean = quantiles(forecast(totals(new)))
    new[day] += jump  # the week changes by +700% or −70%
    np.testing.assert_allclose(quantiles(forecast(totals(new)))[0.5], clean[0.5], rtol=0.3)


@pytest.mark.parametrize("weekday", range(7))
def test_a_move_to_weekly_reports_leaves_the_median(totals, quantiles, weekday):
    counts = totals(steady())
    reported = (counts.index < "2022-03-15") | (counts.index.day_of_week == weekday)
    thinned = counts[reported].reindex(counts.index, method="ffill")
    medians = [quantiles(forecast(table))[0.5] for table in (thinned, counts)]
    np.testing.assert_allclose(*medians, rtol=0.12)


def test_a_skipped_week_may_stay_empty_or_catch_up(totals, quantiles):
    found = quantiles(forecast(totals([*steady(), *[0] * 7])))
    assert found.loc[1, 0.25] == 0
    assert found.loc[1, 0.95] > 14_000


def test_a_region_that_has_long_been_silent_stays_so(totals, quantiles):
    assert (quantiles(forecast(totals([*steady(), *[0] * 56]))) == 0).all(axis=None)


def test_rising_cases_raise_the_forecast_of_deaths(totals, quantiles):
    deaths, rising = steady() // 50, steady() * 1.06 ** np.arange(-77, 21).clip(0)
    flat, led = (
        quantiles(forecast(totals(cases.round(), deaths=deaths), measure="deaths"))[0.5]
        for cases in (steady(), rising)
    )
    assert led[3] > 1.3 * flat[3]


def test_beats_the_baseline_on_made_up_waves(waves):
    scores = backtest({f"r{seed}": waves(seed) for seed in range(4)}, jobs=1).scores
    assert (scores.loc[scores["model_id"] == "ensemble", "relative_wis"] < 0.9).all()


_new = st.one_of(st.just(0), st.integers(0, 9), st.integers(-(10**4), 10**9), st.just(np.nan))
_runs = st.lists(st.tuples(_new, _new, st.integers(1, 12)), min_size=1, max_size=40)


@settings(max_examples=150, deadline=None, derandomize=True, database=None)
@given(_runs, st.sampled_from(["confirmed", "deaths"]), st.sampled_from(["ensemble", "baseline"]))
def test_any_counts_give_finite_ordered_quantiles(runs, measure, model):
    cases, deaths, lengths = zip(*runs, strict=True)
    new = pd.DataFrame({"confirmed": cases, "deaths": deaths}, dtype=float)
    counts = new.loc[new.index.repeat(lengths)].cumsum()
    # Four clean weeks of the measure come first, so that there is an origin.
    counts = pd.concat([pd.DataFrame({measure: np.zeros(29)}), counts])
    counts.index = pd.date_range("2022-01-01", periods=len(counts))
    counts.attrs = {"region": "made up", "population": None}
    region = Region(counts, measure)
    for found in region.forecasts(find(model, 0), region.origins[::-3]):
        assert isinstance(found, np.ndarray), found
        assert np.isfinite(found).all() and found.min() >= 0 and np.diff(found).min() >= 0
