"""Runs a team on a level, tick by tick, and records what happens."""
