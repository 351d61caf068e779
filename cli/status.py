"""What the command's exit status means."""

from enum import IntEnum


class ExitStatus(IntEnum):
    PASS = 0
    FAIL = 1
    ERROR = 2  # a usage error, an unreadable input, or a result that could not be written
    INCOMPLETE = 3  # or no masonry to check
    INTERRUPTED = 130
