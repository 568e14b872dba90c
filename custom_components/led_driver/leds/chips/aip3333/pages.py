"""The page register and its lock.

The lock is left open between page changes. Only a reset closes it, which makes
it the one readable sign that the chip has lost power, where it works that way.
"""

from ...buses.base import I2CLink

INTERRUPT_MASK = 0xF0
INTERRUPT_STATUS = 0xF1
PAGE = 0xFD
LOCK = 0xFE
UNLOCKED = 0xC5

LED_PAGE, PWM_PAGE, MODE_PAGE, FUNCTION_PAGE = range(4)


class Pages:
    """Selects pages, and remembers which one is up."""

    def __init__(self, link: I2CLink) -> None:
        """Start with the page unknown."""
        self._link = link
        self.current: int | None = None
        self.trusts_lock = True

    def kept_power(self) -> bool:
        """Return whether the lock is still open."""
        return self._link.get(LOCK) == UNLOCKED

    def require_power_kept(self) -> None:
        """Raise if the chip has been reset."""
        self._link.expect(LOCK, UNLOCKED)

    def select(self, page: int) -> None:
        """Bring up a page."""
        if page == self.current:
            return
        if self.current is None or not self.trusts_lock:
            self._link.set(LOCK, UNLOCKED)
        else:
            # Unlocking again below would wipe out the sign of a power loss.
            self.require_power_kept()
        self._link.set(PAGE, page)
        if self.trusts_lock:
            self._link.set(LOCK, UNLOCKED)
        self.current = page
