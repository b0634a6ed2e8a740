"""Builds the walker, and compiles the Bulgarian archive into the package."""

import importlib.util
import os
import shutil
import subprocess
import sys
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_py import build_py
from setuptools.command.sdist import sdist

ROOT = Path(__file__).parent.resolve()
ARCHIVE = Path("fstmorph", "data", "bg.far")
# What `compile` needs beside a user's lexicon.
DATA = {"grammar": "grammars/bg", "generated": "lexicon/bg/generated"}
WALKER = Path("fstmorph", "runtime", "walking")


def compile_archive(root: Path) -> None:
    target = root.resolve() / ARCHIVE
    target.parent.mkdir(parents=True, exist_ok=True)
    command = [sys.executable, "-m", "fstmorph", "compile", "lexicon/bg", "-o", str(target)]
    # A build must not depend on a walker left over from another one.
    environment = {**os.environ, "FSTMORPH_PURE_PYTHON": "1"}
    if subprocess.run(command, cwd=ROOT, env=environment, check=False).returncode:
        sys.exit("The archive was not compiled. Without pynini, install from an sdist or a wheel.")


def has_pynini() -> bool:
    return importlib.util.find_spec("pynini") is not None


class BuildWithArchive(build_py):
    def run(self) -> None:
        super().run()
        if self.editable_mode:
            compile_archive(ROOT)
            return
        target = Path(self.build_lib)
        for name, source in DATA.items():
            shutil.rmtree(target / ARCHIVE.parent / name, ignore_errors=True)
            skipped = shutil.ignore_patterns("*.weights")
            shutil.copytree(ROOT / source, target / ARCHIVE.parent / name, ignore=skipped)
        if (ROOT / ARCHIVE).exists() and not has_pynini():
            shutil.copyfile(ROOT / ARCHIVE, target / ARCHIVE)
        else:
            compile_archive(target)


class SdistWithArchive(sdist):
    """The sdist carries a compiled archive, so that it installs where pynini does not."""

    def make_release_tree(self, base_dir: str, files: list[str]) -> None:
        super().make_release_tree(base_dir, files)
        compile_archive(Path(base_dir))


setup(
    cmdclass={"build_py": BuildWithArchive, "sdist": SdistWithArchive},
    ext_modules=[
        Extension(
            "fstmorph.runtime.walking._walker",
            [(WALKER / "_walker.c").as_posix()],
            depends=sorted(header.as_posix() for header in WALKER.glob("*.h")),
            # Without a C compiler, the pure-Python walker takes over.
            optional=True,
        )
    ],
)
