# Each block bears out a paragraph of the notebook of this name, and uses its names.
# book/maintaining.md says how to write one.
# ruff: noqa: F821

# %% The two curves on the right lie on top of each other
first, second = (line.get_ydata() for line in right.lines[1:])
assert np.allclose(first, second, rtol=1e-6)

# %% Qatar had only a few deaths a day
if study.replicating:
    assert nb.per_day(total).max() < 10
    assert nb.per_day(total).resample("ME").mean().idxmax().month == 6

# %% pile its shares on one or two lags
if study.replicating:
    assert np.sort(a)[-2:].sum() > 0.9 * a.sum()

# %% the IFR changes to make up for it
if study.replicating:
    assert np.allclose(profile["RMSE"], profile["RMSE"].iloc[0])

# %% leaves $K$ and the IFR blank
# after: nb.show_fit(whole
if study.replicating:
    assert (
        whole.estimates[["K", "IFR"]].isna().all()
        and whole.estimates["still_to_come"] > 0
    )

# %% our two refits are nearly the same curve
assert np.allclose(fits.loc["180 days"], fits.loc["180 days"].iloc[0], rtol=0.01)
assert np.allclose(*fits.loc["120 days"].to_numpy()[:2], rtol=0.01)
assert refitted["SSE"]["120 days"] < 0.9 * departure["SSE"]["120 days"]

# %% The 120-day row is consistent with the quantiles of Student's $t$
assert np.allclose(
    reach.loc["120 days"], reach.loc["Student's t, 120 days"], atol=0.002
)
assert np.allclose(reach.loc["180 days"], reach.loc["normal"], atol=0.002)

# %% We reach the same decisions
assert errors.autocorr() > 0.8 and not ours["rejected"].any()
assert (ours["low95"] > 0).all() and (ours["low99"] < 0).all()

# %% active cases depends on recovery times
# after: peaks[name] = allowed.max
assert peaks["180 days"].max() > 1.5 * peaks["180 days"].min()

# %% but that does not confirm its $K$
assert np.allclose(ridge["SSE"], ridge["SSE"].iloc[0])
assert np.allclose(ridge.index * ridge["IFR"], implied * age_weighted)
assert implied > 1.5 * cases.iloc[-1]

# %% predicts far better than both baselines
early = compared.loc["120 days"]
assert (
    early["Q ≤ 2000"] < early[["no more deaths", "straight line"]].min(axis=1) / 2
).all()
assert (early["wide bounds"] / early["no more deaths"]).between(0.9, 1).all()

# %% The 180-day curve is closer than the straight line
lead = (
    1
    - compared.loc["180 days", "wide bounds"]
    / compared.loc["180 days", "straight line"]
)
assert 0.135 < lead["mean"] < 0.145 and 0 < lead["largest"] < 0.1

# %% Later on, deaths continued at a low rate
assert y[-1] - y[214] > 3 * (at_300 - printed_totals.iloc[214]).max()

# %% So the paper was right that tests had missed many infections
assert np.isclose(later_SSE, refitted["SSE"]["180 days"]) and later_shares.sum() < 2e-4
assert 4.5 < LATER_K / printed.loc["180 days", "K"] < 5
assert printed.loc["180 days", "K"] > 2 * cases.iloc[-1]

# %% All three IFRs fit the deaths equally well
assert np.allclose(answers["RMSE"], answers["RMSE"].iloc[0])
assert (answers["K"] < answers["confirmed"]).tolist() == [True, False, False]

# %% The fit to the deaths hardly changes
usual, later = answers.values()
assert np.isclose(usual["RMSE"], later["RMSE"], rtol=0.01)
assert (usual["infections peak"] - later["infections peak"]).days == 10
assert 15 < (usual["deaths peak"] - usual["infections peak"]).days < 23

# %% The model takes the wave to be nearly over
model, line, reported = answers["deaths"] - seen.iloc[-1]
assert model < reported / 2 and reported < line < 1.3 * reported
