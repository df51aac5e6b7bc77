"""A compartment model as boxes and arrows."""

from collections.abc import Mapping

from matplotlib.axes import Axes

from epicore.plots.style import BLUE, INK


def compartments(
    ax: Axes, places: Mapping[str, tuple[float, float]], flows: Mapping[tuple[str, str], str]
) -> Axes:
    """A box at each place, and a labelled arrow for each flow."""
    box = {"boxstyle": "round,pad=0.7", "facecolor": "white", "edgecolor": BLUE, "linewidth": 1.7}
    arrow = {"arrowstyle": "-|>", "color": INK, "shrinkA": 20, "shrinkB": 20}
    for name, (x, y) in places.items():
        ax.text(x, y, name, ha="center", va="center", fontsize=12, bbox=box)
    for (source, target), label in flows.items():
        (x0, y0), (x1, y1) = places[source], places[target]
        ax.annotate("", (x1, y1), (x0, y0), arrowprops=arrow)
        ax.text((x0 + x1) / 2, (y0 + y1) / 2 + 0.1, label, ha="center", fontsize=11)
    xs, ys = zip(*places.values(), strict=True)
    ax.set(xlim=(min(xs) - 0.5, max(xs) + 0.5), ylim=(min(ys) - 0.4, max(ys) + 0.4))
    ax.set_axis_off()
    return ax
