"""All four chips, and a strip, through the real firmware."""

from functools import partial
import shutil
import signal

import pytest

from scripts.support import InstanceError
from tests.e2e.checks import eventually

from .node import ADDRESSES, FIRMWARE, esphome
from .recorder import recorded

ACCEPT = {"next_step_id": "accept"}
PAINT = [{"leds": "2, 5", "brightness": 255}]


def add_chip(client, chip):
    entry_id = client.add_entry(
        {"next_step_id": "esphome"},
        {},
        {"address": hex(ADDRESSES[chip])},
        {"chip": chip},
        {"individual": False},
        ACCEPT,
    )
    return client.entity(f"{entry_id}_all")["entity_id"]


def test_every_chip_through_a_reboot_a_reload_and_a_restart(instance, client, node):
    lights = [add_chip(client, chip) for chip in ADDRESSES]
    client.call_action("led_driver.set_pixels", entity_id=lights, pixels=PAINT)

    def pictures():
        return [node.lit(chip) for chip in ADDRESSES]

    def states():
        return {client.state(light)["state"] for light in lights}

    assert (pictures(), node.complaints()) == ([[2, 5]] * 4, [])

    node.cut_power()
    eventually(states, {"unavailable"})
    node.start()
    eventually(pictures, [[2, 5]] * 4)
    eventually(states, {"on"})

    client.call_action("led_driver.alert", entity_id=lights)
    client.reload(instance.node_entry_id)
    eventually(lambda: "esphome" in client.command("get_services"))

    instance.stop()
    node.cut_power()
    instance.start()
    client.call_action("led_driver.clear_alert", entity_id=lights)
    node.start()
    eventually(pictures, [[2, 5]] * 4)


def test_the_chip_breathes_by_itself_and_frames_are_not_recorded(
    instance, client, node
):
    light = add_chip(client, "aip3333")
    client.call_action("light.turn_on", entity_id=light, effect="breathe")
    eventually(lambda: client.state(light)["attributes"]["rendered_by"], "chip")
    eventually(lambda: len(node.lit("aip3333")), 192)

    before, transfers = recorded(instance), node.transfers
    client.call_action("light.turn_on", entity_id=light, effect="plasma")
    eventually(lambda: node.transfers > transfers + 600)
    rows = recorded(instance) - before
    assert rows[light] == 1
    # The action, the estimated current, and perhaps the recorder's own statistics.
    assert rows.total() < 10, rows


def test_a_hung_node_fails_the_action_and_then_catches_up(client, node):
    light = add_chip(client, "et6141")
    client.call_action("led_driver.set_pixels", entity_id=light, pixels=PAINT)
    node.signal(signal.SIGSTOP)
    try:
        with pytest.raises(InstanceError, match="did not answer in time"):
            client.call_action("light.turn_off", entity_id=light)
    finally:
        node.signal(signal.SIGCONT)
    before = node.transfers
    eventually(lambda: node.transfers > before + 10)
    eventually(partial(node.lit, "et6141"), [2, 5])


@pytest.mark.parametrize(
    "changes",
    [
        {"version": 2},
        {"address": 0x03},
        {"address": 0x132},
        {"count": 257},
        {"count": -1},
        {"messages": "0001,0"},
        {"messages": "0001,zz"},
        {"messages": "0001,00=0"},
        {"messages": "00" * 2049},
    ],
)
def test_the_package_sends_nothing_of_a_faulty_call(client, node, changes):
    call = partial(client.call_action, "esphome.test_node_led_driver_i2c")
    good = {"version": 1, "address": 0x32, "messages": "00", "count": 0}
    before = node.transfers
    call(**good | changes)
    call(**good)
    assert node.transfers == before + 1


def add_strip(client, **answers):
    answers |= {"host": "127.0.0.1", "protocol": "e131"}
    entry_id = client.add_entry({"next_step_id": "network"}, answers, ACCEPT)
    return client.entity(f"{entry_id}_all")["entity_id"]


def test_the_manuals_strip_shows_e131_and_does_so_again_after_a_reboot(client, node):
    light, strip = add_strip(client, count=1024, pace="fast"), partial(node.strip, 1024)
    pixels = [{"leds": 1, "rgb_color": [255, 0, 128]}, {"leds": 2, "rgb_color": "lime"}]
    client.call_action("led_driver.set_pixels", entity_id=light, pixels=pixels)
    picture = bytes((255, 0, 56, 0, 255, 0)) + bytes(3066)
    eventually(strip, picture)

    node.cut_power()
    eventually(lambda: client.state(light)["state"], "unavailable")
    node.start()
    eventually(strip, picture)
    eventually(lambda: client.state(light)["state"], "on")
    client.call_action("light.turn_off", entity_id=light)
    eventually(strip, bytes(3072))


def test_the_longest_strip_gets_through_a_short_queue(client, node):
    light, strip = add_strip(client, count=4096, universe=8), partial(node.strip, 4096)
    client.call_action("light.turn_on", entity_id=light, rgb_color=[0, 0, 255])
    eventually(strip, bytes((0, 0, 255)) * 4096)


def test_the_longest_pattern_fits_the_buffer_of_an_esp8266(client, node):
    light = add_chip(client, "et6296y")
    steps = [
        {"brightness": 255 if n % 2 else 120 + 4 * n, "hold": 0.512} for n in range(16)
    ]
    client.call_action("led_driver.play_pattern", entity_id=light, steps=steps)
    eventually(lambda: client.state(light)["attributes"]["rendered_by"], "chip")
    assert node.complaints() == []


def validate_esp32(folder, addition="", **options):
    """Return what ESPHome says of the ESP32 example, with the manual's strip."""
    key = "QUJD" * 10 + "QUI="
    secrets = f"wifi_ssid: home\nwifi_password: password\napi_key: {key}\n"
    (folder / "secrets.yaml").write_text(secrets)
    shutil.copy(FIRMWARE / "esp32_example.yaml", folder)
    packages = "packages: [!include esp32_example.yaml, !include manual.yaml]\n"
    (folder / "node.yaml").write_text(packages + addition)
    return esphome(folder, "config", "node.yaml", **options)


def test_the_examples_are_valid_for_an_esp32(tmp_path):
    config = validate_esp32(tmp_path)
    assert "led_driver_i2c" in config
    assert "esp32_rmt_led_strip" in config
    assert "max_refresh_rate: 31ms" in config


def test_services_have_to_be_called_actions(tmp_path):
    own = "api: {services: [{service: ring, then: [logger.log: Ring]}]}"
    assert "exclusion" in validate_esp32(tmp_path, own, succeeds=False)
    config = validate_esp32(tmp_path, own.replace("services", "actions"))
    assert "action: ring" in config
    assert "action: led_driver_i2c" in config
