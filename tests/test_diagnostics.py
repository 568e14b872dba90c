"""Open and shorted LEDs, the repair, the buttons and the download."""

import pytest
from pytest_homeassistant_custom_component.common import MockConfigEntry
from pytest_homeassistant_custom_component.components.diagnostics import (
    get_diagnostics_for_config_entry,
)

from homeassistant.helpers import issue_registry as ir
from homeassistant.setup import async_setup_component


def counts(board):
    return (
        board.state("open_leds", "sensor").state,
        board.state("shorted_leds", "sensor").state,
        board.state("fault", "binary_sensor").state,
    )


def repair(board):
    issue_id = f"faulty_leds_{board.entry.entry_id}"
    return ir.async_get(board.rig.hass).async_get_issue("led_driver", issue_id)


@pytest.mark.parametrize(
    ("chip", "pins"),
    [
        ("aip3333", ["GRID1/SEG7", "GRID2/SEG4"]),
        ("is31fl3736", ["SW1/CS7", "SW3/CS4"]),
        ("is31fl3737", ["SW1/CS7", "SW2/CS8"]),
    ],
)
@pytest.mark.parametrize("frequency", ["26700_hz", "8400_hz", "1050_hz"])
async def test_a_matrix_is_tested_at_set_up(rig, chip, pins, frequency):
    board = rig.prepare(chip, leds="1-40", options={"pwm_frequency": frequency})
    board.chip.opens = {7, 20, *range(41, 97)}
    board.chip.shorts = {40}
    await rig.start(board)
    assert counts(board) == ("2", "1", "on")
    attributes = board.state("open_leds", "sensor").attributes
    assert (attributes["leds"], attributes["pins"]) == ([7, 20], pins)
    assert (
        repair(board).translation_placeholders["open"]
        == f"LED 7 ({pins[0]}), LED 20 ({pins[1]})"
    )
    assert not board.chip.interrupt


async def test_without_an_interval_a_matrix_is_tested_only_in_the_dark(rig):
    board = await rig.add("aip3333")
    assert counts(board) == ("0", "0", "off")
    await board.on(effect="blink")
    board.chip.shorts = {192}
    await rig.poll(30)
    assert counts(board) == ("0", "0", "off")
    await board.off()
    await rig.poll()
    assert counts(board) == ("0", "1", "on")
    board.chip.shorts = set()
    await rig.poll(14)
    assert counts(board) == ("0", "0", "off")
    assert repair(board) is None


async def test_only_lit_outputs_are_called_healthy(rig):
    board = await rig.add("et6038", individual=True)
    board.chip.opens = {2, 3}
    await rig.poll(2)
    assert counts(board) == ("unknown", "unknown", "unknown")
    await board.on(["led_1", "led_2"])
    await rig.poll(2)
    attributes = board.state("open_leds", "sensor").attributes
    assert (attributes["pins"], attributes["untested"]) == (["OUT2"], "3-36")
    await board.off("led_2")
    await rig.poll(3)
    assert counts(board) == ("1", "unknown", "on")


async def test_a_flicker_of_a_fault_is_not_reported(rig):
    board = await rig.add("et6038")
    await board.on()
    seen = []
    for is_open in (0, 1, 0, 1, 0, 1, 1, 0, 1, 0, 0):
        board.chip.opens = {36} if is_open else set()
        await rig.poll()
        seen.append(counts(board)[0])
    assert "".join(seen) == "00000011110"


@pytest.mark.parametrize("chip", ["et6038", "aip3333"])
async def test_self_test_covers_all_leds_and_restores_the_picture(rig, chip):
    board = await rig.add(chip, individual=True, leds="1-30")
    await board.on("led_1", effect="breathe")
    await board.on("led_2", brightness=128)
    await rig.advance(1)
    before = board.lit()
    board.chip.opens, board.chip.shorts = {5, 36}, {30}
    await board.press("self_test")
    assert counts(board) == ("1", "1", "on")
    assert board.state("open_leds", "sensor").attributes["untested"] == ""
    assert board.lit() == pytest.approx(before, abs=8)
    board.chip.opens = board.chip.shorts = set()
    await board.press("self_test")
    assert (counts(board), repair(board)) == (("0", "0", "off"), None)


async def test_identify_walks_the_colours_and_then_the_spare_leds(rig):
    board = await rig.add("et6141", wiring="rgb", order="grb", leds="1-6, 10")
    await board.on(rgb_color=(0, 0, 255))
    await board.press("identify")
    await rig.advance(0.1)
    walk = [list(board.lit()), *await rig.sample(lambda: list(board.lit()), 2.8, 0.4)]
    assert walk == [[2], [1], [3], [5], [4], [6], [10], [3, 6]]


async def test_identify_takes_strides_on_a_long_strip_and_can_be_stopped(rig):
    board = await rig.add("pixels", count=256)
    await board.press("identify")
    await rig.advance(1.7)
    assert list(board.lit()) == [14, 17, 20, 23]
    await board.press("identify")
    assert board.lit() == {}
    await board.press("identify")
    await board.on()
    assert len(board.lit()) == 768


async def test_the_budget_does_not_make_other_lights_pump(rig):
    board = await rig.add(
        "et6038", leds="1-2", individual=True, options={"power_budget": 10.65}
    )
    await board.on("led_1")
    await board.on("led_2", effect="breathe")
    assert set(await rig.sample(lambda: board.lit()[1], 3.4, step=0.1)) == {127}
    assert float(board.state("estimated_current", "sensor").state) == 10.61


async def test_download(rig, hass_client):
    bus = rig.kernel.add_i2c(3, clock_hz=400_000)
    board = await rig.add("et6038", bus=bus, lights={"Door": "2"})
    await board.on(board.named("Door"))
    download = await get_diagnostics_for_config_entry(
        rig.hass, hass_client, board.entry
    )
    assert download["data"]["address"] == 0x3A
    assert download["options"]["gamma"] == 2.2
    assert download["named_lights"] == [{"leds": "2"}]
    assert (download["adapter"]["path"], download["adapter"]["clock_hz"]) == (
        "/dev/i2c-3",
        400_000,
    )
    assert download["registers"]["pwm"] == "00 FF" + " 00" * 34
    assert download["probes"] == dict.fromkeys(
        ["auto_increment", "chip_id", "enable_bit", "read_back"], "works"
    )
    # A pointer, six reads to probe, eight writes to start, and the LED.
    assert download["counters"] == {"transfers": 16, "bytes": 102, "errors": 0}


async def test_download_of_a_strip(rig, hass_client):
    board = await rig.add("pixels", count=1)
    await board.on(rgb_color=(255, 0, 255))
    download = await get_diagnostics_for_config_entry(
        rig.hass, hass_client, board.entry
    )
    assert download["registers"] == {"frame": "FF 00 FF"}
    assert download["adapter"] == {"path": "/dev/spidev0.0", "speed_hz": 3_000_000}


async def test_download_of_a_chip_that_takes_commands(rig, hass_client):
    board = await rig.add("ht16k33", individual=True)
    await board.on("led_2")
    download = await get_diagnostics_for_config_entry(
        rig.hass, hass_client, board.entry
    )
    assert set(download["registers"]["commands"].split()) == {"21", "A0", "81", "EF"}


async def test_the_repair_tests_again(rig):
    assert await async_setup_component(rig.hass, "repairs", {})
    board = await rig.add("aip3333")
    board.chip.opens = {53, 54}
    await board.press("self_test")
    manager = rig.hass.data["repairs"]["flow_manager"]

    async def start():
        issue = {"issue_id": repair(board).issue_id}
        return (await manager.async_init("led_driver", context=issue, data=issue))[
            "flow_id"
        ]

    flow_id, late = await start(), await start()
    rig.bus.silent.add(board.address)
    assert (await manager.async_configure(flow_id, {}))["errors"] == {
        "base": "no_answer"
    }
    rig.bus.silent.clear()
    board.chip.opens = {53}
    result = await manager.async_configure(flow_id, {})
    assert result["errors"] == {"base": "still_faulty"}
    assert result["description_placeholders"]["open"] == "LED 53 (GRID4/SEG5)"
    board.chip.opens = set()
    assert (await manager.async_configure(flow_id, {}))["type"] == "create_entry"
    assert repair(board) is None
    await rig.unload_all()
    assert (await manager.async_configure(late, {}))["reason"] == "not_loaded"


@pytest.mark.parametrize("chip", ["et6038", "aip3333"])
async def test_a_dim_picture_is_tested_like_a_bright_one(rig, chip):
    board = await rig.add(chip)
    await board.on(brightness=3)
    picture = board.light()
    board.chip.opens = {5}
    await (rig.poll(2) if chip == "et6038" else board.press("self_test"))
    assert (counts(board), board.light()) == (("1", "0", "on"), picture)
    assert board.state("bus_errors", "sensor").state == "0"


async def download_of(board, hass_client):
    hass = board.rig.hass
    return await get_diagnostics_for_config_entry(hass, hass_client, board.entry)


@pytest.mark.parametrize("was_running", [False, True])
async def test_download_of_a_chip_that_does_not_answer(rig, hass_client, was_running):
    bus = rig.kernel.add_i2c(3, clock_hz=400_000)
    board = rig.prepare("aip3333", bus=bus, options={"current": 5})
    if was_running:
        await rig.start(board)
    bus.silent.add(board.address)
    await (rig.poll(4) if was_running else rig.start(board))
    download = await download_of(board, hass_client)
    assert download["state"] == ("loaded" if was_running else "setup_retry")
    assert (download["available"], download["data"]["address"]) == (False, 0x50)
    assert (download["options"]["current"], download["options"]["gamma"]) == (5, 2.2)
    assert download["adapter"]["clock_hz"] == 400_000
    assert download["last_error"] == {"error": "no_answer", "device": "**REDACTED**"}


async def test_download_of_an_entry_that_is_disabled_or_damaged(rig, hass_client):
    board = await rig.add("pixels", options={"night_entity": "binary_sensor.bed"})
    await board.disable()
    download = await download_of(board, hass_client)
    assert (download["state"], download["last_error"]) == ("not_loaded", None)
    assert download["options"]["night_entity"] == "**REDACTED**"
    damaged = board.entry.data | {"chip": "aip3333", "transport": "smoke"}
    board.entry = MockConfigEntry(
        domain="led_driver", data=damaged, disabled_by=board.entry.disabled_by
    )
    board.entry.add_to_hass(rig.hass)
    assert (await download_of(board, hass_client))["data"]["transport"] == "smoke"
