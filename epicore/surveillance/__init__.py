"""What the counts say with no paper's model: waves, trend, R and the coming weeks.

Each file uses only those above it.

- `collapse` sets aside the reports after a total that collapses.
- `cleaning` finds pauses, corrections, backlogs and sudden drops, and `incidence` applies those
  rules to give the one cleaned series that a summary reads.
- `dispersion` measures how much the counts scatter.
- `trend`, `waves`, `peak` and `reproduction` each answer one question about the outbreak.
- `weeks` defines what a hub's forecast is of, and `ensemble` forecasts it.
- `outlook` holds the ensemble's forecast to the trend.
- `wording` makes the sentences, and `summary` puts them together.

There are two cleanings, because they may know different things. `cleaning` looks back from today,
so it may judge a report by those that came after it. `ensemble/reports.py` shows each past week as
it stood on its own Saturday. The ensemble learns from its past errors, and would take itself to
be more accurate than it is if later reports had tidied those weeks.
"""
