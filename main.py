"""Abreast from a checkout: the same command as an installed `abreast`."""

import sys

from sim.cli import main

if __name__ == "__main__":
    sys.exit(main())
