"""Drawing a moment of a recording, for the window and for exports alike.

A `Scene` says what to show and how. `drawing` draws it on any `Canvas`, and `pixels` supplies the
canvas of the window and of films.
"""
