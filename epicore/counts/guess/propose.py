"""Proposes a layout. Only which counts are new is left open, for `kinds` to tell from tracks."""

from dataclasses import replace

from epicore.counts.cells.sheet import Sheet
from epicore.counts.guess.coverage import doubt_coverage
from epicore.counts.guess.dating import check_dates, describe_dates, describe_versions
from epicore.counts.guess.keys import find_series
from epicore.counts.guess.line_list import doubt_who_is_ill
from epicore.counts.guess.measures import find_counts
from epicore.counts.guess.roles import Roles, find_roles
from epicore.counts.layout import Layout
from epicore.counts.notes import Notes
from epicore.counts.options import Options
from epicore.counts.tracks import counted_rows
from epicore.errors import InputError


def propose(sheet: Sheet, options: Options, notes: Notes) -> Layout:
    roles = find_roles(sheet.grid, options, notes)
    counts, measure_column = find_counts(sheet, roles, options, notes)
    counted = roles.days or [count.column for count in counts if count.column is not None]
    labels = [n for n in roles.labels if n not in (*counted, measure_column)]
    sheet.load(
        [*(n for n in roles.labels if n not in counted), *roles.date, *roles.version],
        [*counted, *roles.population],
    )
    layout = Layout(
        describe_dates(sheet, roles, options, notes),
        tuple(counts),
        measure_column=measure_column,
        versions=describe_versions(sheet, roles, options),
        population=next(iter(roles.population), None),
        decimal=options.decimal or sheet.decimal_mark(counted),
    )
    _note_columns(sheet, roles, layout, notes)
    _check_numbers(sheet, layout, options)
    check_dates(sheet, layout, options, notes)
    if options.line_list:
        doubt_who_is_ill(sheet, layout, roles, options, notes)
    else:
        doubt_coverage(sheet, layout, options, notes)
    return replace(layout, series=find_series(sheet, layout, roles, labels, options, notes))


def _note_columns(sheet: Sheet, roles: Roles, layout: Layout, notes: Notes) -> None:
    versions = roles.version if layout.versions else []
    for role, found in ("date", roles.date), ("as_of", versions), ("population", roles.population):
        if found:
            notes.columns[role] = " + ".join(map(sheet.grid.title, found))


def _check_numbers(sheet: Sheet, layout: Layout, options: Options) -> None:
    if options.line_list and not any(any(sheet.labels(n).names) for n in layout.dates.columns):
        raise InputError(
            f"There are no dates under {sheet.grid.title(layout.dates.columns[0])!r}. Fill them "
            "in, or name another column with --column date=HEADER."
        )
    if not counted_rows(sheet, layout).any():
        grid, column = sheet.grid, next(iter(layout.counted), 0)
        example = "".join(f", only text such as {cell[:40]!r}" for cell in grid.cells(column)[:1])
        raise InputError(
            f"There are no numbers under {grid.header[column]!r}{example}. Write the counts as "
            "plain numbers, or name another column with --column confirmed=HEADER."
        )
