"""No sentence of a summary disagrees with the counts that it quotes, the trend or the forecast."""

import re

import numpy as np
import pandas as pd
import pytest

from benchmarks import outbreaks
from epicore import read_counts, summary

DAYS = {"week": 7, "two weeks": 14, "month": 30.4}
MONTHS_VARY = 0.09  # from 28 days to 31
NUMBER = r"\d[\d,]*(?:\.\d+)?"


def numbers(text):
    return [float(each.replace(",", "")) for each in re.findall(NUMBER, text)]


def check(counts):
    """Reads the summary as a user would, from its words and its JSON alone."""
    found = summary(counts).to_dict()
    said, trend, ahead = " ".join(found["sentences"]), found["trend"], found["next_four_weeks"]
    if "set aside" in said:
        counts = counts.loc[: found["date"]]
    assert found["total"] == counts.iloc[:, 0].dropna().iloc[-1]
    assert (found["doubling_days"] is None) == (trend in ("level", "unclear"))
    if trend == "rising":
        assert found["peak"]["state"] != "passed" and "expect no more" not in said
        assert "are rising" in said
    if trend == "falling":
        assert found["peak"]["state"] in ("passed", "too few") or "may have passed" in said
    quoted = re.search(r"The last ([\w ]+?) had (.+?), after (.+?) in the .+? before(.*?)\.", said)
    listed = re.search(
        r"The last (?!two)\w+ (?:periods of ([\w ]+?)|(week|month)s) had (.+?)\.", said
    )
    if quoted:
        name, series = quoted[1], numbers(" ".join(quoted.groups()[1:]))[::-1]
    elif listed:
        name, series = listed[1] or listed[2], numbers(listed[3])
    else:
        return trend
    days, steps = DAYS.get(name) or numbers(name)[0], np.diff(series)
    if not re.search("backlog|catch-up|correct|pause", said):
        total = counts.iloc[:, 0].dropna()
        if (before := total.index[-1] - pd.Timedelta(days=days)) in total.index:
            assert series[-1] == pytest.approx(total.iloc[-1] - total[before], abs=1)
    if trend == "falling":
        assert (steps < 0).all()
    if trend == "rising":  # a longer climb may have a small setback
        assert series[-1] > series[0] and series[-1] + 0.5 >= 0.9 * max(series)
    if trend == "level":
        assert max(series) < 1.15 * min(series)
    if change := re.search(rf"they have (grown|risen by|fallen by) ({NUMBER})", said):
        slope = np.polyfit(range(len(series)), np.log(np.maximum(series, 0.5)), 1)[0]
        growth, size = np.exp(slope), numbers(change[2])[0]
        stated = {"grown": size, "risen by": 1 + size / 100, "fallen by": 1 - size / 100}
        assert stated[change[1]] == pytest.approx(growth, rel=0.05, abs=0.006)
        assert found["doubling_days"] == pytest.approx(days / np.log2(growth), rel=MONTHS_VARY)
    if ahead:
        unchanged, slack = series[-1] * 28 / days, 1 + MONTHS_VARY * series[-1] * 28 / days
        if trend == "falling":
            assert ahead["median"] <= unchanged + slack
        else:
            assert ahead["low"] - slack <= unchanged <= ahead["high"] + slack
        if trend == "rising":
            assert ahead["median"] >= unchanged - slack
    return trend


SHAPES = {
    "explosive": lambda t: 0.5 + 400 * np.exp(-(((t - 30) / 3) ** 2) / 2),
    "seasonal": lambda t: 200 * np.exp(2 * np.sin(t / 15)),
    "small": lambda t: 3 * np.exp(-(((t - 40) / 15) ** 2) / 2),
}


@pytest.mark.parametrize("is_faulty", [False, True])
@pytest.mark.parametrize(("step", "pace"), [("D", 1), ("7D", 2), ("ME", 5)])
@pytest.mark.parametrize("shape", SHAPES)
def test_simulated_outbreaks(shape, step, pace, is_faulty):
    rng, mean = np.random.default_rng(0), pace * SHAPES[shape](np.arange(0, 100, pace))
    new = rng.negative_binomial(20, 20 / (20 + mean))
    new[0] += 1
    if is_faulty:
        new[rng.integers(len(new), size=2)] *= 12  # backlogs
        new[rng.integers(1, len(new))] *= -1  # a correction
    total = pd.Series(new.cumsum(), pd.date_range("2024-01-31", periods=len(new), freq=step))
    if is_faulty:  # pauses, and dates without a row
        total = total.mask(rng.random(len(new)) < 0.15).ffill()[rng.random(len(new)) > 0.1]
    counts = read_counts(total.dropna().clip(lower=1).rename("cases"), counts_are="cumulative")
    trends = {check(counts.iloc[:end]) for end in range(1, len(counts), 1 + len(counts) // 30)}
    # Among so few monthly reports, each fall comes after a backlog or a gap, and so is doubted.
    wanted = {"rising"} if is_faulty and step == "ME" else {"rising", "falling"}
    assert shape == "small" or wanted <= trends


@pytest.mark.parametrize("name", outbreaks.TUNED_ON + outbreaks.HELD_OUT)
def test_real_outbreaks(sample_file, name):
    counts = read_counts(sample_file(f"outbreaks/{name}.csv"))
    trends = {check(counts.iloc[:end]) for end in range(1, len(counts), 1 + len(counts) // 25)}
    assert len(trends) > 1
