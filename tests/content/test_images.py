"""Images, from a file, the media picker or an entity."""

from io import BytesIO
import os
import random
from unittest.mock import patch

from PIL import Image
import pytest

from homeassistant.components.image import DATA_COMPONENT, ImageEntity
from homeassistant.core import Context
from homeassistant.exceptions import Unauthorized
from homeassistant.helpers.storage import Store
from homeassistant.setup import async_setup_component

RED, GREEN, BLUE, DARK = (255, 0, 0), (0, 255, 0), (0, 0, 255), (0, 0, 0)
FLAG = [RED, GREEN, BLUE, DARK]


def flag(scale=1):
    image = Image.new("RGBA", (2, 2))
    image.putdata([RED, GREEN, BLUE, (255, 255, 255, 0)])
    return image.resize((2 * scale, 2 * scale), Image.Resampling.NEAREST)


def save(path, image, *more, **options):
    if more:
        options |= {"save_all": True, "append_images": more}
    image.save(path, **options)
    return str(path)


@pytest.mark.parametrize(
    ("name", "scale"), [("a.png", 1), ("a.png", 7), ("a.gif", 3), ("a.webp", 4)]
)
async def test_pixel_art_stays_crisp_and_transparency_is_dark(
    matrix, folder, name, scale
):
    board = await matrix(2, 2)
    await board.show(
        "show_image", image=save(folder / name, flag(scale), lossless=True)
    )
    assert board.chip.pixels() == FLAG


@pytest.mark.parametrize(
    ("fit", "top"),
    [("contain", [DARK, RED, GREEN, DARK]), ("Stretch", [RED, RED, GREEN, GREEN])],
)
async def test_fit(matrix, folder, fit, top):
    board = await matrix(4, 2)
    await board.show("show_image", image=save(folder / "a.png", flag()), fit=fit)
    assert board.chip.pixels()[:4] == top


async def test_a_photo_is_turned_upright(matrix, folder):
    board = await matrix(2, 2)
    photo, exif = Image.new("L", (64, 64)), Image.Exif()
    photo.paste(255, (0, 0, 32, 32))
    exif[0x0112] = 6
    await board.show(
        "show_image", image=save(folder / "a.jpg", photo, exif=exif), fit="cover"
    )
    assert board.rows() == [".#", ".."]


async def test_single_colour_leds_show_every_hue_as_a_grey(rig, folder):
    board = await rig.add("aip3333", leds="1, 2, 17, 18", options={"gamma": 1})
    await board.call("show_image", image=save(folder / "a.png", flag()))
    assert board.lit() == {1: 166, 2: 202, 17: 142}


async def test_an_animation_keeps_its_times(rig, matrix, folder):
    board = await matrix(2, 2)
    frames = [Image.new("RGB", (8, 8), color) for color in (RED, BLUE)]
    await board.show(
        "show_image",
        image=save(folder / "a.gif", *frames, duration=[200, 400]),
        cycles=1,
    )
    assert await rig.sample(lambda: board.chip.pixels()[0], 0.68, 0.17) == [
        RED,
        BLUE,
        BLUE,
        DARK,
    ]


async def test_the_media_picker_and_an_image_entity(
    rig, hass, matrix, folder, hass_read_only_user
):
    class Picture(ImageEntity):
        _attr_name = "Flag"
        _attr_content_type = "image/png"

        async def async_image(self):
            flag().save(data := BytesIO(), "PNG")
            return data.getvalue()

    board = await matrix(2, 2)
    for domain in ("media_source", "image"):
        await async_setup_component(hass, domain, {})
    await hass.data[DATA_COMPONENT].async_add_entities([Picture(hass)])
    save(folder / "a.png", flag())
    for source in ("media_source/local/a.png", "image/image.flag"):
        await board.on(board.key, effect="off")
        picked = {
            "media_content_id": f"media-source://{source}",
            "media_content_type": "image/png",
        }
        await board.show("show_image", image=picked)
        assert board.chip.pixels() == FLAG

    light = board.entity(board.key)
    hass_read_only_user.mock_policy({"entities": {"entity_ids": {light: True}}})
    with pytest.raises(Unauthorized):
        await hass.services.async_call(
            "led_driver",
            "show_image",
            {"entity_id": light, "image": "image.flag"},
            blocking=True,
            context=Context(user_id=hass_read_only_user.id),
        )


async def test_refusals(hass, matrix, folder, refusal):
    board = await matrix(2, 2)
    await async_setup_component(hass, "media_source", {})
    outside = save(folder.parent / "secret.png", flag())
    (folder / "link.png").symlink_to(outside)
    (folder / "notes.png").write_text("No image")
    (folder / "heavy.png").write_bytes(bytes(10_000_001))
    os.mkfifo(folder / "pipe.png")
    frames = [Image.new("L", (1, 1), n % 2 * 255) for n in range(501)]
    for image, error in {
        outside: "path_not_allowed",
        folder / "../secret.png": "path_not_allowed",
        folder / "link.png": "path_not_allowed",
        "media-source://media_source/local/link.png": "path_not_allowed",
        folder / "none.png": "file_unreadable",
        folder / "pipe.png": "file_unreadable",
        folder: "file_unreadable",
        folder / "notes.png": "not_an_image",
        folder / "heavy.png": "file_too_large",
        save(folder / "wide.png", Image.new("1", (8000, 6300))): "image_too_large",
        save(folder / "long.gif", *frames): "image_too_long",
        "camera.none": "media_unavailable",
        "media-source://nothing/x": "media_unavailable",
    }.items():
        assert await refusal(board, "show_image", image=str(image)) == error, image


async def test_a_large_image_is_written_once_and_outlasts_a_power_cut(
    matrix, folder, wait, crash
):
    board = await matrix(48, 48)
    noise = Image.frombytes("RGB", (48, 48), random.Random(0).randbytes(48 * 48 * 3))
    await board.show("show_image", image=save(folder / "a.png", noise))
    shown = board.chip.pixels()
    await wait(11)
    await board.on()
    with patch.object(
        Store, "async_save", autospec=True, side_effect=Store.async_save
    ) as saves:
        await wait(11)
    ours = [
        x.args for x in saves.call_args_list if x.args[0].key.startswith("led_driver")
    ]
    assert [len(str(data)) < 2000 for _, data in ours] == [True]
    await crash(board)
    assert board.chip.pixels() == shown
