"""The errors that are shown to people as they are, with no traceback."""

import sys
import traceback


class InputError(Exception):
    """Raised for a file, value or controller that cannot be used. Its message names the cause."""


class ControllerError(InputError):
    """A controller raised, or asked for a velocity that is not a pair of finite numbers."""


def print_warning(warning: str) -> None:
    print(f"Warning: {warning}", file=sys.stderr)


def own_fault(error: Exception) -> str:
    """Print the traceback of a fault in Abreast itself, and return a sentence for the user."""
    traceback.print_exception(error)
    return f"Abreast could not go on with this: {error!r}"
