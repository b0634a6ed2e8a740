"""The cost of putting a thousand entries on top of the bundled archive, imports included.

python -m benchmarks.extras lexicon/bg/bgoffice/nouns.dic lexicon/bg/bgoffice/verbs.dic
"""

from __future__ import annotations

import argparse
import subprocess
import sys
import tempfile
from pathlib import Path

ENTRIES = 1000
TIMED = """
import sys, time
start = time.process_time()
import fstmorph
fstmorph.load(extra=sys.argv[1:]).analyze("децата")
print(time.process_time() - start)
"""


def seconds(*extra: Path) -> float:
    command = [sys.executable, "-c", TIMED, *map(str, extra)]
    return min(float(subprocess.check_output(command)) for _ in range(3))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", metavar="DELAS", nargs="+", type=Path)
    files = parser.parse_args().files
    print(f"no extra: {seconds():.2f} s of CPU")
    with tempfile.TemporaryDirectory() as folder:
        for path in files:
            lines = path.read_text("utf-8").splitlines()[1:]
            lines = lines[:: max(1, len(lines) // ENTRIES)][:ENTRIES]
            sample = Path(folder, path.name)
            sample.write_text("\n".join(lines), "utf-8")
            print(f"{len(lines)} entries of {path.name}: {seconds(sample):.2f} s of CPU")


if __name__ == "__main__":
    main()
