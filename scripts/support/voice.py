"""The demo's automation that lets Assist show a message."""

from . import DOMAIN
from .client import Client


def add_sentences(client: Client) -> None:
    """Use the blueprint for every display that there is by now."""
    displays = [
        entity["entity_id"]
        for entity in client.command("config/entity_registry/list")
        if entity["platform"] == DOMAIN
        and entity["entity_id"].startswith("notify.")
        and not entity["hidden_by"]
    ]
    blueprint = {
        "path": f"{DOMAIN}/voice_message.yaml",
        "input": {"displays": displays},
    }
    client.post(
        "/api/config/automation/config/voice_message",
        {"alias": "Show a message by voice", "use_blueprint": blueprint},
    )
