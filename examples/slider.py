"""A controller made of rules:  abreast one-rock --controller examples/slider.py:Slider

It does what bouncer.py does, but as a table. So the Rules panel lights the row that fires, pauses
on one that you click, and has a switch for each. Save this file, and the window runs it again.
"""

import math

from sim import Mode, Rule, RuleBook, RuleController


class Slider(RuleController):
    def at_end(self):
        """Only the two outer robots have GPS. They tell their neighbours, who pass it on."""
        me, gps = self.briefing, self.seen.gps
        told = any(other.message == "stop" for other in self.seen.robots)
        return self.done or told or (gps and gps[1] > me.strips.length + me.spacing)

    def stop(self):
        self.message, self.mode, self.done = "stop", Mode.STANDSTILL, True

    def in_the_way(self):
        """The offset to something that is close ahead, or None."""
        things = self.seen.obstacles + [(other.dx, other.dy) for other in self.seen.robots]
        near = 4 * self.briefing.radius
        return next(((x, y) for x, y in things if y > 0 and math.hypot(x, y) < near), None)

    def slide(self):
        """Along it, away from its middle."""
        x, y = self.in_the_way()
        scale = self.briefing.speed * self.briefing.dt / math.hypot(x, y)
        self.mode = Mode.CONTOUR
        return (-y if x > 0 else y) * scale, abs(x) * scale

    def advance(self):
        self.mode = Mode.RUN
        return 0, self.briefing.speed * self.briefing.dt

    # Read from the top on every tick. The first row that holds acts, and returns a step in metres.
    book = RuleBook(
        [
            Rule("stop", when="the field has ended", then="stop", holds=at_end, act=stop),
            Rule(
                "slide",
                when="something is close ahead",
                then="slide along it",
                sentence="Sliding round what is in my way",
                holds=in_the_way,
                act=slide,
            ),
            Rule("advance", then="drive north", sentence="Driving north", act=advance),
        ]
    )
