"""Draws a moment of a recording, for the window and for export alike."""
