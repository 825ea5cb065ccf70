"""Lessons and games: their files, rules and verdicts, with no window code."""
