"""A clock on loopback, which takes Art-Net as the source of AWTRIX NG 1.1.0 does."""

from contextlib import suppress
from http import HTTPStatus
import math

from .awtrix import APPS, QUEUE, Awtrix
from .web import running

HOLD_SECONDS = 5
PIXELS_PER_UNIVERSE = 170
PIXEL_SECONDS = 30e-6
SLEEP_SECONDS = 0.005


def duty(byte, brightness, gamma=1.9):
    """Return what an LED is sent, without colour correction (ColorGrade.cpp)."""
    level = (byte / 255) ** gamma if gamma > 0 else byte / 255
    fine = max(math.floor(level * 65535 + 0.5), 1) if byte else 0
    return (fine * brightness // 255 + 128) // 257


class AwtrixNg:
    """It has the settings of a new installation, so its Art-Net is off."""

    def __init__(self, now, udp):
        self._now, self._udp = now, udp
        self.port = udp.getsockname()[1]
        self.device = {
            "version": "1.1.0",
            "uid": "a4cf12a1b2c3",
            "boardType": "awtrixng",
            "brightness": 120,
            "matrixPower": True,
        }
        self.settings = {"autoBrightness": False, "time24h": True, "gamma": 1.9}
        self.system = {"artnet": False, "panelWidth": 32, "panels": 1}
        self.is_locked = False
        self.dropped = 0
        self._frame = []
        self._heard_at = self._next_loop = -math.inf
        self._queue = []

    @property
    def count(self):
        return 8 * self.system["panelWidth"] * self.system["panels"]

    def get(self, path):
        if self.is_locked:
            return HTTPStatus.UNAUTHORIZED
        return {
            "/api/v1/device": self.device,
            "/api/v1/settings": self.settings,
            "/api/v1/system": self.system,
        }.get(path, {"error": {"code": "notFound", "message": "unknown route"}})

    def packets(self):
        """Take what has arrived off the network, so that the clock misses it."""
        packets = []
        with suppress(BlockingIOError):
            while True:
                packets.append(self._udp.recv(600))
        return packets if self.system["artnet"] else []

    def shown(self):
        """Return each pixel's duties row by row, or APPS, if its loop has kept up."""
        for packet in self.packets():
            self.read(packet)
        if not self._is_held:
            return APPS
        brightness = self.device["brightness"] * self.device["matrixPower"]
        gamma = self.settings["gamma"]
        return [tuple(duty(x, brightness, gamma) for x in rgb) for rgb in self._frame]

    def run_until(self, end):
        """Have its loop empty a queue that may overflow, write the LEDs, and sleep."""
        self._queue += self.packets()
        self.dropped += len(self._queue[QUEUE:])
        del self._queue[QUEUE:]
        self._next_loop = max(self._next_loop, self._now())
        while self._next_loop <= end:
            while self._queue:
                self.read(self._queue.pop(0))
            self._next_loop += self.count * PIXEL_SECONDS + SLEEP_SECONDS

    @property
    def _is_held(self):
        return self._now() - self._heard_at < HOLD_SECONDS

    def read(self, packet):
        """Take one packet (ArtnetService.cpp, tick)."""
        if len(packet) < 18 or packet[:10] != b"Art-Net\0\x00\x50":
            return
        if not self._is_held or len(self._frame) != self.count:
            self._frame = [(0, 0, 0)] * self.count
        first = PIXELS_PER_UNIVERSE * int.from_bytes(packet[14:16], "little")
        data = packet[18:][: int.from_bytes(packet[16:18])]
        for n in range(min(len(data) // 3, self.count - first)):
            self._frame[first + n] = tuple(data[3 * n : 3 * n + 3])
        self._heard_at = self._now()


class Flashable:
    """One clock at one address, which can be given either firmware."""

    def __init__(self, now, udp):
        self.port = udp.getsockname()[1]
        self.old, self.new = Awtrix(now, udp), AwtrixNg(now, udp)
        self.firmware = self.old

    def get(self, path):
        return self.firmware.get(path)

    def shown(self):
        return self.firmware.shown()


def running_awtrix_ng(now):
    return running(lambda udp: AwtrixNg(now, udp))


def running_flashable(now):
    return running(lambda udp: Flashable(now, udp))
