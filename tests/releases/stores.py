"""The files that a release left behind."""

from copy import deepcopy
import json
from pathlib import Path

from homeassistant.config_entries import ConfigEntryState
from homeassistant.helpers import (
    area_registry as ar,
    device_registry as dr,
    entity_registry as er,
    restore_state,
)


class Release:
    def __init__(self, commit):
        self.folder = Path(__file__).with_name(commit)
        files = self.folder.glob("*.*.json")
        self.stores = {file.stem: self.read(file.stem) for file in files}
        self.entries = self.stores["core.config_entries"]["data"]["entries"]

    @classmethod
    def all_with(cls, name):
        """Return the commits of the releases that have a file."""
        files = Path(__file__).parent.glob(f"*/{name}.json")
        return sorted(file.parent.name for file in files)

    def read(self, name):
        return json.loads((self.folder / f"{name}.json").read_text())

    async def load(self, hass, hass_storage):
        """Have Home Assistant read its stores, and set nothing up yet."""
        hass_storage.update(deepcopy(self.stores))
        await hass.config_entries.async_initialize()
        dr.async_setup(hass)
        for registry in (ar, dr, er):
            await registry.async_load(hass)
        await restore_state.async_get(hass).async_load()

    def set_other_entities(self, hass):
        for entity_id, state in self.read("entities").items():
            hass.states.async_set(entity_id, *state)

    def assert_reports_what_it_did(self, hass, corrected=None):
        """`corrected` has the right state, where the release reported a wrong one."""
        for entity_id, (value, attributes) in self.read("reported").items():
            right = (corrected or {}).get(entity_id, value)
            assert_reports(hass.states.get(entity_id), right, attributes)

    def assert_opens_whole(self, hass):
        for stored in self.entries:
            entry = hass.config_entries.async_get_entry(stored["entry_id"])
            assert entry.state is ConfigEntryState.LOADED
            assert (entry.data, entry.options) == (stored["data"], stored["options"])
            subentries = [x.as_dict() for x in entry.subentries.values()]
            assert subentries == stored["subentries"]
        for stored in self.stores["core.entity_registry"]["data"]["entities"]:
            entity = er.async_get(hass).async_get(stored["entity_id"])
            for key in ("unique_id", "device_id", "hidden_by", "disabled_by"):
                assert getattr(entity, key) == stored[key]
            assert hass.states.get(entity.entity_id).state != "unavailable"


def assert_reports(state, value, attributes):
    """Lists may have grown since, and nothing else has changed."""
    before = dict(attributes)
    assert state.state == value
    for key in before.keys() & {"effect_list", "supported_color_modes"}:
        assert set(before.pop(key)) <= set(state.attributes[key])
    assert before.items() <= json.loads(json.dumps(state.attributes)).items()
