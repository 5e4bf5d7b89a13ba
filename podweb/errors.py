"""The error that every command reports without a traceback."""


class CommandError(Exception):
    """A command cannot go on. The message names the cause and the remedy, and needs no traceback."""
