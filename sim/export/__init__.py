"""Recordings as video, pictures and vector figures, drawn by the same code as the window."""
