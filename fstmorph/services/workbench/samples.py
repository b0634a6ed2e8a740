"""What the workbench offers to a user who has typed nothing yet."""

from fstmorph.rules.book import RuleBook
from fstmorph.rules.kinds import Kind

_KEYWORDS = ("language", "words", "verbs", "phrases", "type", "template", "text", "faulty")
SAMPLES = Kind(
    "workbench/examples.rules", run_on=tuple(f"{x} [TEXT...]" for x in _KEYWORDS), is_optional=True
)


def samples(book: RuleBook) -> dict[str, str]:
    given = {one.fields[0]: one.fields[1] for one in book.open(SAMPLES).of(*_KEYWORDS)}
    return dict.fromkeys(_KEYWORDS, "") | given
