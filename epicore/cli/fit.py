"""The command that fits one model."""

import json
from typing import Any

import click

import epicore
from epicore.cli import options
from epicore.outputs import refuse_to_replace


def _numbers(_: click.Context, __: click.Parameter, pairs: tuple[str, ...]) -> dict[str, float]:
    try:
        return {name: float(value) for name, value in (pair.split("=") for pair in pairs)}
    except ValueError:
        raise click.BadParameter("Write NAME=NUMBER, such as IFR=0.005.") from None


def _ranges(
    _: click.Context, __: click.Parameter, pairs: tuple[str, ...]
) -> dict[str, tuple[float, float]]:
    try:
        spans = {name: span.split(":") for name, span in (pair.split("=") for pair in pairs)}
        return {name: (float(low), float(high)) for name, (low, high) in spans.items()}
    except ValueError:
        raise click.BadParameter("Write NAME=LOW:HIGH, such as K=1e5:5e5.") from None


@click.command()
@click.argument("file")
@click.option(
    "--model",
    required=True,
    metavar="NAME",
    help="logistic, gompertz, richards, ggm, clgm, glm, grm, sir, seir or deaths.",
)
@click.option(
    "--likelihood",
    type=click.Choice(["least-squares", "poisson", "negative-binomial"]),
    default="least-squares",
    show_default=True,
    help="Least squares on totals, or a count model on new counts.",
)
@click.option(
    "--optimiser",
    type=click.Choice(["levenberg-marquardt", "swarm"]),
    default="levenberg-marquardt",
    show_default=True,
    help="The swarm is the papers' own: the best of 10 runs of 50 particles and 200 steps.",
)
@click.option("--intervals", is_flag=True, help="Add 95% bootstrap intervals.")
@click.option(
    "--fix",
    "fixed",
    metavar="NAME=NUMBER",
    multiple=True,
    callback=_numbers,
    help="Hold a parameter at a value. Repeatable.",
)
@click.option(
    "--bound",
    "bounds",
    metavar="NAME=LOW:HIGH",
    multiple=True,
    callback=_ranges,
    help="Search for a parameter between these bounds. Repeatable.",
)
@click.option("--plot", metavar="FILE", help="Also draw the fit, as .png, .svg or .pdf.")
@click.option("--json", "as_json", is_flag=True, help="Print JSON.")
@options.region_option
@options.window_options
@click.option("--wave", metavar="N|last", help="Fit one of the waves that `epicore waves` lists.")
@click.option("--measure", type=options.measure_choice, help="By default, what the model needs.")
@options.population_option
@click.option(
    "--removal-days",
    type=float,
    metavar="DAYS",
    help="For seir: the mean time from report to recovery or death, in place of reported "
    "recoveries. Where there are none, COVID-19's 14.",
)
@click.option(
    "--death-days",
    type=(int, int),
    metavar="LEAST MOST",
    help="For deaths: the days from infection to death. By default COVID-19's, 11 and 27.",
)
@options.seed_option
@options.reading_options
def fit(file: str, model: str, as_json: bool, plot: str | None, **given: Any) -> None:
    """Fit one model to FILE, or to an embedded country.

    Counts before --start are not fitted, but still inform the limits of the counts to come.
    """
    refuse_to_replace([file], plot, "--plot")
    result = epicore.fit(file, model, **given)
    if plot is not None:
        from epicore.plots.files import save  # Matplotlib is slow to load

        save(result.plot(), plot)
    for caution in result.cautions:
        click.echo(f"Warning: {caution.sentence}", err=True)
    click.echo(json.dumps(result.to_dict(), indent=1, allow_nan=False) if as_json else result)


COMMANDS = [fit]
