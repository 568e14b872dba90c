"""Film the demo's desk clock for the README, from the frames that the card gets.

Run it as `.venvs/demo/bin/python -m scripts.film_desk_clock`.
"""

from base64 import b64decode
from collections.abc import Iterator
from contextlib import suppress
import json
from pathlib import Path
from tempfile import TemporaryDirectory
import time

import numpy as np
from PIL import Image, ImageOps

from .support import REPOSITORY, desk_clock, showcase, status_panel
from .support.client import Client, Json
from .support.instance import home_assistant
from .support.led_picture import BOARD, draw_leds

_PITCH = 18
_SLIDE_SECONDS, _STILL_MS = 0.7, 1600


def _film(client: Client, light: Json, pages: int) -> Iterator[tuple[Image.Image, int]]:
    """Yield each frame with its milliseconds, turning sooner than the clock would."""
    with client.connect() as socket:
        subscribe = {"type": "led_driver/subscribe", "device_id": light["device_id"]}
        socket.send(json.dumps({"id": 1, **subscribe}))
        parts: Json = {}
        # The first turn only leads to the start.
        for turn in range(pages + 1):
            client.call_action(
                "led_driver.next_page",
                entity_id=light["entity_id"],
                page_id=turn % pages + 1,
            )
            frames, end = [], time.monotonic() + _SLIDE_SECONDS
            with suppress(TimeoutError):
                while True:
                    parts |= json.loads(socket.recv(end - time.monotonic())).get(
                        "event", {}
                    )
                    frames += [_picture(parts)] if "frame" in parts else []
            yield from ((frame, 60) for frame in frames[:-1] if turn)
            if turn < pages:
                yield frames[-1], _STILL_MS


def _picture(parts: Json) -> Image.Image:
    rows, columns = zip(
        *((x["row"], x["column"]) for x in parts["layout"]["spots"]), strict=True
    )
    rgb = np.zeros((max(rows) + 1, max(columns) + 1, 3), np.uint8)
    rgb[rows, columns] = np.frombuffer(b64decode(parts["frame"]), np.uint8).reshape(
        -1, 3
    )
    return ImageOps.expand(draw_leds(rgb, _PITCH), _PITCH, BOARD)


def main() -> None:
    """Set the clock up in a new Home Assistant, and film one round of its pages."""
    with TemporaryDirectory() as folder, home_assistant(Path(folder)) as instance:
        client = instance.client
        status_panel.add_helpers(client)
        strip = showcase.add_chip(client, "pixels", count=256)
        light = desk_clock.install(client, strip["config_entry_id"])
        (first, *others), durations = zip(
            *_film(client, light, desk_clock.PAGES), strict=True
        )
    path = REPOSITORY / "docs" / "images" / "desk-clock.gif"
    first.save(path, save_all=True, append_images=others, duration=durations, loop=0)


if __name__ == "__main__":
    main()
