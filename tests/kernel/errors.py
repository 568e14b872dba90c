"""Errors as a system call raises them."""

import os


def os_error(code: int, *filename: str) -> OSError:
    """Return the OSError, or its subclass, for an errno."""
    return OSError(code, os.strerror(code), *filename)
