"""Lessons and the game, apart from the screens that show them."""
