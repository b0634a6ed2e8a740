"""The one door through which the front ends reach what the public API does not offer.

None of it is public, and any of it may change.
"""

from typing import TYPE_CHECKING

from fstmorph.formats.decoding import read_line_batches
from fstmorph.formats.escapes import escape_word
from fstmorph.formats.limits import MAX_WORD_LENGTH
from fstmorph.late import late_names
from fstmorph.runtime.archive import BUNDLED
from fstmorph.services.toolkit import Toolkit

if TYPE_CHECKING:
    from fstmorph.extras import is_archive
    from fstmorph.formats.atomic import atomic_write, refuse_overwriting
    from fstmorph.formats.digits import in_digits, parse_number
    from fstmorph.formats.json_lines import json_line
    from fstmorph.grammar.sources import Sources, list_files
    from fstmorph.grammar.tally import Tally
    from fstmorph.lexicography.reports import Row
    from fstmorph.lexicography.suggester import Suggestion
    from fstmorph.services.building import checked_sources, collector_paused, write_archive
    from fstmorph.services.checking import checked_grammar
    from fstmorph.services.proofreading import Placed
    from fstmorph.services.workbench.calls import CALLS, overview
    from fstmorph.services.workbench.workspace import Workspace
    from fstmorph.text.streams import Options, Runner, StreamTagger, Task
else:
    # The names that are not listed here serve as types only.
    __getattr__ = late_names(
        __name__,
        {
            "extras": "is_archive",
            "formats.atomic": "atomic_write refuse_overwriting",
            "formats.digits": "in_digits parse_number",
            "formats.json_lines": "json_line",
            "grammar.sources": "list_files",
            "grammar.tally": "Tally",
            "services.building": "checked_sources collector_paused write_archive",
            "services.checking": "checked_grammar",
            "services.workbench.calls": "CALLS overview",
            "services.workbench.workspace": "Workspace",
            "text.streams": "Options",
        },
    )
