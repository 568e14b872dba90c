"""How the writer shares a bus."""

import math
import threading

import pytest

from custom_components.led_driver.leds.drawing.writer import Writer


@pytest.fixture
def writer(time):
    writer = Writer("test")
    yield writer
    writer.stop()


class Animation:
    """Always has another frame, which takes 20 ms."""

    def __init__(self, name, time, log, frames):
        self.due = time.now()
        self.done = threading.Event()
        self._frame = lambda: (log.append(name), time.sleep(0.02))
        self._now = time.now
        self._frames = frames

    def tick(self):
        self.due = self._now() + 0.001
        self._frame()
        self._frames -= 1
        if not self._frames:
            self.due = math.inf
            self.done.set()


def test_clients_take_turns_and_jobs_go_first_without_starving_them(writer, time):
    log, gate = [], threading.Event()
    writer.submit(gate.wait)
    animations = [Animation(name, time, log, frames=3) for name in "ab"]
    for _ in range(7):
        writer.submit(lambda: (log.append("-"), time.sleep(0.04)))
    for animation in animations:
        writer.add(animation)
    gate.set()
    assert all(animation.done.wait(10) for animation in animations)
    assert "".join(log) == "---a---b-abab"


def test_a_broken_client_does_not_end_the_thread(writer, time, caplog):
    broken, sound = (Animation(name, time, [], frames=1) for name in "ab")
    broken.tick = lambda: 1 / 0
    writer.add(broken)
    writer.add(sound)
    writer.submit(lambda: None)
    assert sound.done.wait(10)
    assert "ZeroDivisionError" in caplog.text
