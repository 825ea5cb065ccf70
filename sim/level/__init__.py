"""Levels: their values, reading and writing, the checks on them, and random ones."""
