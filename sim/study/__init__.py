"""Runs many levels and settings, keeps a row for each run, and sums them up in tables and plots."""
