"""`epicore forecast` and `epicore backtest`."""

from typing import Any

import click

import epicore
from epicore.cli import options

_MODELS = "ensemble, baseline, grm, sir, network, seir, deaths or logistic"


@click.command()
@click.argument("file")
@click.option(
    "--origin", metavar="DATE", help="The Saturday to forecast from; by default the last."
)
@click.option("--model", default="ensemble", show_default=True, metavar="NAME", help=f"{_MODELS}.")
@click.option("--plot", metavar="FILE", help="Also draw the fan chart, as .png, .svg or .pdf.")
@options.region_option
@options.window_options
@options.measure_option
@options.population_option
@options.seed_option
@options.reading_options
def forecast(file: str, **given: Any) -> None:
    """Forecast the next four weeks of FILE, as quantiles in hubverse CSV.

    Weeks end on Saturday. FILE may be an embedded country such as qatar.
    """
    from epicore.counts import safe_csv

    click.echo(safe_csv(epicore.forecast(file, **given)), nl=False)


@click.command()
@click.argument("file")
@click.option(
    "--model",
    "models",
    multiple=True,
    default=["ensemble"],
    metavar="NAME",
    help=f"{_MODELS}; or all. Repeatable. The default is the ensemble; the baseline always runs.",
)
@click.option("--out", required=True, metavar="DIR", help="The folder for the four CSV files.")
@click.option(
    "--region", "regions", multiple=True, metavar="NAME", help="Repeatable; by default all."
)
@click.option("--start", metavar="DATE", help="The earliest origin, as YYYY-MM-DD.")
@click.option("--end", metavar="DATE", help="The latest origin, as YYYY-MM-DD.")
@options.measure_option
@options.population_option
@options.seed_option
@click.option("--jobs", type=click.IntRange(min=1), help="Processes; by default one for each core.")
@click.option("--scheduler", metavar="ADDRESS", help="Run on this Dask scheduler instead.")
@options.reading_options
def backtest(file: str, **given: Any) -> None:
    """Forecast FILE from each past Saturday, and score the forecasts against the baseline.

    Writes forecasts.csv, scores.csv, regions.csv and failures.csv, and prints the main scores.
    """
    scores = epicore.backtest(file, progress=True, **given).scores
    shown = ["model_id", "horizon", "relative_wis", "coverage_50", "coverage_95", "forecasts"]
    click.echo(scores[[*shown, "failed"]].to_string(index=False, float_format="%.3f", na_rep="-"))


COMMANDS = [forecast, backtest]
