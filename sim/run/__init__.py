"""Making a run: the tick, the team that decides on it, and those that watch and record it."""
