"""Pickles of release 0.1 name this module."""

from fstmorph.integrations.bundles import Bundle as Bundle
