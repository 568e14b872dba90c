"""Effects by the names that people see, in each of the integration's languages."""

from functools import cache
from pathlib import Path
from typing import Any

from homeassistant.util.json import json_loads

from ..leds.lights.commands.starting import PLAIN
from ..leds.parsing import parse_name

# Read now, off the event loop. They are parsed once someone names an effect.
_TRANSLATIONS = [
    x.read_bytes()
    for x in (Path(__file__).parents[1] / "translations").iterdir()
    if x.suffix == ".json"
]
# Labels that an earlier release showed, and that automations may hold.
_FORMER_LABELS = {
    f"{label} {number}": f"abm_{number}"
    for label in ("Custom breath", "自定义呼吸")
    for number in (1, 2, 3)
}


def _squash(text: str) -> str:
    return parse_name(text).replace("_", "").replace("colour", "color")


@cache
def _names() -> dict[str, str]:
    names = {_squash(label): name for label, name in _FORMER_LABELS.items()}
    for file in _TRANSLATIONS:
        strings: Any = json_loads(file)
        reported = strings["entity"]["light"]["all"]["state_attributes"]["effect"]
        labels = reported["state"] | strings["selector"]["effect"]["options"]
        # "None" is a light's label for `off`, but in an alert `off` is darkness.
        labels["none"] = labels.pop("off")
        for name, label in labels.items():
            names[_squash(name)] = names[_squash(label)] = name
    return names


def effect_name(text: str) -> str:
    """Read `Breathe slowly`, `color loop` or `呼吸` as the effect's own name."""
    return _names().get(_squash(text)) or parse_name(text)


def is_built_in(text: str) -> bool:
    """Return whether a name is that of any light's own effect, in any language."""
    return _squash(text) in _names() or not _squash(text) or _squash(text) in PLAIN
