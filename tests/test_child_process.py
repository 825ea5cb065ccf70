"""The tasks are in a file of their own, as a child could not import this one."""

import subprocess
import sys
from functools import partial
from pathlib import Path

import pytest

from sim.child_process import ChildProcess
from sim.errors import InputError

TASKS = """
import time
from pathlib import Path

def count(tell):
    tell(1), tell(2)

def fail(tell):
    1 / 0

def hang(tell):
    tell("hanging")
    time.sleep(600)

def hold(file, tell):
    Path(file).touch()
    try:
        while True:
            tell("holding")
    finally:
        Path(file).unlink()
"""


@pytest.fixture
def tasks(tmp_path, monkeypatch):
    (tmp_path / "child_tasks.py").write_text(TASKS)
    monkeypatch.syspath_prepend(tmp_path)
    yield __import__("child_tasks")
    del sys.modules["child_tasks"]


@pytest.fixture
def start(tasks):
    children = []

    def start(patience=30):
        children.append(ChildProcess("child_tasks", patience))
        return children[-1]

    yield start
    for child in children:
        child.end()


def do(child, task):
    return child.do(task, lambda: None)


def test_a_cancelled_task_tidies_up_and_the_process_takes_the_next(start, tasks, tmp_path):
    child, file = start(), tmp_path / "half"
    next(do(child, partial(tasks.hold, file)))
    assert file.exists()
    child.cancel()
    assert child.free and not file.exists()
    assert list(do(child, tasks.count)) == [1, 2]


def test_a_fault_in_a_task_is_told_and_spares_the_process(start, tasks):
    child = start()
    with pytest.raises(InputError, match="ZeroDivisionError"):
        list(do(child, tasks.fail))
    assert list(do(child, tasks.count)) == [1, 2]


def test_a_task_that_hangs_is_given_up(start, tasks):
    child = start(patience=0.05)
    next(do(child, tasks.hang))
    child.cancel()
    assert not child.free


def test_a_child_does_not_outlive_a_parent_that_was_killed(tasks, tmp_path):
    parent = (
        f"import os, sys; sys.path.append({str(tmp_path)!r})\n"
        "import child_tasks; from sim.child_process import ChildProcess\n"
        "print(next(ChildProcess('os', 0).do(child_tasks.hang, int)), flush=True); os._exit(0)"
    )
    # The output's pipe stays open for as long as the child lives.
    root = Path(__file__).parents[1]
    done = subprocess.run([sys.executable, "-c", parent], cwd=root, capture_output=True, timeout=60)
    assert done.stdout.strip() == b"hanging"
