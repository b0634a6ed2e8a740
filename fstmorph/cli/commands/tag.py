"""Tag running text: sentences, tokens and one reading for each word.

Reads the files, or standard input, as a stream. Given a folder, it writes one file for each text
into the folder that -o names, and a rerun skips those that are finished.
"""

from __future__ import annotations

import argparse
import atexit
import contextlib
import gc
import os
import signal
import sys
import threading
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

from fstmorph import DataError, UsageError
from fstmorph.cli import options
from fstmorph.cli.progress import STANDARD_INPUT, Progress
from fstmorph.errors import Fault
from fstmorph.parallel import runners
from fstmorph.services import Options

if TYPE_CHECKING:
    from fstmorph.services import Runner, StreamTagger, Task

MAX_JOBS = 256
_OBJECTS_BETWEEN_COLLECTIONS = 1_000_000


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("files", metavar="FILE", nargs="*", help="texts, or one folder of texts")
    parser.add_argument(
        "--input",
        choices=("text", "conllu"),
        default="text",
        help="conllu: keep its tokens, its comments and the columns that are not filled here",
    )
    parser.add_argument("--lines", action="store_true", help="end a sentence at every line's end")
    parser.add_argument("--format", choices=("conllu", "jsonl", "inline"), default="conllu")
    parser.add_argument(
        "--all-readings", action="store_true", help="also write the readings that were not chosen"
    )
    parser.add_argument(
        "--trace", action="store_true", help="show which rule removed which reading, and the choice"
    )
    parser.add_argument(
        "--treebank-lemmas",
        action="store_true",
        help="put clitics on lemmas, as the treebank does",
    )
    parser.add_argument("--model", metavar="FILE", help="a tagger made by `fstmorph train`")
    where = parser.add_mutually_exclusive_group()
    where.add_argument("--jobs", metavar="N", type=_job_count, default=1, help="worker processes")
    where.add_argument("--scheduler", metavar="ADDRESS", help="run on this Dask cluster")
    options.add_output_option(parser)
    options.add_lookup_options(parser)


def run(args: argparse.Namespace) -> None:
    paths = args.files or [STANDARD_INPUT]
    is_folder = any(map(os.path.isdir, paths))
    _check_paths(args, paths, is_folder)
    if args.lines and args.input == "conllu":
        raise UsageError("--lines is for text; CoNLL-U keeps its own sentences")
    settings = args.input, args.format, args.all_readings, args.encoding, len(paths) > 1, args.trace
    with _collecting_seldom(), _terminating_cleanly():
        toolkit = options.load(args)
        tagger = toolkit.stream_tagger(Options(*settings, args.lines, args.treebank_lemmas))
        with runners.runner(toolkit, tagger, args.jobs, args.scheduler) as runner:
            if is_folder:
                _tag_folder(paths[0], args.output, tagger, runner)
            else:
                _tag_files(paths, args.output, tagger, runner)


def _tag_files(paths: list[str], target: str | None, tagger: StreamTagger, runner: Runner) -> None:
    with Progress(paths) as progress, options.output(target) as output:
        shares_terminal = output.isatty()
        for data in tagger.join(runner(_tasks(paths, tagger, progress))):
            if shares_terminal:
                progress.erase()
            output.write(data)
            output.flush()


def _tag_folder(folder: str, target: str, tagger: StreamTagger, runner: Runner) -> None:
    from fstmorph.parallel.folders import plan_folder, write_folder

    plan = plan_folder(folder, target, tagger.options.output_format)
    paths = list(plan.targets)
    with Progress(paths) as progress:
        faults = write_folder(plan, runner(_tasks(paths, tagger, progress)), tagger.join)
    failed = len({fault.file for fault in faults})
    summary = f"{len(paths) - failed} tagged, {plan.finished} already finished, {failed} failed"
    print(summary, file=sys.stderr)
    if faults:
        raise DataError(faults)


def _tasks(paths: Iterable[str], tagger: StreamTagger, progress: Progress) -> Iterator[Task]:
    for path in paths:
        with progress.open(path) as source:
            yield from tagger.tasks(source)


@contextlib.contextmanager
def _collecting_seldom() -> Iterator[None]:
    """Tagging fills caches and makes next to no cycles, so the collector would search in vain."""
    previous = gc.get_threshold()
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    # Nor need the caches be taken apart when the process ends.
    atexit.register(gc.freeze)
    try:
        yield
    finally:
        # This counts all that was made as old, or the next allocation would search it after all.
        gc.freeze()
        gc.unfreeze()
        gc.set_threshold(*previous)


@contextlib.contextmanager
def _terminating_cleanly() -> Iterator[None]:
    """Take `kill` like Ctrl-C, so that it too removes the unfinished output."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    previous = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        yield
    finally:
        signal.signal(signal.SIGTERM, previous)


def _check_paths(args: argparse.Namespace, paths: list[str], is_folder: bool) -> None:
    if is_folder and len(paths) > 1:
        raise UsageError("give files or one folder, not both")
    if is_folder and args.output in (None, "-"):
        raise UsageError(f"{paths[0]} is a folder: name a folder for the output with -o")
    files = [path for path in paths if path != STANDARD_INPUT]
    if missing := [path for path in files if not os.path.exists(path)]:
        raise DataError(
            Fault(path, 0, "cannot read: No such file or directory") for path in missing
        )
    # CoNLL-U may be tagged in place: the rest of it comes through.
    in_place = args.input == args.format == "conllu"
    options.spare_inputs(args, *([] if in_place else files), args.model)


def _job_count(value: str) -> int:
    if not (value.isdecimal() and 1 <= int(value) <= MAX_JOBS):
        raise argparse.ArgumentTypeError(f"it must be a number from 1 to {MAX_JOBS}")
    return int(value)
