# Each block bears out a paragraph of the notebook of this name, and uses its names.
# book/maintaining.md says how to write one.
# ruff: noqa: F821

# %% follows the reports closely, but so does a prediction
for line in lines.values():
    assert nb.score(new[285:], line)["R2"] > 0.85

# %% in January they turned up again
monthly = new.resample("ME").mean()
assert monthly["2020-06":"2020-12"].is_monotonic_decreasing
assert new["2021-01-25":"2021-01-31"].mean() > 2 * new["2021-01-01":"2021-01-07"].mean()

# %% The two outbreaks start alike
if study.replicating:
    few, many = (each.iloc[-1] for each in guesses.values())
    z = many / N
    assert abs(many / few - 10) < 0.1 and z < 0.7
    assert abs(1 - np.exp(-guess["R0"] * z) - z) < 0.01

# %% giving the SIR model the last report removes most of its error
if study.replicating:
    freely, a_day_ahead, baseline = errors["RMSE"]
    assert baseline < a_day_ahead < freely / 2

# %% For Saudi Arabia the curve is close
if study.replicating:
    limits = whole.intervals.loc[["R0", "beta", "N"]]
    assert (limits["high"] > 2 * limits["low"]).all()
    assert nb.score(total, fitted)["R2"] > 0.99

# %% Both printed RMSEs are more than ten times
# after: ROWS = {
for name, i in ROWS.items():
    repeating = nb.metrics.rmse(totals[i, 1:], totals[i, :-1])
    assert paper.printed("table1").loc[name, "RMSE"] > 10 * repeating

# %% One of the six scores is reproduced by the method
# after: paper.check("table1"
assert paper.matched("table1.*", as_stated=True) == 1 and paper.matched("table1.*") == 6

# %% have a lower error than the printed pair
assert (refits["RMSE, least squares"] < refits["RMSE, printed pair"]).all()
assert not is_printed.any()

# %% Many of our errors on totals are lower than the printed ones
assert (table2["RMSE"] / printed["RMSE"] < 0.9).filter(like="total").sum() >= 9

# %% So the erratic errors on totals are consistent with unfinished training
assert max(stalled) > 3 * table2.loc["total confirmed 3", "RMSE"]

# %% the printed MAPE with six lags is well below
for name in ("new confirmed", "new deaths", "new recovered"):
    *others, sixth = printed.filter(like=name, axis=0)["MAPE"]
    assert sixth < 0.9 * min(others)

# %% No way of scoring matches the printed scores
gaps = six_lags.div(six_lags.xs("printed", level=1), level=0) - 1
assert gaps.abs().max(axis=1).unstack().drop(columns="printed").max().min() > 0.02

# %% Yesterday's total lies on the diagonal too
for name in ("total confirmed", "total deaths"):
    y = saudi_series[name]
    assert nb.score(y[1:], y.shift())["R2"] > 0.999
    assert nb.score(y, retrained[name, 5])["R2"] > 0.999

# %% For deaths and recoveries the best network has a slightly lower RMSE
lead = on_test_days.rdiv(on_test_days["best network"], axis=0)
assert lead["yesterday"][["deaths", "recovered"]].between(0.89, 1).all()
assert 1 < lead["yesterday"]["confirmed"] < 1.1
assert list(lead.index[lead["three-day mean"] < 1]) == ["confirmed"]

# %% the total of deaths has a lower RMSE than the best for new deaths
assert paired.pvalue > 0.1 and by_lags.min() < on_test_days["yesterday"]["deaths"]
on_total = rmse.loc["total deaths", "test days"].min()
assert on_total < by_lags.min()
assert abs(on_total / on_test_days["three-day mean"]["deaths"] - 1) < 0.02

# %% The abstract's $R^2$ above 0.97 holds for the totals and for new cases
is_short = all_rows.index.str.match("new (deaths|recovered)")
assert ((all_rows["R2"] < 0.97) == is_short).all()

# %% We could not reproduce those two values
assert paper.matched("table1.SIR.*") == 0

# %% The number infected peaks when the susceptible share falls
ever, by_relation, at_peak = pd.DataFrame(answers).to_numpy() / 100
assert ever.max() < 1 and np.allclose(ever, by_relation, atol=0.01)
assert np.allclose(at_peak, 1 / np.array([1.2, 2, 4]), atol=0.04)

# %% A total that is a whole week old has an $R^2$ above 0.97
assert list(answers.index[answers["total"] > 0.97]) == [1, 7]
assert list(answers.index[answers["new cases"] > 0.97]) == [1]

# %% those with 1 and 3 lags only barely
gain = 1 - answers["RMSE"][:4] / answers["RMSE"]["yesterday"]
assert gain[:2].between(0, 0.03).all() and gain[2:].between(0.08, 0.13).all()
by_weekday = (new / new.rolling(7, center=True).mean())["2020-09":]
assert np.ptp(by_weekday.groupby(by_weekday.index.day_of_week).mean()) > 0.15
