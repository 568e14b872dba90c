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


def test_e131_reaches_the_real_receiver(client, node):
    answers = {"host": "127.0.0.1", "protocol": "e131", "universe": 3, "count": 2}
    entry_id = client.add_entry({"next_step_id": "network"}, answers, ACCEPT)
    light = client.entity(f"{entry_id}_all")["entity_id"]
    pixels = [{"leds": 1, "rgb_color": [255, 0, 128]}, {"leds": 2, "rgb_color": "lime"}]
    client.call_action("led_driver.set_pixels", entity_id=light, pixels=pixels)
    eventually(node.strip, [255, 0, 56, 0, 255, 0])
    client.call_action("light.turn_off", entity_id=light)
    eventually(node.strip, [0] * 6)


def test_the_esp32_example_is_valid(tmp_path):
    key = "QUJD" * 10 + "QUI="
    secrets = f"wifi_ssid: home\nwifi_password: password\napi_key: {key}\n"
    (tmp_path / "secrets.yaml").write_text(secrets)
    example = shutil.copy(FIRMWARE / "esp32_example.yaml", tmp_path)
    assert "led_driver_i2c" in esphome(tmp_path, "config", example)
