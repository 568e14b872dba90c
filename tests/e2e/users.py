"""Users other than the owner."""

from scripts.support.client import Client
from scripts.support.instance import HOST


def ordinary_user(instance, name):
    """Add a user who is no administrator, and return their client."""
    owner, login = instance.client, {"username": name, "password": name}
    user = owner.command("config/auth/create", name=name, group_ids=["system-users"])
    owner.command(
        "config/auth_provider/homeassistant/create", user_id=user["user"]["id"], **login
    )
    client = Client(HOST, instance.port)
    client.log_in(**login)
    return client
