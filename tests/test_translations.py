"""No translation is missing, and none is left over."""

import ast
from itertools import product
import json

from custom_components.led_driver.flows.page_fields import FIELDS, HOURS
from custom_components.led_driver.flows.rules import RULES
from custom_components.led_driver.hardware import Hardware
from custom_components.led_driver.leds.boards import BOARDS
from custom_components.led_driver.leds.chips import CHIPS
from custom_components.led_driver.leds.settings import Choice, Group
from custom_components.led_driver.leds.simulators import PixelSimulator
from custom_components.led_driver.night.config import NIGHT_KEYS
from homeassistant.helpers import entity_registry as er
from homeassistant.util.yaml import load_yaml_dict
from tests.connections.node import Node
from tests.forms import ENGLISH, INTEGRATION, Flow, action_fields, placeholders
from tests.rig import FIVE_CHIPS

ERROR_TYPES = {"InputError", "DeviceError", "WrongDeviceError"}
CHINESE = json.loads((INTEGRATION / "translations/zh-Hans.json").read_text())
ICONS = json.loads((INTEGRATION / "icons.json").read_text())
ACTIONS = load_yaml_dict(INTEGRATION / "services.yaml")


def flatten(tree, path=()):
    if isinstance(tree, str):
        return {path: tree}
    return {
        k: v
        for key, branch in tree.items()
        for k, v in flatten(branch, (*path, key)).items()
    }


def test_chinese_has_the_same_keys_and_placeholders():
    ours, theirs = (
        {path: placeholders(text) for path, text in flatten(tree).items()}
        for tree in (ENGLISH, CHINESE)
    )
    assert ours == theirs


def test_chinese_calls_the_integration_what_the_settings_do():
    ours, theirs = (
        {path for path, text in flatten(tree).items() if tree["title"] in text}
        for tree in (ENGLISH, CHINESE)
    )
    assert ours == theirs


def raised_errors():
    """Yield the key of each library error in the source, with its details."""
    for file in INTEGRATION.rglob("*.py"):
        for node in ast.walk(ast.parse(file.read_text())):
            match node:
                case ast.Call(ast.Name(name), [ast.Constant(key)]) if (
                    name in ERROR_TYPES
                ):
                    yield key, {keyword.arg for keyword in node.keywords}


def test_errors():
    tables = [
        ENGLISH["config"]["error"],
        ENGLISH["options"]["error"],
        *(x["error"] for x in ENGLISH["config_subentries"].values()),
        {key: value["message"] for key, value in ENGLISH["exceptions"].items()},
    ]
    unused = set().union(*tables)
    for key, details in raised_errors():
        # One wording, wherever it is shown.
        (message,) = {table[key] for table in tables if key in table}
        assert placeholders(message) == details, key
        unused.discard(key)
    # These are not made by calling one of the error types with a key.
    assert unused == {
        "chip_reset",
        "light_unavailable",
        "no_bus",
        "unknown_device",
    }


def every_setting():
    for transport, chip in product(("i2c", "simulated"), [*BOARDS, *CHIPS, "pixels"]):
        for setting in Hardware({"transport": transport, "chip": chip}).settings:
            is_everyday = setting.key in (
                "current",
                "channel_current",
                "power_budget",
                "startup",
                "rotation",
            )
            yield (() if is_everyday else ("sections", "advanced")), setting
            if isinstance(setting, Group):
                yield from ((("sections", setting.key), x) for x in setting.members)


def test_options():
    used = {
        (*section, part, setting.key)
        for section, setting in every_setting()
        for part in ("data", "data_description")
        if not isinstance(setting, Group)
    }
    used |= set(
        product(["sections"], ["night"], ("data", "data_description"), NIGHT_KEYS)
    )
    paths = flatten(ENGLISH["options"]["step"]["init"])
    assert {path for path in paths if {"data", "data_description"} & set(path)} == used


async def test_steps_and_selectors(rig):
    used = {
        (setting.key, option)
        for _, setting in every_setting()
        if isinstance(setting, Choice)
        for option in setting.codes
    }
    selectors = [
        x["selector"]
        for action in ACTIONS.values()
        for x in action_fields(action).values()
    ]
    steps = {}

    def note(flow):
        steps.setdefault(flow.result["step_id"], set()).update(flow.fields)
        selectors.extend(field["selector"] for field in flow.fields.values())

    rig.plug("et6296y")
    Node(rig)
    rig.kernel.add_spi("/dev/spidev0.0", PixelSimulator(1))
    for kind, *answers in (
        ("pixels", {"count": 1, "model": "other"}, {}, {}, {"next_step_id": "budget"}),
        ("pixels", {"count": 1, "transport": "rpi_ws281x"}),
        ("spi_board", {"chip": "max7219_matrix"}),
        ("spi_board", {"chip": "max7219_digits"}),
        ("esphome",),
        ("network",),
        ("i2c", {}, {"address": "0x63"}),
        ("i2c", {}, {"address": "0x50"}),
        *(("simulated", {"chip": x}) for x in [*FIVE_CHIPS, "scroll_phat_hd"]),
    ):
        note(flow := await Flow.config(rig.hass, kind))
        for answer in answers:
            if "menu_options" not in (await flow.submit(**answer)).result:
                note(flow)
        rig.hass.config_entries.flow.async_abort(flow.result["flow_id"])
    steps |= {"night_area": {"area_id"}, "night": {*NIGHT_KEYS, "with_pages"}}
    board = await rig.add("et6141")
    for kind, *answers in (("indicator",), ("display", {"name": "Sign"}), ("page", {})):
        flow = await Flow.subentry(rig.hass, board.entry, kind)
        selectors += [field["selector"] for field in flow.fields.values()]
        for answer in answers:
            await flow.submit(**answer)
            selectors += [
                x["selector"] for x in flow.fields.values() if "selector" in x
            ]
    forms = (HOURS, *(x for both in FIELDS.values() for x in both))
    selectors += [x.serialize()["selector"] for form in forms for x in form.values()]
    selectors += [x["selector"] for x in RULES.config["fields"].values()]
    for selector in selectors:
        (config,) = selector.values()
        if key := (config or {}).get("translation_key"):
            used |= {(key, x) for x in config.get("options") or config["fields"]}

    assert {(path[0], path[2]) for path in flatten(ENGLISH["selector"])} == used
    forms = {
        k: set(v["data"]) for k, v in ENGLISH["config"]["step"].items() if "data" in v
    }
    assert forms == steps


def test_actions():
    assert ICONS["services"].keys() == ACTIONS.keys()
    assert {
        name: set(x.get("fields", ())) for name, x in ENGLISH["services"].items()
    } == {name: set(action_fields(x)) for name, x in ACTIONS.items()}


async def test_entities_and_effects(rig):
    await rig.add("et6038", individual=True, options={"night_entity": "sun.sun"})
    board = await rig.add("aip3333", wiring="rgb", individual=True)
    matrix = await rig.add("aip3333", address=0x51)
    await board.add("indicator", entities=["sun.sun"], leds="1")
    used = {
        (x.domain, x.translation_key) for x in er.async_get(rig.hass).entities.values()
    }
    assert {path[:2] for path in flatten(ENGLISH["entity"])} == used
    assert {path[:2] for path in flatten(ICONS["entity"])} <= used
    effects = {*board.attribute("effect_list"), *matrix.attribute("effect_list")}
    effects |= {"pattern", "progress", "pixels", "text", "image", "solid"}
    for strings in ENGLISH["entity"]["light"].values():
        assert strings["state_attributes"]["effect"]["state"].keys() == effects
