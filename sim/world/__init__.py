"""Bodies, collisions, sensors and radio: all that is true, of which a robot sees a little."""
