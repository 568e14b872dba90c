"""When each LED was last tested."""

from collections import defaultdict
from collections.abc import Iterable
from datetime import UTC, datetime, timedelta

from ..storage.outputs import Outputs
from ..storage.pictures import Record

# A healthy chip is tested far more often than anyone wants to see in its history.
_UPDATE_INTERVAL = timedelta(hours=1)


class LedTestHistory:
    """The time of each LED's last test, which outlasts a restart."""

    def __init__(self, outputs: Outputs, lifetime: timedelta) -> None:
        """Take the fitted LEDs, and for how long a test counts."""
        self.last_test: datetime | None = None
        """When all fitted LEDs had been tested, if they ever were."""
        self._outputs = outputs
        self._lifetime = lifetime
        self._tested_at: dict[int, datetime] = {}
        self._updated_at: datetime | None = None

    def add(self, leds: Iterable[int], now: datetime, *, is_asked_for: bool) -> None:
        """Take note of a test. An automatic one moves `last_test` once an hour."""
        self._tested_at |= dict.fromkeys(leds, now)
        oldest = self._oldest()
        if oldest != self.last_test and (is_asked_for or self._may_update(now)):
            self.last_test, self._updated_at = oldest, now

    def _oldest(self) -> datetime | None:
        if self._tested_at.keys() != self._outputs.fitted:
            return None
        return min(self._tested_at.values(), default=None)

    def _may_update(self, now: datetime) -> bool:
        # Either way, since the clock may have been set back.
        return not self._updated_at or abs(now - self._updated_at) >= _UPDATE_INTERVAL

    def recent(self, now: datetime) -> frozenset[int]:
        """Return the LEDs whose last test still counts."""
        return frozenset(
            led for led, at in self._tested_at.items() if abs(now - at) < self._lifetime
        )

    def dump(self) -> Record:
        """Return what to store."""
        by_time = defaultdict[datetime, set[int]](set)
        for led, at in self._tested_at.items():
            by_time[at].add(led)
        return {
            "last_test": self.last_test and self.last_test.timestamp(),
            "tests": [
                {"at": at.timestamp(), "outputs": self._outputs.dump(leds)}
                for at, leds in by_time.items()
            ],
        }

    def load(self, stored: Record) -> None:
        """Take up what was stored, as far as it is about the LEDs of today."""
        self._tested_at = {
            led: datetime.fromtimestamp(test["at"], UTC)
            for test in stored["tests"]
            for led in self._outputs.load(test["outputs"])
        }
        if self._oldest() and stored["last_test"]:
            self.last_test = datetime.fromtimestamp(stored["last_test"], UTC)
            self._updated_at = self.last_test
