"""Abreast against IR-SIM on one scene, in simulated robot-seconds for each CPU second.

    pip install ir-sim==2.12.0
    python benchmarks/speed.py

Abreast runs the whole sweep: sensing, rules, physics and recording. IR-SIM drives the same robots
straight ahead at its usual 0.1 s step, in its fastest setting that has collisions: it is handed the
velocities, and has no behaviour, goal, sensor or picture. It gets the same CPU time, in short
turns, so that whatever else the machine is doing slows both alike. Our tick is longer than its
step, so the ratio for each step is given too.
"""

from __future__ import annotations

import contextlib
import io
import tempfile
import time
from pathlib import Path
from typing import Any

import irsim
import numpy as np
import yaml
from scenes import rock_field

from sim.level.model import Circle, Level
from sim.run.simulation import Simulation

LENGTHS = {10: 200, 100: 40, 1000: 40}  # metres of field that hold 20 rocks, by team size
IR_SIM_STEP = 0.1  # seconds
SLICE = 2000  # robot-ticks


def ir_sim_world(level: Level) -> dict[str, Any]:
    robots = [
        {
            "kinematics": {"name": "omni"},
            "shape": {"name": "circle", "radius": level.robots.radius},
            "state": [x, y, 0],
            "vel_max": [level.robots.speed] * 2,
        }
        for x, y in level.line_up()
    ]
    obstacles = [
        {"shape": {"name": "circle", "radius": each.radius}, "state": [*each.center, 0]}
        if isinstance(each, Circle)
        else {
            "shape": {"name": "polygon", "vertices": [*map(list, each.corners)]},
            "state": [0] * 3,
        }
        for each in level.obstacles
    ]
    world = {
        "width": level.width,
        "height": level.height,
        "step_time": IR_SIM_STEP,
        "collision_mode": "stop",
    }
    return {"world": world, "robot": robots, "obstacle": obstacles}


def open_ir_sim(level: Level) -> Any:
    with tempfile.TemporaryDirectory() as folder, contextlib.redirect_stdout(io.StringIO()):
        path = Path(folder, "world.yaml")
        path.write_text(yaml.safe_dump(ir_sim_world(level)), encoding="utf-8")
        rival = irsim.make(str(path), display=False, disable_all_plot=True, log_level="CRITICAL")
    for robot in rival.robot_list:
        robot.set_goal(None)  # or it is given one, and checks it at every step
    return rival


def race(level: Level) -> tuple[float, float]:
    count = level.robots.count
    rival, rival_steps, rival_cpu = open_ir_sim(level), 0, 0.0
    ahead = [np.array([[0.0], [level.robots.speed]]) for _ in range(count)]
    start = time.process_time()
    simulation = Simulation(level)
    our_cpu = time.process_time() - start
    while simulation.outcome is None:
        start = time.process_time()
        simulation.advance(max(1, SLICE // count))
        our_cpu += time.process_time() - start
        while rival_cpu < our_cpu:
            start = time.process_time()
            rival.step(ahead)
            rival_cpu += time.process_time() - start
            rival_steps += 1
    if simulation.outcome != "finished":
        raise SystemExit(f"{count} robots: {simulation.outcome}")
    check_moved(rival, level)
    ours = count * simulation.recording().duration / our_cpu
    return ours, count * rival_steps * IR_SIM_STEP / rival_cpu


def check_moved(rival: Any, level: Level) -> None:
    for robot, (_, y) in zip(rival.robot_list, level.line_up(), strict=True):
        if robot.state[1, 0] <= y:
            raise SystemExit(f"IR-SIM did not move {robot.name}.")


def main() -> None:
    print("| Robots | Abreast | IR-SIM | Ratio for each simulated second | For each step |")
    print("|---:|---:|---:|---:|---:|")
    for count, length in LENGTHS.items():
        level = rock_field(count, 20, length)
        ours, theirs = race(level)
        ratio = ours / theirs
        print(
            f"| {count:,} | {ours:,.0f} | {theirs:,.0f} "
            f"| {ratio:.1f} | {ratio * IR_SIM_STEP / level.dt:.1f} |",
            flush=True,
        )


if __name__ == "__main__":
    main()
