"""Statistics go on although the counts have gained a unit."""

from custom_components.led_driver.recorder import async_custom_equivalent_units


async def test_no_unit_is_the_same_as_the_new_one(rig):
    await rig.add("et6038")
    assert async_custom_equivalent_units(rig.hass) == {
        "sensor.et6038_bus_errors": {None: "errors"},
        "sensor.et6038_open_leds": {None: "LEDs"},
        "sensor.et6038_shorted_leds": {None: "LEDs"},
    }
