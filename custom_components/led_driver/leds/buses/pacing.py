"""Sending no faster than a receiver empties its queue of packets."""

from collections import deque
import math

from .. import clock
from .packets import UNIVERSE_CHANNELS

# The network stack drops what exceeds its queue: 5 on an ESP8266 (rxBufMaxDepth in
# UdpContext.h, and one more), and 6 on an ESP32 (LWIP_UDP_RECVMBOX_SIZE).
_QUEUED_PACKETS = 5
# ESPHome reads the queue once in each loop (e131.cpp, application.h).
_LOOP_SECONDS = 0.016
# Then it writes the whole strip, at 800 kHz, and the next loop waits for that.
_CHANNEL_SECONDS = 8 / 800_000
_MARGIN = 1.25


class Pacer:
    """Lets no more packets go during one of ESPHome's loops than it can queue."""

    def __init__(self, channels: int = 0) -> None:
        """Take the length of the strip that holds the loop up, if there is one."""
        self._seconds = _MARGIN * max(_LOOP_SECONDS, channels * _CHANNEL_SECONDS)
        loops = channels / (_QUEUED_PACKETS * UNIVERSE_CHANNELS)
        self.frame_seconds = loops * self._seconds
        """About how long it takes to send that strip."""
        self._sent = deque([-math.inf] * _QUEUED_PACKETS, _QUEUED_PACKETS)

    def wait(self) -> None:
        """Return when there is room for one more packet."""
        clock.sleep(self._sent[0] + self._seconds - clock.now())
        self._sent.append(clock.now())
