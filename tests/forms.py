"""Walking through flows, and checking that every form shown is translated."""

import json
from pathlib import Path
import re

import probatio

from homeassistant.data_entry_flow import FlowResultType, section
from homeassistant.helpers import config_validation as cv

INTEGRATION = Path(__file__).parents[1] / "custom_components/led_driver"
ENGLISH = json.loads((INTEGRATION / "translations/en.json").read_text())


def placeholders(text):
    return set(re.findall(r"{(\w+)}", text))


class Flow:
    """One flow under way."""

    def __init__(self, manager, strings, result):
        self._manager = manager
        self._strings = strings
        self._take(result)

    @classmethod
    async def config(cls, hass, kind):
        manager = hass.config_entries.flow
        result = await manager.async_init("led_driver", context={"source": "user"})
        return await cls(manager, ENGLISH["config"], result).submit(next_step_id=kind)

    @classmethod
    async def reconfigure(cls, hass, entry):
        manager = hass.config_entries.flow
        context = {"source": "reconfigure", "entry_id": entry.entry_id}
        result = await manager.async_init("led_driver", context=context)
        return cls(manager, ENGLISH["config"], result)

    @classmethod
    async def options(cls, hass, entry):
        manager = hass.config_entries.options
        return cls(
            manager, ENGLISH["options"], await manager.async_init(entry.entry_id)
        )

    @classmethod
    async def light(cls, hass, entry, subentry_id=None):
        return await cls.subentry(hass, entry, "light", subentry_id)

    @classmethod
    async def subentry(cls, hass, entry, kind, subentry_id=None):
        manager = hass.config_entries.subentries
        context = {"source": "user"}
        if subentry_id:
            context = {"source": "reconfigure", "subentry_id": subentry_id}
        result = await manager.async_init((entry.entry_id, kind), context=context)
        return cls(manager, ENGLISH["config_subentries"][kind], result)

    async def submit(self, **answers):
        self._take(await self._manager.async_configure(self.result["flow_id"], answers))
        await self._manager.hass.async_block_till_done()
        return self

    async def choose(self, option):
        return await self.submit(next_step_id=option)

    async def finish(self, **answers):
        """Submit this form, and then accept all that follows until an error.

        A display is left without pages.
        """
        await self.submit(**answers)
        while "step_id" in self.result and not self.result.get("errors"):
            menu = self.result.get("menu_options")
            if self.result["step_id"] == "on_display":
                menu = ["indicator"]
            elif menu and "accept" in menu:
                menu = ["accept"]
            await (self.choose(menu[0]) if menu else self.submit())
        return self

    @property
    def text(self):
        text = self._strings["step"][self.result["step_id"]]["description"]
        return text.format(**self.result["description_placeholders"])

    async def submit_as_shown(self, **changes):
        """Submit what a browser would, if the user changed only these fields."""
        return await self.submit(**_shown(self.fields.values(), changes))

    @property
    def outcome(self):
        """Return the error, else the reason for aborting, the step, or "created"."""
        result = self.result
        if errors := result.get("errors"):
            (error,) = errors.values()
            return error
        return result.get("reason") or result.get("step_id") or "created"

    @property
    def message(self):
        text = self._strings["error"][self.outcome]
        return text.format(**self.result["description_placeholders"])

    @property
    def fields(self):
        """Return the fields by name, as the frontend gets them."""
        fields = probatio.to_field_list(
            self.result["data_schema"], custom_serializer=cv.custom_serializer
        )
        return {field["name"]: field for field in fields}

    def offered(self, name):
        options = self.fields[name]["selector"]["select"]["options"]
        return dict(x.values() if isinstance(x, dict) else (x, x) for x in options)

    def _take(self, result):
        self.result = result
        if result["type"] is FlowResultType.MENU:
            step = self._strings["step"][result["step_id"]]
            assert set(result["menu_options"]) <= step["menu_options"].keys()
            given = result.get("description_placeholders") or {}
            assert placeholders(step.get("description", "")) <= given.keys()
        elif result["type"] is FlowResultType.ABORT:
            assert result["reason"] in self._strings["abort"]
        elif result["type"] is FlowResultType.FORM:
            step = self._strings["step"][result["step_id"]]
            _check_fields(result["data_schema"], step)
            texts = [
                step["title"],
                step.get("description", ""),
                *step.get("data_description", {}).values(),
            ]
            for name, field in self.fields.items():
                if "schema" in field:
                    descriptions = step["sections"][name]["data_description"]
                    texts += [descriptions[x["name"]] for x in field["schema"]]
            texts += [self._strings["error"][key] for key in result["errors"].values()]
            assert (
                placeholders(" ".join(texts))
                <= result["description_placeholders"].keys()
            )
            assert self.fields or step["description"]


def _shown(fields, changes):
    answers = {}
    for field in fields:
        name = field["name"]
        value = field.get("description", {}).get(
            "suggested_value", field.get("default")
        )
        if "schema" in field:
            value = _shown(field["schema"], changes | changes.get(name, {}))
        else:
            value = changes.get(name, value)
        if value not in (None, ""):
            answers[name] = value
    return answers


def _check_fields(schema, strings):
    for marker, selector in schema.schema.items():
        if isinstance(selector, section):
            _check_fields(selector.schema, strings["sections"][marker.schema])
            continue
        assert strings["data"][marker.schema]
        assert strings["data_description"][marker.schema]
        if key := selector.config.get("translation_key"):
            part = "options" if "options" in selector.config else "fields"
            assert set(selector.config[part]) <= ENGLISH["selector"][key][part].keys()


def action_fields(description):
    """Return an action's fields, with those that are folded away."""
    fields = description.get("fields", {})
    return {
        k: x
        for name, y in fields.items()
        for k, x in y.get("fields", {name: y}).items()
    }
