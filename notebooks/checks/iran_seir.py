# Each block bears out a paragraph of the notebook of this name, and uses its names.
# book/maintaining.md says how to write one.
# ruff: noqa: F821

# %% its forecast was close to the peak that followed
assert active.max() < size < 1.1 * active.max()

# %% a fourth wave larger than any before
assert active[last] > 1.5 * active[:"2021-03"].max()

# %% with active cases still rising
assert active[:last].idxmax() == pd.Timestamp(last)

# %% The number of active cases responds slowly to a change in $R$
if study.replicating:
    low, _, high = guesses.values()
    assert high.iloc[3] / low.iloc[3] < 1.1 < high.iloc[-1] / low.iloc[-1]

# %% For Iran, the upper panel's bands are wide
if study.replicating:
    upper_length = ranges["α alone, high"] - ranges["α alone, low"]
    lower_length = ranges["with noise, high"] - ranges["with noise, low"]
    middle = ranges["with noise, low"] + lower_length / 2
    is_fast = abs(middle - 1) > 0.05
    assert (lower_length < 0.5 * upper_length)[is_fast].all()
    by_renewal = [
        renewal["mean"].reindex(each.index).mean() for each in windows.values()
    ]
    assert middle.corr(pd.Series(by_renewal, middle.index), "spearman") > 0.8

# %% In Iran new cases had already peaked
if study.replicating:
    assert nb.per_day(study.all_counts["confirmed"]).idxmax() == pd.Timestamp(
        "2021-04-14"
    )
    came = study.later["confirmed"].iloc[27] - total.iloc[-1]
    assert latest.outlook()["expected"].iloc[-1] > 1.5 * came
    assert not any("not to be used" in warning for warning in latest.warnings)

# %% So the printed rates and the printed errors agree with each other
assert gap.max() < 0.1

# %% The fitted $R_1$ is larger than expected
assert 2 * iran["confirmed"].iloc[200] < R200

# %% our $\alpha$ is about a third of the printed one
# after: as_stated = carry(
assert (as_stated["alpha"] / printed["alpha"]).dropna().between(0.3, 0.37).all()

# %% we reproduce the six removal rates $\mu$
# after: paper.check("table1"
assert paper.matched("table1.*.mu", as_stated=True) == 6
assert (
    paper.matched("table1.*", as_stated=True) == 6 and paper.matched("table1.*") == 24
)

# %% The $E$ that a window inherits sets its $\alpha$
assert inherited[1] > 2 * inherited[0]
assert narrower["alpha"]["days 200-291"] < 0.5 * as_stated["alpha"]["days 200-291"]

# %% $R$ grows with the infectious period
assert by_period["R"].diff().min() > 0 and by_period["R"].min() > 1 and spread < 0.05

# %% So an independent method also finds that $R$ rose
rise = nowruz.mean() / renewal_R["days 352-391"]
assert 1.1 < rise < printed_R["days 391-415"] / printed_R["days 352-391"] < 1.1 * rise
assert (
    nowruz[: len(nowruz) // 2].mean() < 1.1 and nowruz[len(nowruz) // 2 :].mean() > 1.25
)

# %% our active cases fall from the first day
assert locked_down.is_monotonic_decreasing

# %% We tried each reading of scenario 2 that the paper's text suggests
# after: turning = [
assert max(run.max() for run in turning) < 0.95 * peak_size
for name, rates in printed[RATES].iterrows():
    assert (two_weeks(*rates).argmax() < 14) == (name == "days 291-324")

# %% Neither set of rates gives the authors' peak
low, high, theirs = peaks.to_numpy()
assert (low < 0.9 * theirs).all() and (high > 1.1 * theirs).all()

# %% all three last days give the printed date
worst = scan.filter(like="off by").abs().max(axis=1).groupby("first day").max()
assert list(worst.index[worst < 2]) == [282] and worst[282] < 1 and len(worst) == 16
assert (scan.loc[282, "day of the peak"] == peak_date).all()
assert iran.index[282] == pd.Timestamp("2020-11-27")
assert scan.rank().corr().min(axis=None) > 0.95

# %% The winter's lockdown is the only window in which the effective $R$ is below 1
assert list(spread_R.index[spread_R < 1]) == ["days 291-324"]
assert EDGES[-2] == pd.Timestamp("2021-04-09")

# %% The lockdown window also had a faster removal rate
assert lockdown["mu"] > last["mu"]

# %% So the model does support the direction of the advice
assert fewer > still_fewer > 0.1

# %% $R$ is 1 plus the growth rate times the infectious time
assert np.allclose(answers["R"], 1 + growth_rate * answers.index)

# %% A longer interval moves $R$ away from 1
assert (answers["December"] < 1).all() and (answers["April"] > 1).all()
assert (answers - 1).abs().diff().min(axis=None) > 0

# %% The two methods agree that the outbreak grew in April
growing = pd.DataFrame(answers) > 1
assert growing.sum().tolist() == [2, 1, 0]
in_may = its_counts["confirmed"].diff().rolling(7, center=True).mean()["2020-05"]
assert 12 < in_may.idxmax().day < 22
assert in_may.iloc[[0, -1]].max() < 0.8 * in_may.max()
