"""Effects by the names that people see, in each of the integration's languages."""

import json
from pathlib import Path

from ..leds.lights.commands.starting import PLAIN
from ..leds.parsing import parse_name


def _squash(text: str) -> str:
    return parse_name(text).replace("_", "").replace("colour", "color")


def _read_labels() -> dict[str, str]:
    names = {}
    for file in (Path(__file__).parents[1] / "translations").glob("*.json"):
        strings = json.loads(file.read_bytes())
        reported = strings["entity"]["light"]["all"]["state_attributes"]["effect"]
        labels = reported["state"] | strings["selector"]["effect"]["options"]
        # "None" is a light's label for `off`, but in an alert `off` is darkness.
        labels["none"] = labels.pop("off")
        for name, label in labels.items():
            names[_squash(name)] = names[_squash(label)] = name
    return names


# Home Assistant imports an integration off the event loop.
_NAMES = _read_labels()


def effect_name(text: str) -> str:
    """Read `Breathe slowly`, `color loop` or `呼吸` as the effect's own name."""
    return _NAMES.get(_squash(text)) or parse_name(text)


def is_built_in(text: str) -> bool:
    """Return whether a name is that of any light's own effect, in any language."""
    return _squash(text) in _NAMES or not _squash(text) or _squash(text) in PLAIN
