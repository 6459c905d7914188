"""Plots for the docs, as SVG files that change only when the figures do."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path

import matplotlib
from matplotlib.axes import Axes
from matplotlib.figure import Figure


@contextmanager
def drawing(path: Path, x_label: str, y_label: str) -> Iterator[Axes]:
    """Lends out a pair of axes, then adds the legend and saves the figure."""
    figure = Figure(figsize=(7, 4), layout="constrained")
    axes = figure.add_subplot(xlabel=x_label, ylabel=y_label)
    axes.grid(alpha=0.3)
    axes.set_axisbelow(True)
    yield axes
    if axes.get_legend_handles_labels()[0]:
        axes.legend()
    with matplotlib.rc_context({"svg.hashsalt": "dsamin", "svg.fonttype": "none"}):
        figure.savefig(path, metadata={"Date": None})


def cactus(seconds: Mapping[str, Sequence[float]], path: Path) -> None:
    """For each solver, how many instances it proves within a time for each."""
    with drawing(path, "instances proved", "seconds for one instance") as axes:
        for (name, times), marker in zip(seconds.items(), "os^", strict=False):
            axes.plot(range(1, len(times) + 1), sorted(times), marker=marker, label=name)
        axes.set_yscale("log")
        axes.set_xticks(range(0, max(map(len, seconds.values())) + 1, 2))
