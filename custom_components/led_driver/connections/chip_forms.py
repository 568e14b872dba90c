"""The forms for an I2C chip once its bus is known, wherever that bus is."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from typing import Any

from homeassistant.const import CONF_ADDRESS

from ..const import (
    CONF_BUS,
    CONF_CHIP,
    CONF_LEDS,
    CONF_MORE_ADDRESSES,
    CONF_ORDER,
    CONF_SKIP_CHECK,
    CONF_WIRING,
    Wiring,
)
from ..forms import fields
from ..forms.resistor import refuse_unused_value, resistor_fields, resistor_in_force
from ..leds import detection
from ..leds.boards import BOARDS, chip_of
from ..leds.buses.base import ProbingLink
from ..leds.chips import CHIPS
from ..leds.chips.strangers import ALL_CALL_ADDRESS
from ..leds.errors import InputError
from ..leds.layout import Layout
from ..leds.parsing import format_address, format_leds, parse_address, quote, tidy
from ..phrases import phrase
from .base import Data, Setup, Step, addresses_of
from .chain_forms import ChainAnswers


@dataclass
class Bus:
    """A bus on which a chip is to be picked."""

    setup: Setup
    name: str
    data: Data
    """What an entry stores to find it again."""
    link_to: Callable[[int], ProbingLink]

    def _has(self, other: Mapping[str, Any]) -> bool:
        # A bus's path may have changed, which is why it has an identity.
        key = self.data.keys() - {CONF_BUS}
        return all(other.get(name) == self.data[name] for name in key)

    def _in_use(self) -> set[int]:
        entries = filter(self._has, self.setup.configured())
        return {address for other in entries for address in addresses_of(other)}

    @property
    def _own(self) -> list[int]:
        """Return the addresses that the entry itself has on this bus."""
        return addresses_of(self.setup.stored) if self._has(self.setup.stored) else []

    async def async_scan(self) -> Step:
        """Return the form with the addresses that answer, and that no entry has."""
        run = self.setup.hass.async_add_executor_job
        found = await run(detection.find_chips, self.link_to, self._in_use())
        return Step(
            "address",
            fields.only(fields.chip_on_bus(self.setup.known, found), CONF_ADDRESS),
            partial(self._take_address, found),
            CONF_ADDRESS,
            {"bus": self.name, "found": ", ".join(map(format_address, found)) or "—"},
        )

    async def _take_address(self, found: list[int], answers: Data) -> Step:
        known, text = self.setup.known, answers[CONF_ADDRESS]
        chip = chip_of(answers.get(CONF_CHIP, ""))
        # An earlier release offered some chips at addresses that they cannot have.
        if CONF_ADDRESS in known and text == format_address(known[CONF_ADDRESS]):
            address = known[CONF_ADDRESS]
        else:
            address = (
                parse_address(text, chip.addresses) if chip else _read(text, found)
            )
        data = self.data | {CONF_ADDRESS: address}
        self.setup.claim(data)
        has_moved = address != known.get(CONF_ADDRESS)
        schema = fields.chip_on_bus(known | data, [address], has_moved=has_moved)
        first = detection.chips_at(address)[0]
        # On another bus, the earlier addresses would be a stranger's.
        chain = known if self._has(known) else {}
        return Step(
            "chip" if first.check else "unreadable_chip",
            fields.only(schema, CONF_CHIP, *[CONF_SKIP_CHECK] * bool(first.check))
            | fields.more_chips(chain, address, [*found, *self._own]),
            partial(self._take_chip, found, data),
            placeholders={
                "address": format_address(address),
                "others": detection.neighbours_at(address),
            },
        )

    async def _take_chip(self, found: list[int], data: Data, answers: Data) -> Step:
        if CONF_CHIP not in answers:
            raise InputError("chip_missing")
        key, skips = answers[CONF_CHIP], bool(answers.get(CONF_SKIP_CHECK))
        chip = chip_of(key)
        assert chip is not None
        data = data | {CONF_CHIP: key, CONF_SKIP_CHECK: skips}
        if answers.get(CONF_MORE_ADDRESSES) or CONF_MORE_ADDRESSES in self.setup.known:
            chain = ChainAnswers(chip, data)
            data |= chain.read(answers, found, self._in_use() - set(self._own))
        addresses = addresses_of(data)
        others = [address for address in found if address not in addresses]
        run = self.setup.hass.async_add_executor_job
        for address in addresses:
            # The check would disturb a chip that this entry is driving.
            if self.setup.claim(self.data | {CONF_ADDRESS: address}):
                continue
            link = self.link_to(address)
            await run(partial(detection.check_chip, link, chip, skip_check=skips))
            if address == ALL_CALL_ADDRESS and not skips:
                await run(detection.refuse_eavesdroppers, self.link_to, others)
        return wiring_form(self.setup, data)


def _read(text: str, found: list[int]) -> int:
    """Read an address of any chip. `50` could be two: the one that answers wins."""
    for possible in (found, detection.all_addresses()):
        for reading in (f"0x{tidy(text)}", text):
            with suppress(InputError):
                return parse_address(reading, possible)
    parse_address(text, range(0x10000))
    raise InputError("address_unknown", text=quote(tidy(text)))


def _board_form(setup: Setup, data: Data) -> Step:
    board = BOARDS[data[CONF_CHIP]]
    schema = fields.board(
        setup.known, has_clock=board.face.layout().whole.can_show_text
    )

    async def submit(answers: Data) -> Data:
        return data | fields.own(schema, answers)

    name = f"{board.maker} {board.name}"
    return Step("board", schema, submit, placeholders={"board": name})


def wiring_form(setup: Setup, data: Data) -> Step:
    """Return the form that describes a chip's LEDs. A board needs far less."""
    if data[CONF_CHIP] in BOARDS:
        return _board_form(setup, data)
    chip = CHIPS[data[CONF_CHIP]]
    known, geometry, chain = setup.known, chip.geometry, None
    if CONF_MORE_ADDRESSES in known or CONF_MORE_ADDRESSES in data:
        chain = ChainAnswers(chip, data)
        known, geometry = known | chain.suggested_leds(known), chain.geometry
    is_same_chip = known.get(CONF_CHIP) == chip.key
    if is_same_chip and known[CONF_LEDS] != "all":
        known = known | {CONF_LEDS: geometry.format(geometry.parse(known[CONF_LEDS]))}
    resistor = resistor_in_force(chip.settings, known if is_same_chip else {})
    schema = fields.wiring(known) | resistor_fields(chip.settings, resistor)

    async def submit(answers: Data) -> Data:
        refuse_unused_value(resistor, answers)
        leds = geometry.parse(answers.get(CONF_LEDS, "").strip() or "all")
        if chain:
            chain.require_leds_on_each(leds)
        if answers[CONF_WIRING] == Wiring.RGB:
            Layout.rgb(geometry, leds, answers[CONF_ORDER])  # It may make no light.
        return data | fields.own(schema, answers) | {CONF_LEDS: format_leds(leds)}

    placeholders = {
        "chip": chip.name,
        "count": str(geometry.count),
        "group": format_leds(chip.geometry.groups[0]),
        "warning": "",
    }
    if chip.has_warning:
        placeholders["warning"] = phrase(setup.hass, f"common.warning_{chip.key}")
    return Step("wiring", schema, submit, CONF_LEDS, placeholders)
