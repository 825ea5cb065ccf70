"""The level format: model, reading, writing, checks and random levels."""
