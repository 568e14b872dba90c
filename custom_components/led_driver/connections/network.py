"""Pixels behind a receiver on the network, such as WLED, ESPHome or AWTRIX."""

from concurrent.futures import Future
from typing import override

from yarl import URL

from homeassistant.const import (
    CONF_COUNT,
    CONF_HOST,
    CONF_MAC,
    CONF_NAME,
    CONF_PROTOCOL,
)
from homeassistant.core import HomeAssistant

from ..const import CONF_COLUMNS, CONF_MODEL, CONF_NODE, CONF_ORDER, DOMAIN
from ..leds.arrays import Octets
from ..leds.buses.pacing import Pacer
from ..leds.buses.packets import E131, ArtNet, Ddp, Packer
from ..leds.buses.udp import Owner, UdpPixels
from ..leds.errors import DeviceError
from ..leds.settings import Settings
from . import awtrix, awtrix_ng, clocks, nodes, receivers, wled
from .base import Connection, Data, Setup, Simulator, Step
from .network_data import (
    CONF_UNIVERSE,
    has_universes,
    is_clock,
    is_wled,
    pace_of,
    port_of,
    universe_size,
)
from .network_form import network_form


class NetworkConnection(Connection):
    """WLED and AWTRIX are known by their MAC, and an ESPHome node by its entry."""

    menu = "network"
    checklist = "network"

    _hass: HomeAssistant
    _url: URL
    """Of its web page, by its IP address."""
    _address = ""
    _realtime = wled.Realtime()
    _clock: clocks.Clock
    """As of the last poll, if the receiver is one."""

    @staticmethod
    @override
    async def async_form(setup: Setup, data: Data) -> Step:
        return network_form(setup, data)

    @override
    def title(self, model: str) -> str:
        return f"{model} {self.data[CONF_NAME]}"

    @property
    @override
    def unique_id(self) -> str:
        data = self.data
        if mac := data.get(CONF_MAC):
            # A clock stays the same one when its firmware is replaced.
            return f"{awtrix.KEY if is_clock(data) else 'wled'} {mac}"
        where = data.get(CONF_NODE) or receivers.parse_host(data[CONF_HOST]).host
        universe = data[CONF_UNIVERSE] if has_universes(data) else ""
        return f"{data[CONF_PROTOCOL]} {where} {port_of(data)} {universe}".strip()

    @property
    @override
    def display_model(self) -> str | None:
        return clocks.NAMES.get(self.data.get(CONF_MODEL, ""))

    @override
    async def async_prepare(self, hass: HomeAssistant) -> None:
        self._hass = hass
        await self.async_check(hass)
        if is_wled(self.data):
            self._realtime = await wled.async_ask_realtime(hass, self._url)

    @override
    async def async_check(self, hass: HomeAssistant) -> None:
        data, mac = self.data, self.data.get(CONF_MAC)
        hosts = [data[CONF_HOST]]
        if node := nodes.all_nodes(hass).get(data.get(CONF_NODE, "")):
            if self.is_known_away(hass):
                raise DeviceError("node_away", node=node.title)
            hosts = [node.data[CONF_HOST]]
        elif device := receivers.wled_devices(hass).get(mac or ""):
            hosts.insert(0, device[0])
        *first, last = map(receivers.parse_host, dict.fromkeys(hosts))
        for url in first:
            try:
                return await self._async_reach(hass, url)
            except DeviceError:
                continue
        return await self._async_reach(hass, last)

    async def _async_reach(self, hass: HomeAssistant, url: URL) -> None:
        address = await receivers.async_resolve(url)
        page = url.with_host(address)
        # Another device may have been given its address.
        if is_clock(self.data):
            clock = await clocks.async_ask(hass, page, self.data[CONF_MODEL])
            if clock is None or clock.mac != self.data[CONF_MAC]:
                raise DeviceError("clock_away", host=url.host)
            self._follow_clock(hass, clock)
        elif is_wled(self.data):
            if await receivers.async_ask_mac(hass, page) != self.data[CONF_MAC]:
                raise DeviceError("receiver_away", host=url.host)
            self._url = page
        self._address = address

    def _follow_clock(self, hass: HomeAssistant, clock: clocks.Clock) -> None:
        """Take a clock's settings, or raise if it would not show its frames."""
        if (model := clock.model) != self.data[CONF_MODEL]:
            # This reloads the entry, which then has the link for that firmware.
            entries = hass.config_entries
            if entry := entries.async_entry_for_domain_unique_id(
                DOMAIN, self.unique_id
            ):
                entries.async_update_entry(entry, data=entry.data | {CONF_MODEL: model})
            self.data = {**self.data, CONF_MODEL: model}
        self._clock = clock
        if not clock.takes_artnet:
            raise DeviceError("clock_artnet_off")
        if clock.columns != self.data[CONF_COLUMNS]:
            raise DeviceError("clock_resized", columns=clock.columns)

    @override
    def is_known_away(self, hass: HomeAssistant) -> bool:
        node = nodes.all_nodes(hass).get(self.data.get(CONF_NODE, ""))
        return bool(node and not node.disabled_by and not nodes.is_connected(node))

    @property
    @override
    def holds_frames(self) -> bool:
        return CONF_NODE in self.data

    @property
    @override
    def maps_pixels(self) -> bool:
        return is_wled(self.data)

    @override
    def link(self, options: Settings, simulator: Simulator | None) -> UdpPixels:
        port, width = port_of(self.data), len(self.data[CONF_ORDER])
        if self.data.get(CONF_MODEL) == awtrix_ng.KEY:
            return awtrix_ng.link(
                self.unique_id,
                port,
                lambda: self._address,
                self._clock.columns,
                self._encode,
            )
        if is_clock(self.data):
            return awtrix.link(
                self.unique_id,
                port,
                lambda: self._address,
                lambda: self._clock.brightness,
            )
        return UdpPixels(
            self.unique_id,
            self._packer(width),
            port,
            lambda: self._address,
            holds_frames=self.holds_frames,
            pacer=self._pacer(width),
            owner=Owner(self._realtime.timeout, self._give_back)
            if is_wled(self.data)
            else None,
        )

    def _encode(self, frame: Octets) -> Octets:
        return self._clock.encode(frame)

    def _packer(self, width: int) -> Packer:
        data = self.data
        if data[CONF_PROTOCOL] == "e131":
            return E131(width, data[CONF_UNIVERSE], self.unique_id)
        if data[CONF_PROTOCOL] == "artnet":
            return ArtNet(width, data[CONF_UNIVERSE], universe_size(data))
        return Ddp(width)

    def _pacer(self, width: int) -> Pacer | None:
        data = self.data
        if (pace := pace_of(data)) is None:
            return None
        return Pacer(data[CONF_COUNT] * width, pace, universe_size(data) * width)

    def _give_back(self) -> Future[None]:
        outcome = Future[None]()
        self._hass.create_task(wled.async_give_back(self._hass, self._url, outcome))
        return outcome
