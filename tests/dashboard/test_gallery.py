"""The pictures and marks in the card's list of pages."""

import asyncio
from base64 import b64decode
from datetime import timedelta
from io import BytesIO
from itertools import batched
from unittest.mock import patch

from PIL import Image
import pytest

from custom_components.led_driver.content import media
from custom_components.led_driver.content.media import File
from custom_components.led_driver.dashboard import stills, watching
from custom_components.led_driver.leds.errors import InputError
from custom_components.led_driver.pages import subjects
from homeassistant.util import dt as dt_util
from homeassistant.util.async_ import get_scheduled_timer_handles
from tests.forms import Flow

from .viewer import DARK, RED, Viewer

SIGN = "light.sign"


def look_timers(hass):
    timers = get_scheduled_timer_handles(hass.loop)
    return [x for x in timers if not x.cancelled() and "_Watcher" in repr(x)]


class OpenList(Viewer):
    async def look(self, rig):
        """Let drawings start and end, and return the pictures that this brings."""
        pictures = {}
        for _ in range(2):
            await rig.settle()
            for timer in look_timers(self.hass):
                timer._run()
                timer.cancel()
            for event in await self.read():
                pictures |= event.get("pictures", {})
        return {
            k: list(batched(b64decode(x), 3, strict=True)) for k, x in pictures.items()
        }


@pytest.fixture
async def open_list(rig, hass, hass_ws_client, hass_access_token):
    lists = []

    async def open_list(entity_id=SIGN, token=hass_access_token):
        lists.append(pages := OpenList(hass, await hass_ws_client(hass, token)))
        command = "led_driver/subscribe_pages"
        pages.answer = await pages.command(command, entity_id=entity_id)
        return pages

    with patch.object(watching, "LOOK_SECONDS", 3600):
        yield open_list
    for pages in lists:
        await pages.client.close()


@pytest.fixture
async def sign(rig):
    board = await rig.add("pixels", count=257)
    await board.add("display", {"width": 32, "height": 8}, name="Sign", leds="1-256")
    return board


async def set_page(rig, page_id, text="1", **more):
    await rig.call("set_page", entity_id=SIGN, page_id=page_id, text=text, **more)


async def add_page(rig, board, content, **form):
    flow = await Flow.subentry(rig.hass, board.entry, "page")
    await (await flow.submit(content=content)).submit_as_shown(**form)
    await rig.settle()
    return list(board.entry.subentries)[-1]


async def test_pictures_have_their_own_colours_and_stay_fresh(rig, sign, open_list):
    await set_page(rig, "a", rgb_color=RED)
    await set_page(rig, "b", rgb_color=(0, 0, 255))
    await rig.call(
        "light.turn_on",
        entity_id=SIGN,
        effect="pages",
        rgb_color=(0, 255, 0),
        brightness=9,
    )
    pages = await open_list()
    first = await pages.look(rig)
    assert {k: set(x) for k, x in first.items()} == {
        "a": {DARK, RED},
        "b": {DARK, (0, 0, 255)},
    }
    assert len(pages.parts["spots"]) == len(first["a"]) == 256

    await rig.call("next_page", entity_id=SIGN, page_id="a", hold=60)
    await set_page(rig, "b", "22")
    assert await pages.look(rig) == {}
    await rig.advance(5)
    assert list(await pages.look(rig)) == ["b"]

    await sign.reload()
    assert (await pages.look(rig))["a"] == first["a"]
    await pages.unsubscribe()
    assert look_timers(rig.hass) == []


async def test_pages_are_marked(rig, sign, open_list, watch):
    await add_page(rig, sign, "template", text="1")
    empty = await add_page(rig, sign, "template", text="{{ '' }}")
    await set_page(rig, "a")
    card, pages = await watch(sign), await open_list()

    async def marks():
        await pages.look(rig)
        await card.tick()
        own = (pages.parts[x] for x in ("current", "is_held", "skipped"))
        return *own, card.parts["held"]

    await rig.call("next_page", entity_id=SIGN, page_id="a", hold=60)
    assert await marks() == ("a", True, [empty], [SIGN])
    await rig.call("light.turn_off", entity_id=SIGN)
    assert await marks() == (None, False, [empty], [])


async def test_the_list_says_why_a_page_is_skipped(rig, hass, sign, open_list):
    pages = await open_list()
    hour = dt_util.now().hour

    def in_hours(hours):
        return f"{(hour + hours) % 24:02}:00"

    night = {"night_start": in_hours(3), "night_end": in_hours(5)}

    async def reasons(options):
        hass.config_entries.async_update_entry(sign.entry, options=options)
        await rig.settle()
        await pages.look(rig)
        return list(pages.parts["reasons"].values())

    await reasons(night)
    for form in (
        {"when": "night"},
        {"when": "day"},
        {"after": in_hours(3), "before": in_hours(5)},
        {"visible": "{{ false }}"},
        {"text": "{{ '' }}"},
        {"text": "{{ 1 / 0 }}"},
    ):
        await add_page(rig, sign, "template", **{"text": "1"} | form)
    others = ["hours", "condition", "empty", "problem"]
    assert await reasons(night) == ["night_only", *others]
    assert await reasons(night | {"night_start": in_hours(-1)}) == ["day_only", *others]
    assert await reasons({}) == ["no_night", *others]


@pytest.mark.parametrize("step", ["async_sheet", "picture"])
async def test_a_page_that_fails_costs_only_its_own_picture(rig, sign, open_list, step):
    await set_page(rig, "a", rgb_color=RED)
    await set_page(rig, "b")
    [book] = sign.entry.runtime_data.books.values()
    paint = stills.paint_page

    def paint_only_red(page, look):
        assert page is None or page.color
        return paint(page, look)

    with (
        patch.object(stills, "paint_page", paint_only_red)
        if step == "picture"
        else patch.object(book.set_pages["b"], step, side_effect=IndexError)
    ):
        pages = await open_list()
        pictures = await pages.look(rig)
        await pages.look(rig)
    assert (RED in pictures["a"], pages.parts["reasons"]) == (True, {"b": "problem"})


async def test_digits_show_the_value_and_not_its_label(rig, open_list):
    board = await rig.add("backpack_7_segment")
    await board.call("set_page", page_id="plain", text="1234")
    await board.call("set_page", page_id="steps", text="1234", label="Out")
    await board.call("set_page", page_id="scrolls", text="123456789")
    pages = await open_list(board.entity("all"))
    pictures = await pages.look(rig)
    assert len(set(pictures["plain"])) == 2
    assert pictures["steps"] == pictures["scrolls"] == pictures["plain"]
    assert pages.parts["spots"][0]["segment"]["direction"] == "across"


async def test_a_slow_page_costs_only_its_own_picture(rig, sign, open_list):
    for page_id in "abc":
        await set_page(rig, page_id)
    await rig.call("light.turn_on", entity_id=SIGN, effect="pages")
    await rig.call("next_page", entity_id=SIGN, page_id="a", hold=60)
    [book] = sign.entry.runtime_data.books.values()
    answer = asyncio.get_running_loop().create_future()

    async def wait():
        await answer

    with patch.object(book.set_pages["b"], "async_sheet", side_effect=wait) as sheet:
        pages = await open_list()
        pictures = {}
        async with asyncio.timeout(10):
            # The rig would wait for the slow page.
            while len(pictures) < 2:
                for timer in look_timers(rig.hass):
                    timer._run()
                    timer.cancel()
                for event in await pages.read():
                    pictures |= event.get("pictures", {})
        assert set(pictures) == {"a", "c"}
        answer.set_exception(InputError("media_unavailable", name="b"))
        await pages.look(rig)
    assert sheet.call_count == 1
    assert (pages.parts["current"], pages.parts["skipped"]) == ("a", [])


async def test_pages_with_nothing_to_show_are_skipped(
    rig, hass, sign, open_list, caplog
):
    keys = []
    for entity_id in ("calendar.a", "media_player.a", "sensor.a"):
        hass.states.async_set(entity_id, "")
        keys.append(await add_page(rig, sign, "entity", entity=entity_id))
    pages = await open_list()
    assert set(await pages.look(rig)) == set(keys)
    assert pages.parts["skipped"] == keys
    assert "Traceback" not in caplog.text


async def test_a_camera_is_asked_once_a_minute_and_not_while_skipped(
    rig, hass, sign, open_list
):
    file = BytesIO()
    Image.new("RGB", (32, 8), RED).save(file, "PNG")
    hass.states.async_set("input_boolean.wanted", "on")
    snapshot = File(file.getvalue(), "door")
    with (
        patch.object(media, "_async_snapshot", return_value=snapshot) as camera,
        patch.object(subjects, "_SNAPSHOT_LIFE", timedelta()),
    ):
        key = await add_page(
            rig,
            sign,
            "image",
            image={
                "media_content_id": "media-source://camera/camera.door",
                "media_content_type": "image/png",
            },
            more={"visible": "{{ is_state('input_boolean.wanted', 'on') }}"},
        )
        await rig.call("light.turn_off", entity_id=SIGN)
        pages = await open_list()
        assert set((await pages.look(rig))[key]) == {RED}
        for seconds, wanted, count in ((30, "on", 0), (31, "on", 1), (61, "off", 0)):
            camera.reset_mock()
            hass.states.async_set("input_boolean.wanted", wanted)
            await rig.advance(seconds)
            await pages.look(rig)
            assert camera.call_count == count


async def test_only_administrators_get_pictures_of_displays(
    sign, open_list, hass_read_only_access_token
):
    refused = await open_list(token=hass_read_only_access_token)
    assert refused.answer["error"]["code"] == "unauthorized"
    for entity_id in (sign.entity("all"), "light.gone"):
        wrong = await open_list(entity_id)
        assert wrong.answer["error"]["translation_key"] == "not_a_display"
    assert look_timers(wrong.hass) == []


async def test_a_list_that_opens_during_a_reload_waits(rig, hass, sign, open_list):
    await set_page(rig, "a")
    await hass.config_entries.async_unload(sign.entry.entry_id)
    pages = await open_list()
    assert await pages.look(rig) == {}
    await sign.reload()
    assert list(await pages.look(rig)) == ["a"]
