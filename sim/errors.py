"""The errors that are shown to people as they are, with no traceback."""

import sys
import traceback


class InputError(Exception):
    """A file, flag or value that cannot be used. The message names the cause."""


class ControllerError(InputError):
    """A controller raised, or asked for a velocity that is not a pair of finite numbers."""


def print_warning(warning: str) -> None:
    print(f"Warning: {warning}", file=sys.stderr)


def own_fault(error: Exception) -> str:
    """Words for a fault of our own that broke some work off. Its trace goes to standard error."""
    traceback.print_exception(error)
    return f"Abreast could not go on with this: {error!r}"
