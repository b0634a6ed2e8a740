"""Rerun every comparison with a peer, and redraw the README's chart.

    python -m benchmarks TEXT TREEBANK.conllu

TEXT is raw Bulgarian text to tag. The treebank trains UDPipe, and scores lemmas and stems.
"""

import argparse
import subprocess
import sys
import tempfile
from pathlib import Path

from benchmarks import compiling, speed, text_speed
from benchmarks.processes import ROOT


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("text", type=Path)
    parser.add_argument("train", metavar="treebank", type=Path)
    parser.add_argument("--keep", type=Path, metavar="DIR", help="build the peers here, once")
    parser.add_argument("--runs", type=int, default=3, help="the quickest of these counts")
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as temporary:
        folder = (args.keep or Path(temporary)).resolve()
        folder.mkdir(exist_ok=True)
        args.udpipe = folder / "bg.udpipe"
        comparisons = speed.compare(folder, runs=args.runs)
        speed.start_up(folder)
        comparisons += compiling.compare(folder)
        comparisons.append(text_speed.peer(args, folder))
        # Imported last: a large parent would count in its children's peak memory.
        from benchmarks.chart import draw

        draw(comparisons, ROOT / "docs" / "speed.svg")
        for name, *options in (["accuracy"], ["stemming"], ["tagging", "--cache", folder]):
            command = [sys.executable, "-m", f"benchmarks.{name}", args.train, *options]
            subprocess.run(command, check=True)


if __name__ == "__main__":
    main()
