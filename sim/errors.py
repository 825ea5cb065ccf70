"""The errors that are shown to people as they are, with no traceback."""


class InputError(Exception):
    """A file, flag or value that cannot be used. The message names the cause."""


class ControllerError(InputError):
    """A controller raised, or asked for a velocity that is not a pair of finite numbers."""
