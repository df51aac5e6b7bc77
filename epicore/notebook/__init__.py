"""All that a chapter's notebook imports, beside `epicore`'s own names and the models' formulas."""

from epicore import plots
from epicore.counts import embedded_names
from epicore.fitting import metrics
from epicore.fitting.catalogue.removals import with_removals
from epicore.fitting.formulas import Search, fit_formula, score, simulate
from epicore.fitting.optimisers.race import race_optimisers
from epicore.fitting.optimisers.steepest import descend_steepest
from epicore.fitting.segments import split_at_bends
from epicore.notebook.display import number, say, show, table
from epicore.notebook.figures import Panel, draw, draw_slider
from epicore.notebook.fits import show_fit, show_projection, turning_date, with_interval
from epicore.notebook.replication import Replication
from epicore.notebook.study import Study, open_study
from epicore.notebook.varying import size_of_misses, vary
from epicore.plots import per_day
from epicore.plots.fan import fan
from epicore.resources import stored_backtests
from epicore.surveillance.weeks import weekly_counts

__all__ = [
    "Panel",
    "Replication",
    "Search",
    "Study",
    "descend_steepest",
    "draw",
    "draw_slider",
    "embedded_names",
    "fan",
    "fit_formula",
    "metrics",
    "number",
    "open_study",
    "per_day",
    "plots",
    "race_optimisers",
    "say",
    "score",
    "show",
    "show_fit",
    "show_projection",
    "simulate",
    "size_of_misses",
    "split_at_bends",
    "stored_backtests",
    "table",
    "turning_date",
    "vary",
    "weekly_counts",
    "with_interval",
    "with_removals",
]
