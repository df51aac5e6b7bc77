"""What version 0.1's notebooks displayed with, and today's do not."""

from collections.abc import Mapping

import pandas as pd
from IPython.display import display

from epicore.fitting import Fit
from epicore.fitting.cautions import Concern
from epicore.fitting.quoting import limits_in_words
from epicore.notebook.display import bullets, markdown, sentence
from epicore.notebook.figures import Panel, draw
from epicore.notebook.fits import turning_date

_RECENT = pd.Timedelta(days=14)


class Summary:
    """A place at the top of a notebook, filled in by its last cell."""

    def __init__(self) -> None:
        waiting = markdown("*The summary appears here when the last cell has run.*")
        self._place = display(waiting, raw=True, display_id=True)

    def write(self, heading: str, lines: list[str]) -> None:
        text = markdown(f"**{heading}**\n\n{bullets(lines)}")
        self._place.update(text, raw=True, metadata={"epicore": {"summary": True}})


def outlook(result: Fit, unit: str) -> str:
    """What a fit says of the rest of the outbreak."""
    assert result.intervals is not None
    low, high = result.intervals.loc["still_to_come"]
    if result.warns_of(Concern.MISFIT):
        return "One curve does not describe these counts, so it gives no final size."
    size_is_open = "K" in result.undetermined and "IFR" not in result.parameters
    if size_is_open or pd.isna(turning_date(result)) or high > result.observed.iloc[-1, 0]:
        return "The counts do not determine a final size."
    turn = f"The curve is steepest on {turning_date(result):%Y-%m-%d}."
    total = result.observed.iloc[:, 0]
    since = total.index[min(total.index.searchsorted(total.index[-1] - _RECENT), len(total) - 2)]
    reported, fitted = (each.iloc[-1] - each[since] for each in (total, result.predict()))
    if reported > 1.5 * fitted + 3 * abs(fitted) ** 0.5 + 3:
        return (
            f"{turn} Its tail is too low to say what is still to come: {fitted:,.0f} {unit} since "
            f"{since:%Y-%m-%d}, where {reported:,.0f} were reported."
        )
    if pd.isna(result.estimates["still_to_come"]):
        return f"{turn} What it adds is at odds with the latest reports."
    return (
        f"{turn} If no new wave begins, it adds {result.derived['still_to_come']:,.0f} more {unit} "
        f"({limits_in_words('still_to_come', low, high)})."
    )


def trust(result: Fit) -> str:
    """One line on a fit's warnings."""
    lines = [each.sentence for each in result.cautions if each.concern is not Concern.UNDETERMINED]
    if result.undetermined:
        lines.append(f"Not determined by the data: {', '.join(result.undetermined)}.")
    return (
        sentence(" ".join(lines), "Warning.")
        if lines
        else "The checks on this fit raise no warning."
    )


def show_hindsight(
    seen: pd.Series,
    later: pd.Series,
    forecasts: Mapping[str, pd.Series],
    unit: str,
    result: Fit | None = None,
) -> None:
    """Forecasts over the counts fitted and those reported afterwards, with `result`'s band."""
    last = list(forecasts.values())[-1]
    shown = later.loc[: max(curve.index[-1] for curve in forecasts.values())].dropna()
    band = None if result is None else result.band(last.index)
    after = "what was reported later" if len(shown) else "no later reports to compare with"
    caption = f"The curves carried past the dotted line, with {after}."
    draw("hindsight", caption, Panel(unit, seen, forecasts, shown, band, seen.index[-1:]))
