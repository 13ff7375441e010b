"""The exit statuses."""

SUCCESS = 0
PROGRAM_ERROR = 1
USAGE = 2
SIGNALLED = 128
"""Plus the number of the signal that stopped the run."""
INTERRUPTED = 130
PIPE_CLOSED = 141
