"""Choose where tagging tasks run: here, in worker processes or on a cluster."""

from __future__ import annotations

import contextlib
import functools
from collections.abc import Callable, Iterator

from fstmorph.services import Toolkit
from fstmorph.text.streams import Options, Result, Runner, StreamTagger, Task


@contextlib.contextmanager
def runner(
    toolkit: Toolkit, tagger: StreamTagger, jobs: int, scheduler: str | None
) -> Iterator[Runner]:
    if scheduler is not None:
        from fstmorph.parallel.cluster import Cluster
        from fstmorph.services.bundles import Bundle

        with Cluster(scheduler, Bundle(*toolkit.arguments), tagger.options) as cluster:
            yield cluster.run_all
    elif jobs > 1:
        from fstmorph.processes import Workers

        with Workers(functools.partial(_prepare, toolkit, tagger.options), jobs) as workers:
            yield workers.run_all
    else:
        yield tagger.run_all


def _prepare(toolkit: Toolkit, options: Options) -> Callable[[Task], Result]:
    """A forked worker inherits the toolkit; any other gets its paths and maps the same file."""
    return toolkit.stream_tagger(options).run
