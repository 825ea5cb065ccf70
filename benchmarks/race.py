"""Prints the tables of docs/teams.md: all six teams on a legal level and on a doodle.

python benchmarks/race.py [LEVEL ...]

The figures are simulated, so they do not depend on the machine's speed.
"""

import sys
from dataclasses import replace
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1]))

from sim.level.reading import read_level
from sim.results.audit import audit
from sim.results.standings import Standing, race_table
from sim.run.simulation import simulate
from sim.run.team_choice import able_teams


def table(name: str) -> str:
    level, _ = read_level(name)
    runs = (simulate(level, team, count_resources=True) for team in able_teams(level))
    standings = [Standing.of(run.controller, run, audit(run)) for run in runs]
    race, spent = race_table(standings), (each.resources for each in standings)
    fast = (f"{each.metres_above_speed / each.metres_driven:.0%}" for each in spent)
    rows = tuple((*row, share) for row, share in zip(race.rows, fast, strict=True))
    return replace(race, heads=(*race.heads, "Above `speed`"), rows=rows).markdown()


if __name__ == "__main__":
    for name in sys.argv[1:] or ("minefield", "doodle"):
        print(f"`{name}`:\n\n{table(name)}\n", flush=True)
