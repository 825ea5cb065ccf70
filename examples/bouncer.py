"""A controller to start from:  abreast run one-rock --controller examples/bouncer.py:Bouncer

Each robot drives north, and slides round whatever is in its way. It never finds its track again,
so the team leaves a shadow behind every rock. Can you close it, using only what `seen` holds?
"""

import math

from sim import Controller, Mode, Observation


class Bouncer(Controller):
    def step(self, seen: Observation) -> tuple[float, float]:
        """Called once a tick for each robot. Returns a velocity: east and north, in m/s."""
        me = self.briefing

        # Only the two outer robots have GPS. They tell their neighbours, who pass it on.
        at_end = seen.gps and me.strips and seen.gps[1] > me.strips.length + me.spacing
        if self.done or at_end or any(other.message == "stop" for other in seen.robots):
            self.message, self.mode, self.done = "stop", Mode.STANDSTILL, True
            return 0.0, 0.0

        # Offsets to the obstacles and robots in sight, measured from this robot's centre.
        for dx, dy in seen.obstacles + [(other.dx, other.dy) for other in seen.robots]:
            distance = math.hypot(dx, dy)
            if dy > 0 and distance < 4 * me.radius:
                side = -1 if dx > 0 else 1  # slide along it, away from its middle
                self.mode = Mode.CONTOUR
                return side * me.speed * dy / distance, me.speed * abs(dx) / distance

        self.mode = Mode.RUN
        return 0.0, me.speed
