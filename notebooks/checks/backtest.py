# Each block bears out a paragraph of the notebook of this name, and uses its names.
# book/maintaining.md says how to write one.
# ruff: noqa: F821

# %% the best score among the papers' models
assert relative.loc[PAPERS].min(axis=None) > 1 > relative.loc["ensemble"].max()

# %% its score worsens with each week ahead
seir_scores = scorecard(world["cases"]).loc["seir", "week 1":"week 4"].astype(float)
assert seir_scores.diff().min() > 0

# %% Our ensemble scores about the same as the hub's ensemble
assert abs(flu["ensemble"] / flu["FluSight-ensemble"] - 1) < 0.05
assert flu["UMass-flusion"] < 0.9 * flu[["ensemble", "FluSight-ensemble"]].min()

# %% On COVID-19 our ensemble does little better than the baseline
assert covid["CovidHub-ensemble"] < 0.9 * covid["ensemble"]
assert 0.9 < covid["ensemble"] < 1
