# Each block bears out a paragraph of the notebook of this name, and uses its names.
# book/maintaining.md says how to write one.
# ruff: noqa: F821

# %% could not foresee that cases would rise again
monthly = new.resample("ME").mean()
assert monthly.iloc[-1] > 2 * monthly["2020-12-31"]

# %% New cases peaked that month
monthly = new.resample("ME").mean()
assert f"{monthly.idxmax():%Y-%m}" == "2020-06"
assert monthly["2020-06":"2020-10"].is_monotonic_decreasing

# %% With $p = \alpha = 1$ the wave is symmetric
if study.replicating:
    shapes = [(0.15, 1, 1), (0.8, 0.7, 1), (0.8, 0.7, 4)]
    even, flat, sharp = (
        np.diff(growth.curve(160, r=r, p=p, K=1e4, alpha=alpha))
        for r, p, alpha in shapes
    )
    assert abs(even[: even.argmax()].sum() / even.sum() - 0.5) < 0.05
    assert np.diff(flat).max() < np.diff(even).max()
    assert np.diff(sharp).min() < 2 * np.diff(flat).min()

# %% On Saudi Arabia's counts the two tests disagree
if study.replicating:
    assert ranking.index[0] == "grm" and ranking.loc["glm", "delta"] < 10
    assert held_out_rmse["GLM"] < held_out_rmse["GRM"] / 2

# %% Fitted by the likelihood, the two curves predict
if study.replicating:
    assert 0.9 < by_likelihood["GRM"] / by_likelihood["GLM"] < 1.1
    assert by_likelihood["GRM"] < held_out_rmse["GRM"] / 4

# %% An outbreak cannot end with fewer cases
# after: optimum.profile(
if study.replicating:
    assert loss.index.min() >= training.max()

# %% Chapter 1's formula, $\ln 2 / r$, would give 2.3 days
assert round(np.log(2) / 0.3, 1) == 2.3 and round(np.log(2) / np.log(1.3), 2) == 2.64
assert all(round(days, 1) == 2.7 for days in answers["p = 1"].values())

# %% stands far ahead of `clgm`
if study.replicating:
    assert ranking.loc["clgm", "aicc"] > ranking.loc["logistic", "aicc"] + 100
    assert total.iloc[0] == 1

# %% the fitted curve's last week has under two thirds of the cases
if study.replicating:
    assert whole.predict().diff(7).iloc[-1] < 2 / 3 * total.diff(7).iloc[-1]
    assert any("not to be used" in warning for warning in whole.warnings)

# %% it matches the predictions that the paper lists
# after: paper.check(tables, daily(
assert paper.matched("table[34].*", as_stated=True) == 33 * 2 + 5 * 3

# %% By the usual formula the MAPE is about ten times as large
# after: The two forms of $R^2$ agree
assert 9 < stated["GRM"]["MAPE"] / departure["GRM"]["MAPE"] < 12

# %% The two forms of $R^2$ agree
assert abs(stated["GRM"]["R2"] - departure["GRM"]["R2"]) < 0.002
assert (curves["GRM"][5:30] / cases[5:30]).min() > 1.5

# %% the free run never grows into an outbreak
assert infected[-1] + removed[-1] < 100

# %% The two departures also make $S$ negative
negative = from_totals[0] < 0
assert negative.any() and negative[negative.argmax() :].all()

# %% None of the three readings gives the printed
for found in sir_fits.values():
    assert not np.allclose(found.parameters, pair, rtol=0.02, atol=0)
last_reading = sir_rows["a day ahead, from active cases"]
assert last_reading["RMSE, printed pair"] < 1.05 * last_reading["RMSE, optimum"]
assert (
    sir_rows["free run"]["RMSE, optimum"] < sir_rows["free run"]["RMSE, printed pair"]
)

# %% The printed parameters are not the optimum
assert (searches["optimum"] < 0.9 * searches["printed parameters"]).all()

# %% Within the paper's bounds the GRM still leads
within, without = validated["within the bounds"], validated["without them"]
assert printed["RMSE"][[*FOUR, "SIR"]].idxmin() == within.idxmin() == "GRM"
assert 0.75 < within["GRM"] / within["GLM"] < 0.85
assert "K" in optima["GRM"].on_bound and "K" in optima["GLM"].on_bound
assert without[["GLM", "SIR"]].max() < without["GRM"] / 2

# %% validation RMSE stays a few per cent of the last total
# after: spread = 100 * splits
assert spread["within the bounds"].between(2, 6).all()

# %% The swarm's median run does have a lower RMSE
order = list(paper_race.median().sort_values().index)
assert order == ["Levenberg-Marquardt", "swarm", "genetic algorithm"]

# %% lies near the top of our 95% interval
size, year_end = printed.loc["GRM", "K"], later["2020-12-31"]
assert on_all_days.parameters["K"] < size and abs(size / high - 1) < 0.05
assert low < size < high and size < 1.03 * LIMITS["K"][0]
assert abs(too_high / 100) < abs(
    on_all_days.predict("2020-12-31").iloc[0] / year_end - 1
)

# %% the wave did ebb when the authors said
# after: paper.check("text"
assert abs((quietest - end_date("GRM")).days) < 14

# %% our fit ends the outbreak sooner and with fewer cases
assert free_end < end_date("GRM")

# %% With $p$ = 1 the doubling time never changes
steady, slowing = (list(each.values()) for each in answers.values())
assert np.isclose(*steady, rtol=0.01) and slowing[1] > 1.5 * slowing[0]

# %% Only with the lowest bound do the counts choose $K$
assert np.isclose(answers["K"], answers.index).tolist() == [False, True, True]
assert answers["RMSE"].diff().min() > 0

# %% the GLM predicts July far better
errors = pd.DataFrame(answers).T
assert errors.idxmin().tolist() == ["GRM", "GLM"]
assert errors["July"]["GLM"] < errors["July"]["GRM"] / 2
