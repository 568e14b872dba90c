"""The interrupt pin ends an effect when the chip says so."""

import asyncio
import errno
import queue
from unittest.mock import create_autospec, patch

from periphery import GPIOError
from periphery.gpio_cdev2 import Cdev2GPIO
import pytest

from custom_components.led_driver.leds.buses import interrupt
from tests.forms import Flow

WIRED = {"interrupt_chip": "/dev/gpiochip1", "interrupt_line": 17}


class Pin:
    """Stands in for python-periphery's GPIO, with the same signatures."""

    def __init__(self):
        self.edges = queue.Queue()
        self.gpio = create_autospec(Cdev2GPIO)
        self.gpio.return_value.poll.side_effect = self._poll
        self._is_serving = False

    def _poll(self, _timeout):
        if self._is_serving:
            self._is_serving = False
            self.edges.task_done()
        try:
            error = self.edges.get(timeout=0.01)
        except queue.Empty:
            return False
        if error:
            self.edges.task_done()
            raise error
        self._is_serving = True
        return True

    async def fall(self, rig, error=None):
        self.edges.put(error)
        await asyncio.to_thread(self.edges.join)
        await rig.settle()


@pytest.fixture
def pin():
    pin = Pin()
    with patch.object(interrupt, "GPIO", pin.gpio):
        yield pin


@pytest.mark.parametrize("speed", [0.9, 1.1])
@pytest.mark.parametrize("chip", ["aip3333", "et6296y"])
async def test_the_pin_ends_an_effect(rig, pin, chip, speed):
    board = await rig.add(chip, options=WIRED)
    pin.gpio.assert_called_once_with(
        "/dev/gpiochip1", 17, "in", edge="falling", bias="pull_up", label="led_driver"
    )
    board.chip._clock = lambda: rig.time.now() * speed + 200
    events = board.finished()
    await board.call("breathe", cycles=2, end="off")
    await pin.fall(rig)
    while not board.chip.interrupt:
        assert events == []
        await rig.advance(0.1)
    await pin.fall(rig)
    assert [event["state"] for event in events] == ["off"]
    await rig.poll()
    assert not board.chip.interrupt
    await rig.unload_all()
    pin.gpio.return_value.close.assert_called_once_with()


@pytest.mark.parametrize("chip", ["aip3333", "et6296y"])
async def test_an_effect_ends_even_if_the_pin_is_lost(rig, pin, chip, caplog):
    board = await rig.add(chip, options=WIRED)
    events = board.finished()
    await pin.fall(rig, GPIOError(errno.ENODEV, "gone"))
    await board.call("breathe", cycles=1)
    await rig.advance(4.2)
    assert len(events) == 1
    await rig.unload_all()
    assert "Lost the interrupt line" in caplog.text


async def test_without_a_pin_the_polled_flag_ends_an_effect(rig):
    board = await rig.add("aip3333")
    board.chip._clock = lambda: rig.time.now() * 1.1
    events = board.finished()
    await board.call("breathe", cycles=100)
    await rig.poll(seconds=300)
    assert events == []
    await rig.poll(seconds=10)
    assert len(events) == 1


async def test_a_line_that_cannot_be_had_does_not_stop_the_lights(rig, caplog):
    board = await rig.add(
        "aip3333", options=WIRED | {"interrupt_chip": "/dev/gpiochip99"}
    )
    await board.on()
    assert board.duty() == 1
    assert "Line 17 of /dev/gpiochip99 cannot be watched" in caplog.text


async def test_the_options_try_only_a_new_line(rig, pin):
    board = await rig.add("et6296y")
    for gamma, claims in ((2, 2), (1, 3)):
        flow = await Flow.options(rig.hass, board.entry)
        await flow.submit(interrupt_chip="GPIOchip 1", interrupt_line=17, gamma=gamma)
        await rig.settle()
        assert pin.gpio.call_count == claims
    assert "00 04 80" in board.sent()
