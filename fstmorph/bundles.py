"""Pickles of release 0.1 name this module."""

from fstmorph.services.bundles import Bundle as Bundle
