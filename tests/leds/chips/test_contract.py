"""What every driver has to do."""

import pytest

from homeassistant.helpers import issue_registry as ir
from tests.rig import ADDRESSES, ALL_CHIPS, FIVE_CHIPS

COUNTS = {
    "et6038": 36,
    "et6141": 80,
    "et6296y": 54,
    "aip3333": 192,
    "is31fl3733": 192,
    "is31fl3736": 96,
    "is31fl3737": 144,
    "is31fl3731": 144,
    "is31fl3741": 351,
    "ht16k33": 128,
    "pca9685": 16,
}
SECOND_GROUPS = {
    "et6038": (4, 5, 6),
    "et6141": (4, 5, 6),
    "et6296y": (2, 8, 14),
    "aip3333": (2, 18, 34),
    "is31fl3733": (2, 18, 34),
    "is31fl3736": (2, 10, 18),
    "is31fl3737": (2, 14, 26),
    **dict.fromkeys(("is31fl3731", "is31fl3741", "ht16k33", "pca9685"), (4, 5, 6)),
}
GROUP_COUNTS = {"et6038": 12, "et6141": 24, "et6296y": 18, "aip3333": 64}
FRAME_BYTES = {"et6038": 38, "et6141": 96, "et6296y": 56, "aip3333": 194}


@pytest.mark.parametrize("chip", ADDRESSES)
async def test_each_light_has_its_own_led(rig, chip):
    board = await rig.add(chip, individual=True)
    assert board.lit() == {}
    assert board.entity(f"led_{COUNTS[chip] + 1}") is None
    for led in range(1, COUNTS[chip] + 1):
        await board.on(f"led_{led}")
        assert board.lit() == {led: 255}
        await board.off(f"led_{led}")


@pytest.mark.parametrize("chip", ADDRESSES)
async def test_rgb_groups_follow_the_order(rig, chip):
    board = await rig.add(chip, wiring="rgb", order="brg", individual=True)
    blue, red, green = SECOND_GROUPS[chip]
    for color, led in (((255, 0, 0), red), ((0, 255, 0), green), ((0, 0, 255), blue)):
        await board.on("group_2", rgb_color=color)
        assert board.lit() == {led: 255}


@pytest.mark.parametrize(("chip", "count"), GROUP_COUNTS.items())
async def test_number_of_groups(rig, chip, count):
    await rig.add(chip, wiring="rgb", individual=True)
    left_over = COUNTS[chip] - 3 * count
    assert len(rig.hass.states.async_all("light")) == count + left_over + 1


@pytest.mark.parametrize("kind", ["pi", "cp2112", "smbus"])
@pytest.mark.parametrize("chip", ADDRESSES)
async def test_every_kind_of_adapter(rig, chip, kind):
    board = await rig.add(chip, bus=rig.kernel.add_i2c(7, kind))
    await board.on()
    assert board.lit() == dict.fromkeys(range(1, COUNTS[chip] + 1), 255)
    await board.on(effect="breathe")
    await rig.advance(1.68)
    assert min(board.light()) > 0.8
    await rig.poll(2)
    assert board.state("bus_errors", "sensor").state == "0"


@pytest.mark.parametrize("chip", ADDRESSES)
async def test_one_led_costs_three_bytes(rig, chip):
    board = await rig.add(chip, individual=True, leds="1-12")
    await board.on("led_1", effect="breathe")
    await rig.poll()
    await board.on("led_7", brightness=200)
    await board.off("led_1")
    rig.bus.log.clear()
    await board.on("led_7", brightness=255)
    # One is dimmed as a whole, and the other has four registers for each LED.
    size = {"ht16k33": 2, "pca9685": 5}.get(chip, 3)
    assert [transfer.size for transfer in rig.bus.log] == [size]


@pytest.mark.parametrize(("chip", "size"), FRAME_BYTES.items())
async def test_a_full_frame(rig, chip, size):
    board = await rig.add(chip, individual=True)
    await board.on()
    assert sum(transfer.size for transfer in rig.bus.log) == size
    rig.bus.log.clear()
    await board.on([f"led_{n + 1}" for n in range(COUNTS[chip])], brightness=128)
    assert sum(transfer.size for transfer in rig.bus.log) == size


@pytest.mark.parametrize("chip", ALL_CHIPS)
async def test_nothing_is_sent_for_no_change(rig, chip):
    board = await rig.add(chip)
    await board.on(brightness=90)
    assert board.sent()
    await board.on(brightness=90)
    await rig.advance(4, step=0.5)
    assert board.sent() == []


@pytest.mark.parametrize("effect", ["off", "breathe", "breathe_slow"])
@pytest.mark.parametrize("chip", FRAME_BYTES)
async def test_a_quiet_bus(rig, chip, effect):
    board = await rig.add(chip, wiring="rgb")
    await board.on(effect=effect if chip in ("et6296y", "aip3333") else "off")
    rig.bus.log.clear()
    await rig.poll(120, seconds=5)
    assert sum(transfer.size for transfer in rig.bus.log) / 600 < 30
    assert not board.entry.runtime_data.panel.stage._schedule.needs_frames


@pytest.mark.parametrize("wiring", ["mono", "rgb"])
@pytest.mark.parametrize("chip", FIVE_CHIPS)
async def test_brightness_one_is_lit(rig, chip, wiring):
    board = await rig.add(chip, wiring=wiring)
    await board.on(brightness=1, rgb_color=(255, 100, 0))
    assert 0 < board.duty(1) < 0.008


@pytest.mark.parametrize("chip", ADDRESSES)
async def test_polls_and_rewrites_cannot_be_seen(rig, chip):
    board = await rig.add(chip, wiring="rgb")
    await board.on(rgb_color=(255, 128, 3), brightness=70)
    picture, seen = board.light(), board.watch()
    board.sent()
    await rig.poll(30)
    assert max(map(len, board.sent())) > 25
    assert all(light == picture for light in seen)


@pytest.mark.parametrize("chip", ADDRESSES)
async def test_a_reload_does_not_flash(rig, chip):
    board = await rig.add(chip, wiring="rgb", individual=True)
    await board.on("group_1", rgb_color=(0, 0, 255), brightness=40)
    await board.on(rgb_color=(255, 0, 0))
    picture, seen = board.light(), board.watch()
    await board.reload()
    assert seen[-1] == picture
    # Only the open and short test, which is part of the set-up, may blank it.
    # An ET6296Y is dark for the three writes that end a wake-up mode.
    dimmed = [light for light in seen if light != picture]
    assert len(dimmed) <= {"et6038": 0, "et6141": 0, "et6296y": 3}.get(chip, 12)
    assert all(max(light) < 0.02 for light in dimmed)


@pytest.mark.parametrize("chip", ADDRESSES)
async def test_a_cold_start_does_not_flash(rig, chip):
    board = await rig.add(chip, wiring="rgb", individual=True)
    await board.on("group_1", rgb_color=(0, 0, 255), brightness=40)
    picture = board.light()
    await rig.unload_all()
    board.chip.power_cycle()
    seen = board.watch()
    await rig.start(board)
    assert seen[-1] == picture
    assert all(a <= b for light in seen for a, b in zip(light, picture, strict=True))


@pytest.mark.parametrize("chip", FIVE_CHIPS)
async def test_estimated_current_is_the_datasheets(rig, chip):
    board = await rig.add(chip)
    await board.on(brightness=200)
    # 200 is a duty of 149/255, or 74/127.
    expected = {
        "et6038": 36 * 21.3 * 8 / 16 * 149 / 255,
        "et6141": 80 * 20 * 149 / (255 + 4) / 8,
        "et6296y": 54 * 20 / 6 * 74 / 128,
        "aip3333": 192 * 45 * 113 / 255 * 149 / 256 / 12.75,
        "pixels": 36 * 18 * 149 / 256,
    }[chip]
    estimate = float(board.state("estimated_current", "sensor").state)
    assert estimate == pytest.approx(expected, abs=0.01)


@pytest.mark.parametrize("effect", ["off", "breathe", "wave", "blink"])
@pytest.mark.parametrize("chip", FRAME_BYTES)
async def test_the_power_budget_holds(rig, chip, effect):
    board = await rig.add(chip, options={"power_budget": 60})
    drawn = []
    rig.bus.after = lambda: drawn.append(sum(board.chip.currents()))
    await board.on(effect=effect)
    if effect == "breathe" and chip in ("et6296y", "aip3333"):
        assert board.attribute("rendered_by") == "chip"
    steady = await rig.sample(lambda: sum(board.chip.currents()), 3.4, step=0.04)
    assert 50 < max(steady) <= 60
    # Halfway through a frame, a moving effect shows parts of two pictures.
    assert max(drawn) <= (66 if effect == "wave" else 60)


# A PCA9685 is never put to sleep, and an HT16K33's LEDs have no levels of their own.
@pytest.mark.parametrize("chip", sorted(ADDRESSES.keys() - {"pca9685", "ht16k33"}))
async def test_standby_while_the_master_is_zero(rig, chip):
    board = await rig.add(chip, individual=True, leds="1-3")
    await board.on("led_1", effect="breathe")
    await board.on("led_2", brightness=200)
    picture = board.duty(2)
    await board.master(0)
    awake = []
    rig.bus.after = lambda: awake.append(not board.chip.is_standing_by)
    await board.on("led_3")
    await rig.poll(30)
    assert set(awake) == {False}
    await board.call("alert", "led_3", priority=100, duration=1)
    assert list(board.lit()) == [3]
    await rig.advance(1.1)
    await board.reload()
    assert board.chip.is_standing_by
    board.chip.power_cycle()
    await board.master(100)
    assert board.duty(2) == picture
    assert max(await rig.sample(board.duty, 3.4, step=0.1)) > 0.8


@pytest.mark.parametrize("chip", ADDRESSES)
async def test_a_loss_of_power_is_mended(rig, chip):
    # Until that is noticed, the chip gets writes that it ignores.
    rig.expects_complaints = True
    board = await rig.add(chip, individual=True, leds="1-2")
    await board.on("led_1", effect="breathe")
    await board.on("led_2", brightness=200)
    picture = board.duty(2)
    board.chip.power_cycle()
    await rig.poll(25)
    assert board.duty(2) == picture
    breath = await rig.sample(board.duty, 3.4, step=0.1)
    assert (min(breath) < 0.05, max(breath) > 0.8) == (True, True)
    assert board.state().state == "off"


@pytest.mark.parametrize("chip", ADDRESSES)
async def test_healthy_leds_are_never_called_faulty(rig, chip):
    board = await rig.add(chip, individual=True)
    for brightness in (255, 1):
        await board.on("led_1", brightness=brightness)
        await rig.poll(3)
    assert not ir.async_get(rig.hass).issues


@pytest.mark.parametrize("chip", ADDRESSES)
async def test_a_counted_breath_ends_on_time(rig, chip):
    board = await rig.add(chip, leds="1")
    for cycles in (1, 3):
        await board.call("breathe", cycles=cycles, end="off")
        await rig.poll(seconds=0.9 * 3.36 * cycles)
        assert board.state().state == "on"
        await rig.advance(0.2 * 3.36 * cycles)
        assert (board.state().state, board.lit()) == ("off", {})
