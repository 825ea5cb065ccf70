"""Checks that the pins install with no compiler on each system and Python that users have.

    python .ci/check_wheels.py [REQUIREMENTS.txt]

For each, it takes the versions that pip would, dependencies included, from pip's index. One with no
wheel fails the check, unless no version of that package has one there.
"""

import sys
from itertools import product
from pathlib import Path

from installer import uv_pip

REQUIREMENTS = Path(__file__).resolve().parents[1] / "requirements-dev.txt"
PYTHONS = ("3.11", "3.12", "3.13", "3.14")
SYSTEMS = {
    "Windows x64": "x86_64-pc-windows-msvc",
    "macOS 13, Intel": "x86_64-apple-darwin",
    "macOS 13, Apple silicon": "aarch64-apple-darwin",
    "Linux x64": "x86_64-manylinux_2_28",
}


def main():
    requirements = sys.argv[1] if sys.argv[1:] else REQUIREMENTS
    faults = 0
    for (system, platform), python in product(SYSTEMS.items(), PYTHONS):
        target = ("--python-platform", platform, "--python-version", python)
        pins = resolved(requirements, target)
        remarks = []
        for pin in without_wheels(pins, target):
            newest = with_wheels([pin.partition("==")[0]], target)
            other = f"but {newest[0]} has" if newest else "nor has any other version"
            remarks.append(f"{pin} has no wheel, {other}")
            faults += bool(newest)
        verdict = "; ".join(remarks) or f"all {len(pins)} packages have wheels"
        print(f"{system}, Python {python}: {verdict}", flush=True)
    return int(faults > 0)


def compiled(*words, given=""):
    return uv_pip("compile", "--no-header", "--no-annotate", *words, given=given)


def resolved(requirements, target):
    done = compiled(requirements, *target)
    if done.returncode:
        sys.exit(f"{' '.join(target)}\n{done.stderr}")
    return done.stdout.split()


def with_wheels(wanted, target):
    """The newest versions that have wheels, or nothing if any of them has none."""
    done = compiled("-", "--no-deps", "--only-binary=:all:", *target, given="\n".join(wanted))
    if done.returncode and "No solution found" not in done.stderr:
        sys.exit(done.stderr)  # such as an index that does not answer
    return done.stdout.split()


def without_wheels(pins, target):
    if with_wheels(pins, target):
        return []
    return [pin for pin in pins if not with_wheels([pin], target)]


if __name__ == "__main__":
    sys.exit(main())
