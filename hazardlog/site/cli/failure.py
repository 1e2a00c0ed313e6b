class Failure(Exception):
    """The command cannot go on. The message is the one line that it leaves on standard error."""
