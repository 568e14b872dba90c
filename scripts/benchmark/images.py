"""Peak resident memory for the largest image of each kind that is accepted.

Each is shown in a process of its own, which has not freed any memory to reuse.
"""

import asyncio
from collections.abc import AsyncIterator
from concurrent.futures import ProcessPoolExecutor
from math import isqrt
from pathlib import Path
import re
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

from PIL import Image

from custom_components.led_driver.leds.display import image_file as limits
from custom_components.led_driver.leds.display.images import MAX_IMAGE_BYTES

from .figures import Bound, Figure, require
from .lab import open_rig, start

_LIMIT_MEGABYTES = 300
_CALLS = 3
_CROWD = 30
_DISPLAYS = ((64, 64), (32, 8))


class _Kind(NamedTuple):
    name: str
    suffix: str
    mode: str
    megapixels: float
    options: dict[str, Any]
    frames: int = 1


_ONCE, _COPIED = limits.MAX_MEGAPIXELS, limits.MAX_COPIED_MEGAPIXELS
_FULL_AVIF = {"subsampling": "4:4:4", "speed": 10}
_LOSSLESS = {"lossless": True, "method": 0, "quality": 0}
# Each in the form that costs its decoder the most, as far as Pillow can write it.
_KINDS = (
    _Kind("PNG", "png", "RGBA", _ONCE, {}),
    _Kind("APNG", "png", "RGBA", _COPIED, {"disposal": 2, "blend": 1}, 3),
    _Kind("JPEG", "jpg", "CMYK", _ONCE, {}),
    _Kind(
        "progressive JPEG",
        "jpg",
        "CMYK",
        limits.MAX_PROGRESSIVE_MEGAPIXELS,
        {"progressive": True},
    ),
    _Kind("GIF", "gif", "P", _ONCE, {}),
    _Kind("animated GIF", "gif", "P", _COPIED, {"disposal": 3, "transparency": 0}, 3),
    _Kind("BMP", "bmp", "1", _ONCE, {}),
    _Kind("WebP", "webp", "RGBA", _COPIED, _LOSSLESS),
    _Kind("animated WebP", "webp", "RGBA", _COPIED, {"method": 0}, 3),
    _Kind("AVIF", "avif", "RGBA", _COPIED, _FULL_AVIF),
    _Kind(
        "animated AVIF",
        "avif",
        "RGBA",
        limits.MAX_MOVING_AVIF_MEGAPIXELS,
        _FULL_AVIF,
        12,
    ),
)


async def measure() -> AsyncIterator[Figure]:
    """Show each on two displays of different sizes, with several calls at once."""
    run = asyncio.get_running_loop().run_in_executor
    with (
        TemporaryDirectory() as folder,
        ProcessPoolExecutor(1, max_tasks_per_child=1) as process,
    ):
        for kind, calls in (*((x, _CALLS) for x in _KINDS), (_KINDS[0], _CROWD)):
            path = Path(folder, f"largest.{kind.suffix}")
            await run(process, _write, kind, path)
            peak, kept = await run(process, _show, path, calls)
            yield Figure(
                f"Peak memory: {kind.name}, {kind.megapixels} MP, {calls} calls",
                peak,
                "MB",
                (Bound.UNDER, _LIMIT_MEGABYTES),
                f"{kept:.0f} still resident afterwards",
            )


def _write(kind: _Kind, path: Path) -> None:
    side = isqrt(int(kind.megapixels * 1e6))
    ramp = Image.linear_gradient("L")
    tiles = (
        Image.merge("RGBA", [ramp.rotate(90 * band + 7 * n) for band in range(4)])
        for n in range(kind.frames)
    )
    first, *others = (
        tile.convert(kind.mode).resize((side, side), Image.Resampling.NEAREST)
        for tile in tiles
    )
    first.save(path, save_all=bool(others), append_images=others, **kind.options)
    # Every format ignores what follows its end, but it is read all the same.
    path.write_bytes(path.read_bytes().ljust(MAX_IMAGE_BYTES, b"\0"))


def _show(path: Path, calls: int) -> tuple[float, float]:
    return asyncio.run(_async_show(path, calls), debug=False)


async def _async_show(path: Path, calls: int) -> tuple[float, float]:
    async with open_rig() as rig:
        rig.hass.config.allowlist_external_dirs = {str(path.parent)}
        board = await start(rig.prepare("pixels", count=64 * 64), polls=False)
        lights = []
        for width, height in _DISPLAYS:
            wiring = {"width": width, "height": height}
            leds = f"1-{width * height}"
            key = await board.add("display", wiring, name=leds, leds=leds)
            lights.append(board.entity(key))
        data = {"entity_id": lights, "image": str(path)}
        call = rig.hass.services.async_call
        before = _reset_peak()
        await asyncio.gather(
            *(call("led_driver", "show_image", data, True) for _ in range(calls))
        )
        require(board.attribute("effect", key) == "image", "the image is shown")
        return _megabytes("VmHWM") - before, _megabytes("VmRSS") - before


def _reset_peak() -> float:
    """Have Linux forget the peak so far, and return what is resident."""
    Path("/proc/self/clear_refs").write_text("5")
    return _megabytes("VmRSS")


def _megabytes(field: str) -> float:
    status = Path("/proc/self/status").read_text()
    return int(re.findall(rf"{field}:\s*(\d+)", status)[0]) * 1024 / 1e6
