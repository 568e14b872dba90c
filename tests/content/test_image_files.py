"""Image files as cameras, icon sites and editors write them."""

import asyncio
from io import BytesIO
import struct
import threading
from unittest.mock import patch
import zlib

import numpy as np
from PIL import Image, ImageOps
import pytest

from custom_components.led_driver.content import drawing as content, media
from custom_components.led_driver.leds.display.images import Fit, read_frames
from custom_components.led_driver.leds.errors import InputError

from .test_images import BLUE, DARK, FLAG, GREEN, RED, flag, save

WHITE = (255, 255, 255)
CLEAR = (0, 0, 0, 0)


def encoded(kind, image, *more, **options):
    save(file := BytesIO(), image, *more, format=kind, **options)
    return file.getvalue()


def row(*colors):
    return Image.fromarray(np.array([colors], np.uint8))


def read(data, width=1, height=1):
    """Return each frame's pixels, and its seconds."""
    frames, seconds = read_frames(data, "a", width, height, Fit.STRETCH)
    return [list(map(tuple, x.reshape(-1, 3).tolist())) for x in frames], seconds


def png(width, height, bits, colors, *chunks):
    header = struct.pack(">IIBB3x", width, height, bits, colors)
    return b"\x89PNG\r\n\x1a\n" + b"".join(
        struct.pack(">I", len(body)) + kind + body + zlib.crc32(kind + body).to_bytes(4)
        for kind, body in ((b"IHDR", header), *chunks, (b"IEND", b""))
    )


def apng(*frames):
    """Return two pixels, from each frame's left edge, colour, disposal and blending."""
    chunks = [(b"acTL", struct.pack(">II", len(frames), 0))]
    chunks.append((b"IDAT", zlib.compress(bytes([0, *[255] * 8]))))
    for n, (left, color, *operations) in enumerate(frames):
        control = struct.pack(">5I2H2B", 2 * n, 1, 1, left, 0, 5, 0, *operations)
        pixels = (2 * n + 1).to_bytes(4) + zlib.compress(bytes([0, *color]))
        chunks += [(b"fcTL", control), (b"fdAT", pixels)]
    return png(2, 1, 8, 6, *chunks)


@pytest.mark.parametrize("ink", [(0, 0, 0), (0x23, 0x1F, 0x20), (0x43, 0x43, 0x43)])
async def test_a_black_sign_is_lit_in_the_lights_colour(matrix, folder, ink):
    board = await matrix(3, 1)
    await board.on(board.key, rgb_color=RED)
    sign = row((*ink, 255), (*ink, 128), (*WHITE, 0))
    await board.show("show_image", image=save(folder / "a.png", sign))
    assert board.chip.pixels() == [RED, (128, 0, 0), DARK]
    await board.reload()
    await board.on(board.key, rgb_color=BLUE)
    assert board.chip.pixels() == [BLUE, (0, 0, 128), DARK]


@pytest.mark.parametrize(
    ("colors", "shown"),
    [
        ([(*DARK, 255), (*DARK, 255)], [DARK, DARK]),
        ([(*DARK, 255), (*RED, 255), CLEAR], [DARK, RED, DARK]),
        ([(0, 0, 60, 255), CLEAR], [(0, 0, 60), DARK]),
        ([(*WHITE, 60), CLEAR], [(60, 60, 60), DARK]),
    ],
)
def test_what_is_no_sign_keeps_its_colours(colors, shown):
    assert read(encoded("PNG", row(*colors)), len(colors))[0] == [shown]


@pytest.mark.parametrize("kind", ["BMP", "AVIF"])
def test_further_formats(kind):
    image = Image.alpha_composite(Image.new("RGBA", (32, 32), "black"), flag(16))
    data = encoded(kind, image.convert("RGB"), quality=100, subsampling="4:4:4")
    assert np.allclose(read(data, 2, 2)[0], [FLAG], atol=3)


@pytest.mark.parametrize("kind", ["PNG", "WEBP", "AVIF"])
def test_only_the_shortest_frames_are_slowed_down(kind):
    frames = [Image.new("RGB", (16, 16), color) for color in (RED, GREEN, BLUE)]
    data = encoded(kind, *frames, duration=[10, 11, 17])
    assert read(data)[1] == pytest.approx([0.1, 0.011, 0.017])


def test_a_large_avif_stands_still():
    frames = [Image.new("L", (1500, 1500), grey) for grey in (0, 255)]
    assert read(encoded("AVIF", *frames, speed=10))[0] == [[DARK]]


@pytest.mark.parametrize("orientation", range(1, 9))
def test_every_orientation(orientation):
    exif = Image.Exif()
    exif[0x0112] = orientation
    photo = Image.fromarray(np.arange(18, dtype=np.uint8).reshape(2, 3, 3))
    data = encoded("PNG", photo, exif=exif)
    upright = ImageOps.exif_transpose(Image.open(BytesIO(data)))
    frames, _ = read_frames(data, "a", *upright.size, Fit.CONTAIN)
    assert np.array_equal(frames[0], upright)


def test_a_mistyped_exif_tag_leaves_the_orientation():
    # Upside down, and the horizontal resolution is text.
    tags = struct.pack(">HHIH2xHHI4s", 0x0112, 3, 1, 3, 0x011A, 2, 3, b"72")
    exif = b"Exif\0\0MM\0*\0\0\0\x08\0\x02" + tags + bytes(4)
    photo = row(0, 255).resize((16, 8), Image.Resampling.NEAREST)
    assert read(encoded("JPEG", photo, exif=exif), 2)[0] == [[WHITE, DARK]]


@pytest.mark.parametrize("kind", ["PNG", "JPEG", "WEBP"])
def test_a_bad_exif_block_is_ignored(kind):
    data = encoded(kind, row(255), exif=b"Exif\0\0not a TIFF", lossless=True)
    assert read(data)[0] == [[WHITE]]


@pytest.mark.parametrize(
    ("bits", "colors", "pixels", "clear", "grey"),
    [
        (1, 0, "80", "0001", 0),
        (2, 0, "90", "0002", 85),
        (4, 0, "f5", "000f", 85),
        (8, 0, "ff55", "00ff", 85),
        (16, 0, "c0015555", "c001", 85),
        (16, 2, "c001" * 3 + "5555" * 3, "c001" * 3, 85),
    ],
)
def test_a_clear_colour_at_every_depth(bits, colors, pixels, clear, grey):
    stream = zlib.compress(bytes.fromhex(f"00{pixels}"))
    data = png(2, 1, bits, colors, (b"tRNS", bytes.fromhex(clear)), (b"IDAT", stream))
    # In the first, what is left is a black sign.
    assert read(data, 2)[0] == [[DARK, (grey or 255,) * 3]]


def test_an_apng_is_put_together_as_its_format_says():
    keep, clear, undo, replace, blend = 0, 1, 2, 0, 1
    data = apng(
        (0, (*RED, 255), keep, replace),
        (1, (*GREEN, 128), clear, blend),
        (0, (*BLUE, 128), undo, blend),
        (1, (*BLUE, 255), keep, blend),
        (0, (*GREEN, 128), keep, replace),
    )
    assert read(data, 2) == (
        [
            [RED, DARK],
            [RED, (0, 128, 0)],
            [(127, 0, 128), DARK],
            [RED, BLUE],
            [(0, 128, 0), BLUE],
        ],
        [0.05] * 5,
    )


@pytest.mark.parametrize("fit", Fit)
def test_an_image_of_many_strips(fit):
    frames, _ = read_frames(encoded("PNG", flag(500)), "a", 2, 2, fit)
    assert list(map(tuple, frames.reshape(-1, 3))) == FLAG


def claiming(side, **options):
    """Return a JPEG whose header claims a size."""
    data = encoded("JPEG", Image.new("RGB", (19, 19)), **options)
    return data.replace(b"\0\x13\0\x13", struct.pack(">HH", side, side))


@pytest.mark.parametrize(
    ("make", "limit"),
    [
        (lambda: claiming(7100), "50"),
        (lambda: claiming(5100, progressive=True), "25"),
        (lambda: png(1, 65536, 8, 0), "50"),
        (lambda: png(3700, 3700, 8, 0, (b"acTL", b""), (b"fcTL", b"")), "13"),
        (lambda: encoded("WEBP", Image.new("1", (3700, 3700)), method=0), "13"),
    ],
)
def test_each_kind_has_its_limit(make, limit):
    with pytest.raises(InputError) as caught:
        read(make())
    assert (caught.value.key, caught.value.details["limit"]) == (
        "image_too_large",
        limit,
    )


@pytest.mark.parametrize(
    "data",
    [png(1, 1, 8, 0), png(1, 1, 8, 0)[:20], apng((2, CLEAR, 0, 0)), b"BM", b"GIF89a"],
)
def test_damage_is_named(data):
    with pytest.raises(InputError, match="not_an_image"):
        read(data)


def test_no_room_is_made_for_what_a_gifs_frame_claims():
    data = encoded("GIF", row(RED), row(BLUE), disposal=2)
    before, _, after = data.rpartition(b",\0\0\0\0\1\0\1\0")
    claim = struct.pack("<c4H", b",", 0, 0, 4000, 4000)
    with (
        patch.object(Image.core, "fill", wraps=Image.core.fill) as fill,
        pytest.raises(InputError, match=r"image_too_large.*'13'"),
    ):
        read(before + claim + after)
    assert max(call.args[1] for call in fill.call_args_list) < (4000, 4000)


async def test_calls_take_turns_and_read_nothing_while_they_wait(rig, matrix, folder):
    board = await matrix(2, 2)
    other = await board.add("display", {"width": 1}, name="Dot", leds="1")
    lights = [board.entity(x) for x in (board.key, other)]
    data = {"entity_id": lights, "image": save(folder / "a.png", flag())}
    steps, begun, may_end = [], threading.Event(), threading.Event()
    read_file, read_pictures = media.read_file, content.read_pictures

    def reading(*args):
        steps.append("read")
        return read_file(*args)

    def decoding(*args):
        begun.set()
        may_end.wait()
        steps.append(f"decode {len(args[2])} sizes")
        return read_pictures(*args)

    with (
        patch.object(media, "read_file", reading),
        patch.object(content, "read_pictures", decoding),
    ):
        first, *others = (
            asyncio.create_task(
                rig.hass.services.async_call("led_driver", "show_image", {**data}, True)
            )
            for _ in range(3)
        )
        await rig.hass.async_add_executor_job(begun.wait)
        # Its decoding goes on, so its turn has to as well.
        first.cancel()
        for _ in range(2):
            await rig.hass.async_add_executor_job(int)
        may_end.set()
        await asyncio.gather(*others)
    assert steps == ["read", "decode 2 sizes"] * 3
