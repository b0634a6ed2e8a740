"""Tag a folder into one output file for each text, skipping those that are finished."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Iterator
from itertools import groupby
from operator import attrgetter
from typing import NamedTuple

from fstmorph.errors import DataError, Fault, UsageError
from fstmorph.formats.atomic import atomic_write
from fstmorph.formats.decoding import files_under
from fstmorph.text.streams import Result

SUFFIXES = {"conllu": ".conllu", "jsonl": ".jsonl", "inline": ".inline"}


class Plan(NamedTuple):
    """The output path of each text that is still to be tagged, and how many are finished."""

    targets: dict[str, str]
    finished: int


def plan_folder(folder: str, output_folder: str, output_format: str) -> Plan:
    """A text is finished if its output is no older: outputs only ever appear whole."""
    if os.path.exists(output_folder) and not os.path.isdir(output_folder):
        raise UsageError(f"{output_folder} is not a folder, and a folder of texts needs one")
    output_root = os.path.join(os.path.realpath(output_folder), "")
    root = os.path.join(os.path.realpath(folder), "")
    if root == output_root:
        raise UsageError("the output folder must not be the folder of texts")
    targets, finished = {}, 0
    for name in files_under(folder):
        if output_root.startswith(root) and os.path.normpath(root + name).startswith(output_root):
            continue
        text = os.path.join(folder, name)
        target = os.path.join(output_folder, name + SUFFIXES[output_format])
        if _is_finished(text, target):
            finished += 1
        else:
            targets[text] = target
    return Plan(targets, finished)


def write_folder(
    plan: Plan, results: Iterable[Result], join: Callable[[Iterable[Result]], Iterator[bytes]]
) -> list[Fault]:
    """Write each text's results. A faulty text gets no output and does not stop the others."""
    faults: list[Fault] = []
    for text, its_results in groupby(results, attrgetter("file")):
        target = plan.targets[text]
        try:
            os.makedirs(os.path.dirname(target), exist_ok=True)
        except OSError as error:
            raise DataError([Fault(target, 0, f"cannot write: {error.strerror}")]) from None
        try:
            with atomic_write(target) as output:
                output.writelines(join(its_results))
        except DataError as error:
            if any(fault.file != text for fault in error.faults):
                raise
            faults += error.faults
    return faults


def _is_finished(text: str, target: str) -> bool:
    try:
        return os.stat(target).st_mtime_ns >= os.stat(text).st_mtime_ns
    except OSError:
        return False
