# Each block bears out a paragraph of the notebook of this name, and uses its names.
# book/maintaining.md says how to write one.
# ruff: noqa: F821

# %% A total keeps every day's noise for ever
assert (
    abs(misses["new cases"].autocorr()) < 0.45
    and misses["total cases"].autocorr() > 0.7
)

# %% Both pass the mark of 0.95 with ease
assert scores["R²"].min() > 0.97 and wrong.parameters["K"] > 1.05 * truth["K"]

# %% `fit` does the same when it is given a `likelihood`
by_fit = fit(total, "logistic", likelihood="negative-binomial").parameters
assert np.allclose(by_hand, by_fit, rtol=0.01)

# %% The likelihood gains on the rate
squares, likelihood = error["least squares"], error["likelihood"]
assert likelihood["r"] < 0.8 * squares["r"]
assert 0.8 < likelihood["K"] / squares["K"] < 1.1 and curve.iloc[-1] > 0.9 * truth["K"]

# %% AICc picks out the right shape
assert ranking.loc["gompertz", "delta"] > 10

# %% The textbook's intervals are far too short
assert held["textbook"] < 35 and held["bootstrap"] >= 88

# %% We take the papers' seven countries
# after: ratios, stops =
assert len(ratios.index.unique(0)) == 7

# %% Neither fit beats the baseline
median_miss = off.median()
for name in ratios.filter(like="logistic"):
    assert (
        median_miss[name] > 1.5 * median_miss["same as last week"] and wins[name] < 25
    )
    assert ratios[name].median() < 0.5

# %% What helps most is to go by the recent weeks
median_miss = off.median()
assert wins["damped trend"] > 55 and median_miss.idxmin() == "ensemble"
assert 0.8 < median_miss["damped trend"] / median_miss["same as last week"] < 1.1
assert 40 < wins["ensemble"] < 60

# %% The counts seem to have turned
assert nb.turning_date(misled) < so_far.index[-1] < expected.idxmax()
assert known[-2:].mean() < known[-9:-2].mean()

# %% The Poisson fit has it to the case
assert abs(answers["cases"]["poisson"] - answers["cases"]["reported"]) < 0.5

# %% The true peak is on day 58
assert round(np.log(truth["A"]) / truth["r"]) == 58

# %% Before the peak the estimates differ many times over
spread = answers["high"] / answers["low"]
assert spread[40] > 5 and spread[60] < 2

# %% With the nowcast the peak lies after day 48
peaks = pd.Series({name: each.derived["turning_day"] for name, each in fits.items()})
assert peaks["as known"] < 48 < peaks[["nowcast", "with no delay"]].min()
