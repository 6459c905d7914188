"""What is raised, and what is warned of."""

import inspect


class Error(ValueError):
    """Bad input. The message names the file, the place and the cause.

    `kind` is "input", "limit", "io" or "internal". `line` and `column` count from 1, where they are known.
    """

    __module__ = "dsamin"

    def __init__(self, message: str, kind: str = "input", line: int | None = None, column: int | None = None) -> None:
        super().__init__(message)
        self.kind, self.line, self.column = kind, line, column


class Note(UserWarning):
    """Says how an input with two plausible readings was read, or why a search ended early."""

    __module__ = "dsamin"


def depth_of_caller() -> int:
    """The `stacklevel` at which a warning from this function's caller points outside the package."""
    frame, depth = inspect.currentframe(), 0
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame, depth = frame.f_back, depth + 1
    return depth
