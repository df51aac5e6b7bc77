"""One HTML file that needs no network, and the pieces that it is made of."""

from collections.abc import Iterable
from html import escape
from pathlib import Path

STYLES = Path(__file__).parent / "styles"


def caution_box(cautions: Iterable[tuple[str, str]]) -> str:
    """What must be read before the numbers. The first text of each pair is set in bold."""
    lines = [f"<p><strong>{escape(lead)}</strong> {escape(rest)}</p>" for lead, rest in cautions]
    # Jupyter and GitHub set a quotation apart, though neither has our style sheet.
    return f'<blockquote class="epicore-caution">{"".join(lines)}</blockquote>' if lines else ""


def image(png_in_base64: str, alt: str) -> str:
    picture = f'<img alt="{escape(alt)}" src="data:image/png;base64,{png_in_base64}">'
    return f'<div class="epicore-chart" tabindex="0">{picture}</div>'


def page(title: str, body: str) -> str:
    style = "".join(
        (STYLES / name).read_text("utf-8") for name in ("report.css", "epicore.css", "marks.css")
    )
    return f"""<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>{escape(title)}</title><style>{style}</style></head>
<body><main>{body}
</main></body></html>
"""
