"""Real maps as levels: a file becomes features or a grid, then ground, then a level."""
