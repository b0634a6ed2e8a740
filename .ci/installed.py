"""Use an installed fstmorph as a new user would, on any system. The argument names the walker."""

import subprocess
import sys
from importlib import metadata, resources


def command(*arguments, stdin=""):
    line = [sys.executable, "-I", "-m", "fstmorph", *arguments]
    return subprocess.check_output(line, input=stdin, encoding="utf-8")


def main(walker):
    assert command("analyze", "гърците") == "гърците,грък.N+M+H:pd\n"
    assert ["walker", *walker.split()] in [line.split() for line in command("info").splitlines()]
    assert "\tдете\tNOUN\t" in command("tag", "--jobs", "2", stdin="Децата спят.")
    for name in ("py.typed", "web/static/index.html", "data/grammar/tags.morph"):
        assert resources.files("fstmorph").joinpath(name).is_file(), name
    notice = metadata.distribution("fstmorph").read_text("licenses/NOTICE")
    for source in ("BG Office", "GeoNames", "PARSEME", "CLDR", "iso-codes"):
        assert source in notice, source


if __name__ == "__main__":
    main(sys.argv[1])
