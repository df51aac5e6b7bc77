"""The command line: arguments in, messages out."""

import sys
import warnings
from typing import Any

import click

from epicore.cli import book, data, fit, forecast
from epicore.errors import ClaimError, InputError


class _Commands(click.Group):
    """Turns the package's errors and warnings into plain messages and exit codes."""

    def invoke(self, ctx: click.Context) -> Any:
        with warnings.catch_warnings():
            warnings.showwarning = lambda message, *_, **__: click.echo(
                f"Warning: {message}", err=True
            )
            try:
                return super().invoke(ctx)
            except (InputError, ClaimError) as error:
                click.echo(f"Error: {error}", err=True)
                sys.exit(2 if isinstance(error, InputError) else 1)
            except KeyboardInterrupt:  # Click would exit 1, which means a failed claim
                click.echo("\nInterrupted.", err=True)
                sys.exit(130)


@click.group(
    "epicore",
    cls=_Commands,
    commands=[*book.COMMANDS, *data.COMMANDS, *fit.COMMANDS, *forecast.COMMANDS],
)
@click.version_option(package_name="epicore-book")
def main() -> None:
    """Replicate five COVID-19 modelling papers, or rerun them on your own counts.

    Results go to standard output, warnings and progress to standard error.
    Bad input exits 2; a failed claim exits 1.
    """
