"""The form for pixels on the network, and finding out what answers at its host."""

from functools import partial
import math

import probatio
from yarl import URL

from homeassistant.const import (
    CONF_COUNT,
    CONF_HOST,
    CONF_MAC,
    CONF_NAME,
    CONF_PORT,
    CONF_PROTOCOL,
)
from homeassistant.core import HomeAssistant
from homeassistant.helpers.selector import BooleanSelector, TextSelector
from homeassistant.helpers.typing import VolDictType

from ..const import (
    CONF_CHIP,
    CONF_COLUMNS,
    CONF_INDIVIDUAL,
    CONF_MODEL,
    CONF_NODE,
    CONF_ORDER,
    CONF_SKIP_CHECK,
    CONF_TWELVE_HOURS,
)
from ..forms.fields import field
from ..forms.widgets import choice, clearable, labelled, number
from ..leds.buses.pacing import Pace
from ..leds.buses.packets import MAX_ARTNET_UNIVERSE, MAX_UNIVERSE, pixels_per_universe
from ..leds.chips import pixels
from ..leds.errors import InputError
from ..leds.layout import MAX_PIXELS
from . import awtrix, clocks, nodes, receivers, wled
from .base import Data, Setup, Step
from .network_data import (
    CONF_PACE,
    CONF_REPORTED,
    CONF_UNIVERSE,
    CONF_UNIVERSE_SIZE,
    CONF_WHITE,
    PORTS,
    has_universes,
    pace_of,
    port_of,
    universe_size,
)

# Each is a packet. This allows the most pixels in rows of 32.
_MOST_UNIVERSES = 128


def network_form(setup: Setup, data: Data) -> Step:
    """Return the form, given what has been answered on the way here."""
    return Step("network", _fields(setup), partial(_async_submit, setup, data, set()))


def _fields(setup: Setup) -> VolDictType:
    # What the device reported is no answer of the user's: it is asked again.
    reported = setup.known.get(CONF_REPORTED, ())
    known = {key: x for key, x in setup.known.items() if key not in reported}
    devices = receivers.wled_devices(setup.hass)
    taken = {other.get(CONF_MAC) for other in setup.configured()}
    labels = {host: f"{name} ({host})" for host, name in devices.values()}
    free = (host for mac, (host, _) in devices.items() if mac not in taken)
    host = known.get(CONF_HOST) or next(free, probatio.UNDEFINED)
    pace = pace_of(setup.known) or Pace.SAFE

    return {
        probatio.Required(CONF_HOST, default=host): labelled(labels, typed=True)
        if labels
        else TextSelector(),
        field(CONF_PROTOCOL, known, default="ddp"): choice(CONF_PROTOCOL, PORTS),
        clearable(CONF_COUNT, known.get(CONF_COUNT)): number(1, MAX_PIXELS, whole=True),
        field(CONF_WHITE, known, default=False): BooleanSelector(),
        clearable(CONF_PORT, known.get(CONF_PORT)): number(1, 65_535, whole=True),
        field(CONF_UNIVERSE, known, default=1): number(0, MAX_UNIVERSE, whole=True),
        clearable(CONF_UNIVERSE_SIZE, known.get(CONF_UNIVERSE_SIZE)): number(
            1, pixels_per_universe(3), whole=True
        ),
        probatio.Required(CONF_PACE, default=pace.value): choice(CONF_PACE, Pace),
        field(CONF_SKIP_CHECK, known, default=False): BooleanSelector(),
        field(CONF_INDIVIDUAL, known, default=False): BooleanSelector(),
    }


async def _async_submit(
    setup: Setup, data: Data, warned_of: set[str], answers: Data
) -> Data:
    url = receivers.parse_host(answers[CONF_HOST])
    data = data | {
        key: answers[key]
        for key in (CONF_PROTOCOL, CONF_WHITE, CONF_SKIP_CHECK, CONF_INDIVIDUAL)
    }
    data |= {CONF_CHIP: pixels.KEY, CONF_NAME: url.host}
    for key in {CONF_COUNT, CONF_PORT, CONF_UNIVERSE} & answers.keys():
        data[key] = round(answers[key])
    # A receiver that is not asked has no web page, so a port can only be its own.
    if url.explicit_port and (data[CONF_SKIP_CHECK] or url.port in PORTS.values()):
        data.setdefault(CONF_PORT, url.explicit_port)
        url = url.with_port(None)
    data[CONF_HOST] = str(url).removeprefix("http://")
    address = await receivers.async_resolve(url)
    page, device = url.with_host(address), None
    if node := _find_node(setup.hass, data, url.raw_host, address):
        data |= node
    elif not data[CONF_SKIP_CHECK]:
        if device := await receivers.async_ask_wled(setup.hass, page):
            data |= _reported(device, data)
        elif clock := await clocks.async_ask(setup.hass, page):
            data |= await _async_describe_clock(setup.hass, page, clock, data)
            setup.claim(data)
            await _async_check_clock(setup.hass, page, clock, warned_of)
            return data
        else:
            raise InputError("not_wled", host=url.host)
    if pace_of(data):
        data[CONF_PACE] = answers[CONF_PACE]
        if data[CONF_PROTOCOL] == "artnet" and CONF_UNIVERSE_SIZE in answers:
            data[CONF_UNIVERSE_SIZE] = round(answers[CONF_UNIVERSE_SIZE])

    if CONF_COUNT not in data:
        raise InputError("count_missing")
    order = "rgbw" if data[CONF_WHITE] else "rgb"
    # The order may have been corrected since.
    before = setup.known.get(CONF_ORDER, "")
    data[CONF_ORDER] = before if len(before) == len(order) else order
    if has_universes(data):
        _check_universes(data)
    setup.claim(data)
    if device:
        realtime = await wled.async_ask_realtime(setup.hass, page)
        most = realtime.most_universes(is_esp8266=device.is_esp8266)
        limit = most * universe_size(data)
        if has_universes(data) and data[CONF_COUNT] > limit:
            raise InputError("wled_too_many_universes", limit=limit)
        if doubt := _doubt(realtime, data):
            _warn_once(doubt, warned_of)
    return data


def _warn_once(doubt: InputError, warned_of: set[str]) -> None:
    # The user may know better, or be about to change the device's settings.
    if str(doubt) not in warned_of:
        warned_of.add(str(doubt))
        raise doubt


def _check_universes(data: Data) -> None:
    is_artnet, size = data[CONF_PROTOCOL] == "artnet", universe_size(data)
    if not is_artnet and data[CONF_UNIVERSE] == 0:
        raise InputError("universe_zero")
    if size > (most := pixels_per_universe(len(data[CONF_ORDER]))):
        raise InputError("universe_too_large", limit=most)
    if (count := math.ceil(data[CONF_COUNT] / size)) > _MOST_UNIVERSES:
        raise InputError("too_many_universes", count=count, limit=_MOST_UNIVERSES)
    last = MAX_ARTNET_UNIVERSE if is_artnet else MAX_UNIVERSE
    if data[CONF_UNIVERSE] + count - 1 > last:
        raise InputError("universe_too_high", count=count, limit=last)


async def _async_check_clock(
    hass: HomeAssistant, page: URL, clock: clocks.Clock, warned_of: set[str]
) -> None:
    if not clock.takes_artnet:
        raise InputError("clock_artnet_off")
    if not (clock.is_on and clock.brightness):
        _warn_once(InputError("clock_dark"), warned_of)
    # Dim pixels are raised to suit its brightness, which is only read at each poll.
    if await clock.async_has_auto_brightness(hass, page):
        _warn_once(InputError("clock_auto_brightness"), warned_of)


async def _async_describe_clock(
    hass: HomeAssistant, page: URL, clock: clocks.Clock, data: Data
) -> Data:
    """Return what an entry stores of a clock, which leaves nothing to choose."""
    columns = clock.columns
    count = columns * awtrix.ROWS
    if data.get(CONF_COUNT, count) != count or data[CONF_WHITE]:
        raise InputError("clock_pixels", count=count)
    return {
        CONF_MODEL: clock.model,
        CONF_MAC: clock.mac,
        CONF_NAME: clock.mac,
        CONF_REPORTED: [CONF_COUNT, CONF_PROTOCOL, CONF_UNIVERSE],
        CONF_COUNT: count,
        CONF_PROTOCOL: "artnet",
        CONF_UNIVERSE: awtrix.UNIVERSE,
        CONF_COLUMNS: columns,
        CONF_ORDER: awtrix.ORDER,
        CONF_TWELVE_HOURS: await clock.async_has_twelve_hours(hass, page),
    }


def _find_node(hass: HomeAssistant, data: Data, *hosts: str | None) -> Data | None:
    """Return what an entry stores of the ESPHome node at a host, if there is one."""
    for key, node in nodes.all_nodes(hass).items():
        if str(node.data.get(CONF_HOST)).casefold() in hosts:
            if data[CONF_PROTOCOL] != "e131" and not data[CONF_SKIP_CHECK]:
                raise InputError("node_needs_e131", node=node.title)
            return {CONF_NODE: key, CONF_NAME: node.title}
    return None


def _reported(device: receivers.Wled, data: Data) -> Data:
    """Return what an entry stores of a WLED device. Typed answers go first."""
    count = data.get(CONF_COUNT, device.pixels)
    if not 1 <= count <= MAX_PIXELS:
        raise InputError("too_many_pixels", count=count, limit=MAX_PIXELS)
    is_matrix = device.width and count == device.pixels
    return ({CONF_COLUMNS: device.width} if is_matrix else {}) | {
        CONF_MAC: device.mac,
        CONF_REPORTED: [key for key in (CONF_COUNT, CONF_WHITE) if not data.get(key)],
        CONF_NAME: device.name,
        CONF_COUNT: count,
        CONF_WHITE: data[CONF_WHITE] or device.has_white,
    }


def _doubt(realtime: wled.Realtime, data: Data) -> InputError | None:
    """Return why WLED, as it is set, would not show what it is sent."""
    width = len(data[CONF_ORDER])
    if has_universes(data):
        if realtime.port not in (None, port := port_of(data)):
            return InputError("wled_other_port", theirs=realtime.port, ours=port)
        universe, mode = data[CONF_UNIVERSE], wled.DMX_MODES[width].name
        if not realtime.takes_e131(width, universe):
            return InputError("wled_needs_ddp", mode=mode, universe=universe)
    if shift := realtime.shift(width):
        return InputError("wled_shifts", count=shift)
    return None
