"""From an observation to a velocity and a message. Nothing here can see the world."""
