# Each block bears out a paragraph of the notebook of this name, and uses its names.
# book/maintaining.md says how to write one.
# ruff: noqa: F821

# %% each levels off too soon
for curve in curves.values():
    assert curve.iloc[-1] < 0.7 * cases.iloc[-1]

# %% Their curves fitted so closely
for day, curve in zip(marks, curves.values(), strict=True):
    assert nb.score(cases[:day], curve)["R2"] > 0.99

# %% Indonesia's total is smooth
if study.replicating:
    assert nb.per_day(total).resample("ME").mean().is_monotonic_increasing
    assert nb.per_day(total).rolling(7).mean().idxmax() == total.index[-1]

# %% A higher rate makes the same rise in fewer days
if study.replicating:
    slow, fast = guesses.values()
    assert fast.diff().max() > 2 * slow.diff().max()

# %% Indonesia's $K$ does not stay put
if study.replicating:
    assert best["K"].diff().min() > 0
    assert best["R2"].min() > 0.99

# %% In Indonesia the curve had already passed its turning point
if study.replicating:
    four_weeks_on = total.index[-1] + pd.Timedelta(weeks=4)
    assert nb.turning_date(whole) < total.index[-1]
    assert whole.estimates.notna()["still_to_come"]  # so the projection is drawn
    assert (
        whole.project(four_weeks_on).iloc[0] < study.later["confirmed"][four_weeks_on]
    )

# %% So the columns do not describe one curve
assert (late.abs() > 1).all()

# %% The December windows are said to end on 23 December
# after: read = {name: window.loc[:"2020-12-20"]
for row in ("Singapore to 2020-12-23", "Saudi Arabia to 2020-12-23"):
    assert printed.loc[row, "K"] == read[row]["confirmed"].iloc[-1]

# %% Whichever of the three days we drop
for each in skipping.values():
    assert (each["day"] == printed_day[LATER]).all()
    for name in ("K", "r"):
        assert abs(each[name].iloc[0] / printed[name][LATER[0]] - 1) < 0.02

# %% supports the exchange too
assert printed.loc[FEBRUARY, "K"] == stated[MARCH]["confirmed"].iloc[-1]

# %% we raise $K$ to that total
# after: _, departure = refit(read)
exact = [f"Singapore to 2020-{last}" for last in ("06-23", "09-23", "12-23")]
exact.append("Saudi Arabia to 2020-12-23")
raised = [*exact, "Philippines to 2020-12-23"]  # the five that the table's note names
assert (departure["K"][raised] == last_count[raised]).all()
assert (departure["K"] - printed["K"])[raised].tolist() == [0, 0, 0, 0, 5]

# %% The Philippines' values match only if
assert countries["Philippines"]["confirmed"]["2020-03-06"] == 5

# %% Many of the printed numbers are reproduced by the method as the paper states it
# after: Printed values matched
as_stated, in_all = paper.matched("table*", as_stated=True), paper.matched("table*")
assert as_stated > printed.size / 2
assert in_all - as_stated > (printed.size - as_stated) / 2

# %% several of our final sizes are within 0.1%
# after: Printed values matched
assert (abs(ours["K"] / printed["K"] - 1) < 0.001).sum() >= 3

# %% such as Singapore's second peak
weekly = countries["Singapore"]["confirmed"].diff().rolling(7).mean()
assert weekly["2020-07-15":"2020-08-15"].max() > 2 * weekly["2020-07"].min()

# %% Four later totals come from news reports
# after: paper.check("text"
assert countries["China"]["confirmed"]["2020-12-05"] == 86_619

# %% So the authors' search did get close to the optimum
assert (reached["RMSE"] > 1.02 * least).mean() > 0.5
assert gaps["optimum"].median() < 0.02 < gaps["descent"].median()

# %% The final sizes proved right where an outbreak had been brought to an end
assert beyond.filter(like="China").abs().max() < 0.1
assert beyond.filter(regex="Philippines|Indonesia").min() > 0.5

# %% the cases later rose well above most of the predicted sizes
assert (beyond > 0.2).mean() > 0.5

# %% Singapore's printed $r$ falls from each window to the next
# after: SINGAPORE = [
assert printed.loc[SINGAPORE, "r"].diff().max() < 0

# %% more than half of the fall in $r$ would be seen
assert 0.5 < (100 - kept["an unchanging curve"]) / (100 - kept["Singapore"]) < 0.9

# %% The doubling time and the turning day both halve
slow, fast = pd.DataFrame(answers).T.to_numpy()
assert np.allclose(fast / slow, [0.5, 0.5, 2], rtol=0.01)
assert np.isclose(slow[2], 0.1 * K / 4, rtol=0.01)

# %% A running total carries each day's random variation
assert made_up["total"].median() > 0.8 and abs(made_up["new cases"].median()) < 0.1
assert made_up["new cases"].max() < answers.loc["Philippines", "new cases"] < 0.4

# %% $K$ settles only after the peak
changes = answers["K"].pct_change()
assert changes["May"] > 0.5 and changes["July":].abs().max() < 0.1
assert f"{cases.diff().idxmax():%m-%d}" == "05-30"
assert (answers["K"] < answers["year's end"]).all()
assert answers["K"]["August"] < answers["total so far"]["August"]
assert cases.diff()["2020-08":"2020-12"].resample("ME").mean().between(150, 300).all()
