"""A card's end of the websocket."""

from base64 import b64decode
from itertools import batched

from homeassistant.util.async_ import get_scheduled_timer_handles

DARK, RED, WHITE = (0, 0, 0), (255, 0, 0), (255, 255, 255)


def frame_timers(hass):
    return [
        timer
        for timer in get_scheduled_timer_handles(hass.loop)
        if not timer.cancelled() and "_Viewer" in repr(timer)
    ]


class Viewer:
    """A card's end of the subscription, with the newest of each part."""

    def __init__(self, hass, client):
        self.hass = hass
        self.client = client
        self.answer = None
        self.parts = {}

    async def subscribe(self, device_id):
        await self.client.send_json_auto_id(
            {"type": "led_driver/subscribe", "device_id": device_id}
        )
        self.answer = await self.client.receive_json()
        await self.read()

    async def unsubscribe(self):
        await self.client.send_json_auto_id(
            {"type": "unsubscribe_events", "subscription": self.answer["id"]}
        )
        assert (await self.client.receive_json())["success"]

    async def command(self, kind, **fields):
        """Return the answer to a command."""
        await self.client.send_json_auto_id({"type": kind, **fields})
        while (message := await self.client.receive_json())["type"] == "event":
            self.parts |= message["event"]
        return message

    async def read(self):
        """Return the events that have been sent since the last call."""
        await self.client.send_json_auto_id({"type": "ping"})
        events = []
        while (message := await self.client.receive_json())["type"] != "pong":
            events.append(message["event"])
            self.parts |= message["event"]
        return events

    async def tick(self):
        """Let the time between two frames pass, and return the events."""
        for timer in frame_timers(self.hass):
            timer._run()
            timer.cancel()
        return await self.read()

    @property
    def colors(self):
        return list(batched(b64decode(self.parts["frame"]), 3, strict=True))

    def of_spots(self, field):
        return [spot[field] for spot in self.parts["layout"]["spots"]]
