"""The paper's robot with one more row:  abreast one-rock --controller examples/sapper.py:Sapper

A robot that senses a mine on its track stops to defuse it. No other row is changed, and yet the
whole line waits for it. Which rule sees to that? Switch it off in the Rules panel, and watch.
"""

from sim import Paper, Rule

DEFUSING_SECONDS = 3


class Sapper(Paper):
    worked = 0  # ticks spent on the mine in range

    def step(self, seen):
        if not seen.mine:
            self.worked = 0
        return super().step(seen)

    def has_work(self):
        return self.seen.mine and self.worked * self.briefing.dt < DEFUSING_SECONDS

    def defuse(self):
        self.worked += 1  # and it returns no step, so the robot stands still

    book = Paper.book.adding(
        Rule(
            "defuse",
            source="Not in the paper's tables",
            when="you sense a mine that you have not dealt with",
            then="stand, and defuse it",
            sentence="Defusing a mine",
            holds=has_work,
            act=defuse,
        ),
        before="blocked",
    )
