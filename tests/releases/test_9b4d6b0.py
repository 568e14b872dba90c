"""A home as release 9b4d6b0 left it. Its stores were written by that release."""

import pytest
from pytest_homeassistant_custom_component.common import async_capture_events

from custom_components.led_driver.runtime import async_get_shared
from homeassistant.setup import async_setup_component
from homeassistant.util.yaml import load_yaml
from tests.signs import has_text

from .stores import Release

RELEASE = Release("9b4d6b0")
CHIPS = {
    "scroll_phat_hd": 0x74,
    "backpack_7_segment": 0x71,
    "rgb_matrix_13x9": 0x30,
    "pca9685": 0x41,
    "aip3333": 0x50,
}
MATRIX = "light.13x9_rgb_matrix_0x30"

pytestmark = pytest.mark.parametrize("load_registries", [False], ids=[""])


@pytest.fixture
async def home(rig, hass_storage, freezer):
    """Start ten seconds after that release stopped. Return the chips."""
    hass = rig.hass
    freezer.move_to("2026-12-22 12:34:10+00:00")
    await hass.config.async_update(time_zone="UTC", country="GB")
    await RELEASE.load(hass, hass_storage)
    RELEASE.set_other_entities(hass)
    chips = {chip: rig.plug(chip, address) for chip, address in CHIPS.items()}
    chips["aip3333"].opens = {7}
    config = {"automation": load_yaml(RELEASE.folder / "automations.yaml")}
    chips["failures"] = async_capture_events(hass, "failed")
    for domain in ("automation", "led_driver"):
        assert await async_setup_component(hass, domain, config)
    await rig.settle()
    ((_, chips["desk"]),) = async_get_shared(hass).simulators.values()
    return chips


def desk_says(home, *words):
    dots = "".join(".#"[max(pixel) > 20] for pixel in home["desk"].pixels())
    rows = [dots[at : at + 32] for at in range(0, 256, 32)]
    return next((word for word in words if has_text(rows, word)), None)


def desk_hues(home):
    return {(bool(r), bool(g), bool(b)) for g, r, b in home["desk"].pixels()}


async def test_entries_and_entities_open_whole(rig, home):
    RELEASE.assert_opens_whole(rig.hass)


async def test_each_entity_reports_what_it_did(rig, home):
    await rig.poll(2)
    # Only the lit LEDs of this board have been tested, which says nothing of the rest.
    corrected = {"binary_sensor.13x9_rgb_matrix_0x30_led_fault": "unknown"}
    RELEASE.assert_reports_what_it_did(rig.hass, corrected)


async def test_boards_show_what_they_did(home):
    light = home["backpack_7_segment"].light()
    rows = [sum(bool(light[16 * row + n]) << n for n in range(8)) for row in range(5)]
    assert rows == [0x06, 0x5B, 0x02, 0x4F, 0x66]  # 12:34
    assert home["pca9685"].light() == pytest.approx([(128 / 255) ** 2.2] * 16, abs=1e-3)
    assert 20 < sum(map(bool, home["scroll_phat_hd"].light())) < 60


async def test_pages_of_forms_and_of_actions_take_their_turns(rig, home, wait):
    words, seen = ("1234", "42", "20", "NO", "NEVER", "12", "77"), []
    for _ in range(24):
        if (word := desk_says(home, *words)) and word not in seen:
            seen.append(word)
        if word in ("42", "77"):
            assert desk_hues(home) == {(0, 0, 0), (0, word == "77", word == "42")}
        await wait(1)
    assert seen == ["1234", "42", "20", "12", "77"]
    await wait(27)
    (book,) = rig.hass.config_entries.async_entries()[-1].runtime_data.books.values()
    assert list(book.set_pages) == ["washing"]


async def test_saved_effects_come_back(rig, home):
    def lit():
        return sum(map(bool, home["rgb_matrix_13x9"].light()))

    assert lit() == 13
    await rig.call("light.turn_on", entity_id=MATRIX, effect="Greeting")
    assert lit() == 17 + 11  # An H and an I of the large font.
    await rig.call("light.turn_on", entity_id=MATRIX, effect="Calm")
    assert await rig.sample(lit, 2, step=1) == [117, 0]


async def test_a_known_fault_is_not_told_again(rig, home):
    await rig.poll(2)
    assert home["failures"] == []
    home["aip3333"].opens = {7, 8}
    await rig.call("button.press", entity_id="button.aip3333_0x50_self_test")
    assert [x.data for x in home["failures"]] == [{"kind": "open", "leds": [8]}]


async def test_its_automations_still_run(rig, home, wait):
    rig.hass.bus.async_fire("alert")
    await wait(20)
    assert home["pca9685"].light() == [1] * 16
    assert desk_says(home, "10") == "10"
    await rig.call("clear_alert", entity_id="light.pca9685_0x41")
    assert (desk_says(home, "OK"), desk_hues(home)) == ("OK", {(0, 0, 0), (1, 0, 0)})
    await wait(15)
    assert desk_says(home, "END") == "END"
    assert rig.hass.states.get("light.desk").attributes["effect"] == "The end"
    assert "Calm" not in rig.hass.states.get(MATRIX).attributes["effect_list"]
