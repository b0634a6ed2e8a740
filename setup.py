"""Builds the C modules, and puts the Bulgarian archive into the package."""

import os
import platform
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_py import build_py
from setuptools.command.sdist import sdist

ROOT = Path(__file__).parent.resolve()
ARCHIVE = Path("fstmorph", "data", "bg.far")
SNAPSHOT = Path("snapshot", "bg.far.xz")
# What `compile` needs beside a user's lexicon.
DATA = {"grammar": "grammars/bg", "generated": "lexicon/bg/generated"}
# Each C file, with its headers beside it or below it.
C_MODULES = ("fstmorph/runtime/walking/_walker.c", "fstmorph/text/_loops.c")
# Only compiling needs pynini, and it is asked for only where it has wheels.
PYNINI = (
    "pynini>=2.1.7,<2.2; sys_platform == 'linux' and platform_machine == 'x86_64'"
    " and platform_python_implementation == 'CPython' and python_version < '3.15'"
)
NOT_COMPILED = (
    f"{SNAPSHOT.as_posix()} does not match the lexicon and the grammar, and they could not be "
    "compiled; the cause is above. Undo the changes to them, or get pynini and build with "
    "`pip install --no-build-isolation .`"
)


def pynini_requirement() -> list[str]:
    """No marker can tell musl, an old glibc or Python without the GIL, which have no wheels."""
    libc, version = platform.libc_ver()
    has_glibc = libc == "glibc" and tuple(map(int, version.split(".")[:2])) >= (2, 28)
    is_unserved = sys.platform == "linux" and not has_glibc
    return [] if is_unserved or sysconfig.get_config_var("Py_GIL_DISABLED") else [PYNINI]


def snapshot(*arguments: str | Path, stderr: int | None = None) -> bool:
    # pip hides the environment around an isolated build by way of PYTHONPATH, so that must stay.
    path = os.pathsep.join(filter(None, [str(ROOT), os.environ.get("PYTHONPATH")]))
    # A build must not depend on a C module left over from another one.
    environment = {**os.environ, "PYTHONPATH": path, "FSTMORPH_PURE_PYTHON": "1"}
    command = [sys.executable, ROOT / "scripts" / "snapshot.py", *arguments]
    return not subprocess.run(command, env=environment, stderr=stderr, check=False).returncode


def is_snapshot_current() -> bool:
    return snapshot("current", stderr=subprocess.DEVNULL)


def build_requirements() -> list[str]:
    # An installer asks for them through `egg_info`; its other calls are spared the check.
    return pynini_requirement() if "egg_info" in sys.argv and not is_snapshot_current() else []


def extension(source: str) -> Extension:
    return Extension(
        source.removesuffix(".c").replace("/", "."),
        [source],
        depends=sorted(header.as_posix() for header in Path(source).parent.rglob("*.h")),
        # Debugging information would be a third of the time that the build takes.
        extra_compile_args=[] if sys.platform == "win32" else ["-g0"],
        # Without a C compiler, the module's twin in Python takes over.
        optional=True,
    )


class BuildWithArchive(build_py):
    def run(self) -> None:
        super().run()
        target = ROOT if self.editable_mode else Path(self.build_lib)
        for name, source in () if self.editable_mode else DATA.items():
            shutil.rmtree(target / ARCHIVE.parent / name, ignore_errors=True)
            skipped = shutil.ignore_patterns("*.weights")
            shutil.copytree(ROOT / source, target / ARCHIVE.parent / name, ignore=skipped)
        archive = target / ARCHIVE
        if not (snapshot("unpack", archive) or snapshot("compile", archive)):
            sys.exit(NOT_COMPILED)


class SdistWithSnapshot(sdist):
    """The sdist's snapshot is always current, so that it installs where pynini does not."""

    def make_release_tree(self, base_dir: str, files: list[str]) -> None:
        super().make_release_tree(base_dir, files)
        if not (is_snapshot_current() or snapshot("refresh", "--snapshot", base_dir / SNAPSHOT)):
            sys.exit(NOT_COMPILED)


setup(
    cmdclass={"build_py": BuildWithArchive, "sdist": SdistWithSnapshot},
    install_requires=pynini_requirement(),
    setup_requires=build_requirements(),
    ext_modules=list(map(extension, C_MODULES)),
)
