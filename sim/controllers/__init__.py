"""The robots' own code, which turns an observation into a velocity and a message.

Nothing here can import the level or the world, so a robot knows only what it is told.
"""
