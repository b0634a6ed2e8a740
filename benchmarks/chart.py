"""Draw how many times as fast as its peer each job is."""

from pathlib import Path

import matplotlib
from matplotlib.figure import Figure

from benchmarks.processes import Comparison


def draw(comparisons: list[Comparison], path: Path) -> None:
    figure = Figure(figsize=(7.5, 0.5 * len(comparisons) + 0.9), layout="constrained")
    axes = figure.subplots()
    ratios = [each.ours / each.theirs for each in comparisons]
    names = [f"{each.job}\nagainst {each.peer}" for each in comparisons]
    bars = axes.barh(names, ratios, color="#2f6f9f", height=0.6)
    axes.bar_label(bars, [f"{ratio:.1f}×" for ratio in ratios], padding=4)
    axes.axvline(1, color="#444", linewidth=0.8, linestyle="--")
    axes.set_xlabel("Times as fast as the peer; the dashed line is a tie")
    axes.tick_params(axis="y", length=0, labelsize=9)
    axes.spines[["top", "right"]].set_visible(False)
    axes.margins(x=0.1)
    axes.invert_yaxis()
    # Without a date or random identifiers, the file changes only when a figure does.
    with matplotlib.rc_context({"svg.hashsalt": "fstmorph", "svg.fonttype": "none"}):
        figure.savefig(path, metadata={"Date": None})
