"""The functions that draw each part of a scene on any canvas. `picture` puts them in order."""
