"""The workbench: a page and a JSON API for one person on their own machine."""
