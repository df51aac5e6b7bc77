"""What a notebook shows: prose, tables and figures that carry their own captions and data.

Prose with a number in it is an output, so the number is never typed. Tables and figures attach
what a report needs to save them as files.
"""

import json
import math
import re
from html import escape
from inspect import cleandoc
from typing import Any

import pandas as pd
from IPython.display import display
from matplotlib.figure import Figure

from epicore.advice import in_notebook
from epicore.claims.stored import PLOTLY
from epicore.counts import safe_csv
from epicore.periods import plain
from epicore.plots.files import png_in_base64

_LONG_TABLE = 11  # rows beyond which a table is folded away
_LONG_CELL = 40  # characters beyond which a cell may take several lines
_MARKUP = re.compile(
    r"""[\\`*_{}\[\]<>&$|~#!\r\n]
    | ^\s*[-+] | ^\s*\d+[.)]  # would open a list
    | :// | www\. | @  # Jupyter would make a link
    """,
    re.VERBOSE,
)


def literal(text: str) -> str:
    """Text that may come from a user's file, kept from being read as Markdown, HTML or a formula.

    Each sentence that the package shows as Markdown passes through here.
    """
    return _MARKUP.sub(lambda match: "".join(f"&#{ord(each)};" for each in match[0]), text)


def sentence(text: str, lead: str = "") -> str:
    """Plain words as Markdown, after a `lead` in bold, and with any advice as settings to type."""
    return f"{f'**{literal(lead)}** ' if lead else ''}{literal(in_notebook(text))}".strip()


def number(value: Any, digits: int = 4) -> str:
    """A value as text, with sensible digits; a dash for none."""
    if pd.isna(value):
        return "–"
    if isinstance(value, pd.Timestamp):
        return f"{value:%Y-%m-%d}"
    if isinstance(value, str):
        return value
    if abs(value) == math.inf:
        return f"no {'upper' if value > 0 else 'lower'} limit"
    return plain(value, digits)


def markdown(text: str) -> dict[str, str]:
    return {"text/markdown": cleandoc(text)}


def say(text: str | Exception) -> None:
    """Show a paragraph of Markdown that holds a computed number.

    An error or a warning is shown as plain words, since it may quote the user's file.
    """
    display(markdown(text if isinstance(text, str) else sentence(str(text))), raw=True)


def bullets(lines: list[str]) -> str:
    return "\n".join(f"- {' '.join(line.split())}" for line in lines)


def framed(
    header: list[str],
    rows: list[list[str]],
    caption: str,
    folded: bool,
    key: str = "",
    foot: str = "",
) -> str:
    """An HTML table from cells that are HTML already, open or folded with its `key` and `foot`."""
    head = "".join(f"<th>{escape(name)}</th>" for name in header)
    body = "\n".join("<tr>" + "".join(f"<td>{cell}</td>" for cell in row) + "</tr>" for row in rows)
    grid = (
        f'{key}<div class="epicore-table" tabindex="0"><table><thead><tr>{head}</tr></thead>\n'
        f"<tbody>{body}</tbody></table></div>{foot}"
    )
    if folded:
        return f'<details class="epicore-fold"><summary>{caption}</summary>{grid}</details>'
    return f'<p class="epicore-caption">{caption}</p>{grid}'


def _cell(text: str) -> str:
    is_long = len(text) > _LONG_CELL
    return f'<span class="epicore-words">{escape(text)}</span>' if is_long else escape(text)


def table(
    name: str,
    frame: pd.DataFrame,
    caption: str,
    digits: int = 4,
    *,
    folded: bool = False,
    by_chance: bool = False,
) -> None:
    """Show a table whose first column is the index. A report saves it as ``tables/<name>.csv``.

    A long table is ``folded`` away, and so is any on request. ``by_chance`` marks numbers that
    another processor changes, such as where a swarm stops, so that the tests do not hold the
    stored table to a fresh one.
    """
    flat = frame.reset_index(names=[level or "" for level in frame.index.names])
    rows = [[_cell(number(v, digits)) for v in row] for row in flat.itertuples(index=False)]
    header, caption = [str(column) for column in flat.columns], escape(" ".join(caption.split()))
    html = framed(header, rows, caption, folded or len(rows) > _LONG_TABLE)
    saved = safe_csv(flat.rename(columns={"": "row"}))  # pandas would call it "Unnamed: 0"
    attached = {"tables": {name: saved}, **({"by_chance": True} if by_chance else {})}
    display({"text/html": html}, raw=True, metadata={"epicore": attached})


def show(canvas: Figure, name: str, caption: str, alt: str, *, live: Any = None) -> None:
    """Show a figure, with a caption and alternative text. A report saves ``figures/<name>.png``.

    ``live`` is a Plotly figure, or its dictionary. Jupyter adds it to the picture, and the book
    puts it in the picture's place.
    """
    alt, caption = " ".join(alt.split()), escape(" ".join(caption.split()))
    image = {"image/png": png_in_base64(canvas), "text/plain": alt}
    display(image, raw=True, metadata={"epicore": {"figure": name, "alt": alt}})
    if live is not None:  # apart, or JupyterLab would show a cropped picture in its place
        display({PLOTLY: live if isinstance(live, dict) else json.loads(live.to_json())}, raw=True)
    display({"text/html": f'<p class="epicore-caption">{caption}</p>'}, raw=True)
