"""The game "Slip past the line": its rounds, an attempt at one, and a way to win it."""
