"""Draw every kind of page on every display, at full and at the lowest brightness."""

import argparse
import asyncio
from pathlib import Path

from PIL import Image

from scripts.benchmark.lab import open_rig
from scripts.support import REPOSITORY

from .camera import displays, film, set_up, shape_of
from .samples import SAMPLES, Sample, furnish
from .sheets import picture, sheet

type Strips = list[tuple[str, list[Image.Image]]]

_MANUAL = REPOSITORY / "docs/images/layouts.png"
_IN_THE_MANUAL = ("backpack_8x8", "scroll_phat_hd", "16x16", "32x8", "64x32")
_THEIR_PAGES = ("time", "date", "weather", "chart", "progress")


async def _strips(name: str, samples: list[Sample], brightness: int) -> Strips:
    async with open_rig(frozen=True) as rig:
        await furnish(rig.hass)
        board = await set_up(rig, name)
        shape = shape_of(board)
        pitch = 5 if shape.width < 64 else 3
        return [
            (
                x.title,
                [picture(y, shape, pitch) for y in await film(board, x, brightness)],
            )
            for x in samples
        ]


async def _draw_all(names: list[str], folder: Path) -> None:
    for name in names:
        for brightness in (255, 1):
            strips = await _strips(name, list(SAMPLES), brightness)
            sheet(strips, 1400).save(path := folder / f"{name}-{brightness}.png")
            print(path)


async def _draw_for_manual() -> None:
    samples = [x for x in SAMPLES if x.title in _THEIR_PAGES]
    rows = [sheet(await _strips(x, samples, 255), 1090) for x in _IN_THE_MANUAL]
    page = Image.new("RGB", (rows[0].width, sum(x.height for x in rows)))
    for number, row in enumerate(rows):
        page.paste(row, (0, sum(x.height for x in rows[:number])))
    page.quantize(128).save(_MANUAL, optimize=True)


def main() -> None:
    """Read the command line, and draw."""
    parser = argparse.ArgumentParser(
        prog="python -m scripts.gallery", description=__doc__
    )
    parser.add_argument("names", nargs="*", choices=displays(), help="default: all")
    parser.add_argument("--to", type=Path, default=REPOSITORY / "dist/gallery")
    parser.add_argument("--manual", action="store_true", help="only the manual's sheet")
    arguments = parser.parse_args()
    if arguments.manual:
        asyncio.run(_draw_for_manual())
        return
    arguments.to.mkdir(parents=True, exist_ok=True)
    asyncio.run(_draw_all(arguments.names or displays(), arguments.to))


if __name__ == "__main__":
    main()
