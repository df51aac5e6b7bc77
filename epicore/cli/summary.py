"""`epicore summary`: where an outbreak stands."""

import json
from typing import Any

import click

import epicore
from epicore.cli import options
from epicore.outputs import refuse_to_replace


@click.command()
@click.argument("file")
@options.serial_interval_option("Gives R.")
@click.option("--json", "as_json", is_flag=True, help="Print JSON.")
@click.option("--out", metavar="PAGE.html", help="Also write one page, with the epidemic curve.")
@options.region_option
@options.window_options
@options.measure_option
@options.population_option
@options.reading_options
def summary(file: str, as_json: bool, out: str | None, **given: Any) -> None:
    """Say where the outbreak in FILE stands: its trend, its peak and the next four weeks."""
    refuse_to_replace([file], out, "--out")
    result = epicore.summary(file, **given)
    if out is not None:
        result.to_html(out)
    click.echo(json.dumps(result.to_dict(), indent=1, allow_nan=False) if as_json else result)


COMMANDS = [summary]
