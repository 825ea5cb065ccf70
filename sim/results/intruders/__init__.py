"""Intruders, and the ground where one could be. Both follow from the robots' recorded paths."""
