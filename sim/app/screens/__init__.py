"""The screens that fill the window: the studio, and two runs side by side."""
