"""Options that several commands share. Nothing heavy is imported, so `--help` stays instant."""

from collections.abc import Callable
from typing import Any, TypeVar

import click

Command = TypeVar("Command", bound=Callable[..., Any])

measure_choice = click.Choice(["confirmed", "deaths", "recovered"], case_sensitive=False)


def _together(*options: Callable[[Command], Command]) -> Callable[[Command], Command]:
    def decorate(command: Command) -> Command:
        for option in reversed(options):
            command = option(command)
        return command

    return decorate


def _pairs(pairs: tuple[str, ...], form: str) -> dict[str, list[str]]:
    found: dict[str, list[str]] = {}
    for pair in pairs:
        key, equals, value = (part.strip() for part in pair.partition("="))
        if not (key and equals):
            raise click.BadParameter(f"{pair!r} is not {form}.")
        values = found.setdefault(key, [])
        values += [value] * (value not in values)
    return found


def _roles(_: click.Context, __: click.Parameter, pairs: tuple[str, ...]) -> dict[str, Any] | None:
    headers: dict[str, list[str]] = {}
    for role, named in _pairs(pairs, "ROLE=HEADER, such as confirmed=Casos").items():
        headers.setdefault(role.lower(), []).extend(named)
    return {role: named[0] if len(named) == 1 else named for role, named in headers.items()} or None


def _where(_: click.Context, __: click.Parameter, pairs: tuple[str, ...]) -> dict[str, Any] | None:
    return _pairs(pairs, "HEADER=VALUE, such as disease=Measles") or None


def _kinds(
    _: click.Context, __: click.Parameter, given: tuple[str, ...]
) -> str | dict[str, str] | None:
    """A kind, or a kind for each measure. Where one is given twice, the later wins."""
    kinds = {}
    for text in given:
        measure, equals, kind = (part.strip().lower() for part in text.rpartition("="))
        if not kind:
            raise click.BadParameter(f"{text!r} is not KIND or MEASURE=KIND, such as deaths=new.")
        kinds[measure if equals else "others"] = kind
    return kinds if kinds.keys() - {"others"} else kinds.get("others")


reading_options = _together(
    click.option(
        "--column",
        "columns",
        metavar="ROLE=HEADER",
        multiple=True,
        callback=_roles,
        help="The column for a role: date, as_of, region, population, confirmed, deaths, "
        "recovered, value, or province for one to add up over. Repeatable.",
    ),
    click.option(
        "--where",
        metavar="HEADER=VALUE",
        multiple=True,
        callback=_where,
        help="Keep only these rows. Repeatable; two values of one header mean either.",
    ),
    click.option(
        "--add-rows",
        is_flag=True,
        default=None,
        help="Add up all the remaining rows of each date as they stand.",
    ),
    click.option(
        "--dated-by",
        type=click.Choice(["start", "end"], case_sensitive=False),
        help="Whether a row's date is the first or the last day of its week or month.",
    ),
    click.option(
        "--date-order",
        type=click.Choice(["dmy", "mdy", "ymd"], case_sensitive=False),
        help="How to read dates such as 01/02/20, where the file does not show it.",
    ),
    click.option(
        "--counts-are",
        metavar="[MEASURE=]KIND",
        multiple=True,
        callback=_kinds,
        help="cumulative or new (daily is the same), where the file does not show it; rows for a "
        "line list, with a row a case. deaths=new states one measure's, and is repeatable.",
    ),
    click.option(
        "--weeks",
        type=click.Choice(["mmwr", "iso"], case_sensitive=False),
        help="The calendar of numbered weeks, where the file does not show it.",
    ),
    click.option(
        "--first-date",
        metavar="DATE",
        help="The first date of a table with day numbers, no years or no dates, as YYYY-MM-DD.",
    ),
    click.option(
        "--decimal",
        type=click.Choice([".", ","]),
        help="The decimal mark, where the file does not show it (1.234).",
    ),
    click.option("--encoding", metavar="NAME", help="The text encoding, such as cp1251."),
)
window_options = _together(
    click.option("--start", metavar="DATE", help="First day to use, as YYYY-MM-DD."),
    click.option("--end", metavar="DATE", help="Last day to use, as YYYY-MM-DD."),
)
region_option = click.option(
    "--region", metavar="NAME", help='A name, alias or code; "Mill, Upland" for a part.'
)
measure_option = click.option(
    "--measure",
    type=measure_choice,
    help="By default, confirmed cases, or else the counts that there are.",
)
population_option = click.option(
    "--population",
    type=float,
    metavar="PEOPLE",
    help="The region's population, in place of the file's.",
)
seed_option = click.option(
    "--seed",
    type=click.IntRange(min=0),
    default=0,
    show_default=True,
    help="Seed of the random numbers.",
)


def serial_interval_option(remark: str) -> Callable[[Command], Command]:
    return click.option(
        "--serial-interval",
        type=(float, float),
        metavar="MEAN SD",
        help=f"The days from a case to those that it infects, for your disease. {remark}",
    )
