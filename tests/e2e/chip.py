"""A simulated chip in a running Home Assistant."""

from scripts.support import showcase


class Chip:
    def __init__(self, client, kind, **wiring):
        self._client = client
        self.light = showcase.add_chip(client, kind, **wiring)
        self.entry_id = self.light["config_entry_id"]

    def entity(self, key="all"):
        return self._client.entity(f"{self.entry_id}_{key}")["entity_id"]

    def state(self, key="all"):
        return self._client.state(self.entity(key))["state"]

    def attributes(self, key="all"):
        return self._client.state(self.entity(key))["attributes"]

    def call(self, action, key="all", **data):
        self._client.call_action(action, entity_id=self.entity(key), **data)

    def named_lights(self):
        """Return the key of each named light, by its name."""
        subentries = self._client.command(
            "config_entries/subentries/list", entry_id=self.entry_id
        )
        return {each["title"]: each["subentry_id"] for each in subentries}
