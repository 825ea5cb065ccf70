"""A study in its folder: what is left to run is run, and each failing level is saved."""

from __future__ import annotations

import re
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from filelock import FileLock, Timeout
from tqdm import tqdm

from sim.errors import InputError
from sim.files import failing_to
from sim.level.writing import level_text
from sim.study.measure import Result, Row
from sim.study.output import save_text
from sim.study.plan import Case
from sim.study.table import Table
from sim.words import counted

TABLE = "runs.csv"
FAILURES = "failures"
LOG_SECONDS = 30  # between lines of progress, where there is no terminal to redraw a bar on


Runner = Callable[[list[Case]], Iterator[Result]]


def run_study(cases: list[Case], folder: Path, runner: Runner) -> list[Result]:
    """Run the cases that the folder's table lacks, and return a result for every case, in order.

    Rows of other studies in the folder are left be.
    """
    with _claimed(folder):
        table = Table(folder / TABLE)
        left = [case for case in cases if not _is_done(case, table.rows.get(case.id))]
        done = len(cases) - len(left)
        if done:
            print(f"{done:,} of {len(cases):,} runs are in {table.path} already.", file=sys.stderr)
        if again := sum(
            row.outcome == "error" for case in left if (row := table.rows.get(case.id))
        ):
            print(f"Trying again {counted(again, 'run')} that ended in an error.", file=sys.stderr)
        failures = sum(bool(table.rows[key].failure) for key in _ids(cases) - _ids(left))
        pause = 0.1 if sys.stderr.isatty() else LOG_SECONDS
        with tqdm(
            total=len(cases), initial=done, unit="run", mininterval=pause, maxinterval=LOG_SECONDS
        ) as bar:
            for case, row in runner(left) if left else ():
                table.add(_with_saved_level(case, row, folder) if row.failure else row)
                failures += bool(row.failure)
                bar.set_postfix(failed=failures, refresh=False)
                bar.update()
        table.complete()
    if table.waiting:
        print(
            f"Warning: {table.path} is open in another program, and lacks "
            f"{counted(len(table.waiting), 'row')}, kept in {table.waiting_room.name}. "
            "Close it and give the same command: that moves them in, and repeats no run.",
            file=sys.stderr,
        )
    return [Result(case, table.rows[case.id]) for case in cases]


def _is_done(case: Case, row: Row | None) -> bool:
    """Tell whether a row will do: not if its run raised, or lacks resources that are now wanted."""
    if row is None or row.outcome == "error":
        return False
    return row.has_resources or not case.count_resources


def _ids(cases: list[Case]) -> set[str]:
    return {case.id for case in cases}


@contextmanager
def _claimed(folder: Path) -> Iterator[None]:
    """Make the folder, and keep every other study out of it meanwhile."""
    lock = FileLock(folder / ".lock", timeout=0)
    with failing_to("write in", folder):
        folder.mkdir(parents=True, exist_ok=True)
        try:
            lock.acquire()
        except Timeout:
            raise InputError(f"A study is running in {folder}. Give another --out.") from None
    try:
        yield
    finally:
        lock.release()


def _with_saved_level(case: Case, row: Row, folder: Path) -> Row:
    """Save a failed run's level with its team, noise and seed, and name that file in its row."""
    try:
        level = case.level()
    except InputError:
        return row
    words = f"{Path(row.level).stem[:40]}-{row.controller.rpartition(':')[2][:40]}-{case.id[1:9]}"
    name = f"{re.sub(r'[^A-Za-z0-9_-]', '_', words)}.yaml"
    flags = f"--controller {case.setting.team.controller}"
    if off := sorted(case.setting.team.off):
        flags += f" --without {' '.join(off)}"
    note = "".join(filter(str.isprintable, f"With {flags}: {row.failure}"))
    with failing_to("write in", folder):
        (folder / FAILURES).mkdir(exist_ok=True)
    saved = save_text(folder / FAILURES / name, f"# {note}\n{level_text(level)}")
    return replace(row, saved_level=f"{FAILURES}/{saved.name}")
