"""Draw the icons of docs/icons.md as LEDs show them, and list their names there.

Run it as `python -m scripts.icon_sheet`.
"""

from pathlib import Path

import numpy as np
from PIL import Image, ImageDraw, ImageFont

from custom_components.led_driver.leds.arrays import Octets
from custom_components.led_driver.leds.display.icon_set import ICONS, SIDE, OwnIcon

from .support.led_picture import BOARD, draw_leds

DOCS = Path(__file__).resolve().parents[1] / "docs"
TABLE_HEAD = "| Icon | Also for | In text | Symbol |\n|---|---|---|---|\n"
PITCH, COLUMNS = 9, 7
TILE = SIDE * PITCH
CELL = 2 * TILE + 34, TILE + 34
AMBER = (255, 170, 40)


def leds(rgb: Octets) -> Image.Image:
    """Return pixels as the LEDs of an 8 by 8 matrix."""
    spare = [((SIDE - x) // 2, (SIDE - x + 1) // 2) for x in rgb.shape[:2]]
    return draw_leds(np.pad(rgb, (*spare, (0, 0))), PITCH)


def sheet(icons: list[OwnIcon]) -> Image.Image:
    """Return each icon in colour and in one colour, above its name."""
    rows = -(-len(icons) // COLUMNS)
    image = Image.new("RGB", (COLUMNS * CELL[0] + 8, rows * CELL[1] + 12), BOARD)
    draw, font = ImageDraw.Draw(image), ImageFont.load_default(12)
    for index, icon in enumerate(icons):
        left, top = index % COLUMNS * CELL[0] + 18, index // COLUMNS * CELL[1] + 14
        shades, rgb = icon.pixels(1)
        image.paste(leds(rgb), (left, top))
        image.paste(
            leds(shades[..., None] & np.array(AMBER, np.uint8)), (left + TILE + 6, top)
        )
        draw.text(
            (left + TILE + 3, top + TILE + 4), icon.names[0], "silver", font, "ma"
        )
    return image


def table(icons: list[OwnIcon]) -> str:
    """Return all the names of each icon."""
    lines = []
    for icon in icons:
        first, *others = (f"`{x}`" for x in icon.names if x.isascii())
        emoji = " ".join(f"{x}\ufe0f" for x in icon.names if not x.isascii())
        cells = first, ", ".join(others), emoji, "yes" * icon.is_symbol
        lines.append(f"| {' | '.join(cells)} |\n")
    return TABLE_HEAD + "".join(lines)


def main() -> None:
    """Write the picture, and the table with which the page ends."""
    icons = list(dict.fromkeys(ICONS.values()))
    sheet(icons).quantize(method=Image.Quantize.FASTOCTREE).save(
        DOCS / "images" / "icons.png", optimize=True
    )
    page = DOCS / "icons.md"
    prose = page.read_text("utf-8").partition(TABLE_HEAD)[0]
    page.write_text(prose + table(icons), "utf-8")


if __name__ == "__main__":
    main()
