"""Words that are not listed as they were typed: first forgive the spelling, then guess."""

from fstmorph.runtime.unknown.chain import UnknownWords

__all__ = ["UnknownWords"]
