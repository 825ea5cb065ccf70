"""The screens that fill the window: the studio, and teams side by side."""
