"""The import paths of earlier releases, which keep working."""

from importlib import import_module
import sys
from types import ModuleType

# An old module, and those that hold its names now. A package precedes its modules.
MOVED = {
    "card": "dashboard.card",
    "home": "",
    "home.areas": "parts.areas",
    "home.calls": "actions.calls",
    "home.content": "content.drawing",
    "home.displays": "parts.displays",
    "home.effect_names": "actions.effect_names",
    "home.groups": "actions.groups",
    "home.icons": "content.icons",
    "home.media": "content.media",
    "home.memory": "storage.memory",
    "home.nodes": "connections.nodes",
    "home.pictures": "storage.pictures",
    "home.receivers": "connections.receivers",
    "home.registered": "actions.registered",
    "home.stored_alerts": "storage.stored_alerts",
    "home.subentries": "parts.subentries",
    "home.targets": "actions.targets",
    "home.view": "dashboard.view",
    "home.waiting": "connections.waiting",
    "leds.commands": (
        "leds.lights.commands.alerting "
        "leds.lights.commands.starting leds.lights.commands.playing "
        "leds.lights.commands.picturing leds.lights.commands.switching retired"
    ),
    "leds.display.images": "leds.display.images leds.display.image_file",
    "leds.effects.base": "leds.effects.base leds.effects.paint leds.effects.play",
    "leds.effects.content": (
        "leds.effects.content leds.effects.clock leds.effects.image leds.effects.text"
    ),
    "leds.effects.fields": "leds.effects.fields leds.effects.sunrise",
    "leds.effects.pictures": (
        "leds.effects.bar leds.effects.painting leds.effects.walk"
    ),
    "leds.effects.stored": "leds.effects.stored leds.effects.kinds",
    "leds.effects.tuned": "leds.effects.tuned leds.effects.masked retired",
    "leds.hub": "leds.lights.hub",
    "leds.indication": "leds.lights.indication",
    "leds.layers": "leds.layers leds.output.lookup leds.drawing.scene",
    "leds.light": "leds.lights.light",
    "leds.panel": "leds.lights.panel leds.lights.endings",
    "leds.power": "leds.drawing.power",
    "leds.preview": "leds.lights.preview",
    "leds.schedule": "leds.drawing.schedule",
    "leds.signal": "leds.lights.signal",
    "leds.stage": "leds.drawing.stage",
    "leds.state": "leds.lights.state leds.effects.pattern",
    "leds.storage": "leds.lights.storage",
    "leds.writer": "leds.drawing.writer",
    "named_lights": "parts.named_lights",
    "services": "actions.services",
    "validation": "actions.validation",
    "websocket": "dashboard.websocket",
}


def serve_old_paths() -> None:
    """Make each old module importable, with all the names that it had."""
    for old, homes in MOVED.items():
        sources = [import_module(f".{home}", __package__) for home in homes.split()]
        path = f"{__package__}.{old}"
        module = sys.modules.setdefault(path, ModuleType(path))
        parent, _, name = path.rpartition(".")
        setattr(sys.modules[parent], name, module)
        for source in sources:
            for key, value in vars(source).items():
                if not key.startswith("_"):
                    vars(module).setdefault(key, value)
