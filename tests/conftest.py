from dataclasses import dataclass

import pytest
from hypothesis import HealthCheck, settings

from sim.cli import main

# The same examples on every run, and no verdict that depends on how busy the machine is.
settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")


@dataclass
class Ended:
    status: int
    out: str
    err: str


@pytest.fixture
def abreast(capsys):
    """The command line, in this process: `abreast("check", path).status`."""

    def command(*words):
        try:
            status = main([str(word) for word in words])
        except SystemExit as leaving:  # argparse's way
            status = leaving.code
        return Ended(status, *capsys.readouterr())

    return command
