# Each block bears out a paragraph of the notebook of this name, and uses its names.
# book/maintaining.md says how to write one.
# ruff: noqa: F821

# %% A total keeps every day's noise for ever
assert (
    abs(misses["new cases"].autocorr()) < 0.45
    and misses["total cases"].autocorr() > 0.7
)

# %% The curve of the right shape has the higher $R^2$
assert scores["R²"].idxmax() == "logistic" and scores["R²"].min() > 0.97
assert scores["final size"]["gompertz"] > 1.1 * scores["final size"]["logistic"]

# %% `fit` does the same when it is given a `likelihood`
by_fit = fit(total, "logistic", likelihood="negative-binomial").parameters
assert np.allclose(by_hand, by_fit, rtol=0.01)

# %% The likelihood estimates the rate better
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

# %% Neither logistic fit beats the baseline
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

# %% The known counts seem to have passed their peak
assert nb.turning_date(misled) < so_far.index[-1] < expected.idxmax()
assert known[-2:].mean() < known[-9:-2].mean()

# %% The Poisson fit's last total equals the reported total
assert abs(answers["cases"]["poisson"] - answers["cases"]["reported"]) < 0.5

# %% The true peak is on day 58
assert round(np.log(truth["A"]) / truth["r"]) == 58

# %% Before the peak the estimates differ many times over
spread = answers["high"] / answers["low"]
assert spread[40] > 5 and spread[60] < 2

# %% With the nowcast, the fitted curve is still rising
peaks = pd.Series({name: each.derived["turning_day"] for name, each in fits.items()})
assert peaks["as known"] < 48 < peaks[["nowcast", "with no delay"]].min()

# %% `fit` does the same when it is given `intervals=True`
by_fit = fit(total, "logistic", intervals=True, seed=seed).intervals.loc["K"]
assert np.allclose([low, high], by_fit, rtol=0.05)

# %% So we get the paper's numbers
ours = [curve_misses.mean(), curve_misses.max()]
assert np.allclose(ours, theirs[["mean deviation", "max deviation"]], rtol=0.01)

# %% The curve passes in three of these six analyses
assert (results == "passes").sum(axis=1).tolist() == [2, 1]

# %% The reverse can also happen
(swarm,) = [
    c.marks for c in nb.Replication("saudi_grm")._paper.conclusions if "swarm" in c.says
]
assert swarm.numbers == "no" and swarm.analyses.all == sum(swarm.analyses)

# %% within the margin of ours in three of the six analyses
assert (pd.DataFrame(answers) == "yes").sum().tolist() == [1, 2]
