"""A measured figure, and the limit that it is held to."""

from enum import Enum
import operator
from typing import NamedTuple


class Bound(Enum):
    """How a figure has to compare with a number."""

    EXACTLY = "=", operator.eq
    UNDER = "<", operator.lt
    AT_MOST = "≤", operator.le
    AT_LEAST = "≥", operator.ge


class Figure(NamedTuple):
    """One row of the report."""

    work: str
    value: float
    unit: str
    limit: tuple[Bound, float] | None = None
    context: str = ""
    """A peer's figure, or what the value is made of."""

    @property
    def is_missed(self) -> bool:
        """Return whether there is a limit that does not hold."""
        if self.limit is None:
            return False
        bound, number = self.limit
        _, holds = bound.value
        return not holds(self.value, number)


def require(condition: object, expectation: str) -> None:
    """Stop a run that did not do the work that it claims to measure."""
    if not condition:
        raise RuntimeError(f"The run is void. Expected: {expectation}")
