"""The release's number. It stands alone, so that any layer may read it."""

__version__ = "1.3.0"
