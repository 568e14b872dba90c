"""What memory holds at power-up."""

from random import Random


def noise(size: int, seed: int = 0) -> bytearray:
    """Return bytes that look random, and are the same in every run."""
    return bytearray(Random(seed).randbytes(size))
