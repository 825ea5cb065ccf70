"""The screens for lessons and for the game."""
