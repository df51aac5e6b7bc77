"""The command that fits one model."""

import json
from typing import Any

import click

import epicore
from epicore.cli import options


def _numbers(_: click.Context, __: click.Parameter, pairs: tuple[str, ...]) -> dict[str, float]:
    try:
        return {name: float(value) for name, value in (pair.split("=") for pair in pairs)}
    except ValueError:
        raise click.BadParameter("Write NAME=NUMBER, such as IFR=0.005.") from None


def _as_text(record: dict[str, Any]) -> str:
    lines = [
        f"{record['model']} by {record['likelihood']} on {' and '.join(record['series'])}, "
        f"{record['start']} (day 0) to {record['end']}, {record['points']} reports"
    ]
    scores = {name: record[name] for name in ("rmse", "aicc") if name in record}
    for name, value in {**record["parameters"], **record["derived"], **scores}.items():
        limits = record.get("intervals", {}).get(name)
        interval = f"   95%: {limits[0]:,.6g} to {limits[1]:,.6g}" if limits else ""
        lines.append(f"{name:<14}{value:>14,.7g}{interval}")
    return "\n".join(lines)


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
@click.option("--intervals", is_flag=True, help="Add 95% bootstrap intervals.")
@click.option(
    "--fix",
    "fixed",
    metavar="NAME=NUMBER",
    multiple=True,
    callback=_numbers,
    help="Hold a parameter at a value. Repeatable.",
)
@click.option("--json", "as_json", is_flag=True, help="Print JSON.")
@options.region_option
@options.window_options
@click.option("--measure", type=options.measure_choice, help="By default, what the model needs.")
@options.population_option
@options.seed_option
@options.reading_options
def fit(file: str, model: str, as_json: bool, **given: Any) -> None:
    """Fit one model to FILE, or to an embedded country."""
    names = ("measure", "population", "likelihood", "intervals", "fixed", "seed")
    settings = {name: given.pop(name) for name in names}
    result = epicore.fit(epicore.read_counts(file, **given), model.lower(), **settings)
    record = result.to_dict()
    for warning in result.warnings:
        click.echo(f"Warning: {warning}", err=True)
    click.echo(json.dumps(record, indent=1, allow_nan=False) if as_json else _as_text(record))


COMMANDS = [fit]
