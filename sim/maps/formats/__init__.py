"""Holds a reader for each kind of map file, which is imported only when it is needed."""
